"""The page's charts."""

import dataclasses

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.result import EVERYONE
from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.page import deciders
from covidmodels.models.time_use.page.figures import ACCOUNTS, WELL_BEING_MEANS, is_beaten, share_of
from covidmodels.models.time_use.page.wedges import wedges
from covidmodels.view import colours
from covidmodels.view.charting import GROUP_AXIS, YOUNG_AND_OLD, aside, group_bars
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Block, Chart, Rule, Trace
from covidmodels.view.two_ages.accounts import rate
from covidmodels.view.two_ages.charts import Charts, Line, among, incomparable
from covidmodels.view.words import percent, phrase, say, signed

_AWAY = {
    "public_leisure": (say("Leisure in public"), colours.VERMILION),
    "public_workplace": (say("Work in public venues"), colours.OCHRE),
    "private_workplace": (say("Work in other workplaces"), "#6b3d16"),
}
_AT_HOME = {
    "home_work": (say("Work at home"), colours.FIFTHS[4]),
    "private_leisure": (say("Leisure at home"), colours.FIFTHS[3]),
}


def _time_away(run: Run, age: str) -> Floats:
    return np.sum([run.result.curve(use, age) for use in _AWAY], axis=0)


# fmt: off
_INFECTED = Line(
    "infected", say("Infected at one time"), Axis(say("People infected at one time, %"), suffix="%", include=(0,)),
    lambda run, group: share_of(run, "infected", group), say("Share infected at the peak"), np.max, percent,
)
_WELL_BEING = Line(
    "utility_loss", say("Daily well-being"),
    Axis(say("Daily well-being against normal, % of spending"), suffix="%", include=(0,)),
    lambda run, group: -run.result.curve("well_being_loss", group), say("Well-being on the worst day"), np.min, signed,
    WELL_BEING_MEANS,
)
_TIME_AWAY = Line(
    "day", say("Time away from home"), Axis(say("Waking time away from home, %"), suffix="%", include=(0,)),
    _time_away, say("Lowest share of the day away from home"), np.min, percent,
)
# fmt: on


def blocks(comparison: Comparison) -> tuple[Block, ...]:
    shown = deciders.shown(comparison)
    if comparison.alone and shown is not comparison:  # the answer has named its assumptions, so titles need not
        [plain] = (run for run in shown.runs if run.settings == comparison.subject.settings)
        comparison = dataclasses.replace(comparison, subject=plain)
    charts = Charts(ACCOUNTS, comparison, shown)
    deaths = charts.deaths("dead-by-age" if charts.by_age else "dead")
    first = charts.first([_infected(charts)], [deaths], charts.output("output_loss", say("Output on the worst day")))
    days = [charts.of(_TIME_AWAY, age) if comparison.several else _day(charts, age) for age in facts.AGES]
    if comparison.view == "age":
        well_being = [_well_being(charts, age) for age in facts.AGES]
        deeper = [_deaths_by_age(charts), *([] if comparison.apart else wedges(charts))]
        return (*first, *days, *well_being, *aside(*deeper))
    table = [] if comparison.apart else [deciders.table(comparison)]
    return (*first, *days, _well_being(charts, EVERYONE), *table, _trade_off(comparison.subject))


def _infected(charts: Charts) -> Chart:
    line = _INFECTED._replace(id="infected-by-age") if charts.by_age else _INFECTED
    line = line if charts.comparison.several else line._replace(heading=say("At one time"))
    meaning, unit = say("The largest share that is infected at one time."), phrase("at the peak")
    chart = charts.headed(line, say("Infected"), meaning, unit, lambda run, age: percent(line.curve(run, age).max()))
    [full, *others] = {run["hospital_threshold"] for run in charts.shown.runs}
    if charts.by_age or others:
        return chart
    ours = charts.shown is not charts.comparison and any(map(is_beaten, charts.shown.runs))
    caveat = say("Best plan: our finding") if ours else ""
    return dataclasses.replace(chart, rules=(Rule(full, say("Hospitals full")),), caveat=caveat)


def _well_being(charts: Charts, group: str) -> Chart:
    """It is on the scale of each scenario's own value of life."""
    chart = charts.of(_WELL_BEING, group)
    return chart if ACCOUNTS.comparable(charts.shown.runs) else incomparable(chart, chart.heading, charts.shown)


def _day(charts: Charts, age: str) -> Chart:
    """For one scenario: all five uses of the day. Time at home is blue, and time away is in warm colours."""
    run, who = charts.comparison.subject, YOUNG_AND_OLD[age].phrase
    normal, away = sum(run[f"normal_{use}_{age}"] for use in _AWAY), _time_away(run, age)
    blanks = {"name": run.phrase, "who": who, "usual": percent(normal)}
    if away.min() > normal - 1:
        said = say("With {name}, {who} keep spending about {usual} of the day out, or more", **blanks)
    else:
        said = say(
            "With {name}, {who} cut their time out from {usual} of the day to {lowest}",
            **blanks,
            lowest=percent(away.min()),
        )
    y, path = Axis(say("How {who} spend their waking time, %", who=who), suffix="%"), charts.path([away])
    return charts.chart(
        _TIME_AWAY._replace(id=f"day-{age}", heading=say("How {who} spend the day", who=who), y=y),
        said,
        tuple(
            Trace(label, *path(run.result.curve(use, age)), colour, "area")
            for use, (label, colour) in (_AWAY | _AT_HOME).items()
        ),
    )


def _deaths_by_age(charts: Charts) -> Chart:
    return Chart(
        id="deaths",
        title=charts.title(among(say("Deaths per 100,000"), "old"), lambda run: run["deaths_old_per_100k"], rate),
        heading=say("Deaths by age"),
        x=GROUP_AXIS,
        y=Axis(say("Deaths per 100,000 of each age")),
        traces=group_bars(charts.shown, YOUNG_AND_OLD, ACCOUNTS.deaths_of),
    )


def _trade_off(run: Run) -> Chart:
    """Every scenario has the same curve: the disease sets only how far along it is drawn."""
    infections, well_being, output = (
        run.result.curve(f"frontier_{name}") for name in ("new_infections", "well_being_loss", "output_loss")
    )
    prevented = 100 * (1 - infections / infections[0])
    cost = percent(float(np.interp(50, prevented, well_being)))
    return Chart(
        id="trade-off",
        title=say("Halving a day's infections costs at least {cost} of that day's well-being", cost=cost),
        heading=say("One day's trade-off"),
        x=Axis(say("New infections prevented, %"), suffix="%"),
        y=Axis(say("That day against normal, %"), suffix="%", include=(0,)),
        traces=(
            Trace(say("Well-being"), prevented, -well_being, colours.INK),
            Trace(say("Output"), prevented, -output, colours.BASELINE, "dotted"),
        ),
        note=say(
            "A single day with {share} of people infected, on which a planner rearranges everyone's time.",
            share=percent(facts.FRONTIER_INFECTED),
        ),
        appendix=True,
    )
