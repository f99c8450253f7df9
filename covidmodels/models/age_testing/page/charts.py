"""The page's charts."""

import dataclasses
from collections.abc import Callable

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.age_testing.economics.facts import WAKING_HOURS, WEEKS
from covidmodels.models.age_testing.page.figures import ACCOUNTS, infected
from covidmodels.view.charting import YOUNG_AND_OLD, aside
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Rule
from covidmodels.view.two_ages.accounts import rate
from covidmodels.view.two_ages.charts import Charts, Line
from covidmodels.view.words import figure, percent, phrase, say


def _series(variable: str) -> Callable[[Run, str], Floats]:
    return lambda run, group: run.result.curve(variable, group)


def _has_beds(run: Run) -> bool:
    return run.settings.icu_beds_per_100k is not None


# fmt: off
_INFECTIONS = Line(
    "infections", say("New each week"), Axis(say("New infections each week, % of people"), suffix="%", include=(0,)),
    _series("infected_pct"), say("Newly infected in the worst week"), np.max, percent,
)
_CRITICAL = Line(
    "critical", say("Critical cases"), Axis(say("Critically ill, per 100,000"), include=(0,)),
    _series("critical_per_100k"), say("Most critical cases per 100,000"), np.max, rate,
)
_HOME = Line(
    "home", say("Hours at home"),
    Axis(say("Hours a week that the healthy spend at home, of {hours} awake", hours=WAKING_HOURS), include=(50, 110)),
    _series("home_hours"), say("Most hours at home in a week"), np.max, lambda hours: figure(hours, places=0),
)
_TESTS = Line(
    "tests", say("Share tested each week"), Axis(say("Tested each week, % of people"), suffix="%", include=(0,)),
    _series("tests_pct"), say("Share tested in the busiest week"), np.max, percent,
)
_BEDS = Line(
    "beds", say("Intensive care"), Axis(say("Patients who need intensive care, % of beds"), suffix="%", include=(0,)),
    lambda run, _: run.result.curve("icu_load_pct") if _has_beds(run) else np.zeros(WEEKS), "", np.max, percent,
)
# fmt: on


def blocks(comparison: Comparison) -> tuple[Chart, ...]:
    charts, by_age = Charts(ACCOUNTS, comparison, comparison), comparison.view == "age"

    def drawn(line: Line) -> list[Chart]:
        if by_age and comparison.several:
            return [charts.of(line, age) for age in YOUNG_AND_OLD]
        return [charts.of_both_ages(line) if by_age else charts.of(line)]

    if comparison.several:
        infections = drawn(_INFECTIONS._replace(heading=say("Weekly infections")))
        deaths = drawn(charts.deaths_line("deaths"))
    else:
        meaning, unit = say("The share who catch the virus at some time."), phrase("at some time")
        infections = [
            charts.headed(_INFECTIONS, say("Infected"), meaning, unit, lambda run, age: percent(infected(run, age)))
        ]
        deaths = [charts.deaths("deaths")]
    whose = say("Only the young work, so output is theirs.") if by_age else ""
    found = [*charts.first(infections, deaths, charts.output("output", say("Output in the worst week"), whose))]
    found += [*drawn(_HOME), *aside(*drawn(_CRITICAL))]
    if any(run.settings.testing for run in comparison.runs):
        found += drawn(_TESTS)
    if any(map(_has_beds, comparison.runs)):
        found.append(_beds(charts))
    return tuple(found)


def _beds(charts: Charts) -> Chart:
    chart = charts.of(_BEDS)
    limited = {run: trace for run, trace in zip(charts.shown.runs, chart.traces, strict=True) if _has_beds(run)}
    need, name = max((float(np.max(trace.y)), run.phrase) for run, trace in limited.items())
    if need > 100:
        title = say("With {name}, patients need up to {times} times the beds", name=name, times=figure(need / 100, 2))
    else:
        title = say("Intensive care is at most {share} full", share=percent(need))
    full = Rule(100, say("Every bed taken"))
    return dataclasses.replace(chart, title=title, traces=tuple(limited.values()), note="", rules=(full,))
