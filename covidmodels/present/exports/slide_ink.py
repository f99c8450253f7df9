"""Paints what Office's charts lack, from the page's geometry: shading, levels and labels."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from pptx.enum.dml import MSO_LINE
from pptx.enum.shapes import MSO_CONNECTOR
from pptx.enum.text import PP_ALIGN
from pptx.util import Pt

from covidmodels.present.chart import ink
from covidmodels.present.chart.labels import width_of
from covidmodels.present.chart.lettering import MUTED, SIGNS, along_axis, wrap
from covidmodels.present.chart.svg import STYLES
from covidmodels.present.exports import slides
from covidmodels.present.exports.slides import LEADING, Box, Words
from covidmodels.view.colours import BASELINE_FILL

_ALIGNS = {"start": (0, PP_ALIGN.LEFT), "middle": (0.5, PP_ALIGN.CENTER), "end": (1, PP_ALIGN.RIGHT)}


def add_ink(slide: Any, inks: Iterable[ink.Ink], plot: Box, em: float) -> None:
    for each in inks:
        if isinstance(each, ink.Shape):
            _shape(slide, each, plot)
        elif isinstance(each, ink.Strip):
            box = Box(plot.left + each.left * plot.width, plot.top - each.rise * em - 1.5, 0, 3)
            slides.add_patch(slide, box._replace(width=(each.right - each.left) * plot.width), each.colour)
        elif isinstance(each, ink.Mark):
            spot = ink.Spot(each.left, each.up, each.shift[1], "middle")
            _words(slide, ink.Words(SIGNS[each.shape], spot, each.colour, size=0.7, shift=each.shift[0]), plot, em)
        else:
            _words(slide, each, plot, em)


def add_key(slide: Any, key: Sequence[ink.Words], room: Box, em: float) -> float:
    """Across the top of the room. Gives its height."""
    along, rows = room.width / em, 0
    for words in key:
        words = words._replace(text="".join(wrap(words.text, room.width / em - 3, words.size, bold=True, most=1)))
        if (along + width_of(words)) * em > room.width:
            along, rows = 0, rows + 1
        spot = ink.Spot(0, 1, (0.5 - rows) * LEADING, "start")
        _words(slide, words._replace(spot=spot, shift=along), room, em)
        along += width_of(words) + 1.2
    return rows * LEADING * em


def _shape(slide: Any, shape: ink.Shape, plot: Box) -> None:
    shares = shape.points[np.isfinite(shape.points).all(axis=1)]
    points = (shares * (plot.width, -plot.height) + (plot.left, plot.bottom)) * Pt(1)
    if len(points) < 2:
        return
    stroke, _, opacity = STYLES[shape.style]
    first, *rest = points.round().astype(int).tolist()
    if stroke:
        drawn = slide.shapes.add_connector(MSO_CONNECTOR.STRAIGHT, *first, *rest[0])
        drawn.element.remove(drawn.element.xpath("p:style")[0])  # the theme would give it a shadow
        drawn.line.color.rgb, drawn.line.width = slides.rgb(shape.colour), Pt(1)
        drawn.line.dash_style = MSO_LINE.ROUND_DOT
    else:
        drawn = slide.shapes.build_freeform(*first).add_line_segments(rest).convert_to_shape()
        slides.tint(drawn, shape.colour, opacity)
    drawn.name = shape.style


def _words(slide: Any, words: ink.Words, plot: Box, em: float) -> None:
    if not words.text:
        return
    (left, up, rise, anchor), size, width = words.spot, words.size * em, width_of(words) * em + 4
    before, align = _ALIGNS[anchor]
    start = plot.left + left * plot.width + words.shift * em - before * width
    box = Box(start, plot.bottom - up * plot.height - rise * em - size * LEADING / 2, width, size * LEADING)
    text = Words(
        along_axis(words.text), round(size), MUTED if words.colour == BASELINE_FILL else words.colour, words.bold
    )
    runs = [Words(f"{words.sign} ", text.size, words.colour), text] if words.sign else [text]
    shape = slides.add_line(slide, box, runs, align)
    shape.name, shape.text_frame.word_wrap = "Label", False
