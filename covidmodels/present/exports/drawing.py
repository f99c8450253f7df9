"""A chart drawn on Paper, to look as it does on the page."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from covidmodels.present.chart import naming
from covidmodels.present.chart.lettering import AXIS, GRID, INK, MUTED, text_width, wrap
from covidmodels.present.chart.scales import Scale, stacked, x_scale, y_scale
from covidmodels.present.exports.paper import Paper
from covidmodels.view.display import Chart, Trace

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SIZE, _SMALL, _SMALLEST = 12.5, 11.5, 9.0
_LEADING = 1.2 * _SIZE
_STRIP, _LANE = 10.5, 17
_MARKERS = "oDs^vP*X"
_BAR_SHARE = 0.78
_DASHES = {"dashed": (0, (4, 2.7)), "dotted": (0, (1, 1.3))}


@dataclass(frozen=True)
class _Frame:
    """The plot's place on the paper."""

    chart: Chart
    x: Scale
    y: Scale
    left: float
    top: float
    right: float
    bottom: float

    @property
    def across(self) -> Scale:
        return self.y if self.chart.sideways else self.x

    def along(self, position: float) -> float:
        return self.left + self.across.share(position) * (self.right - self.left)

    def down(self, position: float) -> float:
        share = self.x.share(position) if self.chart.sideways else 1 - self.y.share(position)
        return self.top + share * (self.bottom - self.top)


def draw_chart(paper: Paper, chart: Chart, margin: float, height: float, *, end: float | None = None) -> None:
    """The key and the plot, below what is already on the paper.

    A sideways chart takes the height that it needs. Given `end`, any chart is fitted above that instead.
    """
    width = paper.width - 2 * margin
    ticks = 7 if width > 600 else 5
    x, y = x_scale(chart, ticks), y_scale(chart, ticks if chart.sideways else 7)
    ends, keyed = naming.name_traces(chart, x, y)
    _key(paper, chart, keyed, margin)

    room = naming.label_room(ends, _SMALL, min(0.25 * width, 130))
    side, foot = (x, y) if chart.sideways else (y, x)
    side_room = min(max((text_width(label, _SIZE) + 1 for label in side.labels), default=0), 0.38 * width)
    overhang = 0 if foot.axis.kind == "category" else text_width(foot.labels[-1].split()[-1], _SIZE) / 2 + 2
    if chart.sideways:
        bars = sum(trace.style == "bars" for trace in chart.traces)
        height = max(len(x.labels), 2) * max(2.3 * _LEADING, bars * _LEADING / _BAR_SHARE + 6)
    left, right = margin + side_room + 8, margin + width - (room + 8 if ends else overhang)
    strips = [] if chart.sideways else naming.place_strips(chart.spans, x, left, right, _STRIP)
    top = paper.used + (20 if chart.sideways and chart.rules else 12) + _LANE * naming.lanes(strips)
    frame = _Frame(chart, x, y, left, top, right, top + height if end is None else end - 3.2 * _LEADING)
    for strip in strips:
        under = top - 5 - _LANE * strip.lane
        paper.words(strip.label_left, under - 8, strip.label, _STRIP, strip.colour)
        paper.line((strip.left, strip.right), (under, under), color=strip.colour, linewidth=2.5, solid_capstyle="butt")

    axes = paper.plot(frame.left, frame.top, frame.right, frame.bottom)
    _backdrop(paper, axes, frame)
    _traces(axes, frame)
    _bars(paper, axes, frame)
    _side_labels(paper, frame, side, side_room)
    _foot_labels(paper, frame)
    for trace, lines, at in naming.place_labels(ends, _SMALL, room, frame.top, frame.bottom):
        for row, line in enumerate(lines):
            middle = at + (row + 0.5) * naming.LABEL_LEADING * _SMALL
            paper.words(right + 8, middle, line, _SMALL, trace.colour, bold=True)


def _stroke(trace: Trace) -> dict[str, Any]:
    thin = trace.quiet or trace.style == "dashed"
    return {"color": trace.colour, "linewidth": 1.5 if thin else 2.3, "linestyle": _DASHES.get(trace.style, "-")}


def _marker(chart: Chart, trace: Trace) -> dict[str, Any]:
    if trace.style == "cloud":
        return {"marker": "o", "markersize": 4.5, "alpha": 0.4, "markeredgewidth": 0, "color": trace.colour}
    rank = naming.shape_of(chart, trace)
    shape, size = _MARKERS[rank % len(_MARKERS)], 11.0 if len(trace.x) == 1 else 7.0
    size = size * {"*": 1.5, "D": 0.85, "s": 0.9}.get(shape, 1)
    return {
        "marker": shape,
        "markersize": size,
        "markeredgecolor": "white",
        "markeredgewidth": 0.8,
        "color": trace.colour,
    }


def _key(paper: Paper, chart: Chart, traces: list[Trace], margin: float) -> None:
    at, paper.used = margin, paper.used + 4 * bool(traces)
    for trace in traces:
        colours = list(dict.fromkeys(trace.colours or [trace.colour]))
        swatch = 22 if trace.style in ("line", "dashed", "dotted") else 6 + 5 * len(colours)
        name = "".join(wrap(naming.trace_name(trace), paper.width - 2 * margin - swatch - 5, _SMALL, most=1))
        length = swatch + 5 + text_width(name, _SMALL)
        if at > margin and at + length > paper.width - margin:
            at, paper.used = margin, paper.used + _LEADING + 2
        middle = paper.used + _LEADING / 2
        if trace.style in ("bars", "area"):
            for place, colour in enumerate(colours):
                edges = [at + swatch * (place + end) / len(colours) for end in (0, 1)]
                paper.line(edges, (middle, middle), color=colour, linewidth=11, solid_capstyle="butt")
        elif trace.style in ("dots", "cloud"):
            paper.line([at + swatch / 2], [middle], **_marker(chart, trace))
        else:
            paper.line((at + 1, at + swatch - 1), (middle, middle), **_stroke(trace))
        paper.words(at + swatch + 5, middle, name, _SMALL)
        at += length + 12
    paper.used += _LEADING * bool(traces)


def _backdrop(paper: Paper, axes: "Axes", frame: _Frame) -> None:
    chart, x, y = frame.chart, frame.x, frame.y
    kinds = ["log" if scale.axis.kind == "log" else "linear" for scale in (x, y)]
    if chart.sideways:
        axes.set(xscale=kinds[1], xlim=(y.low, y.high), ylim=(x.high, x.low))
    else:
        axes.set(xscale=kinds[0], yscale=kinds[1], xlim=(x.low, x.high), ylim=(y.low, y.high))
    level, stretch = (axes.axvline, axes.axhspan) if chart.sideways else (axes.axhline, axes.axvspan)
    for tick in y.ticks:
        level(tick, color=GRID if tick else AXIS, linewidth=1, zorder=0.6 if tick else 1.5, clip_on=False)
    for span in chart.spans:
        start, end = np.clip(x.numbers([span.start, span.end]), x.low, x.high)
        stretch(start, end, color=span.colour or MUTED, alpha=naming.shade_opacity(chart), linewidth=0, zorder=0.5)
        if chart.sideways:
            paper.words(frame.left + 3, frame.down(start) + 8, span.label, _SMALL, MUTED)
    for rule in chart.rules:
        if not y.low <= rule.y <= y.high:
            continue
        level(rule.y, color=INK, linewidth=1, linestyle=(0, (2, 3)), zorder=1.6, clip_on=False)
        if chart.sideways:
            paper.words(frame.along(rule.y), frame.top - 9, rule.label, _SMALL, MUTED, "center")
        else:
            paper.words(frame.right, frame.down(rule.y) - 8, rule.label, _SMALL, MUTED, "right")


def _traces(axes: "Axes", frame: _Frame) -> None:
    chart, layers = frame.chart, stacked(frame.chart)
    fill, whiskers = (axes.fill_betweenx, axes.hlines) if chart.sideways else (axes.fill_between, axes.vlines)
    for place, trace in enumerate(chart.traces):
        x, y = frame.x.numbers(trace.x), frame.y.numbers(trace.y)
        points = (y, x) if chart.sideways else (x, y)
        ends = [frame.y.numbers(end) for end in (trace.low, trace.high) if end is not None]
        if place in layers:
            fill(x, *layers[place], facecolor=trace.colour, alpha=0.85, edgecolor="white", linewidth=0.5)
        elif trace.style in ("dots", "cloud"):
            if len(ends) == 2:
                whiskers(x, ends[0], ends[1], color=trace.colour, linewidth=1.3)
            axes.plot(*points, linestyle="none", clip_on=False, **_marker(chart, trace))
        elif trace.style != "bars":
            if len(ends) == 2:
                fill(x, ends[0], ends[1], color=trace.colour, alpha=0.17, linewidth=0)
            axes.plot(*points, clip_on=False, **_stroke(trace))


def _bars(paper: Paper, axes: "Axes", frame: _Frame) -> None:
    chart = frame.chart
    traces = [trace for trace in chart.traces if trace.style == "bars"]
    if not traces:
        return
    gaps = np.diff(np.unique(np.concatenate([frame.x.numbers(trace.x) for trace in traces])))
    thickness = _BAR_SHARE * (gaps.min() if gaps.size else 1) / max(len(traces), 1.5)
    size = _SMALL
    if not chart.sideways:
        room = thickness / (frame.x.high - frame.x.low) * (frame.right - frame.left)
        texts = [naming.bar_text(value, chart.y) for trace in traces for value in trace.y if np.isfinite(value)]
        size = min(size, room / max((text_width(text, 1) for text in texts), default=1))
    for place, trace in enumerate(traces):
        x = frame.x.numbers(trace.x) + (place - (len(traces) - 1) / 2) * thickness
        y = frame.y.numbers(trace.y)
        (axes.barh if chart.sideways else axes.bar)(x, y, 0.94 * thickness, color=trace.colours or trace.colour)
        # Where the figures cannot be printed legibly, the grid lines stand in for them.
        for position, value in zip(x, y, strict=True) if size >= _SMALLEST else ():
            if np.isnan(value):
                continue
            text, outward = naming.bar_text(value, chart.y), -1 if value < 0 else 1
            if chart.sideways:
                align = "right" if value < 0 else "left"
                paper.words(frame.along(value) + 4 * outward, frame.down(position), text, size, INK, align)
            else:
                paper.words(frame.along(position), frame.down(value) - 8 * outward, text, size, INK, "center")


def _side_labels(paper: Paper, frame: _Frame, scale: Scale, room: float) -> None:
    colour = INK if scale.axis.kind == "category" else MUTED
    for tick, label in zip(scale.ticks, scale.labels, strict=True):
        lines = wrap(label, room, _SIZE, most=2)
        for row, line in enumerate(lines):
            middle = frame.down(tick) + (row - (len(lines) - 1) / 2) * (_LEADING - 1)
            paper.words(frame.left - 8, middle, line, _SIZE, colour, "right")


def _foot_labels(paper: Paper, frame: _Frame) -> None:
    scale, size = frame.across, _SIZE
    if scale.axis.kind == "category":
        room = (frame.right - frame.left) / max(len(scale.labels), 1) - 4
        longest = max((text_width(word, 1) for label in scale.labels for word in label.split()), default=1)
        size = max(min(size, 0.99 * room / longest), _SMALLEST)
        texts = [wrap(label, room, size, most=3) for label in scale.labels]
    else:
        texts = [label.rsplit(" ", 1) if scale.axis.kind == "date" else [label] for label in scale.labels]
        if not frame.chart.sideways:
            paper.line((frame.left, frame.right), (frame.bottom, frame.bottom), color=AXIS, linewidth=1, zorder=-1)
            for tick in scale.ticks:
                paper.line([frame.along(tick)] * 2, (frame.bottom, frame.bottom + 4), color=AXIS, linewidth=1)
    colour = INK if scale.axis.kind == "category" else MUTED
    for tick, lines in zip(scale.ticks, texts, strict=True):
        for row, line in enumerate(lines):
            paper.words(frame.along(tick), frame.bottom + 15 + row * _LEADING, line, size, colour, "center")
    paper.used = frame.bottom + 10 + _LEADING * max(map(len, texts), default=0)
    if scale.axis.kind != "date" and not frame.chart.sideways:
        for line in wrap(scale.axis.label, frame.right - frame.left, _SIZE):
            paper.words((frame.left + frame.right) / 2, paper.used + _LEADING / 2, line, _SIZE, MUTED, "center")
            paper.used += _LEADING + 2
