"""`run`, `sweep` and `sensitivity`."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypedDict

from tontina import _cluster
from tontina._command import InputError, Scenario, call, flags, settings, source, toml
from tontina._job import Job
from tontina._result import Result, load

if TYPE_CHECKING:
    from distributed import Client
    from typing_extensions import Unpack


class Options(TypedDict, total=False):
    """The command's flags, and how to spread the work over a Dask cluster."""

    set: Mapping[str, object]
    runs: int
    seed: int
    threads: int
    histories: int | Literal["all"]
    format: Literal["arrow", "parquet"]
    engine: Literal["members", "ledger"]
    lang: Literal["en", "es"]
    out: str | os.PathLike[str]
    resume: bool
    restart: bool
    client: "Client | None"
    shards: int
    shared: str | os.PathLike[str]


def _study(verb: str, scenario: Scenario, asked: list[str], given: Options) -> Result:
    """`asked` are the flags that only this `verb` has."""
    options: dict[str, object] = {name: value for name, value in given.items() if value is not None}
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"{verb}() has no option {', '.join(sorted(unknown))}")

    def flags_of(*names: str) -> list[str]:
        return flags(**{name: options.get(name) for name in names})

    job = Job(
        verb,
        source(scenario),
        study_flags=[*settings(given.get("set")), *flags_of("runs", "seed"), *asked],
        run_flags=flags_of("histories", "format", "engine", "lang", "threads"),
    )
    if verb == "sweep" and not asked:
        own = job.check()["scenario"].get("vary", [])
        vary = [f"--vary={flag}" for flag in ([own] if isinstance(own, str) else own)]
        job = replace(job, study_flags=[*job.study_flags, *vary])
    client, out = given.get("client"), given.get("out")
    folder = Path(out) if out is not None else job.usual_folder()
    start = [f"--{name}" for name in ("resume", "restart") if options.get(name)]
    if client is not None:
        shared = given.get("shared")
        shared = None if shared is None else Path(shared).absolute()
        _cluster.spread(job, client, folder, given.get("shards"), shared, start)
    elif "shards" in options or "shared" in options:
        raise InputError("`shards` and `shared` go with a Dask `client`")
    else:
        call(job.arguments(*start, f"--out={folder}"))
    return load(folder)


def run(scenario: Scenario = "chile-2021", **options: "Unpack[Options]") -> Result:
    """Run a scenario file, a built-in scenario or a dict of keys, as `tontina run` does.

    `set` maps dotted keys to values. With a `dask.distributed` `client`, a pool's runs are split
    into `shards`; histories are written only if `shared` names a folder that all workers see.
    """
    return _study("run", scenario, [], options)


def sweep(
    scenario: Scenario,
    vary: Mapping[str, Iterable[object]] | None = None,
    **options: "Unpack[Options]",
) -> Result:
    """Run every combination of the values in `vary`, as `tontina sweep` does.

    Without `vary`, the scenario's own key of that name is used.
    The options are those of `run`. With a `client`, the cases are spread over its workers.
    """
    vary = vary or {}
    if any(isinstance(values, str) for values in vary.values()):
        raise InputError("`vary` needs a list of values for each key, not one string")
    varied = [f"--vary={key}={','.join(map(toml, values))}" for key, values in vary.items()]
    return _study("sweep", scenario, varied, options)


def sensitivity(
    scenario: Scenario,
    ranges: Mapping[str, Iterable[object]] | None = None,
    *,
    retiree: int | Literal["all"] | None = None,
    **options: "Unpack[Options]",
) -> Result:
    """Move each key of `ranges` to its low and high end, as `tontina sensitivity` does.

    Without `ranges`, the scenario's own are used. The `retiree` is the first, unless given.
    The options are those of `run`, but for `histories`. With a `client`, the ranges are spread
    over its workers.
    """
    asked = flags(retiree=retiree)
    for key, ends in (ranges or {}).items():
        if isinstance(ends, str) or not isinstance(ends, Iterable):
            raise InputError(f"the range of {key} must be a pair, (low, high)")
        asked.append(f"--range={key}={','.join(map(toml, ends))}")
    return _study("sensitivity", scenario, asked, options)
