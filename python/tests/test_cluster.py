"""A real local Dask cluster of two worker processes."""

import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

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
    shards = [task for task in dask_scheduler.tasks.values() if str(task.key).startswith("_work")]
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


def test_bad_input_is_refused_before_any_work(client):
    with pytest.raises(tontina.InputError, match="`pool.size`"):
        tontina.run(set={"pool.size": -1}, client=client)
    Path("workers/mine.txt").write_text("mine")
    with pytest.raises(tontina.InputError, match="mine.txt"):
        tontina.run(client=client, out="workers")
