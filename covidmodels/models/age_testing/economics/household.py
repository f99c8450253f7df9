"""How long a person spends outside in one week, given the pull of home and the price of going out."""

import math
from typing import NamedTuple

from covidmodels.models.age_testing.economics.calibration import (
    GOODS_WEIGHT,
    HOME_WEIGHT,
    NORMAL_CONSUMPTION,
    NORMAL_LEISURE,
    NORMAL_LEISURE_GOODS,
    NORMAL_OUTSIDE,
    OUTING_WEIGHT,
    PENSION,
    SUBSTITUTION,
    Orders,
    Person,
)
from covidmodels.numerics.jit import kernel

# The states in which a person makes a choice. The critically ill make none.
HEALTHY, FEVER, KNOWN, IMMUNE = 0, 1, 2, 3
STATES = 4

_NORMAL_OUTING = GOODS_WEIGHT * NORMAL_LEISURE_GOODS**SUBSTITUTION + (1 - GOODS_WEIGHT) * NORMAL_LEISURE**SUBSTITUTION
_NORMAL_ENJOYMENT = math.log(NORMAL_CONSUMPTION) + OUTING_WEIGHT / SUBSTITUTION * math.log(_NORMAL_OUTING)


class Choice(NamedTuple):
    outside: float
    enjoyment: float
    """Utility from consumption and outings, leaving out time at home."""


@kernel()
def choose(retired: bool, home_weight: float, price: float) -> Choice:
    """Equation 1: maximise enjoyment + home_weight * log(1 - outside) - price * outside. The price may be negative."""
    if retired:
        return _choose_on_pension(home_weight, price)
    outside = _best_time(1 + OUTING_WEIGHT, home_weight, price)
    # A worker scales work, leisure and both kinds of spending together.
    return Choice(outside, _NORMAL_ENJOYMENT + (1 + OUTING_WEIGHT) * math.log(outside / NORMAL_OUTSIDE))


@kernel()
def _best_time(outside_weight: float, home_weight: float, price: float) -> float:
    """Equation 2: the peak of outside_weight * log(t) + home_weight * log(1 - t) - price * t."""
    total = outside_weight + home_weight + price
    return 2 * outside_weight / (total + math.sqrt(total * total - 4 * outside_weight * price))


@kernel()
def _choose_on_pension(home_weight: float, price: float) -> Choice:
    """Equation 3, by Newton's method on the log of goods bought per hour outside."""
    log_ratio = -1.5
    for _ in range(50):
        odds = GOODS_WEIGHT / (1 - GOODS_WEIGHT) * math.exp(SUBSTITUTION * log_ratio)
        hours_part = 1 / (1 + odds)
        on_goods, on_hours = OUTING_WEIGHT * odds * hours_part, OUTING_WEIGHT * hours_part
        goods = PENSION * on_goods / (1 + on_goods)
        outside = _best_time(on_hours, home_weight, price)
        curvature = on_hours + home_weight * (outside / (1 - outside)) ** 2
        slope = SUBSTITUTION * hours_part * (1 / (1 + on_goods) + on_goods / curvature) - 1
        step = (math.log(goods / outside) - log_ratio) / slope
        if abs(step) < 1e-12:
            break
        log_ratio -= step
    log_outing = math.log(outside) + math.log((1 - GOODS_WEIGHT) / hours_part) / SUBSTITUTION
    return Choice(outside, math.log(PENSION - goods) + OUTING_WEIGHT * log_outing)


@kernel()
def utility(choice: Choice, home_weight: float) -> float:
    return choice.enjoyment + home_weight * math.log(1 - choice.outside)


@kernel()
def normal_utility(person: Person) -> float:
    """A week with no disease and no orders."""
    return utility(choose(person.retired, HOME_WEIGHT, 0.0), HOME_WEIGHT) + person.joy_of_life


@kernel()
def lockdown_order(orders: Orders, week: int) -> float:
    return orders.lockdown if orders.starts <= week < orders.ends else 0.0


@kernel()
def known_case_order(orders: Orders, week: int) -> float:
    """Equation 5."""
    return lockdown_order(orders, week) + orders.quarantine
