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


def start(arguments: Sequence[str], cwd: Path | None = None) -> "subprocess.Popen[str]":
    """Start the command, with no shell."""
    return subprocess.Popen(
        [_executable(), *arguments],
        cwd=cwd,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    )


def finish(process: "subprocess.Popen[str]") -> str:
    """Wait for the command and return what it prints. It does not outlive a Ctrl-C."""
    with process:
        try:
            printed, said = process.communicate()
        finally:
            process.kill()
    if process.returncode == 0:
        return printed
    # Before the error come notes, and a line on each file.
    _, found, message = f"\n{said}".partition("\nerror: ")
    if process.returncode == 2:
        raise InputError((message if found else said).strip())
    if process.returncode < 0:
        raise TontinaError(f"tontina was killed by signal {-process.returncode}")
    raise TontinaError(
        (message if found else said).strip() or f"tontina ended with status {process.returncode}"
    )


def call(arguments: Sequence[str]) -> str:
    """Run the command, and return what it prints."""
    return finish(start(arguments))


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
