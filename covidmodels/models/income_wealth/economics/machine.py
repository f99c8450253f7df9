"""How this model's kernels are compiled."""

import numpy as np

from covidmodels.numerics.jit import kernel

# "afn" lets a constant power become products and square roots. Kernels never allocate, so they can do without
# reference counts (`_nrt`), which cost more than a row's arithmetic.
_OPTIONS = {"fastmath": {"contract", "reassoc", "arcp", "nsz", "afn"}, "_nrt": False, "no_cfunc_wrapper": True}
entry_point = kernel(**_OPTIONS)
# Only other kernels can call the rest. Wrappers that unpack their named tuples for Python are slow to compile.
compiled = kernel(no_cpython_wrapper=True, **_OPTIONS)
inlined = kernel(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)

unsigned = np.uintp
"""Marks an index that cannot be negative. Sparing the check makes a solve about a tenth quicker."""
