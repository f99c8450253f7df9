"""A runner that solves in the test's own process, for tests of what lies above the pool."""

import functools

from covidmodels.core.errors import ConvergenceError
from covidmodels.models import get_solver
from covidmodels.runner.interface import WarnedSummary


@functools.lru_cache(maxsize=512)
def _solve(model_id, settings):
    return get_solver(model_id).solve(settings)


class Inline:
    """Serves as a Runner's `solve` and as a JobContext. Counts its solves and keeps its reports."""

    def __init__(self):
        self.solves = 0
        self.reports = []

    def solve(self, model_id, many, *, patient=True):
        return [_solve(model_id, settings) for settings in many]

    def solve_if_idle(self, model_id, many, *, seconds):
        return self.solve(model_id, many)

    def solve_ahead(self, model_id, many):
        return self.solve(model_id, many)

    def job_answer(self, job, arguments):
        return None

    def summaries(self, model_id, many, *, only=None, keep=True):
        solver = get_solver(model_id)
        for settings in many:
            self.solves += 1
            try:
                if only:
                    yield solver.summarise(settings, only)
                else:
                    result = _solve(model_id, settings)
                    yield WarnedSummary(result.summary, result.warnings)
            except ConvergenceError as error:
                yield error

    def report(self, done, total, stage, partial=None):
        self.reports.append((done, total, stage, partial))
