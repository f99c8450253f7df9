import itertools
import threading

import numpy as np
import pytest

from covidmodels.core.errors import CovidModelsError, InputError
from covidmodels.runner import Config
from covidmodels.runner.interface import BusyError, JobCancelledError
from tests.runner.fake import Fake, FakeCatalogue, add_up, fail, finished
from tests.waiting import wait_until

CONFIG = Config(workers=1, jobs=3, jobs_per_visitor=2)


def held(name):
    """A job that adds 2, then waits at the gate "hold" before adding 4."""
    return {"name": name, "many": [{"x": 1, "seconds": 0.11}, {"x": 2, "act": "hold"}]}


def test_an_answer_is_cached_under_the_job_its_arguments_and_the_source(start, diary):
    diary.precompile("front")
    arguments = {"name": "sum", "many": [{"x": x} for x in range(10)]}
    with start() as first:
        state = finished(first, first.start_job(add_up, arguments, visitor="a"))
    assert (state.state, state.result, state.done, state.total) == ("done", {"total": 90}, 10, 10)
    assert (state.job, state.arguments) == ("tests.runner.fake:add_up", arguments)

    second = start()
    assert second.start_job(add_up, dict(reversed(arguments.items())), visitor="b") == state
    assert second.job_state(state.id) == state
    assert diary.subjects("job") == ["sum"]
    assert second.start_job(add_up, {"many": []}, visitor="b").id != state.id
    assert start(catalogue=FakeCatalogue("1" * 16)).start_job(add_up, arguments, visitor="b").id != state.id


def test_a_shared_job_stops_with_its_last_visitor_and_can_start_again(shared):
    runner, diary = shared
    diary.shut("hold")
    state = runner.start_job(add_up, held("shared"), visitor="a")
    wait_until(lambda: runner.job_state(state.id).done == 1)
    joined = runner.start_job(add_up, held("shared"), visitor="b")
    assert (joined.id, joined.state, joined.stage, joined.result) == (state.id, "running", "Adding", {"total": 2})
    for visitor in ("stranger", "a", "a"):
        assert runner.cancel_job(state.id, visitor=visitor).state == "running"
    assert runner.cancel_job(state.id, visitor="b").state == "cancelled"
    assert runner.job_state(state.id).result == {"total": 2}

    again = runner.start_job(add_up, held("shared"), visitor="a")
    diary.open("hold")
    assert finished(runner, again).result == {"total": 6}
    assert diary.subjects("job") == ["shared", "shared"]


def test_cancelling_unwinds_a_job_without_waiting_for_its_solve(shared):
    runner, diary = shared
    unwound = threading.Event()

    def stuck(context, arguments):
        try:
            list(context.summaries("front", [Fake(x=5, act="hold")]))
        except JobCancelledError:
            unwound.set()
            raise

    diary.shut("hold")
    state = runner.start_job(stuck, {}, visitor="a")
    wait_until(lambda: 5 in diary.solved())
    runner.cancel_job(state.id, visitor="a")
    wait_until(unwound.is_set)


def test_limits_for_each_visitor_and_overall(shared):
    runner, diary = shared
    diary.shut("hold")
    states = [runner.start_job(add_up, held(name), visitor="a") for name in ("one", "two")]
    with pytest.raises(BusyError, match="You already have"):
        runner.start_job(add_up, held("three"), visitor="a")
    states.append(runner.start_job(add_up, held("three"), visitor="b"))
    with pytest.raises(BusyError, match="other long jobs"):
        runner.start_job(add_up, held("four"), visitor="c")
    assert runner.start_job(add_up, held("one"), visitor="c").id == states[0].id
    runner.cancel_job(states.pop(1).id, visitor="a")
    states.append(runner.start_job(add_up, held("four"), visitor="a"))
    diary.open("hold")
    assert [finished(runner, state).state for state in states] == ["done"] * 3


def test_a_short_job_finishes_beside_an_endless_one(shared):
    runner, diary = shared

    def endless(context, arguments):
        for _ in context.summaries("front", itertools.repeat(Fake(seconds=0.002)), keep=False):
            pass

    hog = runner.start_job(endless, {}, visitor="a")
    wait_until(diary.solved)
    short = runner.start_job(add_up, {"many": [{"x": 1}] * 100}, visitor="b")
    assert finished(runner, short).result == {"total": 200}
    assert runner.job_state(hog.id).state == "running"
    runner.cancel_job(hog.id, visitor="a")


@pytest.mark.parametrize(("expected", "error"), [(True, "No such goal."), (False, "The job hit an unexpected fault.")])
def test_a_failed_job_says_why_and_can_start_again(shared, caplog, expected, error):
    runner, diary = shared
    for _ in range(2):
        state = finished(runner, runner.start_job(fail, {"expected": expected}, visitor="a"))
        assert (state.state, state.error) == ("failed", error)
    assert diary.subjects("job") == ["fail", "fail"]
    assert ("private detail" in caplog.text) != expected


def test_an_answer_marked_by_a_passing_fault_is_not_cached(shared):
    runner, diary = shared
    for _ in range(2):
        state = runner.start_job(add_up, {"name": "marked", "many": [{"act": "bug"}, {"x": 1}]}, visitor="a")
        assert finished(runner, state).result == {"total": 2}
    assert diary.subjects("job") == ["marked", "marked"]


def test_answers_are_plain_json(shared):
    runner, _ = shared
    state = runner.start_job(lambda *_: {"row": np.eye(2)[:, 0], "gap": np.float64("nan")}, {}, visitor="a")
    assert finished(runner, state).result == {"row": [1, 0], "gap": None}


def test_a_job_that_nobody_asks_after_is_dropped(start):
    runner, begun, unwound = start(job_idle_seconds=0.1), threading.Event(), threading.Event()

    def forgotten(context, arguments):
        begun.set()
        try:
            while not unwound.wait(0.01):
                context.report(0, 1, "Waiting")
        finally:
            unwound.set()

    state = runner.start_job(forgotten, {}, visitor="a")
    while not begun.wait(0.01):  # on a busy machine it may be dropped before it has begun
        runner.start_job(forgotten, {}, visitor="a")
    wait_until(unwound.is_set)
    assert runner.job_state(state.id) is None


@pytest.mark.parametrize("job_id", ["", "../results", "0" * 32, "0" * 10_000, "\ud800", None, ["a"]])
def test_an_unknown_id_finds_nothing(shared, job_id):
    runner, _ = shared
    assert runner.job_state(job_id) is None
    assert runner.cancel_job(job_id, visitor="a") is None


@pytest.mark.parametrize("arguments", [{"text": "x" * 300_000}, {"number": 10**30}, {"text": "\ud800"}])
def test_arguments_that_cannot_be_kept_are_refused(shared, arguments):
    with pytest.raises(InputError, match="job's arguments"):
        shared[0].start_job(add_up, arguments, visitor="a")


@pytest.mark.parametrize(
    "name",
    [
        "os:getcwd",
        "this:s",
        "tests.runner.fake:not_a_job",
        "tests.runner.fake:wait_until",
        "tests.runner.fake:Diary",
        "tests.runner.fake:missing",
        "tests.runner.fake.missing:job",
        "tests.runner.fake_worker:serve",
    ],
)
def test_only_a_declared_job_can_be_named(name):
    assert FakeCatalogue().job("tests.runner.fake:add_up") is add_up
    with pytest.raises(CovidModelsError, match="There is no job named"):
        FakeCatalogue().job(name)
