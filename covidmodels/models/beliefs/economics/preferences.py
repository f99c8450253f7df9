"""Recursive utility with risk aversion 2 and an elasticity of substitution of 1.5.

With these two numbers the future matters only through the expected reciprocal of next week's value, which the code
calls `gloom`, and every power is a square or cube root.
"""

import math

import numpy as np

from covidmodels.models.beliefs.economics.calibration import DISCOUNT, Tastes
from covidmodels.numerics.jit import kernel

# Lets the compiler fuse and reorder arithmetic, but not assume away NaN: that is how a failed choice shows itself.
QUICK_MATHS = {"contract", "reassoc", "arcp", "nsz"}

_IMPATIENCE = (1 - DISCOUNT) / DISCOUNT


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def inverse_cube_root(number: float) -> float:
    """For a positive number. Unlike the C library's, this lets the loop around it use vector instructions."""
    # A float's bits are nearly its logarithm, so scaling them by -1/3 gives a start within 4%.
    bits = np.float32(number).view(np.int32)
    root = np.float64(np.int32(0x54A2FA8C - bits * (1 / 3)).view(np.float32))
    third = number * (1 / 3)
    for _ in range(4):
        square = root * root
        root = root * (4 / 3) - third * (square * square)
    return root


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def cube_root(number: float) -> float:
    inverse = inverse_cube_root(number)
    return number * inverse * inverse


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def bequest_value(wealth: float, tastes: Tastes) -> float:
    return tastes.empty_bequest + tastes.bequest * cube_root(wealth)


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def lifetime_value(enjoyed_spending: float, gloom: float, being_alive: float) -> float:
    blend = (1 - DISCOUNT) * cube_root(enjoyed_spending) + DISCOUNT * inverse_cube_root(gloom)
    return being_alive + blend * blend * blend


@kernel(fastmath=QUICK_MATHS, forceinline=True)
def wanted_spending(gloom: float, gloom_per_euro: float, enjoyment: float) -> float:
    """The first-order condition. `enjoyment` is the share of spending that closures leave enjoyable."""
    ratio = _IMPATIENCE / gloom_per_euro
    return gloom * gloom * ratio * math.sqrt(ratio * enjoyment)
