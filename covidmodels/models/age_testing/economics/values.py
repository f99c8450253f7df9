"""What a course of the epidemic is worth to one person, worked out backwards from its last week."""

from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.age_testing.economics.calibration import (
    COLD_RISK,
    CRITICAL_RECOVERY,
    DISCOUNT,
    HOME_WEIGHT,
    Person,
)
from covidmodels.models.age_testing.economics.epidemic import Path
from covidmodels.models.age_testing.economics.facts import WEEKS
from covidmodels.models.age_testing.economics.household import (
    FEVER,
    HEALTHY,
    IMMUNE,
    KNOWN,
    Choice,
    choose,
    known_case_order,
    lockdown_order,
    normal_utility,
    utility,
)
from covidmodels.numerics.jit import kernel

_NEGLIGIBLE_RISK = 1e-9


class Outlook(NamedTuple):
    """One person's weeks as they see them. The fields are those of `Path`, for one age."""

    risk: Floats
    suspicion: Floats
    death_chance: Floats
    outside: Floats
    enjoyment: Floats


class Values(NamedTuple):
    """Lifetime utility in each state. Death is worth zero."""

    healthy: float
    fever: float
    known: float
    critical: float
    immune: float


class Appraisal(NamedTuple):
    lifetime_value: float
    """Of a healthy person in the first week."""
    infection_cost: Floats
    """By week: the price of time outside, per unit of risk."""


def outlook(path: Path, age: int, death_chance: Floats) -> Outlook:
    return Outlook(path.risk[age], path.suspicion[age], death_chance, path.outside[age], path.enjoyment[age])


@kernel()
def appraise(person: Person, weeks: Outlook, count_orders: bool) -> Appraisal:
    """Equations 7 to 12. People act as if orders were their own tastes, but welfare leaves the orders out."""
    discount = DISCOUNT * person.health.survival
    infection_cost = np.empty(WEEKS)
    ahead = _values_after_horizon(person, weeks.death_chance[-1])

    def flow(week: int, state: int, extra_home_weight: float) -> float:
        choice = Choice(weeks.outside[week, state], weeks.enjoyment[week, state])
        return utility(choice, HOME_WEIGHT + extra_home_weight) + person.joy_of_life

    for week in range(WEEKS - 1, -1, -1):
        risk, suspicion = weeks.risk[week], weeks.suspicion[week]
        order = lockdown_order(person.orders, week) if count_orders else 0.0
        known_order = known_case_order(person.orders, week) if count_orders else 0.0

        # Equation 7.
        known_loss = discount * (ahead.healthy - ahead.known)
        fever_loss = discount * (ahead.healthy - ahead.fever)
        price = person.tested * risk * known_loss + (1 - person.tested) * (risk + COLD_RISK) * fever_loss
        infection_cost[week] = price / risk if risk > _NEGLIGIBLE_RISK else known_loss

        # Equations 8 to 12, in the order of the fields.
        if_well = discount * ahead.healthy
        if_infected = discount * _after_mild_week(person, ahead.critical, ahead.immune)
        stays_critical = (1 - CRITICAL_RECOVERY) * (1 - weeks.death_chance[week])
        ahead = Values(
            healthy=flow(week, HEALTHY, order) + if_well - price * weeks.outside[week, HEALTHY],
            fever=flow(week, FEVER, order + suspicion * person.altruism)
            + (1 - suspicion) * (if_well - price * weeks.outside[week, FEVER])
            + suspicion * if_infected,
            known=flow(week, KNOWN, known_order + person.altruism) + if_infected,
            critical=discount * (CRITICAL_RECOVERY * ahead.immune + stays_critical * ahead.critical),
            immune=flow(week, IMMUNE, order) + discount * ahead.immune,
        )
    return Appraisal(ahead.healthy, infection_cost)


@kernel()
def value_without_disease(person: Person) -> float:
    return normal_utility(person) / (1 - DISCOUNT * person.health.survival)


@kernel()
def _after_mild_week(person: Person, critical: float, immune: float) -> float:
    return immune + person.health.turns_critical * (critical - immune)


@kernel()
def _values_after_horizon(person: Person, death_chance: float) -> Values:
    """There is no more risk and there are no more orders, but those who are ill have yet to recover."""
    discount = DISCOUNT * person.health.survival
    well = value_without_disease(person)
    critical = discount * CRITICAL_RECOVERY * well / (1 - discount * (1 - CRITICAL_RECOVERY) * (1 - death_chance))
    isolating = choose(person.retired, HOME_WEIGHT + person.heeded_altruism, 0.0)
    mild_week = utility(isolating, HOME_WEIGHT + person.altruism) + person.joy_of_life
    return Values(well, well, mild_week + discount * _after_mild_week(person, critical, well), critical, well)
