"""The backward pass: values and plans from the cure back to the first fortnight, given a forecast of the epidemic.

Each of the three entry points builds one row of (7).
"""

from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics.calibration import INFECTION_EXIT, TYPE_TRANSITIONS, TYPES
from covidmodels.models.income_wealth.economics.choice import Risk
from covidmodels.models.income_wealth.economics.decisions import (
    DETECTED,
    INFECTED,
    RECOVERED,
    SUSCEPTIBLE,
    Cohort,
    Decisions,
    Worth,
    decide,
)
from covidmodels.models.income_wealth.economics.economy import Disease, Economy
from covidmodels.models.income_wealth.economics.facts import PERIODS
from covidmodels.models.income_wealth.economics.household import Outlook
from covidmodels.models.income_wealth.economics.machine import compiled, entry_point, inlined


class Forecast(NamedTuple):
    """All that people need to know of the epidemic, by fortnight: the parts of a `Risk`, and the share infected."""

    shopping: Floats
    work: Floats
    other: Floats
    infected: Floats


class Prospects(NamedTuple):
    """What lies ahead in each fortnight, by type and saving."""

    recovered: Worth
    infected: Worth
    """The discounted expected worth of being in that state next fortnight."""
    susceptible: Outlook
    spare: Worth
    """Working space, by type and saving alone."""


def new_prospects(size: int) -> Prospects:
    shape = (PERIODS, TYPES, size)
    return Prospects(
        Worth(*np.empty((2, *shape))),
        Worth(*np.empty((2, *shape))),
        Outlook(*np.empty((4, *shape))),
        Worth(*np.empty((2, TYPES, size))),
    )


@compiled
def mix_types(weights: Floats, scale: float, source: Floats, target: Floats) -> None:
    """target = scale * weights @ source."""
    for kind in range(target.shape[0]):
        for node in range(target.shape[1]):
            total = 0.0
            for other in range(TYPES):
                total += weights[kind, other] * source[other, node]
            target[kind, node] = scale * total


@inlined
def _part(worth: Worth, index: int) -> Worth:
    return Worth(worth.value[index], worth.slope[index])


@inlined
def outlook_in(outlook: Outlook, period: int) -> Outlook:
    return Outlook(outlook.value[period], outlook.slope[period], outlook.loss[period], outlook.loss_slope[period])


@inlined
def _expect(economy: Economy, following: Worth, expected: Worth) -> None:
    mix_types(TYPE_TRANSITIONS, economy.discount, following.value, expected.value)
    mix_types(TYPE_TRANSITIONS, economy.discount, following.slope, expected.slope)


@inlined
def _blend(first: Worth, first_share: float, second: Worth, second_share: float, kind: int, target: Worth) -> None:
    for node in range(target.value.shape[1]):
        target.value[kind, node] = first_share * first.value[kind, node] + second_share * second.value[kind, node]
    for node in range(target.slope.shape[1]):
        target.slope[kind, node] = first_share * first.slope[kind, node] + second_share * second.slope[kind, node]


@inlined
def _decide_unafraid(economy: Economy, cohort: Cohort, ahead: Worth, decisions: Decisions) -> None:
    # With no risk the loss is never read, so any array can stand in for it.
    outlook = Outlook(ahead.value, ahead.slope, ahead.value, ahead.slope)
    decide(economy, cohort, Risk(0.0, 0.0, 0.0), outlook, decisions)


@entry_point
def plan_recovered(economy: Economy, cured: Worth, prospects: Prospects, decisions: Decisions) -> None:
    """`cured` is everyone's worth once the cure has arrived."""
    following = cured
    for period in range(PERIODS - 1, -1, -1):
        ahead = _part(prospects.recovered, period)
        _expect(economy, following, ahead)
        _decide_unafraid(economy, Cohort(RECOVERED, period), ahead, decisions)
        following = _part(decisions.worth, RECOVERED)


@entry_point
def plan_infected(
    economy: Economy, disease: Disease, strain: Floats, cured: Worth, prospects: Prospects, decisions: Decisions
) -> None:
    """`strain` is the path of `crowding`. Leaves the worth of the infected before they know their test result."""
    following, ahead = cured, prospects.spare
    for period in range(PERIODS - 1, -1, -1):
        still_ill, recovered = _part(prospects.infected, period), _part(prospects.recovered, period)
        _expect(economy, following, still_ill)
        for kind in range(TYPES):
            survival = 1 - disease.fatality[kind] * strain[period]
            _blend(still_ill, 1 - INFECTION_EXIT, recovered, INFECTION_EXIT * survival, kind, ahead)
        _decide_unafraid(economy, Cohort(INFECTED, period), ahead, decisions)
        following = _part(decisions.worth, INFECTED)
        found = economy.detection[period]
        if found > 0:
            _decide_unafraid(economy, Cohort(DETECTED, period), ahead, decisions)
            detected = _part(decisions.worth, DETECTED)
            for kind in range(TYPES):
                _blend(following, 1 - found, detected, found, kind, following)


@entry_point
def plan_susceptible(
    economy: Economy, disease: Disease, forecast: Forecast, cured: Worth, prospects: Prospects, decisions: Decisions
) -> None:
    following, still_well = cured, prospects.spare
    for period in range(PERIODS - 1, -1, -1):
        ahead = outlook_in(prospects.susceptible, period)
        spared, loss = Worth(ahead.value, ahead.slope), Worth(ahead.loss, ahead.loss_slope)
        _expect(economy, following, still_well)
        for kind in range(TYPES):
            vaccinated = disease.vaccination[period, kind]
            _blend(still_well, 1 - vaccinated, _part(prospects.recovered, period), vaccinated, kind, spared)
            _blend(spared, 1.0, _part(prospects.infected, period), -1.0, kind, loss)
        hazard = Risk(forecast.shopping[period], forecast.work[period], forecast.other[period])
        decide(economy, Cohort(SUSCEPTIBLE, period), hazard, ahead, decisions)
        following = _part(decisions.worth, SUSCEPTIBLE)
