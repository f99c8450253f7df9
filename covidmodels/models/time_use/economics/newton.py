"""One Newton step on the whole path, by a backward sweep as in differential dynamic programming.

The unknown is each day's pressure, and the gap is the pressure that tomorrow's values imply minus the one in use.
"""

from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.time_use.economics.day import ACTIVITIES, CONDITIONS, differentiate
from covidmodels.models.time_use.economics.economy import Regime
from covidmodels.models.time_use.economics.epidemic import (
    Disease,
    Today,
    advance,
    conditions_of,
    hazards_of,
    infection_cost,
    infection_risk,
    read_activities,
    read_cohorts,
    total_infected,
    value_today,
    write_cohorts,
)
from covidmodels.models.time_use.economics.path import AGES, IS_INFECTED, STATES, Path, Problem, Step
from covidmodels.numerics.jit import kernel

# Where each part starts in a day's inputs: today's people (at 0), the pressure, and tomorrow's values.
_PRESSURE = STATES
_LATER_VALUES = _PRESSURE + AGES
_INPUTS = _LATER_VALUES + STATES
# And in its outputs: today's values (at 0), the gap, tomorrow's people, and new infections.
_GAP = STATES
_LATER_PEOPLE = _GAP + AGES
_CAUGHT = _LATER_PEOPLE + STATES
_OUTPUTS = _CAUGHT + AGES

_NUDGE = 1e-7


class Linearised(NamedTuple):
    """A row a day: the outputs, and their slopes by input and output."""

    outputs: Floats
    slopes: Floats

    @classmethod
    def blank(cls, days: int) -> "Linearised":
        return cls(np.empty((days, _OUTPUTS)), np.empty((days, _INPUTS, _OUTPUTS)))


class _Links(NamedTuple):
    disease: Disease
    planned: bool
    caution: float


@kernel(forceinline=True)
def _link(links: _Links, inputs: Floats, hours: Floats, outputs: Floats) -> None:
    disease, planned, caution = links
    people, later, activities = read_cohorts(inputs), read_cohorts(inputs[_LATER_VALUES:]), read_activities(hours)
    hazards, infected = hazards_of(disease, people, activities), total_infected(people)
    implied = infection_cost(later)
    # With the cost in use, a planner's values are welfare's exact slopes even while the gap is open.
    cost = (inputs[_PRESSURE] / infected, inputs[_PRESSURE + 1] / infected) if planned else implied
    write_cohorts(outputs, value_today(disease, planned, Today(people, activities, hazards, cost), later))
    write_cohorts(outputs[_LATER_PEOPLE:], advance(disease, people, activities, hazards))
    for age in range(AGES):
        outputs[_GAP + age] = caution * infected * implied[age] - inputs[_PRESSURE + age]
        outputs[_CAUGHT + age] = people[age].susceptible * infection_risk(hazards, activities[age])


@kernel(nogil=True)
def measure_gap(problem: Problem, caution: float, path: Path, outputs: Floats) -> float:
    """Fill in `outputs`, going backward, and return the largest gap. `caution` scales the implied pressure."""
    links = _Links(problem.disease, problem.planned, caution)
    inputs = np.empty(_INPUTS)
    values, largest = problem.final_values, 0.0
    for day in range(problem.charges.size - 1, -1, -1):
        write_cohorts(inputs, read_cohorts(path.people[day]))
        inputs[_PRESSURE], inputs[_PRESSURE + 1] = path.pressure[day, 0], path.pressure[day, 1]
        write_cohorts(inputs[_LATER_VALUES:], values)
        _link(links, inputs, path.activities[day], outputs[day])
        values = read_cohorts(outputs[day])
        largest = max(largest, abs(outputs[day, _GAP]), abs(outputs[day, _GAP + 1]))
    return largest


@kernel(nogil=True)
def linearise(problem: Problem, caution: float, path: Path, linear: Linearised) -> None:
    """Fill in the slopes by finite differences, given the outputs that `measure_gap` left."""
    links = _Links(problem.disease, problem.planned, caution)
    outputs, slopes = linear
    inputs, hours, nudged = np.empty(_INPUTS), np.empty(ACTIVITIES), np.empty(_OUTPUTS)
    response = np.empty((ACTIVITIES, CONDITIONS))
    last = problem.charges.size - 1
    for day in range(last, -1, -1):
        regime = Regime(problem.economy, problem.planned, problem.charges[day])
        differentiate(regime, path.conditions[day], path.prices[day], response)
        write_cohorts(inputs, read_cohorts(path.people[day]))
        inputs[_PRESSURE], inputs[_PRESSURE + 1] = path.pressure[day, 0], path.pressure[day, 1]
        write_cohorts(inputs[_LATER_VALUES:], problem.final_values if day == last else read_cohorts(outputs[day + 1]))
        for column in range(_INPUTS):
            before = inputs[column]
            in_proportion = column < STATES and IS_INFECTED[column]
            # Outputs are linear in tomorrow's values, so those take a long nudge that rounding cannot swamp.
            nudge = _NUDGE if in_proportion else max(1.0, abs(before)) * (_NUDGE if column < _LATER_VALUES else 1.0)
            inputs[column] += nudge * before if in_proportion else nudge
            moved = conditions_of(links.disease, read_cohorts(inputs), (inputs[_PRESSURE], inputs[_PRESSURE + 1]))
            for row in range(ACTIVITIES):
                change = 0.0
                for index in range(CONDITIONS):
                    change += response[row, index] * (moved[index] - path.conditions[day, index])
                hours[row] = path.activities[day, row] + change
            _link(links, inputs, hours, nudged)
            inputs[column] = before
            per_nudge = 1 / nudge
            for row in range(_OUTPUTS):
                slopes[day, column, row] = (nudged[row] - outputs[day, row]) * per_nudge
            for state in range(STATES):
                if IS_INFECTED[state]:
                    slopes[day, column, _LATER_PEOPLE + state] /= outputs[day, _LATER_PEOPLE + state]


@kernel(nogil=True)
def sweep(planned: bool, path: Path, linear: Linearised, damping: float, step: Step) -> bool:
    """Fill in the step that leaves a gap of `damping` times itself. False if that would point the wrong way.

    Going backward, the change in the values is carried as a function of the change in the people: a row for
    each state, and a last row for the constant. Today's changes have the pressure's rows before the constant.
    """
    outputs, slopes = linear
    constant = STATES + AGES
    values, later = np.zeros((STATES + 1, STATES)), np.empty(STATES)
    today, rule = np.empty((constant + 1, STATES + AGES)), np.empty((STATES + 1, AGES))
    for day in range(len(outputs) - 1, -1, -1):
        # Substitute tomorrow's function, so that today's values and gap depend on today's changes alone.
        for cause in range(constant + 1):
            for value in range(STATES):
                change = values[STATES, value]
                if cause < constant:
                    change = 0.0
                    for state in range(STATES):
                        change += slopes[day, cause, _LATER_PEOPLE + state] * values[state, value]
                later[value] = change
            for row in range(STATES + AGES):
                change = slopes[day, cause, row] if cause < constant else outputs[day, row] if row >= _GAP else 0.0
                for value in range(STATES):
                    change += later[value] * slopes[day, _LATER_VALUES + value, row]
                today[cause, row] = change

        young_young, young_old = damping - today[_PRESSURE, _GAP], -today[_PRESSURE + 1, _GAP]
        old_young, old_old = -today[_PRESSURE, _GAP + 1], damping - today[_PRESSURE + 1, _GAP + 1]
        determinant = young_young * old_old - young_old * old_young
        if not (determinant > 0 and young_young + old_old > 0):
            return False
        for state in range(STATES + 1):
            cause = state if state < STATES else constant
            young = (old_old * today[cause, _GAP] - young_old * today[cause, _GAP + 1]) / determinant
            old = (young_young * today[cause, _GAP + 1] - old_young * today[cause, _GAP]) / determinant
            rule[state, 0], rule[state, 1] = young, old
            for value in range(STATES):
                induced = young * today[_PRESSURE, value] + old * today[_PRESSURE + 1, value]
                values[state, value] = today[cause, value] + induced
        for age in range(AGES):
            step.shift[day, age] = rule[STATES, age]
            for state in range(STATES):
                step.feedback[day, age, state] = rule[state, age]
        if planned:
            _count_open_gap(path.people[day], slopes[day], rule, damping, values)
    return True


@kernel()
def _count_open_gap(people: Floats, slopes: Floats, rule: Floats, damping: float, values: Floats) -> None:
    """Damping leaves infections mispriced. Counting that in the planner's values keeps the step uphill."""
    mispricing = damping / total_infected(read_cohorts(people))
    for value in range(STATES):
        for age in range(AGES):
            caught = slopes[value, _CAUGHT + age]
            for other in range(AGES):
                caught += slopes[_PRESSURE + other, _CAUGHT + age] * rule[value, other]
            weight = mispricing * caught / (people[value] if IS_INFECTED[value] else 1.0)
            for state in range(STATES + 1):
                values[state, value] -= weight * rule[state, age]
