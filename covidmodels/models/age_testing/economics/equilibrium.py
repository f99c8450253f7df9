"""The epidemic that people foresee, and bring about by acting on what they foresee."""

import functools
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.notices import notice
from covidmodels.models.age_testing.economics.calibration import HOME_WEIGHT, OLD, YOUNG, Economy, NormalWeek, calibrate
from covidmodels.models.age_testing.economics.epidemic import Path, simulate
from covidmodels.models.age_testing.economics.facts import AGES, WEEKS
from covidmodels.models.age_testing.economics.household import choose, utility
from covidmodels.models.age_testing.economics.values import Appraisal, appraise, outlook
from covidmodels.models.age_testing.settings import AgeTestingSettings
from covidmodels.numerics.anderson import Anderson

TOLERANCE = 1e-8
"""On the price of time outside."""


class _Attempt(NamedTuple):
    memory: int
    mixing: float
    passes: int


_ATTEMPTS = (_Attempt(5, 0.7, 60), _Attempt(10, 0.25, 200), _Attempt(0, 0.05, 1000))


class Equilibrium(NamedTuple):
    economy: Economy
    path: Path
    foreseen_death_chance: Floats
    """What people planned against. It is the path's own, except where the risk is held fixed."""
    young_fear: bool
    converged: bool
    passes: int

    def appraisal(self, age: int, *, as_perceived: bool, count_orders: bool = False) -> Appraisal:
        like = OLD if self.young_fear and as_perceived else age
        person = self.economy.people[age]._replace(health=self.economy.people[like].health)
        return appraise(person, outlook(self.path, age, self.foreseen_death_chance[like]), count_orders)


@functools.cache
def normal_week() -> NormalWeek:
    young, old = choose(False, HOME_WEIGHT, 0.0), choose(True, HOME_WEIGHT, 0.0)
    return NormalWeek(outside=(young.outside, old.outside), young_utility=utility(young, HOME_WEIGHT))


def find_equilibrium(settings: AgeTestingSettings) -> Equilibrium:
    economy = calibrate(settings, normal_week())
    if settings.behaviour == "none":
        path, settled = simulate(economy, np.zeros((len(AGES), WEEKS)))
        return Equilibrium(economy, path, path.death_chance, young_fear=False, converged=settled, passes=1)
    found = _iterate(economy, young_fear=settings.behaviour == "young_fear_general")
    if settings.behaviour == "young_fear_partial":
        replanned = _iterate(economy, young_fear=True, against=found.path)
        converged = found.converged and replanned.converged
        return replanned._replace(converged=converged, passes=found.passes + replanned.passes)
    return found


def _iterate(economy: Economy, *, young_fear: bool, against: Path | None = None) -> Equilibrium:
    """Find the cost of an infection, by age and week, that the epidemic which it leads to bears out.

    Iterating on the cost rather than on the risk lets people react within each pass, which keeps it stable.
    With `against`, people plan against that path's risk and death chances instead of their own.
    """
    passes = 0

    def pass_with(cost: Floats, given_risk: Floats | None) -> tuple[Equilibrium, Floats]:
        path, settled = simulate(economy, cost, given_risk)
        found = Equilibrium(economy, path, (against or path).death_chance, young_fear, settled, passes)
        appraisals = [found.appraisal(age, as_perceived=True, count_orders=True) for age in (YOUNG, OLD)]
        return found, np.array([appraisal.infection_cost for appraisal in appraisals])

    nothing = np.zeros((len(AGES), WEEKS))
    _, cost_in_quiet_times = pass_with(nothing, nothing)
    for attempt in _ATTEMPTS:
        cost, anderson = cost_in_quiet_times, Anderson(memory=attempt.memory, mixing=attempt.mixing)
        for _ in range(attempt.passes):
            passes += 1
            found, borne_out = pass_with(cost, against.risk if against else None)
            error = np.max(found.path.risk * np.abs(borne_out - cost))
            if error < TOLERANCE:
                return found
            if not np.isfinite(error):
                break
            cost = anderson.step(cost.ravel(), borne_out.ravel(), found.path.risk.ravel()).reshape(cost.shape)
    if not np.isfinite(error):
        raise ConvergenceError(notice("age_testing.no_course"))
    return found._replace(converged=False)
