"""What PowerPoint and Excel share: the kinds of chart that they can draw, and cells that stay text."""

import dataclasses
import functools
import math
import tempfile
from typing import Any, Literal

import numpy as np
from xlsxwriter.worksheet import Worksheet

from covidmodels.present.chart.scales import Scale, printed
from covidmodels.view.display import Axis, Chart, Trace

_MOST_PLACES = 9
Kind = Literal["bars", "area", "line", "scatter"]
"""A line chart has categories along the bottom. In a scatter chart, each series has positions of its own."""


class TextSheet(Worksheet):
    """XlsxWriter would take some strings for formulas, links or its own markup."""

    def __init__(self) -> None:
        super().__init__()
        self.add_write_handler(str, TextSheet._write_text)

    def _write_text(self, row: int, column: int, text: str, style: Any = None) -> int:
        styles = [style] if style else []
        if text.startswith("<r>") and text.endswith("</r>"):
            # Stored unescaped, as rich text, unless it is handed over in pieces.
            return self.write_rich_string(row, column, text[0], text[1], text[2:], *styles)
        return self.write_string(row, column, text, *styles) if text else self.write_blank(row, column, None, *styles)


def number_format(value: float) -> str:
    """About four digits, and never an exponent."""
    if value.is_integer() or not math.isfinite(value):
        return "#,##0"
    return _format_at(math.floor(math.log10(abs(value))))


@functools.cache
def _format_at(magnitude: int) -> str:
    return ("#,##0." + "0" * min(max(3 - magnitude, 0), _MOST_PLACES)).rstrip(".")


def can_spill() -> bool:
    """Whether there is a folder for temporary files."""
    try:
        return bool(tempfile.gettempdir())
    except OSError:
        return False


def native(chart: Chart) -> tuple[Kind, Chart]:
    """The kind of Office chart to use, and the chart recast wherever it mixes kinds."""
    styles = {trace.style for trace in chart.traces}
    if "bars" in styles:
        traces = tuple(dataclasses.replace(trace, style="bars", x=_labels(trace, chart.x)) for trace in chart.traces)
        return "bars", dataclasses.replace(
            chart, x=Axis(chart.x.label, "category", clusters=chart.x.clusters), traces=traces
        )
    if styles == {"area"} and chart.x.kind != "log" and len({tuple(trace.x) for trace in chart.traces}) == 1:
        return "area", dataclasses.replace(chart, sideways=False)
    traces = tuple(dataclasses.replace(each, style="line") if each.style == "area" else each for each in chart.traces)
    kind: Kind = "line" if chart.x.kind == "category" else "scatter"
    return kind, dataclasses.replace(chart, traces=traces, sideways=False)


def _labels(trace: Trace, axis: Axis) -> list[str]:
    return [x if isinstance(x, str) else printed(x, axis, 6) for x in trace.x]


def label_interval(chart: Chart, x: Scale) -> int:
    """An area chart treats its positions as categories: how many of them lie between two labels."""
    positions = x.numbers(chart.traces[0].x)
    if positions.size < 2:
        return 1
    gap = float(np.median(np.diff(positions)))
    round_steps = (x.step * factor for factor in (1, 0.75, 1.5, 0.9, 1.2))
    step = next((step for step in round_steps if abs(step / gap - round(step / gap)) < 1e-6), x.step)
    return max(round(step / gap), 1)
