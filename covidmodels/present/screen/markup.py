"""A Screen as the HTML that a page opens with, and that assets/js/screen.js swaps in as the screen changes."""

import math
from collections.abc import Collection
from typing import Any

import numpy as np
import orjson
from markupsafe import Markup

from covidmodels.core.arrays import Floats
from covidmodels.core.json import Json
from covidmodels.present.chart.naming import LINE_STYLES
from covidmodels.present.chart.picture import Picture, is_thin
from covidmodels.present.chart.scales import Scale, printed
from covidmodels.present.screen.html import macros, part
from covidmodels.present.screen.tables import chart_table
from covidmodels.view.display import Block, Chart, Screen

_DIGITS = 5  # finer than any screen can draw


def screen_markup(screen: Screen, *, root: str, tables: Collection[str], embeddable: bool = False) -> Json:
    """`slots` fill the elements with those ids. `tables` are the ids of the charts whose figures are wanted."""
    return {
        "slots": {"answer": part("answer", screen), "tiles": part("tiles", screen)},
        "blocks": [
            {"id": block.id, "html": _block(block, root, block.id in tables, embeddable)} for block in screen.blocks
        ],
    }


def _block(block: Block, root: str, with_figures: bool, embeddable: bool) -> str:
    blocks = macros("blocks.html")
    if not isinstance(block, Chart):
        return str(blocks.other(block, type(block).__name__, root))
    picture = Picture(block)
    figures = chart_table(block) if with_figures else None
    return str(blocks.chart(picture, _for_plotly(picture), figures, root, embeddable))


def _for_plotly(picture: Picture) -> Markup:
    """What assets/js/figure.js needs, as JSON that may stand inside a script element."""
    chart = picture.chart
    pointwise = chart.x.kind == "category" or any(
        trace.captions or trace.style in ("cloud", "bars") for trace in chart.traces
    )
    figure = {
        "x": _axis(picture.x),
        "y": _axis(picture.y),
        "sideways": chart.sideways,
        "pointwise": pointwise,
        "barWidth": picture.bar_width,
        "traces": [_trace(picture, place, pointwise) for place in range(len(chart.traces))],
    }
    return Markup(orjson.dumps(figure).decode().replace("<", "\\u003c"))


def _axis(scale: Scale) -> Json:
    axis = scale.axis
    return {"kind": axis.kind, "prefix": axis.prefix, "suffix": axis.suffix, "range": Picture.range(scale)}


def _trace(picture: Picture, place: int, pointwise: bool) -> Json:
    chart, trace = picture.chart, picture.chart.traces[place]
    given = {name: values for name in ("y", "low", "high") if (values := getattr(trace, name)) is not None}
    found = {
        "name": trace.name,
        "style": trace.style,
        "thin": is_thin(trace),
        "colour": trace.colours or trace.colour,
        "links": trace.links,
        "x": _rounded(picture.bar_middles(place) if trace.style == "bars" else picture.positions[place]),
        **{name: _rounded(picture.y.numbers(values)) for name, values in given.items()},
    }
    if pointwise and (trace.captions or trace.style not in LINE_STYLES or chart.x.kind == "category"):
        points = zip(trace.captions or [trace.name] * len(trace.y), trace.x, trace.y, strict=True)
        found["hover"] = [[about, _point(chart, x, y)] for about, x, y in points]
    return found


def _point(chart: Chart, x: Any, y: float) -> str:
    if not math.isfinite(y) or not (isinstance(x, str) or math.isfinite(x)):
        return ""
    return f"{x if isinstance(x, str) else printed(x, chart.x)}: {printed(y, chart.y)}"


def _rounded(numbers: Floats) -> list[Any]:
    """Each to a few significant digits, which makes replies a third the size."""
    scale = 10 ** (_DIGITS - np.ceil(np.log10(np.fmax(np.abs(numbers), 1e-9))))
    return list((np.rint(numbers * scale) / scale).tolist())
