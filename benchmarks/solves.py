"""Fresh solves on one core, and what a worker holds in memory.

Each case draws settings that have not been solved before, and times whole results: every metric, group and series.
"""

import contextlib
import os
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple
from unittest import mock

import numpy as np
import psutil

from benchmarks.rows import Row
from covidmodels.core.settings import Settings
from covidmodels.models import FRONT_MODEL, MODEL_IDS, get_model, get_solver
from covidmodels.runner import open_runner
from covidmodels.runner.engine import Engine
from tests.serving import cache_with_compiled_code

_DRAWS = 41


class _Case(NamedTuple):
    what: str
    model: str
    varied: tuple[str, ...]
    """Drawn evenly over their whole ranges."""
    target: str
    fixed: Mapping[str, str] = {}


_DISEASE = ("r0", "vsl", "cure_day", "days_infectious", "icu_beds_per_100k")
_CASES = (
    _Case("lockdown and subsidy moved", "income_wealth", ("lockdown", "lockdown_weeks", "subsidy"), "50 ms"),
    _Case("testing moved too", "income_wealth", ("lockdown", "lockdown_weeks", "subsidy", "testing"), "50 ms"),
    _Case("value of life moved too (two paths)", "income_wealth", ("lockdown", "subsidy", "testing", "vsl"), "150 ms"),
    _Case("with its reference run", "age_testing", ("lockdown", "testing", "quarantine", "r0", "vsl"), "20 ms"),
    _Case("market", "time_use", _DISEASE, "60 ms"),
    _Case("planner", "time_use", _DISEASE, "400 ms", {"allocation": "planner"}),
    _Case("all incomes", "beliefs", ("lockdown", "believed_fatality_old", "learning_speed_young", "income"), "15 ms"),
    _Case("with its curves", "endemic", ("r0", "vsl", "immunity_weeks", "vaccination_rate"), "10 ms"),
)


def _draws(case: _Case) -> list[Settings]:
    kind, random = get_model(case.model).settings, np.random.default_rng(2020)

    def draw(name: str) -> float:
        control = kind.control(name)
        return round(random.uniform(control.low, control.high), 0 if control.kind == "whole" else 4)

    return [kind.parse({name: draw(name) for name in case.varied} | dict(case.fixed)) for _ in range(_DRAWS)]


def _median_ms(solve: Callable[[Settings], object], many: Sequence[Settings]) -> float:
    def timed(settings: Settings) -> float:
        start = time.perf_counter()
        solve(settings)
        return 1000 * (time.perf_counter() - start)

    return statistics.median(map(timed, many))


def _case_rows(case: _Case, pool: Callable[[str, list[Settings]], object]) -> Row:
    solver, many = get_solver(case.model), _draws(case)
    solver.warm_up()
    direct = _median_ms(solver.solve, many)
    pooled = _median_ms(lambda settings: pool(case.model, [settings]), many)
    first = case == next(each for each in _CASES if each.model == case.model)
    return Row(f"Solve `{case.model}`, {case.what}", direct, "ms", "through the pool", pooled, case.target, first)


def worker_mb() -> float:
    return float(max(child.memory_info().rss for child in psutil.Process().children())) / 1e6


@contextlib.contextmanager
def one_worker() -> Iterator[Engine]:
    """A pool that has solved nothing, but need not compile."""
    with (
        tempfile.TemporaryDirectory() as folder,
        mock.patch.dict(os.environ, COVIDMODELS_CACHE=str(cache_with_compiled_code(folder))),
        open_runner(workers=1) as runner,
    ):
        yield runner


def measure() -> list[Row]:
    for model_id in MODEL_IDS:
        get_solver(model_id).warm_up()
    rows, front_only = [], 0.0
    with one_worker() as runner:
        for case in _CASES:
            rows.append(_case_rows(case, runner.solve))
            front_only = worker_mb() if case.model == FRONT_MODEL else front_only
        rows.append(
            Row("A worker with all five models", worker_mb(), "MB", "front model only", front_only, "600; 400 MB", True)
        )
    return rows
