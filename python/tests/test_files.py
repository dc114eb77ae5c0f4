"""Real output, read as analysts will read it."""

import numpy as np
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import tontina

COLUMNS = {
    "summary.arrow": "sex entry_age fund strategy measure age year mean mean_se p5 p25 p50 p75 p95",
    "pool.arrow": "run year members joined died assets paid forfeited group_gain",
    "members/*.arrow": "run member source_id sex entry_year entry_age fund payout_option premium "
    "death_year",
    "histories/*.arrow": "run member year age sex fund payout_option opening payout "
    "investment_return fee survivor_credit forfeited bequest closing died",
}


@pytest.mark.parametrize("pattern", COLUMNS)
def test_polars_finds_the_promised_columns(default_study, pattern):
    names = pl.scan_ipc(default_study.path / pattern).collect().columns
    assert names[: len(COLUMNS[pattern].split())] == COLUMNS[pattern].split()


@pytest.mark.parametrize("format", ["arrow", "parquet"])
def test_pyarrow_reads_every_file_and_finds_no_unsigned_integer(format):
    result = tontina.run(runs=3, histories="all", format=format)
    files = list(result.path.rglob(f"*.{format}"))
    assert len(files) == 20
    for file in files:
        table = pq.read_table(file) if format == "parquet" else pa.ipc.open_file(file).read_all()
        table.validate(full=True)
        kinds = [getattr(kind, "index_type", kind) for kind in table.schema.types]
        assert not any(map(pa.types.is_unsigned_integer, kinds))
    assert result.histories.select(pl.col("run").n_unique()).collect().item() == 3


def test_the_default_histories_add_up_and_match_the_pool(default_study):
    rows, c = pl.scan_ipc(default_study.path / "histories/*.arrow").collect(), pl.col
    assert rows.height == 550_000
    inflow = c("opening") + c("investment_return") + c("survivor_credit")
    outflow = c("payout") + c("fee") + c("forfeited") + c("bequest") + c("closing")
    assert rows.select((inflow / outflow - 1).abs().max()).item() < 1e-12
    credits = rows.group_by("year").agg(c("survivor_credit").sum()).sort("year")
    pool = default_study.pool.filter(run=1)
    assert np.allclose(credits["survivor_credit"], pool["forfeited"], rtol=1e-10, atol=0)


def test_percentiles_are_numpys(default_study):
    gains = default_study.pool.filter(year=2040)["group_gain"].to_numpy()
    row = default_study.years.filter(year=2040, measure="group_gain")
    found = row.select("p5", "p25", "p50", "p75", "p95").row(0)
    assert np.allclose(found, np.percentile(gains, [5, 25, 50, 75, 95]), rtol=1e-14, atol=0)


@pytest.mark.parametrize("write", ["write_ipc", "write_ipc_stream", "write_parquet", "write_csv"])
def test_rosters_that_polars_writes_are_read(write):
    members = {"id": ["007", "8"], "sex": ["F", "M"], "age": [61, 72], "balance": [1500.25, 3.0]}
    getattr(pl.DataFrame(members).cast({"sex": pl.Categorical}), write)("roster")
    result = tontina.run("pool-size", runs=1, set={"pool.roster": "roster", "years": 1})
    found = result.members.select("source_id", "sex", "entry_age", "premium").collect().rows()
    assert found == [("007", "female", 61, 1500.25), ("8", "male", 72, 3.0)]
