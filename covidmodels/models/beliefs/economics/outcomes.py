"""The summary metrics and series."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from covidmodels.core.arrays import Floats
from covidmodels.core.result import EVERYONE, Series, Summary
from covidmodels.models.beliefs.economics.calibration import INTEREST, OLD, YOUNG
from covidmodels.models.beliefs.economics.facts import (
    AGE_SHARES,
    AGES,
    INCOME_GROUPS,
    INCOMES,
    LEAST_WEALTH_KEPT,
    MONTHS,
    NEWS_WEEK,
    POPULATION,
    STARTING_WEALTH,
    WAVES,
    WEEKS,
)
from covidmodels.models.beliefs.economics.normal_times import NormalTimes, curve_at, equivalent_wealth
from covidmodels.models.beliefs.economics.preferences import bequest_value
from covidmodels.models.beliefs.economics.response import (
    CONTAINMENT,
    OBSERVED,
    STANDARD_ERRORS,
    Response,
    by_month,
    change,
    respond,
    transmission,
)
from covidmodels.models.beliefs.economics.value_of_life import starting_spending, value_of_life
from covidmodels.models.beliefs.settings import BeliefsSettings


class Payment(NamedTuple):
    """Equation 13: what the susceptible would pay, on hearing the news, to be spared the epidemic."""

    euros: Floats
    percent_of_income: Floats
    at_least: NDArray[np.bool_]


def outcomes(settings: BeliefsSettings) -> tuple[Summary, dict[str, Series]]:
    own = respond(settings)
    closures_only = respond(settings.model_copy(update={"infection_scale": 0.0}))
    fear_only = respond(settings.model_copy(update={"lockdown": 0.0}))
    by_income = [respond(settings.model_copy(update={"income": income})) for income in INCOMES.values()]

    groups = AGES + INCOME_GROUPS
    monthly = np.vstack([response.monthly_change for response in (own, *by_income)])
    payments = [_payment(response) for response in (own, *by_income)]
    payment = Payment(*map(np.concatenate, zip(*payments, strict=True)))
    deaths = POPULATION * own.epidemic.deaths
    weekly_deaths = np.pad(deaths[:, :-1], ((0, 0), (1, 0)))
    risk_per_euro, other_risk = transmission(settings)

    summary: Summary = {
        **_named("consumption_change", groups, monthly.mean(axis=1)),
        **_named("closures_only_change", AGES, closures_only.monthly_change.mean(axis=1)),
        **_named("fear_only_change", AGES, fear_only.monthly_change.mean(axis=1)),
        **_named("trough_wave1", groups, monthly[:, WAVES["wave1"]].min(axis=1)),
        **_named("trough_wave2", AGES, monthly[:2, WAVES["wave2"]].min(axis=1)),
        **_named("trough_wave3", AGES, monthly[:2, WAVES["wave3"]].min(axis=1)),
        **_named("trough_weekly", AGES, own.weekly_change.min(axis=1)),
        **_named("wtp", groups, payment.percent_of_income),
        "wtp_average": float(payments[0].percent_of_income @ AGE_SHARES),
        **_named("wtp_thousand_euros", groups, payment.euros / 1000),
        **_named("wtp_at_least", groups, payment.at_least),
        **_named("deaths", AGES, deaths.sum(axis=1)),
        "death_share": float(100 * own.epidemic.deaths.sum()),
        "peak_infected": float(100 * own.epidemic.infected.max()),
        "chi_square": own.chi_square,
        **_calibration(own.economy.life),
        "pi1": risk_per_euro,
        "pi2": other_risk,
    }

    weeks = np.arange(1.0, WEEKS + 1)
    months = np.array([month.first_week for month in MONTHS], dtype=float)
    with_total = (EVERYONE, *AGES)
    own_weekly, own_monthly = _changes_with_total(own)
    closures_weekly, closures_monthly = _changes_with_total(closures_only)
    variables = {
        "consumption_change_weekly": Series(weeks, with_total, own_weekly),
        "closures_only_weekly": Series(weeks, with_total, closures_weekly),
        "believed_fatality": Series(weeks, AGES, 100 * own.believed_fatality),
        "true_fatality": Series(weeks, AGES, 100 * own.epidemic.fatality),
        "infected": Series.total(weeks, 100 * own.epidemic.infected),
        "deaths": Series(weeks, with_total, np.vstack([weekly_deaths.sum(axis=0), weekly_deaths])),
        "containment": Series.total(weeks, CONTAINMENT.copy()),
        "consumption_change_monthly": Series(
            months, (*with_total, *INCOME_GROUPS), np.vstack([own_monthly, monthly[2:]])
        ),
        "closures_only_monthly": Series(months, with_total, closures_monthly),
        "fear_only_monthly": Series(months, with_total, _changes_with_total(fear_only)[1]),
        "observed_monthly": Series(months, AGES, OBSERVED.copy()),
        "observed_monthly_low": Series(months, AGES, OBSERVED - 1.96 * STANDARD_ERRORS),
        "observed_monthly_high": Series(months, AGES, OBSERVED + 1.96 * STANDARD_ERRORS),
        "willingness_to_pay": Series(np.array([float(NEWS_WEEK)]), groups, payment.percent_of_income[:, np.newaxis]),
    }
    return summary, variables


def _named(metric: str, groups: Iterable[str], values: NDArray[np.generic]) -> Summary:
    return {f"{metric}_{group}": value for group, value in zip(groups, values.tolist(), strict=True)}


def _changes_with_total(response: Response) -> tuple[Floats, Floats]:
    """Weekly and monthly changes for everyone, the young and the old."""
    weights = np.vstack([AGE_SHARES, np.eye(2)])
    spending, normal = weights @ response.spending, weights @ response.economy.normal_spending
    return change(spending, normal), change(by_month(spending), by_month(normal))


def _yearly_income(life: NormalTimes) -> float:
    return 52 * (life.wage + INTEREST * STARTING_WEALTH)


def _payment(response: Response) -> Payment:
    life = response.economy.life
    kept = np.array([equivalent_wealth(life.value[age], response.value_at_news[age]) for age in (YOUNG, OLD)])
    euros = response.economy.normal_wealth[:, NEWS_WEEK - 1] - kept
    return Payment(euros, 100 * euros / _yearly_income(life), kept <= LEAST_WEALTH_KEPT)


def _calibration(life: NormalTimes) -> Summary:
    spending = starting_spending(life)
    values = [curve_at(coefficients, STARTING_WEALTH)[0] for coefficients in life.value]
    return {
        "value_of_life": value_of_life(life),
        "consumption_ratio": float(spending[YOUNG] / spending[OLD]),
        "saving_rate": float(100 * (1 - 52 * spending @ AGE_SHARES / _yearly_income(life))),
        "life_to_bequest_ratio": float(np.dot(values, AGE_SHARES) / bequest_value(STARTING_WEALTH, life.tastes)),
        "z": life.tastes.being_alive,
        "omega0": life.tastes.empty_bequest,
        "omega1": life.tastes.bequest,
    }
