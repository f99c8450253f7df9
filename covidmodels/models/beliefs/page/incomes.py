"""The charts by income."""

import math

from covidmodels.core.arrays import Floats
from covidmodels.models.beliefs.economics import facts
from covidmodels.models.beliefs.page.charts import payment_chart
from covidmodels.models.beliefs.page.figures import INCOMES, monthly, signed, spending
from covidmodels.models.beliefs.page.timeline import BY_MONTH, MONTHS, SPENDING, over_time
from covidmodels.view.charting import Group, finding, group_bars, scenario_lines
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Trace
from covidmodels.view.words import listed, say

_BY_INCOME = Axis("Yearly income", "category")
_OBSERVED = {"young": ((24, 27), (34, 36), (38, 44)), "old": ((30, 36), (45, 56), (50, 58))}
"""The falls of April 2020 at each income, in log points, over the paper's two bands within each age."""
_LOW_INCOMES = "The paper finds that the model overstates the first wave's fall at low incomes."


def blocks(comparison: Comparison) -> tuple[Chart, ...]:
    if comparison.several:
        months = [_months_by_option(comparison, income) for income in INCOMES]
    else:
        months = [_months_by_income(comparison, age) for age in facts.AGES]
    return (*months, *(chart(comparison, age) for chart in (_payment, _first_wave) for age in facts.AGES))


def _of_age(age: str) -> dict[str, Group]:
    return {f"{age}_{name}": income for name, income in INCOMES.items()}


def _months_by_income(comparison: Comparison, age: str) -> Chart:
    """The paper's Figure 11."""
    run, groups = comparison.subject, _of_age(age)
    low, _, high = (signed(spending(run, group)) for group in groups)
    if low == high:
        template = "Spending by the {age} averages {low} against normal, on a low income and on a high one"
    else:
        template = "Spending by the {age} averages {low} against normal on a low income and {high} on a high one"
    lines = tuple(
        Trace(f"{income.label} a year", MONTHS, monthly(run, group), income.colour) for group, income in groups.items()
    )
    title = say(template, age=age, low=low, high=high)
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
        several="On {income} a year, spending averages {low} to {high} against normal, depending on the option",
        income=INCOMES[income].label,
    )
    lines = scenario_lines(comparison, lambda run: (MONTHS, both_ages(run)))
    return over_time(comparison, f"monthly-{income}", title, BY_MONTH, SPENDING, lines, "Young and old together.")


def _payment(comparison: Comparison, age: str) -> Chart:
    alone = "To avoid {waves}, {who} would pay {first} of a low yearly income and {last} of a high one"
    return payment_chart(comparison, f"payment-{age}", _BY_INCOME, _of_age(age), alone=alone, who=f"the {age}")


def _observed(*log_points: float) -> str:
    return "{:.0f} to {:.0f}%".format(*(-100 * math.expm1(-fall / 100) for fall in log_points))


def _first_wave(comparison: Comparison, age: str) -> Chart:
    def trough(run: Run, group: str) -> float:
        return run[f"trough_wave1_{group}"]

    groups = _of_age(age)
    troughs = [trough(run, group) for run in comparison.scenarios for group in groups]
    low, high = signed(min(troughs)), signed(max(troughs))
    if low == high:
        template = "In the first wave, spending by the {age} dips to {low} at each income"
    elif comparison.several:
        template = "In the first wave, spending by the {age} dips to between {low} and {high}, by income and option"
    else:
        template = "In the first wave, spending by the {age} dips to {first} on a low income and {last} on a high one"
    observed = "Observed in April 2020, from low income to high: falls of {falls} (from the paper's Table 15)."
    return Chart(
        id=f"spending-{age}",
        title=say(template, age=age, low=low, high=high, first=signed(troughs[0]), last=signed(troughs[-1])),
        x=_BY_INCOME,
        y=Axis("Spending in the first wave's worst month against normal, %", suffix="%", include=(-1, 0)),
        traces=group_bars(comparison, groups, trough),
        note=say(observed, falls=listed([_observed(*band) for band in _OBSERVED[age]])),
    )
