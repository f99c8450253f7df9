"""A chart as a slide. The plot has a fixed place and range, so that labels and shading can be set around it."""

import dataclasses
import re
from typing import Any

import numpy as np
from pptx.enum.chart import XL_CHART_TYPE, XL_TICK_LABEL_POSITION, XL_TICK_MARK
from pptx.enum.dml import MSO_LINE
from pptx.enum.shapes import MSO_CONNECTOR
from pptx.enum.text import PP_ALIGN
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from covidmodels.present.chart import naming
from covidmodels.present.chart.lettering import AXIS, GRID, INK, MUTED, text_width, wrap
from covidmodels.present.chart.scales import Scale, x_scale, y_scale
from covidmodels.present.exports import office, slides
from covidmodels.present.exports.slide_series import (
    chart_data,
    chart_element,
    label_bars,
    padded,
    style_series,
    with_ranges,
)
from covidmodels.present.exports.slides import LEADING, ROOM, Box, Deck, Words, rgb
from covidmodels.view.display import Chart, Trace

_SIZE, _SMALL, _SMALLEST = 16, 14, 11
_LINE = _SIZE * LEADING
_BAR_GAP = 0.45
_TYPES = {
    "bars": XL_CHART_TYPE.COLUMN_CLUSTERED,
    "area": XL_CHART_TYPE.AREA_STACKED,
    "line": XL_CHART_TYPE.LINE_MARKERS,
    "scatter": XL_CHART_TYPE.XY_SCATTER_LINES,
}
_GLYPHS = {"bars": "■", "area": "■", "cloud": "•", "line": "▬", "dashed": "- - -", "dotted": "····"}
_DOT_GLYPHS = "●◆■▲▬"


def add_chart(deck: Deck, original: Chart) -> None:
    kind, chart = office.native(original)
    slide = deck.slide(chart.title)
    room = slides.frame_block(slide, chart.y.label, chart.note)
    if not any(len(trace.x) for trace in chart.traces):
        return
    x, y = x_scale(chart, 8), y_scale(chart, 7)
    if kind == "area" and x.axis.kind != "category":
        first, last = x.numbers(chart.traces[0].x)[[0, -1]]
        x = dataclasses.replace(x, low=first, high=max(last, first + 1))
    ends, keyed = naming.name_traces(chart, x, y)
    key_height = _key(slide, chart, keyed, room)
    room = Box(room.left, room.top + key_height, room.width, room.height - key_height)
    label_size = _SIZE if len(ends) < 5 else _SMALL - 1
    label_room = naming.label_room(ends, label_size, 200)
    plot = _plot_box(chart, x, y, room, label_room)

    plot = _spans(slide, chart, x, plot)
    traces = with_ranges(chart, kind)
    chart_type = XL_CHART_TYPE.BAR_CLUSTERED if chart.sideways else _TYPES[kind]
    shape = slide.shapes.add_chart(chart_type, *room.lengths(), chart_data(traces, kind, x, y))
    names = ", ".join(naming.trace_name(trace) for trace in chart.traces if trace.name)
    slides.describe(shape, "Chart", f"Chart: {chart.title}. {chart.y.label}. It shows: {names}.")
    native = shape.chart
    native.has_title = native.has_legend = False
    native.font.size, native.font.color.rgb = Pt(_SIZE), rgb(MUTED)
    native.plots[0].vary_by_categories = False
    _fix_plot(native, room, plot)
    _axes(native, chart, kind, x, y)
    for series, trace in zip(native.plots[0].series, traces, strict=True):
        style_series(series, trace, chart, x)
    if kind == "bars":
        _bars(native.plots[0], chart, x, y, plot)
    _rules(slide, chart, y, plot)
    _line_labels(slide, ends, label_size, label_room, plot)


def _key(slide: Any, chart: Chart, traces: list[Trace], room: Box) -> float:
    """Set as text, since a native legend cannot show a series whose bars differ in colour. Gives its height."""
    lines: list[list[Words]] = []
    used, size = float(ROOM), _SIZE if len(traces) < 4 else _SMALL
    for trace in traces:
        glyph = _GLYPHS.get(trace.style) or _DOT_GLYPHS[naming.shape_of(chart, trace) % len(_DOT_GLYPHS)]
        entry = [Words(glyph, size, colour, bold=True) for colour in dict.fromkeys(trace.colours or [trace.colour])]
        entry.append(Words(f" {''.join(wrap(naming.trace_name(trace), 0.8 * ROOM, size, most=1))}     ", size))
        width = sum(text_width(words.text, size) for words in entry)
        if used + width > ROOM:
            lines.append([])
            used = 0
        lines[-1] += entry
        used += width
    height = len(lines) * (size * LEADING + 2)
    if lines:
        shape = slides.add_text(slide, room._replace(height=height), [line[0] for line in lines])
        shape.name = "Key"
        for paragraph, line in zip(shape.text_frame.paragraphs, lines, strict=True):
            for words in line[1:]:
                slides.add_run(paragraph, words)
    return height


def _plot_box(chart: Chart, x: Scale, y: Scale, room: Box, label_room: float) -> Box:
    side, foot = (x, y) if chart.sideways else (y, x)
    left = min(max(text_width(label, _SIZE) for label in side.labels) + 30, 0.4 * room.width)
    right = (
        label_room + 16 if label_room else 8 + (foot.axis.kind != "category") * text_width(foot.labels[-1], _SIZE) / 2
    )
    width, lines = room.width - left - right, 1
    if foot.axis.kind == "category":
        lines = max(len(wrap(label, width / len(foot.labels) - 8, _SIZE, most=3)) for label in foot.labels)
    above, below = 14, 14 + lines * _LINE + (_LINE + 10) * _has_axis_title(chart)
    return Box(room.left + left, room.top + above, width, room.height - above - below)


def _has_axis_title(chart: Chart) -> bool:
    return bool(chart.x.label) and chart.x.kind != "date" and not chart.sideways


def _fix_plot(native: Any, room: Box, plot: Box) -> None:
    shares = {
        "layoutTarget": "inner",
        "xMode": "edge",
        "yMode": "edge",
        "x": (plot.left - room.left) / room.width,
        "y": (plot.top - room.top) / room.height,
        "w": plot.width / room.width,
        "h": plot.height / room.height,
    }
    area = native.element.chart.plotArea
    for layout in area.xpath("c:layout"):
        area.remove(layout)
    manual = chart_element("manualLayout", None, *(chart_element(name, value) for name, value in shares.items()))
    area.insert(0, chart_element("layout", None, manual))
    # Shading lies behind the chart, so neither the plot nor its surround may have a fill.
    clear = f"<c:spPr {nsdecls('c', 'a')}><a:noFill/><a:ln><a:noFill/></a:ln></c:spPr>"
    area.append(parse_xml(clear))
    native.element.chart.addnext(parse_xml(clear))
    for blanks in native.element.xpath(".//c:dispBlanksAs"):
        blanks.set("val", "gap")


def _axes(native: Any, chart: Chart, kind: office.Kind, x: Scale, y: Scale) -> None:
    across, up = native.category_axis, native.value_axis
    for axis in (across, up):
        axis.major_tick_mark = axis.minor_tick_mark = XL_TICK_MARK.NONE
        axis.tick_label_position = XL_TICK_LABEL_POSITION.LOW
        axis.tick_labels.font.size = Pt(_SIZE)
        axis._element.xpath("c:txPr/a:bodyPr")[0].attrib.update({"rot": "0", "vert": "horz"})
    across.has_major_gridlines, up.has_major_gridlines = False, True
    across.format.line.color.rgb, up.major_gridlines.format.line.color.rgb = rgb(AXIS), rgb(GRID)
    up.format.line.fill.background()
    _fix_range(up, y)
    if not chart.sideways:
        up.tick_labels.number_format = padded(y.number_format(), 0, 1)  # clear of any dot on the edge
    if kind == "scatter":
        _fix_range(across, x)
    elif x.axis.kind == "category":
        across.tick_labels.font.color.rgb = rgb(INK)
    else:
        across.tick_labels.number_format, across.tick_labels.number_format_is_linked = x.number_format(), False
        # LibreOffice ignores the interval, and thins out labels by itself only if their angle is left open.
        del across._element.xpath("c:txPr/a:bodyPr")[0].attrib["rot"]
        across._element.xpath("c:lblOffset")[0].addnext(chart_element("tickLblSkip", office.label_interval(chart, x)))
    if chart.sideways:
        across.reverse_order = True
        up.tick_label_position = XL_TICK_LABEL_POSITION.HIGH
    if _has_axis_title(chart):
        slides.fill_frame(across.axis_title.text_frame, [Words(chart.x.label, _SIZE, MUTED)])


def _fix_range(axis: Any, scale: Scale) -> None:
    axis.minimum_scale, axis.maximum_scale, axis.major_unit = scale.low, scale.high, scale.step
    axis.tick_labels.number_format, axis.tick_labels.number_format_is_linked = scale.number_format(), False
    if scale.axis.kind == "log":
        axis._element.xpath("c:scaling")[0].insert(0, chart_element("logBase", 10))


def _bars(bars: Any, chart: Chart, x: Scale, y: Scale, plot: Box) -> None:
    bars.gap_width, bars.overlap = round(100 * _BAR_GAP * len(chart.traces) ** 0.5), -5
    room = (plot.height if chart.sideways else plot.width) / len(x.labels) / (len(chart.traces) + bars.gap_width / 100)
    texts = [
        {at: naming.bar_text(value, y.axis) for at, value in enumerate(each.values) if value is not None}
        for each in bars.series
    ]
    widest = max((text_width(text, 1) for series in texts for text in series.values()), default=1)
    if (size := min(_SIZE, int((room - 2) / (LEADING if chart.sideways else widest)))) >= _SMALLEST:
        for series, shown in zip(bars.series, texts, strict=True):
            label_bars(series, {at: _format_of(text, y) for at, text in shown.items()}, size)


def _format_of(text: str, y: Scale) -> str:
    """Shows a bar's figure as the page does. No format rounds 178,602 to 179,000 or −0.001 to an unsigned 0."""
    if re.search(r"\d,\d", text) or not re.search("[1-9]", text):
        return f'"{text}";"{text}"'
    return y.number_format(len("".join(re.findall(r"\d\.(\d+)", text))))


def _spans(slide: Any, chart: Chart, x: Scale, plot: Box) -> Box:
    """Shades them and names them above the plot. Gives the room that is left for it."""
    if chart.sideways:
        for span in chart.spans:
            start, end = (x.share(at) for at in np.clip(x.numbers(span[:2]), x.low, x.high))
            box = plot._replace(top=plot.top + start * plot.height, height=(end - start) * plot.height)
            slides.add_patch(slide, box, span.colour or MUTED, "Shading", span.label, naming.shade_opacity(chart))
            slides.add_text(slide, box._replace(height=_LINE), [Words(span.label, _SMALL, MUTED)])
        return plot
    for size in (_SMALL, _SMALLEST, 9):
        strips, lane = naming.place_strips(chart.spans, x, plot.left, plot.right, size), size * LEADING + 4
        if (above := lane * naming.lanes(strips)) <= plot.height / 4:
            break
    plot = plot._replace(top=plot.top + above - 8, height=plot.height - above + 8) if strips else plot
    for strip in strips:
        box, under = plot._replace(left=strip.left, width=strip.right - strip.left), plot.top - 5 - lane * strip.lane
        slides.add_patch(slide, box, strip.colour, "Shading", strip.label, naming.shade_opacity(chart))
        slides.add_patch(slide, box._replace(top=under, height=3), strip.colour, "Stretch", strip.label)
        words = Box(strip.label_left, under - size * LEADING, text_width(strip.label, size) + 4, size * LEADING)
        slides.add_text(slide, words, [Words(strip.label, size, strip.colour)])
    return plot


def _rules(slide: Any, chart: Chart, y: Scale, plot: Box) -> None:
    for rule in (rule for rule in chart.rules if y.low <= rule.y <= y.high):
        width = text_width(rule.label, _SMALL) + 6
        if chart.sideways:
            line = plot._replace(left=plot.left + y.share(rule.y) * plot.width, width=0)
        else:
            line = plot._replace(top=plot.bottom - y.share(rule.y) * plot.height, height=0)
        ends = (Pt(at) for at in (line.left, line.top, line.right, line.bottom))
        shape = slide.shapes.add_connector(MSO_CONNECTOR.STRAIGHT, *ends)
        shape.element.remove(shape.element.xpath("p:style")[0])  # the theme would give it a shadow
        shape.line.color.rgb, shape.line.width, shape.line.dash_style = rgb(INK), Pt(1), MSO_LINE.ROUND_DOT
        slides.describe(shape, "Level", rule.label)
        slides.add_text(
            slide, Box(line.right - width, line.top - 19, width, 18), [Words(rule.label, _SMALL, MUTED)], PP_ALIGN.RIGHT
        )


def _line_labels(slide: Any, ends: list[naming.End], size: float, room: float, plot: Box) -> None:
    for trace, lines, top in naming.place_labels(ends, size, room, plot.top, plot.bottom):
        name = naming.trace_name(trace)
        name = " ".join(lines) if lines[-1].endswith("…") else name
        box = Box(plot.right + 12, top, room + 4, len(lines) * size * LEADING)
        slides.add_text(slide, box, [Words(name, size, trace.colour, bold=True)]).name = "Label"
