"""The `tontina` command that the wheel carries."""

import errno
import json
import os
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from importlib.metadata import files
from numbers import Integral, Real
from pathlib import Path

StrPath = str | os.PathLike[str]
Scenario = StrPath | Mapping[str, object]
"""A file, a built-in name, or the keys themselves."""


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
    try:
        return finish(start(arguments))
    except OSError as error:
        if error.errno != errno.E2BIG:
            raise
        raise InputError("the scenario is too long to pass on; save it as a TOML file") from error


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


def source(scenario: Scenario) -> str:
    """A scenario as the command takes it. A dict becomes one TOML table in braces."""
    return toml(scenario) if isinstance(scenario, Mapping) else os.fspath(scenario)


def settings(changes: Mapping[str, object] | None) -> list[str]:
    return [f"--set={key}={toml(value)}" for key, value in (changes or {}).items()]


def flags(**given: object) -> list[str]:
    """A flag for each value that is not None."""
    named = ((name.replace("_", "-"), value) for name, value in given.items() if value is not None)
    return [f"--{name}={value}" for name, value in named]


def usual_folder(scenario: str, ending: str) -> Path:
    """Where the command puts a result, unless told."""
    if os.path.isfile(scenario):
        name = Path(scenario).stem
    else:
        name = "scenario" if scenario.startswith("{") else Path(scenario).stem.lower()
    return Path("output", name + ending)
