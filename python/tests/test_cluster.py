"""A real local Dask cluster of two worker processes."""

import os
import shutil
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from distributed import Client, LocalCluster
from polars.testing import assert_frame_equal

import tontina


@pytest.fixture
def client(tmp_path):
    (tmp_path / "workers").mkdir()
    options = {"host": "127.0.0.1", "dashboard_address": None, "processes": True}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        # The workers cannot find the inputs by their relative paths.
        client.run(os.chdir, tmp_path / "workers")
        yield client


def assert_same(a, b):
    assert a.manifest == b.manifest
    for file in a.manifest["files"]:
        assert (a.path / file).read_bytes() == (b.path / file).read_bytes(), file


def busy_worker(dask_scheduler):
    """A worker with a shard in hand, once another shard has finished."""
    shards = [
        task for task in dask_scheduler.tasks.values() if str(task.key).startswith("run_shard")
    ]
    running = [task.processing_on.address for task in shards if task.processing_on]
    return running[0] if running and any(task.who_has for task in shards) else None


def test_losing_a_worker_changes_nothing(client):
    Path("study").mkdir()
    rows = "".join(f"{i},male,{60 + i % 30},{1000 + i}\n" for i in range(20_000))
    Path("study/roster.csv").write_text("id,sex,age,balance\n" + rows)
    Path("study/s.toml").write_text("base = 'pool-size'\nruns = 2000\npool.roster = 'roster.csv'")
    local = tontina.run("study/s.toml", histories=0, out="local")

    processes = client.run(os.getpid)
    with ThreadPoolExecutor() as threads:
        spread = threads.submit(tontina.run, "study/s.toml", client=client, shards=9, out="spread")
        while not (victim := client.run_on_scheduler(busy_worker)):
            assert not spread.done(), spread.result()
            time.sleep(0.01)
        os.kill(processes[victim], signal.SIGKILL)
        assert_same(local, spread.result())
    assert victim not in client.scheduler_info()["workers"]
    assert sorted(os.listdir()) == ["local", "spread", "study", "workers"]


def test_sweeps_other_studies_and_histories(client):
    sweep = {"scenario": "pool-size", "vary": {"pool.size": [50, 60, 70]}, "runs": 30}
    assert_same(tontina.sweep(**sweep, out="a"), tontina.sweep(**sweep, client=client, out="b"))
    fund = {"scenario": "natural-fund", "runs": 30}
    assert_same(tontina.run(**fund, out="a"), tontina.run(**fund, client=client, out="b"))

    pool = {"scenario": "pool-size", "runs": 9, "histories": 5}
    with pytest.raises(tontina.InputError, match="shared"):
        tontina.run(**pool, client=client)
    assert_same(tontina.run(**pool, out="a"), tontina.run(**pool, client=client, shared="disk"))
    assert os.listdir("disk") == []


def test_a_sensitivity_analysis(client):
    ranges = {"pool.fee": ("0%", "1%"), "market.annuity_rate.mean": (0.02, 0.04)}
    study = {"runs": 32, "set": {"pool.size": 100}, "retiree": 2}
    local = tontina.sensitivity("chile-2027", ranges, out="a", **study)
    assert_same(local, tontina.sensitivity("chile-2027", ranges, client=client, out="b", **study))
    assert local.break_even["retiree"].unique().to_list() == [2]
    with pytest.raises(tontina.InputError, match="must come first"):
        tontina.sensitivity("chile-2027", {"pool.fee": (0.01, 0)}, client=client)


def test_a_population_with_a_file_of_entrants(client):
    Path("entrants.csv").write_text("year,entrants\n2027,160000\n2028,170000\n")
    study = {"runs": 6, "set": {"years": 8, "pool.enrolment": "entrants.csv"}}
    local = tontina.run("chile-national", histories=0, out="local", **study)
    assert_same(local, tontina.run("chile-national", client=client, out="spread", **study))
    joined = local.population.filter(product="all", measure="joined")["mean"]
    # The first year's include those who are already retired.
    assert joined.to_list()[1:] == 7 * [170_000]


def test_the_country_by_cohorts(client):
    study = {"runs": 6, "set": {"years": 8}}
    local = tontina.run("chile-national", histories=0, out="local", **study)
    assert_same(local, tontina.run("chile-national", client=client, out="spread", **study))
    assert {"reconciliation", "gains", "present_value"} <= set(local.tables)


def test_bad_input_is_refused_before_any_work(client):
    with pytest.raises(tontina.InputError, match="`pool.size`"):
        tontina.run(set={"pool.size": -1}, client=client)
    Path("workers/mine.txt").write_text("mine")
    with pytest.raises(tontina.InputError, match="mine.txt"):
        tontina.run(client=client, out="workers")


STUDY = {"scenario": "pool-size", "runs": 2000, "set": {"pool.size": 20_000}, "histories": 0}


def commands():
    """The shards' commands that are running for this test."""
    found = []
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            if any(part.startswith("--shard=") for part in process.cmdline()):
                found.append(process)
    return found


def wait_for(find, spread=None):
    while not (found := find()):
        assert spread is None or not spread.done(), spread.result()
        time.sleep(0.005)
    return found


def kept_shards():
    return sorted(path.parent for path in Path().glob("out.shards-*/*[!l]/manifest.json"))


def test_a_killed_command_is_run_again(client):
    with ThreadPoolExecutor() as threads:
        spread = threads.submit(tontina.run, **STUDY, client=client, shards=2, out="out")
        victim = wait_for(commands, spread)[0]
        victim.kill()
        assert_same(tontina.run(**STUDY, out="local"), spread.result())


def test_a_refused_merge_keeps_the_shards(client):
    with ThreadPoolExecutor() as threads:
        spread = threads.submit(tontina.run, **STUDY, client=client, shards=4, out="out")
        wait_for(commands, spread)
        Path("out").mkdir()
        Path("out/mine.txt").write_text("mine")
        with pytest.raises(tontina.InputError, match="mine.txt.*4 of 4 shards.*resume=True"):
            spread.result()
    assert len(kept_shards()) == 4
    Path("out/mine.txt").unlink()
    with pytest.raises(tontina.InputError, match="resume=True"):
        tontina.run(**STUDY, client=client, out="out")
    with pytest.raises(tontina.InputError, match="another study"):
        tontina.run(**STUDY, seed=2, client=client, out="out", resume=True)
    # With no worker left, only the kept shards can give the result.
    client.cluster.scale(0)
    wait_for(lambda: not client.nthreads())
    resumed = tontina.run(**STUDY, client=client, out="out", resume=True)
    assert_same(tontina.run(**STUDY, out="local"), resumed)
    assert sorted(os.listdir()) == ["local", "out", "workers"]


def test_a_released_shard_is_resumed_under_its_own_scenario(client, monkeypatch):
    released = Path(__file__).parents[2] / "tests/released/v7"
    study = {"scenario": released / "population.toml", "client": client, "shards": 2, "out": "out"}

    def refuse(arguments):
        raise tontina.InputError("no merge")

    with monkeypatch.context() as patch, pytest.raises(tontina.InputError, match="2 of 2 shards"):
        patch.setattr(tontina._cluster, "call", refuse)
        tontina.run(**study)
    first, second = kept_shards()
    shutil.rmtree(first)
    shutil.rmtree(second)
    shutil.copytree(released / "population-shard-1", first)
    resumed = tontina.run(**study, resume=True)
    # Its runs have been corrected since, so they are made again: with the same people.
    people = [
        own.population.filter(measure="people").select("year", "product", "mean").head(6)
        for own in [resumed, tontina.load(released / "population")]
    ]
    assert_frame_equal(*people)


def test_ctrl_c_ends_the_commands(client):
    def interrupt():
        wait_for(lambda: len(commands()) == 2)
        os.kill(os.getpid(), signal.SIGINT)

    endless = {**STUDY, "runs": 100_000, "set": {"pool.size": 5_000_000}}
    # A job in the background is started with Ctrl-C ignored.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        tontina.run(**endless, client=client, out="out")
    signal.signal(signal.SIGINT, usual)
    assert commands() == []
    assert os.listdir() == ["workers"]


def test_ids_that_come_back_from_workers_are_closed_to_other_users(client):
    Path("r.csv").write_text("id,sex,age,balance\n1,male,65,3000\n")
    study = {"runs": 4, "histories": 1, "set": {"pool.roster": "r.csv"}}
    result = tontina.run("pool-size", client=client, shared="disk", **study)
    assert (result.path / "members/run-00000001.arrow").stat().st_mode & 0o077 == 0
