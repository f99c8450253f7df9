"""Statistics of the population before the pandemic."""

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics import groups
from covidmodels.models.income_wealth.economics.calibration import CAPITAL_SHARE
from covidmodels.models.income_wealth.economics.facts import PERIODS_A_YEAR, WAKING_HOURS
from covidmodels.models.income_wealth.economics.steady_state import Census


def output(capital: Floats | float, labour: Floats | float) -> Floats:
    return np.asarray(capital**CAPITAL_SHARE * labour ** (1 - CAPITAL_SHARE))


def wealth_to_gdp(census: Census) -> float:
    capital = census.mean(census.grid)
    labour = census.mean(census.efficiency[:, np.newaxis] * census.routine.hours)
    return float(capital / (PERIODS_A_YEAR * output(capital, labour)))


def weekly_hours(census: Census) -> float:
    return WAKING_HOURS * census.mean(census.routine.hours) / groups.worker_share(census)


def gini(quantity: Floats, mass: Floats) -> float:
    quantity = np.broadcast_to(quantity, mass.shape).ravel()
    order = np.argsort(quantity)
    people = mass.ravel()[order] / mass.sum()
    held = people * quantity[order]
    return float(1 - people @ (2 * np.cumsum(held) - held) / held.sum())


def moments(census: Census) -> dict[str, float]:
    grid, mass, routine, _efficiency = census
    lower, upper = np.interp([0.25, 0.75], np.cumsum(mass.sum(axis=0)), grid)
    return {
        "ss_wealth_to_gdp": wealth_to_gdp(census),
        "ss_weekly_hours": weekly_hours(census),
        "ss_earnings_gini": gini(groups.take_home(census), mass),
        "ss_consumption_gini": gini(routine.consumption, mass),
        "ss_wealth_gini": gini(grid, mass),
        "ss_wealth_p75_p25": float(upper / lower),
    }


def sums_of_money(census: Census) -> dict[str, float]:
    """In units of the good, but under the names that they take once they are turned into dollars."""
    return {
        **groups.age_by_income(census).means("ss_income_usd", PERIODS_A_YEAR * groups.income(census)),
        **groups.wage_fifths(census).means("ss_wage_usd", PERIODS_A_YEAR * groups.pay(census)),
        **groups.wealth_fifths(census).means("ss_wealth_usd", census.grid),
    }
