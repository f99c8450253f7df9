"""A percentage as rows of little people, a hundred in all."""

import numpy as np

from covidmodels.present.chart.axes import Axes
from covidmodels.present.chart.ink import Shape

ROWS, COLUMNS = 5, 20
HEIGHT = 6.2
"""The least that a crowd needs, in ems."""
_SPARED = "#dde1e7"
_FILL = 0.9
_TURNS = np.linspace(0, 2 * np.pi, 8, endpoint=False) + np.pi / 8
_HALF = np.array([(0.24, 0.34), (0.38, 0.42), (0.38, 0.68), (0.22, 0.68), (0.2, 0.94), (0.04, 0.94), (0, 0.72)])
_LIFT = [(np.nan, np.nan)]
_PERSON = np.concatenate(
    [
        np.column_stack([0.21 * np.cos(_TURNS), 0.17 + 0.14 * np.sin(_TURNS)]),
        _LIFT,
        _HALF,
        _HALF[-2::-1] * (-1, 1),
        _LIFT,
    ]
)
"""A head and a body, across from the middle of a cell and down from its top."""


def crowd(axes: Axes, along: float, percentage: float, colour: str) -> list[Shape]:
    """They fill column by column, so that the whole reads as a bar too."""
    column, row = (each[:, np.newaxis] for each in np.divmod(np.arange(ROWS * COLUMNS), ROWS))
    levels = axes.y.share(100 * (column + 0.5 + _PERSON[:, 0]) / COLUMNS)
    alongs = along + _FILL / len(axes.x.labels) * ((row + _PERSON[:, 1]) / ROWS - 0.5)
    points, filled = axes.at(alongs.ravel(), levels.ravel()), round(percentage) * len(_PERSON)
    parts = ((points[:filled], colour), (points[filled:], _SPARED))
    return [Shape(part, paint, "bars") for part, paint in parts if part.size]
