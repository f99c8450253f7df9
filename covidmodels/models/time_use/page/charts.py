"""The page's charts. The three ways of deciding stand side by side on each."""

import dataclasses
from collections.abc import Callable

import numpy as np

from covidmodels.core.result import EVERYONE
from covidmodels.models.time_use.economics import facts
from covidmodels.view import colours
from covidmodels.view.charting import GROUP_AXIS, YOUNG_AND_OLD, Group, Path, group_bars, scenario_lines
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Cell, Chart, Rule, Span, Table, Trace
from covidmodels.view.words import figure, percent

_TIME = Axis("Days since the outbreak began")
_BROWN = "#6b3d16"
# Time at home is blue, and time away is in warm colours.
_USE_COLOURS = dict(
    zip(facts.TIME_USES, (colours.FIFTHS[3], colours.VERMILION, colours.FIFTHS[4], colours.OCHRE, _BROWN), strict=True)
)
_DAY_STEP = 3  # the curves are smooth, and a screen has fewer points across than two years have days


def side_by_side(comparison: Comparison) -> Comparison:
    """The comparison with the companions among its scenarios, each in a colour of its own."""
    shown = {run.settings for run in comparison.runs} | {run.name for run in comparison.runs if not run.named_by_user}
    used = {run.colour for run in comparison.runs}
    spare = [colour for colour in (colours.INK, *colours.PINS, _BROWN, colours.SCENARIO) if colour not in used]
    missing = [run for run in comparison.companions.values() if shown.isdisjoint((run.settings, run.name))]
    extras = [dataclasses.replace(run, colour=colour) for run, colour in zip(reversed(missing), spare, strict=False)]
    return dataclasses.replace(comparison, others=(*reversed(extras), *comparison.others))


def _thinned_lines(comparison: Comparison, variable: str, group: str, scale: float) -> tuple[Trace, ...]:
    """Days on which any line peaks or jumps are kept, so that thinning changes nothing that can be seen."""
    kept = set(range(0, facts.NO_CURE_DAY, _DAY_STEP))
    for run in comparison.runs:
        values, settings = run.result.curve(variable, group), run.settings
        kept |= {int(values.argmax()), values.size - 1}
        if settings.lockdown:
            edges = (settings.lockdown_start, settings.lockdown_start + settings.lockdown_length)
            kept |= {max(edge - before, 0) for edge in edges for before in (0, 1)}

    def path(run: Run) -> Path:
        values = run.result.curve(variable, group)
        days = sorted(day for day in kept if day < values.size)
        return days, scale * values[days]

    return scenario_lines(comparison, path)


def _range_of(comparison: Comparison, value: Callable[[Run], float], show: Callable[[float], str]) -> str:
    low, high = (show(end(map(value, comparison.runs))) for end in (min, max))
    return low if low == high else f"between {low} and {high}"


def blocks(comparison: Comparison) -> tuple[Chart | Table, ...]:
    subject, settings = comparison.subject, comparison.subject.settings
    locked = settings.lockdown and settings.lockdown_length and settings.allocation != "planner"
    end = min(settings.lockdown_start + settings.lockdown_length, settings.cure_day)
    spans = (Span(settings.lockdown_start, end, "Lockdown"),) if locked and end > settings.lockdown_start else ()

    def lines(variable: str, title: str, y: Axis, scale: float = 1, group: str = EVERYONE) -> Chart:
        traces = _thinned_lines(comparison, variable, group, scale)
        chart_id = variable if group == EVERYONE else f"{variable}-{group}"
        return Chart(id=chart_id, title=title, x=_TIME, y=y, traces=traces, spans=spans)

    def extreme(variable: str, group: str = EVERYONE) -> str:
        return _range_of(comparison, lambda run: max(run.result.curve(variable, group).max(), 0), percent)

    days = (_day(subject, age, spans) for age in facts.AGES)
    well_being = Axis("Daily well-being of the living against normal, %", suffix="%", include=(0,))
    if comparison.view == "age":
        return (
            *days,
            *(
                lines(
                    "utility_loss",
                    f"On their worst day the {age} lose {extreme('utility_loss', age)} of their well-being",
                    well_being,
                    -1,
                    age,
                )
                for age in facts.AGES
            ),
            _deaths_by_age(comparison),
            _welfare(comparison),
        )
    infected = lines(
        "infected",
        f"Infections peak at {extreme('infected')}, depending on who decides",
        Axis("People infected at one time, %", suffix="%", include=(0,)),
    )
    toll = _range_of(comparison, lambda run: run["deaths_per_100k"], figure)
    return (
        dataclasses.replace(infected, rules=(Rule(subject["hospital_threshold"], "Hospitals full"),)),
        lines("dead", f"Deaths reach {toll} per 100,000", Axis("Deaths so far, per 100,000", include=(0,)), 1000),
        lines(
            "output_loss",
            f"On the worst day output falls by {extreme('output_loss')}",
            Axis("Output against normal, %", suffix="%", include=(0,)),
            -1,
        ),
        dataclasses.replace(
            lines("utility_loss", f"On the worst day well-being falls by {extreme('utility_loss')}", well_being, -1),
            note="Well-being counts leisure and social life as well as goods. Output misses both.",
        ),
        *days,
        _welfare(comparison),
        _trade_off(subject),
        _table(comparison),
    )


def _day(run: Run, age: str, spans: tuple[Span, ...]) -> Chart:
    days = run.result.variables["home_work"].time[::_DAY_STEP]
    outside = ("public_leisure", "public_workplace", "private_workplace")
    lowest = sum((run.result.curve(use, age) for use in outside), np.zeros(1)).min()
    normal = sum(run[f"normal_{use}_{age}"] for use in outside)
    before, after = (figure(hours, places=0) + "%" for hours in (normal, lowest))
    change = f"stays near {before} of their day" if before == after else f"falls from {before} of their day to {after}"
    order = (*outside, "home_work", "private_leisure")
    return Chart(
        id=f"day-{age}",
        title=f"For the {age}, time away from home {change}",
        x=_TIME,
        y=Axis(f"How the {age} spend their waking time, %", suffix="%"),
        traces=tuple(
            Trace(facts.TIME_USES[use], days, run.result.curve(use, age)[::_DAY_STEP], _USE_COLOURS[use], "area")
            for use in order
        ),
        spans=spans,
        note=f"Scenario: {run.phrase}.",
    )


def _deaths_by_age(comparison: Comparison) -> Chart:
    return Chart(
        id="deaths",
        title=(
            f"The young account for {_range_of(comparison, lambda run: run['young_share_of_deaths'], percent)} of "
            "deaths"
        ),
        x=GROUP_AXIS,
        y=Axis("Deaths per 100,000 of each age"),
        traces=group_bars(comparison, YOUNG_AND_OLD, lambda run, age: run[f"deaths_{age}_per_100k"]),
    )


def _welfare(comparison: Comparison) -> Chart:
    best = min(comparison.runs, key=lambda run: run["welfare_loss"])
    close = max(run["welfare_loss"] for run in comparison.runs) - best["welfare_loss"] < 0.005
    groups = {"": Group("Everyone", "everyone", colours.SCENARIO), **YOUNG_AND_OLD}
    return Chart(
        id="welfare",
        title="Welfare is much the same in all of these"
        if close
        else f"Of these, “{best.label}” has the highest welfare",
        x=GROUP_AXIS,
        y=Axis("Welfare against no epidemic, % of lifetime spending", suffix="%"),
        traces=group_bars(comparison, groups, lambda run, age: -run[f"welfare_loss_{age}".rstrip("_")]),
        note="Welfare is well-being over a lifetime, lost lives included: −1% is as bad as 1% less to spend for life.",
    )


def _trade_off(run: Run) -> Chart:
    infections, well_being, output = (
        run.result.curve(f"frontier_{name}") for name in ("new_infections", "utility_loss", "output_loss")
    )
    prevented = 100 * (1 - infections / infections[0])
    return Chart(
        id="trade-off",
        title=(
            f"Halving one day's infections costs {percent(float(np.interp(50, prevented, well_being)))} of its "
            "well-being"
        ),
        x=Axis("New infections prevented, %", suffix="%"),
        y=Axis("The least that must be given up that day, %", suffix="%", include=(0,)),
        traces=(
            Trace("Well-being", prevented, well_being, colours.SCENARIO),
            Trace("Output", prevented, output, colours.INK, "dotted"),
        ),
        note=(
            f"A single day with {percent(facts.FRONTIER_INFECTED)} of people infected, on which a planner rearranges "
            "everyone's time."
        ),
    )


def _table(comparison: Comparison) -> Table:
    metrics = {
        "deaths_per_100k": ("Deaths", "per 100,000"),
        "peak_infected": ("Infected at the peak", "%"),
        "output_loss_year1": ("Output lost in the first year", "%"),
        "utility_loss_year1": ("Well-being lost in the first year", "% of a year's spending"),
        "welfare_loss": ("Welfare lost, counting lives", "% of lifetime spending"),
    }
    return Table(
        id="deciders",
        title="Who decides, side by side",
        columns=("Measure", *(run.label for run in comparison.runs)),
        rows=tuple(
            (Cell(label, detail=unit), *(Cell(figure(run[name]), run[name]) for run in comparison.runs))
            for name, (label, unit) in metrics.items()
        ),
    )
