"""The charts over time."""

import datetime
from collections.abc import Callable, Mapping

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.figures import Toll, signed
from covidmodels.models.income_wealth.page.policy import stretches
from covidmodels.models.income_wealth.page.world import first_day
from covidmodels.view import colours
from covidmodels.view.charting import Group, baselines_note, finding, scenario_lines, scenario_spans, standout
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Rule, Span, Trace
from covidmodels.view.words import paragraph, percent, say


class TimeCharts:
    """On the calendar, unless a virus on the screen has none."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._dated = all(first_day(run.settings) for run in comparison.runs)
        self._axis = Axis("Fortnight from", "date") if self._dated else Axis("Weeks from the start")
        self._times = [self._date(week) for week in facts.WEEKS] if self._dated else facts.WEEKS
        self._spans = scenario_spans(comparison, self._spans_of)

    @staticmethod
    def _date(week: float) -> str:
        return (facts.START + datetime.timedelta(weeks=week)).isoformat()

    def _spans_of(self, run: Run) -> list[Span]:
        place = self._date if self._dated else float
        return [
            Span(place(start), place(min(start + weeks, facts.WEEKS[-1])), label)
            for label, start, weeks in stretches(run.settings)
        ]

    def _chart(
        self,
        chart_id: str,
        title: str,
        y: Axis,
        traces: tuple[Trace, ...],
        note: str = "",
        rules: tuple[Rule, ...] = (),
    ) -> Chart:
        shading = "Shaded: weeks at full strength. Each measure is then eased over many months." if self._spans else ""
        note = paragraph(note, baselines_note(self._comparison), shading)
        return Chart(
            id=chart_id, title=title, x=self._axis, y=y, traces=traces, spans=self._spans, rules=rules, note=note
        )

    def _lines(self, curve: Callable[[Run], Floats]) -> tuple[Trace, ...]:
        return scenario_lines(self._comparison, lambda run: (self._times, curve(run)))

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
            several="Infections peak at {low} to {high} of adults, depending on the option",
        )
        return self._chart(
            "infections",
            title,
            Axis("Adults infected at one time, %", suffix="%", include=(0,)),
            self._lines(lambda run: run.result.curve("infected_pct")),
            rules=(Rule(capacity, "Hospitals full"),) if in_sight else (),
        )

    def deaths(self, chart_id: str = "deaths") -> Chart:
        toll = Toll.of(self._comparison)
        traces = self._lines(lambda run: run.result.curve("deaths_per_100k") * toll.scale(run))
        if actual := "actual" in self._comparison.overlays and not toll.as_rates:
            traces += (Trace("Actual US deaths", self._times, facts.US_DEATHS, colours.INK, "dotted"),)
        title = finding(
            self._comparison,
            toll.deaths,
            toll.show,
            alone="In the model, deaths{unit} come to {value}",
            against="In the model, deaths{unit} come to {value}, against {before} with {baseline}",
            several="In the model, deaths{unit} come to between {low} and {high}, depending on the option",
            unit=toll.unit,
        )
        note = paragraph(facts.US_DEATHS_CREDIT, facts.US_DEATHS_CAVEAT) if actual else ""
        return self._chart(chart_id, title, Axis(f"Deaths{toll.unit} in each fortnight", include=(0,)), traces, note)

    def output(self) -> Chart:
        def gap(run: Run) -> Floats:
            return run.result.curve("output_index") - 100

        title = finding(
            self._comparison,
            lambda run: gap(run).min(),
            signed,
            alone="Output's worst fortnight is {value} against normal",
            against="Output's worst fortnight is {value} against normal, and {before} with {baseline}",
            several="Output's worst fortnight is {low} to {high} against normal, depending on the option",
        )
        return self._chart(
            "output", title, Axis("Output against normal, %", suffix="%", include=(0, -1)), self._lines(gap)
        )

    def cutting_back(self, chart_id: str, variable: str, label: str, groups: Mapping[str, Group]) -> Chart:
        """Hur's Figures 3 and 5, for one option: how far each group stays away from shops or from the workplace."""
        run = self._comparison.subject

        def gap(run: Run, group: str) -> Floats:
            return run.result.curve(variable, group) - 100

        troughs = [gap(run, group).min() for group in groups]
        deepest = standout(self._comparison, groups, lambda run, group: max(0.0, -gap(run, group).min()), percent)
        return self._chart(
            chart_id,
            say("{measure}: the deepest cut is by {group}", measure=label, group=deepest.phrase)
            if deepest
            else say(
                "{measure} is {low} to {high} against normal at its lowest, by group",
                measure=label,
                low=signed(min(troughs)),
                high=signed(max(troughs)),
            ),
            Axis(f"{label} against normal, %", suffix="%", include=(0, -1)),
            tuple(Trace(group.label, self._times, gap(run, name), group.colour) for name, group in groups.items()),
        )
