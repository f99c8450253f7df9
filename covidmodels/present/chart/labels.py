"""Names what a Picture shows, inside the plot wherever there is room."""

import functools
import math

import numpy as np

from covidmodels.present.chart.ink import LINE, SMALL, Anchor, Shape, Spot, Strip, Words
from covidmodels.present.chart.lettering import GLYPHS, INK, MUTED, SIGNS, text_width
from covidmodels.present.chart.naming import LINE_STYLES, trace_name
from covidmodels.present.chart.picture import Picture
from covidmodels.present.chart.room import Extent, Room
from covidmodels.view.colours import BASELINE
from covidmodels.view.display import Gap, Rule, Span

SIGN_WIDTH = 1.05
"""With the space after it, in ems."""
_KEY_SIGNS = {"line": "–", "dashed": "--", "dotted": "···", "bars": "■", "area": "■", "cloud": "•", "dots": "●"}
_ACROSS: tuple[tuple[float, Anchor], ...] = ((1, "end"), (0.015, "start"), (0.5, "middle"))
_MOST_NAMED_SPANS = 5
_NOWHERE = Spot(0, 0, 0, "start")


def label(picture: Picture, *, alone: bool) -> list[Words]:
    """Adds the labels to the picture, and returns those that must go in a key above it.

    Under a tile, a chart that is not `alone` leaves its one line, its baseline and its one span to the page's key.
    """
    chart = picture.chart
    named = [place for place, trace in enumerate(chart.traces) if trace.name and not trace.quiet]
    spans = [span for span in chart.spans if not span.colour]
    if chart.tile and not alone:
        named = [
            place for place in named if (picture.styles[place], chart.traces[place].colour) != ("dashed", BASELINE)
        ]
        named, spans = named * (len(named) > 1), spans * (len({span.label for span in spans}) > 1)
    labeller = _Labeller(picture)
    labeller.shade()
    if chart.gap and chart.gap.label:
        labeller.gap(chart.gap)
    rules = [Words(rule.label, _NOWHERE, size=SMALL, sign="···") for rule in chart.rules if not labeller.rule(rule)]
    # Dashed lines go last, as a key tells them apart most easily.
    unplaced = {
        place for place in sorted(named, key=lambda at: picture.styles[at] == "dashed") if not labeller.trace(place)
    }
    key = labeller.corner([labeller.name(place, keyed=True) for place in named if place in unplaced] + rules)
    placed = {span.label for span in spans if labeller.span(span)}
    left_over = dict.fromkeys(span.label for span in spans if span.label not in placed)
    return key + [Words(name, _NOWHERE, size=SMALL, sign="░") for name in left_over]


def width_of(words: Words) -> float:
    return words.size * (SIGN_WIDTH * bool(words.sign) + text_width(words.text, bold=words.bold))


class _Labeller:
    def __init__(self, picture: Picture) -> None:
        self.picture, self.chart, self.axes = picture, picture.chart, picture.axes

    @functools.cached_property
    def room(self) -> Room:
        picture = self.picture
        room = Room(self.axes.plot_width, picture.height - picture.top - self.axes.bottom)
        self.extents = [self._extent(room, place) for place in range(len(picture.styles))]
        for rule in self.chart.rules:
            room.take(room.line(np.array([0.0, 1]), np.full(2, picture.y.share(rule.y)).clip(0, 1)))
        for place, extent in enumerate(self.extents):
            if place not in picture.layers:
                room.take(extent)
        return room

    def _extent(self, room: Room, place: int) -> Extent:
        picture = self.picture
        along, level, style = picture.along[place], picture.levels[place], picture.styles[place]
        if style == "bars":
            reach = np.linspace(-0.6, 0.6, 3 + int(1.2 * picture.slot * self.axes.plot_width)) * picture.slot
            sides, ends = (along[:, None] + reach).ravel(), level.repeat(reach.size)
            return room.points(sides, np.minimum(ends, self.axes.zero), np.maximum(ends, self.axes.zero), LINE)
        if style in LINE_STYLES and not self.chart.traces[place].links:
            return room.line(along, level)
        low, high = picture.ranges.get(place, (level, level))
        dots = room.points(along.tolist(), np.fmin(low, level).tolist(), np.fmax(high, level).tolist(), 0.45)
        return dots.including(room.line(along, level)) if style in LINE_STYLES or picture.clusters else dots

    def name(self, place: int, *, keyed: bool = False) -> Words:
        trace, shape = self.chart.traces[place], self.picture.shapes.get(place)
        sign = SIGNS[shape] if shape is not None else _KEY_SIGNS[self.picture.styles[place]] * keyed
        if trace.colours and len(self.chart.traces) == 1:
            sign = ""
        # A key is in plain type, so that it does not pass for the label of whichever line is nearest.
        return Words(trace_name(trace), _NOWHERE, INK if trace.colours else trace.colour, not keyed, SMALL, sign=sign)

    def trace(self, place: int) -> bool:
        picture, words = self.picture, self.name(place)
        words = words._replace(sign="") if picture.along[place].size == 1 else words  # it would pass for a second dot
        style, width = picture.styles[place], width_of(words)
        if self.chart.sideways or style in ("bars", "cloud"):
            return False
        room, own = self.room, self.extents[place]
        if style == "area":
            bottom, top = (room.line(picture.along[place], edge) for edge in picture.layers[place])
            spot, words = room.between(bottom, top, width), words._replace(colour="#fff")
        else:
            others = (at for at, trace in enumerate(self.chart.traces) if trace.style != "cloud" and not trace.quiet)
            rivals = [self.extents[at] for at in others if at != place]
            spot = room.beside(own, width, rivals)
        return self._put(words, spot)

    def gap(self, gap: Gap) -> None:
        room, words = self.room, Words(gap.label, _NOWHERE, self.chart.traces[gap.trace].colour, True)
        one, other, width = self.extents[gap.trace], self.extents[gap.against], width_of(words)
        # Lines may cross. The label speaks of how things end, so it keeps to that side.
        apart = [a - b for a, b in zip(one.highs, other.highs, strict=True) if math.isfinite(a - b)] or [0]
        deciding = apart[-1] if abs(apart[-1]) > 0.05 * max(map(abs, apart)) else sum(apart)
        lower, upper = (other, one) if deciding > 0 else (one, other)
        spot = room.between(lower, upper, width) or room.beside(one.including(other), width, [])
        self._put(words, spot or Spot(1, 1, 0, "end"))

    def rule(self, rule: Rule) -> bool:
        picture, level = self.picture, float(self.picture.y.share(rule.y))
        if not 0 <= level <= 1:
            return True
        picture.marks.insert(0, Shape(self.axes.across([level]), INK, "rule"))
        words = Words(rule.label, _NOWHERE, size=SMALL)
        if self.chart.sideways:
            return self._put(words, Spot(level, 1, 0.7, "middle"))
        spots = (Spot(left, level, rise, anchor) for left, anchor in _ACROSS for rise in (0.75, -0.75))
        return self._put(words, self.room.first_free(spots, width_of(words)))

    def _put(self, words: Words, spot: Spot | None) -> bool:
        if spot:
            self.picture.marks.append(words._replace(spot=spot))
        return bool(spot)

    def corner(self, key: list[Words]) -> list[Words]:
        """Puts a key in an empty corner of the plot, or else hands it back."""
        if not key or self.chart.sideways or {"area", "dots", "cloud"} & set(self.picture.styles):
            return key
        half = LINE * len(key) / 2 + 0.1
        ends = [(1.0, -half), (0.0, half)]
        rows = [*(ends if self.axes.zero < 0.5 else ends[::-1]), (0.5, 0)]  # lines crowd near zero
        spots = [Spot(left, up, rise, anchor) for left, anchor in _ACROSS[:2] for up, rise in rows]
        if not (spot := self.room.first_free(spots, max(map(width_of, key)), len(key))):
            return key
        for row, words in enumerate(key):
            rise = spot.rise + LINE * ((len(key) - 1) / 2 - row)
            self.picture.frame.append(words._replace(spot=spot._replace(rise=rise)))
        return []

    def _ends(self, span: Span) -> list[float]:
        x = self.picture.x
        return [min(max(float(x.share(end)), 0), 1) for end in x.numbers(span[:2])]

    def shade(self) -> None:
        """An option's own span is a strip above the plot, since several tints would hide each other."""
        picture, lanes = self.picture, list[float]()
        owners = [span.colour for span in self.chart.spans if span.colour]
        for span in self.chart.spans:
            start, end = self._ends(span)
            if not span.colour:
                picture.frame.append(Shape(self.axes.boxes(*np.array([[start], [end], [0], [1]])), MUTED, "span"))
                continue
            if len(owners) > _MOST_NAMED_SPANS:  # naming each would leave no plot, so an option gets one lane
                rise = 0.8 + list(dict.fromkeys(owners)).index(span.colour) * 0.7
                sign = Words("", Spot(0, 1, rise, "end"), span.colour, size=0.7, sign=GLYPHS.get(span.colour, ""))
                picture.frame += [Strip(start, end, rise, span.colour), sign._replace(shift=-0.2)]
                picture.top = max(picture.top, rise + 0.6)
                continue
            words = Words(span.label, _NOWHERE, span.colour, size=0.85, sign=GLYPHS.get(span.colour, ""))
            length = (width_of(words) + 0.8) / self.axes.plot_width
            after = end + length <= 1
            first, last = (start, end + length) if after else (min(start, 1 - length), 1)
            lane = next((lane for lane, reach in enumerate(lanes) if reach < first), len(lanes))
            lanes[lane : lane + 1] = [last]
            rise = 0.8 + lane
            spot = Spot(end, 1, rise, "start") if after else Spot(max(end, min(length, 1)), 1, rise + 0.2, "end")
            picture.frame += [
                Strip(start, end, rise if after else rise - 0.4, span.colour),
                words._replace(spot=spot, shift=0.3 * after),
            ]
        picture.top += len(lanes)

    def span(self, span: Span) -> bool:
        """Names it where it ends, or from where it starts if it is too short for its name."""
        words, (start, end) = Words(span.label, _NOWHERE, size=SMALL), self._ends(span)
        width = width_of(words) + 0.3
        sides: list[tuple[float, Anchor]] = [(end, "end"), (start, "start"), ((start + end) / 2, "middle")]
        if width > (end - start) * self.axes.plot_width:
            sides = [sides[1], sides[0]]
        rows = [(up, way * (0.7 + row * LINE)) for row in range(3) for up, way in ((1, -1), (0, 1))]
        spots = [Spot(left, up, rise, anchor) for up, rise in rows for left, anchor in sides]
        if self.chart.sideways or not (spot := self.room.first_free(spots, width)):
            return False
        self.picture.frame.append(words._replace(spot=spot, shift={"start": 0.3, "end": -0.3}.get(spot.anchor, 0)))
        return True
