"""The charts by age."""

import dataclasses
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
    aside,
    dashed_note,
    finding,
    group_bars,
    group_lines,
    scenario_lines,
    tile,
)
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Trace
from covidmodels.view.words import paragraph, percent, phrase, say

_FATALITY = Axis(say("Chance of dying if infected, %; each line up is ten times more"), "log", suffix="%")
_CAUSES = {
    CLOSURES: Group(say("Closures alone"), phrase("closures alone"), colours.INK),
    FEAR: Group(say("Fear alone"), phrase("fear alone"), colours.INK),
    BOTH: Group(say("Both"), phrase("both"), colours.INK),
}
_ABOUT_THE_DOTS = say(
    "The dots are the spending of Portuguese public servants, from the paper's Table 12. They are good to about one "
    "point, but the paper's way of counting overstates large falls: a dot at −42% is a true fall of 34%."
)
_ABOUT_THE_CAUSES = say("Young and old together. The dates of closures are from the paper's replication files.")


def blocks(comparison: Comparison) -> tuple[Chart, ...]:
    by_age = [_spending(comparison, age) for age in facts.AGES]
    if comparison.several:
        fears = (_beliefs_by_option(comparison, age) for age in facts.AGES)
        return (*by_age, _causes_by_option(comparison), *aside(*fears, _payment(comparison), _infections(comparison)))
    causes, paid = headlines(comparison)
    return (causes, paid, *by_age, *aside(_beliefs(comparison), _infections(comparison)))


def headlines(comparison: Comparison) -> tuple[Chart, Chart]:
    """For one option: all spending, and what people would pay."""
    spent = tile(
        comparison,
        say("Spending"),
        say("The average of 14 months."),
        lambda run: signed(spending(run)),
        phrase("against normal"),
    )
    meaning = say("What people would give up to avoid {waves}.", waves=figures.foreseen(comparison.subject))
    paid = tile(comparison, say("Would pay"), meaning, payment, phrase("of a year's income"))
    return dataclasses.replace(_causes(comparison), tile=spent), dataclasses.replace(
        _payment(comparison), tile=paid, heading=say("To avoid {waves}", waves=figures.foreseen(comparison.subject))
    )


def of_age(comparison: Comparison, age: str, chart: Chart) -> Chart:
    label = say("Under 60") if age == "young" else say("Over 60")
    meaning = say("Spending against normal, in the worst month.")
    headline = tile(comparison, label, meaning, lambda run: signed(figures.worst_month(run, age)), phrase("at worst"))
    heading = say("Spending by {who}", who=YOUNG_AND_OLD[age].phrase)
    return dataclasses.replace(chart, tile=headline, heading=heading)


def _spending(comparison: Comparison, age: str) -> Chart:
    title = finding(
        comparison,
        lambda run: figures.worst_month(run, age),
        signed,
        alone="In the model, spending by {who} dips to {value} against normal",
        against="In the model, spending by {who} dips to {value} against normal, and {before} with {baseline}",
        several="Spending by {who} dips to {low} with {lowest}, and {high} with {highest}",
        who=YOUNG_AND_OLD[age].phrase,
    )
    observed = Trace(say("Observed"), MONTHS, [getattr(month, age) for month in facts.MONTHS], colours.INK, "dots")
    traces = (*scenario_lines(comparison, lambda run: (MONTHS, monthly(run, age))), observed)
    chart = over_time(comparison, f"spending-{age}", title, BY_MONTH, SPENDING, traces, _ABOUT_THE_DOTS)
    return of_age(comparison, age, chart)


def _causes(comparison: Comparison) -> Chart:
    run = comparison.subject
    closures, fear, both = (signed(spending(run, cause=cause)) for cause in _CAUSES)
    traces = (
        Trace(_CAUSES[CLOSURES].label, MONTHS, monthly(run, cause=CLOSURES), colours.OCHRE),
        Trace(_CAUSES[FEAR].label, MONTHS, monthly(run, cause=FEAR), colours.PURPLE),
        Trace(_CAUSES[BOTH].label, MONTHS, monthly(run), run.colour),
    )
    title = say(
        "On average, closures alone change spending by {closures}, fear alone by {fear} and both by {both}",
        closures=closures,
        fear=fear,
        both=both,
    )
    return over_time(comparison, "causes", title, BY_MONTH, SPENDING, traces, _ABOUT_THE_CAUSES)


def _causes_by_option(comparison: Comparison) -> Chart:
    closures, fear = (min(spending(run, cause=cause) for run in comparison.scenarios) for cause in (CLOSURES, FEAR))
    bars = group_bars(comparison, _CAUSES, lambda run, cause: spending(run, cause=cause))
    return Chart(
        id="causes",
        title=say(
            "At the most, closures alone change spending by {closures} and fear alone by {fear}",
            closures=signed(closures),
            fear=signed(fear),
        ),
        x=GROUP_AXIS,
        y=Axis(say("Spending over 14 months against normal, %"), suffix="%", include=(-1, 0)),
        traces=bars[-len(comparison.scenarios) :],
        note=paragraph(say("The two causes overlap, so their bars need not add up."), _ABOUT_THE_CAUSES),
    )


def _believed(run: Run, age: str) -> Path:
    """A belief of zero has no place on the axis."""
    return WEEKS, [value or math.nan for value in run.result.curve("believed_fatality", age)]


def _at_first(run: Run, age: str, variable: str = "believed_fatality") -> float:
    return float(run.result.curve(variable, age)[0])


def _truths(runs: Iterable[Run], age: str, name: str, colour: str) -> list[Trace]:
    return [
        Trace(
            say("{name}, with no better treatment", name=name) if constant else name,
            WEEKS,
            run.result.curve("true_fatality", age),
            colour,
            "dotted",
        )
        for constant, run in {run.settings.constant_fatality: run for run in runs}.items()
    ]


def _beliefs(comparison: Comparison) -> Chart:
    run = comparison.subject
    blanks = {
        **{age: percent(_at_first(run, age)) for age in facts.AGES},
        **{f"true_{age}": percent(_at_first(run, age, "true_fatality")) for age in facts.AGES},
    }
    if run.settings.full_information:
        title = say(
            "People know the true chance of dying: at first {true_young} for the young and {true_old} for the old",
            **blanks,
        )
    else:
        title = say(
            "At first the young act as if {young} of their cases die, and the old {old}; the truth is {true_young} "
            "and {true_old}",
            **blanks,
        )
    feared = {
        age: group._replace(label=say("{group}: feared", group=group.label)) for age, group in YOUNG_AND_OLD.items()
    }
    truths = (
        line
        for age, group in YOUNG_AND_OLD.items()
        for line in _truths([run], age, say("{group}: true", group=group.label), group.colour)
    )
    traces = (*group_lines(comparison, feared, _believed), *truths)
    return over_time(comparison, "beliefs", title, BY_WEEK, _FATALITY, traces, dashed_note(comparison))


def _beliefs_by_option(comparison: Comparison, age: str) -> Chart:
    title = finding(
        comparison,
        lambda run: _at_first(run, age),
        percent,
        alone="At first {who} act as if {value} of their cases die",
        against="",
        several="At first {who} act as if {low} of their cases die with {lowest}, and {high} with {highest}",
        who=YOUNG_AND_OLD[age].phrase,
    )
    lines = scenario_lines(comparison, lambda run: _believed(run, age))
    traces = (*lines, *_truths(comparison.runs, age, say("The truth"), colours.INK))
    return over_time(comparison, f"beliefs-{age}", title, BY_WEEK, _FATALITY, traces)


def payment_chart(comparison: Comparison, chart_id: str, x: Axis, groups: Mapping[str, Group], who: str) -> Chart:
    paid = [(run[f"wtp_{group}"], payment(run, group)) for run in comparison.scenarios for group in groups]
    (_, low), (_, high) = min(paid), max(paid)
    [waves, *others] = {figures.foreseen(run) for run in comparison.scenarios}
    blanks = {"waves": phrase("the waves foreseen") if others else waves, "who": who, "low": low, "high": high}
    if low == high:
        title = say("To avoid {waves}, {who} would pay {low} of a year's income", **blanks)
    else:
        title = say("To avoid {waves}, {who} would pay from {low} to {high} of a year's income", **blanks)
    return Chart(
        id=chart_id,
        title=title,
        x=x,
        y=Axis(say("Would pay, % of a year's income"), suffix="%", include=(0, 1)),
        traces=group_bars(comparison, groups, lambda run, group: run[f"wtp_{group}"]),
        note=figures.about_payments(comparison.runs),
    )


def _payment(comparison: Comparison) -> Chart:
    return payment_chart(comparison, "payment", GROUP_AXIS, YOUNG_AND_OLD, phrase("young and old"))


def _infections(comparison: Comparison) -> Chart:
    return over_time(
        comparison,
        "infections",
        say("Infections are given: no closure or fear can change them here"),
        BY_WEEK,
        Axis(say("People infected, %"), suffix="%", include=(0, 1)),
        scenario_lines(comparison, lambda run: (WEEKS, run.result.curve("infected"))),
        say(
            "Worked back from the next week's deaths, from the Direção-Geral da Saúde as compiled by Data Science for "
            "Social Good Portugal."
        ),
    )
