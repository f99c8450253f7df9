"""Finds room for labels among the lines of a plot, which it sees as columns about a letter wide."""

import math
from typing import Literal, NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats

Anchor = Literal["start", "middle", "end"]
LINE = 1.2
"""The height of a line of type, in ems."""
_ANCHORS: tuple[Anchor, ...] = ("end", "middle", "start")
# In ems: between a label and its own line; the further clearance from any other; and what counts as differing.
_NEAR, _CLEAR, _DIFFERENT = 0.15, 0.25, 0.3


class Spot(NamedTuple):
    """Where a label's anchor goes, in shares of the plot, and how many ems above that its middle is.

    In a larger box a label covers less of the plot, and shrinks towards this point. So it still touches nothing.
    """

    left: float
    up: float
    rise: float
    anchor: Anchor


class Room:
    def __init__(self, width: float, height: float) -> None:
        """In ems."""
        self._count, self._height = max(int(width), 1), height
        self._edges = np.arange(self._count + 1) / self._count
        self._taken = np.empty((0, 2, self._count))
        """For each thing drawn, its bottom and top in each column; NaN where it is absent."""

    def extent(self, along: Floats, low: Floats, high: Floats, *, joined: bool) -> Floats:
        """The bottom and top, in each column, of what lies between `low` and `high` at each point `along`."""
        bottom, top = extent = np.full((2, self._count), np.nan)
        columns = np.fmin(np.fmax(along * self._count, 0), self._count - 1).astype(int)
        np.fmin.at(bottom, columns, low)
        np.fmax.at(top, columns, high)
        if joined and along.size:
            order = along.argsort()
            for side, levels, outer in ((bottom, low, np.fmin), (top, high, np.fmax)):
                crossings = np.interp(self._edges, along[order], levels[order], np.nan, np.nan)
                outer(side, outer(crossings[1:], crossings[:-1]), out=side)
        return extent * self._height

    def take(self, extents: list[Floats]) -> None:
        self._taken = np.concatenate([self._taken, np.reshape(extents, (-1, 2, self._count))])

    def beside(self, own: Floats, width: float, rivals: list[Floats]) -> Spot | None:
        """Just above or below the extent `own`, where it is furthest from its `rivals`; if it ever leaves them."""
        windows = self._windows(width)
        if not windows.size:
            return None
        touches = windows[:, [-1, windows.shape[1] // 2, 0]]
        apart = np.full(self._count, 1.5)
        for rival in rivals:
            apart = np.fmin(apart, np.abs(rival - own).sum(axis=0) / 2)
        under, over = np.fmin.reduce(own[0, windows], axis=1), np.fmax.reduce(own[1, windows], axis=1)
        # By side (above, below), window and anchor.
        slack = np.array([over[:, None] - own[1, touches], own[0, touches] - under[:, None]])
        bottoms = np.array([over + _NEAR, under - _NEAR - LINE])
        free = self._free(windows, bottoms - [[0], [_CLEAR]], LINE + _CLEAR)
        scores = apart[touches] - 1.5 * slack + 0.6 * touches / self._count - [[[0]], [[0.1]]]
        usable = free[:, :, None] & (apart[touches] > _DIFFERENT) & (slack < LINE)
        if not usable.any():
            return None
        side, window, anchor = np.unravel_index(np.where(usable, scores, -np.inf).argmax(), usable.shape)
        level, rise = (under[window], -_NEAR - LINE / 2) if side else (over[window], _NEAR + LINE / 2)
        return self._settle(windows[window], level, rise, _ANCHORS[anchor])

    def between(self, lower: Floats, upper: Floats, width: float) -> Spot | None:
        """Between two levels, given by column, where they are widest apart."""
        windows = self._windows(width + 1)
        if not windows.size:
            return None
        floors, ceilings = lower[windows].max(axis=1), upper[windows].min(axis=1)
        middles, depths = (floors + ceilings) / 2, ceilings - floors
        usable = (depths > LINE) & self._free(windows, middles - LINE / 2, LINE)
        if not usable.any():
            return None
        window = np.where(usable, np.fmin(depths, 3) + 0.3 * windows[:, 0] / self._count, -np.inf).argmax()
        return self._settle(windows[window], middles[window], 0, "middle")

    def first_free(self, spots: list[Spot], width: float, lines: int = 1) -> Spot | None:
        height, length = lines * LINE, width / self._count
        for spot in spots:
            start = spot.left - length * (2 - _ANCHORS.index(spot.anchor)) / 2
            if start < -0.01 or start + length > 1.01:
                continue
            first, last = max(int(start * self._count), 0), math.ceil(min(start + length, 1) * self._count)
            bottom = spot.up * self._height + spot.rise - height / 2
            if self._free(np.arange(first, last)[None], np.array([bottom]), height)[0]:
                self._block(slice(first, last), bottom, height)
                return spot
        return None

    def _windows(self, width: float) -> np.ndarray:
        """A row for each run of columns that a label could cover."""
        columns = max(math.ceil(width), 1)
        return np.arange(self._count - columns + 1)[:, None] + np.arange(columns)

    def _free(self, windows: np.ndarray, bottoms: Floats, height: float) -> np.ndarray:
        lows, highs = self._taken[:, 0, windows], self._taken[:, 1, windows]
        floors = bottoms[..., None, :, None]
        hit = ((highs > floors) & (lows < floors + height)).any(axis=(-3, -1))
        return np.asarray(~hit & (bottoms > -0.3) & (bottoms + height < self._height + 0.8))

    def _settle(self, window: np.ndarray, level: float, rise: float, anchor: Anchor) -> Spot:
        self._block(window, level + rise - LINE / 2, LINE)
        left = (window[0] + window.size * (2 - _ANCHORS.index(anchor)) / 2) / self._count
        return Spot(float(left), float(level / self._height), rise, anchor)

    def _block(self, columns: np.ndarray | slice, bottom: float, height: float) -> None:
        extent = np.full((2, self._count), np.nan)
        extent[:, columns] = [[bottom + 0.01], [bottom + height - 0.01]]
        self.take([extent])
