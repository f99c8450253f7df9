"""The charts by age."""

import math
from collections.abc import Iterable, Mapping

from covidmodels.models.beliefs.economics import facts
from covidmodels.models.beliefs.page import figures
from covidmodels.models.beliefs.page.figures import BOTH, CLOSURES, FEAR, monthly, payment, signed, spending
from covidmodels.models.beliefs.page.timeline import BY_MONTH, BY_WEEK, MONTHS, SPENDING, WEEKS, over_time
from covidmodels.view import colours
from covidmodels.view.charting import (
    GROUP_AXIS,
    YOUNG_AND_OLD,
    Group,
    Path,
    dashed_note,
    finding,
    group_bars,
    group_lines,
    scenario_lines,
)
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Trace
from covidmodels.view.words import percent, say

_FATALITY = Axis("Chance of dying if infected, %; each line up is ten times more", "log", suffix="%")
_CAUSES = {
    CLOSURES: Group("Closures alone", "closures alone", colours.INK),
    FEAR: Group("Fear alone", "fear alone", colours.INK),
    BOTH: Group("Both", "both", colours.INK),
}
_ABOUT_THE_DOTS = (
    "The dots are good to about one point, but the paper's way of counting overstates large falls: a dot at −42% "
    f"is a true fall of 34%. {facts.SPENDING_CREDIT}."
)
_ABOUT_THE_CAUSES = f"Young and old together. Dates of closures: {facts.CONTAINMENT_CREDIT}."


def blocks(comparison: Comparison) -> tuple[Chart, ...]:
    reasons: tuple[Chart, ...]
    if comparison.several:
        reasons = (_causes_by_option(comparison), *(_beliefs_by_option(comparison, age) for age in facts.AGES))
    else:
        reasons = (_causes(comparison), _beliefs(comparison))
    return (
        *(_spending(comparison, age) for age in facts.AGES),
        *reasons,
        _payment(comparison),
        _infections(comparison),
    )


def _spending(comparison: Comparison, age: str) -> Chart:
    title = finding(
        comparison,
        lambda run: figures.worst_month(run, age),
        signed,
        alone="In the model, spending by the {age} dips to {value} against normal",
        against="In the model, spending by the {age} dips to {value} against normal, and {before} under {baseline}",
        several="In the model, spending by the {age} dips to between {low} and {high}, depending on the option",
        age=age,
    )
    observed = Trace(
        "Observed in Portugal", MONTHS, [getattr(month, age) for month in facts.MONTHS], colours.INK, "dots"
    )
    lines = scenario_lines(comparison, lambda run: (MONTHS, monthly(run, age)))
    return over_time(comparison, f"spending-{age}", title, BY_MONTH, SPENDING, (*lines, observed), _ABOUT_THE_DOTS)


def _causes(comparison: Comparison) -> Chart:
    run = comparison.subject
    closures, fear, both = (signed(spending(run, cause=cause)) for cause in _CAUSES)
    template = "On average, closures alone change spending by {closures}, fear alone by {fear} and both by {both}"
    traces = (
        Trace("Closures alone", MONTHS, monthly(run, cause=CLOSURES), colours.INK, "dotted"),
        Trace("Fear alone", MONTHS, monthly(run, cause=FEAR), colours.INK, "dashed"),
        Trace("Both", MONTHS, monthly(run), run.colour),
    )
    title = say(template, closures=closures, fear=fear, both=both)
    return over_time(comparison, "causes", title, BY_MONTH, SPENDING, traces, _ABOUT_THE_CAUSES)


def _causes_by_option(comparison: Comparison) -> Chart:
    closures, fear = (min(spending(run, cause=cause) for run in comparison.scenarios) for cause in (CLOSURES, FEAR))
    template = "At the most, closures alone change spending by {closures} and fear alone by {fear}"
    bars = group_bars(comparison, _CAUSES, lambda run, cause: spending(run, cause=cause))
    return Chart(
        id="causes",
        title=say(template, closures=signed(closures), fear=signed(fear)),
        x=GROUP_AXIS,
        y=Axis("Spending over 14 months against normal, %", suffix="%", include=(-1, 0)),
        traces=bars[-len(comparison.scenarios) :],
        note=f"The two causes overlap, so their bars need not add up. {_ABOUT_THE_CAUSES}",
    )


def _believed(run: Run, age: str) -> Path:
    """A belief of zero has no place on the axis."""
    return WEEKS, [value or math.nan for value in run.result.curve("believed_fatality", age)]


def _at_first(run: Run, age: str, variable: str = "believed_fatality") -> float:
    return float(run.result.curve(variable, age)[0])


def _truths(runs: Iterable[Run], age: str, name: str, colour: str) -> list[Trace]:
    return [
        Trace(
            f"{name}, with no better treatment" if constant else name,
            WEEKS,
            run.result.curve("true_fatality", age),
            colour,
            "dotted",
        )
        for constant, run in {run.settings.constant_fatality: run for run in runs}.items()
    ]


def _beliefs(comparison: Comparison) -> Chart:
    run = comparison.subject
    if run.settings.full_information:
        template = (
            "People know the true chance of dying: at first {true_young} for the young and {true_old} for the old"
        )
    else:
        template = (
            "At first the young act as if {young} of their cases die, and the old {old}; the truth is {true_young} "
            "and {true_old}"
        )
    title = say(
        template,
        **{age: percent(_at_first(run, age)) for age in facts.AGES},
        **{f"true_{age}": percent(_at_first(run, age, "true_fatality")) for age in facts.AGES},
    )
    feared = {age: group._replace(label=f"{group.label}: feared") for age, group in YOUNG_AND_OLD.items()}
    truths = (
        line
        for age, group in YOUNG_AND_OLD.items()
        for line in _truths([run], age, f"{group.label}: true", group.colour)
    )
    traces = (*group_lines(comparison, feared, _believed), *truths)
    return over_time(comparison, "beliefs", title, BY_WEEK, _FATALITY, traces, dashed_note(comparison))


def _beliefs_by_option(comparison: Comparison, age: str) -> Chart:
    title = finding(
        comparison,
        lambda run: _at_first(run, age),
        percent,
        alone="At first the {age} act as if {value} of their cases die",
        against="",
        several="At first the {age} act as if {low} to {high} of their cases die, depending on the option",
        age=age,
    )
    lines = scenario_lines(comparison, lambda run: _believed(run, age))
    traces = (*lines, *_truths(comparison.runs, age, "The truth", colours.INK))
    return over_time(comparison, f"beliefs-{age}", title, BY_WEEK, _FATALITY, traces)


def payment_chart(
    comparison: Comparison, chart_id: str, x: Axis, groups: Mapping[str, Group], *, alone: str, who: str
) -> Chart:
    """`alone` is the title for one option. It takes the {first} and {last} group's payments, {who} and {waves}."""
    paid = [(run[f"wtp_{group}"], payment(run, group)) for run in comparison.scenarios for group in groups]
    (_, low), (_, high) = min(paid), max(paid)
    if low == high:
        template = "To avoid {waves}, {who} would pay {low} of a year's income"
    else:
        template = (
            "To avoid {waves}, {who} would pay from {low} to {high} of a year's income" if comparison.several else alone
        )
    [waves, *others] = {figures.foreseen(run) for run in comparison.scenarios}
    waves = "the waves foreseen" if others else waves
    return Chart(
        id=chart_id,
        title=say(template, waves=waves, who=who, low=low, high=high, first=paid[0][1], last=paid[-1][1]),
        x=x,
        y=Axis("Would pay, % of a year's income", suffix="%", include=(0, 1)),
        traces=group_bars(comparison, groups, lambda run, group: run[f"wtp_{group}"]),
        note=figures.about_payments(comparison.runs),
    )


def _payment(comparison: Comparison) -> Chart:
    alone = "To avoid {waves}, the young would pay {first} of a year's income, the old {last}"
    return payment_chart(comparison, "payment", GROUP_AXIS, YOUNG_AND_OLD, alone=alone, who="young and old")


def _infections(comparison: Comparison) -> Chart:
    return over_time(
        comparison,
        "infections",
        "Infections are given: no closure or fear can change them here",
        BY_WEEK,
        Axis("People infected, %", suffix="%", include=(0, 1)),
        scenario_lines(comparison, lambda run: (WEEKS, run.result.curve("infected"))),
        f"Worked back from the next week's deaths. Credit: {facts.DEATHS_CREDIT}.",
    )
