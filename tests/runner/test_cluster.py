"""Two runners and real Celery workers around a real Redis, with the stand-in models."""

import contextlib
import types
from concurrent.futures import ThreadPoolExecutor

import pytest

from covidmodels.core.errors import ConvergenceError, CovidModelsError
from covidmodels.runner import Config
from covidmodels.runner.encoding import pack
from covidmodels.runner.interface import BusyError, SolveTimeoutError, UnavailableError
from covidmodels.runner.tasks import SLIDERS_IN_A_ROW
from tests.cluster import RedisServer, Worker, needs_cluster
from tests.runner.fake import Fake, FakeCatalogue, add_up, finished, not_a_job, set_up_folder
from tests.waiting import is_running, wait_until

pytestmark = needs_cluster


def connect(address):
    from covidmodels.runner.cluster.runner import open_cluster

    return open_cluster(Config(redis=address, jobs_per_visitor=1), FakeCatalogue())


@pytest.fixture(scope="module")
def _cluster(tmp_path_factory):
    folder, workers = tmp_path_factory.mktemp("cluster"), []
    with pytest.MonkeyPatch.context() as patch, contextlib.ExitStack() as stack:
        diary = set_up_folder(folder, patch)
        diary.precompile("front")
        redis = stack.enter_context(RedisServer(folder, password="sesame;+"))
        # Celery would read the address otherwise than redis-py, and would prefer another program's variables to it.
        address = f"{redis.address}?health_check_interval=30"
        for name in ("BROKER_URL", "BROKER_READ_URL", "BROKER_WRITE_URL", "RESULT_BACKEND", "LOADER"):
            patch.setenv(f"CELERY_{name}", "memory://")
        one, two = (stack.enter_context(connect(address)) for _ in range(2))

        def with_workers(count, solve_seconds=30):
            """Leaves just this many running."""
            workers[:] = [worker for worker in workers if worker.process.poll() is None]
            while len(workers) > count:
                (leaving := workers.pop()).process.terminate()
                leaving.process.wait()
            while len(workers) < count:
                log = folder / f"worker-{len(list(folder.glob('*.log')))}.log"
                limit = {"COVIDMODELS_SOLVE_SECONDS": str(solve_seconds)}
                worker = Worker(address, log, environment=limit, module=["tests.runner.fake_worker"])
                workers.append(stack.enter_context(worker))
            wait_until(
                lambda: all(each.has_said("front is ready") for each in workers) and one.health().workers == count
            )
            wait_until(lambda: two.health().workers == count)
            wait_until(lambda: not count or "front" in one.health().ready)
            return list(workers)

        yield types.SimpleNamespace(one=one, two=two, redis=redis, diary=diary, with_workers=with_workers)


@pytest.fixture
def cluster(_cluster):
    (_cluster.diary.folder / "diary").write_text("")
    yield _cluster
    for gate in _cluster.diary.folder.glob("gate-*"):
        gate.unlink()


def test_runners_share_the_cache_and_errors_keep_their_kind(cluster):
    cluster.with_workers(2)
    assert cluster.one.solve("front", [Fake(x=1)])[0].curve("line")[3] == 3
    assert cluster.two.solve("front", [Fake(x=1)])[0].curve("line")[3] == 3
    assert cluster.diary.solved() == [1]
    good, bad = cluster.two.summaries("front", [Fake(x=2), Fake(act="diverge")], only=("double",))
    assert (good, type(bad)) == ({"double": 4}, ConvergenceError)
    with pytest.raises(CovidModelsError, match="could not be loaded"):
        cluster.one.solve("broken", [Fake()])


def test_a_spare_solve_takes_an_idle_worker_and_never_queues(cluster):
    def spare(x):
        with contextlib.suppress(BusyError):
            return cluster.one.solve_if_idle("front", [Fake(x=x)], seconds=60)

    cluster.with_workers(2)
    assert wait_until(lambda: spare(20))[0]["double"] == 40
    cluster.diary.shut("hold")
    with ThreadPoolExecutor() as threads:
        threads.submit(cluster.two.solve, "front", [Fake(x=x, act="hold") for x in range(21, 26)])
        wait_until(lambda: len(cluster.diary.solved()) == 3 and cluster.one.health().queued)
        refused, cached = spare(26), spare(20)
        cluster.diary.open("hold")
    assert (refused, cached[0]["double"]) == (None, 40)


def test_runners_share_jobs_and_their_limits(cluster):
    cluster.with_workers(2)
    cluster.diary.shut("limits")  # not "hold": a solve left there could miss its opening and hold up the next test
    state = cluster.one.start_job(add_up, {"gate": "limits", "many": []}, visitor="a")
    wait_until(lambda: cluster.diary.lines("job"))
    assert cluster.two.job_state(state.id).state == "running"
    with pytest.raises(BusyError):
        cluster.two.start_job(add_up, {"many": []}, visitor="a")
    cluster.two.cancel_job(state.id, visitor="a")
    assert cluster.one.job_state(state.id).state == "cancelled"

    refused = finished(cluster.two, cluster.one.start_job(not_a_job, {}, visitor="a"))
    assert "There is no job named" in refused.error
    assert "not_a_job" not in cluster.diary.subjects("job")


def test_losing_a_worker_loses_no_job_and_no_request(cluster):
    workers, diary = cluster.with_workers(2), cluster.diary
    diary.shut("hold")
    with ThreadPoolExecutor() as threads:
        arguments = {"name": "lost", "gate": "job", "many": [{"x": x} for x in range(20)]}
        diary.shut("job")
        state = cluster.one.start_job(add_up, arguments, visitor="a")
        [(_, coordinator)] = wait_until(lambda: diary.lines("job"))
        request = threads.submit(cluster.one.solve, "front", [Fake(x=100, act="hold"), Fake(x=101, act="hold")])
        wait_until(lambda: {100, 101} <= set(diary.solved()))  # each worker has one of them

        next(worker for worker in workers if worker.process.pid == coordinator).kill()
        diary.open("hold")
        diary.open("job")
        assert finished(cluster.two, state).result == {"total": 380}
        assert [result["double"] for result in request.result()] == [200, 202]
    assert diary.subjects("job") == ["lost", "lost"]
    assert diary.solved().count(100) + diary.solved().count(101) == 3


def test_sliders_go_first_but_batches_are_not_starved(cluster):
    cluster.with_workers(1)
    runner, diary = cluster.one, cluster.diary
    diary.shut("hold")
    with ThreadPoolExecutor() as threads:
        threads.submit(list, runner.summaries("front", [Fake(x=300, act="hold")]))
        wait_until(lambda: 300 in diary.solved())
        threads.submit(list, runner.summaries("front", [Fake(x=301)]))
        wait_until(lambda: runner.health().queued >= 1)
        threads.submit(runner.solve, "front", [Fake(x=x) for x in range(310, 330)])
        wait_until(lambda: runner.health().queued >= 21)
        diary.open("hold")
    assert diary.solved().index(301) == 1 + SLIDERS_IN_A_ROW


def test_when_redis_is_down_it_says_so_and_afterwards_recovers(cluster, caplog):
    [worker], runner = cluster.with_workers(1), cluster.one
    cluster.diary.shut("hold")
    with ThreadPoolExecutor() as threads:
        waiting = threads.submit(runner.solve, "front", [Fake(x=400, act="hold")])
        wait_until(lambda: 400 in cluster.diary.solved())
        cluster.redis.stop()
        cluster.diary.open("hold")
        assert isinstance(waiting.exception(), UnavailableError)
    for ask in (
        lambda: runner.solve("front", [Fake()]),
        lambda: list(runner.summaries("front", [Fake()], keep=False)),
        lambda: runner.start_job(add_up, {"many": []}, visitor="a"),
        lambda: runner.job_state("0" * 32),
    ):
        with pytest.raises(UnavailableError, match="Redis cannot be reached"):
            ask()
    with connect(cluster.redis.address) as newcomer:
        assert not newcomer.health().healthy and "Redis cannot be reached" in newcomer.health().detail

    cluster.redis.start()
    wait_until(lambda: runner.health().healthy)
    assert runner.solve("front", [Fake(x=401)])[0]["double"] == 802
    assert "sesame" not in caplog.text + worker.log.read_text()


def test_a_wrong_password_is_named_but_not_shown(cluster, caplog):
    with connect(cluster.redis.address.replace("sesame", "barley")) as runner:
        assert runner.health().detail == "Redis refused the password, so nothing can be solved just now."
    assert "barley" not in caplog.text


def test_the_cache_in_redis_is_bounded_and_checked(cluster):
    from covidmodels.runner.cluster.link import Link
    from covidmodels.runner.cluster.state import RedisCache

    with contextlib.closing(Link(cluster.redis.address, FakeCatalogue())) as link:
        cache, item = RedisCache(link, "trial", 250_000), pack({}, bytes(100_000))
        for key in "abc":
            cache.write({key: item})
        cache.write({"d": b"not what was packed"})
        assert cache.read(list("abcd")) == [None, item, item, None]


def test_sigterm_leaves_no_process_and_then_there_is_no_worker(cluster):
    [worker] = cluster.with_workers(1)
    cluster.one.solve("front", [Fake(x=500)])
    [(_, solver)] = cluster.diary.lines("solve")
    cluster.with_workers(0)
    assert worker.process.returncode == 0
    assert not is_running(solver)
    assert not cluster.one.health().healthy
    with pytest.raises(UnavailableError, match="No worker is running"):
        cluster.one.solve("front", [Fake(x=501)])
    with pytest.raises(UnavailableError, match="No worker is running"):
        cluster.one.start_job(add_up, {"many": [{}]}, visitor="a")
    assert cluster.two.solve("front", [Fake(x=500)])[0]["double"] == 1000


def test_the_time_limit_holds(cluster):
    cluster.with_workers(0)
    cluster.with_workers(1, solve_seconds=0.2)
    with pytest.raises(SolveTimeoutError):
        cluster.one.solve("front", [Fake(seconds=100)])
    cluster.with_workers(0)
