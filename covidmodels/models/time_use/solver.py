"""From settings to a result."""

from functools import lru_cache

from covidmodels.core.notices import notice
from covidmodels.core.result import Result, Summary
from covidmodels.models.time_use.economics import equilibrium
from covidmodels.models.time_use.economics.calibration import problem_of
from covidmodels.models.time_use.economics.equilibrium import Plan
from covidmodels.models.time_use.economics.facts import NO_CURE_DAY
from covidmodels.models.time_use.economics.frontier import frontier
from covidmodels.models.time_use.economics.outcomes import Outcome, calibration_summary
from covidmodels.models.time_use.economics.path import Problem
from covidmodels.models.time_use.settings import TimeUseSettings

_OF_BEST_PLAN = ("welfare_loss", "deaths_per_100k", "peak_infected", "output_loss_year1", "output_loss_two_years")
_NO_BEARING_ON_PLANS = ("planner_goal", "lockdown", "lockdown_start", "lockdown_length")
_STILL_RUNNING = 1e-3
"""The share infected above which an epidemic is not over, even if it is shrinking."""


def solve(settings: TimeUseSettings) -> Result:
    warnings = []
    best = None
    if settings.allocation == "planner":
        defaults = {name: settings.control(name).default for name in _NO_BEARING_ON_PLANS}
        problem, plans = _candidate_plans(settings.replace(**defaults))
        plan = best = equilibrium.best_plan(plans)
        if settings.planner_goal == "within_capacity":
            if protective := equilibrium.best_within_capacity(problem, plans):
                plan = protective
            elif not best.within_capacity(problem):
                warnings.append(notice("time_use.none_within_capacity"))
    else:
        problem = problem_of(settings)
        plan = equilibrium.market(problem) if settings.allocation == "market" else equilibrium.myopic(problem)

    outcome = Outcome(settings, problem, plan)
    trade_off = frontier(problem.economy, problem.disease)
    summary = {
        **outcome.summary(),
        **_against_best(settings, problem, plan, best),
        "transmission_rate": problem.disease.transmission,
        "static_new_infections": float(trade_off["frontier_new_infections"].values[0, 0]),
        **calibration_summary(problem.economy),
    }
    warnings += _doubts(settings, plan)
    return Result("time_use", settings.values(), summary, {**outcome.series(), **trade_off}, tuple(warnings))


def warm_up() -> None:
    """The allocations share their kernels, and the market uses them all."""
    solve(TimeUseSettings())


@lru_cache(maxsize=16)
def _candidate_plans(settings: TimeUseSettings) -> tuple[Problem, tuple[Plan, ...]]:
    problem = problem_of(settings)
    return problem, equilibrium.candidate_plans(problem, settings.r0)


def _against_best(settings: TimeUseSettings, problem: Problem, plan: Plan, best: Plan | None) -> Summary:
    if best is None:
        return dict.fromkeys(["better_plan_found", *(f"best_{name}" for name in _OF_BEST_PLAN)])
    summary = Outcome(settings, problem, best).summary()
    return {"better_plan_found": best.beats(plan), **{f"best_{name}": summary[name] for name in _OF_BEST_PLAN}}


def _doubts(settings: TimeUseSettings, plan: Plan) -> list[str]:
    doubts = []
    if not plan.converged:
        doubts.append(notice("time_use.not_converged", planned=settings.allocation == "planner"))
    *_, day_before, last = plan.path.of("infected").sum(axis=0)
    if settings.cure_day == NO_CURE_DAY and (last > _STILL_RUNNING or last > day_before):
        doubts.append(notice("time_use.still_running", day=NO_CURE_DAY))
    return doubts
