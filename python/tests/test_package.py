"""The Python interface."""

import json
from pathlib import Path

import numpy as np
import polars as pl
import pytest

import tontina


def test_run_returns_frames_and_load_opens_them_again():
    result = tontina.run("Pool-Size", runs=20, seed=3, set={"pool.size": np.int64(900)})
    assert result.path == Path("output/pool-size").absolute()
    assert isinstance(result.summary, pl.DataFrame) and isinstance(result.histories, pl.LazyFrame)
    assert result.pool["members"].unique().to_list() == [900]
    assert tontina.load("output/pool-size")["summary"].equals(result.summary)
    assert result.report.is_file() and "scorecard" in result.tables


def test_sweep_has_a_column_for_each_key():
    vary = {"pool.size": range(100, 300, 100), "pool.entrants.age.male": [(65, 70), [66, 66]]}
    result = tontina.sweep("pool-size", vary, runs=5, histories=1)
    assert result.scorecard["pool.size"].to_list() == [100, 100, 200, 200]
    rows = result.histories.group_by("case").len().sort("case").collect()
    assert rows["len"].to_list() == [5500, 5500, 11000, 11000]
    assert result.notes[0].startswith("In the case “Members in the first year: 100;")


def test_users_text_stays_text():
    name = '1e3, "$(touch x)" \\ ñ'
    strategies = {name: {"type": "pw"}, "true": {"type": "tontine"}}
    result = tontina.run("pool-size", runs=2, set={"strategies": strategies}, out="-a [1]*/k=v")
    assert result.scorecard["strategy"].to_list() == [name, "true"]
    assert result.histories.collect().height == 55_000 and not Path("x").exists()


def test_the_commands_errors_become_exceptions():
    with pytest.raises(tontina.InputError, match="did you mean `size`"):
        tontina.run(set={"pool.sise": 5})
    with pytest.raises(tontina.InputError, match="--threads"):
        tontina.run(threads=0)
    with pytest.raises(TypeError, match="thread"):
        tontina.run(thread=1)
    Path("file").write_text("")
    with pytest.raises(tontina.TontinaError, match="cannot write") as failure:
        tontina.run(runs=1, out="file/inside")
    assert not isinstance(failure.value, tontina.InputError)


def test_load_refuses_what_it_cannot_read():
    with pytest.raises(tontina.InputError, match="not a finished result"):
        tontina.load(".")
    result = tontina.run("pool-size", runs=1, histories=0)
    with pytest.raises(tontina.InputError, match="no table 'histories'"):
        result.histories.collect()
    (result.path / "manifest.json").write_text(json.dumps(result.manifest | {"format_version": 2}))
    with pytest.raises(tontina.InputError, match="format version 2"):
        tontina.load(result.path)


def test_a_sweep_without_values_takes_the_scenarios_own():
    result = tontina.sweep("chile-managers", runs=5, set={"years": 3})
    assert result.scorecard["pool.managers"].to_list() == [1, 7, 30]
