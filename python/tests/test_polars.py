"""These need only Polars, and are also run on the oldest Polars and Python that we allow."""

import glob
from pathlib import Path

import polars as pl
import pytest

import tontina


@pytest.mark.parametrize("format", ["arrow", "parquet"])
def test_every_table_is_read_and_histories_join_their_returns(format):
    result = tontina.run(runs=3, histories=2, format=format, out="a[1]*", set={"pool.size": 200})
    assert all(result[table].height > 0 for table in result.tables)
    scan = pl.scan_ipc if format == "arrow" else pl.scan_parquet
    folder = glob.escape(str(result.path))
    direct = [scan(f"{folder}/{name}/*.{format}") for name in ("histories", "returns")]
    for histories, returns in [direct, [result.histories, result.scan("returns")]]:
        rows = histories.join(returns, on=["run", "year", "fund"]).collect()
        assert rows.height == histories.collect().height
        earned = (pl.col("opening") - pl.col("payout")) * pl.col("return")
        assert rows.select((earned - pl.col("investment_return")).abs().max()).item() < 1e-8


def test_an_earlier_release_s_histories_join_their_returns():
    result = tontina.load(Path(__file__).parents[2] / "tests/released/v1/arrow")
    rows = result.histories.join(result.scan("returns"), on=["run", "year", "fund"]).collect()
    assert rows.height == result["histories"].height > 0


@pytest.mark.parametrize("format", ["arrow", "parquet"])
def test_a_sweep_s_histories_are_read_when_its_cases_differ_in_columns(format):
    vary = {"pool.entrants.married": [0, 0.5]}
    result = tontina.sweep("pool-size", vary=vary, runs=2, histories=1, format=format)
    for table in (result["histories"], result["members"]):
        single, married = (table.filter(case=case) for case in (1, 2))
        assert single.height > 0 and married.height > 0
        assert any(
            single[column].null_count() == single.height and married[column].count() > 0
            for column in table.columns
        )
