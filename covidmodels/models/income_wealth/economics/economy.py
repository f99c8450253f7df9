"""Settings turned into the numbers that the kernels use: tastes, pay, policy paths and the disease."""

from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics import calibration as fixed
from covidmodels.models.income_wealth.economics import schedule
from covidmodels.models.income_wealth.economics.facts import PAPER_VSL, PERIODS, PERIODS_A_YEAR
from covidmodels.models.income_wealth.economics.power import Power, fit_power
from covidmodels.models.income_wealth.settings import IncomeWealthSettings


class Economy(NamedTuple):
    """All that a household takes as given, apart from the epidemic. Paths have an entry for each fortnight."""

    grid: Floats
    efficiency: Floats
    home_share: Floats
    """Both by type."""
    discount: float
    work_disutility: float
    wage: float
    """After tax, for an hour at an efficiency of one."""
    pension: float
    inside_price: Floats
    outside_price: Floats
    subsidy: Floats
    outside_hours_cap: Floats
    detection: Floats
    inside_share: float
    wedge_power: Power
    """The power of the risk wedge in (13)."""
    utility_scale: float = 1.0
    flow_of_life: float = 0.0
    illness_cost: float = 0.0
    nonwork_cost: float = 0.0
    ill_efficiency: float = 1.0
    isolation: float = 0.0


class Disease(NamedTuple):
    shopping_contagion: float
    work_contagion: float
    other_contagion: Floats
    """By fortnight."""
    fatality: Floats
    """By type, while hospitals have room."""
    vaccination: Floats
    """By fortnight and type."""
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
    paper_vsl: float
    """That value in the paper's own population, at its printed utility of being alive."""

    @property
    def dollars(self) -> float:
        """The worth of one unit of the model's good, at US income."""
        return fixed.CONSUMPTION_USD / self.consumption

    def life_in_consumption(self, vsl: float) -> float:
        """The mean value of a statistical life at this setting, in fortnights of mean consumption."""
        return vsl / PAPER_VSL * self.paper_vsl


def _wedge_power(inside_share: float) -> Power:
    return fit_power((1 - inside_share) * (1 - 1 / fixed.RISK_AVERSION))


def calm_economy(grid: Floats, efficiency: Floats, calibration: fixed.Calibration = fixed.CALIBRATED) -> Economy:
    """With no policy, and leaving out the utility of being alive, on which no choice then depends."""
    return Economy(
        grid=grid,
        efficiency=efficiency,
        home_share=fixed.HOME_SHARE,
        discount=calibration.annual_discount ** (1 / PERIODS_A_YEAR),
        work_disutility=calibration.work_disutility,
        wage=(1 - calibration.labour_tax) * fixed.WAGE,
        pension=calibration.pension,
        inside_price=np.ones(PERIODS),
        outside_price=np.ones(PERIODS),
        subsidy=np.zeros(PERIODS),
        outside_hours_cap=np.full(PERIODS, schedule.NO_CAP),
        detection=np.zeros(PERIODS),
        inside_share=fixed.INSIDE_SHARE,
        wedge_power=_wedge_power(fixed.INSIDE_SHARE),
    )


def local_dollars(settings: IncomeWealthSettings, before: Benchmarks) -> float:
    """The worth of one unit of the model's good at this place's income, in international dollars."""
    return before.dollars * settings.income_level / 100


def crowding(hospital_capacity: float, infected: Floats) -> Floats:
    """The factor by which full hospitals raise the risk of dying (6)."""
    return 2 - hospital_capacity / np.maximum(infected, hospital_capacity)


def _basket_worth(inside_share: float) -> float:
    basket = inside_share**inside_share * (1 - inside_share) ** (1 - inside_share)
    return basket ** (fixed.RISK_AVERSION - 1)


def unfunded_economy(settings: IncomeWealthSettings, grid: Floats, before: Benchmarks) -> Economy:
    """The economy at these settings, before any tax that pays for the policy."""
    flow_of_life = (before.life_in_consumption(settings.vsl) - before.vsl_base) / before.vsl_slope
    enjoyment = flow_of_life + before.flow_utility
    price = 1 + schedule.subsidy_strength(settings) * settings.extra_consumption_tax / 100
    return calm_economy(grid, fixed.efficiency(settings.inequality))._replace(
        home_share=np.minimum(fixed.HOME_SHARE * settings.home_work / 100, fixed.MOST_HOME_SHARE),
        inside_price=price,
        outside_price=price,
        subsidy=2 * np.maximum(*schedule.weekly_subsidies(settings)) / before.dollars,
        outside_hours_cap=np.minimum(
            schedule.lockdown_cap(settings.lockdown, settings.lockdown_start, settings.lockdown_weeks),
            schedule.lockdown_cap(
                settings.second_lockdown, settings.second_lockdown_start, settings.second_lockdown_weeks
            ),
        ),
        inside_share=settings.inside_share / 100,
        utility_scale=_basket_worth(settings.inside_share / 100) / _basket_worth(fixed.INSIDE_SHARE),
        wedge_power=_wedge_power(settings.inside_share / 100),
        flow_of_life=flow_of_life,
        illness_cost=settings.illness_utility_loss / 100 * enjoyment,
        nonwork_cost=settings.nonwork_cost / 100 * enjoyment,
        ill_efficiency=1 - settings.illness_productivity_loss / 100,
        detection=schedule.detection(settings),
        isolation=settings.isolation_cut / 100,
    )


def disease_at(
    settings: IncomeWealthSettings, before: Benchmarks, people: Floats, seasonal: tuple[float, ...]
) -> Disease:
    """By (5), shops, work and everything else would each cause a third of infections if nobody took care.

    `other_contagion` moves the last share, and in a textbook epidemic it is the whole. `people` is each type's mass.
    """
    contagion = settings.r0 * fixed.INFECTION_EXIT
    each = 0.0 if settings.textbook_sir else contagion * (1 - settings.other_contagion / 100) / 2
    other = np.full(PERIODS, contagion - 2 * each)
    other[: len(seasonal)] += settings.seasonality / 100 * np.array(seasonal)
    fatality = np.array([settings.fatality_young, settings.fatality_middle, settings.fatality_retired]) / 100
    return Disease(
        shopping_contagion=each / ((1 - settings.inside_share / 100) * before.consumption) ** 2,
        work_contagion=each / before.hours**2,
        other_contagion=np.maximum(0, other) * (1 - schedule.detection(settings) * settings.isolation_cut / 100),
        fatality=fatality[fixed.AGE_OF_TYPE],
        vaccination=schedule.vaccination(settings, people),
        hospital_capacity=settings.hospital_capacity / 100,
    )
