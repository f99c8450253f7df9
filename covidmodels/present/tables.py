"""Tables: a chart's figures, scenarios side by side, and their settings."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from covidmodels.core.control import Control
from covidmodels.core.model import Model
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Chart, Numbers, Table, Trace
from covidmodels.view.page import Page
from covidmodels.view.words import figure

Row = tuple[Cell, ...]


def number_cell(value: float | None, digits: int = 3, places: int = 4) -> Cell:
    if value is None or not math.isfinite(value):
        return Cell("–")
    if isinstance(value, bool):
        return Cell("Yes" if value else "No")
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
        yield f"{name}, low", trace.low
        yield f"{name}, high", trace.high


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
    return (chart.x.label or "Group", *(name for name, _ in columns)), rows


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
    return ("Point", "Shown as", chart.x.label, chart.y.label, *(("Low", "High") if ranged else ())), rows


def _setting_row(control: Control, runs: Sequence[Run]) -> Row:
    values = [getattr(run.settings, control.name) for run in runs]
    return (
        Cell(control.label, detail=control.unit),
        *(Cell(control.show(value), value if type(value) in (int, float) else None) for value in values),
    )


def settings_table(model: Model, runs: Sequence[Run]) -> Table:
    """Every setting of every scenario."""
    rows = tuple(_setting_row(control, runs) for control in model.settings.controls().values())
    return Table(id="settings", title="Settings", columns=("Setting", *(run.label for run in runs)), rows=rows)


def comparison_table(model: Model, page: Page, comparison: Comparison) -> Table:
    runs = comparison.runs
    differing = [
        _setting_row(control, runs)
        for name, control in model.settings.controls().items()
        if len({getattr(run.settings, name) for run in runs}) > 1
    ]
    rows: list[Row] = [(Cell("Settings that differ" if differing else "No setting differs"),), *differing]
    for heading, metrics in page.outcomes.items():
        rows.append((Cell(heading),))
        for name in metrics:
            heading_cell = Cell(model.metrics[name].label, detail=model.metrics[name].unit)
            rows.append((heading_cell, *(number_cell(run.result.summary.get(name)) for run in runs)))
    names = (run.label + ("" if run in comparison.scenarios else " (baseline)") for run in runs)
    return Table(
        id="comparison",
        title="Every figure, side by side",
        columns=("Measure", *names),
        rows=tuple(rows),
        appendix=True,
    )
