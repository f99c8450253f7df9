"""Spending during the epidemic: equation 7 solved backwards from normal times, then followed forwards."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from covidmodels.core.arrays import Floats
from covidmodels.models.beliefs.economics.calibration import (
    AGEING,
    INFECTED,
    INFECTION_ENDS,
    INTEREST,
    OLD,
    OTHER_DEATH,
    RECOVERED,
    SAME_AGE,
    SUSCEPTIBLE,
)
from covidmodels.models.beliefs.economics.facts import NEWS_WEEK, WEEKS
from covidmodels.models.beliefs.economics.preferences import QUICK_MATHS, best_value, wanted_spending
from covidmodels.models.beliefs.economics.wealth_grid import NODES, Grid, fit, level_and_slope
from covidmodels.numerics.jit import kernel

_NEWS = NEWS_WEEK - 1  # weeks are counted from zero here
_PLAN_TOLERANCE = 5e-3
"""Loose, because a choice at a node counts only through its value, whose error is of second order."""
_CHOICE_TOLERANCE = 1e-8
_UNDAMPED_TRIES, _MOST_TRIES = 10, 200
_LONGEST_INFECTION = 24
"""Weeks. One infection in 17 million lasts longer, so it hardly matters at which belief the rest of it is valued."""

_AT_NODES = ("inverse_value", "spending", "gloom_at_nodes", "per_euro_at_nodes")
_PLAN = np.dtype([(name, np.float64, NODES) for name in (*_AT_NODES, "gloom", "per_euro")], align=True)
"""One week for one age and health. Equation 8 is linear in spending, so next week's gloom is `gloom` plus `per_euro`
times spending, where both are polynomials in what is saved."""
Plan = Any
Plans = NDArray[Any]


class Outlook(NamedTuple):
    """What people foresee from `first_week` (counted from zero) until the next surprise. Arrays run over weeks."""

    first_week: int
    weeks_foreseen: int
    """After these they expect normal times."""
    enjoyment: Floats
    risk_per_euro: Floats
    other_risk: Floats


class Chances(NamedTuple):
    """Of moving on to the next health state this week, and of dying of the virus."""

    moves: float
    moves_per_euro: float
    dies: float


class Choices(NamedTuple):
    spending: Floats
    """By age, health and week."""
    value_at_news: Floats
    """By age, for the susceptible."""
    settled: bool


def choose_spending(
    grid: Grid, outlooks: Sequence[Outlook], believed_fatality: Floats, normal_wealth: Floats, normal_spending: Floats
) -> Choices:
    """Follow six people, one of each age and health, who stay that way. Until the news they keep the normal path."""
    plans = np.zeros((WEEKS + 1, 3, 2), _PLAN)
    plans["inverse_value"], plans["spending"] = 1 / grid.normal_value, grid.normal_spending
    enjoyment = np.ones(WEEKS)
    planned = True
    for outlook in outlooks:  # each overwrites the weeks that the one before it foresaw wrongly
        planned &= _plan(grid, outlook, believed_fatality, plans)
        enjoyment[outlook.first_week :] = outlook.enjoyment[outlook.first_week :]
    spending, value, chosen = _follow(grid, plans, enjoyment, normal_wealth, normal_spending)
    return Choices(spending, value, planned and chosen)


@kernel(fastmath=QUICK_MATHS)
def _plan(grid: Grid, outlook: Outlook, believed_fatality: Floats, plans: Plans) -> bool:
    """Fill in `plans`, which are by week, health and age. They start out as those of normal times."""
    settled = True

    def step_back(health: int, kept_in: int, after: int, week: int, age: int, chances: Chances) -> bool:
        plan, moved = plans[kept_in, health, age], min(health + 1, RECOVERED)
        staying = plans[after, health, age], plans[after, health, OLD]
        _expect(
            plan,
            staying,
            (plans[week + 1, moved, age], plans[week + 1, moved, OLD]),
            chances,
            age,
            grid,
            health == SUSCEPTIBLE,
        )
        return _choose_at_nodes(plan, staying[0], outlook.enjoyment[week], grid, health == SUSCEPTIBLE)

    for week in range(min(outlook.weeks_foreseen, WEEKS - 1), outlook.first_week - 1, -1):
        for age in range(2):
            settled &= step_back(RECOVERED, week, week + 1, week, age, Chances(0.0, 0.0, 0.0))

        # The infected expect this week's belief to last, so each week needs a backward pass of its own. It is worked
        # in place, and the young go first, since they need the old's value of the week after.
        after = min(week + _LONGEST_INFECTION, WEEKS)
        for later in range(after - 1, week - 1, -1):
            for age in range(2):
                dies = INFECTION_ENDS * believed_fatality[age, week]
                settled &= step_back(INFECTED, week, after, later, age, Chances(INFECTION_ENDS - dies, 0.0, dies))
            after = week

        # The susceptible foresee their own learning: they value an infection at next week's belief.
        risk = Chances(outlook.other_risk[week], outlook.risk_per_euro[week], 0.0)
        for age in range(2):
            settled &= step_back(SUSCEPTIBLE, week, week + 1, week, age, risk)
    return settled


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def _expect(
    plan: Plan,
    staying: tuple[Plan, Plan],
    moved: tuple[Plan, Plan],
    chances: Chances,
    age: int,
    grid: Grid,
    at_risk: bool,
) -> None:
    """Equation 8. `staying` and `moved` are next week in the same and the next health state, at this age and old."""
    for node in range(NODES):
        if_staying = SAME_AGE[age] * staying[0].inverse_value[node] + AGEING[age] * staying[1].inverse_value[node]
        if_moved = SAME_AGE[age] * moved[0].inverse_value[node] + AGEING[age] * moved[1].inverse_value[node]
        plan.gloom_at_nodes[node] = (
            (1 - chances.moves - chances.dies) * if_staying
            + chances.moves * if_moved
            + (OTHER_DEATH[age] + chances.dies * (1 - OTHER_DEATH[age])) * grid.inverse_bequest[node]
        )
        plan.per_euro_at_nodes[node] = chances.moves_per_euro * (if_moved - if_staying)
    fit(plan.gloom_at_nodes, plan.gloom)
    if at_risk:
        fit(plan.per_euro_at_nodes, plan.per_euro)


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def _choose_at_nodes(plan: Plan, after: Plan, enjoyment: float, grid: Grid, at_risk: bool) -> bool:
    settled = True
    for node in range(NODES):
        spending, value = _choose(
            plan, grid, grid.cash[node], enjoyment, after.spending[node], _PLAN_TOLERANCE, at_risk
        )
        plan.spending[node], plan.inverse_value[node] = spending, 1 / value
        settled &= not np.isnan(value)
    return settled


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def _choose(
    plan: Plan, grid: Grid, cash: float, enjoyment: float, spending: float, tolerance: float, at_risk: bool
) -> tuple[float, float]:
    """Iterate equation 10 from a guess at `spending`. Returns the choice and its value, or NaNs.

    `at_risk` may be false where `per_euro` is zero, which saves time.
    """
    for attempt in range(_MOST_TRIES):
        fixed, fixed_slope = level_and_slope(plan.gloom, grid, cash - spending)
        per_euro, per_euro_slope = level_and_slope(plan.per_euro, grid, cash - spending) if at_risk else (0.0, 0.0)
        gloom = fixed + per_euro * spending
        gloom_per_euro = per_euro - fixed_slope - per_euro_slope * spending
        wanted = wanted_spending(gloom, gloom_per_euro, enjoyment)
        if abs(wanted - spending) < tolerance * spending:
            return wanted, best_value(spending, wanted, gloom, gloom_per_euro, grid.being_alive)
        spending += (1.0 if attempt < _UNDAMPED_TRIES else 0.3) * (wanted - spending)
    return np.nan, np.nan


@kernel(fastmath=QUICK_MATHS)
def _follow(
    grid: Grid, plans: Plans, enjoyment: Floats, normal_wealth: Floats, normal_spending: Floats
) -> tuple[Floats, Floats, bool]:
    """Each person's choices at their own wealth, which follows equation 6."""
    path, value_at_news = np.empty((2, 3, WEEKS)), np.empty(2)
    for age in range(2):
        for health in range(3):
            wealth = normal_wealth[age, _NEWS]
            for week in range(_NEWS):
                path[age, health, week] = normal_spending[age, week]
            for week in range(_NEWS, WEEKS):
                cash, guess = grid.wage + (1 + INTEREST) * wealth, path[age, health, week - 1]
                spending, value = _choose(
                    plans[week, health, age], grid, cash, enjoyment[week], guess, _CHOICE_TOLERANCE, True
                )
                path[age, health, week], wealth = spending, cash - spending
                if week == _NEWS and health == SUSCEPTIBLE:
                    value_at_news[age] = value
    return path, value_at_news, not np.isnan(path).any()
