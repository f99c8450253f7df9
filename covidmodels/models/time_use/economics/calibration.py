"""From the paper's targets and the user's settings to the model's parameters."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq, root

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.notices import notice
from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.economics.day import Diary, clear_days
from covidmodels.models.time_use.economics.economy import (
    PRIVATE_ELASTICITY,
    PUBLIC_ELASTICITY,
    Bundle,
    Conditions,
    Economy,
    Prices,
)
from covidmodels.models.time_use.economics.epidemic import (
    DISCOUNT,
    Activities,
    Activity,
    Cohort,
    Cohorts,
    Disease,
    recovered_without_reaction,
)
from covidmodels.models.time_use.economics.path import Problem
from covidmodels.models.time_use.settings import TimeUseSettings

POPULATION = np.array(facts.POPULATION_SHARES)

# The paper's Table 1.
_PUBLIC_SHARE_OF_OUTPUT = 0.2
_LEISURE = np.array([0.56, 0.74])
_YOUNG_PUBLIC_TO_PRIVATE_LEISURE = 0.45

_NO_EPIDEMIC = np.array([Conditions(*facts.POPULATION_SHARES, facts.POPULATION_SHARES[0], 0.0, 0.0)])
_CALIBRATION_SEED = 0.001


class Weights(NamedTuple):
    public: float
    goods_public: float
    goods_private: float
    young_labour: float

    def economy(self, joy_of_life: float = 0.0) -> Economy:
        return Economy(
            Bundle.of(self.public, self.goods_public, PUBLIC_ELASTICITY),
            Bundle.of(1 - self.public, self.goods_private, PRIVATE_ELASTICITY),
            self.young_labour,
            joy_of_life,
        )


@cache
def weights() -> Weights:
    """The weights that meet Table 1. With a fifth of the capital, equal prices follow from a fifth of the output."""

    def misses(guess: Floats) -> list[float]:
        day = clear_days(Weights(*guess.tolist()).economy(), _NO_EPIDEMIC)
        public, private = day.of("public_leisure")[:, 0], day.of("private_leisure")[:, 0]
        return [
            day.output[0, 0] / day.output.sum() - _PUBLIC_SHARE_OF_OUTPUT,
            *(public + private - _LEISURE),
            public[0] / private[0] - _YOUNG_PUBLIC_TO_PRIVATE_LEISURE,
        ]

    as_printed = Weights(0.25, 0.93, 0.69, 0.62)
    found = root(misses, as_printed, options={"eps": 1e-12})
    if not found.success:
        raise ConvergenceError(notice("time_use.not_calibrated"))
    return Weights(*found.x.tolist())


@lru_cache(maxsize=64)
def economy_at(vsl: float) -> Economy:
    """Equation 20: the economy in which a young person's day is worth the chosen multiple of its consumption."""
    day = clear_days(weights().economy(), _NO_EPIDEMIC)
    spending = day.of("public_spending") + day.of("private_spending")
    joy_of_life = facts.life_year_multiple(vsl) * spending - day.of("utility")
    return weights().economy(float(joy_of_life[0, 0]))


@lru_cache(maxsize=64)
def normal_day(economy: Economy) -> Diary:
    """The day before the epidemic."""
    return clear_days(economy, _NO_EPIDEMIC)


def normal_activities() -> Activities:
    day = normal_day(weights().economy())
    private = day.of("private_workplace")[:, 0]
    public = day.exposed_hours()[:, 0] - private
    young, old = (Activity(float(public[age]), float(private[age]), 0.0) for age in range(2))
    return young, old


@lru_cache(maxsize=256)
def charge_that_cuts(cut: float) -> float:
    """The charge on an hour away from home that would cut such hours by this fraction, with no epidemic."""
    economy = weights().economy()

    def hours(charge: float) -> float:
        return float(POPULATION @ clear_days(economy, _NO_EPIDEMIC, charges=charge).exposed_hours()[:, 0])

    wanted = (1 - cut) * hours(0.0)
    return float(brentq(lambda charge: hours(charge) - wanted, 0, 4, xtol=1e-10)) if cut else 0.0


def outbreak(infected: float) -> Cohorts:
    """Each age with this share infected and nobody immune."""
    young, old = (Cohort(size * (1 - infected), size * infected, size) for size in facts.POPULATION_SHARES)
    return young, old


def disease_of(settings: TimeUseSettings) -> Disease:
    """Transmission is set so that, at normal hours, as many recover as in a one-group model with the chosen R0."""
    recovery = 1 / settings.days_infectious
    death = (recovery * settings.fatality_young / 100, recovery * settings.fatality_old / 100)
    threshold = facts.hospital_threshold(settings.icu_beds_per_100k) / 100

    def recovered(transmission: float, death: tuple[float, float], activities: Activities) -> float:
        disease = Disease(transmission, recovery, death, 0.0, threshold)
        return recovered_without_reaction(disease, outbreak(_CALIBRATION_SEED), activities, facts.NO_CURE_DAY)

    # Two ages that die alike and mix alike are one group.
    contact, mean_death, alike = settings.r0 * recovery, float(POPULATION @ death), Activity(0.5, 0.5, 0.0)
    wanted = recovered(contact, (mean_death, mean_death), (alike, alike))
    normal = normal_activities()
    transmission = brentq(lambda rate: recovered(rate, death, normal) - wanted, contact, 4 * contact, xtol=1e-12)
    return Disease(float(transmission), recovery, death, settings.overload_extra_deaths / 100, threshold)


def discounted_days_left(settings: TimeUseSettings, day: int) -> Floats:
    """For each age, the rest of life as seen from `day`."""
    years = np.array([facts.LIFE_YEARS_YOUNG, settings.life_years_old])
    return (1 - DISCOUNT ** (facts.YEAR * years - day + 1)) / (1 - DISCOUNT)


def problem_of(settings: TimeUseSettings) -> Problem:
    economy = economy_at(settings.vsl)
    normal = normal_day(economy)
    planned = settings.allocation == "planner"
    charges = np.zeros(settings.cure_day)
    if not planned:
        first = settings.lockdown_start
        charges[first : first + settings.lockdown_length] = charge_that_cuts(settings.lockdown / 100)
    young, old = (discounted_days_left(settings, settings.cure_day) * normal.of("net_value")[:, 0]).tolist()
    return Problem(
        economy=economy,
        disease=disease_of(settings),
        planned=planned,
        charges=charges,
        start=outbreak(settings.initial_infected / 100),
        final_values=(Cohort(0.0, 0.0, young), Cohort(0.0, 0.0, old)),
        normal_prices=Prices(*normal.prices[0].tolist()),
    )
