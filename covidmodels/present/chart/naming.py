"""How a chart names things: lines at their right ends, other traces in a key, and shaded stretches above it."""

import itertools
from typing import NamedTuple

import numpy as np

from covidmodels.present.chart.lettering import GLYPHS, MUTED, spread, text_width, wrap
from covidmodels.present.chart.scales import Scale, printed, stacked
from covidmodels.view.colours import BASELINE, BASELINE_FILL, MARKS
from covidmodels.view.display import Axis, Chart, Span, Trace
from covidmodels.view.words import shortened

LINE_STYLES = ("line", "dashed", "dotted", "area")
GREYS = (BASELINE, BASELINE_FILL)
LABEL_LEADING = 1.15


class End(NamedTuple):
    """Where a line stops."""

    trace: Trace
    level: float
    """From 0 at the bottom of the plot to 1 at the top."""


class Label(NamedTuple):
    trace: Trace
    lines: list[str]
    top: float


class Strip(NamedTuple):
    """A stretch's place across the plot, and the lane above the plot in which it is named and underlined."""

    label: str
    colour: str
    left: float
    right: float
    label_left: float
    lane: int


def trace_name(trace: Trace) -> str:
    return shortened(trace.name, 64)


def bar_text(value: float, axis: Axis, *, signed: bool = False) -> str:
    """Rounded as the titles round."""
    text = printed(value, axis, 3 if abs(value) >= 100 else 2, places=2 if axis.suffix == "%" else 4)
    return "+" + text if signed and value > 0 and text != printed(0, axis) else text


def shapes(chart: Chart) -> dict[int, int]:
    """Places in `colours.MARKS`, by place among the traces: for dots, and lines or bars that only colour would part.

    A scenario has its own shape, and other colours share out those that are left.
    """
    alike = {
        place: trace.colour
        for place, trace in enumerate(chart.traces)
        if trace.style in ("line", "bars") and trace.colour not in GREYS and not trace.quiet
    }
    dots = {place: trace.colour for place, trace in enumerate(chart.traces) if trace.style == "dots"}
    marked = alike | dots if len(set(alike.values())) > 1 else dots
    by_colour = {colour: number for number, colour in enumerate(GLYPHS) if colour in marked.values()}
    spare = itertools.cycle([number for number in range(len(MARKS)) if number not in by_colour.values()])
    by_colour |= {colour: next(spare) for colour in dict.fromkeys(marked.values()) if colour not in by_colour}
    firsts = {colour: place for place, colour in reversed(dots.items())}
    repeats = {place: next(spare) for place, colour in dots.items() if firsts[colour] != place}
    return {place: by_colour[colour] for place, colour in marked.items()} | repeats


def shape_of(chart: Chart, trace: Trace) -> int:
    return next((shape for place, shape in shapes(chart).items() if chart.traces[place] is trace), 0)


def name_traces(chart: Chart, x: Scale, y: Scale) -> tuple[list[End], list[Trace]]:
    """The lines to label, from the highest down, and the traces for the key."""
    named = {place: trace for place, trace in enumerate(chart.traces) if trace.name and not trace.quiet}
    layers, ends = stacked(chart), []
    for place, trace in named.items():
        levels = y.numbers(np.mean(layers[place], axis=0) if place in layers else trace.y)
        positions = x.numbers(trace.x)
        seen = np.flatnonzero(np.isfinite(levels) & np.isfinite(positions))
        if trace.style not in LINE_STYLES or not seen.size:
            continue
        last = seen[positions[seen].argmax()]
        # A name in the margin would be far from a line that stops short of it.
        if chart.sideways or x.share(positions[last]) < 0.8:
            return [], list(named.values())
        end = End(trace, y.share(levels[last]))
        ends.append(((round(end.level, 2), levels[seen].mean()), end))
    ends.sort(key=lambda pair: pair[0], reverse=True)
    return [end for _, end in ends], [trace for trace in named.values() if trace.style not in LINE_STYLES]


def label_room(ends: list[End], size: float, most: float) -> float:
    return min(max((text_width(trace_name(end.trace), size, bold=True) + 1 for end in ends), default=0), most)


def place_labels(ends: list[End], size: float, room: float, top: float, bottom: float) -> list[Label]:
    """Labels beside a plot that runs from `top` down to `bottom`, cut shorter if they would not all fit."""
    for most in (4, 3, 2, 1):
        texts = [wrap(trace_name(end.trace), room, size, bold=True, most=most) for end in ends]
        heights = [size * (LABEL_LEADING * len(lines) + 0.3) for lines in texts]
        if sum(heights) <= bottom - top + 1.2 * size:
            break
    middles = [bottom - end.level * (bottom - top) for end in ends]
    tops = spread(middles, heights, top - 0.7 * size, bottom + 0.5 * size)
    return [Label(end.trace, lines, at + 0.15 * size) for end, lines, at in zip(ends, texts, tops, strict=True)]


def place_strips(spans: tuple[Span, ...], x: Scale, left: float, right: float, size: float) -> list[Strip]:
    """In as few lanes as keep both the stretches and their names apart."""
    strips: list[Strip] = []
    taken: list[tuple[int, float, float]] = []
    for span in spans:
        start, end = (left + (right - left) * x.share(at) for at in np.clip(x.numbers(span[:2]), x.low, x.high))
        label = "".join(wrap(f"{GLYPHS.get(span.colour, '')} {span.label}", right - left, size, most=1))
        width = text_width(label, size) + 1
        label_left = min(start, right - width)
        reach = max(end, label_left + width)
        busy = {lane for lane, first, last in taken if first < reach + size / 2 and label_left < last + size / 2}
        lane = min(set(range(len(busy) + 1)) - busy)
        taken.append((lane, label_left, reach))
        strips.append(Strip(label, span.colour or MUTED, start, end, label_left, lane))
    return strips


def lanes(strips: list[Strip]) -> int:
    return max((strip.lane + 1 for strip in strips), default=0)


def shade_opacity(chart: Chart) -> float:
    """Faint enough that lines show through even where all the stretches overlap."""
    return min(0.09, 0.25 / max(len(chart.spans), 1))
