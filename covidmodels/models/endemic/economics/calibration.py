"""The paper's parameters, and the economy that a set of settings describes. A period is a week; money is euros."""

from typing import NamedTuple

from covidmodels.models.endemic.economics.facts import NORMAL_HOURS, OLD_SHARE, YEARLY_OUTPUT_PER_HEAD
from covidmodels.models.endemic.settings import EndemicSettings

# Section 6.1 and Appendix C.1.4.
DISCOUNT = 0.97 ** (1 / 52)
CURVATURE = 2 / 3
LABOUR_SHARE = 2 / 3
DEPRECIATION = 0.1 / 52
YOUNG_MORTALITY = 1 / (51 * 52)
OLD_MORTALITY = 1 / (13 * 52)
INFECTION_ENDS = 1 / 2
PAPER_JOY_OF_LIFE = -1.125

YOUNG_SHARE = 1 - OLD_SHARE
AGEING = OLD_SHARE * OLD_MORTALITY / YOUNG_SHARE
STAYS_YOUNG = 1 - YOUNG_MORTALITY - AGEING
STAYS_OLD = 1 - OLD_MORTALITY
AGE_OF_THE_YOUNG = 39.5
"""Inferred from the paper's life expectancy of 66.7 years. It is also its median age of the young."""

# Before the epidemic.
NORMAL_OUTPUT = YEARLY_OUTPUT_PER_HEAD / 52
NORMAL_CAPITAL = (1 - LABOUR_SHARE) * NORMAL_OUTPUT / (1 / DISCOUNT - 1 + DEPRECIATION)
NORMAL_CONSUMPTION = NORMAL_OUTPUT - DEPRECIATION * NORMAL_CAPITAL
WAGE = LABOUR_SHARE * NORMAL_OUTPUT / NORMAL_HOURS
WORK_DISLIKE = WAGE * NORMAL_CONSUMPTION**-CURVATURE / NORMAL_HOURS
PRODUCTIVITY = NORMAL_OUTPUT / (NORMAL_CAPITAL ** (1 - LABOUR_SHARE) * NORMAL_HOURS**LABOUR_SHARE)
NORMAL_UTILITY = (NORMAL_CONSUMPTION ** (1 - CURVATURE) - 1) / (1 - CURVATURE) - WORK_DISLIKE * NORMAL_HOURS**2 / 2


class ByAge(NamedTuple):
    young: float
    old: float


class Transmission(NamedTuple):
    consumption: float
    work: float
    other: float


class Economy(NamedTuple):
    """Chances are weekly."""

    transmission: Transmission
    waning: float
    fatality: ByAge
    believed_fatality: ByAge
    joy_of_life: float


def calibrate(settings: EndemicSettings) -> Economy:
    """Equations 3 and 12."""
    infections_a_week = settings.r0 * INFECTION_ENDS
    by_consumption, by_work = settings.consumption_share / 100, settings.work_share / 100
    life_in_utility = 1e6 * settings.vsl * NORMAL_CONSUMPTION**-CURVATURE

    def weekly(true_percent: float, believed_percent: float | None = None) -> float:
        return INFECTION_ENDS * (true_percent if believed_percent is None else believed_percent) / 100

    return Economy(
        transmission=Transmission(
            consumption=by_consumption * infections_a_week / NORMAL_CONSUMPTION**2,
            work=by_work * infections_a_week / NORMAL_HOURS**2,
            other=(1 - by_consumption - by_work) * infections_a_week,
        ),
        waning=1 / settings.immunity_weeks,
        fatality=ByAge(weekly(settings.fatality_young), weekly(settings.fatality_old)),
        believed_fatality=ByAge(
            weekly(settings.fatality_young, settings.believed_fatality_young),
            weekly(settings.fatality_old, settings.believed_fatality_old),
        ),
        joy_of_life=life_in_utility * (1 - DISCOUNT) - NORMAL_UTILITY,
    )
