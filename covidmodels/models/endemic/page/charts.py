"""The charts: curves over the vaccination rate, and bars by age and by health."""

from collections.abc import Callable

from covidmodels.core.arrays import Floats
from covidmodels.models.endemic.economics.facts import AGES
from covidmodels.models.endemic.page.figures import ending, signed, years, years_lost
from covidmodels.view import colours
from covidmodels.view.charting import GROUP_AXIS, YOUNG_AND_OLD, Group, finding, group_bars
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Trace
from covidmodels.view.words import percent, say

_HEALTH = {
    "susceptible": Group("Unprotected", "the unprotected", colours.SCENARIO),
    "infected": Group("Infected", "the infected", colours.SCENARIO),
    "immune": Group("Immune", "the immune", colours.SCENARIO),
}


def charts(comparison: Comparison) -> tuple[Chart, ...]:
    return (
        _output(comparison),
        _infected(comparison),
        _by_age(comparison, "consumption_change", "Spending"),
        _by_age(comparison, "hours_change", "Time at work"),
        _life(comparison),
        _health(comparison),
    )


def _over_rates(
    comparison: Comparison,
    variable: str,
    title: str,
    y: Axis,
    curve: Callable[[Run], Floats],
    own: Callable[[Run], float],
) -> Chart:
    """A line for each distinct set of assumptions, and a dot where each scenario's own rate falls on it."""
    sharing: dict[object, list[Run]] = {}
    for run in comparison.runs:
        sharing.setdefault(run.settings.reset("vaccination_rate"), []).append(run)
    lines = (
        Trace(
            say("{name}, at each rate", name=run.label),
            run.result.variables[variable].time,
            curve(run),
            colours.BASELINE if others or comparison.several else run.colour,
            "line" if others or run in comparison.scenarios else "dashed",
            quiet=True,
        )
        for run, *others in sharing.values()
    )
    dots = (
        Trace(run.label, [run.settings.vaccination_rate], [own(run)], run.colour, "dots") for run in comparison.runs
    )
    return Chart(
        id=variable,
        title=title,
        x=Axis("Unprotected people vaccinated each week, %", suffix="%"),
        y=y,
        traces=(*lines, *dots),
        note="Each mark is a scenario, and its line shows other rates of vaccination.",
    )


def _output(comparison: Comparison) -> Chart:
    def curve(run: Run) -> Floats:
        return run.result.curve("output_change")

    title = finding(
        comparison,
        lambda run: curve(run)[0],
        signed,
        alone="With no vaccination, output would be {value} against normal",
        against="With no vaccination, output would be {value} against normal, and {before} under {baseline}",
        several="With no vaccination, output would be {low} to {high} against normal, depending on the option",
    )
    y = Axis("Output against normal, %", suffix="%", include=(-0.1, 0))
    return _over_rates(comparison, "output_change", title, y, curve, lambda run: run["output_change"])


def _infected(comparison: Comparison) -> Chart:
    return _over_rates(
        comparison,
        "infected_share",
        ending(comparison),
        Axis("People infected at any time, %", suffix="%", include=(0, 0.1)),
        lambda run: run.result.curve("infected_share"),
        lambda run: run["infected_share"],
    )


def _life(comparison: Comparison) -> Chart:
    def curve(run: Run) -> Floats:
        return run["life_expectancy_before"] - run.result.curve("life_expectancy")

    title = finding(
        comparison,
        lambda run: curve(run)[0],
        years,
        alone="With no vaccination, the virus would take {value} off life",
        against="With no vaccination, the virus would take {value} off life, and {before} under {baseline}",
        several="With no vaccination, the virus would take {low} to {high} off life, depending on the option",
    )
    y = Axis("Years off a younger adult's life expectancy", include=(0, 0.1))
    return _over_rates(comparison, "life_expectancy", title, y, curve, years_lost)


def _by_age(comparison: Comparison, metric: str, measure: str) -> Chart:
    changes = [run[f"{metric}_{age}"] for run in comparison.scenarios for age in AGES]
    low, high = signed(min(changes)), signed(max(changes))
    if low == high:
        template = "{measure} is {low} against normal for young and old"
    elif comparison.several:
        template = "{measure} is {low} to {high} against normal, by age and option"
    else:
        template = "{measure} is {young} against normal for the young and {old} for the old"
    return Chart(
        id=metric,
        title=say(template, measure=measure, low=low, high=high, young=signed(changes[0]), old=signed(changes[1])),
        x=GROUP_AXIS,
        y=Axis(say("{measure} per person against normal, %", measure=measure), suffix="%", include=(-0.1, 0)),
        traces=group_bars(comparison, YOUNG_AND_OLD, lambda run, age: run[f"{metric}_{age}"]),
        note="The young are healthy adults under 60; the old are everyone else.",
    )


def _health(comparison: Comparison) -> Chart:
    title = finding(
        comparison,
        lambda run: run["immune_share"],
        percent,
        alone="At any time, {value} of people are immune",
        against="At any time, {value} of people are immune, against {before} under {baseline}",
        several="At any time, {low} to {high} of people are immune, depending on the option",
    )
    bars = group_bars(comparison, _HEALTH, lambda run, state: run[f"{state}_share"])
    return Chart(id="health", title=title, x=GROUP_AXIS, y=Axis("People, %", suffix="%"), traces=bars)
