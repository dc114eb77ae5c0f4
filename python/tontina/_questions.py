"""`size`, `settle`, `quote`, `compare`, `fit` and `export`. Each takes its command's flags."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Literal

import polars as pl

from tontina._command import Scenario, StrPath, call, flags, settings, source, toml, usual_folder
from tontina._result import Result, load

Language = Literal["en", "es"]
Format = Literal["arrow", "parquet"]
Sex = Literal["male", "female"]


def _folder(result: Result | StrPath) -> str:
    return os.fspath(result.path if isinstance(result, Result) else result)


def size(
    scenario: Scenario = "chile-2021",
    *,
    probability: float | str | None = None,
    within: float | str | None = None,
    to_age: int | None = None,
    retiree: int | None = None,
    strategy: str | None = None,
    max_size: int | None = None,
    set: Mapping[str, object] | None = None,
    runs: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    format: Format | None = None,
    engine: Literal["members", "ledger"] | None = None,
    lang: Language | None = None,
    out: StrPath | None = None,
) -> Result:
    """Find the smallest pool whose payouts are stable enough. The answer is the table `size`."""
    named = source(scenario)
    folder = usual_folder(named, "-size") if out is None else os.fspath(out)
    target = flags(probability=probability, within=within, to_age=to_age, max_size=max_size)
    study = flags(retiree=retiree, strategy=strategy, runs=runs, seed=seed)
    output = flags(threads=threads, format=format, engine=engine, lang=lang, out=folder)
    call(["size", *settings(set), *target, *study, *output, "--", named])
    return load(folder)


def settle(
    scenario: Scenario,
    *,
    year: int | None = None,
    roster: StrPath | None = None,
    deaths: StrPath | None = None,
    returns: Mapping[str, float | str] | None = None,
    next: Mapping[str, object] | None = None,
    check: StrPath | None = None,
    printed: bool | None = None,
    set: Mapping[str, object] | None = None,
    format: Format | None = None,
    lang: Language | None = None,
    out: StrPath | None = None,
) -> Result:
    """Close a real year. The table `statements` has each household's credit and new pension."""
    named = source(scenario)
    ending = "-settled" if year is None else f"-{year}"
    folder = usual_folder(named, ending) if out is None else os.fspath(out)
    files = flags(year=year, roster=roster, deaths=deaths, check=check)
    earned = [f"--return={fund}={toml(value)}" for fund, value in (returns or {}).items()]
    changes = [f"--next={key}={toml(value)}" for key, value in (next or {}).items()]
    printing = [] if printed is None else ["--print" if printed else "--no-print"]
    output = flags(format=format, lang=lang, out=folder)
    call(["settle", *files, *earned, *changes, *printing, *settings(set), *output, "--", named])
    return load(folder)


def quote(
    scenario: Scenario = "chile-2027",
    *,
    sex: Sex | None = None,
    age: int | None = None,
    balance: float | str | None = None,
    spouse_age: int | None = None,
    spouse_sex: Sex | None = None,
    spouse_balance: float | str | None = None,
    contribution_months: int | None = None,
    spouse_contribution_months: int | None = None,
    fund: str | None = None,
    other_income: float | str | None = None,
    retiree: int | None = None,
    set: Mapping[str, object] | None = None,
) -> pl.DataFrame:
    """What each strategy would first pay one household, per payment, without simulating."""
    member = flags(sex=sex, age=age, balance=balance, fund=fund, other_income=other_income)
    spouse = flags(spouse_age=spouse_age, spouse_sex=spouse_sex, spouse_balance=spouse_balance)
    months = flags(
        contribution_months=contribution_months,
        spouse_contribution_months=spouse_contribution_months,
    )
    others = [*spouse, *months, *flags(retiree=retiree)]
    answer = json.loads(
        call(["quote", "--json", *settings(set), *member, *others, "--", source(scenario)])
    )
    quotes = answer.pop("quotes")
    frame = pl.DataFrame([{**row, **answer} for row in quotes], infer_schema_length=None)
    # A column with no value, such as a single person's survivor's pension, keeps its type.
    empty = [name for name, kind in frame.schema.items() if kind == pl.Null]
    return frame.cast({name: pl.String if name == "currency" else pl.Float64 for name in empty})


def compare(
    a: Result | StrPath,
    b: Result | StrPath,
    *,
    format: Format | None = None,
    lang: Language | None = None,
    out: StrPath = "output/comparison",
) -> Result:
    """B less A, in the table `difference`. Results with one seed get paired errors."""
    output = flags(format=format, lang=lang, out=os.fspath(out))
    call(["compare", *output, "--", _folder(a), _folder(b)])
    return load(out)


def fit(
    data: StrPath,
    model: Literal["lee-carter", "cbd"] = "lee-carter",
    *,
    exposures: StrPath | None = None,
    sex: Sex | Literal["total"] | None = None,
    ages: tuple[int, int] | None = None,
    years: tuple[int, int] | None = None,
    link: Literal["log", "logit"] | None = None,
    clip: int | None = None,
    lang: Language | None = None,
    out: StrPath | None = None,
) -> Result:
    """Fit a model to deaths and exposures. A scenario can name the result's `path` as a table."""
    folder = Path("output", f"{Path(data).stem}-{model}") if out is None else os.fspath(out)
    first, last = ages or (None, None)
    span = flags(**{"from": first}, to=last, years=years and f"{years[0]}-{years[1]}")
    choices = flags(model=model, exposures=exposures, sex=sex, link=link, clip=clip)
    call(["fit", *span, *choices, *flags(lang=lang, out=folder), "--", os.fspath(data)])
    return load(folder)


def export(result: Result | StrPath, out: StrPath, *, lang: Language | None = None) -> Path:
    """Write a result as a workbook, or as CSV files, and return `out`."""
    call(["export", *flags(lang=lang, out=os.fspath(out)), "--", _folder(result)])
    return Path(out)
