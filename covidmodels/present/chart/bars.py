"""A column of a table as aligned bars, for the page, slides and pictures alike."""

import math
from typing import NamedTuple

from covidmodels.view.colours import INK
from covidmodels.view.display import Table


class Bar(NamedTuple):
    """In shares of the room for its column's bars, from the left. The figures need room of their own beyond that."""

    zero: float
    """The same all down the column."""
    left: float
    width: float
    whisker: tuple[float, float] | None
    """Its left and right ends."""
    figure: float
    """Where the cell's text starts: past the bar, the whisker and the zero line."""
    colour: str
    """Its row's, which also gives its shape: `colours.SHAPES`, or `lettering.GLYPHS` in text."""


def aligned_bars(table: Table) -> dict[tuple[int, int], Bar]:
    """By row and column. A cell that has no value has no bar."""
    bars = {}
    for column in table.bars:
        reaches = {
            place: (cell.value, *(end for end in cell.between or () if math.isfinite(end)))
            for place, row in enumerate(table.rows)
            for cell in row[column : column + 1]
            if cell.value is not None and math.isfinite(cell.value)
        }
        # Rounding error must not fill a column in which every figure is printed as nothing.
        printed = "".join(table.rows[place][column].text for place in reaches)
        values = [0.0, table.whole, *(value for reach in reaches.values() for value in reach)]
        low, extent = min(values), max(values) - min(values)
        stretch = 1 / extent if extent and set(printed) & set("123456789") else 0
        zero = -low * stretch
        for place, reach in reaches.items():
            end, *ends = ((value - low) * stretch for value in reach)
            whisker = (min(ends), max(ends)) if len(ends) == 2 else None
            colour = table.rows[place][0].colour or INK
            bars[place, column] = Bar(zero, min(zero, end), abs(end - zero), whisker, max(zero, end, *ends), colour)
    return bars
