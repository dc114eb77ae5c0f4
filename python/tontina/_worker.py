"""What runs on a Dask worker: one shard's command, and the way to stop it."""

import io
import json
import subprocess
import tempfile
import threading
import zipfile
from pathlib import Path

from tontina import _command, _shards
from tontina._command import InputError, TontinaError
from tontina._job import Job

# Dask cannot interrupt a task that has started, so each study's commands are kept here by its name.
_running: dict["subprocess.Popen[str]", str] = {}
_stopped: set[str] = set()
_lock = threading.Lock()


def stop(study: str) -> None:
    """End this worker's commands for a study, and start no more."""
    with _lock:
        _stopped.add(study)
        for process in [process for process, name in _running.items() if name == study]:
            process.kill()
            process.wait()


def _call(study: str, arguments: list[str], cwd: Path) -> None:
    with _lock:
        if study in _stopped:
            raise TontinaError("the study was stopped")
        process = _command.start(arguments, cwd)
        _running[process] = study
    try:
        _command.finish(process)
    finally:
        with _lock:
            del _running[process]


def run_shard(
    study: str, job: Job, shard: tuple[int, int], inputs: dict[str, bytes], shared: Path | None
) -> bytes | None:
    """Run shard I of N into a folder under `shared`, or else return the folder packed."""
    with tempfile.TemporaryDirectory() as scratch:
        copies = Path(scratch, "inputs")
        copies.mkdir()
        for number, content in enumerate(inputs.values()):
            (copies / str(number)).write_bytes(content)
        index = {path: str(number) for number, path in enumerate(inputs)}
        (copies / "index.json").write_text(json.dumps(index), encoding="utf-8")
        if shared is not None and not shared.is_dir():
            raise InputError(f"a worker cannot see the shared folder {shared}")
        out = (shared or Path(scratch)) / _shards.new_name(shard[0])
        flags = [f"--shard={shard[0]}/{shard[1]}", f"--inputs={copies}", f"--out={out}"]
        _call(study, job.arguments(*flags), Path(scratch))
        if shared is not None:
            return None
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for file in sorted(out.rglob("*")):
                archive.write(file, file.relative_to(out))
        return packed.getvalue()
