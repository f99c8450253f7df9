"""Tables: a chart's figures, scenarios side by side, and their settings."""

import dataclasses
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from covidmodels.core.model import Model
from covidmodels.models import get_page
from covidmodels.present.screen.stated import is_converted, stated
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Chart, Numbers, Table, Trace
from covidmodels.view.page import Note, Outcome, Page
from covidmodels.view.words import figure, phrase, say

Row = tuple[Cell, ...]
COMPARISON = "comparison"


def number_cell(value: float | None, digits: int = 3, places: int = 4) -> Cell:
    if value is None or not math.isfinite(value):
        return Cell("–")
    if isinstance(value, bool):
        return Cell(say("Yes") if value else say("No"))
    return Cell(figure(value, digits, places=places), float(value))


def chart_table(chart: Chart) -> Table:
    """A chart's figures: a column a line, or a row a point when points have captions of their own."""
    pointwise = any(trace.captions or trace.style == "cloud" for trace in chart.traces)
    columns, rows = _by_point(chart) if pointwise else _by_position(chart)
    return Table(id=f"{chart.id}-figures", title=chart.title, subtitle=chart.y.label, columns=columns, rows=rows)


def _position_cell(x: Any) -> Cell:
    return Cell(x) if isinstance(x, str) else number_cell(x, 5)


def _columns(trace: Trace, fallback: str) -> Iterator[tuple[str, Numbers]]:
    name = trace.name or fallback
    yield name, trace.y
    if trace.low is not None and trace.high is not None:
        yield phrase("{name}, low", name=name), trace.low
        yield phrase("{name}, high", name=name), trace.high


def _by_position(chart: Chart) -> tuple[tuple[str, ...], tuple[Row, ...]]:
    columns = [
        (name, dict(zip(trace.x, values, strict=True)))
        for trace in chart.traces
        for name, values in _columns(trace, chart.y.label)
    ]
    positions: list[Any] = list(dict.fromkeys(x for _, values in columns for x in values))
    if chart.x.kind != "category":
        positions.sort()
    rows = tuple((_position_cell(x), *(number_cell(values.get(x), 4) for _, values in columns)) for x in positions)
    return (chart.x.label or say("Group"), *(name for name, _ in columns)), rows


def _by_point(chart: Chart) -> tuple[tuple[str, ...], tuple[Row, ...]]:
    ranged = any(trace.low is not None for trace in chart.traces)
    rows = tuple(
        (
            Cell(
                trace.captions[index] if trace.captions else trace.name, link=trace.links[index] if trace.links else ""
            ),
            Cell(trace.name),
            _position_cell(x),
            number_cell(trace.y[index], 4),
            *(number_cell(None if ends is None else ends[index], 4) for ends in (trace.low, trace.high) if ranged),
        )
        for trace in chart.traces
        for index, x in enumerate(trace.x)
    )
    ends = (say("Low"), say("High")) if ranged else ()
    return (say("Point"), say("Shown as"), chart.x.label, chart.y.label, *ends), rows


def _setting_cell(run: Run, name: str, notes: Mapping[str, Note]) -> Cell:
    if name in notes and notes[name].idle:
        return Cell("–")
    value, text = getattr(run.settings, name), stated(run.settings, name, notes)
    if type(value) not in (int, float):
        return Cell(text)
    return Cell(text, value * notes[name].scale if is_converted(run.settings, name, notes) else value)


def _setting_rows(model: Model, runs: Sequence[Run], names: Iterable[str]) -> list[Row]:
    """As the sliders show them."""
    notes = {run: get_page(model.id).notes(run.settings) for run in runs}
    return [
        (Cell(model.settings.control(name).label), *(_setting_cell(run, name, notes[run]) for run in runs))
        for name in names
    ]


def _outcome_row(model: Model, comparison: Comparison, outcome: str | Outcome) -> Row:
    if isinstance(outcome, str):
        heading = Cell(model.metrics[outcome].label, detail=model.metrics[outcome].unit)
        return (heading, *(number_cell(run.result.summary.get(outcome)) for run in comparison.runs))
    values = {run: outcome.value(comparison, run) for run in comparison.runs}
    return (
        Cell(outcome.label, detail=outcome.unit(comparison)),
        *(Cell(outcome.show(comparison, run, value), value) for run, value in values.items()),
    )


def empty_comparison_table() -> Table:
    """All that a page needs while it is folded."""
    return Table(id=COMPARISON, title=say("Every figure, side by side"), columns=(), rows=(), appendix=True)


def comparison_table(model: Model, page: Page, comparison: Comparison) -> Table:
    runs = comparison.runs
    unequal = [name for name in model.settings.controls() if len({getattr(run.settings, name) for run in runs}) > 1]
    differing = [row for row in _setting_rows(model, runs, unequal) if any(cell.text != "–" for cell in row[1:])]
    rows: list[Row] = [(Cell(say("Settings that differ") if differing else say("No setting differs")),), *differing]
    for heading, outcomes in page.outcomes.items():
        rows += [(Cell(heading),), *(_outcome_row(model, comparison, outcome) for outcome in outcomes)]
    names = (run.label if run in comparison.scenarios else phrase("{name} (baseline)", name=run.label) for run in runs)
    return dataclasses.replace(empty_comparison_table(), columns=(say("Measure"), *names), rows=tuple(rows))
