"""Statistics of the population before the pandemic."""

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics import facts, groups
from covidmodels.models.income_wealth.economics.calibration import CAPITAL_SHARE
from covidmodels.models.income_wealth.economics.facts import PERIODS_A_YEAR, WAKING_HOURS
from covidmodels.models.income_wealth.economics.steady_state import Census


def output(capital: Floats | float, labour: Floats | float) -> Floats:
    """Equation (3)."""
    return np.asarray(capital**CAPITAL_SHARE * labour ** (1 - CAPITAL_SHARE))


def yearly_output(census: Census) -> float:
    labour = census.mean(census.efficiency[:, np.newaxis] * census.routine.hours)
    return float(PERIODS_A_YEAR * output(census.mean(census.grid), labour))


def wealth_to_gdp(census: Census) -> float:
    return census.mean(census.grid) / yearly_output(census)


def weekly_hours(census: Census) -> float:
    return WAKING_HOURS * census.mean(census.routine.hours) / groups.worker_share(census)


def _lorenz(quantity: Floats, mass: Floats, rank: Floats) -> tuple[Floats, Floats]:
    """From the lowest rank up, starting at zero: the running share of people, and what they add to the mean."""
    order = np.argsort(rank, axis=None, kind="stable")  # quickest on rows that are each in order already
    people = mass.take(order) / mass.sum()
    return np.append(0, np.cumsum(people)), np.append(0, np.cumsum(people * quantity.take(order)))


def gini(quantity: Floats, mass: Floats) -> float:
    people, held = _lorenz(quantity, mass, quantity)
    return float(1 - 2 * np.trapezoid(held, people) / held[-1])


def _means_by_fifth(quantity: Floats, mass: Floats, rank: Floats) -> Floats:
    return 5 * np.diff(np.interp(np.linspace(0, 1, 6), *_lorenz(quantity, mass, rank)))


def moments(census: Census) -> dict[str, float]:
    by_wealth = census.mass.sum(axis=0)
    lower, upper = np.interp([0.25, 0.75], np.cumsum(by_wealth), census.grid)
    return {
        "ss_wealth_to_gdp": wealth_to_gdp(census),
        "ss_weekly_hours": weekly_hours(census),
        "ss_earnings_gini": gini(groups.take_home(census), census.mass),
        "ss_consumption_gini": gini(census.routine.consumption, census.mass),
        "ss_wealth_gini": gini(census.grid, by_wealth),
        "ss_wealth_p75_p25": float(upper / lower),
    }


def sums_of_money(census: Census) -> dict[str, float]:
    """In units of the good, but under the names that they take once they are turned into dollars."""
    mass, workers, income = census.mass, groups.IS_WORKER, PERIODS_A_YEAR * groups.income(census)
    pay = PERIODS_A_YEAR * np.average(groups.pay(census), weights=mass, axis=1)
    spending = PERIODS_A_YEAR * census.routine.consumption
    means = [
        *(_means_by_fifth(income[age], mass[age], income[age]) for age in groups.AGE_MEMBERS > 0),
        *(_means_by_fifth(spending[age], mass[age], income[age]) for age in groups.AGE_MEMBERS > 0),
        _means_by_fifth(pay[workers], mass.sum(axis=1)[workers], census.efficiency[workers]),
        _means_by_fifth(census.grid, mass.sum(axis=0), census.grid),
    ]
    names = [
        *(f"ss_income_usd_{group}" for group in facts.AGE_BY_INCOME),
        *(f"ss_spending_usd_{group}" for group in facts.AGE_BY_INCOME),
        *(f"ss_wage_usd_{group}" for group in facts.WAGE_FIFTHS),
        *(f"ss_wealth_usd_{group}" for group in facts.WEALTH_FIFTHS),
    ]
    return dict(zip(names, np.concatenate(means).tolist(), strict=True))
