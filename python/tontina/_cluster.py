"""Shards on a Dask cluster. Dask does the scheduling, and redoes a lost worker's tasks."""

import io
import json
import shutil
import tarfile
import tempfile
import uuid
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tontina._command import InputError, call
from tontina._job import Job

if TYPE_CHECKING:
    from distributed import Client

# Several shards for each thread keep all busy to the end, and a lost one is little lost.
_SHARDS_PER_THREAD = 4


def _work(job: Job, flags: list[str], inputs: dict[str, bytes], shared: Path | None) -> bytes | str:
    """Run one shard on a worker. Returns its folder under `shared`, or else the folder packed."""
    with tempfile.TemporaryDirectory() as scratch:
        copies = Path(scratch, "inputs")
        copies.mkdir()
        for number, content in enumerate(inputs.values()):
            (copies / str(number)).write_bytes(content)
        index = {path: str(number) for number, path in enumerate(inputs)}
        (copies / "index.json").write_text(json.dumps(index), encoding="utf-8")
        if shared is not None and not shared.is_dir():
            raise InputError(f"a worker cannot see the shared folder {shared}")
        # A new folder for each try, since a lost worker's command may still be writing the last.
        out = (shared or Path(scratch)) / uuid.uuid4().hex
        call(job.arguments(*flags, f"--inputs={copies}", f"--out={out}"), cwd=Path(scratch))
        if shared is not None:
            return out.name
        packed = io.BytesIO()
        with tarfile.open(fileobj=packed, mode="w") as archive:
            archive.add(out, arcname=".")
        return packed.getvalue()


def _collect(outcome: bytes | str, scratch: Path) -> Path:
    if isinstance(outcome, str):
        return scratch / outcome
    folder = scratch / uuid.uuid4().hex
    with tarfile.open(fileobj=io.BytesIO(outcome)) as archive:
        archive.extractall(folder, filter="data")
    return folder


def _pieces(job: Job, checked: dict[str, Any]) -> int:
    if job.verb == "sweep":
        return int(checked["cases"])
    return int(checked["scenario"]["runs"]) if checked["study"] == "pool" else 1


def spread(
    job: Job,
    client: "Client",
    out: Path,
    shards: int | None,
    shared: Path | None,
    start: list[str],
) -> None:
    """Run `job` in shards on the client's workers, and merge them into `out`."""
    from distributed import as_completed

    if shards is not None and shards < 1:
        raise InputError(f"`shards` must be at least 1, not {shards}")
    if start:
        raise InputError(
            "`resume` and `restart` are for local runs; Dask redoes lost shards itself"
        )
    if shared is None and job.flag("histories") not in (None, "0"):
        raise InputError("histories on a cluster need `shared`, a folder that every worker sees")
    more = [] if job.flag("threads") else ["--threads=1"]
    more += [] if shared or job.flag("histories") else ["--histories=0"]
    job = replace(job, run_flags=[*job.run_flags, *more])

    # Bad input, and a folder that may not be replaced, are refused before any work.
    checked = job.check(f"--out={out}")
    dask: Any = client
    usual = _SHARDS_PER_THREAD * max(1, sum(dask.nthreads().values()))
    count = min(shards or usual, _pieces(job, checked))
    # A task, and not scattered data, so that the scheduler can make it again after a loss.
    inputs = dask.submit(dict, [(path, Path(path).read_bytes()) for path in checked["files"]])

    parent = shared or out.absolute().parent
    parent.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(prefix=".tontina-", dir=parent))
    tasks = [
        dask.submit(_work, job, [f"--shard={i}/{count}"], inputs, shared and scratch, pure=False)
        for i in range(1, count + 1)
    ]
    try:
        finished: Any = as_completed
        folders = [str(_collect(task.result(), scratch)) for task in finished(tasks)]
        call(["merge", f"--out={out}", "--", *folders])
    finally:
        dask.cancel(tasks)
        shutil.rmtree(scratch, ignore_errors=True)
