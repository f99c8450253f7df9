"""The prices that clear one day's markets, and how the cleared day responds to its conditions."""

from math import inf, isfinite
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.notices import notice
from covidmodels.models.time_use.economics.economy import Conditions, Day, Economy, Person, Prices, Regime, respond
from covidmodels.models.time_use.economics.epidemic import write_activities
from covidmodels.numerics.jit import kernel

PRICES = len(Prices._fields)
CONDITIONS = len(Conditions._fields)
ACTIVITIES = 6
_PERSON = len(Person._fields)

_CLEARED = 1e-11**2  # sizes are sums of squares
_GOOD_PROGRESS = 30.0**-2
_NUDGE = 1e-7
_ROUGH_PRICES = Prices(-2.7, -2.7, -0.1, -0.4, 0.7, 0.8)
# Where one age shuns the other, the only solution left may have a workplace almost all young or almost all old.
_RESTARTS = (_ROUGH_PRICES, *(_ROUGH_PRICES._replace(young_share_private=share) for share in (1.0, 0.0)))
_DEARER_TIME = Prices(0.0, 0.0, 0.5, 0.5, 0.0, 0.0)


@kernel()
def read_prices(row: Floats) -> Prices:
    return Prices(row[0], row[1], row[2], row[3], row[4], row[5])


@kernel()
def read_conditions(row: Floats) -> Conditions:
    return Conditions(row[0], row[1], row[2], row[3], row[4])


@kernel()
def _size(day: Day) -> float:
    size = 0.0
    for excess in day.excess:
        size += excess * excess
    return size if isfinite(size) else inf


@kernel()
def _eliminate(system: Floats) -> None:
    """Turn the rows [A B] into [I A⁻¹B]. A call to LAPACK costs more than the whole of so small a solve."""
    rows, columns = system.shape
    for lead in range(rows):
        pivot = lead
        for row in range(lead + 1, rows):
            if abs(system[row, lead]) > abs(system[pivot, lead]):
                pivot = row
        scale = 1 / system[pivot, lead]
        for column in range(lead, columns):
            scaled = system[pivot, column] * scale
            system[pivot, column] = system[lead, column]
            system[lead, column] = scaled
        for row in range(rows):
            if row != lead:
                factor = system[row, lead]
                for column in range(lead, columns):
                    system[row, column] -= factor * system[lead, column]


@kernel()
def _renew(regime: Regime, conditions: Conditions, prices: Floats, day: Day, inverse: Floats) -> None:
    """Put into `inverse` the inverse of the excess's Jacobian in the prices."""
    system = np.zeros((PRICES, 2 * PRICES))
    for column in range(PRICES):
        before = prices[column]
        prices[column] += _NUDGE
        nudged = respond(regime, conditions, read_prices(prices))
        prices[column] = before
        system[column, PRICES + column] = 1.0
        for row in range(PRICES):
            system[row, column] = (nudged.excess[row] - day.excess[row]) / _NUDGE
    _eliminate(system)
    for row in range(PRICES):
        for column in range(PRICES):
            inverse[row, column] = system[row, PRICES + column]


@kernel()
def _stepped(prices: Floats, inverse: Floats, day: Day, length: float) -> Prices:
    def moved(row: int) -> float:
        change = 0.0
        for column in range(PRICES):
            change -= inverse[row, column] * day.excess[column]
        return prices[row] + length * change

    return Prices(moved(0), moved(1), moved(2), moved(3), moved(4), moved(5))


@kernel()
def _newton(regime: Regime, conditions: Conditions, prices: Floats, inverse: Floats) -> tuple[Day, bool]:
    day = respond(regime, conditions, read_prices(prices))
    for _ in range(20):
        if _size(day) < inf:
            break
        # A negative wedge has outweighed the value of time.
        for index in range(PRICES):
            prices[index] += _DEARER_TIME[index]
        day = respond(regime, conditions, read_prices(prices))

    fresh, length = False, 1.0
    for _ in range(150):
        size = _size(day)
        if size < _CLEARED or length < 1e-4:
            break
        trial_prices = _stepped(prices, inverse, day, length)
        trial = respond(regime, conditions, trial_prices)
        trial_size = _size(trial)
        if trial_size < size:
            day, fresh, length = trial, False, 1.0
            for index in range(PRICES):
                prices[index] = trial_prices[index]
        if fresh:
            length /= 2
        elif trial_size > max(_GOOD_PROGRESS * size, _CLEARED):
            _renew(regime, conditions, prices, day, inverse)
            fresh = True
    return day, _size(day) < _CLEARED


@kernel()
def clear(regime: Regime, conditions: Conditions, prices: Floats, inverse: Floats) -> tuple[Day, bool]:
    """Move `prices` from a guess to where markets clear, and say whether that succeeded.

    `inverse` is an approximate inverse Jacobian (zeros will do). It is renewed only when progress is slow, so
    passing it on from day to day saves most of the work.
    """
    day, cleared = _newton(regime, conditions, prices, inverse)
    for restart in _RESTARTS:
        if cleared:
            break
        for index in range(PRICES):
            prices[index] = restart[index]
        day, cleared = _newton(regime, conditions, prices, inverse)
    return day, cleared


@kernel()
def differentiate(regime: Regime, conditions: Floats, prices: Floats, response: Floats) -> None:
    """Put into `response` the slope of each activity in each condition, with prices moving to keep markets clear."""
    inputs = PRICES + CONDITIONS
    point = np.empty(inputs)
    for index in range(inputs):
        point[index] = prices[index] if index < PRICES else conditions[index - PRICES]
    day = respond(regime, read_conditions(conditions), read_prices(prices))
    activities, slopes, system = np.empty(ACTIVITIES), np.empty((inputs, ACTIVITIES)), np.empty((PRICES, inputs))
    write_activities(activities, day.young, day.old)
    for column in range(inputs):
        before = point[column]
        nudge = _NUDGE * max(1.0, abs(before))
        point[column] += nudge
        nudged = respond(regime, read_conditions(point[PRICES:]), read_prices(point))
        point[column] = before
        write_activities(slopes[column], nudged.young, nudged.old)
        for row in range(ACTIVITIES):
            slopes[column, row] = (slopes[column, row] - activities[row]) / nudge
        for row in range(PRICES):
            system[row, column] = (nudged.excess[row] - day.excess[row]) / nudge
    _eliminate(system)
    for row in range(ACTIVITIES):
        for column in range(CONDITIONS):
            slope = slopes[PRICES + column, row]
            for price in range(PRICES):
                slope -= slopes[price, row] * system[price, PRICES + column]
            response[row, column] = slope


class Diary(NamedTuple):
    """Cleared days in full, a row a day."""

    prices: Floats
    people: Floats
    """By day, age and field of Person."""
    output: Floats
    """By day and sector: public, then private."""

    def of(self, field: str) -> Floats:
        """One field of Person, with a row for each age."""
        return self.people[:, :, Person._fields.index(field)].T

    def exposed_hours(self) -> Floats:
        return self.of("public_leisure") + self.of("public_workplace") + self.of("private_workplace")


@kernel(nogil=True)
def _fill(economy: Economy, planned: bool, conditions: Floats, charges: Floats, diary: Diary) -> bool:
    inverse = np.zeros((PRICES, PRICES))
    for row in range(charges.size):
        regime = Regime(economy, planned, charges[row])
        day, cleared = clear(regime, read_conditions(conditions[row]), diary.prices[row], inverse)
        if not cleared:
            return False
        for field in range(_PERSON):
            diary.people[row, 0, field], diary.people[row, 1, field] = day.young[field], day.old[field]
        prices = read_prices(diary.prices[row])
        diary.output[row, 0] = day.public_revenue / np.exp(prices.log_public_goods)
        diary.output[row, 1] = day.private_revenue / np.exp(prices.log_private_goods)
    return True


def clear_days(
    economy: Economy,
    conditions: Floats,
    *,
    planned: bool = False,
    charges: Floats | float = 0.0,
    guesses: Floats | Prices = _ROUGH_PRICES,
) -> Diary:
    """Clear a day for each row of `conditions`."""
    days = len(conditions)
    diary = Diary(np.full((days, PRICES), guesses), np.empty((days, 2, _PERSON)), np.empty((days, 2)))
    if not _fill(economy, planned, np.array(conditions, order="C"), np.full(days, charges), diary):
        raise ConvergenceError(notice("time_use.no_prices_for_a_day"))
    return diary
