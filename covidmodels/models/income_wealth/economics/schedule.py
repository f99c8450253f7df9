"""What is in force in each fortnight. Needs no compiled code, so a page can use it too."""

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics import calibration as fixed
from covidmodels.models.income_wealth.economics.facts import PERIODS, WAKING_HOURS, hours_cap
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

NO_CAP = 1e3
"""More hours than anyone would choose."""
_FORTNIGHTS = np.arange(1.0, PERIODS + 1)
_SECOND_SUBSIDY = (_FORTNIGHTS >= 21) & (_FORTNIGHTS <= 26)
_LOCKDOWN_FADE = 2.0
_AT_THE_WORKPLACE = (fixed.HOME_SHARE < 0.25) & (np.arange(fixed.TYPES) != fixed.RETIRED)
_PLACE_IN_QUEUE = {
    "oldest_first": 2 - fixed.AGE_OF_TYPE,
    "youngest_first": fixed.AGE_OF_TYPE,
    "workplace_first": np.where(_AT_THE_WORKPLACE, 0, 3 - fixed.AGE_OF_TYPE),
}


def _begun(start: float) -> Floats:
    """One in each fortnight that begins in week `start` or later."""
    return np.where(start <= 2 * (_FORTNIGHTS - 1), 1.0, 0.0)


def phase_out(start: float, weeks: float, speed: float) -> Floats:
    """Zero until week `start`, one for `weeks`, then falling to zero when the cure arrives (9)."""
    last_in_full = min((start + weeks) / 2, PERIODS)
    return _begun(start) * np.clip(1 - (_FORTNIGHTS - last_in_full) / (PERIODS + 1 - last_in_full), 0, 1) ** speed


def subsidy_strength(settings: IncomeWealthSettings) -> Floats:
    """The subsidy and both taxes on spending follow this path."""
    return phase_out(settings.subsidy_start, settings.subsidy_weeks, settings.subsidy_fade)


def weekly_subsidies(settings: IncomeWealthSettings) -> tuple[Floats, Floats]:
    """The first and the second, in dollars at US income. The larger is paid."""
    return settings.subsidy * subsidy_strength(settings), settings.second_subsidy * _SECOND_SUBSIDY.astype(np.float64)


def lockdown_cap(lockdown: float, start: float, weeks: float) -> Floats:
    """The most hours at the workplace, as a share of waking hours."""
    if (hours := hours_cap(lockdown)) is None:
        return np.full(PERIODS, NO_CAP)
    strength = phase_out(start, weeks, _LOCKDOWN_FADE)
    return np.where(_begun(start), 1 + (hours / WAKING_HOURS - 1) * strength, NO_CAP)


def detection(settings: IncomeWealthSettings) -> Floats:
    return settings.testing / 100 * _begun(settings.testing_start)


def vaccination(settings: IncomeWealthSettings, people: Floats) -> Floats:
    """By fortnight and type: the share of those still waiting who get a dose. `people` is each type's mass.

    A queue hands out as many doses each fortnight as the paper's rates would, to people in any state of health.
    """
    supply = settings.vaccine_pace / 100 * np.clip(_FORTNIGHTS - settings.vaccine_week / 2, 0, 1)
    rates = np.outer(supply, fixed.VACCINATION)
    if settings.vaccine_order not in _PLACE_IN_QUEUE:
        return rates
    place = _PLACE_IN_QUEUE[settings.vaccine_order]
    given = np.append(0, (1 - np.cumprod(1 - rates, axis=0)) @ people)
    sizes = np.bincount(place, people)
    waiting = np.clip((np.cumsum(sizes) - given[:, np.newaxis]) / sizes, 0, 1)[:, place]
    passed_over = np.divide(waiting[1:], waiting[:-1], out=np.zeros(rates.shape), where=waiting[:-1] > 0)
    return np.ascontiguousarray(1 - passed_over)
