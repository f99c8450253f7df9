import functools
import os
import re
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from covidmodels.core.errors import FileError
from covidmodels.runner.errands import Errands, OverLimitError
from covidmodels.runner.interface import BusyError


@pytest.fixture(scope="module")
def errands():
    return Errands(places=1, seconds=60, megabytes=200)


def test_work_runs_in_one_other_process_which_outlives_errors_and_the_thread_that_started_it(errands):
    def refuse():
        raise FileError("Not this file.")

    with ThreadPoolExecutor() as threads:
        first = threads.submit(errands.run, os.getpid).result()
    with pytest.raises(FileError, match="Not this file"):
        errands.run(refuse)
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        errands.run(lambda: 1 / 0)
    assert os.getpid() != first == errands.run(os.getpid)


@pytest.mark.parametrize(
    ("work", "seconds", "message"),
    [
        (functools.partial(re.match, "(a+)+b", "a" * 60), 0.2, "0.2 seconds"),
        (lambda: (b"x" * 300_000_000, time.sleep(30)), 60, "200 MB"),
        (functools.partial(os._exit, 1), 60, "without an answer"),
    ],
    ids=["time", "memory", "crash"],
)
def test_work_past_a_cap_is_ended_and_the_next_is_served(errands, work, seconds, message, monkeypatch):
    before = errands.run(os.getpid)
    with monkeypatch.context() as patch, pytest.raises(OverLimitError, match=message):
        patch.setattr(errands, "seconds", seconds)
        errands.run(work)
    assert not psutil.pid_exists(before) and errands.run(lambda: 7) == 7


def test_a_process_that_ended_while_idle_is_replaced(errands):
    psutil.Process(before := errands.run(os.getpid)).kill()
    assert errands.run(os.getpid) != before


def test_a_few_wait_their_turn_and_the_rest_are_refused_at_once(errands, tmp_path):
    def wait():
        while not (tmp_path / "go").exists():
            time.sleep(0.01)

    def ask(_):
        try:
            return errands.run(wait)
        except BusyError:
            (tmp_path / "go").touch()
            return "busy"

    with ThreadPoolExecutor(6) as threads:
        assert sorted(threads.map(ask, range(6)), key=bool) == [None] * 5 + ["busy"]
