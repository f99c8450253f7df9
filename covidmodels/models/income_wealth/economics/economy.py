"""Settings turned into the numbers that the kernels use: tastes, pay, policy paths and the disease."""

from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics import calibration as fixed
from covidmodels.models.income_wealth.economics.facts import PAPER_VSL, PERIODS, PERIODS_A_YEAR, WAKING_HOURS, hours_cap
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

NO_CAP = 1e3
"""More hours than anyone would choose."""
_FORTNIGHTS = np.arange(1.0, PERIODS + 1)
_SECOND_SUBSIDY = (_FORTNIGHTS >= 21) & (_FORTNIGHTS <= 26)
_LOCKDOWN_FADE = 2.0


class Economy(NamedTuple):
    """All that a household takes as given, apart from the epidemic. Paths have an entry for each fortnight."""

    grid: Floats
    discount: float
    work_disutility: float
    wage: float
    """After tax, for an hour at an efficiency of one."""
    pension: float
    inside_price: Floats
    outside_price: Floats
    subsidy: Floats
    outside_hours_cap: Floats
    inside_share: float = fixed.INSIDE_SHARE
    consumption_scale: float = 1.0
    flow_of_life: float = 0.0
    illness_cost: float = 0.0
    nonwork_cost: float = 0.0
    ill_efficiency: float = 1.0
    detection: float = 0.0
    isolation: float = 0.0


class Disease(NamedTuple):
    shopping_contagion: float
    work_contagion: float
    other_contagion: Floats
    vaccine_supply: Floats
    """From 0 before vaccination starts to 1 at its full pace."""
    hospital_capacity: float


class Benchmarks(NamedTuple):
    """Means over adults before the pandemic, which give the settings their scale."""

    consumption: float
    hours: float
    flow_utility: float
    """Leaving out the utility of being alive."""
    vsl_base: float
    vsl_slope: float
    """The value of a statistical life, in fortnights of consumption, is linear in the utility of being alive."""

    @property
    def dollars(self) -> float:
        """The worth of one unit of the model's good."""
        return fixed.CONSUMPTION_USD / self.consumption

    def life_in_consumption(self, vsl: float) -> float:
        """The mean value of a statistical life at this setting, in fortnights of mean consumption."""
        return vsl / PAPER_VSL * (self.vsl_base + self.vsl_slope * fixed.FLOW_OF_LIFE)


def calm_economy(grid: Floats, calibration: fixed.Calibration = fixed.CALIBRATED) -> Economy:
    """With no policy, and leaving out the utility of being alive, on which no choice then depends."""
    return Economy(
        grid=grid,
        discount=calibration.annual_discount ** (1 / PERIODS_A_YEAR),
        work_disutility=calibration.work_disutility,
        wage=(1 - calibration.labour_tax) * fixed.WAGE,
        pension=calibration.pension,
        inside_price=np.ones(PERIODS),
        outside_price=np.ones(PERIODS),
        subsidy=np.zeros(PERIODS),
        outside_hours_cap=np.full(PERIODS, NO_CAP),
    )


def phase_out(weeks: float, speed: float) -> Floats:
    """One for `weeks`, then falling to zero when the cure arrives."""
    return np.clip(1 - (_FORTNIGHTS - weeks / 2) / (PERIODS + 1 - weeks / 2), 0, 1) ** speed


def crowding(hospital_capacity: float, infected: Floats) -> Floats:
    """The factor by which full hospitals raise the risk of dying."""
    return 2 - hospital_capacity / np.maximum(infected, hospital_capacity)


def _basket_worth(inside_share: float) -> float:
    return inside_share**inside_share * (1 - inside_share) ** (1 - inside_share)


def unfunded_economy(settings: IncomeWealthSettings, grid: Floats, before: Benchmarks) -> Economy:
    """The economy at these settings, before any tax that pays for the policy."""
    flow_of_life = (before.life_in_consumption(settings.vsl) - before.vsl_base) / before.vsl_slope
    enjoyment = flow_of_life + before.flow_utility
    fade = phase_out(settings.subsidy_weeks, settings.subsidy_fade)
    weekly_subsidy = np.maximum(settings.subsidy * fade, settings.second_subsidy * _SECOND_SUBSIDY)
    price = 1 + fade * settings.extra_consumption_tax / 100
    economy = calm_economy(grid)._replace(
        inside_price=price,
        outside_price=price,
        subsidy=2 * weekly_subsidy / before.dollars,
        inside_share=settings.inside_share / 100,
        consumption_scale=_basket_worth(settings.inside_share / 100) / _basket_worth(fixed.INSIDE_SHARE),
        flow_of_life=flow_of_life,
        illness_cost=settings.illness_utility_loss / 100 * enjoyment,
        nonwork_cost=settings.nonwork_cost / 100 * enjoyment,
        ill_efficiency=1 - settings.illness_productivity_loss / 100,
        detection=settings.testing / 100,
        isolation=settings.isolation_cut / 100,
    )
    if (hours := hours_cap(settings.lockdown)) is None:
        return economy
    strength = phase_out(settings.lockdown_weeks, _LOCKDOWN_FADE)
    return economy._replace(outside_hours_cap=1 + (hours / WAKING_HOURS - 1) * strength)


def disease_at(
    settings: IncomeWealthSettings, before: Benchmarks, seasonal: tuple[float, ...] = fixed.SEASONAL_CONTAGION
) -> Disease:
    """Shops, work and everything else would each cause a third of infections if nobody took care."""
    third = settings.r0 * fixed.INFECTION_EXIT / 3
    other = np.full(PERIODS, third)
    other[: len(seasonal)] += settings.seasonality / 100 * np.array(seasonal)
    return Disease(
        shopping_contagion=third / ((1 - fixed.INSIDE_SHARE) * before.consumption) ** 2,
        work_contagion=third / before.hours**2,
        other_contagion=np.maximum(0, other) * (1 - settings.testing / 100 * settings.isolation_cut / 100),
        vaccine_supply=np.clip(_FORTNIGHTS - settings.vaccine_week / 2, 0, 1),
        hospital_capacity=settings.hospital_capacity / 100,
    )
