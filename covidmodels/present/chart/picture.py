"""Where everything on a chart goes: its traces, on its axes. labels.py names them, and svg.py paints the result."""

import dataclasses
import functools
import math
from collections.abc import Iterator

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.language import cached_by_language
from covidmodels.present.chart import crowd
from covidmodels.present.chart.axes import Axes
from covidmodels.present.chart.ink import LINE, SMALL, SMALLEST, Ink, Mark, Shape, Spot, Words, apart
from covidmodels.present.chart.lettering import INK, text_width
from covidmodels.present.chart.naming import GREYS, LINE_STYLES, bar_text, shapes
from covidmodels.present.chart.scales import stacked, x_scale, y_scale
from covidmodels.view import colours
from covidmodels.view.display import Chart

_BAR_SHARE, _BAR_FILL = 0.88, 0.94
_axes = cached_by_language(256)(Axes)
"""They seldom change as a slider moves."""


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
        self._texts = {y: text for each in chart.traces for y, text in zip(each.y, each.figures or (), strict=False)}
        self._bare = bool(self.clusters or self._texts) and self.styles == ["bars"] and not chart.rules
        self.x, self.y = x_scale(chart, 6), y_scale(chart, 12 if self._bare else 6)
        if chart.crowd:
            self.y = dataclasses.replace(self.y, low=0, high=100, needed=(0, 100))
        if chart.x.kind == "date":  # only Office needs it to start on the first of a month
            self.x = dataclasses.replace(self.x, low=self.x.needed[0])
        pitch = crowd.HEIGHT * chart.crowd
        # In coarse steps, so that a slider seldom shakes the plot.
        margin = 3 * math.ceil(max((text_width(text, bold=True) + 0.6 for text in self._texts.values()), default=0) / 3)
        self.axes = _axes(
            self.x,
            self.y,
            width,
            sideways=chart.sideways,
            abreast=len(self.bars),
            bare=self._bare,
            pitch=pitch,
            margin=margin,
        )
        self.values = [self.y.numbers(trace.y) for trace in chart.traces]
        self.levels = [self.y.share(values) for values in self.values]
        self.along = [self.axes.along(self.x.numbers(trace.x)) for trace in chart.traces]
        self.layers = {place: [self.y.share(edge) for edge in edges] for place, edges in stacked(chart).items()}
        self.ranges = {
            place: [self.y.share(self.y.numbers(edge)) for edge in (trace.low, trace.high)]
            for place, trace in enumerate(chart.traces)
            if trace.low is not None and trace.high is not None
        }
        self.slot = self._set_bars_abreast()

        self.top, self.height = 0.7 + LINE * (chart.sideways and bool(chart.rules)), max(height, self.axes.least_height)
        self.frame: list[Ink] = []
        """What stays put while a scale is held."""
        self.marks: list[Ink] = [*self._fills(), *self._lines(), *self._points()]
        """What is read against the y axis."""
        self.figures, self.figures_need = self._figures()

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

    def _between(self, along: Floats, low: Floats, high: Floats) -> Floats:
        known = np.isfinite(along + low + high)
        return np.concatenate([self.axes.at(along, high)[known], self.axes.at(along, low)[known][::-1]])

    def _fills(self) -> Iterator[Shape]:
        traces, half = self.chart.traces, _BAR_FILL * self.slot / 2
        if gap := self.chart.gap:
            outline = self._between(self.along[gap.trace], self.levels[gap.against], self.levels[gap.trace])
            yield Shape(outline, traces[gap.trace].colour, "gap")
        for place, (trace, along, level) in enumerate(zip(traces, self.along, self.levels, strict=True)):
            if self.chart.crowd:
                for middle, value, colour in zip(along, trace.y, trace.colours or (), strict=True):
                    yield from crowd.crowd(self.axes, middle, value, colour)
            elif place in self.bars:
                fills, known = np.array(trace.colours or [trace.colour] * along.size), np.isfinite(level)
                for colour in dict.fromkeys(fills.tolist()):
                    middles, ends = along[known & (fills == colour)], level[known & (fills == colour)]
                    yield Shape(
                        self.axes.boxes(middles - half, middles + half, 0 * ends + self.axes.zero, ends), colour, "bars"
                    )
            if place in self.layers:
                yield Shape(self._between(along, *self.layers[place]), trace.colour, "area")
                yield Shape(self.axes.at(along, self.layers[place][0]), "#fff", "thin")  # to part them in greyscale
            elif place in self.ranges:
                low, high = self.ranges[place]
                if trace.style in LINE_STYLES:
                    yield Shape(self._between(along, low, high), trace.colour, "band")
                else:
                    colour = INK if place in self.bars else trace.colour
                    yield Shape(apart(self.axes.at(along, low), self.axes.at(along, high)), colour, "whiskers")

    def _lines(self) -> Iterator[Shape]:
        for trace, style, along, level in zip(self.chart.traces, self.styles, self.along, self.levels, strict=True):
            if style in ("bars", "area"):
                continue
            points = self.axes.at(along, level)
            if self.clusters:
                points = np.insert(points, [end for end in self.axes.cluster_ends if end < along.size], np.nan, axis=0)
            if style == "cloud":
                yield Shape(apart(points, points), trace.colour, style)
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
                feet = self.axes.at(along, 0 * level + self.axes.zero).tolist()
                for (left, up), away in zip(feet, np.where(level < self.axes.zero, 0.45, -0.45).tolist(), strict=True):
                    if math.isfinite(left + up):
                        yield Mark(left, up, trace.colour, shape, 0.65, (away, 0) if self.chart.sideways else (0, away))
                continue
            else:
                # Staggered, so that lines that run together each show theirs; and not where all have died away.
                stagger = (place + 1) / (len(self.styles) + 1)
                picked = [int((turn + stagger) * along.size / 4) for turn in range(4)][: along.size]
                picked = sorted(picked, key=lambda at: -abs(level[at] - self.axes.zero))[:2]
                along, level, size = along[picked], level[picked], 0.8
            for left, up in self.axes.at(along, level).tolist():
                if math.isfinite(left + up):
                    yield Mark(left, up, trace.colour, shape or 0, size)

    def bar_text(self, value: float) -> str:
        return self._texts.get(value) or bar_text(value, self.chart.y, signed=self._signed)

    @functools.cached_property
    def _signed(self) -> bool:
        by_sign = self._bare and set(self.chart.traces[0].colours or [""]) <= {colours.BLUE, colours.VERMILION}
        return by_sign or (self.y.needed[0] < 0 < self.y.needed[1])

    def _figures(self) -> tuple[list[Words], float]:
        """At the ends of bars; and how wide a box must be for them to fit. In a narrower one the grid has to do."""
        if not self.bars:
            return [], 0
        ends = {
            end - back
            for end, each in zip(self.axes.cluster_ends, self.clusters, strict=True)
            for back in (1, each.size)
        }
        shown = [place for place in self.bars if not self.clusters or self.chart.traces[place].colour not in GREYS]
        bars = [
            (self.bar_text(value), left, up, -1 if value < 0 else 1)
            for place in shown
            for rank, (value, (left, up)) in enumerate(
                zip(
                    self.values[place].tolist(),
                    self.axes.at(self.along[place], self.levels[place]).tolist(),
                    strict=True,
                )
            )
            if math.isfinite(value) and (rank in ends or not ends)
        ]
        if self.chart.sideways and self._bare:  # to the right of everything, where the margin is
            bars = [(text, 1 if self.chart.crowd else max(left, self.axes.zero), up, 1) for text, left, up, _ in bars]
        if self.chart.sideways:
            size = 1 if self._bare else SMALL
            return [
                Words(text, Spot(left, up, 0, "start" if out > 0 else "end"), INK, self._bare, size, 0.3 * out)
                for text, left, up, out in bars
            ], 0
        widest = max((text_width(text) for text, *_ in bars), default=0)
        if not widest:
            return [], 0
        room = self.slot * (1.9 * len(self.bars) if ends else 1.4 / _BAR_SHARE if len(self.bars) == 1 else 1)
        size = min(max(room * self.axes.plot_width / widest, SMALLEST), SMALL)
        figures = [Words(text, Spot(left, up, 0.7 * out, "middle"), INK, size=size) for text, left, up, out in bars]
        return figures, 0 if self._bare else size * widest / room + self.axes.left + self.axes.right - 0.01
