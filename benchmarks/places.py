"""The front model beside its previous release, and what another country or virus costs.

Times are processor time for whole results. The things compared take turns, so that a busy spell falls on all alike.
"""

import contextlib
import itertools
import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from numba.core import event

from benchmarks.release import PEER, environment_of, previous_release
from benchmarks.rows import Row
from benchmarks.solves import one_worker, worker_mb
from covidmodels.models.income_wealth import solver
from covidmodels.models.income_wealth.economics.facts import US_POLICY
from covidmodels.models.income_wealth.places import COUNTRIES, VIRUSES
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

Given = Mapping[str, float | str]

_TURNS = 41
_TIME_EACH_LINE = """
import json, sys, time
from covidmodels.models.income_wealth import solver
solver.warm_up()
for line in sys.stdin:
    settings = solver.IncomeWealthSettings.parse(json.loads(line))
    start = time.process_time()
    solver.solve(settings)
    print(1e3 * (time.process_time() - start), flush=True)
"""
# A value of life that is new in its seventh digit makes the solver forget its no-policy run.
_BESIDE_THE_RELEASE: dict[str, Callable[[int], Given]] = {
    "Default solve": lambda turn: {"vsl": 7.4 + 1e-6 * (turn + 1)},
    "Default solve, its no-policy run remembered": lambda _turn: {},
}


@contextlib.contextmanager
def _stopwatch(folder: Path, environment: Mapping[str, str] | None) -> Iterator[Callable[[Given], float]]:
    """Milliseconds for a solve, in a process that runs the checkout in `folder`."""
    command, pipe = [sys.executable, "-c", _TIME_EACH_LINE], subprocess.PIPE
    with subprocess.Popen(command, cwd=folder, env=environment, stdin=pipe, stdout=pipe, text=True) as child:

        def milliseconds(given: Given) -> float:
            assert child.stdin
            assert child.stdout
            print(json.dumps(given), file=child.stdin, flush=True)
            return float(child.stdout.readline())

        yield milliseconds


def _release_rows() -> Iterator[Row]:
    release = previous_release()
    with _stopwatch(Path(__file__).parents[1], None) as ours, _stopwatch(release, environment_of(release)) as theirs:
        for what, at in _BESIDE_THE_RELEASE.items():
            turns = [(ours(at(turn)), theirs(at(turn))) for turn in range(_TURNS)]
            now, before = map(statistics.median, zip(*turns, strict=True))
            yield Row(what, now, "ms", PEER, before, "at most 1.1 times")


def _milliseconds(given: Given) -> float:
    settings, start = IncomeWealthSettings.parse(given), time.process_time()
    solver.solve(settings)
    return 1e3 * (time.process_time() - start)


def _change_rows() -> Iterator[Row]:
    """Each turn goes to a country not yet seen, with or without US policy, changes the virus, and moves a slider."""
    countries, viruses = list(COUNTRIES)[1:], itertools.cycle(list(VIRUSES)[1:])
    for policy, name, sample in (({}, "no policy", countries[0::4]), (US_POLICY, "US policy", countries[2::4])):
        turns = []
        for country, virus in zip(sample, viruses, strict=False):
            there = {**policy, "country": country}
            steps = (there, there | {"virus": virus}, there | {"lockdown": 40, "subsidy": 700})
            turns.append([_milliseconds(step) for step in steps])
        *changes, slider = map(statistics.median, zip(*turns, strict=True))
        for what, taken in zip(("country", "virus"), changes, strict=True):
            yield Row(f"Solve after a change of {what}, {name}", taken, "ms", "a slider move", slider)


def _convergence_row() -> Row:
    pairs = [{"country": country, "virus": virus} for country in COUNTRIES for virus in VIRUSES]
    converged = sum(
        solver.summarise(IncomeWealthSettings.parse(pair), ("converged",))["converged"] is True for pair in pairs
    )
    return Row("Countries with viruses that converge with no policy", converged, "", "all pairs", len(pairs), "all")


def _memory_row() -> Row:
    with one_worker() as runner:
        runner.solve("income_wealth", [IncomeWealthSettings()])
        at_first = worker_mb()
        runner.solve(
            "income_wealth", [IncomeWealthSettings.parse({**US_POLICY, "country": each}) for each in COUNTRIES]
        )
        return Row("A worker that has visited every country", worker_mb(), "MB", "its first solve", at_first, "400 MB")


def measure() -> Iterator[Row]:
    solver.warm_up()
    solver.prepare()
    yield from _release_rows()
    with event.install_recorder("numba:compile") as compiles:
        yield from _change_rows()
        yield _convergence_row()
    yield Row("Kernels compiled for all of those", len(compiles.buffer) // 2, "", target="none")
    yield _memory_row()
