"""A chart's figures as the series of a native PowerPoint chart, and their styles."""

import dataclasses
import io
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pptx.chart.data import CategoryChartData, XyChartData
from pptx.enum.chart import XL_LABEL_POSITION, XL_MARKER_STYLE
from pptx.enum.dml import MSO_LINE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.oxml.xmlchemy import OxmlElement
from pptx.util import Pt
from xlsxwriter import Workbook

from covidmodels.present.chart.lettering import INK, SIGNS
from covidmodels.present.chart.naming import trace_name
from covidmodels.present.chart.scales import Scale
from covidmodels.present.exports.office import Kind, TextSheet, axis_format, date_format, for_office
from covidmodels.present.exports.slides import Words, fill_frame, paint, rgb
from covidmodels.present.exports.tidy import finite
from covidmodels.view.display import Chart, Trace
from covidmodels.view.translation import translated
from covidmodels.view.words import phrase

_FIGURES = "0.0#######"  # General would show a small figure as 8.45E-05
_DASHES = {"dashed": MSO_LINE.DASH, "dotted": MSO_LINE.ROUND_DOT}
# Office has no triangle that points down, so a data label stands in for that.
_MARKERS = (
    XL_MARKER_STYLE.CIRCLE,
    XL_MARKER_STYLE.DIAMOND,
    XL_MARKER_STYLE.SQUARE,
    XL_MARKER_STYLE.TRIANGLE,
    XL_MARKER_STYLE.NONE,
    XL_MARKER_STYLE.PLUS,
)


class _KeepsText:
    """python-pptx's own workbook would run a series named "=1+1" as soon as someone edits the chart's data."""

    _workbook_writer: Any

    @property
    def xlsx_blob(self) -> bytes:
        stream = io.BytesIO()
        with Workbook(stream, {"in_memory": True}) as workbook:
            self._workbook_writer._populate_worksheet(workbook, workbook.add_worksheet(worksheet_class=TextSheet))
        return stream.getvalue()


class CategoryData(_KeepsText, CategoryChartData):
    pass


class _ScatterData(_KeepsText, XyChartData):
    pass


def with_ranges(chart: Chart, kind: Kind) -> list[Trace]:
    """The traces, then their bands and whiskers as further thin lines."""
    ranges = [extra for trace in chart.traces for extra in _range_lines(trace, kind)]
    return [*chart.traces, *(ranges if kind in ("scatter", "line") else ())]


def _range_lines(trace: Trace, kind: Kind) -> Iterator[Trace]:
    if trace.low is None or trace.high is None:
        return
    thin = Trace("", trace.x, trace.y, trace.colour, "line", quiet=True)
    if trace.style == "dots" and kind == "scatter":
        x: list[Any] = [x for x in trace.x for _ in range(3)]
        y = [end for low, high in zip(trace.low, trace.high, strict=True) for end in (low, high, math.nan)]
        yield dataclasses.replace(thin, name=translated(phrase("{name}, low and high", name=trace.name)), x=x, y=y)
    else:
        yield dataclasses.replace(
            thin, name=translated(phrase("{name}, low", name=trace.name)), y=trace.low, style="dotted"
        )
        yield dataclasses.replace(
            thin, name=translated(phrase("{name}, high", name=trace.name)), y=trace.high, style="dotted"
        )


def chart_data(traces: list[Trace], kind: Kind, x: Scale, y: Scale) -> Any:
    positions_format = date_format() if x.axis.kind == "date" else "General"
    data: Any = _ScatterData(positions_format) if kind == "scatter" else CategoryData()
    if kind != "scatter":
        data.categories = map(for_office, x.labels) if x.axis.kind == "category" else x.numbers(traces[0].x).tolist()
        # LibreOffice packs in as many labels as it can, so spaces hold them apart.
        data.categories.number_format = padded(axis_format(x), 4, 4)
    longest = max(len(trace.x) for trace in traces)
    for trace in traces:
        name = for_office(trace_name(trace) or y.axis.label)
        points = list(zip(x.numbers(trace.x).tolist(), map(finite, y.numbers(trace.y)), strict=True))
        if kind == "scatter":
            series = data.add_series(name, _FIGURES)
            # LibreOffice loses a series when a longer one follows it, so all are made as long with empty rows.
            padding = [(x.high, None)] * (longest - len(points))
            for position, value in [*points, *padding]:
                series.add_data_point(*((position, value) if math.isfinite(position) else (x.high, None)))
        elif x.axis.kind == "category":
            data.add_series(name, list(map(dict(points).get, x.ticks)), _FIGURES)
        else:
            data.add_series(name, [value for _, value in points], _FIGURES)
    return data


def padded(number_format: str, before: int, after: int) -> str:
    """With spaces around each number, of a kind that is not trimmed."""
    start, end = ('"' + "\N{NO-BREAK SPACE}" * count + '"' if count else "" for count in (before, after))
    return ";".join(start + part + end for part in number_format.split(";"))


def style_series(series: Any, trace: Trace, shape: int | None, x: Scale) -> None:
    if trace.style in ("bars", "area"):
        paint(series.format.fill, trace.colour)
        if trace.style == "bars":
            series.invert_if_negative = False
            for position, colour in zip(x.numbers(trace.x), trace.colours or (), strict=False):
                colour_bar(series, int(position), colour)
        return
    series.smooth = False
    series.marker.style = XL_MARKER_STYLE.NONE
    line, dots = series.format.line, trace.style in ("dots", "cloud")
    if dots and not x.axis.clusters:
        line.fill.background()
    else:
        line.color.rgb, line.dash_style = rgb(trace.colour), _DASHES.get(trace.style, MSO_LINE.SOLID)
        line.width = Pt(1.75 if trace.quiet or dots else 2.25 if trace.style == "dashed" else 3.25)
    count, size = len(trace.x), 4 if trace.style == "cloud" else 14 if len(trace.x) == 1 else 9
    if dots and _MARKERS[shape or 0] != XL_MARKER_STYLE.NONE:
        _mark(series, shape or 0, trace.colour, size)
    elif shape is not None:
        # Staggered, so that lines that run together each show theirs.
        step = 1 if dots else max(count // 4, 1)
        for place in range(step * (shape + 1) // (len(_MARKERS) + 1), len(series.values), step):
            _mark(series.points[place], shape, trace.colour, size)


def _mark(marked: Any, shape: int, colour: str, size: int) -> None:
    if _MARKERS[shape] == XL_MARKER_STYLE.NONE:
        fill_frame(marked.data_label.text_frame, [Words(SIGNS[shape], size + 3, colour)])
        marked.data_label.position = XL_LABEL_POSITION.CENTER
        return
    marked.marker.style, marked.marker.size = _MARKERS[shape], size
    marked.marker.format.line.color.rgb = rgb(colour)
    if _MARKERS[shape] != XL_MARKER_STYLE.PLUS:
        paint(marked.marker.format.fill, colour)


def add_whiskers(series: Any, ranges: Sequence[tuple[float, float] | None], colour: str) -> None:
    """As the error bars of a series of bars."""

    def reaches(end: int, sign: int) -> str:
        pairs = enumerate(zip(series.values, ranges, strict=True))
        points = (
            f'<c:pt idx="{at}"><c:v>{sign * (ends[end] - value) if ends else 0}</c:v></c:pt>'
            for at, (value, ends) in pairs
        )
        return f'<c:numLit><c:ptCount val="{len(ranges)}"/>{"".join(points)}</c:numLit>'

    line = f'<a:ln w="{Pt(1.5)}"><a:solidFill><a:srgbClr val="{rgb(colour)}"/></a:solidFill></a:ln>'
    whiskers = parse_xml(
        f'<c:errBars {nsdecls("c", "a")}><c:errBarType val="both"/><c:errValType val="cust"/><c:noEndCap val="0"/>'
        f"<c:plus>{reaches(1, 1)}</c:plus><c:minus>{reaches(0, -1)}</c:minus><c:spPr>{line}</c:spPr></c:errBars>"
    )
    series._element.xpath("c:cat")[0].addprevious(whiskers)


def colour_bar(series: Any, index: int, colour: str) -> None:
    paint(series.points[index].format.fill, colour)
    # A bar with a colour of its own would turn white below zero, whatever its series says.
    position = series._element.xpath(f'c:dPt/c:idx[@val="{index}"]')[0]
    position.addnext(chart_element("invertIfNegative", 0))


def label_bars(series: Any, number_formats: Mapping[int, str], size: float) -> None:
    for index, number_format in number_formats.items():
        label = series.points[index].data_label
        label.font.size, label.font.color.rgb = Pt(size), rgb(INK)
        label.position = XL_LABEL_POSITION.OUTSIDE_END
        form = chart_element("numFmt")
        form.attrib.update({"formatCode": number_format, "sourceLinked": "0"})
        label._dLbl.xpath("c:idx")[0].addnext(form)
        label._dLbl.xpath("c:showSerName")[0].set("val", "0")


def chart_element(name: str, value: object = None, *children: Any) -> Any:
    """An element of a chart's XML, for what python-pptx has no property for."""
    element = OxmlElement(f"c:{name}")
    if value is not None:
        element.set("val", str(value))
    element.extend(children)
    return element
