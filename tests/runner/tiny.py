"""A model of one real numba kernel. Kernels are filed under their folder's name, which makes its id "runner"."""

import sys

from covidmodels.core.result import Result
from covidmodels.core.solver import Solver
from covidmodels.numerics.jit import kernel
from covidmodels.runner.catalogue import Catalogue
from tests.runner.fake import Fake


@kernel()
def double(x):
    return 2 * x


def warm_up():
    double(1.0)


def solve(settings):
    summary = {
        "double": double(settings.x),
        "compiled_here": bool(double.stats.cache_misses) and not double.stats.cache_hits,
    }
    return Result("runner", settings.values(), summary, {})


class TinyCatalogue(Catalogue):
    model_ids = ("runner",)

    def settings(self, model_id):
        return Fake

    def solver(self, model_id):
        return Solver(sys.modules[__name__])
