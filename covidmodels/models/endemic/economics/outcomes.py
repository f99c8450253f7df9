"""From steady states to the figures and series that users see."""

import math

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.result import EVERYONE, Series, Summary
from covidmodels.models.endemic.economics.calibration import (
    AGEING,
    NORMAL_CONSUMPTION,
    OLD_MORTALITY,
    PRODUCTIVITY,
    WORK_DISLIKE,
    YOUNG_MORTALITY,
    YOUNG_SHARE,
    ByAge,
    Economy,
)
from covidmodels.models.endemic.economics.epidemic import ByHealth
from covidmodels.models.endemic.economics.equilibrium import LongRuns, life_expectancy
from covidmodels.models.endemic.economics.facts import AGES, HEALTH_GROUPS, NORMAL_HOURS, OLD_SHARE

_SHARES = np.array([YOUNG_SHARE, OLD_SHARE])
_TOTALS = (EVERYONE, *AGES)
_INFECTED = ByHealth._fields.index("infected")


def metrics(economy: Economy, vaccination: float, run: LongRuns) -> Summary:
    """`run` holds the one steady state at this vaccination rate."""
    consumption, consumption_young, consumption_old = _change(run, run.consumption, NORMAL_CONSUMPTION)[:, 0].tolist()
    hours, hours_young, hours_old = _change(run, run.hours, NORMAL_HOURS)[:, 0].tolist()
    shares = ByHealth(*(100 * run.stocks[0].sum(axis=0)).tolist())
    covid_deaths = ByAge(*(run.stocks[0, :, _INFECTED] * economy.fatality).tolist())
    births = _births(covid_deaths)
    expectancy = float(run.life_expectancy[0])
    expectancy_before = life_expectancy(economy, vaccination, ByAge(0.0, 0.0))
    return {
        # Prices never change, so output and capital move with hours.
        "output_change": hours,
        "hours_change": hours,
        "capital_change": hours,
        "consumption_change": consumption,
        "consumption_change_young": consumption_young,
        "consumption_change_old": consumption_old,
        "hours_change_young": hours_young,
        "hours_change_old": hours_old,
        "susceptible_share": shares.susceptible,
        "infected_share": shares.infected,
        "immune_share": shares.immune,
        "births_young_per_million": 1e6 * births.young,
        "births_old_per_million": 1e6 * births.old,
        "weekly_deaths_all": 100 * sum(births),
        "weekly_deaths_covid": 100 * sum(covid_deaths),
        "covid_share_of_deaths": 100 * sum(covid_deaths) / sum(births),
        "life_expectancy": expectancy,
        "life_expectancy_before": expectancy_before,
        "life_expectancy_change": 100 * math.log(expectancy / expectancy_before),
        "z": economy.joy_of_life,
        "theta": WORK_DISLIKE,
        "productivity": PRODUCTIVITY,
        "ageing_rate": AGEING,
        "pi1": economy.transmission.consumption,
        "pi2": economy.transmission.work,
        "pi3": economy.transmission.other,
    }


def before_and_after(run: LongRuns) -> dict[str, Series]:
    """Each group before the epidemic, when everyone is susceptible, and in the one steady state of `run`."""
    stocks = run.stocks[0]
    untouched = np.outer(_SHARES, ByHealth(susceptible=1.0, infected=0.0, immune=0.0))

    def series(before: Floats, after: Floats) -> Series:
        return Series(np.array([0.0, 1.0]), (*_TOTALS, *HEALTH_GROUPS), np.column_stack([before, after]))

    def sizes(by_group: Floats) -> Floats:
        return 100 * np.concatenate([[1.0], _SHARES, by_group.T.ravel()])

    def per_person(levels: Floats, normal: float) -> Series:
        after = np.concatenate([_means(run, levels)[:, 0], levels[0].T.ravel()])
        return series(np.full_like(after, normal), after)

    return {
        "stock": series(sizes(untouched), sizes(stocks)),
        "consumption": per_person(run.consumption, NORMAL_CONSUMPTION),
        "hours": per_person(run.hours, NORMAL_HOURS),
    }


def curves(rates: Floats, runs: LongRuns) -> dict[str, Series]:
    """`rates` are in percent, one for each steady state of `runs`."""
    hours = _change(runs, runs.hours, NORMAL_HOURS)
    infected = np.zeros_like(runs.stocks)
    infected[:, :, _INFECTED] = 100
    return {
        "output_change": Series.total(rates, hours[0]),
        "infected_share": Series(rates, _TOTALS, _means(runs, infected)),
        "life_expectancy": Series.total(rates, runs.life_expectancy),
        "consumption_change": Series(rates, _TOTALS, _change(runs, runs.consumption, NORMAL_CONSUMPTION)),
        "hours_change": Series(rates, _TOTALS, hours),
    }


def _means(runs: LongRuns, by_group: Floats) -> Floats:
    """Per person: a row each for everyone, the young and the old, and a column for each steady state."""
    totals = (runs.stocks * by_group).sum(axis=2)
    return np.vstack([totals.sum(axis=1), (totals / _SHARES).T])


def _change(runs: LongRuns, levels: Floats, normal: float) -> Floats:
    return _means(runs, 100 * (levels / normal - 1))


def _births(covid_deaths: ByAge) -> ByAge:
    """The newcomers who hold each age at its size. Only those who survive the virus go on to age or die otherwise."""
    young, old = YOUNG_SHARE - covid_deaths.young, OLD_SHARE - covid_deaths.old
    return ByAge(
        young=covid_deaths.young + (YOUNG_MORTALITY + AGEING) * young,
        old=covid_deaths.old + OLD_MORTALITY * old - AGEING * young,
    )
