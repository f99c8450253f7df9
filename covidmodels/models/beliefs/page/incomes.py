"""The charts by income."""

from covidmodels.core.arrays import Floats
from covidmodels.models.beliefs.economics import facts
from covidmodels.models.beliefs.page.charts import payment_chart
from covidmodels.models.beliefs.page.figures import INCOMES, monthly, signed, spending
from covidmodels.models.beliefs.page.timeline import BY_MONTH, MONTHS, SPENDING, over_time
from covidmodels.view.charting import Group, finding, group_bars, scenario_lines
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Trace
from covidmodels.view.words import say

_BY_INCOME = Axis("Yearly income", "category")
_OBSERVED = {"young": "24 to 27, 34 to 36 and 38 to 44", "old": "30 to 36, 45 to 56 and 50 to 58"}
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
    alone = "{who} would pay {first} of a low yearly income and {last} of a high one"
    return payment_chart(comparison, f"payment-{age}", _BY_INCOME, _of_age(age), alone=alone, who=f"the {age}")


def _first_wave(comparison: Comparison, age: str) -> Chart:
    def trough(run: Run, group: str) -> float:
        return run[f"trough_wave1_{group}"]

    groups = _of_age(age)
    troughs = [trough(run, group) for run in comparison.scenarios for group in groups]
    low, high = signed(min(troughs)), signed(max(troughs))
    if low == high:
        template = "In the first wave, the worst month for the {age} is {low} at each income"
    elif comparison.several:
        template = "In the first wave, the worst month for the {age} is {low} to {high}, by income and option"
    else:
        template = (
            "In the first wave, the worst month for the {age} is {first} on a low income and {last} on a high one"
        )
    observed = "Observed in April 2020, from low income to high: falls of {falls} log points (the paper's Table 15)."
    return Chart(
        id=f"spending-{age}",
        title=say(template, age=age, low=low, high=high, first=signed(troughs[0]), last=signed(troughs[-1])),
        x=_BY_INCOME,
        y=Axis("Spending in the first wave's worst month against normal, %", suffix="%", include=(-1, 0)),
        traces=group_bars(comparison, groups, trough),
        note=say(observed, falls=_OBSERVED[age]),
    )
