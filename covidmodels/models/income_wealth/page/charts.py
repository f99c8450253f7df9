"""The charts over time."""

import dataclasses
import datetime
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page import figures
from covidmodels.models.income_wealth.page.figures import Toll
from covidmodels.models.income_wealth.page.policy import measures
from covidmodels.models.income_wealth.page.world import first_day, what_happened
from covidmodels.view import colours
from covidmodels.view.charting import (
    Group,
    baselines_note,
    finding,
    gap_to_baseline,
    scenario_lines,
    standout,
)
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Rule, Span, Trace
from covidmodels.view.words import count, counted, paragraph, percent, phrase, say, signed

_DATES = {week: (facts.START + datetime.timedelta(weeks=week)).isoformat() for week in facts.WEEKS}


class TimeCharts:
    """On the calendar, unless a virus on the screen has none."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison, self._toll = comparison, Toll.of(comparison)
        self._dated = all(first_day(run.settings) for run in comparison.runs)
        self._axis = Axis(say("Fortnight from"), "date") if self._dated else Axis(say("Weeks from the start"))
        self._times = list(_DATES.values()) if self._dated else facts.WEEKS
        # Among several options the names give the weeks, and shading would only crowd the lines.
        self._spans = () if comparison.several else tuple(self._spans_of(comparison.subject))

    def _place(self, week: float) -> float | str:
        week = min(week, facts.WEEKS[-1])
        return (facts.START + datetime.timedelta(weeks=week)).isoformat() if self._dated else float(week)

    def _spans_of(self, run: Run) -> list[Span]:
        return [
            Span(self._place(each.weeks[0]), self._place(each.weeks[1]), say("{name}", name=each.kind))
            for each in measures(run.settings)
            if each.weeks
        ]

    def _chart(
        self, chart_id: str, title: str, y: Axis, traces: tuple[Trace, ...], note: str = "", **more: Any
    ) -> Chart:
        shading = say("Shaded: weeks at full strength. Each measure is then eased over many months.")
        note = paragraph(note, baselines_note(self._comparison), shading if self._spans else "")
        return Chart(id=chart_id, title=title, x=self._axis, y=y, traces=traces, spans=self._spans, note=note, **more)

    def _lines(self, curve: Callable[[Run], Floats]) -> tuple[Trace, ...]:
        return scenario_lines(self._comparison, lambda run: (self._times, curve(run)))

    def _fortnightly(self, run: Run) -> Floats:
        return run.result.curve("deaths_per_100k") * self._toll.scale(run)

    def infections(self) -> Chart:
        runs = self._comparison.runs
        [capacity, *others] = {run.settings.hospital_capacity for run in runs}
        in_sight = not others and capacity <= 2 * max(run["peak_infected_pct"] for run in runs)
        title = finding(
            self._comparison,
            lambda run: run["peak_infected_pct"],
            percent,
            alone="Infections peak at {value} of adults",
            against="Infections peak at {value} of adults, against {before} with {baseline}",
            several="Infections peak at {low} of adults with {lowest}, and {high} with {highest}",
        )
        return self._chart(
            "infections",
            title,
            Axis(say("Adults infected at one time, %"), suffix="%", include=(0,)),
            self._lines(lambda run: run.result.curve("infected_pct")),
            heading=say("Infected at one time"),
            rules=(Rule(capacity, say("Hospitals full")),) if in_sight else (),
        )

    def _deaths(self, chart_id: str, title: str, y: str, over_time: Callable[[Floats], Floats], **more: Any) -> Chart:
        traces = self._lines(lambda run: over_time(self._fortnightly(run)))
        note = ""
        if "actual" in self._comparison.overlays and not self._toll.as_rates:
            actual = over_time(np.array(facts.US_DEATHS, dtype=float))
            traces += (Trace(say("Actual US deaths"), self._times, actual, colours.INK, "dotted"),)
            note = say(
                "Actual US deaths are from The New York Times. The model was fitted to the first six months of them, "
                "under US policy. It has no new variants and no reinfection, so it misses the later waves."
            )
        return self._chart(chart_id, title, Axis(y, include=(0,)), traces, note, **more)

    def deaths(self, chart_id: str = "deaths") -> Chart:
        y = (
            say("Deaths per 100,000 people in each fortnight")
            if self._toll.as_rates
            else say("Deaths in each fortnight")
        )
        return self._deaths(
            chart_id, say("When the deaths come, fortnight by fortnight"), y, lambda deaths: deaths, appendix=True
        )

    def total_deaths(self) -> Chart:
        y = say("Deaths so far, per 100,000 people") if self._toll.as_rates else say("Deaths so far")
        run = self._comparison.subject
        saved = self._toll.saved(run, self._comparison.baseline)
        whole, number = round(abs(saved)), count(abs(saved))
        if abs(saved) <= self._toll.negligible(run):
            label = ""
        elif saved > 0:
            label = counted("{number} life saved", "{number} lives saved", whole, number=number)
        else:
            label = counted("{number} more death", "{number} more deaths", whole, number=number)
        title = finding(
            self._comparison,
            self._toll.deaths,
            self._toll.show,
            alone="In the model, {deaths} come to {value}",
            against="In the model, {deaths} come to {value}, against {before} with {baseline}",
            several="In the model, {deaths} come to {low} with {lowest}, and {high} with {highest}",
            deaths=phrase("deaths per 100,000") if self._toll.as_rates else phrase("deaths"),
        )
        heading = y if self._comparison.several else ""
        return self._deaths(
            "deaths-total",
            title,
            y,
            np.cumsum,
            heading=heading,
            caveat="" if self._comparison.apart else what_happened(run.settings),
            gap=gap_to_baseline(self._comparison, label),
        )

    def lives_saved(self) -> Chart:
        """Against each option's own baseline."""
        comparison = self._comparison

        def so_far(run: Run) -> Floats:
            return np.cumsum(self._fortnightly(comparison.baseline_of(run)) - self._fortnightly(run))

        title = finding(
            dataclasses.replace(comparison, baseline=comparison.subject),
            lambda run: self._toll.saved(run, comparison.baseline_of(run)),
            self._toll.show,
            alone="Lives saved come to {value}",
            against="",
            several="Lives saved come to {low} with {lowest}, and {high} with {highest}",
        )
        label = say("Lives saved so far, against {baseline}", baseline=comparison.against)
        if self._toll.as_rates:
            label = say("Lives saved so far per 100,000 people, against {baseline}", baseline=comparison.against)
        traces = tuple(Trace(run.label, self._times, so_far(run), run.colour) for run in comparison.scenarios)
        return Chart(
            id="lives-saved",
            title=title,
            heading="" if self._toll.as_rates else say("Lives saved so far"),
            x=self._axis,
            y=Axis(label, include=(0,)),
            traces=traces,
            note=say("A line falls where a policy has only put deaths off."),
        )

    def output(self) -> Chart:
        title = finding(
            self._comparison,
            figures.output,
            signed,
            alone="Over two years, output is {value} against normal",
            against="Over two years, output is {value} against normal, and {before} with {baseline}",
            several="Against normal, output is {low} with {lowest}, and {high} with {highest}",
        )
        return self._chart(
            "output",
            title,
            Axis(say("Output against normal, %"), suffix="%", include=(0, -1)),
            self._lines(lambda run: run.result.curve("output_index") - 100),
            heading=say("Output against normal") if self._comparison.several else "",
            gap=gap_to_baseline(self._comparison),
        )

    def reproduction(self) -> Chart:
        """Hur's Figure 4a."""
        return self._chart(
            "reproduction",
            say("The epidemic grows while each case infects more than one other"),
            Axis(say("People infected by each case (the reproduction number)"), include=(0, 1)),
            self._lines(lambda run: run.result.curve("reproduction_number")),
            rules=(Rule(1, say("Neither grows nor shrinks")),),
        )

    def cutting_back(
        self, chart_id: str, variable: str, measure: str, label: str, groups: Mapping[str, Group]
    ) -> Chart:
        """Hur's Figures 3 and 5, for one option: how far each group stays away from shops or from the workplace."""
        run = self._comparison.subject

        def gap(run: Run, group: str) -> Floats:
            return run.result.curve(variable, group) - 100

        troughs = [gap(run, group).min() for group in groups]
        deepest = standout(self._comparison, groups, lambda run, group: max(0.0, -gap(run, group).min()), percent)
        return self._chart(
            chart_id,
            say("The deepest cut in {measure} is by {group}", measure=measure, group=deepest.phrase)
            if deepest
            else say(
                "At its lowest, {measure} is {low} to {high} against normal, by group",
                measure=measure,
                low=signed(min(troughs)),
                high=signed(max(troughs)),
            ),
            Axis(say("{measure} against normal, %", measure=label), suffix="%", include=(0, -1)),
            tuple(Trace(group.label, self._times, gap(run, name), group.colour) for name, group in groups.items()),
        )
