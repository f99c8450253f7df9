"""The three allocations: nobody reacts, people protect themselves, and a planner decides."""

from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.notices import notice
from covidmodels.models.time_use.economics.calibration import charge_that_cuts
from covidmodels.models.time_use.economics.epidemic import Pair, total_infected
from covidmodels.models.time_use.economics.facts import CAPACITY_MARGIN
from covidmodels.models.time_use.economics.newton import Linearised, linearise, measure_gap, sweep
from covidmodels.models.time_use.economics.path import (
    Course,
    Path,
    Policy,
    Problem,
    Reflex,
    Step,
    simulate,
    simulate_reflex,
)

_TOLERANCE = 1e-5
_STEP_LENGTHS = (1.0, 0.5, 0.25, 0.1)
_MOST_DAMPING = 1e6
_WELFARE_NOISE = 1e-7
_WELFARE_TIE = 1e-3
_PROTECTIVE_TARGET = 0.83
"""The first guess at protecting the hospitals aims at this share of their threshold."""


class Plan(NamedTuple):
    """A path that can really happen, even if it is not yet the allocation that was sought."""

    path: Path
    welfare: float
    converged: bool

    def peak(self) -> float:
        return float(self.path.of("infected").sum(axis=0).max())

    def within_capacity(self, problem: Problem) -> bool:
        return self.peak() <= CAPACITY_MARGIN * problem.disease.threshold

    def beats(self, other: "Plan") -> bool:
        return self.welfare > other.welfare + _WELFARE_TIE


class _Accepted(NamedTuple):
    course: Course
    gap: float
    length: float
    outputs: Floats


def refine(problem: Problem, course: Course, iterations: int, *, damping: float = 1.0, caution: float = 1.0) -> Plan:
    """Close the gap by damped Newton steps. A planner's never lower welfare; the market's never double the gap."""
    days = problem.charges.size
    linear, step = Linearised.blank(days), Step.blank(days)
    gap = measure_gap(problem, caution, course.path, linear.outputs)

    def is_closed() -> bool:
        return bool(gap < _TOLERANCE * max(1.0, np.abs(course.path.pressure).max()))

    def search() -> _Accepted | None:
        if not sweep(problem.planned, course.path, linear, damping, step):
            return None
        for length in _STEP_LENGTHS:
            trial = simulate(problem, Policy(Reflex(), course.path, step, length))
            if trial is None or (problem.planned and trial.welfare < course.welfare - _WELFARE_NOISE):
                continue
            outputs = np.empty_like(linear.outputs)
            trial_gap = measure_gap(problem, caution, trial.path, outputs)
            if problem.planned or trial_gap < 2 * gap:
                return _Accepted(trial, trial_gap, length, outputs)
        return None

    for _ in range(iterations):
        if is_closed():
            break
        linearise(problem, caution, course.path, linear)
        while (found := search()) is None:
            damping = max(4 * damping, 0.01)
            if damping > _MOST_DAMPING:
                return Plan(*course, converged=False)
        course, gap, length, outputs = found
        linear = linear._replace(outputs=outputs)
        if length == 1:
            damping /= 4
    return Plan(*course, converged=is_closed())


def _own_cost(problem: Problem) -> Pair:
    """Roughly what an infection costs the person infected: the chance of dying times the value of the life."""
    disease = problem.disease
    young, old = (
        value.alive * death / (death + disease.recovery)
        for value, death in zip(problem.final_values, disease.death, strict=True)
    )
    return young, old


def myopic(problem: Problem) -> Plan:
    course = simulate_reflex(problem, Reflex())
    if course is None:
        raise ConvergenceError(notice("time_use.no_prices"))
    return Plan(*course, converged=True)


def market(problem: Problem) -> Plan:
    if first := simulate_reflex(problem, Reflex(_own_cost(problem))):
        plan = refine(problem, first, 10)
        if plan.converged:
            return plan
    return market_by_stages(problem)


def market_by_stages(problem: Problem) -> Plan:
    """Start where nobody reacts, and let people heed more and more of their risk."""
    plan, caution, stride = myopic(problem), 0.0, 1 / 8
    for _ in range(60):
        wanted = min(1.0, caution + stride)
        stage = refine(problem, Course(plan.path, plan.welfare), 7, damping=0.0, caution=wanted)
        if not stage.converged:
            stride /= 4
        elif wanted == 1:
            return stage
        else:
            plan, caution, stride = stage, wanted, 2 * stride
    return refine(problem, Course(plan.path, plan.welfare), 60)


def candidate_plans(problem: Problem, r0: float) -> tuple[Plan, ...]:
    """Welfare has several peaks, so climb from three: a fast wave, protecting the hospitals, and suppression."""
    own_cost = _own_cost(problem)
    brake = charge_that_cuts(1 - 1 / r0) / problem.disease.transmission
    reflexes = (
        Reflex(own_cost),
        Reflex(own_cost, brake, _PROTECTIVE_TARGET * problem.disease.threshold),
        Reflex(own_cost, brake, total_infected(problem.start)),
    )
    starts = [course for reflex in reflexes if (course := simulate_reflex(problem, reflex))]
    if not starts:
        raise ConvergenceError(notice("time_use.no_plan"))
    return tuple(refine(problem, start, 60) for start in starts)


def best_plan(plans: tuple[Plan, ...]) -> Plan:
    """The highest welfare, converged or not. A converged plan wins a tie."""
    return max(plans, key=lambda plan: plan.welfare + _WELFARE_TIE * plan.converged)


def best_within_capacity(problem: Problem, plans: tuple[Plan, ...]) -> Plan | None:
    allowed = tuple(plan for plan in plans if plan.converged and plan.within_capacity(problem))
    return best_plan(allowed) if allowed else None
