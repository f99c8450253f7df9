"""Who belongs to which group. A cell that straddles a boundary is split in proportion."""

from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.economics.calibration import (
    AGE_OF_TYPE,
    CALIBRATED,
    EFFICIENCY,
    INTEREST,
    RETIRED,
    WAGE,
)
from covidmodels.models.income_wealth.economics.steady_state import Routine

IS_WORKER = np.arange(EFFICIENCY.size) != RETIRED
AGE_MEMBERS = (np.arange(len(facts.AGES))[:, np.newaxis] == AGE_OF_TYPE).astype(np.float64)
"""By age and type."""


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
    _, place = np.unique(np.broadcast_to(rank, mass.shape), return_inverse=True)
    ranked = np.bincount(place.ravel(), mass.ravel()).astype(np.float64)
    return split_ranked(ranked, parts)[:, place.reshape(mass.shape)] * mass


def _groups(names: tuple[str, ...], *masses: Floats) -> Groups:
    members = np.concatenate(masses)
    return Groups(names, members / members.sum(axis=(1, 2), keepdims=True))


def pay(routine: Routine) -> Floats:
    """Before tax."""
    return WAGE * EFFICIENCY[:, np.newaxis] * routine.hours


def take_home(routine: Routine) -> Floats:
    """Pay after tax, or the pension."""
    return (1 - CALIBRATED.labour_tax) * pay(routine) + CALIBRATED.pension * ~IS_WORKER[:, np.newaxis]


def income(routine: Routine, grid: Floats) -> Floats:
    return take_home(routine) + INTEREST * grid


def _by_wage(mass: Floats, parts: int) -> Floats:
    return _split(mass * IS_WORKER[:, np.newaxis], EFFICIENCY[:, np.newaxis], parts)


def wage_members(mass: Floats) -> Floats:
    """By fifth and type: the share of the type that is in the fifth."""
    return _by_wage(mass, 5).sum(axis=-1) / mass.sum(axis=-1)


def wage_fifths(mass: Floats) -> Groups:
    return _groups(facts.WAGE_FIFTHS, _by_wage(mass, 5))


def wealth_fifths(mass: Floats, grid: Floats) -> Groups:
    return _groups(facts.WEALTH_FIFTHS, _split(mass, grid, 5))


def age_by_income(mass: Floats, routine: Routine, grid: Floats) -> Groups:
    fifths = (_split(mass * members[:, np.newaxis], income(routine, grid), 5) for members in AGE_MEMBERS)
    return _groups(facts.AGE_BY_INCOME, *fifths)


def page_groups(mass: Floats, routine: Routine, grid: Floats) -> Groups:
    """Ages, fifths by wage and by wealth, and age crossed with income."""
    ages = _groups(facts.AGES, AGE_MEMBERS[:, :, np.newaxis] * mass)
    parts = (ages, wage_fifths(mass), wealth_fifths(mass, grid), age_by_income(mass, routine, grid))
    return _groups(tuple(name for part in parts for name in part.names), *(part.weights for part in parts))


def paper_groups(mass: Floats, grid: Floats) -> Groups:
    """The rows of the paper's Tables 4 and 5."""
    stages = np.array([IS_WORKER, ~IS_WORKER])[:, :, np.newaxis] * mass
    names = ("working_age", "retired", "low_wage", "high_wage", "low_wealth", "high_wealth")
    return _groups(names, stages, _by_wage(mass, 2), _split(mass, grid, 2))
