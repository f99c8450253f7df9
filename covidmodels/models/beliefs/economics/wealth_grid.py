"""Functions of wealth during the epidemic. It moves little in 63 weeks, so a short polynomial in its root serves."""

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from covidmodels.core.arrays import Floats
from covidmodels.models.beliefs.economics.calibration import INTEREST
from covidmodels.models.beliefs.economics.facts import WEEKS
from covidmodels.models.beliefs.economics.normal_times import NormalTimes, curve_at
from covidmodels.models.beliefs.economics.preferences import QUICK_MATHS, bequest_value
from covidmodels.numerics.jit import kernel

NODES = 6
_PLACES = chebyshev.chebpts1(NODES)
_FIT = np.ascontiguousarray(np.linalg.inv(np.vander(_PLACES)))
"""From values at the nodes to coefficients, highest power first."""


class Grid(NamedTuple):
    """The wealth nodes and what is known there before any epidemic."""

    wage: float
    being_alive: float
    middle: float
    stretch: float
    """A wealth's place in [-1, 1] is (its square root - middle) * stretch."""
    cash: Floats
    inverse_bequest: Floats
    normal_value: Floats
    normal_spending: Floats
    """These two have a row for each age."""


def grid_for(life: NormalTimes) -> Grid:
    low, high = math.sqrt(50_000), math.sqrt(80_000 + WEEKS * life.wage)
    middle, stretch = (high + low) / 2, 2 / (high - low)
    wealth = (middle + _PLACES / stretch) ** 2

    def at_nodes(curves: Floats) -> Floats:
        return np.array([[curve_at(curve, held)[0] for held in wealth] for curve in curves])

    return Grid(
        wage=life.wage,
        being_alive=life.tastes.being_alive,
        middle=middle,
        stretch=stretch,
        cash=life.wage + (1 + INTEREST) * wealth,
        inverse_bequest=np.array([1 / bequest_value(held, life.tastes) for held in wealth]),
        normal_value=at_nodes(life.value),
        normal_spending=at_nodes(life.spending),
    )


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def fit(at_nodes: Floats, coefficients: Floats) -> None:
    for power in range(NODES):
        coefficient = 0.0
        for node in range(NODES):
            coefficient += _FIT[power, node] * at_nodes[node]
        coefficients[power] = coefficient


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def level_and_slope(coefficients: Floats, grid: Grid, wealth: float) -> tuple[float, float]:
    root = math.sqrt(wealth)
    place = (root - grid.middle) * grid.stretch
    level, slope = coefficients[0], 0.0
    for power in range(1, NODES):
        level, slope = level * place + coefficients[power], slope * place + level
    return level, slope * grid.stretch / (2 * root)
