"""The `tontina` command that the wheel carries."""

import json
import os
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from importlib.metadata import files
from numbers import Integral, Real
from pathlib import Path


class TontinaError(Exception):
    """The command failed, as when the disk is full."""


class InputError(TontinaError, ValueError):
    """A scenario, setting or file is at fault. The message names the cause."""


@cache
def _executable() -> str:
    # The wheel's own record finds it even when the environment is not on PATH.
    for file in files("tontina") or []:
        if file.name in ("tontina", "tontina.exe"):
            return str(file.locate())
    raise TontinaError("the tontina command is missing from this installation")


def call(arguments: Sequence[str], cwd: Path | None = None) -> str:
    """Run the command, with no shell, and return what it prints."""
    done = subprocess.run(
        [_executable(), *arguments],
        cwd=cwd,
        check=False,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode == 0:
        return done.stdout
    message = done.stderr.split("error: ", 1)[-1].strip()
    if done.returncode == 2:
        raise InputError(message)
    raise TontinaError(message or f"tontina ended with status {done.returncode}")


def toml(value: object) -> str:
    """A Python value as TOML. Text is always quoted, so that it stays text."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Integral):
        return str(int(value))
    if isinstance(value, Real):
        return repr(float(value))
    if isinstance(value, str | os.PathLike):
        return json.dumps(os.fspath(value), ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{toml(str(k))} = {toml(v)}" for k, v in value.items()) + "}"
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return "[" + ", ".join(toml(item) for item in value) + "]"
    raise InputError(f"a scenario cannot hold {value!r}")
