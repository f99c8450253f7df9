"""Solving policies, and judging them against a goal and the limits."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from covidmodels.analysis.search.request import get_plan, must_be_fair, without_policy
from covidmodels.analysis.study import answers, compact, get_study, needs_of
from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.json import Json
from covidmodels.core.sentences import say
from covidmodels.core.settings import Settings
from covidmodels.core.study import Metrics
from covidmodels.runner.interface import Batches


class Trial(NamedTuple):
    """What a policy achieves. Each field is a number, or an array of them for many policies at once."""

    welfare: Any
    output: Any
    deaths: Any
    cost: Any
    unfairness: Any
    """Zero when nobody is worse off."""


class Aim(NamedTuple):
    """A goal and the limits that go with it. Its methods take a Trial of numbers or of arrays."""

    goal: str
    fair: bool
    max_cost: float
    max_output_loss: float
    max_deaths: float

    @classmethod
    def of(cls, arguments: Json, goal: str) -> "Aim":
        caps = (arguments[name] for name in ("max_cost", "max_output_loss", "max_deaths"))
        return cls(goal, must_be_fair(arguments, goal), *(math.inf if cap is None else cap for cap in caps))

    def for_frontier(self) -> "Aim":
        """Without the caps on deaths and output, which a frontier's axes already show."""
        return self._replace(max_output_loss=math.inf, max_deaths=math.inf)

    def score(self, trial: Trial) -> Any:
        """Higher is better."""
        return {"welfare": trial.welfare, "output": trial.output, "lives": -trial.deaths}[self.goal]

    def breach(self, trial: Trial) -> Floats:
        """Zero within the limits. Beyond them it grows with the share by which each is broken."""
        capped = (
            (trial.cost, self.max_cost),
            (100 - trial.output, self.max_output_loss),
            (trial.deaths, self.max_deaths),
        )
        over = sum(np.maximum(value - cap, 0) / max(cap, 1) for value, cap in capped)
        return np.asarray(over + self.fair * np.maximum(trial.unfairness, 0))


class Trials:
    """Solves each scenario once. All must share the assumptions of the first, as they share its baseline."""

    def __init__(self, batches: Batches, model_id: str, scenario: Settings) -> None:
        self._batches, self._model_id = batches, model_id
        self._plan = plan = get_plan(model_id)
        self._doubts = get_study(model_id).doubts
        self._measures = (plan.welfare.measure, plan.output.measure, plan.deaths.measure, plan.cost)
        self._only = needs_of(filter(None, (*self._measures, plan.output_on_page)), *plan.fairness.needs, *self._doubts)
        self.solved: dict[Settings, Trial | None] = {}
        """None where the model had no answer."""
        self.extras: dict[Settings, Json] = {}
        """What a point reports beside its trial, and the search does not go by."""
        self.no_policy = without_policy(plan, scenario)
        [baseline] = answers(batches, model_id, [self.no_policy], self._only)
        if baseline is None:
            raise ConvergenceError(
                say("The model has no answer without policy under these assumptions, so none to beat.")
            )
        self._baseline = baseline
        self._record(self.no_policy, baseline)

    def solve(self, many: Sequence[Settings]) -> Iterator[None]:
        """Yields after each new solve, so that the caller can report progress."""
        fresh = [settings for settings in dict.fromkeys(many) if settings not in self.solved]
        for settings, metrics in zip(fresh, answers(self._batches, self._model_id, fresh, self._only), strict=True):
            self._record(settings, metrics)
            yield

    def _record(self, settings: Settings, metrics: Metrics | None) -> None:
        if metrics is None:
            self.solved[settings] = None
            return
        values = [measure.of(metrics) for measure in self._measures]
        values.append(self._plan.fairness.shortfall(metrics, self._baseline))
        self.solved[settings] = Trial(*map(compact, values))
        extras = self.extras[settings] = {}
        if self._plan.output_on_page:
            extras["output_on_page"] = compact(self._plan.output_on_page.of(metrics))
        if doubts := [clause for name, clause in self._doubts.items() if metrics[name]]:
            extras["doubts"] = doubts
