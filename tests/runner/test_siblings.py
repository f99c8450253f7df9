"""Runners that share a cache folder, as the processes of one web server do."""

import contextlib
import logging
import os
import shutil

import pytest

from covidmodels.core.folders import is_writable
from covidmodels.runner.board import Entry
from covidmodels.runner.interface import BusyError
from covidmodels.runner.siblings import FileBoard, Seat
from tests.runner.fake import Fake, add_up, finished
from tests.waiting import is_running, wait_until

HELD = {"name": "held", "many": [{"x": 1, "seconds": 0.11}, {"x": 2, "act": "hold"}]}


def test_a_job_is_watched_limited_and_cancelled_through_any_and_outlives_its_own(start, diary):
    diary.precompile("front")
    diary.shut("hold")
    one, two = (start(siblings=True, jobs_per_visitor=1) for _ in range(2))
    state = one.start_job(add_up, HELD, visitor="a")
    wait_until(lambda: two.job_state(state.id).result == {"total": 2})
    with pytest.raises(BusyError):
        two.start_job(add_up, {"many": []}, visitor="a")
    assert two.cancel_job(state.id, visitor="a").state == one.job_state(state.id).state == "cancelled"

    one.start_job(add_up, HELD, visitor="a")
    wait_until(lambda: len(diary.lines("job")) == 2)
    one.close()
    diary.open("hold")
    assert finished(two, state).result == {"total": 6}
    assert len(diary.lines("job")) == 3


def test_the_workers_are_divided_and_taken_back_and_a_model_is_compiled_once(start, diary, caplog):
    caplog.set_level(logging.INFO, "covidmodels")
    diary.shut("front")
    one, two = (start(warm=["front"], workers=2, siblings=True) for _ in range(2))
    wait_until(lambda: caplog.text.count("Compiling front") == 2 and diary.lines("compile"))
    diary.open("front")
    wait_until(lambda: all(runner.health().ready and runner.health().workers == 1 for runner in (one, two)))
    assert diary.subjects("compile") == ["front"]

    two.close()
    wait_until(lambda: one.health().workers == 2)
    wait_until(lambda: list(one.summaries("front", [Fake(seconds=0.01)] * 2, keep=False)) and len(solvers(diary)) == 2)
    start(workers=2, siblings=True)
    wait_until(lambda: sum(map(is_running, solvers(diary))) == 1)


def solvers(diary):
    return {process for _, process in diary.lines("solve")}


@pytest.mark.parametrize(("workers", "shares"), [(1, [1, 1, 1]), (4, [1, 1, 2]), (6, [2, 2, 2])])
def test_shares_add_up_and_the_dead_get_none(tmp_path, workers, shares):
    (tmp_path / "dead").touch()
    os.utime(tmp_path / "dead", (0, 0))
    seats = [Seat(tmp_path, workers) for _ in shares]
    assert seats[0].share() == workers
    for seat in seats:
        seat.share()
    assert sorted(seat.share() for seat in seats) == shares


def test_a_damaged_or_deleted_list_of_jobs_starts_afresh_and_an_unwritable_one_is_kept_in_memory(
    tmp_path,
):
    def add(entries, now):
        entries[str(len(entries))] = Entry("job", {}, [], "attempt", now, now)
        return len(entries)

    board = FileBoard(file := tmp_path / "folder" / "board")
    assert [board.change(add), FileBoard(file).change(add)] == [1, 2]
    file.write_bytes(b"rubbish")
    assert board.change(add) == 1
    shutil.rmtree(file.parent)
    assert board.change(add) == 1
    shutil.rmtree(file.parent)
    file.parent.touch()
    assert [board.change(add), board.change(add)] == [1, 2]
    file.parent.unlink()
    assert [board.change(add), FileBoard(file).change(add)] == [3, 4]


@contextlib.contextmanager
def full_disk():
    """For this process: a file can be made, but nothing can be put in it."""
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_on_a_full_disk_jobs_carry_on_the_health_check_says_so_and_the_log_says_it_once(start, diary, caplog):
    def doubled(context, arguments):
        context.report(1, 1, "Doubling")
        return next(context.summaries("front", [Fake(**arguments)]))

    diary.precompile("front")
    runner = start(siblings=True)
    runner.solve("front", [Fake()])
    assert not runner.health().detail
    for cache in runner._caches:
        cache._rest_seconds = 0  # so that each write tries the disk, and could complain
    with full_disk():
        states = [finished(runner, runner.start_job(doubled, {"x": x}, visitor="a")) for x in (1, 2, 3)]
        health, writable = runner.health(), is_writable(diary.folder)
    assert [(state.result["double"], state.done) for state in states] == [(2, 1), (4, 1), (6, 1)]
    assert runner.job_answer(doubled, {"x": 2})["double"] == 4 and runner.job_answer(doubled, {"x": 9}) is None
    assert health.healthy and "full" in health.detail and not writable
    complaints = [record.args[0] for record in caplog.records if record.levelno >= logging.WARNING]
    assert complaints and len(set(complaints)) == len(complaints)
    assert not runner.health().detail
