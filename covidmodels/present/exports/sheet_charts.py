"""A native Excel chart that reads its figures from the sheet, as `figures_of` lays them out."""

import dataclasses
from collections.abc import Iterator
from typing import Any

import numpy as np
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range_formula

from covidmodels.present.chart.lettering import AXIS, GRID, MUTED
from covidmodels.present.chart.naming import shapes
from covidmodels.present.chart.scales import Scale, x_scale, y_scale
from covidmodels.present.exports import office
from covidmodels.present.screen.tables import chart_table
from covidmodels.view.display import Chart, Table, Trace
from covidmodels.view.translation import translated
from covidmodels.view.words import say

_TYPES = {
    "bars": {"type": "column"},
    "area": {"type": "area", "subtype": "stacked"},
    "line": {"type": "line"},
    "scatter": {"type": "scatter", "subtype": "straight"},
}
_DASHES = {"dashed": "dash", "dotted": "round_dot"}
_MARKERS = ("circle", "diamond", "square", "triangle", "x", "plus")  # Office has no triangle that points down
_FONT = {"color": MUTED, "size": 10, "bold": False}


def figures_of(chart: Chart) -> Table:
    """With a last column for the gap, if it has one."""
    if not chart.gap:
        return chart_table(chart)
    own, other = (chart.traces[place] for place in chart.gap[:2])
    gap = Trace(say("Shaded gap"), own.x, np.subtract(other.y, own.y), own.colour)
    return chart_table(dataclasses.replace(chart, traces=(*chart.traces, gap)))


def excel_chart(workbook: Workbook, original: Chart, table: Table, sheet: str, header_row: int) -> Any:
    kind, chart = office.native(translated(original))
    x, y = x_scale(chart, 7), y_scale(chart, 7)
    drawn: Any = workbook.add_chart({"type": "bar"} if chart.sideways else _TYPES[kind])
    by_point = any(trace.captions or trace.style == "cloud" for trace in chart.traces)
    for series in _by_point(chart, sheet, header_row) if by_point else _by_position(chart, table, sheet, header_row):
        drawn.add_series(series)

    across: dict[str, Any] = {"line": {"color": AXIS}, "label_position": "low", "major_gridlines": {"visible": False}}
    if kind == "scatter":
        across |= _range(x)
    elif x.axis.kind != "category":
        interval = office.label_interval(chart, x)
        across |= {
            "interval_unit": interval,
            "interval_tick": interval,
            "num_format": office.in_language(office.axis_format(x)),
        }
    if chart.x.kind in ("number", "log"):
        across |= {"name": office.for_office(chart.x.label), "name_font": _FONT}
    up = {**_range(y), "line": {"none": True}, "major_gridlines": {"visible": True, "line": {"color": GRID}}}
    if chart.sideways:
        across, up = {**up, "label_position": "high"}, {**across, "reverse": True}
    drawn.set_x_axis({"num_font": _FONT, **across})
    drawn.set_y_axis({"num_font": _FONT, "label_position": "low", **up})
    drawn.set_title({"name": office.for_office(chart.y.label), "name_font": {**_FONT, "size": 12}})
    drawn.set_legend({"position": "bottom"})
    drawn.set_size({"width": 720, "height": 400})
    # Traces with different positions leave blanks in each other's columns, and those are not gaps in a line.
    drawn.show_blanks_as("gap" if by_point or len({tuple(trace.x) for trace in chart.traces}) == 1 else "span")
    return drawn


def _range(scale: Scale) -> dict[str, Any]:
    log = {"log_base": 10} if scale.axis.kind == "log" else {}
    form = office.in_language(office.axis_format(scale))
    return {"min": scale.low, "max": scale.high, "major_unit": scale.step, "num_format": form, **log}


def _by_position(chart: Chart, table: Table, sheet: str, header_row: int) -> Iterator[dict[str, Any]]:
    first, last, column = header_row + 1, header_row + len(table.rows), 0
    for place, trace in enumerate(chart.traces):
        hatching = _hatching(trace, table, sheet, header_row) if chart.gap and chart.gap.trace == place else {}
        ranges = [] if trace.low is None or trace.high is None else [_range_style(trace)] * 2
        for style in (_style(trace, shapes(chart).get(place)) | hatching, *ranges):
            column += 1
            yield {
                "name": [sheet, header_row, column],
                "categories": [sheet, first, 0, last, 0],
                "values": [sheet, first, column, last, column],
                **style,
            }


def _by_point(chart: Chart, sheet: str, header_row: int) -> Iterator[dict[str, Any]]:
    last = header_row
    for place, trace in ((place, trace) for place, trace in enumerate(chart.traces) if len(trace.x)):
        first, last = last + 1, last + len(trace.x)
        yield {
            "name": [sheet, first, 1],
            "categories": [sheet, first, 2, last, 2],
            "values": [sheet, first, 3, last, 3],
            **_style(trace, shapes(chart).get(place)),
        }


def _hatching(trace: Trace, table: Table, sheet: str, header_row: int) -> dict[str, Any]:
    """Excel cannot shade between two lines, so error bars reach from one to the other, by the last column."""
    column = len(table.columns) - 1
    reach = "=" + xl_range_formula(sheet, header_row + 1, column, header_row + len(table.rows), column)
    line = {"color": trace.colour, "transparency": 80, "width": min(420 / len(table.rows), 12)}
    bars = {"type": "custom", "direction": "plus", "plus_values": reach, "end_style": 0, "line": line}
    return {"y_error_bars": bars}


def _style(trace: Trace, shape: int | None) -> dict[str, Any]:
    if trace.style in ("bars", "area"):
        points = [{"fill": {"color": colour}} for colour in trace.colours or ()]
        return {"fill": {"color": trace.colour}, "points": points, "gap": 60}
    if trace.style in ("dots", "cloud"):
        return _markers(_MARKERS[shape or 0], 3 if trace.style == "cloud" else 7, trace.colour)
    width = 1.5 if trace.quiet or trace.style == "dashed" else 2.25
    line = {"line": {"color": trace.colour, "width": width, "dash_type": _DASHES.get(trace.style, "solid")}}
    return line if shape is None else _markers(_MARKERS[shape], 5 if len(trace.x) < 100 else 3, trace.colour) | line


def _range_style(trace: Trace) -> dict[str, Any]:
    if trace.style == "dots":
        return _markers("long_dash", 7, trace.colour)
    return {"line": {"color": trace.colour, "width": 0.75, "dash_type": "square_dot"}, "fill": {"none": True}}


def _markers(shape: str, size: int, colour: str) -> dict[str, Any]:
    marker = {"type": shape, "size": size, "fill": {"color": colour}, "border": {"none": True}}
    return {"line": {"none": True}, "marker": marker}
