"""One call of the command, in a form that can be sent to a worker."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tontina._command import call, usual_folder


@dataclass(frozen=True)
class Job:
    verb: str
    scenario: str
    study_flags: list[str]
    """Those that change the numbers."""
    run_flags: list[str]

    def arguments(self, *more: str) -> list[str]:
        return [self.verb, *self.study_flags, *self.run_flags, *more, "--", self.scenario]

    def check(self, *more: str) -> dict[str, Any]:
        """The resolved scenario and the files that it reads."""
        kind = ["--sensitivity"] if self.verb == "sensitivity" else []
        printed = call(["check", "--json", *kind, *self.study_flags, *more, "--", self.scenario])
        checked: dict[str, Any] = json.loads(printed)
        return checked

    def usual_folder(self) -> Path:
        return usual_folder(self.scenario, "" if self.verb == "run" else f"-{self.verb}")

    def flag(self, name: str) -> str | None:
        given = (flag.partition("=") for flag in self.run_flags)
        return next((value for flag, _, value in given if flag == f"--{name}"), None)
