"""The tastes that give a chosen value of life while leaving normal spending where the paper's tastes put it."""

import functools

import numpy as np
from scipy.optimize import root

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.notices import notice
from covidmodels.models.beliefs.economics.calibration import PAPER_TASTES, PAPER_VALUE_OF_LIFE, Tastes
from covidmodels.models.beliefs.economics.facts import AGE_SHARES, AVERAGE_INCOME, STARTING_WEALTH
from covidmodels.models.beliefs.economics.normal_times import NormalTimes, curve_at, solve_normal_times


def value_of_life(life: NormalTimes) -> float:
    """Equation 14: lifetime value over the marginal value of wealth, averaged over ages, in million euros."""
    values = (curve_at(coefficients, STARTING_WEALTH) for coefficients in life.value)
    return sum(share * level / slope for share, (level, slope) in zip(AGE_SHARES, values, strict=True)) / 1e6


def starting_spending(life: NormalTimes) -> Floats:
    return np.array([curve_at(coefficients, STARTING_WEALTH)[0] for coefficients in life.spending])


@functools.cache
def paper_spending() -> Floats:
    """Normal weekly spending by age at the average income, which every value of life keeps."""
    return starting_spending(solve_normal_times(AVERAGE_INCOME / 52, PAPER_TASTES))


@functools.lru_cache(maxsize=256)
def tastes_for(vsl: float) -> Tastes:
    # An approximate fit to the solutions, so that the root is a few steps away.
    scale = vsl / PAPER_VALUE_OF_LIFE
    growth = (scale**3 * (1.96 - 0.96 / scale), scale**3 * (1.58 - 0.58 / scale), scale**1.8)
    guess = np.multiply(PAPER_TASTES, growth)
    latest = None

    @functools.cache  # SciPy asks for its starting point three times
    def misses(*multiples: float) -> Floats:
        nonlocal latest
        latest = solve_normal_times(AVERAGE_INCOME / 52, Tastes(*(guess * multiples).tolist()), near=latest)
        return np.append(starting_spending(latest) / paper_spending(), value_of_life(latest) / vsl) - 1

    found = root(lambda multiples: misses(*multiples).copy(), np.ones(3), options={"xtol": 1e-7, "eps": 1e-10})
    if not np.abs(found.fun).max() < 1e-7:
        raise ConvergenceError(notice("beliefs.no_tastes", vsl=vsl))
    return Tastes(*(guess * found.x).tolist())
