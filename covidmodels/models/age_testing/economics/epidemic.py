"""The epidemic, week by week, as people respond to the risk of the day."""

import math
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.age_testing.economics.calibration import (
    COLD_RISK,
    CRITICAL_CONTACT,
    CRITICAL_RECOVERY,
    HOME_WEIGHT,
    OLD,
    YOUNG,
    Economy,
    Person,
)
from covidmodels.models.age_testing.economics.facts import AGES, WEEKS
from covidmodels.models.age_testing.economics.household import (
    FEVER,
    HEALTHY,
    IMMUNE,
    KNOWN,
    STATES,
    Choice,
    choose,
    known_case_order,
    lockdown_order,
)
from covidmodels.numerics.jit import kernel

_RISK_TOLERANCE = 1e-12
_MOST_RISK_ROUNDS = 1000


class Population(NamedTuple):
    """Masses by age and week, at the start of the week."""

    healthy: Floats
    cold: Floats
    """An untested fever that is only a cold."""
    hidden: Floats
    """An untested fever that is Covid-19."""
    known: Floats
    critical: Floats
    immune: Floats
    dead: Floats
    """Of Covid-19 only."""


class Path(NamedTuple):
    """One course of the epidemic. Arrays are by age and week; the two for choices are by age, week and state."""

    population: Population
    risk: Floats
    """The chance of infection per unit of time outside."""
    suspicion: Floats
    """The chance that an untested fever is Covid-19."""
    death_chance: Floats
    """For a critical patient who has not recovered."""
    tests: Floats
    outside: Floats
    enjoyment: Floats


def simulate(economy: Economy, infection_cost: Floats, given_risk: Floats | None = None) -> tuple[Path, bool]:
    """Go forward with people weighing each infection at this cost, by age and week.

    The risk follows from the cases at large unless it is given. Also says whether every week's risk was found.
    """
    weekly = (len(AGES), WEEKS)
    path = Path(
        population=Population(*np.zeros((len(Population._fields), *weekly))),
        risk=np.zeros(weekly) if given_risk is None else given_risk.copy(),
        suspicion=np.zeros(weekly),
        death_chance=np.zeros(weekly),
        tests=np.zeros(weekly),
        outside=np.zeros((*weekly, STATES)),
        enjoyment=np.zeros((*weekly, STATES)),
    )
    for age, person in enumerate(economy.people):
        path.population.hidden[age, 0] = person.initial_cases
        path.population.healthy[age, 0] = person.share - person.initial_cases
    return path, _fill_weeks(economy, infection_cost, path, given_risk is None)


@kernel()
def _fill_weeks(economy: Economy, infection_cost: Floats, path: Path, find_risk: bool) -> bool:
    settled = True
    for age in range(2):
        _choose_without_risk(economy.people[age], path, age)
    for week in range(WEEKS):
        if find_risk and week < economy.vaccine_week:
            settled &= _find_risk(economy, infection_cost, path, week)
        patients = path.population.critical[YOUNG, week] + path.population.critical[OLD, week]
        with_bed = min(1.0, economy.beds / ((1 - CRITICAL_RECOVERY) * patients))
        for age in range(2):
            person = economy.people[age]
            price = path.risk[age, week] * infection_cost[age, week]
            suspicion = path.suspicion[age, week]
            if price != 0 or suspicion != 0:
                healthy = _choose_at_risk(person, week, 0.0, price)
                fever = _choose_at_risk(person, week, suspicion, price)
                path.outside[age, week, HEALTHY], path.enjoyment[age, week, HEALTHY] = healthy
                path.outside[age, week, FEVER], path.enjoyment[age, week, FEVER] = fever
            path.death_chance[age, week] = with_bed * person.health.dies_in_bed + 1 - with_bed  # equation 15
            if week + 1 < WEEKS:
                _advance(person, path, age, week)
    return settled


@kernel()
def _choose_without_risk(person: Person, path: Path, age: int) -> None:
    """Fill in every state's choice as if nobody could be infected. These change only when the orders do."""
    for week in range(WEEKS):
        if week in (0, person.orders.starts, person.orders.ends):
            carefree = choose(person.retired, HOME_WEIGHT + lockdown_order(person.orders, week), 0.0)
            isolation = person.heeded_altruism + known_case_order(person.orders, week)
            known = choose(person.retired, HOME_WEIGHT + isolation, 0.0)
        for state in (HEALTHY, FEVER, IMMUNE):
            path.outside[age, week, state], path.enjoyment[age, week, state] = carefree
        path.outside[age, week, KNOWN], path.enjoyment[age, week, KNOWN] = known


@kernel()
def _choose_at_risk(person: Person, week: int, suspicion: float, price: float) -> Choice:
    """The more someone suspects that they are infected, the more they spare others and the less they have to lose."""
    home_weight = HOME_WEIGHT + suspicion * person.heeded_altruism + lockdown_order(person.orders, week)
    return choose(person.retired, home_weight, (1 - suspicion) * price)


@kernel()
def _find_risk(economy: Economy, infection_cost: Floats, path: Path, week: int) -> bool:
    """Equations 13 and 14. People with a fever both set the risk and respond to it, so the two are found together."""
    people, risk = path.population, path.risk

    def spreading(age: int) -> float:
        price = risk[age, week] * infection_cost[age, week]
        fever = _choose_at_risk(economy.people[age], week, path.suspicion[age, week], price)
        return (
            people.hidden[age, week] * fever.outside
            + people.known[age, week] * path.outside[age, week, KNOWN]
            + people.critical[age, week] * CRITICAL_CONTACT
        )

    for age in range(2):
        risk[age, week] = risk[age, max(week - 1, 0)]
    for _ in range(_MOST_RISK_ROUNDS):
        sources = (spreading(YOUNG), spreading(OLD))
        shared = (1 - economy.separation) * (sources[YOUNG] + sources[OLD])
        change = 0.0
        for age in range(2):
            apart = economy.separation * sources[age] / economy.people[age].share
            found = -math.expm1(-economy.transmission * (shared + apart))
            change = max(change, abs(found - risk[age, week]))
            risk[age, week] = found
        if change < _RISK_TOLERANCE:
            return True
    return False


@kernel()
def _advance(person: Person, path: Path, age: int, week: int) -> None:
    """Equation 16."""
    people, now, then = path.population, (age, week), (age, week + 1)
    survival, turns_critical = person.health.survival, person.health.turns_critical
    risk = path.risk[now]

    exposure = people.healthy[now] * path.outside[age, week, HEALTHY]
    exposure += people.cold[now] * path.outside[age, week, FEVER]
    infections = risk * exposure
    untested_colds = (1 - person.tested) * COLD_RISK * exposure
    mild = people.hidden[now] + people.known[now]
    recovering = CRITICAL_RECOVERY * people.critical[now]
    dying = path.death_chance[now] * (people.critical[now] - recovering)

    people.healthy[then] = survival * (people.healthy[now] + people.cold[now] - untested_colds - infections)
    people.cold[then] = survival * untested_colds
    people.hidden[then] = survival * (1 - person.tested) * infections
    people.known[then] = survival * person.tested * infections
    people.critical[then] = survival * (people.critical[now] - recovering - dying + turns_critical * mild)
    people.immune[then] = survival * (people.immune[now] + (1 - turns_critical) * mild + recovering)
    people.dead[then] = people.dead[now] + survival * dying
    path.tests[then] = person.tested * (risk + COLD_RISK) * exposure
    path.suspicion[then] = risk / (risk + COLD_RISK)  # equation 6
