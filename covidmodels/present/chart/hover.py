"""A picture's points and figures, for the hover layer of assets/js/figure.js."""

import math
from typing import Any

import numpy as np
import orjson

from covidmodels.core.arrays import Floats
from covidmodels.core.json import Json
from covidmodels.present.chart.picture import Picture
from covidmodels.present.chart.scales import Scale, printed


def for_plotly(picture: Picture) -> str:
    """JSON that may stand inside a script element."""
    chart = picture.chart
    pointwise = chart.x.kind == "category" or any(
        trace.captions or trace.style in ("cloud", "bars") for trace in chart.traces
    )
    figure = {
        # Bars stand beside their positions, so single points are given as shares of the axis, with words of their own.
        "x": {"kind": "number", "range": [0, 1]} if pointwise else _axis(picture.x),
        "y": _axis(picture.y),
        "sideways": chart.sideways,
        "pointwise": pointwise,
        "barWidth": picture.slot,
        "traces": [_trace(picture, place, pointwise) for place in range(len(chart.traces))],
    }
    return orjson.dumps(figure, option=orjson.OPT_SERIALIZE_NUMPY).decode().replace("<", "\\u003c")


def _axis(scale: Scale) -> Json:
    axis = scale.axis
    return {"kind": axis.kind, "prefix": axis.prefix, "suffix": axis.suffix, "range": scale.even(scale.low, scale.high)}


def _trace(picture: Picture, place: int, pointwise: bool) -> Json:
    trace = picture.chart.traces[place]
    found: Json = {
        "name": trace.name,
        "style": picture.styles[place],
        "colour": trace.colour,
        "links": trace.links,
        "x": _short(picture.along[place] if pointwise else picture.x.numbers(trace.x)),
        "y": _short(picture.values[place]),
    }
    if pointwise:
        points = zip(
            trace.captions or [trace.name] * len(trace.y), trace.x, picture.values[place].tolist(), strict=True
        )
        found["hover"] = [[about, _point(picture, place, x, y)] for about, x, y in points]
    return found


def _point(picture: Picture, place: int, x: Any, y: float) -> str:
    chart = picture.chart
    if not math.isfinite(y) or not (isinstance(x, str) or math.isfinite(x)):
        return ""
    level = picture.bar_text(y) if chart.traces[place].style == "bars" else printed(y, chart.y)
    return f"{x if isinstance(x, str) else printed(x, chart.x)}: {level}"


def _short(numbers: Floats) -> np.ndarray:
    """Single precision is finer than any screen, and half as long to send."""
    return numbers.astype(np.float32)
