"""Shards on a Dask cluster. Dask does the scheduling, and redoes a lost or failed task."""

import hashlib
import sys
import uuid
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tontina import _worker
from tontina._command import InputError, TontinaError, call
from tontina._job import Job
from tontina._shards import Shards

if TYPE_CHECKING:
    from distributed import Client

# Several shards for each thread keep all busy to the end, and a lost one is little lost.
_SHARDS_PER_THREAD = 4
# A command may be killed while its worker lives, as when memory runs short.
_RETRIES = 3


def _pieces(job: Job, checked: dict[str, Any]) -> int:
    if job.verb != "run":
        return int(checked["cases"])
    return int(checked["scenario"]["runs"]) if checked["study"] == "pool" else 1


def _fingerprint(job: Job, inputs: dict[str, bytes]) -> str:
    """What must be the same for shards to be used again. `merge` checks them once more."""
    flags = [flag for flag in job.arguments() if not flag.startswith("--threads=")]
    hashes = [hashlib.sha256(content).hexdigest() for content in inputs.values()]
    return hashlib.sha256(repr([flags, hashes]).encode()).hexdigest()


def _run_missing(
    job: Job, dask: Any, inputs: dict[str, bytes], shards: Shards, shared: bool
) -> None:
    from distributed import as_completed

    study, done = uuid.uuid4().hex, shards.finished()
    # A task, and not scattered data, so that the scheduler can make it again after a loss.
    sent = dask.submit(dict, list(inputs.items()))
    folder = shards.folder if shared else None
    tasks = {
        dask.submit(
            _worker.run_shard,
            study,
            job,
            (shard, shards.count),
            sent,
            folder,
            pure=False,
            retries=_RETRIES,
        ): shard
        for shard in range(1, shards.count + 1)
        if shard not in done
    }

    def collect(task: Any) -> None:
        if packed := task.result():
            shards.unpack(tasks[task], packed)
        del tasks[task]

    try:
        in_turn: Any = as_completed
        for task in in_turn(list(tasks)):
            collect(task)
    finally:
        # After a failure or Ctrl-C. The cluster may be gone too, and must not hide the cause.
        if tasks:
            with suppress(Exception):
                dask.run(_worker.stop, study, on_error="ignore")
                for task in [task for task in tasks if task.status == "finished"]:
                    collect(task)
                dask.cancel(list(tasks))


def _complete(
    job: Job, dask: Any, inputs: dict[str, bytes], shards: Shards, is_shared: bool, out: Path
) -> None:
    """Run the shards that are missing, and merge them all into `out`."""
    if earlier := next(iter(shards.finished().values()), None):
        # Another release may have made the finished shards, so the rest follow their record.
        record = earlier / "manifest.json"
        inputs = {**inputs, str(record): record.read_bytes()}
        job = replace(job, study_flags=[*job.study_flags, f"--recorded={earlier}"])
    _run_missing(job, dask, inputs, shards, is_shared)
    call(["merge", f"--out={out}", "--", *map(str, shards.finished().values())])


def spread(
    job: Job,
    client: "Client",
    out: Path,
    count: int | None,
    shared: Path | None,
    start: list[str],
) -> None:
    """Run `job` in `count` shards on the client's workers, and merge them into `out`."""
    if count is not None and count < 1:
        raise InputError(f"`shards` must be at least 1, not {count}")
    if shared is None and job.flag("histories") not in (None, "0"):
        raise InputError("histories on a cluster need `shared`, a folder that every worker sees")
    more = [] if job.flag("threads") else ["--threads=1"]
    if job.verb != "sensitivity" and not shared and not job.flag("histories"):
        more.append("--histories=0")
    job = replace(job, run_flags=[*job.run_flags, *more])

    # Bad input, and a folder that may not be replaced, are refused before any work.
    checked = job.check(f"--out={out}")
    inputs = {path: Path(path).read_bytes() for path in checked["files"]}
    dask: Any = client
    usual = _SHARDS_PER_THREAD * max(1, sum(dask.nthreads().values()))
    count = min(count or usual, _pieces(job, checked))
    # Results of one name in different places may share a folder.
    place = hashlib.sha256(bytes(out.resolve())).hexdigest()[:8]
    folder = (shared or out.resolve().parent) / f"{out.resolve().name}.shards-{place}"
    shards = Shards.open(folder, _fingerprint(job, inputs), count, start)
    try:
        try:
            _complete(job, dask, inputs, shards, shared is not None, out)
        except InputError:
            # An earlier release's runs do not merge with today's if they have been corrected since.
            if not shards.set_aside_earlier_releases():
                raise
            _complete(job, dask, inputs, shards, shared is not None, out)
    except BaseException as error:
        if not (finished := shards.finished()):
            shards.remove()
            raise
        kept = (
            f"{len(finished)} of {shards.count} shards are finished and kept in {folder}; "
            "call again with resume=True to use them"
        )
        if isinstance(error, TontinaError):
            raise type(error)(f"{error}. {kept}") from error
        print(kept, file=sys.stderr)
        raise
    shards.remove()
