"""How a chart names its traces: lines at their right ends, everything else in a key."""

from typing import NamedTuple

import numpy as np

from covidmodels.present.exports.lettering import spread, text_width, wrap
from covidmodels.present.exports.scales import Scale, stacked
from covidmodels.view.display import Chart, Trace
from covidmodels.view.words import shortened

LINE_STYLES = ("line", "dashed", "dotted", "area")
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


def trace_name(trace: Trace) -> str:
    return shortened(trace.name, 64)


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
