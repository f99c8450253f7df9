"""How sure one scenario's results are, finished or partial, as a screen."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from covidmodels.core.json import Json
from covidmodels.core.study import FOR_LIFE, Band
from covidmodels.models import get_model
from covidmodels.present.studies import ranges
from covidmodels.present.studies.words import Form, Wording, between, opening, out_of
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Screen, Table, Trace
from covidmodels.view.words import count, listed, paragraph, phrase, say

_MOST_BARS = 6


class _Vote(NamedTuple):
    """Which way a figure points under the user's own assumptions, and how many draws point the same way."""

    way: int
    """1, -1, or 0 for no real difference."""
    agree: int
    contradict: int
    """Draws that point the other way; for no difference, either way."""

    @classmethod
    def of(cls, own: float, draws: Sequence[float], negligible: float) -> "_Vote":
        way, *ways = (0 if abs(value) <= negligible else 1 if value > 0 else -1 for value in (own, *draws))
        return cls(way, ways.count(way), ways.count(-way) if way else len(ways) - ways.count(0))


class _Reading:
    def __init__(self, result: Json) -> None:
        self.result = result
        model = get_model(result["arguments"]["model"])
        self.settings = model.settings.parse(result["settings"])
        self.wording = Wording(model.id, self.settings)
        self.plan = self.wording.study.sensitivity
        self.headline: str = result["arguments"]["headline"]
        self.measure = self.plan.results[self.headline]
        self.has_policy: bool = result["has_policy"]
        self.draws = len(result["draws"])

    def figure_in(self, results: Json, name: str) -> float:
        """What the policy changes; with no policy, the result itself."""
        scenario, baseline = results[name]
        return scenario - baseline if self.has_policy else scenario

    def form(self, name: str) -> Form:
        """For `figure_in`."""
        return (self.wording.change if self.has_policy else self.wording.level)(self.plan.results[name].unit)

    def own(self, name: str) -> float:
        return self.figure_in(self.result["centre"], name)

    def drawn(self, name: str) -> list[float]:
        return [self.figure_in(results, name) for results in self.result["draws"]]

    def span(self, name: str) -> str:
        form = self.form(name)
        return form.with_unit(between(*map(form.text, ranges.middle(self.drawn(name)))))

    def vote(self, name: str) -> _Vote:
        return _Vote.of(self.own(name), self.drawn(name), self.plan.results[name].negligible)

    def movers(self) -> dict[str, list[float]]:
        """How far each assumption's low and high end shift the headline, where that can be seen. The widest first."""
        own = self.own(self.headline)
        shifts = {
            each["setting"]: [
                self.figure_in(end, self.headline) - own if end else math.nan
                for end in (each["results"][0], each["results"][-1])
            ]
            for each in self.result["assumptions"]
            if each["results"]
        }
        widths = {name: np.ptp(np.nan_to_num([0, *pair])) for name, pair in shifts.items()}
        seen = (name for name in widths if widths[name] > self.measure.negligible / 10)
        return {name: shifts[name] for name in sorted(seen, key=lambda name: -widths[name])}


def screen(result: Json) -> Screen:
    found = _Reading(result)
    gaps = [found.wording.label(each["setting"]) for each in result["assumptions"] if None in each["results"]]
    lacking = say("The ranking lacks an end of the range for {labels}: the model has no answer.", labels=listed(gaps))
    bands = [chart for band in found.plan.bands for chart in _band_charts(found, band)]
    invitation = say("Set a policy on the sliders to see how far its effects can be trusted.")
    return Screen(
        answer=_answer(found) if found.draws else ranges.NO_ANSWER if result["finished"] else _strongest(found),
        detail=paragraph(_strongest(found), "" if found.has_policy else invitation) if found.draws else "",
        caveats=(
            *ranges.progress(found.draws, result["finished"]),
            ranges.NOT_ODDS,
            *found.wording.caveats(found.settings),
        ),
        warnings=(
            *ranges.warnings(found.wording, found.draws, result["failed"], result["doubts"]),
            *[lacking] * bool(gaps),
        ),
        blocks=(
            *_ranking(found),
            *bands[:1],
            *([_conclusions(found)] if found.draws else []),
            *bands[1:],
            ranges.table(found.wording),
            ranges.method(found.wording),
        ),
        dateline=found.wording.dateline,
    )


def _answer(found: _Reading) -> str:
    blanks = {"baseline": found.plan.baseline_name, "measure": found.measure.label, "span": found.span(found.headline)}
    if not found.has_policy:
        return say(
            "With {baseline}, the model puts {measure} at {span} in nine sets of assumptions out of ten.", **blanks
        )
    vote, form = found.vote(found.headline), found.form(found.headline)
    blanks |= {"share": out_of(vote.agree, found.draws), "others": count(vote.contradict)}
    blanks["policy"] = found.plan.policy_name or found.wording.subject(found.settings)
    if vote.way > 0:
        direction = say(
            "In the model, {policy} raises {measure} against {baseline} in {share} sets of assumptions.", **blanks
        )
        reversal = say("It lowers {measure} in {others}.", **blanks)
    elif vote.way:
        direction = say(
            "In the model, {policy} lowers {measure} against {baseline} in {share} sets of assumptions.", **blanks
        )
        reversal = say("It raises {measure} in {others}.", **blanks)
    else:
        return say(
            "In the model, {policy} barely changes {measure} against {baseline} in {share} sets of assumptions.",
            **blanks,
        )
    low, high = ranges.middle(found.drawn(found.headline))
    if low * high <= 0:
        size = say("In nine sets out of ten the change is {span}.", **blanks)
    else:
        span = form.with_unit(between(*map(form.size, sorted((low, high), key=abs))))
        size = say("In nine sets out of ten the size of the change is {span}.", span=span)
    return paragraph(direction, reversal if vote.contradict else "", size)


def _strongest(found: _Reading) -> str:
    if not (movers := found.movers()):
        return say("No assumption, moved alone, changes the result for {measure}.", measure=found.measure.label)
    label = found.wording.label(next(iter(movers)))
    return say("{label} matters most to the result for {measure}.", label=label, measure=found.measure.label)


def _ranking(found: _Reading) -> Iterator[Chart]:
    if not (movers := found.movers()):
        return
    form, measure, names = found.wording.change(found.measure.unit), found.measure.label, list(movers)
    labels = [found.settings.control(name).label for name in names[:_MOST_BARS]]
    low, high = ([form.number(movers[name][end]) for name in names[:_MOST_BARS]] for end in (0, 1))
    lesser = [found.wording.label(name) for name in names[_MOST_BARS:]]
    subject = phrase("the effect on {measure}", measure=measure) if found.has_policy else measure
    own = found.form(found.headline).in_full(found.own(found.headline))
    yield Chart(
        id="ranking",
        title=_strongest(found),
        heading=say("What moves {measure} most", measure=subject),
        x=Axis(say("Assumption"), "category"),
        y=form.axis(phrase("shift in {measure}", measure=subject)),
        traces=(
            Trace(say("At its low end"), labels, low, colours.BLUE, "bars"),
            Trace(say("At its high end"), labels, high, colours.VERMILION, "bars"),
        ),
        note=paragraph(
            say("Each bar moves one assumption alone, from the result under your own: {own}.", own=own),
            say("These matter less: {labels}.", labels=listed(lesser)) if lesser else "",
        ),
        sideways=True,
    )


def _conclusions(found: _Reading) -> Table:
    def row(words: str, detail: str, vote: _Vote) -> tuple[Cell, ...]:
        heading = Cell(words, detail=detail)
        return heading, Cell(count(vote.agree), vote.agree), Cell(count(vote.contradict), vote.contradict)

    rows: list[tuple[Cell, ...]] = []
    shown = {name: each for name, each in found.plan.results.items() if each.on_page or name == found.headline}
    for name, measure in shown.items():
        vote, span = found.vote(name), say("In nine sets out of ten: {span}", span=found.span(name))
        effects = (
            say("The policy barely changes {measure}", measure=measure.label),
            say("The policy raises {measure}", measure=measure.label),
            say("The policy lowers {measure}", measure=measure.label),
        )
        level = (Cell(opening(measure.label), detail=span), Cell("–"), Cell("–"))
        rows.append(row(effects[vote.way], span, vote) if found.has_policy else level)
    for name, contrast in found.plan.contrasts.items():
        if contrast.on_page:
            own, *draws = found.result["findings"][name]
            vote = _Vote.of(own, draws, contrast.negligible)
            words = (contrast.level, contrast.above, contrast.below)[vote.way]
            rows.append(row(words, contrast.reason if vote.way > 0 else "", vote))
    return Table(
        id="conclusions",
        title=say("What holds in {sets} sets of assumptions", sets=count(found.draws)),
        columns=(say("Under your own assumptions"), say("Sets that agree"), say("Sets against")),
        rows=tuple(rows),
        bars=(1,),
        note=paragraph(
            say("Under any other sets the difference is too small to count."),
            found.wording.welfare_explained() if any(each.unit == FOR_LIFE for each in shown.values()) else "",
        ),
    )


def _band_charts(found: _Reading, band: Band) -> list[Chart]:
    """The policy's effect, where it has one; then the level."""
    if not (drawn := found.result["bands"].get(band.variable)):
        return []

    def banded(name: str, key: str, form: Form, style: Literal["line", "dashed"] = "line") -> Trace:
        own, *ends = ([form.number(value) for value in drawn[key][line]] for line in ("own", "low", "high"))
        low, high = np.sort(ends, axis=0)
        colour = colours.SCENARIO if style == "line" else colours.BASELINE
        return Trace(name, drawn["time"], own, colour, style, low=low, high=high)

    def chart(kind: str, key: str, form: Form, subject: str, *beside: Trace) -> Chart:
        at = int(np.argmax(np.subtract(drawn[key]["high"], drawn[key]["low"])))
        span = between(*map(form.text, sorted((drawn[key]["low"][at], drawn[key]["high"][at]), key=form.number)))
        return Chart(
            id=f"{kind}-{band.variable}",
            title=say("{measure}: at its widest, the range is {span}", measure=subject, span=form.with_unit(span)),
            heading=form.heading(subject),
            x=Axis(band.along),
            y=form.axis(subject),
            traces=(*beside, banded(say("Your assumptions") if not beside else say("Your scenario"), key, form)),
            note=say("Lines use your own assumptions. Shading covers nine sets of assumptions in ten."),
        )

    level, baseline = found.wording.level(band.unit), found.plan.baseline_name
    if "difference" not in drawn:
        return [chart("band", "scenario", level, band.label)]
    effect = phrase("{measure} against {baseline}", measure=band.label, baseline=baseline)
    return [
        chart("effect", "difference", found.wording.change(band.unit), effect),
        chart("band", "scenario", level, band.label, banded(opening(baseline), "baseline", level, "dashed")),
    ]
