"""The one fractional power in the household's inner loop, as a polynomial that numpy fits.

A call to the C library's `pow` would make that loop run one wealth level at a time, and a solve half as long again.
"""

import functools
import math

from numpy.polynomial import Chebyshev, Polynomial

from covidmodels.models.income_wealth.economics.machine import inlined

Power = tuple[float, ...]
"""Coefficients, highest first, of a polynomial in the sixteenth root of a number."""

LARGEST = 4.0**16


@functools.lru_cache(maxsize=16)
def fit_power(exponent: float) -> Power:
    """Good to eight digits for numbers from 1 to LARGEST."""
    curve = Chebyshev.interpolate(lambda root: root ** (16 * exponent), 12, domain=[1, LARGEST ** (1 / 16)])
    return tuple(curve.convert(kind=Polynomial).coef[::-1].tolist())


@inlined
def raised(number: float, power: Power) -> float:
    root = math.sqrt(math.sqrt(math.sqrt(math.sqrt(number))))
    total = 0.0
    for coefficient in power:
        total = total * root + coefficient
    return total
