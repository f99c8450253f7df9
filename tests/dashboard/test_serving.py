"""Real server processes."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil

import covidmodels
from tests.cluster import RedisServer, Worker, needs_cluster
from tests.serving import Server, cache_with_compiled_code
from tests.waiting import wait_until


def gone(processes):
    def has_ended(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    return all(map(has_ended, processes))


def test_a_first_start_shows_the_page_says_it_is_compiling_and_sigterm_leaves_nothing(tmp_path):
    with Server(tmp_path, environment={"COVIDMODELS_CACHE": str(tmp_path / "empty")}) as server:
        assert "Who bears a pandemic?" in server.get("/")[1]
        status, reply = server.get("/ui/models/income_wealth/screen?lockdown=50")
        assert status == 503
        assert "compiled" in reply["error"]
        assert "15 hours" in reply["notes"]["lockdown"]["text"]
        wait_until(lambda: len(psutil.Process(server.process.pid).children()) >= 3)
        children = psutil.Process(server.process.pid).children(recursive=True)
    assert server.process.returncode == 0
    assert wait_until(lambda: gone(children), 10)


def test_a_later_start_compiles_nothing_queues_twenty_requests_and_stops_cleanly(tmp_path):
    covidmodels.solve("income_wealth")
    rates = [1.5 + step / 20 for step in range(20)]
    with Server(tmp_path) as server:
        with ThreadPoolExecutor(20) as visitors:
            replies = list(
                visitors.map(lambda rate: server.get(f"/api/v1/models/income_wealth/solve?r0={rate}"), rates)
            )
        assert [(status, reply["settings"]["r0"]) for status, reply in replies] == [(200, rate) for rate in rates]
        assert replies[7][1]["summary"] == covidmodels.solve("income_wealth", r0=rates[7]).summary
        taken = subprocess.run(
            [sys.executable, "-m", "covidmodels", "serve", "--port", str(server.port)],
            capture_output=True,
            text=True,
            timeout=60,
        )
        assert (taken.returncode, "Try another" in taken.stderr) == (1, True)
        children = psutil.Process(server.process.pid).children(recursive=True)
    assert wait_until(lambda: gone(children), 10)
    assert "Compiling income_wealth" not in server.log.read_text()
    assert "Traceback" not in server.log.read_text()


@needs_cluster
def test_two_web_processes_and_two_workers_share_everything_through_redis(tmp_path):
    cache = {"COVIDMODELS_CACHE": str(cache_with_compiled_code(tmp_path))}
    with (
        RedisServer(tmp_path) as redis,
        Worker(redis.address, tmp_path / "one.log", environment=cache) as doomed,
        Worker(redis.address, tmp_path / "two.log", environment=cache),
        Server(tmp_path, environment={"COVIDMODELS_REDIS": redis.address}) as first,
        Server(tmp_path, environment={"COVIDMODELS_REDIS": redis.address}) as second,
    ):
        wait_until(lambda: first.get("/healthz")[1]["workers"] == 2)
        expected = covidmodels.solve("income_wealth", lockdown=40).summary
        for web in (first, second):
            assert web.get("/api/v1/models/income_wealth/solve?lockdown=40")[1]["summary"] == expected

        status, job = first.get("/api/v1/jobs/sensitivity", {"model": "income_wealth", "settings": {"lockdown": 40}})
        assert status == 202

        def watched():
            return second.get(f"/api/v1/jobs/{job['id']}")[1]

        wait_until(lambda: watched()["done"])
        assert watched()["state"] == "running"
        doomed.kill()
        wait_until(lambda: watched()["state"] not in ("queued", "running"), 120)
        assert watched()["state"] == "done"
        assert second.get(f"/ui/jobs/{job['id']}")[1]["screen"]["blocks"]

        redis.stop()
        status, reply = first.get("/api/v1/models/endemic/solve")
        assert (status, "Redis" in reply["error"]) == (503, True)
        assert second.get("/healthz")[0] == 503
        assert first.get("/")[0] == 200
