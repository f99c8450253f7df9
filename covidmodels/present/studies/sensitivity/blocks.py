"""The charts and tables of a sensitivity analysis."""

import math
from collections.abc import Iterator
from typing import Literal

import numpy as np

from covidmodels.core.json import Json
from covidmodels.core.study import Band
from covidmodels.present.studies.sensitivity.reading import SensitivityReading, Vote
from covidmodels.present.studies.sensitivity.sentences import about_welfare
from covidmodels.present.studies.words import Form, in_quotes, mid_sentence
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Table, Trace
from covidmodels.view.words import figure, listed, paragraph, say, spelt

_EFFECTS = {
    1: "Compared with {baseline}, the policy raises {measure}",
    -1: "Compared with {baseline}, the policy lowers {measure}",
    0: "Compared with {baseline}, the policy barely changes {measure}",
}
_GRADES = (
    (1, "Every time"),
    (0.9, "Nearly always"),
    (0.65, "Usually"),
    (0.45, "About half the time"),
    (0.2, "Less than half the time"),
)


def ranking_chart(found: SensitivityReading) -> Chart | None:
    movers = found.movers()
    if not movers:
        return None
    ends = {assumption["setting"]: assumption["ends"] for assumption in found.result["assumptions"]}
    labels = [swing.control.label for swing in movers]
    form = found.wording.change(found.measure.unit, found.measure.change_unit)

    def bars(name: str, end: int, colour: str) -> Trace:
        shifts = [form.number(swing.shifts.get(ends[swing.control.name][end], math.nan)) for swing in movers]
        return Trace(name, labels, shifts, colour, "bars")

    if found.has_policy:
        title, axis = "{assumption} moves the policy's effect on {measure} most", "Shift in the effect on {measure}"
    else:
        title, axis = "{assumption} moves {measure} most", "Shift in {measure}"
    measure = mid_sentence(found.measure.label)
    own = found.form(found.headline).in_full(found.own(found.headline))
    still = [in_quotes(mid_sentence(swing.control.label)) for swing in found.swings()[len(movers) :]]
    return Chart(
        id="ranking",
        title=say(title, assumption=in_quotes(labels[0]), measure=measure),
        x=Axis("Assumption", "category"),
        y=form.axis(say(axis, measure=measure)),
        traces=(bars("At its low end", 0, colours.BLUE), bars("At its high end", -1, colours.VERMILION)),
        note=paragraph(
            say("Each bar starts from the result under your own assumptions: {own}.", own=own),
            say("No visible effect here: {assumptions}.", assumptions=listed(still)) if still else "",
        ),
        sideways=True,
        wide=True,
    )


def _conclusions(found: SensitivityReading) -> Iterator[tuple[str, Vote]]:
    for name, measure in found.results.items() if found.has_policy else ():
        vote = found.vote(name)
        yield say(_EFFECTS[vote.way], baseline=found.plan.baseline_name, measure=mid_sentence(measure.label)), vote
    for name, contrast in found.plan.contrasts.items():
        if not contrast.on_page:
            continue
        own, *draws = found.result["findings"][name]
        vote = Vote.of(own, draws, contrast.negligible)
        yield {1: contrast.above, -1: contrast.below, 0: contrast.level}[vote.way], vote


def _grade(agree: int, draws: int) -> str:
    return next((words for least, words in _GRADES if agree / draws >= least), "Seldom" if agree else "Never")


def conclusions_table(found: SensitivityReading) -> Table | None:
    if not found.draws:
        return None
    conclusions = list(_conclusions(found))
    firm = sum(vote.agree == found.draws for _, vote in conclusions)
    if firm == len(conclusions):
        title = "Each conclusion below holds under every set of assumptions"
    elif firm > 1:
        title = "{firm} of {every} conclusions hold under every set of assumptions"
    elif firm:
        title = "One of {every} conclusions holds under every set of assumptions"
    else:
        title = "No conclusion below holds under every set of assumptions"
    rows = tuple(
        (
            Cell(words),
            Cell(_grade(agree, found.draws)),
            Cell(f"{agree} of {found.draws}", agree),
            Cell(str(contradict), contradict),
        )
        for words, (_, agree, contradict) in conclusions
    )
    return Table(
        id="conclusions",
        title=say(title, firm=spelt(firm), every=spelt(len(rows))),
        columns=("Under your own assumptions", "It holds", "Sets that agree", "Sets that contradict it"),
        rows=rows,
        note=paragraph("Under any other sets the difference is too small to count.", about_welfare(found)),
    )


def _banded(name: str, drawn: Json, key: str, form: Form, style: Literal["line", "dashed"] = "line") -> Trace:
    own, *ends = ([form.number(value) for value in drawn[key][line]] for line in ("own", "low", "high"))
    low, high = np.sort(ends, axis=0)
    colour = colours.SCENARIO if style == "line" else colours.BASELINE
    return Trace(name, drawn["time"], own, colour, style, low=low, high=high)


def _widest(band: Band, drawn: Json, key: str, form: Form, subject: str) -> str:
    lines = drawn[key]
    at = int(np.argmax(np.subtract(lines["high"], lines["low"])))
    low, high = sorted((lines["low"][at], lines["high"][at]), key=form.number)
    if form.text(low) == form.text(high):
        return say("{subject}: the assumptions make no visible difference", subject=subject)
    return say(
        "{subject}: the range is widest {moment}, from {low} to {high}",
        subject=subject,
        moment=band.moment.format(figure(drawn["time"][at])),
        low=form.text(low),
        high=form.in_full(high),
    )


def _level_chart(found: SensitivityReading, band: Band, drawn: Json) -> Chart:
    form, compared = found.wording.level(band.unit), "baseline" in drawn
    traces = [_banded("Your scenario", drawn, "scenario", form)]
    if compared:
        traces.insert(0, _banded(say("{name}", name=found.plan.baseline_name), drawn, "baseline", form, "dashed"))
    subject = say("{measure} in your scenario", measure=band.label) if compared else band.label
    return Chart(
        id=f"band-{band.variable}",
        title=_widest(band, drawn, "scenario", form, subject),
        x=Axis(band.along),
        y=form.axis(band.label),
        traces=tuple(traces),
        note="Lines use your own assumptions. Shading covers nine sets of assumptions in ten.",
    )


def _effect_chart(found: SensitivityReading, band: Band, drawn: Json) -> Chart:
    form = found.wording.change(band.unit, band.change_unit)
    subject = say("The policy's effect on {measure}", measure=mid_sentence(band.label))
    return Chart(
        id=f"effect-{band.variable}",
        title=_widest(band, drawn, "difference", form, subject),
        x=Axis(band.along),
        y=form.axis(say("Difference from {baseline}", baseline=found.plan.baseline_name)),
        traces=(_banded("Difference", drawn, "difference", form),),
        note="The line uses your own assumptions. Shading covers nine sets of assumptions in ten.",
    )


def band_charts(found: SensitivityReading) -> Iterator[Chart]:
    for band in found.plan.bands:
        if drawn := found.result["bands"].get(band.variable):
            yield _level_chart(found, band, drawn)
            if "difference" in drawn:
                yield _effect_chart(found, band, drawn)


def ranges_table(found: SensitivityReading) -> Table:
    rows = []
    for assumption in found.result["assumptions"]:
        name, ends = assumption["setting"], assumption["ends"]
        own, *span = (found.wording.setting(name, value) for value in (getattr(found.settings, name), *ends))
        low, high = (span[0], span[-1]) if span else (Cell("Not varied"),) * 2
        heading = Cell(found.settings.control(name).label, detail=own.detail)
        rows.append((heading, *(cell._replace(detail="") for cell in (own, low, high))))
    times = found.wording.study.life_in_welfare or 1
    return Table(
        id="ranges",
        title="The ranges that we tried",
        columns=("Assumption", "Your value", "Low end", "High end"),
        rows=tuple(rows),
        note=paragraph(
            "The ranges are our own judgement, not the paper's. One that was not made for your value is moved to "
            "surround it, and anything that you have switched off stays off.",
            say("People act as if a life were worth {times} times the value here.", times=figure(times, 2))
            if times != 1
            else "",
        ),
        appendix=True,
    )
