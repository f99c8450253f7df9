"""What a picture is made of.

Places are shares of the plot, from 0 at its bottom left to 1 at its top right, and sizes are ems of its type. So one
picture fits any box without a script.
"""

from typing import Literal, NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.present.chart.lettering import MUTED

Anchor = Literal["start", "middle", "end"]
BEHIND: dict[Anchor, float] = {"end": 1, "middle": 0.5, "start": 0}
"""How much of a label lies to the left of its anchor."""
LINE = 1.2
"""The height of a line of type."""
SMALL, SMALLEST = 0.92, 0.78


class Spot(NamedTuple):
    """Where a label's anchor goes, and how far above that its middle is.

    In a larger box a label covers less of the plot, and shrinks towards this point. So it still touches nothing.
    """

    left: float
    up: float
    rise: float
    anchor: Anchor


class Shape(NamedTuple):
    points: Floats
    """A row a point. A row with NaN lifts the pen."""
    colour: str
    style: str
    """A key of `svg.STYLES`."""


class Mark(NamedTuple):
    left: float
    up: float
    colour: str
    shape: int
    """Its place in `colours.MARKS`."""
    size: float
    shift: tuple[float, float] = (0, 0)
    """To the right and upwards."""


class Words(NamedTuple):
    text: str
    spot: Spot
    colour: str = MUTED
    bold: bool = False
    size: float = 1
    shift: float = 0
    """To the right."""
    sign: str = ""
    """Stands before the text, in its true colour however pale that is."""


class Strip(NamedTuple):
    """A level stroke above the plot."""

    left: float
    right: float
    rise: float
    colour: str


Ink = Shape | Mark | Words | Strip


def apart(*corners: Floats) -> Floats:
    """Many small shapes as one, each through its own row of every array. One that lacks a corner is left out."""
    rows = np.concatenate([*corners, corners[0]], axis=1)
    rows = rows[np.isfinite(rows.sum(axis=1))]
    rows[:, -2:] = np.nan
    return rows.reshape(-1, 2)
