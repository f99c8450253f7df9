"""How this model's kernels are compiled, and a logarithm and exponential that the compiler can vectorise.

A call to the C library's log, exp or pow makes the whole loop around it run one element at a time.
"""

import math

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.numerics.jit import kernel

# Kernels never allocate, so they can do without reference counts (`_nrt`), which cost more than a row's arithmetic.
_OPTIONS = {"fastmath": {"contract", "reassoc", "arcp", "nsz"}, "_nrt": False, "no_cfunc_wrapper": True}
entry_point = kernel(**_OPTIONS)
# Only other kernels can call the rest. Wrappers that unpack their named tuples for Python are slow to compile.
compiled = kernel(no_cpython_wrapper=True, **_OPTIONS)
inlined = kernel(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)

unsigned = np.uintp
"""Marks an index that cannot be negative, which spares every use of it a check."""

_CACHE_LINE = 64
_LOG_TWO = math.log(2)
_FRACTION_BITS = 52
_EXPONENT_BIAS = 1023
_ROOT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))
_LOG_SERIES = tuple(2 / odd for odd in range(15, 0, -2))
_EXP_SERIES = tuple(1 / math.factorial(power) for power in range(10, -1, -1))


def aligned(*shape: int) -> Floats:
    """An empty array that starts on a cache line, so that no vector of a row straddles two."""
    size = math.prod(shape)
    memory = np.empty(size + _CACHE_LINE // 8)
    start = -memory.ctypes.data % _CACHE_LINE // 8
    return memory[start : start + size].reshape(shape)


@inlined
def log(number: float) -> float:
    """The natural logarithm of a positive number, to about twelve digits."""
    bits = np.float64(number).view(np.int64)
    exponent = (bits - _ROOT_HALF_BITS) >> _FRACTION_BITS
    near_one = np.int64(bits - (exponent << _FRACTION_BITS)).view(np.float64)
    ratio = (near_one - 1) / (near_one + 1)
    total = 0.0
    for coefficient in _LOG_SERIES:
        total = total * (ratio * ratio) + coefficient
    return np.int32(exponent) * _LOG_TWO + ratio * total


@inlined
def exp(number: float) -> float:
    """The exponential of a number between -700 and 700, to about twelve digits."""
    doublings = np.rint(number / _LOG_TWO)
    rest = number - doublings * _LOG_TWO
    total = 0.0
    for coefficient in _EXP_SERIES:
        total = total * rest + coefficient
    return total * np.int64((np.int32(doublings) + _EXPONENT_BIAS) << _FRACTION_BITS).view(np.float64)
