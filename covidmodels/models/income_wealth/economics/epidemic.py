"""The forward pass: people act on their plans, infect each other, and change in wealth, health and type."""

from typing import Any, NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics.calibration import INFECTION_EXIT, TYPE_TRANSITIONS, TYPES
from covidmodels.models.income_wealth.economics.choice import Risk, infection_chance
from covidmodels.models.income_wealth.economics.decisions import (
    DETECTED,
    HEALTH_STATES,
    INFECTED,
    OPTIONS,
    RECOVERED,
    SUBSIDISED,
    SUSCEPTIBLE,
    Cohort,
    Decisions,
    commuting,
    decide,
    plan_of,
    productivity,
    risk_of,
)
from covidmodels.models.income_wealth.economics.economy import Disease, Economy, crowding
from covidmodels.models.income_wealth.economics.facts import PERIODS
from covidmodels.models.income_wealth.economics.foresight import Forecast, mix_types, outlook_in
from covidmodels.models.income_wealth.economics.household import Outlook
from covidmodels.models.income_wealth.economics.machine import compiled, entry_point, inlined, unsigned

_TYPE_ARRIVALS = np.ascontiguousarray(TYPE_TRANSITIONS.T)
_crowding: Any = inlined(crowding)


class Population(NamedTuple):
    mass: Floats
    """By fortnight (up to that of the cure), health, type and wealth."""
    births: Floats
    """By type and wealth."""
    moved: Floats
    """Working space, by health, type and wealth: people after saving and infection, but before any other change."""


class Totals(NamedTuple):
    """Sums over adults in each fortnight."""

    susceptible: Floats
    new_infections: Floats
    deaths: Floats
    inside: Floats
    outside: Floats
    subsidised: Floats
    labour: Floats
    """In efficiency units."""
    capital: Floats


class Course(NamedTuple):
    """How the pandemic turns out."""

    risks: Forecast
    totals: Totals


class Activity(NamedTuple):
    """Sums over one cohort."""

    people: float
    outside: float
    commuting_hours: float


def new_course() -> Course:
    return Course(
        Forecast(*np.zeros((len(Forecast._fields), PERIODS))), Totals(*np.zeros((len(Totals._fields), PERIODS)))
    )


def new_population(first_day: Floats, births: Floats) -> Population:
    mass = np.empty((PERIODS + 1, *first_day.shape))
    mass[0] = first_day
    return Population(mass, births, np.empty_like(mass[0]))


@inlined
def health_and_share(economy: Economy, cohort: Cohort) -> tuple[int, float]:
    """The state of health to which a status belongs, and the share of that state who have the status."""
    status, found = cohort.status, economy.detection[cohort.period]
    if status == DETECTED:
        return INFECTED, found
    return status, 1 - found if status == INFECTED else 1.0


@inlined
def _deposit(row: Floats, saving_node: float, people: float) -> None:
    """Share people between the nodes on either side of their saving, so as to keep its mean."""
    below = min(int(saving_node), row.size - 2)
    above_share = min(1.0, saving_node - below)
    row[unsigned(below)] += people * (1 - above_share)
    row[unsigned(below + 1)] += people * above_share


@compiled
def _act(
    economy: Economy, cohort: Cohort, hazard: Risk, decisions: Decisions, population: Population, totals: Totals
) -> Activity:
    """Carry out a cohort's plans: add them to the totals, and move its people to the wealth that they save."""
    status, period = cohort
    grid = economy.grid
    health, status_share = health_and_share(economy, cohort)
    all_people = all_outside = commuting_hours = 0.0
    for kind in range(TYPES):
        mass, risk = population.mass[period, health, kind], risk_of(economy, hazard, kind)
        for option in range(OPTIONS):
            count = decisions.counts[status, option, period, kind]
            if count == 0:
                continue
            plan = plan_of(decisions.plans, cohort, option, kind)
            people = inside = outside = hours = wealth = infections = 0.0
            for node in range(count):
                here = status_share * mass[node] * plan.share[node]
                people += here
                inside += here * plan.inside[node]
                outside += here * plan.outside[node]
                hours += here * plan.hours[node]
                wealth += here * grid[node]
                if status == SUSCEPTIBLE:
                    caught = here * infection_chance(risk, plan.outside[node], plan.hours[node])
                    _deposit(population.moved[INFECTED, kind], plan.saving_node[node], caught)
                    infections += caught
                    here -= caught
                _deposit(population.moved[health, kind], plan.saving_node[node], here)
            all_people += people
            all_outside += outside
            commuting_hours += hours * commuting(economy, status, kind)
            totals.inside[period] += inside
            totals.outside[period] += outside
            totals.labour[period] += hours * productivity(economy, status, kind)
            totals.capital[period] += wealth
            totals.new_infections[period] += infections
            totals.subsidised[period] += people if option == SUBSIDISED else 0.0
    return Activity(all_people, all_outside, commuting_hours)


@inlined
def _transfer(source: Floats, target: Floats, leaving: float, surviving: float) -> float:
    """Move a share of people from one state of health to another. Returns the number who die on the way."""
    left = 0.0
    for node in range(source.size):
        movers = leaving * source[node]
        source[node] -= movers
        target[node] += surviving * movers
        left += movers
    return (1 - surviving) * left


@entry_point
def spread(
    economy: Economy, disease: Disease, outlook: Outlook, decisions: Decisions, population: Population, course: Course
) -> None:
    """Run the epidemic forward from the first fortnight's population, adding to a `course` that starts at zero (18).

    The susceptible choose again at the risk that actually arises, keeping only their `outlook` from the forecast.
    That halves the number of rounds needed to make the forecast come true.
    """
    risks, totals = course
    moved, no_risk = population.moved, Risk(0.0, 0.0, 0.0)
    for period in range(PERIODS):
        moved[:] = 0.0
        for status in (INFECTED, DETECTED):
            if health_and_share(economy, Cohort(status, period))[1] > 0:
                carriers = _act(economy, Cohort(status, period), no_risk, decisions, population, totals)
                risks.infected[period] += carriers.people
                risks.shopping[period] += disease.shopping_contagion * carriers.outside
                risks.work[period] += disease.work_contagion * carriers.commuting_hours
                risks.other[period] += disease.other_contagion[period] * carriers.people
        strain = _crowding(disease.hospital_capacity, risks.infected[period])
        for kind in range(TYPES):
            survival = 1 - disease.fatality[kind] * strain
            totals.deaths[period] += _transfer(moved[INFECTED, kind], moved[RECOVERED, kind], INFECTION_EXIT, survival)

        susceptible = Cohort(SUSCEPTIBLE, period)
        hazard = Risk(risks.shopping[period], risks.work[period], risks.other[period])
        decide(economy, susceptible, hazard, outlook_in(outlook, period), decisions)
        totals.susceptible[period] = _act(economy, susceptible, hazard, decisions, population, totals).people
        for kind in range(TYPES):
            vaccinated = disease.vaccination[period, kind]
            _transfer(moved[SUSCEPTIBLE, kind], moved[RECOVERED, kind], vaccinated, 1.0)
        _act(economy, Cohort(RECOVERED, period), no_risk, decisions, population, totals)

        following = population.mass[period + 1]
        for health in range(HEALTH_STATES):
            mix_types(_TYPE_ARRIVALS, 1.0, moved[health], following[health])
        for kind in range(TYPES):
            for node in range(economy.grid.size):
                following[SUSCEPTIBLE, kind, node] += population.births[kind, node]
