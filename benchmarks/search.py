"""The policy search against solving the whole grid, and how soon it draws a frontier."""

import os
import tempfile
import time
from collections.abc import Iterable, Iterator
from typing import Any
from unittest import mock

from benchmarks.rows import Row
from covidmodels.analysis.search import applies, check_arguments, search
from covidmodels.analysis.search.grid import Grid
from covidmodels.analysis.search.request import GOALS, allowed_levers, get_goal, get_plan, starting_point
from covidmodels.analysis.search.trials import Aim, Trial, Trials
from covidmodels.core.settings import Settings
from covidmodels.core.study import LIFE_SETTING
from covidmodels.models import MODEL_IDS, get_model
from covidmodels.runner import open_runner
from covidmodels.runner.interface import Json, Outcome, Runner

WORKERS = 2


class _Counted:
    """Runs a job on the pool from this thread, counting the solves that it asks for."""

    def __init__(self, runner: Runner) -> None:
        self._runner = runner
        self.solves = 0

    def summaries(self, model_id: str, many: Iterable[Settings], **options: Any) -> Iterator[Outcome]:
        for outcome in self._runner.summaries(model_id, many, **options):
            self.solves += 1
            yield outcome

    def report(self, done: int, total: int, stage: str, partial: Json | None = None) -> None:
        pass


def _arguments(model_id: str, goal: str) -> Json:
    return check_arguments({"model": model_id, "goal": goal, "vary_life_value": False})


def _times(runner: Runner, model_id: str) -> list[Row]:
    """As a visitor sees them: from starting the job to the first poll that holds a frontier, and to the last."""
    start, first = time.perf_counter(), None
    state = runner.start_job(search, _arguments(model_id, "welfare"), visitor="benchmark")
    while not state.finished:
        time.sleep(0.02)
        state = runner.job_state(state.id) or state
        if first is None and state.result:
            first = time.perf_counter() - start
    if state.state != "done" or first is None:
        raise RuntimeError(f"The search of {model_id} did not finish afresh: {state.error}")
    return [
        Row(f"Search of `{model_id}`: first frontier", first, "s", target="5 s"),
        Row(f"Search of `{model_id}`: final frontier", time.perf_counter() - start, "s", target="30 s", published=True),
    ]


def _against_full_grid(runner: Runner, model_id: str) -> Iterator[Row]:
    defaults = _arguments(model_id, "welfare")
    grid = Grid(allowed_levers(defaults), starting_point(defaults))
    everything = Trials(runner, model_id, grid.start)
    for _ in everything.solve([grid.settings(policy) for policy in range(len(grid))]):
        pass
    for goal in GOALS:
        arguments, counted = _arguments(model_id, goal), _Counted(runner)
        aim, measure = Aim.of(arguments, goal), get_goal(get_plan(model_id), goal).measure
        best = search(counted, arguments)["best"][goal]
        ours = aim.score(Trial(*(best[field] for field in Trial._fields)))
        theirs = max(aim.score(trial) for trial in everything.solved.values() if trial and not aim.breach(trial))
        sign = -1 if goal == "lives" else 1
        what = f"Search of `{model_id}` for {goal}"
        yield Row(
            f"{what}: best value, {theirs - ours:.3f} short",
            sign * ours,
            measure.unit,
            "full grid",
            sign * theirs,
            "within 0.05",
        )
        yield Row(f"{what}: solves", counted.solves, "solves", "full grid", len(grid), "at most a tenth")


def measure() -> list[Row]:
    rows: list[Row] = []
    with (
        tempfile.TemporaryDirectory() as fresh,
        mock.patch.dict(os.environ, COVIDMODELS_CACHE=fresh, COVIDMODELS_REDIS=""),
        open_runner(workers=WORKERS) as runner,
    ):
        for model_id in filter(applies, MODEL_IDS):
            # Compile, and load every worker, under assumptions that the search will not meet.
            settings = get_model(model_id).settings
            runner.solve(model_id, [settings.parse({LIFE_SETTING: 3 + place / 10}) for place in range(4 * WORKERS)])
            rows += _times(runner, model_id)
            rows += _against_full_grid(runner, model_id)
    return rows
