"""Whether the order of several options holds under other assumptions: as a screen, and on a briefing's scorecard."""

import dataclasses
import itertools
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from covidmodels.analysis.order import arguments_for, comparison_of, option_of, order, scenarios_of
from covidmodels.core.json import Json
from covidmodels.core.result import Result
from covidmodels.models import get_page
from covidmodels.present.screen.briefing import Briefing, compare
from covidmodels.present.studies import ranges
from covidmodels.present.studies.words import Wording, between, out_of
from covidmodels.runner.interface import Runner
from covidmodels.scenarios.selection import Selection
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Cell, Chart, Screen, Table, Trace
from covidmodels.view.scorecard import Score
from covidmodels.view.words import count, listed, paragraph, phrase, say

_CLEAR_CORRELATION = 0.5
_FIRM = 0.9
"""An order holds if each pair comes out one way in this share of sets."""
_TOSS_UP = 1.5
"""Neither leads unless it is ahead more than this many times as often as the other."""


def unsolved(selection: Selection) -> Comparison:
    """The options, their names and their baselines, which need no solve."""
    return compare(selection, lambda model_id, many: [Result(model_id, {}, {}, {})] * len(many))


def order_arguments(comparison: Comparison) -> Json | None:
    """Those of the job that tests these options' order, if they have one."""
    if not (comparison.several and comparison.judged):
        return None
    options = (option_of(run.settings, comparison.baseline_of(run).settings) for run in comparison.scenarios)
    return arguments_for(comparison.subject.result.model, options)


def with_ranges(briefing: Briefing, runner: Runner) -> Briefing:
    """With whiskers on its scorecard, if How sure? has finished for exactly these options."""
    arguments, card = order_arguments(briefing.comparison), briefing.screen.scorecard
    result = arguments and runner.job_answer(order, arguments)
    of_one_person = briefing.comparison.view not in get_page(briefing.model.id).views
    if of_one_person or not (card and result and result["draws"]):
        return briefing
    found = _Reading(result, briefing.comparison)
    detail = paragraph(found.answer(), briefing.screen.detail)
    screen = dataclasses.replace(briefing.screen, scorecard=found.ranged(card), detail=detail)
    return dataclasses.replace(briefing, screen=screen)


class _Race(NamedTuple):
    """Two options on one score, and in how many sets the first is ahead, behind or about level."""

    score: Score
    a: Run
    b: Run
    ahead: int
    behind: int
    level: int


class _Reading:
    def __init__(self, result: Json, named: Comparison | None) -> None:
        self.draws, arguments = result["draws"], result["arguments"]
        self.solved = comparison_of(arguments["model"], scenarios_of(arguments), result["summaries"])
        self.named = named or self.solved
        self.scores = get_page(arguments["model"]).scores(self.solved)
        self.wording = Wording(arguments["model"], self.named.subject.settings)
        settings = [run.settings for run in self.solved.scenarios]
        self.places = {run: settings.index(run.settings) for run in self.named.scenarios}

    def drawn(self, score: Score, run: Run) -> list[float]:
        """NaN where it cannot be known."""
        return np.array([draw["scores"][score.key][self.places[run]] for draw in self.draws], dtype=float).tolist()

    def race(self, score: Score, one: Run, other: Run) -> _Race:
        """The option that is more often ahead comes first."""
        ways = Counter(
            0 if score.level(x, y) else 1 if (x < y) == score.less_is_better else -1
            for x, y in zip(self.drawn(score, one), self.drawn(score, other), strict=True)
            if not np.isnan(x + y)
        )
        if ways[1] >= ways[-1]:
            return _Race(score, one, other, ways[1], ways[-1], ways[0])
        return _Race(score, other, one, ways[-1], ways[1], ways[0])

    def races(self, score: Score) -> list[_Race]:
        """Between neighbours in the order, from the top."""
        sign = 1 if score.less_is_better else -1
        ranked = sorted(self.places, key=lambda run: sign * np.median(self.drawn(score, run)))
        return [self.race(score, *pair) for pair in itertools.pairwise(ranked)]

    def told(self, race: _Race) -> str:
        names = {"a": race.a.phrase, "b": race.b.phrase, "figure": race.score.heading}
        lives = race.score.key == "lives" and min(self.drawn(race.score, race.a)) >= 0
        if race.level > race.ahead:
            blanks = {**names, "share": out_of(race.level, len(self.draws))}
            if lives:
                return say("{a} saves about as many lives as {b} in {share} sets.", **blanks)
            return say("On “{figure}”, {a} and {b} are about the same in {share} sets.", **blanks)
        if 0 < race.ahead <= _TOSS_UP * race.behind:
            counts = {"ahead": count(race.ahead), "behind": count(race.behind)}
            return say("Between {a} and {b} it is a toss-up: {ahead} sets to {behind}.", **names, **counts)
        blanks = {**names, "share": out_of(race.ahead, len(self.draws))}
        if lives:
            return say("{a} saves more lives than {b} in {share} sets.", **blanks)
        if race.score.key in ("lives", "deaths"):
            return say("Fewer die with {a} than with {b} in {share} sets.", **blanks)
        if race.score.key == "output":
            return say("{a} leaves output higher than {b} in {share} sets.", **blanks)
        if race.score.less_is_better:
            return say("“{figure}” is lower with {a} than with {b} in {share} sets.", **blanks)
        return say("“{figure}” is higher with {a} than with {b} in {share} sets.", **blanks)

    def answer(self) -> str:
        """On the first score: whether the order holds, then the top two and the least sure of the rest."""
        score = self.scores[0]
        pairs = (self.race(score, *pair) for pair in itertools.combinations(self.places, 2))
        if all(max(race.ahead, race.level) >= _FIRM * len(self.draws) for race in pairs):
            verdict = say("In the model, the order on “{figure}” holds under other assumptions.", figure=score.heading)
        else:
            verdict = say("In the model, the order on “{figure}” depends on the assumptions.", figure=score.heading)
        top, *rest = self.races(score)
        return paragraph(verdict, *map(self.told, (top, *sorted(rest, key=lambda race: race.ahead)[:1])))

    def ranged(self, card: Table) -> Table:
        scores = {score.heading: score for score in self.scores}

        def cells(run: Run, row: tuple[Cell, ...]) -> Iterator[Cell]:
            for heading, cell in zip(card.columns, row, strict=True):
                score = scores.get(heading)
                if score and cell.value is not None and not np.isnan(drawn := self.drawn(score, run)).any():
                    ends = ranges.middle(drawn)
                    shown = between(*map(score.show, ends))
                    detail = phrase("{range}; {remark}", range=shown, remark=cell.detail) if cell.detail else shown
                    yield cell._replace(between=ends, detail=detail) if shown != cell.text else cell
                else:
                    yield cell

        rows = tuple(tuple(cells(*pair)) for pair in zip(self.places, card.rows, strict=True))
        meaning = say("Ranges cover nine in ten of {sets} sets of assumptions.", sets=count(len(self.draws)))
        return dataclasses.replace(card, rows=rows, subtitle=meaning)

    def scorecard(self) -> Table:
        def row(run: Run) -> tuple[Cell, ...]:
            solved = self.solved.scenarios[self.places[run]]
            cells = (score.cell(solved, self.solved.baseline_of(solved)) for score in self.scores)
            return Cell(run.label, colour=run.colour), *cells

        card = Table(
            id="scorecard",
            title="",
            columns=(say("Against {baseline}", baseline=self.named.against), *(each.heading for each in self.scores)),
            rows=tuple(map(row, self.places)),
            bars=tuple(place for place, score in enumerate(self.scores, 1) if score.bar),
        )
        card = self.ranged(card)
        return dataclasses.replace(card, title=card.subtitle, subtitle="")

    def firsts(self) -> Chart:
        scores = [score for score in self.scores if score.bar]

        def times(score: Score, run: Run) -> int:
            best = (np.min if score.less_is_better else np.max)(
                [self.drawn(score, each) for each in self.places], axis=0
            )
            return sum(map(score.level, self.drawn(score, run), best))

        headings = [score.heading for score in scores]
        title = say("How often each does best, in {sets} sets of assumptions", sets=count(len(self.draws)))
        return Chart(
            id="first",
            title=title,
            heading=title,
            x=Axis(kind="category"),
            y=Axis(say("Sets"), include=(0, len(self.draws))),
            traces=tuple(
                Trace(run.label, headings, [times(score, run) for score in scores], run.colour, "bars")
                for run in self.places
            ),
            note=say("Options that are about the same share first place."),
        )

    def chart(self, score: Score) -> Chart:
        figures = np.array([self.drawn(score, run) for run in self.places])
        sets, races = np.argsort(figures.sum(axis=0), kind="stable"), self.races(score)
        return Chart(
            id=f"order-{score.key}",
            title=self.told(races[0]),
            heading=say("{figure}, set by set", figure=score.heading),
            x=Axis(say("Sets of assumptions, from the lowest figures to the highest")),
            y=Axis(score.heading, suffix="%" * score.show(1).endswith("%"), include=(0,)),
            traces=tuple(
                Trace(run.label, range(1, len(sets) + 1), row[sets], run.colour)
                for run, row in zip(self.places, figures, strict=True)
            ),
            note=paragraph(say("Where lines cross, the order changes."), *map(self.decider, races)),
        )

    def decider(self, race: _Race) -> str:
        """The assumption that the gap follows most closely, if any does clearly."""
        gaps = np.subtract(self.drawn(race.score, race.a), self.drawn(race.score, race.b))
        links = {}
        for name in self.draws[0]["assumptions"]:
            values, ranks = np.unique([draw["assumptions"][name] or 0 for draw in self.draws], return_inverse=True)
            if len(values) > 1 and np.ptp(gaps) > race.score.negligible:
                links[name] = abs(np.corrcoef(ranks, gaps.argsort().argsort())[0, 1])
        if max(links.values(), default=0) < _CLEAR_CORRELATION:
            return ""
        label = self.wording.label(max(links, key=links.__getitem__))
        return say(
            "The gap between {a} and {b} depends most on {label}.", a=race.a.phrase, b=race.b.phrase, label=label
        )

    def pairs(self) -> Table:
        def cell(score: Score, one: Run, other: Run) -> Cell:
            race = self.race(score, one, other)
            ahead, behind = (race.ahead, race.behind) if race.a is one else (race.behind, race.ahead)
            higher, lower = (behind, ahead) if score.less_is_better else (ahead, behind)
            counts = {
                phrase("higher in {sets}", sets=count(higher)): higher,
                phrase("lower in {sets}", sets=count(lower)): lower,
                phrase("about the same in {sets}", sets=count(race.level)): race.level,
            }
            usual, *rest = sorted(filter(counts.get, counts), key=lambda words: -counts[words]) or ["–"]
            return Cell(usual, counts.get(usual), (ahead - behind) / len(self.draws), listed(rest))

        return Table(
            id="pairs",
            title=say("Each pair, in {sets} sets of assumptions", sets=count(len(self.draws))),
            columns=(say("Pair"), *(score.heading for score in self.scores)),
            rows=tuple(
                (Cell(say("{a} against {b}", a=a.phrase, b=b.phrase)), *(cell(score, a, b) for score in self.scores))
                for a, b in itertools.combinations(self.places, 2)
            ),
            note=say("Figures within a tenth of each other count as about the same."),
        )


def screen(result: Json, selection: Selection | None = None) -> Screen:
    """The job knows no names or colours: `selection` gives them, if it holds the same options."""
    named = unsolved(selection) if selection else None
    same = named and (order_arguments(named) or {}).get("options") == result["arguments"]["options"]
    found = _Reading(result, named if same else None)
    doubts = Counter(name for draw in found.draws for name in draw["doubts"])
    warnings = tuple(ranges.warnings(found.wording, len(found.draws), result["failed"], doubts))
    if not found.draws:
        return Screen(answer=ranges.NO_ANSWER, warnings=warnings)
    caveats = (caveat for run in found.places for caveat in found.wording.caveats(run.settings))
    return Screen(
        answer=found.answer(),
        caveats=(*ranges.progress(len(found.draws), result["finished"]), ranges.NOT_ODDS, *dict.fromkeys(caveats)),
        warnings=warnings,
        scorecard=found.scorecard(),
        blocks=(
            found.firsts(),
            found.chart(found.scores[0]),
            found.pairs(),
            ranges.table(found.wording),
            ranges.method(found.wording),
        ),
        dateline=found.wording.dateline,
    )
