"""The page's charts."""

import dataclasses
from collections.abc import Callable

import numpy as np

from covidmodels.core.result import EVERYONE
from covidmodels.models.age_testing.economics.facts import WEEKS
from covidmodels.view import colours
from covidmodels.view.charting import (
    GROUP_AXIS,
    YOUNG_AND_OLD,
    Group,
    Path,
    group_bars,
    off_normal,
    scenario_lines,
    split_lines,
    versus,
)
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Rule, Span
from covidmodels.view.words import figure, percent

_TIME = Axis("Weeks since the outbreak began")
_YEAR = 52


def _weeks_worth_showing(comparison: Comparison) -> int:
    """Two years, or all four if something is still happening after that."""
    late = (
        run.result.curve("infected_pct")[2 * _YEAR :].max() > 1e-3
        or (run.settings.lockdown and run.settings.lockdown_start + run.settings.lockdown_weeks > 2 * _YEAR)
        for run in comparison.runs
    )
    return WEEKS if any(late) else 2 * _YEAR


def blocks(comparison: Comparison) -> tuple[Chart, ...]:
    subject, weeks = comparison.subject, _weeks_worth_showing(comparison)
    settings = subject.settings
    ordered = settings.lockdown and settings.lockdown_weeks
    span = Span(settings.lockdown_start, settings.lockdown_start + settings.lockdown_weeks, "Lockdown")
    blank = Chart(id="", title="", x=_TIME, y=Axis(), traces=(), spans=(span,) if ordered else ())

    def path(variable: str) -> Callable[..., Path]:
        return lambda run, group=EVERYONE: (np.arange(1.0, weeks + 1), run.result.curve(variable, group)[:weeks])

    def peaking(chart_id: str, title: str, variable: str, y: Axis, show: Callable[[float], str]) -> tuple[Chart, ...]:
        chart = dataclasses.replace(blank, id=chart_id, title=title, y=y)
        if comparison.view == "age" or EVERYONE not in subject.result.variables[variable].groups:
            return split_lines(
                comparison, chart, path(variable), lambda age: show(subject.result.curve(variable, age).max())
            )
        peak = versus(comparison, lambda run: run.result.curve(variable).max(), show)
        return (dataclasses.replace(chart, title=f"{title} {peak}", traces=scenario_lines(comparison, path(variable))),)

    def rate(value: float) -> str:
        return figure(value, places=1)

    infections = Axis("New infections each week, % of people", suffix="%", include=(0,))
    critical = Axis("Critically ill, per 100,000", include=(0,))
    dead = Axis("Deaths so far, per 100,000", include=(0,))
    home = Axis("Waking hours a week that the healthy spend at home, out of 112", include=(50, 110))
    charts = [
        *peaking("infections", "Weekly infections peak at", "infected_pct", infections, percent),
        *peaking("deaths", "Deaths per 100,000 reach", "deaths_per_100k", dead, rate),
        dataclasses.replace(
            blank,
            id="output",
            title=f"At its lowest, output is {off_normal(subject.result.curve('output_pct').min() - 100)}",
            y=Axis("Output, % of normal", suffix="%", include=(95, 100)),
            traces=scenario_lines(comparison, path("output_pct")),
            note="Only the young work, so output is theirs." if comparison.view == "age" else "",
        ),
        _welfare(comparison),
        *peaking("critical", "Critical cases per 100,000 peak at", "critical_per_100k", critical, rate),
        *peaking("home", "Weekly hours at home peak at", "home_hours", home, lambda hours: figure(hours, places=0)),
    ]
    if any(run.settings.testing for run in comparison.runs):
        tests = Axis("People tested each week, %", suffix="%", include=(0,))
        charts += peaking("tests", "Weekly tests peak at", "tests_pct", tests, percent)
    if settings.icu_beds_per_100k is not None:
        charts.append(_beds(comparison, blank, path("icu_load_pct")))
    return tuple(charts)


def _beds(comparison: Comparison, blank: Chart, path: Callable[[Run], Path]) -> Chart:
    def load(run: Run) -> Path:
        return path(run) if run.settings.icu_beds_per_100k is not None else ([], [])

    return dataclasses.replace(
        blank,
        id="beds",
        title=f"Demand for intensive care peaks at {percent(max(load(comparison.subject)[1]))} of the beds",
        y=Axis("Patients who need a bed, % of beds", suffix="%", include=(0,)),
        traces=tuple(trace for trace in scenario_lines(comparison, load) if len(trace.y)),
        rules=(Rule(100, "Every bed taken"),),
    )


def _welfare(comparison: Comparison) -> Chart:
    young, old = (percent(comparison.subject[f"welfare_pct_{age}"], signed=True) for age in YOUNG_AND_OLD)
    groups = {"": Group("Everyone", "everyone", colours.SCENARIO), **YOUNG_AND_OLD}
    return Chart(
        id="welfare",
        title=f"Welfare changes by {young} for the young and {old} for the old",
        x=GROUP_AXIS,
        y=Axis("Welfare against no pandemic, % of lifetime spending", suffix="%"),
        traces=group_bars(comparison, groups, lambda run, age: run[f"welfare_pct_{age}".rstrip("_")]),
        note=(
            "Welfare is our addition. It counts spending, leisure and the risk of dying: −1% is as bad as 1% less to "
            "spend for life."
        ),
    )
