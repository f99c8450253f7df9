"""Who belongs to which group. A cell that straddles a boundary is split in proportion."""

from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats, Ints
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.economics.calibration import (
    AGE_OF_TYPE,
    CALIBRATED,
    INTEREST,
    RETIRED,
    TYPES,
    WAGE,
)
from covidmodels.models.income_wealth.economics.steady_state import Census, SteadyState

IS_WORKER = np.arange(TYPES) != RETIRED
AGE_MEMBERS = (np.arange(len(facts.AGES))[:, np.newaxis] == AGE_OF_TYPE).astype(np.float64)
"""By age and type."""
People = Census | SteadyState


class Groups(NamedTuple):
    names: tuple[str, ...]
    weights: Floats
    """By group, type and wealth: each cell's share of the group before the pandemic."""

    def means(self, metric: str, quantity: Floats) -> dict[str, float]:
        means = (self.weights * quantity).sum(axis=(1, 2))
        return {f"{metric}_{name}": mean for name, mean in zip(self.names, means.tolist(), strict=True)}


def split_ranked(mass: Floats, parts: int) -> Floats:
    """The share of each cell that lies in each of some equal parts. Cells rise in rank along the last axis."""
    above = np.cumsum(mass, axis=-1)
    bounds = np.multiply.outer(np.arange(1, parts) / parts, above[..., -1:])
    with np.errstate(over="ignore"):
        below_bound = np.clip((bounds - above + mass) / np.maximum(mass, np.finfo(float).tiny), 0, 1)
    return np.diff(below_bound, axis=0, prepend=0, append=1)


def _split(mass: Floats, rank: Floats, parts: int) -> Floats:
    """The mass of each cell in each of some equal parts. Cells of equal rank are split alike."""
    place = np.broadcast_to(np.unique(rank, return_inverse=True)[1], mass.shape)
    ranked = np.bincount(place.ravel(), mass.ravel()).astype(np.float64)
    return split_ranked(ranked, parts)[:, place] * mass


def _groups(names: tuple[str, ...], *masses: Floats) -> Groups:
    members = np.concatenate(masses)
    return Groups(names, members / members.sum(axis=(1, 2), keepdims=True))


def worker_share(people: People) -> float:
    return float(people.mass[IS_WORKER].sum())


def pay(people: People) -> Floats:
    """Before tax."""
    return WAGE * people.efficiency[:, np.newaxis] * people.routine.hours


def take_home(people: People) -> Floats:
    """Pay after tax, or the pension."""
    return (1 - CALIBRATED.labour_tax) * pay(people) + CALIBRATED.pension * ~IS_WORKER[:, np.newaxis]


def income(people: People) -> Floats:
    return take_home(people) + INTEREST * people.grid


def _by_wage(people: SteadyState, parts: int) -> Floats:
    return _split(people.mass * IS_WORKER[:, np.newaxis], people.efficiency[:, np.newaxis], parts)


def wage_members(people: SteadyState) -> Floats:
    """By fifth and type: the share of the type that is in the fifth."""
    return _by_wage(people, 5).sum(axis=-1) / people.mass.sum(axis=-1)


def ranked_by_income(people: SteadyState) -> Ints:
    """Every cell's number, in order of age and then of usual income."""
    return np.lexsort((income(people).ravel(), AGE_OF_TYPE.repeat(people.grid.size)))


def page_groups(people: SteadyState) -> Groups:
    """Ages, fifths by wage and by wealth, and age crossed with income."""
    ages = AGE_MEMBERS[:, :, np.newaxis] * people.mass
    by_wealth, by_income = _split(people.mass, people.grid, 5), (_split(age, income(people), 5) for age in ages)
    return _groups(facts.GROUPS + facts.AGE_BY_INCOME, ages, _by_wage(people, 5), by_wealth, *by_income)


def paper_groups(people: SteadyState) -> Groups:
    """The rows of the paper's Tables 4 and 5."""
    stages = np.array([IS_WORKER, ~IS_WORKER])[:, :, np.newaxis] * people.mass
    names = ("working_age", "retired", "low_wage", "high_wage", "low_wealth", "high_wealth")
    return _groups(names, stages, _by_wage(people, 2), _split(people.mass, people.grid, 2))
