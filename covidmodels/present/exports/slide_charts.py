"""A native chart on a slide. Its plot has a fixed place and range, so that the page's labels and shading fit it."""

import copy
import dataclasses
import itertools
import re
from typing import Any

from pptx.enum.chart import XL_CHART_TYPE, XL_TICK_LABEL_POSITION, XL_TICK_MARK
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from covidmodels.core.language import ENGLISH, current
from covidmodels.present.chart import ink
from covidmodels.present.chart.labels import label
from covidmodels.present.chart.lettering import AXIS, GRID, INK, MUTED, text_width
from covidmodels.present.chart.picture import Picture
from covidmodels.present.chart.scales import Scale, x_scale
from covidmodels.present.exports import office, slides
from covidmodels.present.exports.slide_ink import add_ink, add_key
from covidmodels.present.exports.slide_series import (
    chart_data,
    chart_element,
    label_bars,
    padded,
    style_series,
    with_ranges,
)
from covidmodels.present.exports.slides import LEADING, Box, Words, rgb
from covidmodels.view.display import Chart
from covidmodels.view.words import paragraph

_SIZE, _SMALLEST = 17, 11
_TYPES = {
    "bars": XL_CHART_TYPE.COLUMN_CLUSTERED,
    "area": XL_CHART_TYPE.AREA_STACKED,
    "line": XL_CHART_TYPE.LINE_MARKERS,
    "scatter": XL_CHART_TYPE.XY_SCATTER_LINES,
}


def add_chart(slide: Any, original: Chart, room: Box) -> None:
    if not any(len(trace.x) for trace in original.traces):
        return
    original = dataclasses.replace(original, crowd=False)
    key_height = add_key(slide, _labelled(original, room)[2], room, _SIZE)
    room = room._replace(top=room.top + key_height, height=room.height - key_height)
    picture, inks, _ = _labelled(original, room)
    axes = picture.axes
    left, top, right, bottom = (_SIZE * edge for edge in (axes.left, picture.top, axes.right, axes.bottom))
    plot = Box(room.left + left, room.top + top, room.width - left - right, room.height - top - bottom)
    behind = [each for each in inks if isinstance(each, ink.Shape) and each.style != "rule"]
    add_ink(slide, behind, plot, _SIZE)

    styled = zip(original.traces, picture.styles, strict=True)
    drawn = tuple(dataclasses.replace(trace, style=style) for trace, style in styled)  # type: ignore[arg-type]
    kind, chart = office.native(dataclasses.replace(original, traces=drawn))
    x, y = _x_scale(chart, kind, picture), picture.y
    traces = with_ranges(chart, kind)
    chart_type = XL_CHART_TYPE.BAR_CLUSTERED if chart.sideways else _TYPES[kind]
    native = add_native(
        slide, chart_type, chart_data(traces, kind, x, y), room, plot, paragraph(chart.title, chart.y.label)
    )
    _axes(native, chart, kind, x, y)
    for place, (series, trace) in enumerate(zip(native.plots[0].series, traces, strict=True)):
        style_series(series, trace, picture.shapes.get(place), x)
    if kind == "bars":
        _bars(native.plots[0], picture, x, plot)
    add_ink(slide, [each for each in inks if not isinstance(each, ink.Shape) or each.style == "rule"], plot, _SIZE)


def _labelled(chart: Chart, room: Box) -> tuple[Picture, list[ink.Ink], list[ink.Words]]:
    """The page's picture with margins for Office's axes; what Office cannot draw of it; and its key."""
    picture = Picture(chart, room.width / _SIZE, room.height / _SIZE)
    picture.axes = axes = copy.copy(picture.axes)
    y = picture.y
    ticks = (*y.labels, *(f"{y.axis.prefix}{tick:,.0f}{y.axis.suffix}" for tick in y.ticks))  # Office has no 万
    axes.left = axes.left if chart.sideways else max(map(text_width, ticks)) + 1
    axes.right, axes.bottom = max(axes.right, 2.2), max(axes.bottom, 0.5 + ink.LINE) + 0.6
    fills = [each for each in picture.marks if isinstance(each, ink.Shape) and each.style in ("gap", "band")]
    feet = [each for each in picture.marks if isinstance(each, ink.Mark) and any(each.shift)]
    native = {id(each) for each in picture.marks}
    key, added = label(picture, alone=True), [each for each in picture.marks if id(each) not in native]
    return picture, [*picture.frame, *fills, *feet, *added, *(axes.frame if axes.clusters else ())], key


def _x_scale(chart: Chart, kind: office.Kind, picture: Picture) -> Scale:
    if picture.clusters:  # a blank category parts them; each needs a name of its own
        names = iter(picture.x.labels)
        parts = ([" " * place, *itertools.islice(names, each.size)] for place, each in enumerate(picture.clusters))
        labels = tuple(name for part in parts for name in part)[1:]
        return dataclasses.replace(picture.x, labels=labels, ticks=tuple(range(len(labels))))
    return x_scale(chart, 6) if kind == "bars" else picture.x


def add_native(slide: Any, chart_type: XL_CHART_TYPE, data: Any, room: Box, plot: Box, alternative: str) -> Any:
    shape = slide.shapes.add_chart(chart_type, *room.lengths(), data)
    slides.describe(shape, "Chart", alternative)
    native = shape.chart
    native.has_title = native.has_legend = False
    native.font.size, native.font.color.rgb = Pt(_SIZE - 1), rgb(MUTED)
    native.plots[0].vary_by_categories = False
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
    return native


def _axes(native: Any, chart: Chart, kind: office.Kind, x: Scale, y: Scale) -> None:
    across, up = native.category_axis, native.value_axis
    for axis in (across, up):
        axis.major_tick_mark = axis.minor_tick_mark = XL_TICK_MARK.NONE
        axis.tick_label_position = XL_TICK_LABEL_POSITION.LOW
        axis.tick_labels.font.size = Pt(_SIZE - 1)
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
        across.tick_labels.number_format, across.tick_labels.number_format_is_linked = office.axis_format(x), False
        # LibreOffice ignores the interval, and thins out labels by itself only if their angle is left open.
        del across._element.xpath("c:txPr/a:bodyPr")[0].attrib["rot"]
        across._element.xpath("c:lblOffset")[0].addnext(chart_element("tickLblSkip", office.label_interval(chart, x)))
    if chart.sideways:
        across.reverse_order = True
        up.tick_label_position = XL_TICK_LABEL_POSITION.HIGH
    elif chart.x.clusters:
        across.tick_label_position = XL_TICK_LABEL_POSITION.NONE
    elif chart.x.label and chart.x.kind in ("number", "log"):
        slides.fill_frame(across.axis_title.text_frame, [Words(chart.x.label, _SIZE - 1, MUTED)])


def _fix_range(axis: Any, scale: Scale) -> None:
    axis.minimum_scale, axis.maximum_scale, axis.major_unit = scale.low, scale.high, scale.step
    axis.tick_labels.number_format, axis.tick_labels.number_format_is_linked = office.axis_format(scale), False
    if scale.axis.kind == "log":
        axis._element.xpath("c:scaling")[0].insert(0, chart_element("logBase", 10))


def _bars(bars: Any, picture: Picture, x: Scale, plot: Box) -> None:
    count, width = len(bars.series), picture.slot or 1 / len(x.labels) / (len(bars.series) + 1)
    bars.gap_width, bars.overlap = min(max(round(100 * (1 / len(x.labels) / width - count)), 10), 500), -5
    texts = [
        {at: picture.bar_text(value) for at, value in enumerate(each.values) if value is not None}
        for each in bars.series
    ]
    room = width * (plot.height if picture.chart.sideways else plot.width) * (1.4 if count == 1 else 1)
    if picture.clusters:  # as on the page, only at their ends
        texts = [{at: text for at, text in each.items() if not {at - 1, at + 1} <= each.keys()} for each in texts]
    widest = max((text_width(text) for series in texts for text in series.values()), default=1)
    if (size := min(_SIZE - 1, int((room - 2) / (LEADING if picture.chart.sideways else widest)))) >= _SMALLEST:
        for series, shown in zip(bars.series, texts, strict=True):
            label_bars(series, {at: _format_of(text, picture) for at, text in shown.items()}, size)


def _format_of(text: str, picture: Picture) -> str:
    """Shows a bar's figure as the page does. No format rounds 178,602 to 179,000 or −0.001 to an unsigned 0.

    Nor can one choose its decimal mark, so in other languages the figure is given as text.
    """
    as_text = current() is not ENGLISH or picture.chart.traces[0].figures
    if as_text or re.search(r"\d,\d", text) or not re.search("[1-9]", text):
        return f'"{text}";"{text}"'
    return '"+"' * text.startswith("+") + picture.y.number_format(len("".join(re.findall(r"\d\.(\d+)", text))))
