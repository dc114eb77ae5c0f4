"""Stored results."""

import glob
import json
import os
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any

import polars as pl

from tontina import _notebook
from tontina._command import InputError

_FORMAT_VERSION = 1


@dataclass(frozen=True)
class Result:
    """A finished result folder. `result.summary` and `result["summary"]` read a table."""

    path: Path
    manifest: dict[str, Any] = field(repr=False)

    def _files(self) -> dict[str, list[PurePosixPath]]:
        """Each table's files. A sweep keeps each case's histories under `cases/`."""
        tables: dict[str, list[PurePosixPath]] = {}
        for file in map(PurePosixPath, self.manifest["files"]):
            if file.suffix == "." + self.manifest["format"]:
                tables.setdefault(file.parent.name or file.stem, []).append(file)
        return tables

    @property
    def tables(self) -> list[str]:
        """The names of the tables."""
        return sorted(self._files())

    @property
    def notes(self) -> list[str]:
        """What the run had to say, such as a warning that the pool is too concentrated."""
        return [note["en"] for note in self.manifest["notes"]]

    @property
    def report(self) -> Path:
        """The HTML report."""
        return self.path / "report.html"

    def _repr_html_(self) -> str:
        return _notebook.summary(self.path, self.tables)

    def scan(self, table: str) -> pl.LazyFrame:
        """A table, read only when collected."""
        if table not in self.tables:
            raise InputError(f"{self.path} has no table {table!r}; it has {self.tables}")
        by_folder: dict[PurePosixPath, list[Path]] = {}
        for file in self._files()[table]:
            by_folder.setdefault(file.parent, []).append(self.path / file)
        # A sweep's cases may differ in their columns, as when only some have couples.
        frames = (self._scan(folder, paths) for folder, paths in by_folder.items())
        return pl.concat(frames, how="diagonal_relaxed")

    def _scan(self, folder: PurePosixPath, paths: list[Path]) -> pl.LazyFrame:
        # A folder's name may hold `[` or `*`. Before Polars 1.35, Arrow paths are always patterns.
        if self.manifest["format"] == "parquet":
            frame = pl.scan_parquet(paths, glob=False, hive_partitioning=False)
        else:
            frame = pl.scan_ipc([glob.escape(str(path)) for path in paths], hive_partitioning=False)
        if folder.name == "returns":
            # Earlier releases stored it as text, which does not join to the histories' fund.
            frame = frame.with_columns(pl.col("fund").cast(pl.Categorical))
        if folder.parts[:1] == ("cases",):
            case = int(folder.parts[1].removeprefix("case-"))
            return frame.with_columns(case=pl.lit(case, dtype=pl.Int32))
        return frame

    def __getitem__(self, table: str) -> pl.DataFrame:
        return self.scan(table).collect()

    def __getattr__(self, table: str) -> pl.DataFrame:
        if table.startswith("_") or table == "manifest" or table not in self.tables:
            raise AttributeError(f"the result has no table {table!r}")
        return self[table]

    @property
    def histories(self) -> pl.LazyFrame:
        """Every member's every year, for the runs that were written out."""
        return self.scan("histories")

    @property
    def members(self) -> pl.LazyFrame:
        """Every member, for the runs that were written out."""
        return self.scan("members")


def load(folder: str | os.PathLike[str]) -> Result:
    """Open a stored result."""
    path = Path(folder).absolute()
    try:
        manifest = json.loads((path / "manifest.json").read_text(encoding="utf-8"))
        version = manifest["format_version"]
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path} is not a finished result: {error}") from error
    if version != _FORMAT_VERSION:
        raise InputError(
            f"{path} has format version {version}, and this package reads {_FORMAT_VERSION}"
        )
    if manifest.get("shard"):
        raise InputError(f"{path} is a shard; join the shards with `tontina merge` first")
    return Result(path, manifest)
