"""The page's charts, and its table of the best fit."""

import dataclasses
import math

from covidmodels.models.beliefs.economics import facts
from covidmodels.view import colours
from covidmodels.view.charting import (
    GROUP_AXIS,
    YOUNG_AND_OLD,
    Group,
    group_bars,
    off_normal,
    scenario_lines,
    split_lines,
)
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Block, Cell, Chart, Table, Trace
from covidmodels.view.words import figure, money, percent

_WEEKS = [day.isoformat() for day in facts.WEEK_DATES]
_MONTHS = [facts.week_date(month.first_week).replace(day=1).isoformat() for month in facts.MONTHS]
_BY_WEEK, _BY_MONTH = Axis("Week from", "date"), Axis("Month from", "date")
_SPENDING = Axis("Monthly spending against no epidemic, %", suffix="%", include=(-45, 5))
_INCOMES = {
    name: Group(money(income, "€", 2), f"people on {name.replace('_', ' ')}s", colour)
    for (name, income), colour in zip(facts.INCOMES.items(), colours.FIFTHS[::2], strict=True)
}
_BY_INCOME = Axis("Yearly income", "category")
_OBSERVED_BY_INCOME = {
    "young": "falls of 24 to 27, 34 to 36 and 38 to 44 log points",
    "old": "falls of 30 to 36, 45 to 56 and 50 to 58 log points",
}


def average(run: Run, metric: str) -> float:
    return sum(share * run[f"{metric}_{age}"] for age, share in zip(facts.AGES, facts.AGE_SHARES, strict=True))


def worst_month(run: Run, age: str) -> float:
    return float(run.result.curve("consumption_change_monthly", age).min())


def payment(run: Run, group: str) -> str:
    return ("at least " if run[f"wtp_at_least_{group}"] else "") + percent(max(run[f"wtp_{group}"], 0))


def blocks(comparison: Comparison) -> tuple[Block, ...]:
    fit = (_best_fit(comparison.subject),) if comparison.subject.settings.estimate != "no" else ()
    if comparison.view == "income":
        return (
            *fit,
            *(chart(comparison, age) for chart in (_spending_by_income, _payment_by_income) for age in facts.AGES),
        )
    return (
        *fit,
        *(_spending(comparison, age) for age in facts.AGES),
        _closures_and_fear(comparison.subject),
        *_beliefs(comparison),
        _payment(comparison),
        _infections(comparison),
    )


def _spending(comparison: Comparison, age: str) -> Chart:
    result = comparison.subject.result
    seen, low, high = (result.curve(f"observed_monthly{end}", age) for end in ("", "_low", "_high"))
    return Chart(
        id=f"spending-{age}",
        title=f"In their worst month, spending by the {age} is {off_normal(worst_month(comparison.subject, age))}",
        x=_BY_MONTH,
        y=_SPENDING,
        traces=(
            *scenario_lines(comparison, lambda run: (_MONTHS, run.result.curve("consumption_change_monthly", age))),
            Trace("Observed in Portugal, with 95% range", _MONTHS, seen, colours.INK, "dots", low=low, high=high),
        ),
        note=f"{facts.SPENDING_CREDIT}. These are in log points, which run larger than percentages for big falls.",
    )


def _closures_and_fear(run: Run) -> Chart:
    def both_ages(variable: str) -> list[float]:
        young, old = (run.result.curve(variable, age) for age in facts.AGES)
        return list(facts.AGE_SHARES[0] * young + facts.AGE_SHARES[1] * old)

    total, closures = average(run, "consumption_change"), average(run, "closures_only_change")
    return Chart(
        id="causes",
        title=(
            f"Closures alone change spending by {percent(closures, 3, signed=True)}; with fear, by "
            f"{percent(total, 3, signed=True)}"
        ),
        x=_BY_MONTH,
        y=_SPENDING,
        traces=(
            Trace("Closures alone", _MONTHS, both_ages("closures_only_monthly"), colours.INK, "dotted"),
            Trace("Closures and fear", _MONTHS, both_ages("consumption_change_monthly"), run.colour),
        ),
        note=(
            f"Young and old together, in {run.phrase}. Any gap between the lines is the work of fear. Dates of "
            f"closures: {facts.CONTAINMENT_CREDIT}."
        ),
    )


def _beliefs(comparison: Comparison) -> tuple[Chart, ...]:
    result = comparison.subject.result
    y = Axis("Chance of dying if infected; each line up is ten times more", "log", suffix="%")

    def believed(run: Run, age: str) -> tuple[list[str], list[float]]:
        return _WEEKS, [value or math.nan for value in run.result.curve("believed_fatality", age)]

    def truth(age: str) -> Trace:
        return Trace(
            f"True: {age.title()}", _WEEKS, result.curve("true_fatality", age), YOUNG_AND_OLD[age].colour, "dotted"
        )

    def feared(trace: Trace) -> Trace:
        return dataclasses.replace(trace, name=f"Feared: {trace.name}")

    def error(age: str) -> str:
        return (
            f"{figure(result.curve('believed_fatality', age)[0] / result.curve('true_fatality', age)[0], 2)} times "
            "the truth"
        )

    blank = Chart(id="beliefs", title="The feared risk starts at", x=_BY_WEEK, y=y, traces=())
    charts = split_lines(comparison, blank, believed, error)
    ages = [facts.AGES] if len(charts) == 1 else [(age,) for age in facts.AGES]
    return tuple(
        dataclasses.replace(chart, traces=(*map(feared, chart.traces), *map(truth, shown)))
        for chart, shown in zip(charts, ages, strict=True)
    )


_PAYMENT = Axis("Would pay to avoid the epidemic, % of a year's income", suffix="%")


def _payment_note(run: Run) -> str:
    waves = "all three waves" if run.settings.perfect_foresight else "the first wave only"
    return f"As they saw it at the end of March 2020, when they foresaw {waves}."


def _payment(comparison: Comparison) -> Chart:
    run = comparison.subject
    return Chart(
        id="payment",
        title=f"The young would pay {payment(run, 'young')} of a year's income, the old {payment(run, 'old')}",
        x=GROUP_AXIS,
        y=_PAYMENT,
        traces=group_bars(comparison, YOUNG_AND_OLD, lambda each, age: each[f"wtp_{age}"]),
        note=_payment_note(run),
    )


def _infections(comparison: Comparison) -> Chart:
    return Chart(
        id="infections",
        title="Infections are given: no closure or fear can change them here",
        x=_BY_WEEK,
        y=Axis("People infected, %", suffix="%", include=(0,)),
        traces=scenario_lines(comparison, lambda run: (_WEEKS, run.result.curve("infected"))),
        note=f"Worked back from weekly deaths. Credit: {facts.DEATHS_CREDIT}.",
    )


def _spending_by_income(comparison: Comparison, age: str) -> Chart:
    low, _, high = (percent(comparison.subject[f"trough_wave1_{age}_{income}"], signed=True) for income in _INCOMES)
    change = f"{low} at every income" if low == high else f"{low} on a low income and {high} on a high one"
    return Chart(
        id=f"spending-{age}",
        title=f"Among the {age}, spending changes by {change}",
        x=_BY_INCOME,
        y=Axis("Spending in the first wave's worst month against no epidemic, %", suffix="%"),
        traces=group_bars(comparison, _INCOMES, lambda run, income: run[f"trough_wave1_{age}_{income}"]),
        note=f"Observed in April 2020, from low income to high: {_OBSERVED_BY_INCOME[age]} (the paper's Table 15).",
    )


def _payment_by_income(comparison: Comparison, age: str) -> Chart:
    low, _, high = (payment(comparison.subject, f"{age}_{income}") for income in _INCOMES)
    return Chart(
        id=f"payment-{age}",
        title=f"The {age} would pay {low} of a low income and {high} of a high one",
        x=_BY_INCOME,
        y=_PAYMENT,
        traces=group_bars(comparison, _INCOMES, lambda run, income: run[f"wtp_{age}_{income}"]),
        note=_payment_note(comparison.subject),
    )


def _best_fit(run: Run) -> Table:
    modes = {
        name.removeprefix("mode_"): value for name, value in run.result.summary.items() if name.startswith("mode_")
    }
    rows = tuple(
        (
            Cell(control.label, detail=control.unit),
            Cell(figure(value), value),
            Cell(control.show(getattr(run.settings, name)), getattr(run.settings, name)),
        )
        for name, value in modes.items()
        if value is not None
        for control in [run.settings.control(name)]
    )
    return Table(
        id="fit",
        title="These values fit Portuguese spending best, and the charts now use them",
        subtitle="The posterior mode: the single most likely values, given the data",
        columns=("Setting", "Best fit", "On the slider"),
        rows=rows,
        note=("The sliders start at the paper's estimates."),
    )
