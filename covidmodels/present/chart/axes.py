"""A picture's axes: their ticks and names, and the margins that those need."""

import itertools

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.present.chart.ink import LINE, SMALLEST, Anchor, Ink, Shape, Spot, Words, apart
from covidmodels.present.chart.lettering import AXIS, GRID, INK, MUTED, text_width, wrap
from covidmodels.present.chart.scales import Scale, brief_ticks

_CLUSTER_GAP = 0.9


class Axes:
    """Shared between pictures, so never altered once made."""

    def __init__(
        self,
        x: Scale,
        y: Scale,
        width: float,
        *,
        sideways: bool,
        abreast: int,
        bare: bool,
        pitch: float = 0,
        margin: float = 0,
    ) -> None:
        """`abreast` bars stand at each category. Where the y axis is `bare`, their figures stand in for it.

        Sideways, each category is at least `pitch` ems high, and a bare axis leaves a `margin` for the figures.
        """
        self._pitch, self._margin = pitch, margin
        self.x, self.y, self.width, self.sideways, self._abreast = x, y, width, sideways, abreast
        self.clusters = () if sideways else x.axis.clusters
        self.cluster_ends = list(itertools.accumulate(cluster.size for cluster in self.clusters))
        self.zero = float(y.share(min(max(y.low, 0), y.high)))
        self.scale: list[Ink] = []
        """The y axis; `frame` is the x axis."""
        self.frame: list[Ink] = []
        self.right, self.bottom, self.left, self.least_height = 0.2, 0.5 + LINE, 0.2, 0.0
        self._y_axis(bare)
        self._x_axis()

    @property
    def plot_width(self) -> float:
        return self.width - self.left - self.right

    def at(self, along: Floats, level: Floats) -> Floats:
        points = np.empty((along.size, 2))
        points[:, 0], points[:, 1] = (level, 1 - along) if self.sideways else (along, level)
        return points

    def boxes(self, starts: Floats, ends: Floats, lows: Floats, highs: Floats) -> Floats:
        return apart(self.at(starts, lows), self.at(starts, highs), self.at(ends, highs), self.at(ends, lows))

    def across(self, levels: list[float]) -> Floats:
        """Lines the whole length of the x axis."""
        at = np.array(levels)
        return apart(self.at(0 * at, at), self.at(0 * at + 1, at))

    def along(self, positions: Floats) -> Floats:
        if not self.clusters:
            return np.asarray(self.x.share(positions))
        gaps = _CLUSTER_GAP * np.searchsorted(self.cluster_ends, positions, side="right")
        return (positions + 0.5 + gaps) / (len(self.x.labels) + _CLUSTER_GAP * (len(self.clusters) - 1))

    def _y_axis(self, bare: bool) -> None:
        ticks = [] if bare else brief_ticks(self.y)
        self.scale.append(Shape(self.across([share for share, _ in ticks]), GRID, "grid"))
        if self.y.low <= 0 <= self.y.high:
            self.scale.append(Shape(self.across([self.zero]), AXIS, "grid"))
        if self.sideways and bare:
            self.right, self.bottom = self._margin, 0.3
        elif self.sideways:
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
            (self._name_rows if self.sideways else self._name_columns)()
        else:
            ticks = brief_ticks(self.x)
            for share, label in ticks:
                anchor: Anchor = "start" if share < 0.02 else "end" if share > 0.98 else "middle"
                self.frame.append(Words(label, Spot(share, 0, -1.05, anchor)))
            notches = np.array([share for share, _ in ticks])
            self.frame.append(Shape(apart(*(self.at(notches, 0 * notches - end) for end in (0, 0.02))), AXIS, "grid"))
            if self.x.axis.kind != "date":
                lines = wrap(self.x.axis.label, self.plot_width, 1, most=2)
                self.frame += _stack(lines, Spot(0.5, 0, -1.05 - LINE, "middle"), MUTED)
                self.bottom += LINE * len(lines)

    def _name_clusters(self) -> None:
        self.right, self.bottom = 0.6, self.bottom + LINE * any(cluster.detail for cluster in self.clusters)
        for cluster, end in zip(self.clusters, self.cluster_ends, strict=True):
            middle = float(self.along(np.array([end - (cluster.size + 1) / 2]))[0])
            room = 0.95 * self.plot_width * cluster.size / len(self.x.labels)
            for row, (text, colour) in enumerate(((cluster.label, INK), (cluster.detail, MUTED))):
                size = min(1, room / (text_width(text, bold=not row) or 1))
                self.frame.append(Words(text, Spot(middle, 0, -1 - row * LINE, "middle"), colour, not row, size))

    def _name_columns(self) -> None:
        labels = self.x.labels
        room = self.plot_width / max(len(labels), 1) - 0.3
        longest = max((text_width(word) for label in labels for word in label.split()), default=1)
        size = max(min(1, 0.99 * room / longest), SMALLEST)
        feet = 0.5 * (self._abreast > 1)  # for the shapes under bars
        for place, label in enumerate(labels):
            lines = wrap(label, room, size, most=3)
            self.frame += _stack(lines, Spot(self.x.share(place), 0, -1.05 - feet, "middle"), INK, size)
            self.bottom = max(self.bottom, 0.5 + feet + LINE * size * len(lines))

    def _name_rows(self) -> None:
        texts = [wrap(label, (0.26 if self._pitch else 0.42) * self.width, 1, most=3) for label in self.x.labels]
        self.left = 1.2 + max((text_width(line) for lines in texts for line in lines), default=0)
        pitch = max(LINE * max(map(len, texts), default=1) + 0.5, 1.15 * LINE * self._abreast, self._pitch)
        self.least_height = 2 + pitch * len(texts) + self.bottom
        for place, lines in enumerate(texts):
            spot = Spot(0, 1 - self.x.share(place), LINE * (len(lines) - 1) / 2, "end")
            self.frame += [words._replace(shift=-1) for words in _stack(lines, spot, INK)]


def _stack(lines: list[str], first: Spot, colour: str, size: float = 1) -> list[Words]:
    return [
        Words(line, first._replace(rise=first.rise - row * LINE * size), colour, size=size)
        for row, line in enumerate(lines)
    ]
