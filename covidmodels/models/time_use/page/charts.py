"""The page's charts."""

import dataclasses
from collections.abc import Callable

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.result import EVERYONE
from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.page import deciders
from covidmodels.models.time_use.page.figures import ACCOUNTS, WELL_BEING_MEANS
from covidmodels.models.time_use.page.policy import assumptions, lockdown_days
from covidmodels.view import colours
from covidmodels.view.charting import (
    GROUP_AXIS,
    YOUNG_AND_OLD,
    Path,
    baselines_note,
    finding,
    group_bars,
    scenario_lines,
    scenario_spans,
)
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Block, Chart, Rule, Span, Trace
from covidmodels.view.two_ages.accounts import rate, signed
from covidmodels.view.two_ages.charts import PEAK, TOTAL, WORST, Reading, welfare
from covidmodels.view.words import figure, paragraph, percent, say

_TIME = Axis("Days since the outbreak began")
_AWAY = {"public_leisure": colours.VERMILION, "public_workplace": colours.OCHRE, "private_workplace": "#6b3d16"}
_AT_HOME = {"home_work": colours.FIFTHS[4], "private_leisure": colours.FIFTHS[3]}
_DAY_STEP = 3  # the curves are smooth, and a screen has fewer points across than two years have days
_LEAST_AWAY = Reading(
    WORST.of,
    alone="For {measure}, time away from home is {value} of the day at its lowest",
    against="",
    several="For {measure}, time away from home is {low} to {high} of the day at its lowest, depending on {cause}",
)


def blocks(comparison: Comparison) -> tuple[Block, ...]:
    overview = deciders.is_overview(comparison)
    drawn = deciders.as_overview(comparison) if overview else comparison
    cause = "who decides" if overview else "the option"
    over_time, gains = _TimeCharts(drawn, cause), welfare(ACCOUNTS, drawn, as_levels=overview)
    days = [over_time.time_away(age) if comparison.several else _day(comparison, age) for age in facts.AGES]
    shown: list[Block]
    if comparison.view == "age":
        shown = [*days, *map(over_time.well_being, facts.AGES), _deaths_by_age(drawn, cause)]
    else:
        shown = [over_time.infections(), over_time.deaths(), over_time.output(), over_time.well_being(), *days]
    shown.insert(0 if comparison.several else len(shown), gains)
    if comparison.view == "everyone":
        shown.append(_trade_off(comparison.subject))
        if len({tuple(assumptions(run.settings)) for run in comparison.runs}) == 1:
            shown.insert(4 if overview else len(shown), deciders.table(comparison))
    return tuple(shown)


def _spans(run: Run) -> list[Span]:
    days = lockdown_days(run.settings)
    return [Span(days.start, days.stop, "Lockdown")] if days else []


def _time_away(run: Run, age: str) -> Floats:
    return np.sum([run.result.curve(use, age) for use in _AWAY], axis=0)


def _days_to_draw(comparison: Comparison, curve: Callable[[Run], Floats]) -> list[int]:
    """Days on which any line peaks, dips or jumps are kept, so that thinning changes nothing that can be seen."""
    kept = set(range(0, facts.NO_CURE_DAY, _DAY_STEP))
    for run in comparison.runs:
        values, locked = curve(run), lockdown_days(run.settings)
        kept |= {int(values.argmax()), int(values.argmin()), values.size - 1}
        kept |= {max(edge - before, 0) for edge in (locked.start, locked.stop) for before in (0, 1)}
    return sorted(kept)


def _thinned(values: Floats, days: list[int]) -> Path:
    within = [day for day in days if day < values.size]
    return within, values[within]


class _TimeCharts:
    def __init__(self, comparison: Comparison, cause: str) -> None:
        self._comparison, self._cause = comparison, cause

    def _chart(self, chart_id: str, title: str, y: Axis, curve: Callable[[Run], Floats], note: str = "") -> Chart:
        days = _days_to_draw(self._comparison, curve)
        return Chart(
            id=chart_id,
            title=title,
            x=_TIME,
            y=y,
            traces=scenario_lines(self._comparison, lambda run: _thinned(curve(run), days)),
            spans=scenario_spans(self._comparison, _spans),
            note=paragraph(note, baselines_note(self._comparison)),
        )

    def infections(self) -> Chart:
        def curve(run: Run) -> Floats:
            return run.result.curve("infected")

        title = PEAK.title(self._comparison, curve, percent, "infections", " of people", self._cause)
        chart = self._chart("infected", title, Axis("People infected at one time, %", suffix="%", include=(0,)), curve)
        [full, *others] = {run["hospital_threshold"] for run in self._comparison.runs}
        return chart if others else dataclasses.replace(chart, rules=(Rule(full, "Hospitals full"),))

    def deaths(self) -> Chart:
        def curve(run: Run) -> Floats:
            return 1000 * run.result.curve("dead")

        title = TOTAL.title(self._comparison, curve, rate, "deaths", " per 100,000", self._cause)
        return self._chart("dead", title, Axis("Deaths so far, per 100,000 people", include=(0,)), curve)

    def output(self) -> Chart:
        title = WORST.title(self._comparison, ACCOUNTS.output_path, signed, "output", cause=self._cause)
        y = Axis("Daily output against normal, %", suffix="%", include=(0,))
        return self._chart("output_loss", title, y, ACCOUNTS.output_path)

    def well_being(self, group: str = EVERYONE) -> Chart:
        def curve(run: Run) -> Floats:
            return -run.result.curve("well_being_loss", group)

        chart_id, measure = "utility_loss", "well-being"
        if group != EVERYONE:
            chart_id, measure = f"{chart_id}-{group}", f"the well-being of {YOUNG_AND_OLD[group].phrase}"
        title = WORST.title(self._comparison, curve, signed, measure, cause=self._cause)
        y = Axis("Daily well-being against normal, % of spending", suffix="%", include=(0,))
        return self._chart(chart_id, title, y, curve, WELL_BEING_MEANS)

    def time_away(self, age: str) -> Chart:
        def curve(run: Run) -> Floats:
            return _time_away(run, age)

        who = YOUNG_AND_OLD[age].phrase
        y = Axis(say("Waking time that {who} spend away from home, %", who=who), suffix="%", include=(0,))
        return self._chart(f"day-{age}", _LEAST_AWAY.title(self._comparison, curve, percent, who), y, curve)


def _day(comparison: Comparison, age: str) -> Chart:
    """For one scenario: all five uses of the day. Time at home is blue, and time away is in warm colours."""
    run, who = comparison.subject, YOUNG_AND_OLD[age].phrase
    normal, lowest = sum(run[f"normal_{use}_{age}"] for use in _AWAY), _time_away(run, age).min()
    before, after = (figure(share, places=0) + "%" for share in (normal, lowest))
    if lowest > normal - 1:
        template = "Under {name}, {who} never cut their time away from home much below its usual {before}"
    else:
        template = "Under {name}, {who} cut their time away from home from {before} of the day to {after}"
    days = _days_to_draw(comparison, lambda run: _time_away(run, age))
    return Chart(
        id=f"day-{age}",
        title=say(template, name=run.phrase, who=who, before=before, after=after),
        x=_TIME,
        y=Axis(say("How {who} spend their waking time, %", who=who), suffix="%"),
        traces=tuple(
            Trace(facts.TIME_USES[use], *_thinned(run.result.curve(use, age), days), colour, "area")
            for use, colour in (_AWAY | _AT_HOME).items()
        ),
        spans=tuple(_spans(run)),
    )


def _deaths_by_age(comparison: Comparison, cause: str) -> Chart:
    return Chart(
        id="deaths",
        title=finding(
            comparison,
            lambda run: run["deaths_old_per_100k"],
            rate,
            alone=TOTAL.alone,
            against=TOTAL.against,
            several=TOTAL.several,
            measure="deaths among the old",
            unit=" per 100,000",
            cause=cause,
        ),
        x=GROUP_AXIS,
        y=Axis("Deaths per 100,000 of each age"),
        traces=group_bars(comparison, YOUNG_AND_OLD, ACCOUNTS.deaths_of),
    )


def _trade_off(run: Run) -> Chart:
    """Every scenario has the same curve: the disease sets only how far along it is drawn."""
    infections, well_being, output = (
        run.result.curve(f"frontier_{name}") for name in ("new_infections", "well_being_loss", "output_loss")
    )
    prevented = 100 * (1 - infections / infections[0])
    template = "With half of a day's infections prevented, that day's well-being is at best {value} against normal"
    return Chart(
        id="trade-off",
        title=say(template, value=signed(-float(np.interp(50, prevented, well_being)))),
        x=Axis("New infections prevented, %", suffix="%"),
        y=Axis("That day against normal, %", suffix="%", include=(0,)),
        traces=(
            Trace("Well-being", prevented, -well_being, colours.INK),
            Trace("Output", prevented, -output, colours.BASELINE, "dotted"),
        ),
        note=say(
            "A single day with {share} of people infected, on which a planner rearranges everyone's time.",
            share=percent(facts.FRONTIER_INFECTED),
        ),
    )
