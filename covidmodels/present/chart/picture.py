"""Where everything on a chart goes, for templates/picture.html.

Places are shares of the plot, from 0 at its bottom left to 1 at its top right. So the picture fits any screen or
sheet of paper without a script, and costs the browser little to replace.
"""

import functools
import itertools
import textwrap
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import orjson

from covidmodels.core.arrays import Floats
from covidmodels.present.chart.lettering import spread
from covidmodels.present.chart.naming import LINE_STYLES, End, bar_text, name_traces
from covidmodels.present.chart.scales import Scale, stacked, x_scale, y_scale
from covidmodels.view import colours
from covidmodels.view.display import Chart, Span, Trace

_BAR_SHARE, _BAR_FILL = 0.84, 0.94
# A phone's plot, in letters and lines of its small type. What fits there fits anywhere.
_LABEL_LETTERS, _LABEL_LINES, _PLOT_LETTERS, _PLOT_LINES = 14, 4, 32, 14


class Shape(NamedTuple):
    path: str
    colour: str
    style: str


class Mark(NamedTuple):
    left: float
    up: float
    colour: str
    shape: str
    role: str


class Figure(NamedTuple):
    """Printed at the end of a bar."""

    left: float
    up: float
    text: str
    negative: bool


class Label(NamedTuple):
    trace: Trace | None
    """None for the space above the first."""
    gap: float
    """From its line's end down to the next."""
    nudge: float
    """To be added to the gap, in lines of type, where ends are close."""


class Stretch(NamedTuple):
    span: Span
    left: float
    width: float
    lane: int
    backwards: bool
    """Its label ends where it does, for want of room on the right."""


class Picture:
    GRID = 2000
    """Paths are drawn in whole steps of a square this wide."""

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self.x, self.y = x_scale(chart, 5 if chart.x.kind == "date" else 6), y_scale(chart, 5 if chart.sideways else 7)
        self.positions = [self.x.numbers(trace.x) for trace in chart.traces]
        ends, self.keyed = name_traces(chart, self.x, self.y)
        heights = [_lines(end.trace.name) for end in ends]
        if sum(heights) + len(ends) / 2 > _PLOT_LINES or max(heights, default=0) > _LABEL_LINES:
            ends, heights, self.keyed = [], [], [trace for trace in chart.traces if trace.name and not trace.quiet]
        self.labels = _labels(ends, heights)
        self.longest_label = max((len(end.trace.name) for end in ends), default=0)
        self._shapes = _shapes(chart)
        self.stretches = _stretches(chart, self.x)
        self.bars = [place for place, trace in enumerate(chart.traces) if trace.style == "bars"]
        gaps = np.diff(np.unique(np.concatenate([[], *(self.positions[place] for place in self.bars)])))
        self._slot = _BAR_SHARE * float(gaps.min() if gaps.size else 1) / max(len(self.bars), 1.5)
        self.bar_width, self.bar_room = _BAR_FILL * self._slot, round(self._slot / (self.x.high - self.x.low), 4)

    def bar_middles(self, place: int) -> Floats:
        return self.positions[place] + (self.bars.index(place) - (len(self.bars) - 1) / 2) * self._slot

    def shape_of(self, trace: Trace) -> str:
        """What tells a trace from the others besides its colour, if anything."""
        return self._shapes.get(id(trace), "")

    def _at(self, x: Floats, y: Floats) -> Floats:
        """A row a point: how far from the left, and how far up."""
        along, level = shares(self.x, x), shares(self.y, y)
        return np.column_stack((level, 1 - along) if self.chart.sideways else (along, level))

    def shapes(self) -> Iterator[Shape]:
        """Bars first, as Plotly draws them under lines."""
        for place in self.bars:
            trace, half = self.chart.traces[place], self.bar_width / 2
            x, y = self.bar_middles(place), self.y.numbers(trace.y)
            foot = np.full(x.size, max(self.y.low, 0))
            corners = _steps(np.hstack([self._at(x - half, foot), self._at(x + half, np.where(np.isnan(y), foot, y))]))
            fills = trace.colours or [trace.colour] * x.size
            for (x0, y0, x1, y1), colour in zip(corners.tolist(), fills, strict=True):
                yield Shape(f"M{x0} {y0}H{x1}V{y1}H{x0}z", colour, "bars")
        layers = stacked(self.chart)
        for place, (trace, x) in enumerate(zip(self.chart.traces, self.positions, strict=True)):
            if place in layers:
                yield Shape(self._between(x, *layers[place]), trace.colour, "area")
                continue
            if trace.low is not None and trace.high is not None:
                low, high = self.y.numbers(trace.low), self.y.numbers(trace.high)
                if trace.style in LINE_STYLES:
                    yield Shape(self._between(x, low, high), trace.colour, "band")
                else:
                    yield Shape(_strokes(self._at(x, low), self._at(x, high)), trace.colour, "whiskers")
            points = self._at(x, self.y.numbers(trace.y))
            if trace.style == "cloud":
                yield Shape(_strokes(points, points), trace.colour, "cloud")
            elif trace.style in LINE_STYLES:
                yield Shape(_line(points), trace.colour, f"{trace.style} thin" if is_thin(trace) else trace.style)

    def _between(self, x: Floats, low: Floats, high: Floats) -> str:
        outline = np.vstack([self._at(x, high), self._at(x, low)[::-1]])
        return _line(_known(outline))

    def marks(self) -> Iterator[Mark]:
        for place, (trace, x) in enumerate(zip(self.chart.traces, self.positions, strict=True)):
            shape, y = self.shape_of(trace), self.y.numbers(trace.y)
            if trace.style == "dots":
                role = "dot lone" if x.size == 1 else "dot"
            elif trace.style == "bars" and shape:
                # On the far side of the zero line, where even a bar of no height has room.
                for (left, up), value in zip(self._at(self.bar_middles(place), 0 * y), y, strict=True):
                    if not np.isnan(value):
                        yield Mark(left, up, trace.colour, shape, "foot negative" if value < 0 else "foot")
                continue
            elif trace.style in LINE_STYLES and trace.links and x.size <= 20:
                shape, role = shape or colours.MARKS[0], "stop"
            elif shape:
                # Staggered, so that lines that run together each show theirs.
                stagger = (place + 1) / (len(self.chart.traces) + 1)
                picked = ((np.arange(4) + stagger) * x.size / 4).astype(int)[: x.size]
                x, y, role = x[picked], y[picked], "cue"
            else:
                continue
            yield from (Mark(left, up, trace.colour, shape, role) for left, up in _known(self._at(x, y)).tolist())

    def figures(self) -> list[Figure]:
        # Among many bars, the unit is left to the axis.
        many = sum(len(self.positions[place]) for place in self.bars) > 10 and not self.chart.sideways
        axis = self.chart.y
        prefix, suffix = (axis.prefix, axis.suffix) if many else ("", "")
        return [
            Figure(left, up, bar_text(value, axis).replace(prefix, "", 1).removesuffix(suffix), value < 0)
            for place in self.bars
            for y in [self.y.numbers(self.chart.traces[place].y)]
            for (left, up), value in zip(self._at(self.bar_middles(place), y).tolist(), y.tolist(), strict=True)
            if not np.isnan(value)
        ]

    @staticmethod
    def range(scale: Scale) -> list[float]:
        """Its ends, between which the axis is even: on a log axis, they are powers of ten."""
        ends = np.array([scale.low, scale.high], dtype=float)
        return list((np.log10(ends) if scale.axis.kind == "log" else ends).tolist())

    @staticmethod
    def ticks(scale: Scale) -> Iterator[tuple[float, float, str]]:
        return zip(scale.ticks, shares(scale, np.array(scale.ticks)).tolist(), scale.labels, strict=True)


def is_thin(trace: Trace) -> bool:
    return trace.quiet or trace.style == "dashed"


def shares(scale: Scale, positions: Floats) -> Floats:
    if scale.axis.kind == "log":
        return np.log(positions / scale.low) / np.log(scale.high / scale.low)
    return (positions - scale.low) / (scale.high - scale.low)


def _known(points: Floats) -> Floats:
    return points[np.isfinite(points).all(axis=1)]


def _steps(points: Floats) -> np.ndarray:
    return np.rint(Picture.GRID * points).astype(int)


def _line(points: Floats) -> str:
    """Broken at each gap. Each step is from the last point, which compresses far better."""
    runs = map(_known, np.split(points, np.flatnonzero(~np.isfinite(points).all(axis=1))))
    moves = (np.diff(_steps(run), axis=0, prepend=0).ravel().tolist() for run in runs if len(run))
    return "".join(f"M0 0m{orjson.dumps(run)[1:-1].decode()}" for run in moves)


def _strokes(starts: Floats, ends: Floats) -> str:
    return "".join(f"M{a} {b}L{c} {d}" for a, b, c, d in _steps(_known(np.hstack([starts, ends]))).tolist())


def _shapes(chart: Chart) -> dict[int, str]:
    """For dots, and for lines or bars that only colour would tell apart, by the id of each trace.

    A scenario has its own shape, and other colours share out those that are left.
    """
    greys = (colours.BASELINE, colours.BASELINE_FILL)
    alike = [each for each in chart.traces if each.style in ("line", "bars") and each.colour not in greys]
    alike = [each for each in alike if not each.quiet]
    dots = [each for each in chart.traces if each.style == "dots"]
    marked = [*alike, *dots] if len({each.colour for each in alike}) > 1 else dots
    by_colour = {each.colour: colours.SHAPES[each.colour] for each in marked if each.colour in colours.SHAPES}
    spare = itertools.cycle([shape for shape in colours.MARKS if shape not in by_colour.values()])
    by_colour |= {
        colour: next(spare) for colour in dict.fromkeys(each.colour for each in marked) if colour not in by_colour
    }
    repeats = [each for place, each in enumerate(dots) if any(other.colour == each.colour for other in dots[:place])]
    return {id(each): by_colour[each.colour] for each in marked} | {id(each): next(spare) for each in repeats}


@functools.lru_cache(maxsize=256)
def _lines(name: str) -> int:
    return len(textwrap.wrap(name, _LABEL_LETTERS))


def _labels(ends: list[End], lines: list[int]) -> list[Label]:
    """Spaced for a wider screen than `lines` assumes. The browser parts any that still touch."""
    if not ends:
        return []
    heights, depths = np.ceil(0.6 * np.array(lines)), np.array([1 - end.level for end in ends])
    tops = spread((_PLOT_LINES * depths + heights / 2).tolist(), heights.tolist(), 0, _PLOT_LINES + 2)
    gaps, nudges = np.diff(depths, prepend=0), np.diff(tops - _PLOT_LINES * depths, prepend=0)
    traces = [None, *(end.trace for end in ends)]
    return list(map(Label, traces, [*gaps.round(4), 0], [*nudges.round(2), 0]))


def _stretches(chart: Chart, x: Scale) -> list[Stretch]:
    """Each goes in the lowest lane above the plot where neither it nor its label would touch another."""
    stretches: list[Stretch] = []
    taken: list[tuple[int, float, float]] = []
    for span in chart.spans:
        left, right = np.clip(shares(x, x.numbers([span.start, span.end])), 0, 1).tolist()
        words = (len(span.label) + 3 * bool(span.colour)) / _PLOT_LETTERS
        backwards = left + words > 1 and right > words
        start, end = (min(left, right - words), right) if backwards else (left, max(right, left + words))
        used = {lane for lane, first, last in taken if first <= end and start <= last}
        lane = min(set(range(len(used) + 1)) - used)
        taken.append((lane, start, end))
        stretches.append(Stretch(span, left, right - left, lane, backwards))
    return stretches
