"""From settings to the change in spending by age, and how far that lies from what was observed."""

import functools
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.notices import notice
from covidmodels.models.beliefs.economics.calibration import INFECTION_ENDS
from covidmodels.models.beliefs.economics.epidemic import Epidemic, believed_fatality, epidemic_of
from covidmodels.models.beliefs.economics.facts import (
    AGE_SHARES,
    LATER_WAVES_WEEK,
    MONTHS,
    NEWS_WEEK,
    VARIANT_WEEK,
    WEEKLY_CONTAINMENT,
    WEEKS,
)
from covidmodels.models.beliefs.economics.household import Outlook, choose_spending
from covidmodels.models.beliefs.economics.normal_times import NormalTimes, normal_path, solve_normal_times
from covidmodels.models.beliefs.economics.value_of_life import paper_spending, tastes_for
from covidmodels.models.beliefs.economics.wealth_grid import Grid, grid_for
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
    believed_fatality: Floats
    spending: Floats
    """Equation 12: the survivors' mean, by age and week."""
    value_at_news: Floats

    @property
    def weekly_change(self) -> Floats:
        return change(self.spending, self.economy.normal_spending)

    @property
    def monthly_change(self) -> Floats:
        return change(by_month(self.spending), by_month(self.economy.normal_spending))

    @property
    def residuals(self) -> Floats:
        """Equation 15: the 28 gaps between modelled and observed months, in standard errors."""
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


def transmission(settings: BeliefsSettings) -> tuple[float, float]:
    """Equation 4: the weekly risk from each euro spent, and from all else, if everyone were infected."""
    contagion, from_spending = settings.r0 * INFECTION_ENDS, settings.consumption_share / 100
    return from_spending * contagion / _average_spending(), (1 - from_spending) * contagion


def outlooks(settings: BeliefsSettings, epidemic: Epidemic) -> list[Outlook]:
    """What people foresee of closures and of equation 3's risk: at the news, and after each surprise."""
    per_euro, other = transmission(settings)

    def outlook(since: int, until: int, contagion: float = 1.0) -> Outlook:
        foreseen = np.arange(WEEKS) < until
        exposure = contagion * epidemic.infected * foreseen
        enjoyment = 1 - settings.lockdown / 100 * CONTAINMENT * foreseen
        return Outlook(since - 1, until, enjoyment, per_euro * exposure, other * exposure)

    found = (
        [outlook(NEWS_WEEK, WEEKS)]
        if settings.perfect_foresight
        else [outlook(NEWS_WEEK, LATER_WAVES_WEEK - 1), outlook(LATER_WAVES_WEEK, WEEKS)]
    )
    if settings.variant_boost:
        found.append(outlook(VARIANT_WEEK, WEEKS, 1 + settings.variant_boost / 100))
    return found


def respond(settings: BeliefsSettings) -> Response:
    economy = economy_at(settings.income, settings.vsl)
    epidemic = epidemic_of(settings.infection_scale, settings.constant_fatality)
    belief = believed_fatality(settings, epidemic)
    choices = choose_spending(
        economy.grid, outlooks(settings, epidemic), belief, economy.normal_wealth, economy.normal_spending
    )
    if not choices.settled:
        raise ConvergenceError(notice("beliefs.plans_unsettled"))
    mean_spending = (choices.spending * epidemic.health_mix).sum(axis=1)
    return Response(economy, epidemic, belief, mean_spending, choices.value_at_news)
