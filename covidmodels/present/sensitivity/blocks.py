"""The charts and tables of a sensitivity analysis."""

import math
from collections.abc import Iterator
from typing import Literal

import numpy as np

from covidmodels.core.study import Band
from covidmodels.present.analysis_words import amount, mid_sentence, sentence
from covidmodels.present.sensitivity.findings import Findings
from covidmodels.present.sensitivity.sentences import subject, verdict
from covidmodels.runner.interface import Json
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Table, Trace
from covidmodels.view.words import figure, listed

_BAND_NOTE = "Lines use your own assumptions. Shading covers the middle nine in ten of the draws."


def ranking_chart(found: Findings) -> Chart | None:
    movers = found.movers()
    if not movers:
        return None
    ends = {assumption["setting"]: assumption["ends"] for assumption in found.result["assumptions"]}
    labels = [swing.control.label for swing in movers]

    def bars(name: str, end: int, colour: str) -> Trace:
        shifts = [swing.shifts.get(ends[swing.control.name][end], math.nan) for swing in movers]
        return Trace(name, labels, shifts, colour, "bars")

    moved, unit = subject(found), found.measure.change_unit or found.measure.unit
    own = amount(found.own(found.headline), found.unit(found.headline), signed=found.has_policy)
    still = [f"“{mid_sentence(swing.control.label)}”" for swing in found.swings()[len(movers) :]]
    return Chart(
        id="ranking",
        title=f"“{labels[0]}” moves {moved} most",
        x=Axis("Assumption", "category"),
        y=Axis(f"Shift in {moved}, {unit}", include=(0,)),
        traces=(bars("Low end", 0, colours.BLUE), bars("High end", -1, colours.VERMILION)),
        note=f"Zero is the result under your own assumptions: {own}."
        + (f" No visible effect here: {listed(still)}." if still else ""),
        sideways=True,
        wide=True,
    )


def conclusions_table(found: Findings) -> Table | None:
    if not found.draws:
        return None
    effects = [effect._replace(words=f"the policy {effect.words}") for effect in found.effects().values()]
    conclusions = [*effects, *found.contrasts()]
    firm = sum(conclusion.holds == found.draws for conclusion in conclusions)
    if firm == len(conclusions):
        title = "Every conclusion holds in every draw"
    elif firm:
        title = f"{firm} of {len(conclusions)} conclusions {'holds' if firm == 1 else 'hold'} in every draw"
    else:
        title = "No conclusion holds in every draw"
    rows = tuple(
        (
            Cell(sentence(words)),
            Cell(verdict(holds, found.draws)),
            Cell(f"{holds} of {found.draws}", holds),
            Cell(str(against), against),
        )
        for words, holds, against in conclusions
    )
    return Table(
        id="conclusions",
        title=title,
        columns=("Under your assumptions", "It holds", "Draws that agree", "Draws that contradict it"),
        rows=rows,
        note="In any other draws the difference is too small to count.",
    )


def _banded(name: str, time: list[float], lines: Json, colour: str, style: Literal["line", "dashed"]) -> Trace:
    return Trace(name, time, lines["own"], colour, style, low=lines["low"], high=lines["high"])


def _least_certain(band: Band, time: list[float], lines: Json, unit: str, *, signed: bool = False) -> str:
    at = int(np.argmax(np.subtract(lines["high"], lines["low"])))
    low, high = lines["low"][at], lines["high"][at]
    if figure(low) == figure(high):
        return "the draws all agree"
    span = f"{figure(low, signed=signed)} to {amount(high, unit, signed=signed)}"
    return f"least certain {band.moment.format(figure(time[at]))}, from {span}"


def _level_chart(found: Findings, band: Band, drawn: Json) -> Chart:
    time = drawn["time"]
    traces = [_banded("Your scenario", time, drawn["scenario"], colours.SCENARIO, "line")]
    if "baseline" in drawn:
        traces.insert(
            0, _banded(sentence(found.plan.baseline_name), time, drawn["baseline"], colours.BASELINE, "dashed")
        )
    return Chart(
        id=f"band-{band.variable}",
        title=f"{band.label}: {_least_certain(band, time, drawn['scenario'], band.unit)}",
        x=Axis(band.along),
        y=Axis(f"{band.label}, {band.unit}"),
        traces=tuple(traces),
        note=_BAND_NOTE,
    )


def _effect_chart(found: Findings, band: Band, drawn: Json) -> Chart:
    time, unit = drawn["time"], band.change_unit or band.unit
    finding = _least_certain(band, time, drawn["difference"], unit, signed=True)
    return Chart(
        id=f"effect-{band.variable}",
        title=f"The policy's effect on {mid_sentence(band.label)}: {finding}",
        x=Axis(band.along),
        y=Axis(f"Difference from {found.plan.baseline_name}, {unit}", include=(0,)),
        traces=(_banded("Difference", time, drawn["difference"], colours.SCENARIO, "line"),),
        note="Each draw is set against its own baseline. Shading covers the middle nine in ten of the differences.",
    )


def band_charts(found: Findings) -> Iterator[Chart]:
    for band in found.plan.bands:
        if drawn := found.result["bands"].get(band.variable):
            yield _level_chart(found, band, drawn)
            if "difference" in drawn:
                yield _effect_chart(found, band, drawn)


def ranges_table(found: Findings) -> Table:
    rows = []
    for assumption in found.result["assumptions"]:
        control = found.settings.control(assumption["setting"])
        ends = [control.show(end) for end in assumption["ends"]]
        if ends:
            low = Cell(ends[0], detail="Range moved to surround your value" if assumption["moved"] else "")
            span = (low, Cell(ends[-1]))
        else:
            span = (Cell("Not varied"), Cell("Not varied"))
        own = control.show(getattr(found.settings, control.name))
        rows.append((Cell(control.label, detail=control.unit), Cell(own), *span))
    return Table(
        id="ranges",
        title="The ranges that we tried",
        columns=("Assumption", "Your value", "Low end", "High end"),
        rows=tuple(rows),
        note=(
            "The ranges are our own judgement, not the paper's. One that misses your value is moved to surround it, "
            "and anything that you have switched off stays off."
        ),
    )
