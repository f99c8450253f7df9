"""What PowerPoint and Excel share: kinds of chart, cells that stay text, and languages."""

import dataclasses
import functools
import locale
import math
import re
import tempfile
from typing import Any, Literal

import babel
import numpy as np
from babel.core import get_global
from babel.dates import tokenize_pattern
from xlsxwriter.worksheet import Worksheet

from covidmodels.core.language import ENGLISH, Language, current
from covidmodels.present.chart.lettering import right_to_left
from covidmodels.present.chart.scales import Scale, printed
from covidmodels.view.display import Axis, Chart, Trace

_MOST_PLACES = 9
Kind = Literal["bars", "area", "line", "scatter"]
"""A line chart has categories along the bottom. In a scatter chart, each series has positions of its own."""


class TextSheet(Worksheet):
    """XlsxWriter would take some strings for formulas, links or its own markup."""

    def _write_token_as_string(self, text: str, row: int, column: int, *given: Any) -> int:
        text, styles = for_office(text), [style for style in given[1:] if style]
        if text.startswith("<r>") and text.endswith("</r>"):
            # Stored unescaped, as rich text, unless it is handed over in pieces.
            return self.write_rich_string(row, column, text[0], text[1], text[2:], *styles)
        return self.write_string(row, column, text, *styles) if text else self.write_blank(row, column, None, *styles)


def for_office(text: str) -> str:
    """Office draws Unicode's isolates as boxes, so the older marks of direction take their place."""
    if not right_to_left():
        return text
    return re.sub("[\u2066-\u2069]", "", re.sub("\u2066([^\u2066-\u2069]*)\u2069", "\u200e\\1\u200e\u200f", text))


def language_tag() -> str:
    """With the region that Office insists on: "de-DE"."""
    return _tag(current())


@functools.cache
def _tag(language: Language) -> str:
    if language is ENGLISH:
        return "en-GB"
    own = language.locale
    likely = babel.Locale.parse(get_global("likely_subtags").get(own.language, own.language))
    return "-".join(filter(None, (own.language, own.territory or likely.territory)))


def in_language(form: str) -> str:
    """A number format with the language's Windows code. It names months; Microsoft's separators follow the reader."""
    if right_to_left() and "yyyy" not in form:  # the code would bring separators that the sentences do not use
        return for_office(form)
    code = current() is not ENGLISH and form != "General" and _windows_codes().get(language_tag())
    return f"[$-{code:X}]{for_office(form)}" if code else form


@functools.cache
def _windows_codes() -> dict[str, int]:
    return {name.replace("_", "-"): code for code, name in sorted(locale.windows_locale.items(), reverse=True)}


def date_format(*, day: bool = True) -> str:
    if current() is ENGLISH:
        return "d mmm yyyy" if day else "mmm yyyy"
    pattern = current().locale.datetime_skeletons["yMMMd" if day else "yMMM"].pattern
    return "".join(
        f'"{token}"' if kind == "chars" else {"y": "yyyy", "d": "d"}.get(token[0], "m" * int(token[1]))
        for kind, token in tokenize_pattern(pattern)
    )


def axis_format(scale: Scale) -> str:
    """The form of its ticks."""
    form = scale.number_format()
    return date_format(day="d" in form) if scale.axis.kind == "date" else form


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
