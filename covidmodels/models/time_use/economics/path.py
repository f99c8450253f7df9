"""The epidemic from day 0 to the cure, run forward under a rule for the cost put on an infection."""

from math import log
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.time_use.economics.day import ACTIVITIES, CONDITIONS, PRICES, clear
from covidmodels.models.time_use.economics.economy import Economy, Prices, Regime
from covidmodels.models.time_use.economics.epidemic import (
    DISCOUNT,
    Cohort,
    Cohorts,
    Disease,
    Pair,
    Today,
    advance,
    conditions_of,
    hazards_of,
    infection_cost,
    read_activities,
    read_cohorts,
    total_infected,
    value_today,
    write_activities,
    write_cohorts,
)
from covidmodels.numerics.jit import kernel

AGES = 2
STATES = AGES * len(Cohort._fields)
IS_INFECTED = tuple(field == "infected" for field in Cohort._fields) * AGES
"""Changes in these states are measured in proportion, since they range over many orders of magnitude."""


class Problem(NamedTuple):
    economy: Economy
    disease: Disease
    planned: bool
    charges: Floats
    """The lockdown's charge on each day before the cure."""
    start: Cohorts
    final_values: Cohorts
    normal_prices: Prices


class Path(NamedTuple):
    """A row a day. `people` also has a row for the day of the cure."""

    people: Floats
    pressure: Floats
    """The cost put on each age's infection, times the number infected."""
    conditions: Floats
    prices: Floats
    activities: Floats

    @classmethod
    def blank(cls, days: int) -> "Path":
        widths = (AGES, CONDITIONS, PRICES, ACTIVITIES)
        return cls(np.zeros((days + 1, STATES)), *(np.zeros((days, width)) for width in widths))

    def of(self, field: str) -> Floats:
        """One field of Cohort, with a row for each age."""
        return self.people[:, Cohort._fields.index(field) :: len(Cohort._fields)].T


class Reflex(NamedTuple):
    """A rule of thumb for a first path: a fixed cost of infection, and a brake that bites near a target."""

    own_cost: Pair = (0.0, 0.0)
    brake: float = 0.0
    """The pressure when the number infected is at the target. It rises to three times as much."""
    target: float = 1.0


class Step(NamedTuple):
    """A change to a path's pressure: a shift by day and age, and a feedback on each state's departure from the path."""

    shift: Floats
    feedback: Floats

    @classmethod
    def blank(cls, days: int) -> "Step":
        return cls(np.zeros((days, AGES)), np.zeros((days, AGES, STATES)))


class Policy(NamedTuple):
    """The pressure is the sum of a reflex and of a reference path's pressure, changed by part of a step."""

    reflex: Reflex
    reference: Path
    step: Step
    length: float


class Course(NamedTuple):
    """A path, and the welfare (equation 19) that it gives."""

    path: Path
    welfare: float


@kernel()
def _pressure(policy: Policy, day: int, people: Floats) -> Pair:
    reflex, reference, step, length = policy
    infected = total_infected(read_cohorts(people))
    brake = 3 * reflex.brake / (1 + 2 * (reflex.target / infected) ** 4)
    young = reference.pressure[day, 0] + length * step.shift[day, 0] + brake + infected * reflex.own_cost[0]
    old = reference.pressure[day, 1] + length * step.shift[day, 1] + brake + infected * reflex.own_cost[1]
    if length > 0:
        for state in range(STATES):
            before = reference.people[day, state]
            departure = log(people[state] / before) if IS_INFECTED[state] else people[state] - before
            young += step.feedback[day, 0, state] * departure
            old += step.feedback[day, 1, state] * departure
    return young, old


@kernel(nogil=True)
def _simulate(problem: Problem, policy: Policy, path: Path) -> float:
    disease, people = problem.disease, problem.start
    prices, known = path.prices, policy.reference.prices
    inverse = np.zeros((PRICES, PRICES))
    welfare, discount = 0.0, 1.0
    write_cohorts(path.people[0], people)
    for day in range(problem.charges.size):
        # Guess that prices keep drifting from the reference path's as they did over the last two days.
        for price in range(PRICES):
            drift = prices[day - 1, price] - known[day - 1, price] if day > 0 else 0.0
            if day > 1 and problem.charges[day - 1] == problem.charges[day - 2]:
                drift += drift - (prices[day - 2, price] - known[day - 2, price])
            prices[day, price] = known[day, price] + drift
        pressure = _pressure(policy, day, path.people[day])
        conditions = conditions_of(disease, people, pressure)
        regime = Regime(problem.economy, problem.planned, problem.charges[day])
        chosen, cleared = clear(regime, conditions, prices[day], inverse)
        if not cleared:
            return np.nan
        path.pressure[day, 0], path.pressure[day, 1] = pressure
        for index in range(CONDITIONS):
            path.conditions[day, index] = conditions[index]
        write_activities(path.activities[day], chosen.young, chosen.old)
        welfare += discount * (people[0].alive * chosen.young.utility + people[1].alive * chosen.old.utility)
        discount *= DISCOUNT
        activities = read_activities(path.activities[day])
        people = advance(disease, people, activities, hazards_of(disease, people, activities))
        write_cohorts(path.people[day + 1], people)
    for age in range(AGES):
        welfare += discount * people[age].alive * problem.final_values[age].alive
    return welfare


def simulate(problem: Problem, policy: Policy) -> Course | None:
    """None if some day's markets could not be cleared."""
    path = Path.blank(problem.charges.size)
    welfare = _simulate(problem, policy, path)
    return Course(path, welfare) if np.isfinite(welfare) else None


def simulate_reflex(problem: Problem, reflex: Reflex) -> Course | None:
    days = problem.charges.size
    normal = Path.blank(days)
    normal.prices[:] = problem.normal_prices
    return simulate(problem, Policy(reflex, normal, Step.blank(days), 0.0))


@kernel(nogil=True)
def implied_costs(problem: Problem, path: Path) -> Floats:
    """What an infection really costs by day and age, with everyone's hours as on the path."""
    costs = np.empty((problem.charges.size, AGES))
    values = problem.final_values
    for day in range(problem.charges.size - 1, -1, -1):
        people, activities = read_cohorts(path.people[day]), read_activities(path.activities[day])
        today = Today(people, activities, hazards_of(problem.disease, people, activities), infection_cost(values))
        costs[day, 0], costs[day, 1] = today.cost
        values = value_today(problem.disease, problem.planned, today, values)
    return costs
