"""Spending during the epidemic.

People expect today's belief to last, so each week has its own plan to week 63, of which only the first choice is
used. The 59 plans are solved backwards side by side, with the plan as the innermost loop, so that the processor
works on several at once.

Next week's gloom (see `preferences`) is `fixed + per_euro * spending`, where both terms depend on what is saved.
Wealth moves little in 63 weeks, so each is held as a short polynomial in its square root.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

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
from covidmodels.models.beliefs.economics.facts import LATER_WAVES_WEEK, NEWS_WEEK, VARIANT_WEEK, WEEKS
from covidmodels.models.beliefs.economics.normal_times import NormalTimes, curve_at
from covidmodels.models.beliefs.economics.preferences import QUICK_MATHS, bequest_value, lifetime_value, wanted_spending
from covidmodels.numerics.jit import kernel

NODES = 6
_PLACES = chebyshev.chebpts1(NODES)
_FIT = np.ascontiguousarray(np.linalg.inv(np.vander(_PLACES)))
"""From values at the nodes to coefficients, highest power first."""

_NEWS, _LATER_WAVES, _VARIANT = NEWS_WEEK - 1, LATER_WAVES_WEEK - 1, VARIANT_WEEK - 1  # counted from zero
_BATCH = 8
"""Plans are taken in whole batches, since a loop's odd remainder would run one plan at a time."""
_PLANS = _BATCH * math.ceil((WEEKS - _NEWS) / _BATCH)

_PLAN_TOLERANCE = 5e-3
"""Loose, because a plan's later choices count only through their value, whose error is of second order."""
_CHOICE_TOLERANCE = 1e-8
_UNDAMPED_TRIES, _MOST_TRIES = 10, 200

# Records fix each table's size when compiling, so the vector loops need no checks that tables overlap.
_TABLE = (np.float64, (NODES, _PLANS))
_STATE = np.dtype(
    [(name, *_TABLE) for name in ("fixed", "per_euro", "spending", "gloom", "inverse_value", "ahead")]
    + [(name, np.float64, (_PLANS,)) for name in ("enjoyment", "chance", "chance_per_euro", "death")],
    align=True,
)
"""One age and health state: two tables of coefficients, four of values at the nodes, and this week's prospects.

`ahead` is next week's `inverse_value` weighted by the chances of each age. `gloom` doubles as working space for fits.
"""
State = Any


class Grid(NamedTuple):
    """The wealth nodes and what is known there before any epidemic."""

    wage: float
    being_alive: float
    middle: float
    stretch: float
    """A wealth's place in [-1, 1] is (its square root - middle) * stretch."""
    cash: Floats
    inverse_bequest: Floats
    normal_value: Floats
    normal_spending: Floats


class Threat(NamedTuple):
    """Arrays run over weeks; `believed_fatality` has a row for each age."""

    infected: Floats
    enjoyment: Floats
    believed_fatality: Floats
    risk_per_euro: float
    other_risk: float
    variant_multiple: float
    perfect_foresight: bool


class Choices(NamedTuple):
    spending: Floats
    """By age, health and week."""
    value_at_news: Floats
    """By age, for the susceptible."""
    settled: bool


def grid_for(life: NormalTimes) -> Grid:
    low, high = math.sqrt(50_000), math.sqrt(80_000 + WEEKS * life.wage)
    middle, stretch = (high + low) / 2, 2 / (high - low)
    wealth = (middle + _PLACES / stretch) ** 2

    def at_nodes(curves: Floats) -> Floats:
        return np.array([[curve_at(curve, held)[0] for held in wealth] for curve in curves])

    return Grid(
        wage=life.wage,
        being_alive=life.tastes.being_alive,
        middle=middle,
        stretch=stretch,
        cash=life.wage + (1 + INTEREST) * wealth,
        inverse_bequest=np.array([1 / bequest_value(held, life.tastes) for held in wealth]),
        normal_value=at_nodes(life.value),
        normal_spending=at_nodes(life.spending),
    )


def choose_spending(grid: Grid, threat: Threat, normal_wealth: Floats, normal_spending: Floats) -> Choices:
    """Follow six people, one of each age and health, who stay that way. Until the news they keep the normal path."""
    states, first_weeks = np.empty((2, 2, 3), _STATE)
    planned = _plan(grid, threat, states, first_weeks)
    spending, value, chosen = _follow(grid, first_weeks, normal_wealth, normal_spending)
    return Choices(spending, value, planned and chosen)


@kernel(fastmath=QUICK_MATHS)
def _plan(grid: Grid, threat: Threat, states: Any, first_weeks: Any) -> bool:
    """Solve every plan backwards, keeping in `first_weeks` what each faces in the week that it is made."""
    for age in range(2):
        for health in range(3):
            state = states[age, health]
            for node in range(NODES):
                for plan in range(_PLANS):
                    state.inverse_value[node, plan] = 1 / grid.normal_value[age, node]
                    state.spending[node, plan] = grid.normal_spending[age, node]
                    state.per_euro[node, plan] = 0.0

    settled = True
    for week in range(WEEKS - 1, _NEWS - 1, -1):
        newest = week - _NEWS
        plans = (newest // _BATCH + 1) * _BATCH
        for age in range(2):  # the young go first, since they need the old's values of the week after
            for health in range(3):
                _allow_for_ageing(states[age, health], states[OLD, health], age, plans)
            for health in range(3):
                state, kept = states[age, health], first_weeks[age, health]
                _foresee(state, threat, age, health, week, plans)
                moved = states[age, min(health + 1, RECOVERED)]
                _expect(state, moved, grid, age, plans)
                if health == SUSCEPTIBLE:
                    _expect_from_spending(state, moved, plans)
                kept.enjoyment[newest] = state.enjoyment[newest]
                for power in range(NODES):
                    kept.fixed[power, newest] = state.fixed[power, newest]
                    kept.per_euro[power, newest] = state.per_euro[power, newest]
                settled &= _choose_at_nodes(state, grid, plans, newest)
    return settled


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def _foresee(state: State, threat: Threat, age: int, health: int, week: int, plans: int) -> None:
    """What each plan expects of this week: closures, and the chances of moving on to the next health state or dying."""
    infected, enjoyment = threat.infected[week], threat.enjoyment[week]
    for plan in range(plans):
        made = min(_NEWS + plan, WEEKS - 1)
        foreseen = threat.perfect_foresight | (made >= _LATER_WAVES) | (week < _LATER_WAVES)
        state.enjoyment[plan] = enjoyment if foreseen else 1.0
        exposure = infected * foreseen * (health == SUSCEPTIBLE) * (threat.variant_multiple if made >= _VARIANT else 1)
        ending = INFECTION_ENDS * (health == INFECTED)
        state.death[plan] = ending * threat.believed_fatality[age, made]
        state.chance[plan] = exposure * threat.other_risk + ending - state.death[plan]
        state.chance_per_euro[plan] = exposure * threat.risk_per_euro


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def _allow_for_ageing(state: State, older: State, age: int, plans: int) -> None:
    same_age, ageing = SAME_AGE[age], AGEING[age]
    for node in range(NODES):
        for plan in range(plans):
            state.ahead[node, plan] = (
                same_age * state.inverse_value[node, plan] + ageing * older.inverse_value[node, plan]
            )


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def _expect(state: State, moved: State, grid: Grid, age: int, plans: int) -> None:
    """Fit the polynomial of the gloom that does not depend on spending. `moved` is the next health state."""
    other_death = OTHER_DEATH[age]
    for node in range(NODES):
        if_dead = grid.inverse_bequest[node]
        for plan in range(plans):
            staying = state.ahead[node, plan]
            state.gloom[node, plan] = (
                staying
                + other_death * if_dead
                + state.chance[plan] * (moved.ahead[node, plan] - staying)
                + state.death[plan] * ((1 - other_death) * if_dead - staying)
            )
    _fit(state.gloom, state.fixed, plans)


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def _expect_from_spending(susceptible: State, infected: State, plans: int) -> None:
    """Fit the polynomial of the gloom that each euro spent adds by risking infection."""
    for node in range(NODES):
        for plan in range(plans):
            harm = infected.ahead[node, plan] - susceptible.ahead[node, plan]
            susceptible.gloom[node, plan] = susceptible.chance_per_euro[plan] * harm
    _fit(susceptible.gloom, susceptible.per_euro, plans)


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def _fit(at_nodes: Floats, coefficients: Floats, plans: int) -> None:
    for power in range(NODES):
        for plan in range(plans):
            coefficient = 0.0
            for node in range(NODES):
                coefficient += _FIT[power, node] * at_nodes[node, plan]
            coefficients[power, plan] = coefficient


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def _choose_at_nodes(state: State, grid: Grid, plans: int, newest: int) -> bool:
    """Iterate the first-order condition from the week after's spending, then value the choices."""
    unsettled = 0
    for attempt in range(_MOST_TRIES):
        pace = 1.0 if attempt < _UNDAMPED_TRIES else 0.3
        unsettled = 0
        for node in range(NODES):
            cash = grid.cash[node]
            for plan in range(plans):
                spending = state.spending[node, plan]
                wanted, gloom = _reconsider(state, plan, grid.middle, grid.stretch, cash, spending)
                unsettled += (plan <= newest) & (not abs(wanted - spending) < _PLAN_TOLERANCE * spending)
                state.spending[node, plan] = spending + pace * (wanted - spending)
                state.gloom[node, plan] = gloom
        if not unsettled:
            break
    for node in range(NODES):
        for plan in range(plans):
            enjoyed = state.enjoyment[plan] * state.spending[node, plan]
            state.inverse_value[node, plan] = 1 / lifetime_value(enjoyed, state.gloom[node, plan], grid.being_alive)
    return not unsettled


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def _reconsider(
    state: State, plan: int, middle: float, stretch: float, cash: float, spending: float
) -> tuple[float, float]:
    """One step of the first-order condition: the spending that it asks for, and the gloom that would follow."""
    root = math.sqrt(cash - spending)
    place = (root - middle) * stretch
    fixed, per_euro = state.fixed[0, plan], state.per_euro[0, plan]
    fixed_slope, per_euro_slope = 0.0, 0.0
    for power in range(1, NODES):
        fixed_slope, per_euro_slope = fixed_slope * place + fixed, per_euro_slope * place + per_euro
        fixed, per_euro = fixed * place + state.fixed[power, plan], per_euro * place + state.per_euro[power, plan]
    gloom = fixed + per_euro * spending
    gloom_per_euro = per_euro - (fixed_slope + per_euro_slope * spending) * stretch / (2 * root)
    wanted = wanted_spending(gloom, gloom_per_euro, state.enjoyment[plan])
    return wanted, gloom + gloom_per_euro * (wanted - spending)


@kernel(fastmath=QUICK_MATHS)
def _follow(
    grid: Grid, first_weeks: Any, normal_wealth: Floats, normal_spending: Floats
) -> tuple[Floats, Floats, bool]:
    path, value_at_news = np.empty((2, 3, WEEKS)), np.empty(2)
    settled = True
    for age in range(2):
        for health in range(3):
            state, wealth = first_weeks[age, health], normal_wealth[age, _NEWS]
            for week in range(_NEWS):
                path[age, health, week] = normal_spending[age, week]
            for week in range(_NEWS, WEEKS):
                cash, spending = grid.wage + (1 + INTEREST) * wealth, path[age, health, week - 1]
                for attempt in range(_MOST_TRIES):
                    wanted, gloom = _reconsider(state, week - _NEWS, grid.middle, grid.stretch, cash, spending)
                    if abs(wanted - spending) < _CHOICE_TOLERANCE * spending:
                        break
                    spending += (1.0 if attempt < _UNDAMPED_TRIES else 0.3) * (wanted - spending)
                else:
                    settled = False
                if week == _NEWS and health == SUSCEPTIBLE:
                    value_at_news[age] = lifetime_value(state.enjoyment[0] * wanted, gloom, grid.being_alive)
                path[age, health, week], wealth = wanted, cash - wanted
    return path, value_at_news, settled
