"""Names what a Picture shows, inside the plot wherever there is room."""

import functools

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.present.chart.ink import Shape, Strip, Words
from covidmodels.present.chart.lettering import GLYPHS, INK, MUTED, SIGNS, text_width
from covidmodels.present.chart.naming import LINE_STYLES, trace_name
from covidmodels.present.chart.picture import Picture
from covidmodels.present.chart.room import LINE, Room, Spot
from covidmodels.view.display import Gap, Rule, Span

SIGN_WIDTH = 1.05
"""With the space after it, in ems."""
_SMALL = 0.92
_KEY_SIGNS = {"line": "–", "dashed": "--", "dotted": "···", "bars": "■", "area": "■", "cloud": "•", "dots": "●"}
_NOWHERE = Spot(0, 0, 0, "start")


def label(picture: Picture, *, alone: bool) -> list[Words]:
    """Adds the labels to the picture, and returns those that must go in a key above it.

    Under a tile, a chart that is not `alone` leaves its one line, its baseline and its one span to the page's key.
    """
    chart = picture.chart
    named = [place for place, trace in enumerate(chart.traces) if trace.name and not trace.quiet]
    spans = [span for span in chart.spans if not span.colour]
    if chart.tile and not alone:
        solid = [place for place in named if chart.traces[place].style != "dashed"]
        named, spans = named if len(solid) > 1 else [], spans if len(spans) > 1 else []
    labeller = _Labeller(picture)
    labeller.shade()
    if chart.gap and chart.gap.label:
        labeller.gap(chart.gap)
    for rule in chart.rules:
        labeller.rule(rule)
    # Dashed lines go last, as a key tells them apart most easily.
    unplaced = {
        place for place in sorted(named, key=lambda at: picture.styles[at] == "dashed") if not labeller.trace(place)
    }
    key = labeller.corner([labeller.name(place, keyed=True) for place in named if place in unplaced])
    return key + [words for span in spans for words in labeller.span(span)]


def width_of(words: Words) -> float:
    return words.size * (SIGN_WIDTH * bool(words.sign) + text_width(words.text, bold=words.bold))


class _Labeller:
    def __init__(self, picture: Picture) -> None:
        self.picture, self.chart = picture, picture.chart

    @functools.cached_property
    def room(self) -> Room:
        picture = self.picture
        room = Room(picture.plot_width, picture.height - picture.top - picture.bottom)
        self.extents = {place: self._extent(room, place) for place in range(len(picture.styles))}
        edges, levels = np.array([0.0, 1]), [np.full(2, picture.y.share(rule.y)) for rule in self.chart.rules]
        room.take([extent for place, extent in self.extents.items() if place not in picture.layers])
        room.take([room.extent(edges, level, level, joined=True) for level in levels])
        return room

    def _extent(self, room: Room, place: int) -> Floats:
        picture = self.picture
        along, level, style = picture.along[place], picture.levels[place], picture.styles[place]
        if style == "bars":
            sides = np.concatenate([along + side * picture.slot for side in (-0.7, 0, 0.7)])
            level = np.tile(level, 3)
            extent = room.extent(sides, np.fmin(level, picture.zero), np.fmax(level, picture.zero), joined=False)
            return extent + np.array([[-LINE], [LINE]])
        low, high = picture.layers.get(place, (level, level))
        joined = style in LINE_STYLES or bool(picture.clusters)
        return room.extent(along, low, high, joined=joined) + np.array([[-0.4], [0.4]]) * (style == "dots")

    def name(self, place: int, *, keyed: bool = False) -> Words:
        trace, shape = self.chart.traces[place], self.picture.shapes.get(place)
        sign = SIGNS[shape] if shape is not None else _KEY_SIGNS[self.picture.styles[place]] * keyed
        return Words(
            trace_name(trace),
            _NOWHERE,
            INK if trace.colours else trace.colour,
            True,
            _SMALL,
            sign=sign * (not trace.colours),
        )

    def trace(self, place: int) -> bool:
        picture, words = self.picture, self.name(place)
        words = words._replace(sign="") if picture.along[place].size == 1 else words  # it would pass for a second dot
        style, width = picture.styles[place], width_of(words)
        if self.chart.sideways or style in ("bars", "cloud"):
            return False
        room, own = self.room, self.extents[place]
        if style == "area":
            bottom, top = picture.layers[place]
            inner = (room.extent(picture.along[place], edge, edge, joined=True) for edge in (bottom, top))
            spot, words = room.between(next(inner)[1], next(inner)[0], width), words._replace(colour="#fff")
        else:
            rivals = [extent for at, extent in self.extents.items() if at != place and picture.styles[at] != "cloud"]
            spot = room.beside(own, width, rivals)
        if spot:
            picture.marks.append(words._replace(spot=spot))
        return bool(spot)

    def gap(self, gap: Gap) -> None:
        room, words = self.room, Words(gap.label, _NOWHERE, self.chart.traces[gap.trace].colour, True)
        one, other, width = self.extents[gap.trace], self.extents[gap.against], width_of(words)
        # Lines may cross. The label speaks of how things end, so it keeps to that side.
        apart = np.nan_to_num((one - other).mean(axis=0))
        deciding = apart[-1] if abs(apart[-1]) > 0.05 * np.abs(apart).max() else apart.sum()
        lower, upper = (other, one) if deciding > 0 else (one, other)
        both = np.array([np.fmin(one[0], other[0]), np.fmax(one[1], other[1])])
        spot = room.between(lower[1], upper[0], width) or room.beside(both, width, [])
        self.picture.marks.append(words._replace(spot=spot or Spot(1, 1, 0, "end")))

    def rule(self, rule: Rule) -> None:
        picture, level = self.picture, float(self.picture.y.share(rule.y))
        if not 0 <= level <= 1:
            return
        words = Words(rule.label, Spot(level, 1, 0.7, "middle"), size=_SMALL)
        if not self.chart.sideways:
            sides = ((1, "end"), (0.01, "start"), (0.5, "middle"))
            spots = [Spot(left, level, rise, anchor) for left, anchor in sides for rise in (0.7, -0.7)]  # type: ignore[arg-type]
            words = words._replace(spot=self.room.first_free(spots, width_of(words)) or spots[0])
        picture.marks[:0] = [Shape(picture.across([level]), INK, "rule")]
        picture.marks.append(words)

    def corner(self, key: list[Words]) -> list[Words]:
        """Puts a key in an empty corner of the plot, or else hands it back."""
        if not key or self.chart.sideways or {"area", "dots", "cloud"} & set(self.picture.styles):
            return key
        half = LINE * len(key) / 2 + 0.1
        rows = ((1, -half), (0, half), (0.5, 0))
        spots = [Spot(1, up, rise, "end") for up, rise in rows] + [Spot(0.015, up, rise, "start") for up, rise in rows]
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
        for span in self.chart.spans:
            start, end = self._ends(span)
            if not span.colour:
                picture.frame.insert(0, Shape(picture.boxes(*np.array([[start], [end], [0], [1]])), MUTED, "span"))
                continue
            words = Words(span.label, _NOWHERE, span.colour, size=0.85, sign=GLYPHS.get(span.colour, ""))
            length = (width_of(words) + 0.8) / picture.plot_width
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

    def span(self, span: Span) -> list[Words]:
        """Names it where it ends, inside if that fits; or else hands its name back for the key."""
        words, (start, end) = Words(span.label, _NOWHERE, size=_SMALL), self._ends(span)
        width = width_of(words) + 0.3
        inside = width < (end - start) * self.picture.plot_width
        sides = [(end, "end"), (start, "start"), ((start + end) / 2, "middle")]
        sides = sides if inside else [sides[1], sides[0]]
        rows = [(up, way * (0.7 + row * LINE)) for row in range(3) for up, way in ((1, -1), (0, 1))]
        spots = [Spot(left, up, rise, anchor) for up, rise in rows for left, anchor in sides]  # type: ignore[arg-type]
        if self.chart.sideways or not (spot := self.room.first_free(spots, width)):
            return [words._replace(sign="░")]
        self.picture.frame.append(words._replace(spot=spot, shift={"start": 0.3, "end": -0.3}.get(spot.anchor, 0)))
        return []
