"""One fortnight's plan for people of one type and health, at every level of wealth, by endogenous grid points."""

import math
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics.calibration import FRISCH_ELASTICITY, INTEREST
from covidmodels.models.income_wealth.economics.choice import (
    Choice,
    Terms,
    effort,
    hand_to_mouth,
    infection_chance,
    marginal_at,
    safe_choice,
    wary_choice,
)
from covidmodels.models.income_wealth.economics.machine import compiled, inlined, unsigned

GROSS_RETURN = 1 + INTEREST
TASTE_SCALE = 0.02
"""The scale, in utility, of the logit that smooths the choice between work and the subsidy."""
_NEGLIGIBLE = 16.0
"""An option that is worse by this many scales, which one person in nine million would pick, is never picked."""
_VECTOR = 8
"""The processor takes this many numbers at once, so loops over a multiple of it are quickest."""


class Outlook(NamedTuple):
    """The discounted value of each level of saving, and what an infection would take from it, with their slopes (7)."""

    value: Floats
    slope: Floats
    loss: Floats
    loss_slope: Floats


class Plan(NamedTuple):
    """What people do at each level of wealth, if they take a given option."""

    inside: Floats
    outside: Floats
    hours: Floats
    saving_node: Floats
    """Saving, as a place on the grid: 3.25 is a quarter of the way from node 3 to node 4."""
    share: Floats
    """The share of them who take this option."""


class Appraisal(NamedTuple):
    """How well off an option leaves people at each level of wealth."""

    value: Floats
    demand: Floats


class Points(NamedTuple):
    """For each level of saving on the grid, the wealth at which it is chosen and all that goes with it."""

    wealth: Floats
    inside: Floats
    outside: Floats
    hours: Floats
    value: Floats
    demand: Floats
    marginal: Floats


class Scratch(NamedTuple):
    points: Points
    working: Appraisal
    subsidised: Appraisal


def new_scratch(size: int) -> Scratch:
    return Scratch(Points(*np.empty((7, size))), Appraisal(*np.empty((2, size))), Appraisal(*np.empty((2, size))))


@inlined
def _record(points: Points, node: int, saving: float, choice: Choice, future: float) -> None:
    points.wealth[node] = (saving + choice.shortfall) / GROSS_RETURN
    points.inside[node] = choice.inside
    points.outside[node] = choice.outside
    points.hours[node] = choice.hours
    points.value[node] = choice.utility + future
    points.demand[node] = choice.demand


@inlined
def _find_safe_points(savings: Floats, terms: Terms, outlook: Outlook, points: Points) -> None:
    for node in range(savings.size):
        marginal = points.marginal[node] = outlook.slope[node]
        _record(points, node, savings[node], safe_choice(terms, marginal), outlook.value[node])


@inlined
def _find_wary_points(savings: Floats, terms: Terms, outlook: Outlook, points: Points) -> None:
    # The value of cash (12) depends a little on the chance of infection, which depends on the choice: so choose twice.
    for node in range(savings.size):
        rough = wary_choice(terms, outlook.slope[node], max(0.0, outlook.loss[node]))
        chance = infection_chance(terms.risk, rough.outside, rough.hours)
        points.marginal[node] = outlook.slope[node] - chance * outlook.loss_slope[node]
    for node in range(savings.size):
        choice = wary_choice(terms, points.marginal[node], max(0.0, outlook.loss[node]))
        chance = infection_chance(terms.risk, choice.outside, choice.hours)
        _record(points, node, savings[node], choice, outlook.value[node] - chance * outlook.loss[node])


@inlined
def _between(values: Floats, left: int, weight: float) -> float:
    return values[left] + weight * (values[left + 1] - values[left])


@inlined
def _value_between(points: Points, left: int, weight: float, width: float) -> float:
    """Cubic Hermite interpolation: the envelope theorem gives the value's slope at both ends."""
    rise = points.value[left + 1] - points.value[left]
    start = GROSS_RETURN * width * points.marginal[left] - rise
    end = GROSS_RETURN * width * points.marginal[left + 1] - rise
    return points.value[left] + weight * (rise + (1 - weight) * (start - weight * (start + end)))


@inlined
def _interpolate(grid: Floats, points: Points, found: int, count: int, plan: Plan, appraisal: Appraisal) -> None:
    """Carry the `found` points to the first `count` grid nodes, wherever they beat what `appraisal` already holds.

    The prospect of a subsidy can make the points double back, so that several segments cover one node.
    """
    last, node = found - 2, 0
    for left in range(last + 1):
        start, end = points.wealth[left], points.wealth[left + 1]
        if end <= start:
            while node > 0 and grid[node - 1] >= end:
                node -= 1
            continue
        while node < count and grid[unsigned(node)] < start:
            node += 1
        while node < count and (grid[unsigned(node)] < end or left == last):
            at = unsigned(node)
            weight = (grid[at] - start) / (end - start)
            value = _value_between(points, left, weight, end - start)
            if value > appraisal.value[at]:
                appraisal.value[at] = value
                appraisal.demand[at] = _between(points.demand, left, weight)
                plan.inside[at] = _between(points.inside, left, weight)
                plan.outside[at] = _between(points.outside, left, weight)
                plan.hours[at] = _between(points.hours, left, weight)
                plan.saving_node[at] = left + weight
            node += 1


@inlined
def _savings_needed(grid: Floats, terms: Terms, count: int) -> int:
    """How many levels of saving it takes to cover the first `count` nodes: nobody saves more than they have."""
    most = GROSS_RETURN * grid[count - 1] + terms.living.transfer + terms.living.wage * terms.living.most_hours
    for needed in range(_VECTOR, grid.size, _VECTOR):
        if grid[needed - 1] > most:
            return needed
    return grid.size


@compiled
def plan_option(
    grid: Floats, terms: Terms, outlook: Outlook, count: int, plan: Plan, appraisal: Appraisal, points: Points
) -> None:
    """Fill `plan` and `appraisal` at the first `count` nodes, for people who take the option in `terms`."""
    savings = grid[: _savings_needed(grid, terms, count)]
    at_risk = terms.risk.shopping + terms.risk.work + terms.risk.other > 0
    if at_risk:
        _find_wary_points(savings, terms, outlook, points)
    else:
        _find_safe_points(savings, terms, outlook, points)
    for node in range(count):
        appraisal.value[node] = -np.inf
    loss = outlook.loss[0] if at_risk else 0.0
    for node in range(count):
        if grid[node] >= points.wealth[0]:
            break
        choice = hand_to_mouth(terms, GROSS_RETURN * grid[node], max(0.0, loss))
        future = outlook.value[0] - infection_chance(terms.risk, choice.outside, choice.hours) * loss
        appraisal.value[node] = choice.utility + future
        appraisal.demand[node] = choice.demand
        plan.inside[node] = choice.inside
        plan.outside[node] = choice.outside
        plan.hours[node] = choice.hours
        plan.saving_node[node] = 0.0
    _interpolate(grid, points, savings.size, count, plan, appraisal)


@inlined
def count_tempted(job: Terms, subsidy: Terms, plan: Plan, working: Appraisal) -> int:
    """How many nodes, from the poorest up, it takes to cover everyone who might give up work for the subsidy.

    Stopping work gains at most the subsidy at the worker's marginal value of cash, and forgoes the surplus from work,
    which is at least its effort over the Frisch elasticity. This bound rules most people out without solving for them.
    """
    count = 0
    hurdle = job.living.flow - subsidy.living.flow - _NEGLIGIBLE * TASTE_SCALE
    for node in range(plan.hours.size):
        surplus = effort(job.living.work_disutility, plan.hours[node]) / FRISCH_ELASTICITY
        tempted = subsidy.living.transfer * marginal_at(working.demand[node]) > hurdle + surplus
        count = max(count, node + 1 if tempted else 0)
    return count


@inlined
def weigh_options(scratch: Scratch, count: int, job: Plan, subsidy: Plan, value: Floats, slope: Floats) -> None:
    """Share people between work and the subsidy (17), and write the value of having the choice, with its slope."""
    working, subsidised = scratch.working, scratch.subsidised
    for node in range(value.size):
        value[node] = working.value[node]
        slope[node] = GROSS_RETURN * marginal_at(working.demand[node])
        job.share[node] = 1.0
    for node in range(count):
        lead = (subsidised.value[node] - value[node]) / TASTE_SCALE
        if abs(lead) < _NEGLIGIBLE:
            odds = math.exp(lead)
            share, gain = odds / (1 + odds), math.log(1 + odds)
        else:
            share, gain = (1.0, lead) if lead > 0 else (0.0, 0.0)
        value[node] += TASTE_SCALE * gain
        slope[node] += share * (GROSS_RETURN * marginal_at(subsidised.demand[node]) - slope[node])
        subsidy.share[node] = share
        job.share[node] = 1 - share
