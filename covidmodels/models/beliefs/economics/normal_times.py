"""Life without an epidemic: equations 6 to 10 with no risk and no closures, by Chebyshev collocation in log wealth.

Discounting is so slight that value iteration would take tens of thousands of weeks, so Newton steps on the values
alternate with updates of spending from the first-order condition.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.notices import notice
from covidmodels.models.beliefs.economics.calibration import (
    AGEING,
    DISCOUNT,
    INTEREST,
    OLD,
    OTHER_DEATH,
    SAME_AGE,
    YOUNG,
    Tastes,
)
from covidmodels.models.beliefs.economics.facts import LEAST_WEALTH_KEPT, STARTING_WEALTH, WEEKS
from covidmodels.models.beliefs.economics.preferences import bequest_value, lifetime_value, wanted_spending
from covidmodels.numerics.jit import kernel

_POINTS = 32
_POOREST, _RICHEST = 500.0, 5e6
_MIDDLE, _HALF_WIDTH = math.log(_RICHEST * _POOREST) / 2, math.log(_RICHEST / _POOREST) / 2
_PLACES = chebyshev.chebpts1(_POINTS)
_WEALTH = np.exp(_MIDDLE + _HALF_WIDTH * _PLACES)
_BASIS = np.ascontiguousarray(chebyshev.chebvander(_PLACES, _POINTS - 1))
_FIT = np.linalg.inv(_BASIS)
_TOLERANCE = 1e-9
_MOST_ROUNDS = 60


class NormalTimes(NamedTuple):
    """`value` and `spending` hold a row of Chebyshev coefficients for each age: read them with `curve_at`."""

    wage: float
    tastes: Tastes
    value: Floats
    spending: Floats


def solve_normal_times(wage: float, tastes: Tastes, near: NormalTimes | None = None) -> NormalTimes:
    """`near` is a solution at similar tastes to start from."""
    life = NormalTimes(wage, tastes, np.zeros((2, _POINTS)), np.zeros((2, _POINTS)))
    for age in (OLD, YOUNG):
        if near is not None:
            life.value[age], spending = near.value[age], _BASIS @ near.spending[age]
        else:
            bequests = tastes.empty_bequest + tastes.bequest * np.cbrt(_WEALTH)
            life.value[age] = _FIT @ (2 * bequests) if age == OLD else life.value[OLD]
            spending = wage + INTEREST * _WEALTH + 0.0003 * (_WEALTH - STARTING_WEALTH)
        _settle(life, age, spending)
        life.spending[age] = _FIT @ spending
    return life


def _settle(life: NormalTimes, age: int, spending: Floats) -> None:
    errors, jacobian = np.empty(_POINTS), np.empty((_POINTS, _POINTS))
    for attempt in range(_MOST_ROUNDS):
        moved = _linearise(life, age, spending, attempt > 0, errors, jacobian)
        step = np.linalg.solve(jacobian, errors)
        growth = (_BASIS @ step) / (_BASIS @ life.value[age])
        rise, fall = growth.max(), -growth.min()
        if not math.isfinite(rise):
            break
        life.value[age] += step / max(1.0, rise, 2 * fall)  # no value may more than double or halve
        if attempt > 0 and max(rise, fall, moved) < _TOLERANCE:
            return
    raise ConvergenceError(notice("beliefs.no_steady_plan"))


@kernel()
def _linearise(life: NormalTimes, age: int, spending: Floats, choose: bool, errors: Floats, jacobian: Floats) -> float:
    """Update spending if `choose`, then fill in equation 7's errors and minus their derivatives.

    Returns the largest relative change in spending.
    """
    moved = 0.0
    for point in range(_POINTS):
        cash = life.wage + (1 + INTEREST) * _WEALTH[point]
        if choose:
            gloom, gloom_per_euro = _gloom(life, age, cash - spending[point])
            wanted = wanted_spending(gloom, gloom_per_euro, 1.0)
            moved = max(moved, abs(wanted / spending[point] - 1))
            spending[point] = wanted
        saved = cash - spending[point]
        gloom = _gloom(life, age, saved)[0]
        value = lifetime_value(spending[point], gloom, life.tastes.being_alive)
        errors[point] = value - curve_at(life.value[age], _WEALTH[point])[0]

        value_per_gloom = DISCOUNT * ((value - life.tastes.being_alive) / gloom**2) ** (2 / 3)
        carried_back = value_per_gloom * SAME_AGE[age] / curve_at(life.value[age], saved)[0] ** 2
        place = (math.log(saved) - _MIDDLE) / _HALF_WIDTH
        before, term = place, 1.0
        for degree in range(_POINTS):
            jacobian[point, degree] = _BASIS[point, degree] - carried_back * term
            before, term = term, 2 * place * term - before
    return moved


@kernel()
def _gloom(life: NormalTimes, age: int, saved: float) -> tuple[float, float]:
    """Equation 8: the expected reciprocal of next week's value, and its rise for each euro not saved."""
    same, same_slope = curve_at(life.value[age], saved)
    bequest = bequest_value(saved, life.tastes)
    bequest_slope = (bequest - life.tastes.empty_bequest) / (3 * saved)
    gloom = SAME_AGE[age] / same + OTHER_DEATH[age] / bequest
    per_euro = SAME_AGE[age] * same_slope / same**2 + OTHER_DEATH[age] * bequest_slope / bequest**2
    if age == YOUNG:
        older, older_slope = curve_at(life.value[age + 1], saved)
        gloom += AGEING[age] / older
        per_euro += AGEING[age] * older_slope / older**2
    return gloom, per_euro


@kernel()
def curve_at(coefficients: Floats, wealth: float) -> tuple[float, float]:
    """A curve's level, and its slope for each euro."""
    place = (math.log(wealth) - _MIDDLE) / _HALF_WIDTH
    level, slope = 0.0, 0.0
    before, term = place, 1.0
    slope_before, slope_term = 1.0, 0.0
    for coefficient in coefficients:
        level += coefficient * term
        slope += coefficient * slope_term
        slope_before, slope_term = slope_term, 2 * term + 2 * place * slope_term - slope_before
        before, term = term, 2 * place * term - before
    return level, slope / (_HALF_WIDTH * wealth)


@kernel()
def normal_path(life: NormalTimes) -> tuple[Floats, Floats]:
    """Wealth and spending by age and week, for people who never hear of an epidemic."""
    wealth, spending = np.empty((2, WEEKS)), np.empty((2, WEEKS))
    for age in range(2):
        held = STARTING_WEALTH
        for week in range(WEEKS):
            wealth[age, week] = held
            spending[age, week] = curve_at(life.spending[age], held)[0]
            held = life.wage + (1 + INTEREST) * held - spending[age, week]
    return wealth, spending


@kernel()
def equivalent_wealth(coefficients: Floats, value: float) -> float:
    """Equation 13: the wealth that gives this value in normal times, or LEAST_WEALTH_KEPT if even that gives more."""
    low, high = LEAST_WEALTH_KEPT, _RICHEST
    for _ in range(50):
        middle = (low + high) / 2
        if curve_at(coefficients, middle)[0] < value:
            low = middle
        else:
            high = middle
    return low
