"""What each group does and suffers in each fortnight."""

from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats, Ints
from covidmodels.core.result import EVERYONE
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.economics.calibration import AGE_OF_TYPE, INFECTION_EXIT, RETIRED, TYPES, WAGE
from covidmodels.models.income_wealth.economics.choice import Risk, infection_chance
from covidmodels.models.income_wealth.economics.decisions import (
    HEALTH_STATES,
    INFECTED,
    OPTIONS,
    RECOVERED,
    STATUSES,
    SUBSIDISED,
    SUSCEPTIBLE,
    Cohort,
    Decisions,
    attendance,
    commuting,
    plan_of,
    productivity,
    risk_of,
)
from covidmodels.models.income_wealth.economics.economy import Economy, crowding
from covidmodels.models.income_wealth.economics.epidemic import health_and_share
from covidmodels.models.income_wealth.economics.equilibrium import Transition
from covidmodels.models.income_wealth.economics.facts import PERIODS
from covidmodels.models.income_wealth.economics.foresight import Forecast
from covidmodels.models.income_wealth.economics.groups import AGE_MEMBERS, split_ranked
from covidmodels.models.income_wealth.economics.machine import compiled, entry_point

FLOW_GROUPS = (EVERYONE, *facts.GROUPS, *facts.AGE_BY_INCOME)
_AGES, _FIFTHS = len(facts.AGES), len(facts.FIFTHS)
_NOBODY = 1e-30
"""A mass too small to divide by."""


class Flows(NamedTuple):
    """Sums over people, as shares of the adults before the pandemic. From `group_flows`, by group and fortnight."""

    susceptible: Floats
    infected: Floats
    recovered: Floats
    workers: Floats
    subsidised: Floats
    subsidised_infected: Floats
    new_infections: Floats
    vaccinated: Floats
    deaths: Floats
    hours: Floats
    outside_hours: Floats
    earnings: Floats
    income: Floats
    """Pay after tax, the subsidy and the pension."""
    wealth: Floats
    inside: Floats
    outside: Floats


class Ledger(NamedTuple):
    """Every flow is summed three ways, since a group is a set of types, of levels of wealth, or of cells."""

    row: Flows
    """Working space for one type in one fortnight, by wealth."""
    rows: Floats
    """The same memory, by flow and wealth."""
    cells: Floats
    """Working space for one fortnight, by cell (type and wealth) and flow."""
    by_type: Floats
    by_wealth: Floats
    """Both by fortnight and flow first."""
    by_income: Floats
    """By fortnight, fifth within an age, and flow."""
    ranked: Ints
    """The cells in order of age, and then of usual income."""
    age_starts: Ints


class Chances(NamedTuple):
    """By fortnight and type."""

    fatality: Floats
    vaccination: Floats


@compiled
def _count_cohort(
    economy: Economy, cohort: Cohort, kind: int, risk: Risk, mass: Floats, decisions: Decisions, row: Flows
) -> None:
    status, period = cohort
    health, status_share = health_and_share(economy, cohort)
    infected = 1.0 if health == INFECTED else 0.0
    worked, efficiency = attendance(economy, status, kind), productivity(economy, status, kind)
    # Those with nothing to fear or pass on go to the workplace, as far as a lockdown lets them.
    carefree = status == RECOVERED or (status == SUSCEPTIBLE and risk.work == 0)
    outside, cap = 1.0 if carefree else commuting(economy, status, kind), economy.outside_hours_cap[period]
    at_risk = 1.0 if status == SUSCEPTIBLE else 0.0
    for option in range(OPTIONS):
        plan = plan_of(decisions.plans, cohort, option, kind)
        subsidised = 1.0 if option == SUBSIDISED else 0.0
        transfer = economy.pension if kind == RETIRED else subsidised * economy.subsidy[period]
        count = decisions.counts[status, option, period, kind]
        for node in range(count):
            people, hours = status_share * mass[node] * plan.share[node], plan.hours[node]
            row.hours[node] += people * hours * worked
            row.outside_hours[node] += people * min(cap, hours * outside)
            row.earnings[node] += people * hours * efficiency * WAGE
            row.income[node] += people * (hours * efficiency * economy.wage + transfer)
        for node in range(count):
            people = status_share * mass[node] * plan.share[node]
            row.subsidised[node] += people * subsidised
            row.subsidised_infected[node] += people * subsidised * infected
            row.inside[node] += people * plan.inside[node]
            row.outside[node] += people * plan.outside[node]
            row.new_infections[node] += people * at_risk * infection_chance(risk, plan.outside[node], plan.hours[node])


@compiled
def _count_fifths(cells: Floats, ranked: Ints, age: int, by_income: Floats) -> None:
    """Fill one age's fifths with its cells, which are `ranked` from the poorest up. The first flows are the people."""
    fifth_size = 0.0
    for cell in ranked:
        fifth_size += (cells[cell, 0] + cells[cell, 1] + cells[cell, 2]) / _FIFTHS
    fifth, room = 0, fifth_size
    for cell in ranked:
        left = people = cells[cell, 0] + cells[cell, 1] + cells[cell, 2]
        while left > _NOBODY:
            taken = left if fifth == _FIFTHS - 1 else min(left, room)
            for flow in range(cells.shape[1]):
                by_income[age * _FIFTHS + fifth, flow] += taken / people * cells[cell, flow]
            left, room = left - taken, room - taken
            if left > _NOBODY:
                fifth, room = fifth + 1, fifth_size


@entry_point
def _count(
    economy: Economy, risks: Forecast, chances: Chances, mass: Floats, decisions: Decisions, ledger: Ledger
) -> None:
    row, rows = ledger.row, ledger.rows
    for period in range(PERIODS):
        hazard = Risk(risks.shopping[period], risks.work[period], risks.other[period])
        for kind in range(TYPES):
            rows[:] = 0.0
            for status in range(STATUSES):
                cohort = Cohort(status, period)
                health, share = health_and_share(economy, cohort)
                if share > 0:
                    people = mass[period, health, kind]
                    _count_cohort(economy, cohort, kind, risk_of(economy, hazard, kind), people, decisions, row)
            dying = INFECTION_EXIT * chances.fatality[period, kind]
            for node in range(economy.grid.size):
                row.susceptible[node] = mass[period, SUSCEPTIBLE, kind, node]
                row.infected[node] = mass[period, INFECTED, kind, node]
                row.recovered[node] = mass[period, RECOVERED, kind, node]
                row.deaths[node] = dying * mass[period, INFECTED, kind, node]
                spared = row.susceptible[node] - row.new_infections[node]
                row.vaccinated[node] = spared * chances.vaccination[period, kind]
                row.wealth[node] = economy.grid[node] * (
                    row.susceptible[node] + row.infected[node] + row.recovered[node]
                )
            for health in range(HEALTH_STATES if kind != RETIRED else 0):
                for node in range(economy.grid.size):
                    row.workers[node] += mass[period, health, kind, node]
            for flow in range(rows.shape[0]):
                total = 0.0
                for node in range(rows.shape[1]):
                    total += rows[flow, node]
                    ledger.by_wealth[period, flow, node] += rows[flow, node]
                    ledger.cells[kind * rows.shape[1] + node, flow] = rows[flow, node]
                ledger.by_type[period, flow, kind] = total
        for age in range(_AGES):
            ranked = ledger.ranked[ledger.age_starts[age] : ledger.age_starts[age + 1]]
            _count_fifths(ledger.cells, ranked, age, ledger.by_income[period])


def group_flows(transition: Transition, risks: Forecast, wage_members: Floats, ranked: Ints) -> Flows:
    """Flows for each of FLOW_GROUPS, from a solved transition. People count in the group they are in that fortnight."""
    flows, size, mass = len(Flows._fields), transition.economy.grid.size, transition.population.mass
    rows = np.empty((flows, size))
    ledger = Ledger(
        row=Flows(*rows),
        rows=rows,
        cells=np.empty((TYPES * size, flows)),
        by_type=np.empty((PERIODS, flows, TYPES)),
        by_wealth=np.zeros((PERIODS, flows, size)),
        by_income=np.zeros((PERIODS, _AGES * _FIFTHS, flows)),
        ranked=ranked,
        age_starts=size * np.searchsorted(AGE_OF_TYPE, np.arange(_AGES + 1)),
    )
    strain = crowding(transition.disease.hospital_capacity, risks.infected)
    chances = Chances(np.outer(strain, transition.disease.fatality), transition.disease.vaccination)
    _count(transition.economy, risks, chances, mass, transition.decisions, ledger)

    type_members = np.vstack([np.ones(TYPES), AGE_MEMBERS, wage_members])
    wealth_members = split_ranked(mass[:PERIODS].sum(axis=(1, 2)), 5).transpose(1, 2, 0)
    parts = [ledger.by_type @ type_members.T, ledger.by_wealth @ wealth_members, ledger.by_income.transpose(0, 2, 1)]
    by_group = np.concatenate(parts, axis=-1)
    return Flows(*np.ascontiguousarray(by_group.transpose(1, 2, 0)))
