"""Where everything on a chart goes: its axes and its traces. labels.py names them, and svg.py paints the result."""

import dataclasses
import functools
import itertools
import math
from collections.abc import Iterator

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.present.chart.ink import Ink, Mark, Shape, Words
from covidmodels.present.chart.lettering import AXIS, GRID, INK, MUTED, text_width, wrap
from covidmodels.present.chart.naming import GREYS, LINE_STYLES, bar_text, shapes
from covidmodels.present.chart.room import LINE, Anchor, Spot
from covidmodels.present.chart.scales import brief_ticks, stacked, x_scale, y_scale
from covidmodels.view import colours
from covidmodels.view.display import Chart

_BAR_SHARE, _BAR_FILL, _CLUSTER_GAP = 0.88, 0.94, 0.9
_SMALL, _SMALLEST = 0.92, 0.78


class Picture:
    def __init__(self, chart: Chart, width: float, height: float) -> None:
        """For a box of at least this many ems each way."""
        self.chart, self.width = chart, width
        self.shapes = shapes(chart)
        self.clusters = () if chart.sideways else chart.x.clusters
        self.styles: list[str] = [trace.style for trace in chart.traces]
        coloured = [trace for trace in chart.traces if trace.style == "bars" and trace.colour not in GREYS]
        if self.clusters and len(coloured) > 1:  # so many bars would be slivers
            self.styles = ["dots" if style == "bars" else style for style in self.styles]
        self.bars = [place for place, style in enumerate(self.styles) if style == "bars"]
        self._bare = bool(self.clusters) and self.styles == ["bars"] and not chart.rules
        """The figures stand in for the axis."""
        self.x, self.y = x_scale(chart, 6), y_scale(chart, 12 if self._bare else 5 if height < 24 else 6)
        if chart.x.kind == "date":  # only Office needs it to start on the first of a month
            self.x = dataclasses.replace(self.x, low=self.x.needed[0])
        self.values = [self.y.numbers(trace.y) for trace in chart.traces]
        self.levels = [self.y.share(values) for values in self.values]
        self.along = [self._along(self.x.numbers(trace.x)) for trace in chart.traces]
        self.layers = {place: [self.y.share(edge) for edge in edges] for place, edges in stacked(chart).items()}
        self.zero = float(self.y.share(min(max(self.y.low, 0), self.y.high)))
        self.slot = self._set_bars_abreast()

        self.frame: list[Ink] = []
        """What stays put while a scale is held; `scale` is the y axis, and `marks` are read against it."""
        self.scale: list[Ink] = []
        self.top, self.right, self.bottom, self.left = 0.7, 0.2, 0.5 + LINE, 0.2
        self.least_height = 0.0
        self._y_axis()
        self._x_axis()
        self.height = max(height, self.least_height)
        self.marks: list[Ink] = [*self._fills(), *self._lines(), *self._points()]
        self.figures, self.figures_need = self._figures()

    @property
    def plot_width(self) -> float:
        return self.width - self.left - self.right

    def at(self, along: Floats, level: Floats) -> Floats:
        points = np.empty((along.size, 2))
        points[:, 0], points[:, 1] = (level, 1 - along) if self.chart.sideways else (along, level)
        return points

    def boxes(self, starts: Floats, ends: Floats, lows: Floats, highs: Floats) -> Floats:
        return _apart(self.at(starts, lows), self.at(starts, highs), self.at(ends, highs), self.at(ends, lows))

    def across(self, levels: list[float]) -> Floats:
        """Lines the whole length of the x axis."""
        at = np.array(levels)
        return _apart(self.at(0 * at, at), self.at(0 * at + 1, at))

    def _along(self, positions: Floats) -> Floats:
        if not self.clusters:
            return np.asarray(self.x.share(positions))
        gaps = _CLUSTER_GAP * np.searchsorted(self._cluster_ends, positions, side="right")
        return (positions + 0.5 + gaps) / (len(self.x.labels) + _CLUSTER_GAP * (len(self.clusters) - 1))

    @functools.cached_property
    def _cluster_ends(self) -> list[int]:
        return list(itertools.accumulate(cluster.size for cluster in self.clusters))

    def _set_bars_abreast(self) -> float:
        """Returns the share of the x axis that each has."""
        if not self.bars:
            return 0
        gaps = np.diff(np.unique(np.concatenate([self.along[place] for place in self.bars])))
        abreast = max(len(self.bars), 1 if self.clusters else 1.4)
        slot = _BAR_SHARE * float(np.fmin.reduce(gaps, initial=1)) / abreast
        for rank, place in enumerate(self.bars):
            self.along[place] = self.along[place] + (rank - (len(self.bars) - 1) / 2) * slot
        return slot

    def _y_axis(self) -> None:
        ticks = [] if self._bare else brief_ticks(self.y)
        self.scale.append(Shape(self.across([share for share, _ in ticks]), GRID, "grid"))
        if self.y.low <= 0 <= self.y.high:
            self.scale.append(Shape(self.across([self.zero]), AXIS, "grid"))
        if self.chart.sideways:
            self.right = text_width(ticks[-1][1]) / 2
            self.scale += [Words(label, Spot(share, 0, -1, "middle")) for share, label in ticks]
        else:
            # Wide enough for most, so that neighbours line up and a slider does not shake the plot.
            self.left = max(3.1, *(text_width(label) + 0.5 for _, label in ticks)) if ticks else 0.6
            self.scale += [Words(label, Spot(0, share, 0, "end"), shift=-0.45) for share, label in ticks]

    def _x_axis(self) -> None:
        if self.clusters:
            self._name_clusters()
        elif self.x.axis.kind == "category":
            (self._name_rows if self.chart.sideways else self._name_columns)()
        else:
            ticks = brief_ticks(self.x)
            for share, label in ticks:
                anchor: Anchor = "start" if share < 0.02 else "end" if share > 0.98 else "middle"
                self.frame.append(Words(label, Spot(share, 0, -1.05, anchor)))
            notches = np.array([share for share, _ in ticks])
            self.frame.append(Shape(_apart(*(self.at(notches, 0 * notches - end) for end in (0, 0.02))), AXIS, "grid"))
            if self.x.axis.kind != "date":
                lines = wrap(self.x.axis.label, self.plot_width, 1, most=2)
                self.frame += _stack(lines, Spot(0.5, 0, -1.05 - LINE, "middle"), MUTED)
                self.bottom += LINE * len(lines)

    def _name_clusters(self) -> None:
        self.right, self.bottom = 0.6, self.bottom + LINE * any(cluster.detail for cluster in self.clusters)
        for cluster, end in zip(self.clusters, self._cluster_ends, strict=True):
            middle = float(self._along(np.array([end - (cluster.size + 1) / 2]))[0])
            room = 0.95 * self.plot_width * cluster.size / len(self.x.labels)
            for row, (text, colour) in enumerate(((cluster.label, INK), (cluster.detail, MUTED))):
                size = min(1, room / (text_width(text, bold=not row) or 1))
                self.frame.append(Words(text, Spot(middle, 0, -1 - row * LINE, "middle"), colour, not row, size))

    def _name_columns(self) -> None:
        labels = self.x.labels
        room = self.plot_width / max(len(labels), 1) - 0.3
        longest = max((text_width(word) for label in labels for word in label.split()), default=1)
        size = max(min(1, 0.99 * room / longest), _SMALLEST)
        for place, label in enumerate(labels):
            lines = wrap(label, room, size, most=3)
            self.frame += _stack(lines, Spot(self.x.share(place), 0, -1.05, "middle"), INK, size)
            self.bottom = max(self.bottom, 0.5 + LINE * size * len(lines))

    def _name_rows(self) -> None:
        texts = [wrap(label, 0.42 * self.width, 1, most=3) for label in self.x.labels]
        self.left = 1.2 + max((text_width(line) for lines in texts for line in lines), default=0)
        self.top += LINE * bool(self.chart.rules)
        pitch = max(LINE * max(map(len, texts), default=1) + 0.5, LINE * len(self.bars) / _BAR_SHARE)
        self.least_height = self.top + pitch * len(texts) + self.bottom
        for place, lines in enumerate(texts):
            spot = Spot(0, 1 - self.x.share(place), LINE * (len(lines) - 1) / 2, "end")
            self.frame += [words._replace(shift=-1) for words in _stack(lines, spot, INK)]

    def _between(self, along: Floats, low: Floats, high: Floats) -> Floats:
        known = np.isfinite(along + low + high)
        return np.vstack([self.at(along, high)[known], self.at(along, low)[known][::-1]])

    def _fills(self) -> Iterator[Shape]:
        traces, half = self.chart.traces, _BAR_FILL * self.slot / 2
        if gap := self.chart.gap:
            outline = self._between(self.along[gap.trace], self.levels[gap.against], self.levels[gap.trace])
            yield Shape(outline, traces[gap.trace].colour, "gap")
        for place, (trace, along, level) in enumerate(zip(traces, self.along, self.levels, strict=True)):
            if place in self.bars:
                fills, known = np.array(trace.colours or [trace.colour] * along.size), np.isfinite(level)
                for colour in dict.fromkeys(fills.tolist()):
                    middles, ends = along[known & (fills == colour)], level[known & (fills == colour)]
                    yield Shape(self.boxes(middles - half, middles + half, 0 * ends + self.zero, ends), colour, "bars")
            if place in self.layers:
                yield Shape(self._between(along, *self.layers[place]), trace.colour, "area")
            elif trace.low is not None and trace.high is not None:
                low, high = (self.y.share(self.y.numbers(edge)) for edge in (trace.low, trace.high))
                if trace.style in LINE_STYLES:
                    yield Shape(self._between(along, low, high), trace.colour, "band")
                else:
                    colour = INK if place in self.bars else trace.colour
                    yield Shape(_apart(self.at(along, low), self.at(along, high)), colour, "whiskers")

    def _lines(self) -> Iterator[Shape]:
        for trace, style, along, level in zip(self.chart.traces, self.styles, self.along, self.levels, strict=True):
            points = self.at(along, level)
            if self.clusters:
                points = np.insert(points, [end for end in self._cluster_ends if end < along.size], np.nan, axis=0)
            if style == "cloud":
                yield Shape(_apart(points, points), trace.colour, style)
            elif style in ("line", "dashed", "dotted"):
                yield Shape(points, trace.colour, "thin" if style == "line" and trace.quiet else style)
            elif style == "dots" and self.clusters:
                yield Shape(points, trace.colour, "thin")

    def _points(self) -> Iterator[Mark]:
        for place, (trace, style) in enumerate(zip(self.chart.traces, self.styles, strict=True)):
            along, level, shape = self.along[place], self.levels[place], self.shapes.get(place)
            if style == "dots":
                size = 1.3 if along.size == 1 else 0.85 if along.size < 30 else 0.6
            elif style in LINE_STYLES and trace.links and along.size <= 20:
                size = 0.7
            elif shape is None:
                continue
            elif style == "bars":
                # On the far side of the zero line, where even a bar of no height has room.
                feet = self.at(along, 0 * level + self.zero).tolist()
                for (left, up), away in zip(feet, np.where(level < self.zero, 0.45, -0.45).tolist(), strict=True):
                    if math.isfinite(left + up):
                        yield Mark(left, up, trace.colour, shape, 0.65, (away, 0) if self.chart.sideways else (0, away))
                continue
            else:
                # Staggered, so that lines that run together each show theirs.
                stagger = (place + 1) / (len(self.styles) + 1)
                picked = [int((turn + stagger) * along.size / 3) for turn in range(3)][: along.size]
                along, level, size = along[picked], level[picked], 0.8
            for left, up in self.at(along, level).tolist():
                if math.isfinite(left + up):
                    yield Mark(left, up, trace.colour, shape or 0, size)

    def bar_text(self, value: float) -> str:
        return bar_text(value, self.chart.y, signed=self._signed)

    @functools.cached_property
    def _signed(self) -> bool:
        by_sign = {colours.BLUE, colours.VERMILION}
        return self.y.needed[0] < 0 or any(each.colours and set(each.colours) <= by_sign for each in self.chart.traces)

    def _figures(self) -> tuple[list[Words], float]:
        """At the ends of bars; and how wide a box must be for them to fit. In a narrower one the grid has to do."""
        ends = {
            end - back for end, each in zip(self._cluster_ends, self.clusters, strict=True) for back in (1, each.size)
        }
        shown = [place for place in self.bars if not self.clusters or self.chart.traces[place].colour not in GREYS]
        bars = [
            (self.bar_text(value), left, up, -1 if value < 0 else 1)
            for place in shown
            for rank, (value, (left, up)) in enumerate(
                zip(self.values[place].tolist(), self.at(self.along[place], self.levels[place]).tolist(), strict=True)
            )
            if math.isfinite(value) and (rank in ends or not ends)
        ]
        if self.chart.sideways:
            return [
                Words(text, Spot(left, up, 0, "start" if out > 0 else "end"), INK, size=_SMALL, shift=0.3 * out)
                for text, left, up, out in bars
            ], 0
        widest = max((text_width(text) for text, *_ in bars), default=0)
        if not widest:
            return [], 0
        room = self.slot * (1.9 * len(self.bars) if ends else 1.4 / _BAR_SHARE if len(self.bars) == 1 else 1)
        size = min(max(room * self.plot_width / widest, _SMALLEST), _SMALL)
        figures = [Words(text, Spot(left, up, 0.7 * out, "middle"), INK, size=size) for text, left, up, out in bars]
        return figures, 0 if self._bare else size * widest / room + self.left + self.right - 0.01


def _apart(*corners: Floats) -> Floats:
    """Many small shapes as one, each through its own row of every array. One that lacks a corner is left out."""
    rows = np.hstack([*corners, corners[0]])
    rows = rows[np.isfinite(rows).all(axis=1)]
    rows[:, -2:] = np.nan
    return rows.reshape(-1, 2)


def _stack(lines: list[str], first: Spot, colour: str, size: float = 1) -> list[Words]:
    return [
        Words(line, first._replace(rise=first.rise - row * LINE * size), colour, size=size)
        for row, line in enumerate(lines)
    ]
