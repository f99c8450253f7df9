"""Finds room for labels among the lines of a plot, which it sees as columns about a letter wide."""

import functools
import math
import operator
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.present.chart.ink import BEHIND, LINE, Spot

# In ems: between a label and its own line; the further clearance from any other; and what counts as differing.
_NEAR, _CLEAR, _DIFFERENT = 0.15, 0.25, 0.45
_BITS_AN_EM, _BEYOND = 10, 4


class Extent(NamedTuple):
    """The bottom and top of something in each column, in ems. Where it is absent they are infinite, and crossed."""

    lows: list[float]
    highs: list[float]

    def including(self, other: "Extent") -> "Extent":
        return Extent(list(map(min, self.lows, other.lows)), list(map(max, self.highs, other.highs)))


@functools.cache
def _samples(columns: int) -> Floats:
    return (np.linspace(0, 1, 7)[:, None] + np.arange(columns)) / columns


class Room:
    def __init__(self, width: float, height: float) -> None:
        """In ems."""
        self._count, self._height = max(int(width), 1), max(height, 1)
        self._taken = [0] * self._count
        """For each column, a bit for each tenth of an em: numpy is slower than this at these sizes."""

    def line(self, along: Floats, levels: Floats) -> Extent:
        if not along.size:
            return self.points([], [], [], 0)
        order = along.argsort()
        seen = self._height * np.interp(_samples(self._count), along[order], levels[order], np.nan, np.nan)
        return Extent(np.fmin.reduce(seen, initial=np.inf).tolist(), np.fmax.reduce(seen, initial=-np.inf).tolist())

    def points(self, along: Iterable[float], lows: Iterable[float], highs: Iterable[float], margin: float) -> Extent:
        extent = Extent([math.inf] * self._count, [-math.inf] * self._count)
        for at, low, high in zip(along, lows, highs, strict=True):
            if math.isfinite(at + low + high):
                column = min(max(int(at * self._count), 0), self._count - 1)
                extent.lows[column] = min(extent.lows[column], low * self._height - margin)
                extent.highs[column] = max(extent.highs[column], high * self._height + margin)
        return extent

    def take(self, extent: Extent) -> None:
        self._taken = [
            taken | _bits(low, high) if low <= high else taken
            for taken, low, high in zip(self._taken, *extent, strict=True)
        ]

    def beside(self, own: Extent, width: float, rivals: Sequence[Extent]) -> Spot | None:
        """Just above or below `own`, where it is furthest from its `rivals`; if it ever leaves them."""
        enough = [1.5 if low <= high else 0 for low, high in zip(*own, strict=True)]
        distances = [map(abs, map(operator.sub, own.highs, rival.highs)) for rival in rivals]
        apart = list(map(min, zip(enough, *distances, strict=True)))
        columns = [column for column in range(self._count) if apart[column] > _DIFFERENT]
        columns.sort(key=lambda column: -apart[column] - 0.6 * column / self._count)
        size = max(math.ceil(width), 1)
        # First where the label would hug its line, and then wherever it is close.
        for slack in (0.25, LINE):
            for column in columns:
                for anchor, behind in BEHIND.items():
                    start = column - int(behind * (size - 1))
                    if start < 0 or start + size > self._count:
                        continue
                    over, under = max(own.highs[start : start + size]), min(own.lows[start : start + size])
                    left = (start + behind * size) / self._count
                    if over - own.highs[column] < slack and self._claim(start, size, over + _NEAR, LINE + _CLEAR):
                        return Spot(left, over / self._height, _NEAR + LINE / 2, anchor)
                    bottom = under - _NEAR - LINE - _CLEAR
                    if own.lows[column] - under < slack and self._claim(start, size, bottom, LINE + _CLEAR):
                        return Spot(left, under / self._height, -_NEAR - LINE / 2, anchor)
        return None

    def between(self, lower: Extent, upper: Extent, width: float) -> Spot | None:
        """Where there is most room between two lines, and for choice on the right."""
        size, found = math.ceil(width + 1), []
        for start in range(self._count - size + 1):
            floor, ceiling = max(lower.highs[start : start + size]), min(upper.lows[start : start + size])
            if LINE < ceiling - floor < math.inf:
                found.append((min(ceiling - floor, 3) + 0.3 * start / self._count, start, (floor + ceiling) / 2))
        for _, start, middle in sorted(found, reverse=True):
            if self._claim(start, size, middle - LINE / 2, LINE):
                return Spot((start + size / 2) / self._count, middle / self._height, 0, "middle")
        return None

    def first_free(self, spots: Iterable[Spot], width: float, lines: int = 1) -> Spot | None:
        for spot in spots:
            left = spot.left * self._count - width * BEHIND[spot.anchor]
            start, end = math.floor(left + 0.1), math.ceil(left + width - 0.1)
            bottom = spot.up * self._height + spot.rise - lines * LINE / 2
            if start >= 0 and end <= self._count and self._claim(start, end - start, bottom, lines * LINE):
                return spot
        return None

    def _claim(self, start: int, size: int, bottom: float, height: float) -> bool:
        if bottom < -0.4 or bottom + height > self._height + 0.9:
            return False
        wanted, columns = _bits(bottom + 0.05, bottom + height - 0.15), self._taken[start : start + size]
        if any(map(wanted.__and__, columns)):
            return False
        self._taken[start : start + size] = [taken | wanted for taken in columns]
        return True


def _bits(low: float, high: float) -> int:
    return (2 << int((high + _BEYOND) * _BITS_AN_EM)) - (1 << int((low + _BEYOND) * _BITS_AN_EM))
