"""The epidemic, which is read from deaths rather than modelled, and what people believe about it."""

import functools
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.beliefs.economics.calibration import (
    AGEING,
    CASE_FATALITY,
    FATALITY_TREND,
    FATALITY_TREND_IN_JULY,
    INFECTION_ENDS,
    OLD,
    SAME_AGE,
    YOUNG,
)
from covidmodels.models.beliefs.economics.facts import AGE_SHARES, NEWS_WEEK, POPULATION, WEEKLY_DEATHS, WEEKS
from covidmodels.models.beliefs.settings import BeliefsSettings
from covidmodels.numerics.jit import kernel


class Epidemic(NamedTuple):
    infected: Floats
    """Share of the population, by week."""
    fatality: Floats
    """The true share of cases that die, by age and week."""
    deaths: Floats
    """Share of the population, by age and by the week of the infections that they end. They occur a week later."""
    health_mix: Floats
    """Shares of an age group's survivors, by age, health and week."""


@functools.lru_cache(maxsize=64)
def epidemic_of(infection_scale: float, constant_fatality: bool) -> Epidemic:
    """Equations 1 and 2."""
    trend = np.empty(WEEKS)
    for first_week, level in FATALITY_TREND:
        trend[first_week - 1 :] = level / FATALITY_TREND_IN_JULY
    fatality = np.outer(CASE_FATALITY, trend)
    shares = np.array(AGE_SHARES)
    next_deaths = np.array([*WEEKLY_DEATHS[1:], WEEKLY_DEATHS[-1]])
    infected = infection_scale / 100 * next_deaths / (POPULATION * INFECTION_ENDS * shares @ fatality)
    if constant_fatality:
        fatality[:, 1:] = fatality[:, :1]

    cases = np.outer(shares, infected)
    deaths = INFECTION_ENDS * fatality * cases
    recoveries = INFECTION_ENDS * cases - deaths
    a_week_older = np.diag(SAME_AGE)
    a_week_older[OLD, YOUNG] = AGEING[YOUNG]
    recovered = np.zeros((2, WEEKS))
    for week in range(WEEKS - 1):
        recovered[:, week + 1] = a_week_older @ (recovered[:, week] + recoveries[:, week])
    survivors = shares[:, np.newaxis] - (deaths.cumsum(axis=1) - deaths)
    by_health = np.stack([survivors - cases - recovered, cases, recovered], axis=1)
    return Epidemic(infected, fatality, deaths, by_health / survivors[:, np.newaxis])


def believed_fatality(settings: BeliefsSettings, epidemic: Epidemic) -> Floats:
    """Equation 5: the share of cases thought to die, by age and week."""
    if settings.full_information:
        return epidemic.fatality
    first = (settings.believed_fatality_young / 100, settings.believed_fatality_old / 100)
    speed = (settings.learning_speed_young / 100, settings.learning_speed_old / 100)
    return _learn(first, speed, epidemic.fatality)


@kernel()
def _learn(first: tuple[float, float], speed: tuple[float, float], truth: Floats) -> Floats:
    belief = np.empty((2, WEEKS))
    for age in range(2):
        belief[age, :NEWS_WEEK] = first[age]
        for week in range(NEWS_WEEK, WEEKS):
            belief[age, week] = belief[age, week - 1] + speed[age] * (truth[age, week] - belief[age, week - 1])
    return belief
