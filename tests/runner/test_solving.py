"""Caching, queueing and priorities, on one worker so that the order of solves is plain."""

import contextlib
import itertools
from concurrent.futures import ThreadPoolExecutor

import pytest

from covidmodels.core.errors import ConvergenceError, CovidModelsError, SettingError
from covidmodels.runner import Config
from covidmodels.runner.interface import BusyError
from covidmodels.runner.pool import LocalPool
from covidmodels.runner.tasks import BATCH_SECONDS, SLIDERS_IN_A_ROW, Task
from tests.runner.fake import Fake, FakeCatalogue
from tests.waiting import wait_until

CONFIG = Config(workers=1, queue_length=20)


@pytest.fixture
def threads():
    pool = ThreadPoolExecutor(20)
    yield pool
    pool.shutdown(wait=False)


def occupy(runner, diary, threads, x):
    """Keeps the worker busy until the gate "hold" is opened."""
    diary.shut("hold")
    held = threads.submit(runner.solve, "front", [Fake(x=x, act="hold")])
    wait_until(lambda: x in diary.solved())
    return held


def test_results_come_in_order_and_are_solved_once(shared):
    runner, diary = shared
    for _ in range(2):
        results = runner.solve("front", [Fake(x=2), Fake(x=1), Fake(x=2)])
        assert [result["double"] for result in results] == [4, 2, 4]
    assert list(runner.summaries("front", [Fake(x=1)], only=("double",))) == [{"double": 2}]
    assert diary.solved() == [2, 1]
    assert results[0].curve("line")[3] == 6
    assert results[0]["threads"] == 1


def test_equal_requests_in_flight_share_one_solve(shared, threads):
    runner, diary = shared
    held = occupy(runner, diary, threads, 10)
    joined = threads.submit(runner.solve, "front", [Fake(x=10, act="hold"), Fake(x=11)])
    wait_until(lambda: runner.health().queued)
    diary.open("hold")
    assert held.result()[0].summary == joined.result()[0].summary
    assert diary.solved() == [10, 11]


def test_requests_queue_up_to_the_limit_and_the_cache_is_served_beyond_it(shared, threads):
    runner, diary = shared
    runner.solve("front", [Fake(x=99)])
    occupy(runner, diary, threads, 100)
    asked = [[Fake(x=101 + 6 * request + each) for each in range(6)] for request in range(19)]
    waiting = [threads.submit(runner.solve, "front", many) for many in asked]
    wait_until(lambda: runner.health().queued == 19 * 6)
    with pytest.raises(BusyError):
        runner.solve("front", [Fake(x=98)])
    assert runner.solve("front", [Fake(x=99)])[0]["double"] == 198
    diary.open("hold")
    for many, future in zip(asked, waiting, strict=True):
        assert [result["double"] for result in future.result()] == [2 * settings.x for settings in many]
    assert runner.solve("front", [Fake(x=98)])[0]["double"] == 196


def test_a_spare_solve_takes_an_idle_worker_and_never_queues_or_compiles(shared, threads):
    runner, diary = shared
    assert runner.solve_if_idle("front", [Fake(x=251)], seconds=60)[0]["double"] == 502
    with pytest.raises(BusyError):
        runner.solve_if_idle("second", [Fake()], seconds=60)
    held = occupy(runner, diary, threads, 252)
    assert runner.solve_if_idle("front", [Fake(x=251)], seconds=0)[0]["double"] == 502
    with pytest.raises(BusyError):
        runner.solve_if_idle("front", [Fake(x=253)], seconds=60)
    assert runner.health().queued == 0
    diary.open("hold")
    held.result()
    assert (diary.solved(), diary.subjects("compile")) == ([251, 252], [])


def test_spare_solves_that_are_late_are_cached_and_one_slow_solve_does_not_bar_later_ones(start, diary):
    """A page without scripts has no other way to its results than to be reloaded."""
    diary.precompile("front")
    runner = start(warm=["front"])
    runner.solve("front", [Fake(x=1, seconds=0.5)])
    pair = Fake(x=2, seconds=0.25), Fake(x=3)
    assert spare(runner, *pair) is None
    assert [result["double"] for result in wait_until(lambda: spare(runner, *pair))] == [4, 6]
    assert diary.solved() == [1, 2, 3]


def test_solving_ahead_leaves_a_worker_free_and_the_cache_alone(start, diary, threads):
    diary.precompile("front")
    runner = start(warm=["front"], workers=2)
    wait_until(lambda: runner._pool.idle_workers("front") == 2)
    diary.shut("hold")
    ahead = threads.submit(runner.solve_ahead, "front", [Fake(x=1, act="hold")])
    wait_until(diary.solved)
    assert runner.solve_if_idle("front", [Fake(x=2)], seconds=60)[0]["double"] == 4
    diary.open("hold")
    assert ahead.result()[0]["double"] == 2

    held = occupy(runner, diary, threads, 1)  # solved again, so it was not kept
    wait_until(lambda: diary.solved() == [1, 2, 1])
    with pytest.raises(BusyError):
        runner.solve_ahead("front", [Fake(x=3)])
    assert runner.solve_ahead("front", [Fake(x=2)])[0]["double"] == 4
    diary.open("hold")
    held.result()


def test_the_only_worker_never_solves_ahead(shared):
    runner, diary = shared
    with pytest.raises(BusyError):
        runner.solve_ahead("front", [Fake(x=261)])
    assert not diary.solved()


def spare(runner, *many):
    with contextlib.suppress(BusyError):
        return runner.solve_if_idle("front", many, seconds=0.2)


def test_sliders_go_first_but_batches_are_not_starved(shared, threads):
    runner, diary = shared
    occupy(runner, diary, threads, 300)
    batch = threads.submit(list, runner.summaries("front", [Fake(x=301)]))
    wait_until(lambda: runner.health().queued == 1)
    sliders = threads.submit(runner.solve, "front", [Fake(x=x) for x in range(310, 330)])
    wait_until(lambda: runner.health().queued == 21)
    diary.open("hold")
    batch.result(), sliders.result()
    assert diary.solved().index(301) == 1 + SLIDERS_IN_A_ROW


def test_a_slow_batch_gives_way_to_a_slider_and_can_be_withdrawn_midway(diary):
    def batch(first):
        """Its first solve alone uses up its turn."""
        diary.shut("hold")
        slow = Fake(x=first, seconds=2.2 * BATCH_SECONDS, act="hold")
        future = pool.submit(Task("front", [slow.values(), {"x": first + 1}, {"x": first + 2}]))
        wait_until(lambda: first in diary.solved())
        return future

    diary.precompile("front")
    with contextlib.closing(LocalPool(CONFIG, FakeCatalogue(), ["front"])) as pool:
        kept = batch(10)
        pool.submit(Task("front", [{"x": 19}], slider=True))
        diary.open("hold")
        assert len(kept.result().packed) == 3

        assert batch(20).cancel()
        diary.open("hold")
        pool.submit(Task("front", [{"x": 29}])).result()
    assert diary.solved() == [10, 19, 11, 12, 20, 29]


def test_an_endless_stream_is_read_lazily_and_can_be_abandoned(shared):
    runner, _ = shared
    numbers = itertools.count()
    stream = runner.summaries("front", (Fake(x=x) for x in numbers), only=("double",), keep=False)
    assert list(itertools.islice(stream, 1000)) == [{"double": 2 * x} for x in range(1000)]
    assert next(numbers) <= 1000 + 2 * 128
    stream.close()
    wait_until(lambda: runner.health().queued == 0)


def test_summaries_are_cached_unless_told_otherwise(shared):
    runner, diary = shared
    list(runner.summaries("front", [Fake(x=500), Fake(x=501)], keep=False))
    list(runner.summaries("front", [Fake(x=501), Fake(x=503)], only=("double",)))
    again = runner.summaries("front", [Fake(x=x) for x in range(500, 504)], only=("double",))
    assert [outcome["double"] for outcome in again] == [1000, 1002, 1004, 1006]
    assert "nothing" in next(runner.summaries("front", [Fake(x=501)]))
    assert diary.solved() == [500, 501, 501, 503, 500, 502, 501]


def test_whole_summaries_carry_their_warnings_fresh_or_cached(shared):
    runner, _ = shared
    runner.solve("front", [Fake(x=813)])
    for _ in range(2):
        summaries = runner.summaries("front", [Fake(x=x) for x in (813, 913, 914)])
        assert [summary.warnings for summary in summaries] == [("Unlucky.",), ("Unlucky.",), ()]


def test_a_failing_setting_yields_its_error_and_only_a_lasting_one_is_cached(shared, caplog):
    runner, diary = shared
    for _ in range(2):
        diverged, bug, good = runner.summaries(
            "front", [Fake(x=600, act="diverge"), Fake(x=601, act="bug"), Fake(x=602)]
        )
        assert (type(diverged), type(bug), good["double"]) == (ConvergenceError, CovidModelsError, 1204)
    assert diary.solved() == [600, 601, 602, 601]
    assert "private detail" not in str(bug)
    assert "ZeroDivisionError: private detail" in caplog.text


def test_solve_raises_the_error(shared):
    runner, _ = shared
    with pytest.raises(ConvergenceError, match="No answer here"):
        runner.solve("front", [Fake(x=700), Fake(act="diverge")])
    with pytest.raises(SettingError, match="no model named 'frant'"):
        runner.solve("frant", [Fake()])
