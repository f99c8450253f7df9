"""The charts by income."""

import math

from covidmodels.core.arrays import Floats
from covidmodels.models.beliefs.economics import facts
from covidmodels.models.beliefs.page.charts import headlines, of_age, payment_chart
from covidmodels.models.beliefs.page.figures import INCOMES, monthly, signed, spending
from covidmodels.models.beliefs.page.timeline import BY_MONTH, MONTHS, SPENDING, over_time
from covidmodels.view.charting import YOUNG_AND_OLD, Group, aside, finding, group_bars, scenario_lines
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Trace
from covidmodels.view.words import listed, percent, phrase, say

_BY_INCOME = Axis(say("Yearly income"), "category")
_OBSERVED = {"young": ((24, 27), (34, 36), (38, 44)), "old": ((30, 36), (45, 56), (50, 58))}
"""The falls of April 2020 at each income, in log points, over the paper's two bands within each age."""
_LOW_INCOMES = say("The paper finds that the model overstates the first wave's fall at low incomes.")


def blocks(comparison: Comparison) -> tuple[Chart, ...]:
    payments = [_payment(comparison, age) for age in facts.AGES]
    dips = aside(*(_first_wave(comparison, age) for age in facts.AGES))
    if comparison.several:
        low, middle, high = (_months_by_option(comparison, income) for income in INCOMES)
        return (low, high, *payments, *aside(middle), *dips)
    months = (of_age(comparison, age, _months_by_income(comparison, age)) for age in facts.AGES)
    return (*months, *payments, *dips, *aside(*headlines(comparison)))


def _of_age(age: str) -> dict[str, Group]:
    return {f"{age}_{name}": income for name, income in INCOMES.items()}


def _months_by_income(comparison: Comparison, age: str) -> Chart:
    """The paper's Figure 11."""
    run, groups = comparison.subject, _of_age(age)
    low, _, high = (signed(spending(run, group)) for group in groups)
    blanks = {"who": YOUNG_AND_OLD[age].phrase, "low": low, "high": high}
    if low == high:
        title = say("Spending by {who} averages {low} against normal, on a low income and on a high one", **blanks)
    else:
        title = say(
            "Spending by {who} averages {low} against normal on a low income and {high} on a high one", **blanks
        )
    lines = tuple(
        Trace(say("{sum} a year", sum=income.label), MONTHS, monthly(run, group), income.colour)
        for group, income in groups.items()
    )
    return over_time(comparison, f"monthly-{age}", title, BY_MONTH, SPENDING, lines, _LOW_INCOMES)


def _months_by_option(comparison: Comparison, income: str) -> Chart:
    def both_ages(run: Run) -> Floats:
        young, old = (monthly(run, f"{age}_{income}") for age in facts.AGES)
        return facts.AGE_SHARES[0] * young + facts.AGE_SHARES[1] * old

    title = finding(
        comparison,
        lambda run: both_ages(run).mean(),
        signed,
        alone="On {income} a year, spending averages {value} against normal",
        against="",
        several="On {income} a year, spending averages {low} with {lowest}, and {high} with {highest}",
        income=INCOMES[income].label,
    )
    lines = scenario_lines(comparison, lambda run: (MONTHS, both_ages(run)))
    return over_time(comparison, f"monthly-{income}", title, BY_MONTH, SPENDING, lines, say("Young and old together."))


def _payment(comparison: Comparison, age: str) -> Chart:
    return payment_chart(comparison, f"payment-{age}", _BY_INCOME, _of_age(age), YOUNG_AND_OLD[age].phrase)


def _observed(*log_points: float) -> str:
    low, high = (percent(-100 * math.expm1(-fall / 100)) for fall in log_points)
    return phrase("{low} to {high}", low=low, high=high)


def _first_wave(comparison: Comparison, age: str) -> Chart:
    def trough(run: Run, group: str) -> float:
        return run[f"trough_wave1_{group}"]

    groups = _of_age(age)
    troughs = [trough(run, group) for run in comparison.scenarios for group in groups]
    low, high = signed(min(troughs)), signed(max(troughs))
    blanks = {"who": YOUNG_AND_OLD[age].phrase, "low": low, "high": high}
    if low == high:
        title = say("In the first wave, spending by {who} dips to {low} at each income", **blanks)
    else:
        title = say("In the first wave, spending by {who} dips to between {low} and {high}", **blanks)
    return Chart(
        id=f"spending-{age}",
        title=title,
        x=_BY_INCOME,
        y=Axis(say("Spending in the first wave's worst month against normal, %"), suffix="%", include=(-1, 0)),
        traces=group_bars(comparison, groups, trough),
        note=say(
            "Observed in April 2020, from low income to high: falls of {falls} (from the paper's Table 15).",
            falls=listed([_observed(*band) for band in _OBSERVED[age]]),
        ),
    )
