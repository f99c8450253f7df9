"""From settings to the change in spending by age, and how far that lies from what was observed."""

import functools
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.models.beliefs.economics.calibration import INFECTION_ENDS
from covidmodels.models.beliefs.economics.epidemic import Epidemic, believed_fatality, epidemic_of
from covidmodels.models.beliefs.economics.facts import AGE_SHARES, MONTHS, WEEKLY_CONTAINMENT, WEEKS
from covidmodels.models.beliefs.economics.household import Grid, Threat, choose_spending, grid_for
from covidmodels.models.beliefs.economics.normal_times import NormalTimes, normal_path, solve_normal_times
from covidmodels.models.beliefs.economics.value_of_life import paper_spending, tastes_for
from covidmodels.models.beliefs.settings import BeliefsSettings

CONTAINMENT = np.array(WEEKLY_CONTAINMENT)
OBSERVED = np.array([(month.young, month.old) for month in MONTHS]).T
STANDARD_ERRORS = np.array([(month.young_error, month.old_error) for month in MONTHS]).T
_IN_MONTH = np.array(
    [[month.first_week <= week <= month.last_week for month in MONTHS] for week in range(1, WEEKS + 1)], dtype=float
)


def by_month(weekly: Floats) -> Floats:
    return weekly @ _IN_MONTH


def change(spending: Floats, normal: Floats) -> Floats:
    return 100 * (spending / normal - 1)


class Economy(NamedTuple):
    """All that depends only on income and the value of life. The paths are by age and week."""

    life: NormalTimes
    grid: Grid
    normal_wealth: Floats
    normal_spending: Floats


class Response(NamedTuple):
    economy: Economy
    epidemic: Epidemic
    threat: Threat
    spending: Floats
    """The survivors' mean, by age and week."""
    value_at_news: Floats

    @property
    def weekly_change(self) -> Floats:
        return change(self.spending, self.economy.normal_spending)

    @property
    def monthly_change(self) -> Floats:
        return change(by_month(self.spending), by_month(self.economy.normal_spending))

    @property
    def residuals(self) -> Floats:
        """The 28 gaps between modelled and observed months, in standard errors."""
        return ((self.monthly_change - OBSERVED) / STANDARD_ERRORS).ravel()

    @property
    def chi_square(self) -> float:
        residuals = self.residuals
        return float(residuals @ residuals)


@functools.lru_cache(maxsize=512)
def economy_at(income: float, vsl: float) -> Economy:
    life = solve_normal_times(income / 52, tastes_for(vsl))
    return Economy(life, grid_for(life), *normal_path(life))


@functools.cache
def _average_spending() -> float:
    return float(paper_spending() @ AGE_SHARES)


def respond(settings: BeliefsSettings) -> Response:
    economy = economy_at(settings.income, settings.vsl)
    epidemic = epidemic_of(settings.infection_scale, settings.constant_fatality)
    contagion, from_spending = settings.r0 * INFECTION_ENDS, settings.consumption_share / 100
    threat = Threat(
        infected=epidemic.infected,
        enjoyment=1 - settings.lockdown / 100 * CONTAINMENT,
        believed_fatality=believed_fatality(settings, epidemic),
        risk_per_euro=from_spending * contagion / _average_spending(),
        other_risk=(1 - from_spending) * contagion,
        variant_multiple=1 + settings.variant_boost / 100,
        perfect_foresight=settings.perfect_foresight,
    )
    choices = choose_spending(economy.grid, threat, economy.normal_wealth, economy.normal_spending)
    if not choices.settled:
        raise ConvergenceError(
            "People's spending plans did not settle. This can happen when the young fear the virus so much less than "
            "the old that they would rather catch it before they age."
        )
    mean_spending = (choices.spending * epidemic.health_mix).sum(axis=1)
    return Response(economy, epidemic, threat, mean_spending, choices.value_at_news)
