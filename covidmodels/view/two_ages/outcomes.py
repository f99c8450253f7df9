"""Rows for the table of every figure, in the forms that the rest of the page uses."""

from collections.abc import Callable

from covidmodels.core.result import EVERYONE
from covidmodels.view.charting import YOUNG_AND_OLD
from covidmodels.view.comparison import Run
from covidmodels.view.page import Outcome
from covidmodels.view.two_ages.accounts import Accounts, deaths, fine, rate
from covidmodels.view.two_ages.charts import among
from covidmodels.view.words import phrase, say, signed

_FOR_LIFE = phrase("against no epidemic, of lifetime spending")


def row(label: str, unit: str, value: Callable[[Run], float], show: Callable[[float], str]) -> Outcome:
    return Outcome(label, lambda _, run: value(run), lambda _, run, figure: show(figure), lambda _: unit)


def by_age(label: str, unit: str, value: Callable[[Run, str], float], show: Callable[[float], str]) -> list[Outcome]:
    def of(age: str) -> Outcome:
        return row(among(label, age), unit, lambda run: value(run, age), show)

    return list(map(of, YOUNG_AND_OLD))


def for_everyone(accounts: Accounts) -> list[Outcome]:
    return [
        row(say("Deaths"), phrase("over {horizon}, per 100,000 people", horizon=accounts.horizon), deaths, rate),
        row(say("Output"), phrase("over {horizon}, against normal", horizon=accounts.horizon), accounts.output, signed),
        row(say("Welfare"), _FOR_LIFE, lambda run: accounts.welfare(run, EVERYONE), fine),
    ]


def for_each_age(accounts: Accounts) -> list[Outcome]:
    return [
        *by_age(say("Deaths"), phrase("per 100,000 of that age"), accounts.deaths_of, rate),
        *by_age(say("Welfare"), _FOR_LIFE, accounts.welfare, fine),
    ]
