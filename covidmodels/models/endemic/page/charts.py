"""The charts: curves over the vaccination rate, and bars by age and by health."""

from collections.abc import Callable

from covidmodels.core.arrays import Floats
from covidmodels.models.endemic.economics.facts import AGES
from covidmodels.models.endemic.page.figures import REPORTED_2023, deaths, ending, share, toll, years, years_lost
from covidmodels.view import colours
from covidmodels.view.charting import GROUP_AXIS, YOUNG_AND_OLD, Group, aside, finding, group_bars, tile
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Tile, Trace
from covidmodels.view.words import percent, phrase, say, signed

_HEALTH = {
    "susceptible": Group(say("Unprotected"), phrase("the unprotected"), colours.SCENARIO),
    "infected": Group(say("Infected"), phrase("the infected"), colours.SCENARIO),
    "immune": Group(say("Immune"), phrase("the immune"), colours.SCENARIO),
}


def charts(comparison: Comparison) -> tuple[Chart, ...]:
    infected, output, life = _infected(comparison), _output(comparison), _life(comparison)
    if comparison.several:
        first, rest = [infected, output], [_deaths(comparison), life]
    else:
        first, rest = [infected, _deaths(comparison), output, life], []
    rest += [
        _by_age(comparison, "consumption_change", say("Spending")),
        _by_age(comparison, "hours_change", say("Time at work")),
        _health(comparison),
    ]
    return (*first, *aside(*rest))


def _deaths(comparison: Comparison) -> Chart:
    """Beside what was reported, since the model's figure means little alone."""
    title = finding(
        comparison,
        deaths,
        toll,
        alone="In the model, {value} in 100,000 die of the virus each year",
        against="In the model, {value} in 100,000 die of the virus each year, against {before} with {baseline}",
        several="In the model, {low} in 100,000 die each year with {lowest}, and {high} with {highest}",
    )
    runs = comparison.runs
    bars = Trace(
        "",
        [*(run.label for run in runs), say("Reported in Portugal, 2023")],
        [*map(deaths, runs), REPORTED_2023],
        colours.SCENARIO,
        "bars",
        colours=[*(run.colour if run in comparison.scenarios else colours.BASELINE_FILL for run in runs), colours.INK],
    )
    meaning = say("Per 100,000 people a year, in the model.")
    return Chart(
        id="deaths",
        title=title,
        tile=tile(comparison, say("Deaths"), meaning, lambda run: toll(deaths(run)), phrase("per 100,000 a year")),
        x=GROUP_AXIS,
        y=Axis(say("Deaths per 100,000 people a year")),
        traces=(bars,),
        sideways=True,
        note=say("The reported figure is from the World Health Organization."),
    )


def _over_rates(
    comparison: Comparison,
    variable: str,
    title: str,
    y: Axis,
    curve: Callable[[Run], Floats],
    own: Callable[[Run], float],
    headline: Tile | None,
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
        tile=headline,
        heading="" if headline else y.label,
        x=Axis(say("Unprotected vaccinated each week"), suffix="%"),
        y=y,
        traces=(*lines, *dots),
        note=say("Each mark is a scenario, and its line shows other rates of vaccination."),
    )


def _output(comparison: Comparison) -> Chart:
    def curve(run: Run) -> Floats:
        return run.result.curve("output_change")

    title = finding(
        comparison,
        lambda run: run["output_change"],
        signed,
        alone="In the long run, output is {value} against normal",
        against="In the long run, output is {value} against normal, and {before} with {baseline}",
        several="In the long run, output is {low} with {lowest}, and {high} with {highest}",
    )
    headline = tile(
        comparison,
        say("Output"),
        say("All that is produced."),
        lambda run: signed(run["output_change"]),
        phrase("against normal"),
    )
    y = Axis(say("Output against normal, %"), suffix="%", include=(-0.1, 0))
    return _over_rates(comparison, "output_change", title, y, curve, lambda run: run["output_change"], headline)


def _infected(comparison: Comparison) -> Chart:
    return _over_rates(
        comparison,
        "infected_share",
        ending(comparison),
        Axis(say("People infected at any time, %"), suffix="%", include=(0, 0.1)),
        lambda run: run.result.curve("infected_share"),
        lambda run: run["infected_share"],
        tile(
            comparison,
            say("Infected"),
            say("The share of people who have the virus in any week."),
            lambda run: share(run["infected_share"]),
            phrase("at any time"),
        ),
    )


def _life(comparison: Comparison) -> Chart:
    def curve(run: Run) -> Floats:
        return run["life_expectancy_before"] - run.result.curve("life_expectancy")

    title = finding(
        comparison,
        years_lost,
        years,
        alone="The virus takes {value} off life",
        against="The virus takes {value} off life, and {before} with {baseline}",
        several="The virus takes {low} off life with {lowest}, and {high} with {highest}",
    )
    meaning = say("Off a younger adult's life expectancy.")
    headline = tile(comparison, say("Life lost"), meaning, lambda run: years(years_lost(run)))
    y = Axis(say("Years off a younger adult's life expectancy"), include=(0, 0.1))
    return _over_rates(comparison, "life_expectancy", title, y, curve, years_lost, headline)


def _by_age(comparison: Comparison, metric: str, measure: str) -> Chart:
    changes = [run[f"{metric}_{age}"] for run in comparison.scenarios for age in AGES]
    low, high = signed(min(changes)), signed(max(changes))
    if low == high:
        title = say("{measure} is {low} against normal for young and old", measure=measure, low=low)
    elif comparison.several:
        title = say(
            "{measure} is {low} to {high} against normal, by age and scenario", measure=measure, low=low, high=high
        )
    else:
        young, old = map(signed, changes)
        title = say(
            "{measure} is {young} against normal for the young and {old} for the old",
            measure=measure,
            young=young,
            old=old,
        )
    return Chart(
        id=metric,
        title=title,
        x=GROUP_AXIS,
        y=Axis(say("{measure} per person against normal, %", measure=measure), suffix="%", include=(-0.1, 0)),
        traces=group_bars(comparison, YOUNG_AND_OLD, lambda run, age: run[f"{metric}_{age}"]),
        note=say("The young are healthy adults under 60; the old are everyone else."),
    )


def _health(comparison: Comparison) -> Chart:
    title = finding(
        comparison,
        lambda run: run["immune_share"],
        percent,
        alone="At any time, {value} of people are immune",
        against="At any time, {value} of people are immune, against {before} with {baseline}",
        several="At any time, {low} of people are immune with {lowest}, and {high} with {highest}",
    )
    bars = group_bars(comparison, _HEALTH, lambda run, state: run[f"{state}_share"])
    return Chart(id="health", title=title, x=GROUP_AXIS, y=Axis(say("People, %"), suffix="%"), traces=bars)
