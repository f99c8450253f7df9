"""How one day leads to the next: infections run forward, and the values of people run backward."""

from math import exp
from typing import NamedTuple

from covidmodels.core.arrays import Floats
from covidmodels.models.time_use.economics.economy import Conditions, Person
from covidmodels.models.time_use.economics.facts import YEAR
from covidmodels.numerics.jit import kernel

DISCOUNT = 0.96 ** (1 / YEAR)
_OVERLOAD_STEEPNESS = 1000.0

Pair = tuple[float, float]
"""The young, then the old."""


class Disease(NamedTuple):
    """Rates are daily, and numbers of people are shares of the starting population."""

    transmission: float
    recovery: float
    death: Pair
    overload_extra: float
    threshold: float


class Cohort(NamedTuple):
    """One age's numbers of people, or the value of one more in each, holding the other two fixed."""

    susceptible: float
    infected: float
    alive: float


class Activity(NamedTuple):
    """What the epidemic needs to know of one age's day: hours away from home, and a person's net value."""

    public: float
    private: float
    net_value: float


Cohorts = tuple[Cohort, Cohort]
Activities = tuple[Activity, Activity]


class Hazards(NamedTuple):
    public_risk: float
    private_risk: float
    """The chance of infection in an hour."""
    public_crowd: float
    private_crowd: float
    """Everyone's hours in each kind of place."""
    overload: float
    """The factor on death rates."""
    overload_slope: float


@kernel()
def read_cohorts(row: Floats) -> Cohorts:
    return Cohort(row[0], row[1], row[2]), Cohort(row[3], row[4], row[5])


@kernel()
def read_activities(row: Floats) -> Activities:
    return Activity(row[0], row[1], row[2]), Activity(row[3], row[4], row[5])


@kernel()
def write_cohorts(row: Floats, cohorts: Cohorts) -> None:
    row[0], row[1], row[2] = cohorts[0]
    row[3], row[4], row[5] = cohorts[1]


@kernel()
def write_activities(row: Floats, young: Person, old: Person) -> None:
    row[0], row[1], row[2] = young.public_leisure + young.public_workplace, young.private_workplace, young.net_value
    row[3], row[4], row[5] = old.public_leisure + old.public_workplace, old.private_workplace, old.net_value


@kernel()
def total_infected(people: Cohorts) -> float:
    return people[0].infected + people[1].infected


@kernel()
def conditions_of(disease: Disease, people: Cohorts, pressure: Pair) -> Conditions:
    """`pressure` is the cost put on an infection times the number infected, which stays moderate throughout."""
    young, old = people
    return Conditions(
        young.alive,
        old.alive,
        young.infected / total_infected(people),
        disease.transmission * pressure[0] * young.susceptible / young.alive,
        disease.transmission * pressure[1] * old.susceptible / old.alive,
    )


@kernel()
def hazards_of(disease: Disease, people: Cohorts, activities: Activities) -> Hazards:
    """Equation 4, and the bracket of equation 6."""
    young, old = people
    by_young, by_old = activities
    public_crowd = young.alive * by_young.public + old.alive * by_old.public
    private_crowd = young.alive * by_young.private + old.alive * by_old.private
    full = 1 / (1 + exp(-_OVERLOAD_STEEPNESS * (total_infected(people) - disease.threshold)))
    return Hazards(
        disease.transmission * (young.infected * by_young.public + old.infected * by_old.public) / public_crowd,
        disease.transmission * (young.infected * by_young.private + old.infected * by_old.private) / private_crowd,
        public_crowd,
        private_crowd,
        1 + disease.overload_extra * full,
        disease.overload_extra * _OVERLOAD_STEEPNESS * full * (1 - full),
    )


@kernel()
def infection_risk(hazards: Hazards, activity: Activity) -> float:
    return hazards.public_risk * activity.public + hazards.private_risk * activity.private


@kernel()
def advance(disease: Disease, people: Cohorts, activities: Activities, hazards: Hazards) -> Cohorts:
    """Equations 5 to 7: tomorrow's numbers."""

    def tomorrow(age: int) -> Cohort:
        susceptible, infected, alive = people[age]
        caught = susceptible * infection_risk(hazards, activities[age])
        died = disease.death[age] * hazards.overload * infected
        return Cohort(susceptible - caught, infected * (1 - disease.recovery) + caught - died, alive - died)

    return tomorrow(0), tomorrow(1)


@kernel()
def infection_cost(tomorrow: Cohorts) -> Pair:
    """Equation 14: what an infection today costs, given tomorrow's values."""
    young, old = tomorrow
    return DISCOUNT * (young.susceptible - young.infected), DISCOUNT * (old.susceptible - old.infected)


class Today(NamedTuple):
    people: Cohorts
    activities: Activities
    hazards: Hazards
    cost: Pair
    """Of an infection."""


@kernel()
def value_today(disease: Disease, planned: bool, today: Today, tomorrow: Cohorts) -> Cohorts:
    """Equations 16 to 18: today's values from tomorrow's. Only a planner counts the effects on others."""
    people, activities, hazards, cost = today
    public_stake = private_stake = congestion = 0.0
    if planned:
        for age in range(2):
            at_stake = cost[age] * people[age].susceptible
            public_stake += at_stake * activities[age].public / hazards.public_crowd
            private_stake += at_stake * activities[age].private / hazards.private_crowd
            extra_deaths = disease.death[age] * hazards.overload_slope * people[age].infected
            congestion += DISCOUNT * extra_deaths * (tomorrow[age].infected + tomorrow[age].alive)

    def value(age: int) -> Cohort:
        activity, later = activities[age], tomorrow[age]
        public, private = activity.public * public_stake, activity.private * private_stake
        death = disease.death[age] * hazards.overload
        own_illness = DISCOUNT * ((1 - disease.recovery - death) * later.infected - death * later.alive)
        thinner_crowd = hazards.public_risk * public + hazards.private_risk * private
        return Cohort(
            DISCOUNT * later.susceptible - infection_risk(hazards, activity) * cost[age],
            own_illness - disease.transmission * (public + private) - congestion,
            activity.net_value + DISCOUNT * later.alive + thinner_crowd,
        )

    return value(0), value(1)


@kernel()
def recovered_without_reaction(disease: Disease, people: Cohorts, activities: Activities, days: int) -> float:
    """The share who have recovered after `days`, if hours never change."""
    for _ in range(days):
        people = advance(disease, people, activities, hazards_of(disease, people, activities))
    young, old = people
    return young.alive + old.alive - young.susceptible - old.susceptible - total_infected(people)
