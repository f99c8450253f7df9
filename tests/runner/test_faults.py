"""Workers that die or hang, and parents that do."""

import contextlib
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from covidmodels.core.errors import CovidModelsError
from covidmodels.runner import Config
from covidmodels.runner.interface import SolveTimeoutError, UnavailableError
from covidmodels.runner.process import SolverProcess
from tests.cluster import ROOT
from tests.runner.fake import Fake, FakeCatalogue
from tests.waiting import is_running, wait_until

CONFIG = Config(workers=2)
pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")


def hold_both_workers(runner, diary, threads, many):
    diary.shut("hold")
    before = len(diary.solved())
    future = threads.submit(list, runner.summaries("front", many, keep=False))
    wait_until(lambda: len(diary.solved()) == before + 2)
    return future, [process for _, process in diary.lines("solve")[-2:]]


def test_a_short_call_is_spread_over_the_workers_and_survives_a_kill(shared):
    runner, diary = shared
    list(runner.summaries("front", (Fake(x=x) for x in range(300)), keep=False))  # now it knows that solves are quick
    with ThreadPoolExecutor() as threads:
        future, (killed, spared) = hold_both_workers(runner, diary, threads, [Fake(x=x, act="hold") for x in range(16)])
        os.kill(spared, signal.SIGINT)
        os.kill(killed, signal.SIGKILL)
        diary.open("hold")
        assert [outcome["double"] for outcome in future.result()] == list(range(0, 32, 2))
        assert len(diary.solved()) == 300 + 16 + 1

        _, now = hold_both_workers(runner, diary, threads, [Fake(act="hold")] * 2)
        diary.open("hold")
    assert spared in now and killed not in now
    assert runner.health().workers == 2


def test_a_setting_that_keeps_killing_workers_fails_alone(shared):
    runner, diary = shared
    before, crash, after = runner.summaries("front", [Fake(x=1), Fake(x=2, act="crash"), Fake(x=3)])
    assert (before["double"], after["double"]) == (2, 6)
    assert isinstance(crash, CovidModelsError) and "crashed 3 times" in str(crash)
    assert diary.solved().count(2) == 3


def test_the_time_limit_stops_a_solve_and_an_idle_death_is_mended_too(start, diary):
    def doubled_in_time(x):
        with contextlib.suppress(SolveTimeoutError):  # a busy machine can hold up even the quickest solve
            return runner.solve("front", [Fake(x=x)])[0]["double"]

    diary.precompile("front")
    runner = start(solve_seconds=0.5)
    with pytest.raises(SolveTimeoutError, match=r"time limit of 0\.5 seconds"):
        runner.solve("front", [Fake(seconds=100)])
    assert not any(is_running(process) for _, process in diary.lines("solve"))
    assert wait_until(lambda: doubled_in_time(1)) == 2
    _, idle = diary.lines("solve")[-1]

    os.kill(idle, signal.SIGKILL)
    wait_until(lambda: not is_running(idle))
    assert wait_until(lambda: doubled_in_time(2)) == 4


def test_ctrl_c_cannot_reach_a_worker_that_is_still_starting(diary):
    with contextlib.closing(SolverProcess(FakeCatalogue(), diary.folder)) as process:
        os.kill(process.id, signal.SIGINT)
        assert process.warm("front", may_compile=True).status == "ready"


class StillbornCatalogue(FakeCatalogue):
    def __reduce__(self):
        return os._exit, (1,)


def test_a_pool_that_cannot_start_says_so(start, diary):
    diary.precompile("front")
    runner = start(catalogue=StillbornCatalogue())
    with pytest.raises(UnavailableError, match="No solver process could be started"):
        runner.solve("front", [Fake()])
    assert (runner.health().healthy, runner.health().workers) == (False, 0)


def test_closing_ends_a_solve_and_a_compile_and_releases_those_who_wait(start, diary):
    diary.precompile("front")
    diary.shut("second")
    runner = start()
    with ThreadPoolExecutor() as threads:
        waiting = [threads.submit(runner.solve, name, [Fake(seconds=100)]) for name in ("front", "second")]
        wait_until(lambda: diary.lines("solve") and diary.lines("compile"))
        runner.close()
        assert [type(future.exception()) for future in waiting] == [UnavailableError] * 2
    assert not any(is_running(process) for _, process in diary.lines("solve") + diary.lines("compile"))
    assert not runner.health().healthy


# It has no `if __name__ == "__main__"`, so it also shows that workers do not run the main script again.
PARENT = """
from covidmodels.runner import Config
from covidmodels.runner.local import open_local
from tests.runner.fake import Fake, FakeCatalogue

open_local(Config(workers=1), FakeCatalogue(), ["front", "second"]).solve("front", [Fake(seconds=100)])
"""


@pytest.mark.parametrize("name", ["SIGTERM", "SIGKILL"])
def test_no_process_outlives_the_parent(diary, name):
    diary.precompile("front")
    diary.shut("second")
    (script := diary.folder / "parent.py").write_text(PARENT)
    parent = subprocess.Popen(
        [sys.executable, script], env={**os.environ, "PYTHONPATH": str(ROOT)}, start_new_session=True
    )
    try:
        wait_until(lambda: diary.lines("solve") and diary.lines("compile"))
        family = [child.pid for child in psutil.Process(parent.pid).children(recursive=True)]
        assert len(family) >= 2
        parent.send_signal(getattr(signal, name))
        wait_until(lambda: not any(map(is_running, family)))
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(parent.pid, signal.SIGKILL)
        parent.wait()
