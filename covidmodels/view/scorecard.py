"""Options side by side: a row of bars each, under an answer that names their trade-off and picks no winner."""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Table
from covidmodels.view.words import paragraph, phrase, say, spelt

NEAR_TIE = 0.1
"""Two effects that differ by less than this share of the larger are about the same."""


@dataclass(frozen=True, kw_only=True)
class Score:
    """A column of figures."""

    key: str
    """What it measures. The answer looks for "lives" (saved), "output" and "cost"; among levels, for "deaths"."""
    heading: str
    value: Callable[[Run, Run], float]
    """From the summaries of an option and its own baseline. NaN if it cannot be known."""
    show: Callable[[float], str]
    negligible: float
    spoken: Callable[[float], str] | None = None
    """With its unit, for a sentence: "12,800 lives". Lives and deaths need it."""
    less_is_better: bool = False
    detail: Callable[[Run, Run], str] = lambda run, baseline: ""
    bar: bool = True

    def of(self, comparison: Comparison, run: Run) -> float:
        return self.value(run, comparison.baseline_of(run))

    def said(self, figure: float) -> str:
        return (self.spoken or self.show)(figure)

    def level(self, one: float, other: float) -> bool:
        return abs(one - other) <= max(self.negligible, NEAR_TIE * max(abs(one), abs(other)))

    def ends(self, comparison: Comparison) -> tuple[str, str]:
        """The lowest and highest of the options' figures, as shown."""
        figures = [self.of(comparison, run) for run in comparison.scenarios]
        return self.show(min(figures)), self.show(max(figures))

    def cell(self, run: Run, baseline: Run) -> Cell:
        figure, detail = self.value(run, baseline), self.detail(run, baseline)
        return Cell("–", detail=detail) if math.isnan(figure) else Cell(self.show(figure), figure, detail=detail)


class Remark(NamedTuple):
    """A column of words, such as who dies."""

    heading: str
    cell: Callable[[Run, Run], Cell]


class _Option(NamedTuple):
    name: str
    lives: float
    output: float
    cost: float


def answer(comparison: Comparison, scores: Sequence[Score]) -> str:
    """`scores` are effects on "lives" and "output", or else levels of "deaths" and "output"."""
    by_key = {score.key: score for score in scores}
    if "lives" not in by_key:
        return paragraph(_deaths(comparison, by_key["deaths"]), _output(comparison, by_key["output"]))
    options, lives = _options(comparison, by_key), by_key["lives"]
    trade_off, pair = _trade_off(options, by_key)
    first, second, *_ = options
    number, fewest = spelt(len(options)), options[-1].lives
    if first.lives > lives.negligible and first not in pair and not lives.level(first.lives, second.lives):
        opening = _leader(first, by_key)
    elif max(first.lives, -fewest) <= lives.negligible:
        opening = say("In the model, the options barely change deaths.")
    elif fewest >= 0:
        opening = say(
            "In the model, the {number} options save {fewest} to {most}.",
            number=number,
            fewest=lives.show(fewest),
            most=lives.said(first.lives),
        )
    elif first.lives <= 0:
        opening = say(
            "In the model, the {number} options cost {fewest} to {most}.",
            number=number,
            fewest=lives.show(-first.lives),
            most=lives.said(-fewest),
        )
    else:
        opening = say(
            "In the model, the options range from costing {lost} to saving {saved}.",
            lost=lives.said(-fewest),
            saved=lives.show(first.lives),
        )
    baseline = comparison.baseline.phrase
    understood = baseline == phrase("no policy")
    return paragraph("" if understood else say("Against {baseline}:", baseline=baseline), opening, trade_off)


def scorecard(
    comparison: Comparison,
    columns: Sequence[Score | Remark],
    *,
    title: str = "",
    note: str = "",
    remark: Callable[[Run], str] = lambda run: "",
) -> Table:
    """`remark` gives the few words that go under an option's name, such as its length or what it rests on.

    Only a scorecard that has neither lives nor deaths needs a `title`.
    """
    by_key = {column.key: column for column in columns if isinstance(column, Score)}
    effects = "lives" in by_key
    if effects:
        title = _trade_off(_options(comparison, by_key), by_key)[0]
    return Table(
        id="scorecard",
        title=title or _deaths(comparison, by_key["deaths"]),
        columns=(
            say("Against {baseline}", baseline=comparison.baseline.phrase) if effects else say("Scenario"),
            *(column.heading for column in columns),
        ),
        rows=tuple(
            (
                Cell(run.label, detail=remark(run), colour=run.colour),
                *(column.cell(run, comparison.baseline_of(run)) for column in columns),
            )
            for run in comparison.scenarios
        ),
        bars=tuple(place for place, column in enumerate(columns, 1) if isinstance(column, Score) and column.bar),
        note=note,
    )


def _options(comparison: Comparison, scores: dict[str, Score]) -> list[_Option]:
    """From the one that saves most lives to the one that saves fewest."""
    options = (
        _Option(run.phrase, *(scores[key].of(comparison, run) if key in scores else 0 for key in _Option._fields[1:]))
        for run in comparison.scenarios
    )
    return sorted(options, key=lambda option: -option.lives)


def _leader(first: _Option, scores: dict[str, Score]) -> str:
    blanks = {"name": first.name, "lives": scores["lives"].said(first.lives)}
    if "cost" in scores and first.cost > scores["cost"].negligible:
        cost = scores["cost"].said(first.cost)
        return say("In the model, {name} saves most: {lives}, for {cost}.", **blanks, cost=cost)
    return say("In the model, {name} saves most: {lives}.", **blanks)


def _trade_off(options: Sequence[_Option], scores: dict[str, Score]) -> tuple[str, tuple[_Option, _Option]]:
    """The most telling pair: as many lives for more output, more lives at a price, or more at no price."""
    lives, output, cost = scores["lives"], scores["output"], scores.get("cost")
    pairs = sorted(itertools.combinations(options, 2), key=lambda pair: -abs(pair[0].output - pair[1].output))
    tied = [(a, b) for a, b in pairs if lives.level(a.lives, b.lives)]
    ranked = [pair for pair in pairs if pair not in tied]
    for a, b in tied:
        if not output.level(a.output, b.output):
            a, b = (a, b) if a.output > b.output else (b, a)
            return _tie(a, b, lives, output), (a, b)
    for a, b in ranked:
        if a.output < b.output and not output.level(a.output, b.output):
            if a.lives <= 0:
                return say("{a} costs fewer lives than {b}, but leaves output lower.", a=a.name, b=b.name), (a, b)
            return say("{a} saves more lives than {b}, but leaves output lower.", a=a.name, b=b.name), (a, b)
    for a, b in ranked:
        dearer = cost and a.cost > b.cost and not cost.level(a.cost, b.cost)
        if not dearer and a.lives > 0 and b.output < -output.negligible <= a.output:
            return say("{a} saves more lives than {b}, at no cost in output.", a=a.name, b=b.name), (a, b)
    for a, b in ranked:
        if cost and a.lives > 0 and a.cost > b.cost and not cost.level(a.cost, b.cost):
            return say("{a} saves more lives than {b}, but costs the government more.", a=a.name, b=b.name), (a, b)
    a, b = (ranked or tied)[0]
    if not ranked:
        return say("{a} and {b} do about the same for lives and for output.", a=a.name, b=b.name), (a, b)
    if output.level(a.output, b.output):
        return say("Fewer die with {a} than with {b}, for about the same output.", a=a.name, b=b.name), (a, b)
    return say("Fewer die with {a} than with {b}, and output is higher.", a=a.name, b=b.name), (a, b)


def _tie(a: _Option, b: _Option, lives: Score, output: Score) -> str:
    """The first has the higher output."""
    if min(a.lives, b.lives) <= lives.negligible:
        return say("About as many die with {a} as with {b}, and output is higher.", a=a.name, b=b.name)
    if b.output < -output.negligible <= a.output:
        return say("{a} saves about as many lives as {b}, at no cost in output.", a=a.name, b=b.name)
    return say("{a} saves about as many lives as {b}, and leaves output higher.", a=a.name, b=b.name)


def _deaths(comparison: Comparison, deaths: Score) -> str:
    (fewest, safest), *_, (most, deadliest) = sorted(
        (deaths.of(comparison, run), run.phrase) for run in comparison.scenarios
    )
    if deaths.show(fewest) == deaths.show(most):
        return say("In the model, {deaths} die in each scenario.", deaths=deaths.said(most))
    return say(
        "In the model, {fewest} die with {safest}, and {most} with {deadliest}.",
        fewest=deaths.said(fewest),
        safest=safest,
        most=deaths.show(most),
        deadliest=deadliest,
    )


def _output(comparison: Comparison, output: Score) -> str:
    lowest, highest = output.ends(comparison)
    if lowest == highest:
        return say("Output is {size} against normal in each.", size=lowest)
    return say("Output runs from {lowest} to {highest} against normal.", lowest=lowest, highest=highest)
