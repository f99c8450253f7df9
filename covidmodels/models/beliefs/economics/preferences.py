"""Recursive utility with risk aversion 2 and an elasticity of substitution of 1.5.

With these two numbers the future matters only through the expected reciprocal of next week's value, which the code
calls `gloom`, and every power is a square or cube root.
"""

import math

from covidmodels.models.beliefs.economics.calibration import DISCOUNT, Tastes
from covidmodels.numerics.jit import kernel

# Lets the compiler fuse and reorder arithmetic, but not assume away NaN: that is how a failed choice shows itself.
QUICK_MATHS = {"contract", "reassoc", "arcp", "nsz"}

_IMPATIENCE = (1 - DISCOUNT) / DISCOUNT


@kernel()
def lifetime_value(enjoyed_spending: float, gloom: float, being_alive: float) -> float:
    """Equation 7, at a given choice."""
    return float(being_alive + ((1 - DISCOUNT) * enjoyed_spending ** (1 / 3) + DISCOUNT * gloom ** (-1 / 3)) ** 3)


@kernel()
def bequest_value(wealth: float, tastes: Tastes) -> float:
    """Equation 9."""
    return float(tastes.empty_bequest + tastes.bequest * wealth ** (1 / 3))


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def wanted_spending(gloom: float, gloom_per_euro: float, enjoyment: float) -> float:
    """Equation 10, the first-order condition. `enjoyment` is the share of spending that closures leave enjoyable."""
    ratio = _IMPATIENCE / gloom_per_euro
    return gloom * gloom * ratio * math.sqrt(ratio * enjoyment)


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def best_value(tried: float, wanted: float, gloom: float, gloom_per_euro: float, being_alive: float) -> float:
    """Equation 11: the value of spending `wanted`, from the gloom at `tried`. It spares equation 7's cube roots."""
    return being_alive + (DISCOUNT * (1 + gloom_per_euro * (2 * wanted + tried) / (3 * gloom))) ** 3 / gloom
