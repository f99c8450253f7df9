"""The page's charts."""

import dataclasses
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.result import EVERYONE
from covidmodels.models.age_testing.economics.facts import WAKING_HOURS, WEEKS
from covidmodels.models.age_testing.page.figures import ACCOUNTS, YEAR
from covidmodels.models.age_testing.page.policy import lockdown_weeks
from covidmodels.view.charting import (
    YOUNG_AND_OLD,
    Path,
    baselines_note,
    dashed_note,
    group_lines,
    scenario_lines,
    scenario_spans,
)
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Rule, Span, Trace
from covidmodels.view.two_ages.accounts import rate, signed
from covidmodels.view.two_ages.charts import PEAK, TOTAL, WORST, Reading, welfare
from covidmodels.view.words import figure, paragraph, percent, say

_TIME = Axis("Weeks since the outbreak began")


class _Measure(NamedTuple):
    """A series that is kept by age."""

    chart_id: str
    variable: str
    noun: str
    unit: str
    axis: Axis
    show: Callable[[float], str]
    reading: Reading = PEAK


# fmt: off
_INFECTIONS = _Measure(
    "infections", "infected_pct", "weekly infections", "",
    Axis("New infections each week, % of {who}", suffix="%", include=(0,)), percent,
)
_DEATHS = _Measure(
    "deaths", "deaths_per_100k", "deaths", " per 100,000",
    Axis("Deaths so far, per 100,000 of {who}", include=(0,)), rate, TOTAL,
)
_CRITICAL = _Measure(
    "critical", "critical_per_100k", "critical cases", " per 100,000",
    Axis("Critically ill, per 100,000 of {who}", include=(0,)), rate,
)
_HOME = _Measure(
    "home", "home_hours", "hours at home", " a week",
    Axis(f"Waking hours a week that the healthy spend at home, out of {WAKING_HOURS}", include=(50, 110)),
    lambda hours: figure(hours, places=0),
)
_TESTS = _Measure(
    "tests", "tests_pct", "weekly tests", "",
    Axis("Tested each week, % of {who}", suffix="%", include=(0,)), percent,
)
# fmt: on


def blocks(comparison: Comparison) -> tuple[Chart, ...]:
    over_time, gains = _TimeCharts(comparison), [welfare(ACCOUNTS, comparison)]
    first = [*over_time.of(_INFECTIONS), *over_time.of(_DEATHS), over_time.output()]
    charts = [*(gains + first if comparison.several else first + gains), *over_time.of(_CRITICAL), *over_time.of(_HOME)]
    if any(run.settings.testing for run in comparison.runs):
        charts += over_time.of(_TESTS)
    if any(map(_has_beds, comparison.runs)):
        charts.append(over_time.beds())
    return tuple(charts)


def _has_beds(run: Run) -> bool:
    return run.settings.icu_beds_per_100k is not None


def _spans(run: Run) -> list[Span]:
    weeks = lockdown_weeks(run.settings)
    return [Span(weeks.start + 1, weeks.stop + 1, "Lockdown")] if weeks else []


def _outlasts_two_years(run: Run) -> bool:
    later_deaths = run.result.curve("weekly_deaths_per_100k")[2 * YEAR :].sum()
    return bool(later_deaths > 0.01 or lockdown_weeks(run.settings).stop >= 2 * YEAR - 1)


class _TimeCharts:
    """Over two years, or all four if something is still happening after that."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._weeks = WEEKS if any(map(_outlasts_two_years, comparison.runs)) else 2 * YEAR

    def _path(self, curve: Floats) -> Path:
        return np.arange(1.0, self._weeks + 1), curve[: self._weeks]

    def _lines(self, curve: Callable[[Run], Floats]) -> tuple[Trace, ...]:
        return scenario_lines(self._comparison, lambda run: self._path(curve(run)))

    def _chart(
        self, chart_id: str, title: str, y: Axis, traces: tuple[Trace, ...], note: str = "", *rules: Rule
    ) -> Chart:
        spans, note = scenario_spans(self._comparison, _spans), paragraph(note, baselines_note(self._comparison))
        return Chart(id=chart_id, title=title, x=_TIME, y=y, traces=traces, spans=spans, note=note, rules=rules)

    def of(self, measure: _Measure) -> list[Chart]:
        if self._comparison.view == "everyone":
            return [self._of_group(measure, EVERYONE)]
        if self._comparison.several:
            return [self._of_group(measure, age) for age in YOUNG_AND_OLD]
        return [self._of_both_ages(measure)]

    def _of_group(self, measure: _Measure, group: str) -> Chart:
        def curve(run: Run) -> Floats:
            return run.result.curve(measure.variable, group)

        if group == EVERYONE:
            chart_id, noun, who, unit = measure.chart_id, measure.noun, "all people", measure.unit or " of people"
        else:
            who, unit = YOUNG_AND_OLD[group].phrase, measure.unit
            chart_id, noun = f"{measure.chart_id}-{group}", f"{measure.noun} among {who}"
        title = measure.reading.title(self._comparison, curve, measure.show, noun, unit)
        return self._chart(chart_id, title, _counting(measure.axis, who), self._lines(curve))

    def _of_both_ages(self, measure: _Measure) -> Chart:
        def curve(run: Run, age: str) -> Floats:
            return run.result.curve(measure.variable, age)

        figures = {age: measure.show(measure.reading.of(curve(self._comparison.subject, age))) for age in YOUNG_AND_OLD}
        return self._chart(
            measure.chart_id,
            say(measure.reading.by_age, measure=measure.noun, unit=measure.unit, **figures),
            _counting(measure.axis, "each age"),
            group_lines(self._comparison, YOUNG_AND_OLD, lambda run, age: self._path(curve(run, age))),
            dashed_note(self._comparison),
        )

    def output(self) -> Chart:
        return self._chart(
            "output",
            WORST.title(self._comparison, ACCOUNTS.output_path, signed, "output"),
            Axis("Weekly output against normal, %", suffix="%", include=(0, -1)),
            self._lines(ACCOUNTS.output_path),
            "Only the young work, so output is theirs." if self._comparison.view == "age" else "",
        )

    def beds(self) -> Chart:
        def load(run: Run) -> Floats:
            return run.result.curve("icu_load_pct") if _has_beds(run) else np.zeros(WEEKS)

        runs = self._comparison.runs
        traces = tuple(trace for run, trace in zip(runs, self._lines(load), strict=True) if _has_beds(run))
        if len(traces) == len(runs):
            title = PEAK.title(self._comparison, load, percent, "patients who need intensive care", " of the beds")
        else:
            most = percent(max(load(run).max() for run in runs))
            title = say("Where beds are limited, patients need up to {share} of them", share=most)
        y = Axis("Patients who need intensive care, % of beds", suffix="%", include=(0,))
        return self._chart("beds", title, y, traces, "", Rule(100, "Every bed taken"))


def _counting(axis: Axis, who: str) -> Axis:
    return dataclasses.replace(axis, label=axis.label.format(who=who))
