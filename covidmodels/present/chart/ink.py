"""What a picture is made of.

Places are shares of the plot, from 0 at its bottom left to 1 at its top right, and sizes are ems of its type. So one
picture fits any box without a script.
"""

from typing import NamedTuple

from covidmodels.core.arrays import Floats
from covidmodels.present.chart.lettering import MUTED
from covidmodels.present.chart.room import Spot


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
