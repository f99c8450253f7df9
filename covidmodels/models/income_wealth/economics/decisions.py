"""Everyone's plans for one fortnight, and where they are kept."""

from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats, Ints
from covidmodels.models.income_wealth.economics.calibration import RETIRED, TYPES
from covidmodels.models.income_wealth.economics.choice import Living, Risk, Terms, basket_at
from covidmodels.models.income_wealth.economics.economy import Economy
from covidmodels.models.income_wealth.economics.facts import PERIODS
from covidmodels.models.income_wealth.economics.household import (
    Outlook,
    Plan,
    Scratch,
    count_tempted,
    new_scratch,
    plan_option,
    weigh_options,
)
from covidmodels.models.income_wealth.economics.machine import compiled, inlined

# A status. The first three are the states of health; the detected are those of the infected whom a test has found.
SUSCEPTIBLE, INFECTED, RECOVERED, DETECTED = range(4)
HEALTH_STATES, STATUSES = 3, 4
# An option. For retirees, "working" is drawing their pension.
WORKING, SUBSIDISED = range(2)
OPTIONS = 2


class Worth(NamedTuple):
    """A value and its slope in wealth. The last two axes are always type and wealth."""

    value: Floats
    slope: Floats


class Decisions(NamedTuple):
    plans: Plan
    """By status, option, fortnight, type and wealth."""
    counts: Ints
    """By status, option, fortnight and type: how many nodes hold a plan. Nobody richer takes the option."""
    worth: Worth
    """By status, type and wealth, in the fortnight that was last decided."""
    scratch: Scratch


class Cohort(NamedTuple):
    """People who share a status in a fortnight."""

    status: int
    period: int


def new_decisions(size: int) -> Decisions:
    rows = (STATUSES, OPTIONS, PERIODS, TYPES)
    return Decisions(
        Plan(*np.empty((len(Plan._fields), *rows, size))),
        np.zeros(rows, dtype=np.int64),
        Worth(*np.empty((2, STATUSES, TYPES, size))),
        new_scratch(size),
    )


@inlined
def plan_of(plans: Plan, cohort: Cohort, option: int, kind: int) -> Plan:
    row = (cohort.status, option, cohort.period, kind)
    return Plan(plans.inside[row], plans.outside[row], plans.hours[row], plans.saving_node[row], plans.share[row])


@inlined
def commuting(economy: Economy, status: int, kind: int) -> float:
    """Hours at the workplace for each planned hour, for someone who works from home as much as they can."""
    return (1 - economy.home_share[kind]) * (1 - economy.isolation if status == DETECTED else 1.0)


@inlined
def attendance(economy: Economy, status: int, kind: int) -> float:
    """Hours worked for each planned hour."""
    return economy.home_share[kind] + commuting(economy, status, kind)


@inlined
def productivity(economy: Economy, status: int, kind: int) -> float:
    """Efficiency units supplied for each planned hour."""
    health = economy.ill_efficiency if status in (INFECTED, DETECTED) else 1.0
    return economy.efficiency[kind] * health * attendance(economy, status, kind)


@inlined
def risk_of(economy: Economy, hazard: Risk, kind: int) -> Risk:
    """A type's own risk, from the `hazard` of an hour at the workplace."""
    return Risk(hazard.shopping, hazard.work * (1 - economy.home_share[kind]), hazard.other)


@compiled
def decide(economy: Economy, cohort: Cohort, hazard: Risk, outlook: Outlook, decisions: Decisions) -> None:
    """Fill in a cohort's plans and worth, given its `outlook` by type and saving: the Bellman equation (7)."""
    status, period = cohort
    grid, scratch = economy.grid, decisions.scratch
    basket = basket_at(economy, period, economy.isolation if status == DETECTED else 0.0)
    flow = economy.flow_of_life - (economy.illness_cost if status in (INFECTED, DETECTED) else 0.0)
    on_subsidy = Living(0.0, economy.subsidy[period], 0.0, economy.work_disutility, flow - economy.nonwork_cost)
    for kind in range(TYPES):
        in_work = Living(
            economy.wage * productivity(economy, status, kind),
            economy.pension if kind == RETIRED else 0.0,
            economy.outside_hours_cap[period] / (1 - economy.home_share[kind]),
            economy.work_disutility,
            flow,
        )
        risk = risk_of(economy, hazard, kind)
        job, subsidy = Terms(basket, in_work, risk), Terms(basket, on_subsidy, risk)
        ahead = Outlook(outlook.value[kind], outlook.slope[kind], outlook.loss[kind], outlook.loss_slope[kind])
        job_plan = plan_of(decisions.plans, cohort, WORKING, kind)
        subsidy_plan = plan_of(decisions.plans, cohort, SUBSIDISED, kind)

        plan_option(grid, job, ahead, grid.size, job_plan, scratch.working, scratch.points)
        eligible = kind != RETIRED and on_subsidy.transfer > 0
        tempted = count_tempted(job, subsidy, job_plan, scratch.working) if eligible else 0
        if tempted:
            plan_option(grid, subsidy, ahead, tempted, subsidy_plan, scratch.subsidised, scratch.points)
        value, slope = decisions.worth.value[status, kind], decisions.worth.slope[status, kind]
        weigh_options(scratch, tempted, job_plan, subsidy_plan, value, slope)
        decisions.counts[status, WORKING, period, kind] = grid.size
        decisions.counts[status, SUBSIDISED, period, kind] = tempted
