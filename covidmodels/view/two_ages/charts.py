"""Charts over time, the chart of welfare by age, and the tiles that head them."""

import dataclasses
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.result import EVERYONE
from covidmodels.view import charting, colours
from covidmodels.view.charting import GROUP_AXIS, YOUNG_AND_OLD, Group, Path
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Gap, Span, Trace
from covidmodels.view.two_ages.accounts import FEW_DEATHS, Accounts, deaths, life_value, rate
from covidmodels.view.words import listed, paragraph, phrase, say, signed

Show = Callable[[float], str]
_GROUPS = {EVERYONE: Group(say("Everyone"), phrase("everyone"), colours.SCENARIO), **YOUNG_AND_OLD}


class Line(NamedTuple):
    """A series to draw, for everyone or for an age."""

    id: str
    heading: str
    y: Axis
    curve: Callable[[Run, str], Floats]
    measure: str
    """What the title reads off it."""
    read: Callable[[Floats], float]
    show: Show
    note: str = ""


def among(measure: str, group: str) -> str:
    return measure if group == EVERYONE else say("{measure} among {who}", measure=measure, who=_GROUPS[group].phrase)


def title_by_age(run: Run, measure: str, value: Callable[[Run, str], float], show: Show) -> str:
    young, old = (show(value(run, age)) for age in YOUNG_AND_OLD)
    return say(
        "{measure}, with {name}: {young} for the young, {old} for the old",
        measure=measure,
        name=run.phrase,
        young=young,
        old=old,
    )


def incomparable(chart: Chart, measure: str, comparison: Comparison) -> Chart:
    """With a title that ranks nothing."""
    names = listed([run.phrase for run in comparison.scenarios])
    title = say("{measure} cannot be compared between {names}", measure=measure, names=names)
    return dataclasses.replace(chart, title=title, caveat=say("People value life, or each other, differently in these"))


def welfare_means(accounts: Accounts, comparison: Comparison) -> str:
    meaning = say("Welfare is our own measure of life, leisure and money: −1% is as bad as 1% less to spend for life.")
    if not accounts.comparable(comparison.scenarios):
        return paragraph(meaning, say("It cannot be compared where people value life, or each other, differently."))
    value = life_value(comparison.subject.settings)
    return paragraph(meaning, say("A young person's life counts as {value}.", value=value))


@dataclasses.dataclass(frozen=True)
class Charts:
    accounts: Accounts
    comparison: Comparison
    shown: Comparison
    """What is drawn: the comparison, or one with more scenarios in it."""

    @property
    def by_age(self) -> bool:
        """One option's young and old are drawn together."""
        return self.comparison.view == "age" and not self.comparison.several

    def title(self, measure: str, value: Callable[[Run], float], show: Show) -> str:
        """A level in two scenarios: those furthest apart, or one option and its baseline (or else the first drawn)."""
        comparison = self.comparison
        if comparison.several:
            first, *_, second = sorted(comparison.scenarios, key=value)
        else:
            first, second = comparison.subject, self.shown.runs[0] if comparison.alone else comparison.baseline
        blanks = {"measure": measure, "value": show(value(first)), "name": first.phrase}
        other = {"other": second.phrase, "second": show(value(second))}
        if first.settings == second.settings and not comparison.several:
            return say("{measure}: {value} with {name}", **blanks)
        if comparison.several and blanks["value"] == other["second"]:
            return say("{measure}: {value} with every option", **blanks)
        if len(comparison.scenarios) > 2:
            return say("{measure}: from {value} with {name} to {second} with {other}", **blanks, **other)
        return say("{measure}: {value} with {name}, {second} with {other}", **blanks, **other)

    def path(self, curves: list[Floats]) -> Callable[[Floats], Path]:
        """Gives each of these curves the same points, as far as it goes."""
        places = np.array(self.accounts.drawn(self.shown, curves))

        def points(curve: Floats) -> Path:
            within = places[places < curve.size]
            return within + float(self.accounts.first_period), curve[within]

        return points

    def chart(self, line: Line, said: str, traces: tuple[Trace, ...], note: str = "") -> Chart:
        def spans(run: Run) -> list[Span]:
            locked, first = self.accounts.lockdown(run.settings), self.accounts.first_period
            return [Span(locked.start + first, locked.stop + first, say("Lockdown"))] if locked else []

        return Chart(
            id=line.id,
            title=said,
            heading=line.heading,
            x=self.accounts.time,
            y=line.y,
            traces=traces,
            spans=charting.scenario_spans(self.comparison, spans),
            note=paragraph(line.note, note),
        )

    def of(self, line: Line, group: str = EVERYONE) -> Chart:
        """A line a scenario."""
        if group != EVERYONE:
            y = dataclasses.replace(line.y, label=say("{label} ({who})", label=line.y.label, who=_GROUPS[group].phrase))
            line = line._replace(id=f"{line.id}-{group}", heading=among(line.heading, group), y=y)
        curves = {run: line.curve(run, group) for run in self.shown.runs}
        path = self.path(list(curves.values()))
        return self.chart(
            line,
            self.title(among(line.measure, group), lambda run: line.read(line.curve(run, group)), line.show),
            charting.scenario_lines(self.shown, lambda run: path(curves[run])),
            charting.baselines_note(self.shown),
        )

    def of_both_ages(self, line: Line) -> Chart:
        comparison = self.comparison
        path = self.path([line.curve(run, age) for run in comparison.runs for age in YOUNG_AND_OLD])
        return self.chart(
            line._replace(y=dataclasses.replace(line.y, label=say("{label} (each age)", label=line.y.label))),
            title_by_age(comparison.subject, line.measure, lambda run, age: line.read(line.curve(run, age)), line.show),
            charting.group_lines(comparison, YOUNG_AND_OLD, lambda run, age: path(line.curve(run, age))),
            charting.dashed_note(comparison),
        )

    def headed(self, line: Line, label: str, meaning: str, unit: str, value: Callable[[Run, str], str]) -> Chart:
        """Under its tile. Drawn by age, it is headed by the figure for the old, which is the one to be seen there."""
        chart, group = (self.of_both_ages(line), "old") if self.by_age else (self.of(line), EVERYONE)
        tile = charting.tile(self.comparison, among(label, group), meaning, lambda run: value(run, group), unit)
        return dataclasses.replace(chart, tile=tile)

    def deaths_line(self, chart_id: str) -> Line:
        y = Axis(say("Deaths so far, per 100,000"), include=(0,))
        heading = say("Deaths per 100,000 so far") if self.comparison.several else say("Running total")
        return Line(chart_id, heading, y, self.accounts.death_path, say("Deaths per 100,000"), _last, rate)

    def deaths(self, chart_id: str) -> Chart:
        def toll(run: Run, group: str) -> float:
            return deaths(run) if group == EVERYONE else self.accounts.deaths_of(run, group)

        meaning = say("Deaths over {horizon}, in the model.", horizon=self.accounts.horizon)
        line, unit = self.deaths_line(chart_id), phrase("per 100,000")
        chart = self.headed(line, say("Deaths"), meaning, unit, lambda run, group: rate(toll(run, group)))
        group = "old" if self.by_age else EVERYONE
        gain = toll(self.comparison.baseline, group) - toll(self.comparison.subject, group)
        if abs(gain) < FEW_DEATHS:
            label = ""
        elif gain > 0:
            label = phrase("{number} saved per 100,000", number=rate(gain))
        else:
            label = phrase("{number} more deaths per 100,000", number=rate(-gain))
        if self.by_age:  # the baseline's young and old come first, then the option's
            return dataclasses.replace(chart, gap=self._gap() and Gap(3, 1, label))
        return dataclasses.replace(chart, gap=self._gap(label))

    def output(self, chart_id: str, measure: str, note: str = "") -> Chart:
        accounts, y = self.accounts, Axis(say("Output against normal, %"), suffix="%", include=(0, -1))
        heading = say("Output against normal") if self.comparison.several else say("Against normal")
        line = Line(chart_id, heading, y, lambda run, _: accounts.output_path(run), measure, np.min, signed)
        tile = charting.tile(
            self.comparison,
            say("Output"),
            say("All that is produced in {horizon}, against normal.", horizon=accounts.horizon),
            lambda run: signed(accounts.output(run)),
            phrase("over {horizon}", horizon=accounts.horizon),
        )
        return dataclasses.replace(self.of(line._replace(note=note)), tile=tile, gap=self._gap())

    def _gap(self, label: str = "") -> Gap | None:
        """What one policy does, wherever it and its baseline are among the lines."""
        if self.comparison.several or not self.accounts.judged(self.comparison):
            return None
        drawn = [run.settings for run in self.shown.runs]
        return Gap(drawn.index(self.comparison.subject.settings), drawn.index(self.comparison.baseline.settings), label)

    def lives_saved(self) -> Chart:
        def curve(run: Run, group: str) -> Floats:
            return self.accounts.death_path(self.comparison.baseline, group) - self.accounts.death_path(run, group)

        baseline, options = self.comparison.baseline.phrase, self.comparison.scenarios
        y = Axis(say("Lives saved so far against {baseline}, per 100,000", baseline=baseline), include=(0,))
        line = Line(
            "lives-saved", say("Lives saved per 100,000 so far"), y, curve, say("Lives saved per 100,000"), _last, rate
        )
        path = self.path([curve(run, EVERYONE) for run in options])
        return self.chart(
            line,
            self.title(line.measure, lambda run: _last(curve(run, EVERYONE)), rate),
            tuple(Trace(run.label, *path(curve(run, EVERYONE)), run.colour) for run in options),
        )

    def welfare(self) -> Chart:
        """What each option changes, where only such options are drawn; otherwise the epidemic's own cost."""
        accounts, comparison, shown = self.accounts, self.comparison, self.shown
        pairs = [(run, comparison.baseline_of(run)) for run in comparison.scenarios]
        differ = any(run.settings != baseline.settings for run, baseline in pairs)
        released = comparison.as_released and differ and all(map(accounts.comparable, pairs))
        effects = shown is comparison and (released or accounts.judged(comparison))
        # A baseline's bars would invite a comparison.
        if not (comparison.as_released or accounts.comparable(shown.runs)):
            comparison = shown = dataclasses.replace(shown, baseline=shown.subject, own_baselines={})
        against = comparison.against if effects else phrase("no epidemic")

        def value(run: Run, group: str = EVERYONE) -> float:
            before = accounts.welfare(comparison.baseline_of(run), group) if effects else 0
            return accounts.welfare(run, group) - before

        measure, meaning = say("Welfare against {baseline}", baseline=against), welfare_means(accounts, comparison)
        said = (
            self.title(measure, value, signed) if shown.several else title_by_age(shown.subject, measure, value, signed)
        )
        unit = phrase("against {baseline}", baseline=against)
        tile = charting.tile(comparison, say("Welfare"), meaning, lambda run: signed(value(run)), unit)
        chart = Chart(
            id="welfare",
            title=said,
            heading=say("By age") if tile else say("Welfare by age"),
            tile=tile._replace(against=unit) if tile and effects else tile,
            x=GROUP_AXIS,
            y=Axis(say("Change in welfare against {baseline}, % of lifetime spending", baseline=against), suffix="%"),
            traces=(charting.effect_bars if effects else charting.group_bars)(shown, _GROUPS, accounts.welfare),
            note="" if tile else meaning,
        )
        return chart if accounts.comparable(shown.scenarios) else incomparable(chart, say("Welfare"), shown)

    def first(self, infections: list[Chart], deaths: list[Chart], output: Chart) -> list[Chart]:
        """The four outcomes. With several options, the first two are what the scorecard's answer rests on."""
        if not self.comparison.several:
            return [*infections, *deaths, output, self.welfare()]
        if self.accounts.judged(self.comparison):
            return [self.lives_saved(), output, self.welfare(), *infections, *charting.aside(*deaths)]
        return [*deaths, output, self.welfare(), *infections]


def _last(curve: Floats) -> float:
    return float(curve[-1])
