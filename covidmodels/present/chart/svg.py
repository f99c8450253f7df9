"""Paints a picture as SVG: one that stretches to its box on the page, or one of a fixed size for a file."""

import functools
import html
import re
from collections.abc import Iterable

import numpy as np
import orjson
from markupsafe import Markup

from covidmodels.present.chart.axes import Axes
from covidmodels.present.chart.hover import for_plotly
from covidmodels.present.chart.ink import BEHIND, LINE, Ink, Mark, Shape, Spot, Strip, Words
from covidmodels.present.chart.labels import SIGN_WIDTH, label, width_of
from covidmodels.present.chart.lettering import (
    ARABIC,
    AXIS_ARROW,
    BEYOND_ARIAL,
    CHINESE,
    MUTED,
    SIGNS,
    along_axis,
    right_to_left,
    wrap,
)
from covidmodels.present.chart.picture import Picture
from covidmodels.view import colours
from covidmodels.view.display import Chart

Box = tuple[float, float, float, float]
"""Left, top, width and height."""
FONTS = "Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif"
_SPARE_FONTS = "'DejaVu Sans', Arial, sans-serif"
_CHINESE_FONTS = "'Noto Sans CJK SC', 'PingFang SC', 'Microsoft YaHei', 'WenQuanYi Micro Hei', sans-serif"
PHONE = (32, 17)
"""A phone's box, in ems of its type. What fits there fits anywhere."""
STYLES: dict[str, tuple[float, tuple[float, ...], float]] = {
    "line": (0.2, (), 1),
    "thin": (0.11, (), 1),
    "dashed": (0.12, (0.42, 0.3), 1),
    "dotted": (0.19, (0.16, 0.24), 1),
    "whiskers": (0.11, (), 1),
    "cloud": (0.38, (), 0.4),
    "grid": (0.08, (), 1),
    "rule": (0.08, (0.12, 0.22), 1),
    "strip": (0.5, (), 0.3),
    "bars": (0, (), 1),
    "area": (0, (), 0.88),
    "band": (0, (), 0.17),
    "gap": (0, (), 0.14),
    "span": (0, (), 0.07),
}
"""The width of its stroke, or 0 to fill it; its dashes; and its opacity."""
_STEPS = 2000  # across the plot, on the page
_LEFTWARDS = re.compile(ARABIC.pattern + "|\N{POP DIRECTIONAL ISOLATE}")
_LIFTS = re.compile(r"\[null,[^]]*]|\[[^],]*,null]")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escaped(text: str) -> str:
    return html.escape(_NOT_XML.sub(" ", text))


def on_page(chart: Chart, *, alone: bool = False) -> Markup:
    """For assets/css/chart.css. A chart that is `alone`, as in an embed, has no shared key to lean on."""
    picture = Picture(chart, *PHONE)
    key = "".join(map(_key_entry, label(picture, alone=alone)))
    paint, y, axes = _PAGE, picture.y, picture.axes
    figures = f'<g class="heights" style="--needs:{picture.figures_need:.1f}">{paint.all(picture.figures)}</g>'
    margins = f"margin:{picture.top:.2f}em {axes.right:.2f}em {axes.bottom:.2f}em {axes.left:.2f}em"
    return Markup(
        f'<div class="picture{" sideways" * chart.sideways}" style="--least:{max(axes.least_height, 1):.1f}">'
        f'<div><ul class="legend">{key}</ul><div class="area" style="{margins}"><svg>'
        f"{_axes_on_page(axes)}<g>{paint.all(picture.frame)}</g>"
        f'<svg class="marks" data-range="{y.even(y.low, y.high)}" data-needed="{y.even(*y.needed)}">'
        f"{paint.all(picture.marks)}{figures * bool(picture.figures)}</svg></svg></div></div></div>"
        f'<script type="application/json">{for_plotly(picture)}</script>'
    )


@functools.lru_cache(maxsize=256)
def _axes_on_page(axes: Axes) -> str:
    y = axes.y
    levels = f'class="levels" data-measure="{escaped(y.axis.label)}" data-range="{y.even(y.low, y.high)}"'
    return f"<g {levels}>{_PAGE.all(axes.scale)}</g><g>{_PAGE.all(axes.frame)}</g>"


def in_file(chart: Chart, box: Box, em: float, type_scale: float = 1) -> tuple[str, float]:
    """The chart in a box, and the height that it took: more than was offered, if it has many rows or a long key."""
    left, top, width, height = box
    picture = Picture(chart, width / em, height / em)
    axes, key, along, down = picture.axes, list[Ink](), 0.0, 0.0
    for whole in label(picture, alone=True):
        words = whole._replace(text="".join(wrap(whole.text, picture.width - 2, whole.size, bold=whole.bold, most=1)))
        if not key or along + width_of(words) > picture.width:
            along, down = 0, down + LINE * 1.1
        key.append(words._replace(spot=Spot(along / picture.width, 1, LINE / 2 - down, "start")))
        along += width_of(words) + 1.2
    total = max(height / em, down + max(axes.least_height, 0.8 * height / em))
    plot_height = total - down - picture.top - axes.bottom
    plot = (left + axes.left * em, top + (down + picture.top) * em, axes.plot_width * em, plot_height * em)
    figures = picture.figures if picture.figures_need <= picture.width else []
    drawn = FixedPainter(plot, em, type_scale).all([*axes.scale, *axes.frame, *picture.frame, *picture.marks, *figures])
    return FixedPainter((left, top, width, 0), em, type_scale).all(key) + drawn, total * em


def _key_entry(words: Words) -> str:
    sign = f'<span style="color:{words.colour}">{words.sign}</span>'
    return f'<li style="color:{_legible(words.colour)}">{sign} <bdi>{escaped(words.text)}</bdi></li>'


def _legible(colour: str) -> str:
    return MUTED if colour == colours.BASELINE_FILL else colour


class Painter:
    """In percentages and ems, which the browser works out."""

    def all(self, inks: Iterable[Ink]) -> str:
        inks = list(inks)
        shapes = "".join(self._shape(ink) for ink in inks if isinstance(ink, Shape))
        rest = "".join(self._sized(ink) for ink in inks if not isinstance(ink, Shape))
        return (shapes and self._stretched(shapes)) + rest

    def _sized(self, ink: Mark | Words | Strip) -> str:
        return (
            self._words(ink)
            if isinstance(ink, Words)
            else self._mark(ink)
            if isinstance(ink, Mark)
            else self._strip(ink)
        )

    def _shape(self, shape: Shape) -> str:
        points = self._points(shape.points)
        pairs = orjson.dumps(points, option=orjson.OPT_SERIALIZE_NUMPY)[1:-1].decode().replace(".0", "")
        runs = _LIFTS.split(pairs) if "null" in pairs else [pairs]
        path = "".join("M" + run.strip("[],").replace("],[", ",") for run in runs if len(run) > 1)
        return path and f'<path class="{shape.style}" {self._look(shape.style, shape.colour)} d="{path}"/>'

    def _look(self, style: str, colour: str) -> str:
        width, dashes, opacity = STYLES[style]
        look = f'fill="none" stroke="{colour}" stroke-width="{self._ems(width)}"' if width else f'fill="{colour}"'
        look += f' stroke-dasharray="{" ".join(map(self._ems, dashes))}"' * bool(dashes)
        return look + f' opacity="{opacity}"' * (opacity < 1) + ' stroke-linecap="round"' * (style == "cloud")

    def _words(self, words: Words) -> str:
        left, up, rise, anchor = words.spot
        place = self._place(left, up, words.shift, 0.35 * words.size - rise, words.size)
        look = f' text-anchor="{anchor}"' * (anchor != "start") + ' font-weight="bold"' * words.bold
        sign = words.sign and f'<tspan fill="{words.colour}">{words.sign}</tspan> '
        return f'<text {place} fill="{_legible(words.colour)}"{look}>{sign}{self._lettered(words.text)}</text>'

    def _lettered(self, text: str) -> str:
        """A picture runs left to right in any language, so a line that does not has to say so."""
        text = along_axis(text)
        leftwards = _LEFTWARDS.search(text) if right_to_left() else ARABIC.match(text)
        if leftwards and AXIS_ARROW not in text:
            return f"\N{RIGHT-TO-LEFT EMBEDDING}{escaped(text)}\N{POP DIRECTIONAL FORMATTING}"
        return escaped(text)

    def _ems(self, length: float) -> str:
        return f"{length:.3g}em"

    def _points(self, points: np.ndarray) -> np.ndarray:
        return np.rint(points * _STEPS)

    def _stretched(self, paths: str) -> str:
        upright = f'<g transform="matrix(1 0 0 -1 0 {_STEPS})">{paths}</g>'
        return f'<svg class="traces" viewBox="0 0 {_STEPS} {_STEPS}" preserveAspectRatio="none">{upright}</svg>'

    def _place(self, left: float, up: float, right: float, down: float, size: float) -> str:
        place = f'x="{left:.2%}" y="{1 - up:.2%}" dy="{down / size:.2f}em"'
        return place + (f' dx="{right / size:.2f}em"' if right else "") + (f' font-size="{size:.2f}em"' * (size != 1))

    def _mark(self, mark: Mark) -> str:
        right, up = (12 * each / mark.size for each in mark.shift)
        return (
            f'<svg class="mark" x="{mark.left:.2%}" y="{1 - mark.up:.2%}" width="{mark.size}em" height="{mark.size}em" '
            f'viewBox="{-right:.0f} {up:.0f} 12 12">{_outline(mark.shape, mark.colour)}</svg>'
        )

    def _strip(self, strip: Strip) -> str:
        rise, look = f"{-strip.rise:.2f}em", self._look("strip", strip.colour)
        return f'<line x1="{strip.left:.2%}" x2="{strip.right:.2%}" y1="{rise}" y2="{rise}" {look}/>'


class FixedPainter(Painter):
    """In plain numbers, which every drawing program reads."""

    def __init__(self, box: Box, em: float, type_scale: float = 1) -> None:
        self._left, self._top, self._width, self._height = box
        self._em, self._type_scale = em, type_scale

    def _at(self, left: float, up: float, right: float, down: float) -> tuple[str, str]:
        x, y = self._left + left * self._width, self._top + (1 - up) * self._height
        return f"{x + right * self._em:.1f}", f"{y + down * self._em:.1f}"

    def _words(self, words: Words) -> str:
        """A shape is drawn and not typed, since the reader's font may lack it."""
        if len(words.sign) != 1 or words.sign not in SIGNS:
            return super()._words(words)
        left, up, rise, anchor = words.spot
        bare = words._replace(sign="", spot=Spot(left, up, rise, "start"))
        start = words.shift - width_of(words) * BEHIND[anchor]
        mark = Mark(left, up, words.colour, SIGNS.index(words.sign), 0.8 * words.size, (start + 0.35, rise))
        return self._mark(mark) + super()._words(bare._replace(shift=start + SIGN_WIDTH * words.size))

    def _lettered(self, text: str) -> str:
        """resvg loses its way among fonts unless each script names its own."""
        text = text.replace("\N{NARROW NO-BREAK SPACE}", "\N{NO-BREAK SPACE}")  # French needs it, and Arial lacks it
        lettered = CHINESE.sub(rf'<tspan font-family="{_CHINESE_FONTS}">\g<0></tspan>', super()._lettered(text))
        return f'<tspan font-family="{_SPARE_FONTS}">{lettered}</tspan>' if BEYOND_ARIAL.search(text) else lettered

    def _ems(self, length: float) -> str:
        return f"{length * self._em:.3g}"

    def _points(self, points: np.ndarray) -> np.ndarray:
        return np.round(points * (self._width, -self._height) + (self._left, self._top + self._height), 1)

    def _stretched(self, paths: str) -> str:
        return paths

    def _place(self, left: float, up: float, right: float, down: float, size: float) -> str:
        return 'x="{}" y="{}" font-size="{}"'.format(
            *self._at(left, up, right, down), self._ems(size * self._type_scale)
        )

    def _mark(self, mark: Mark) -> str:
        x, y = self._at(mark.left, mark.up, mark.shift[0], -mark.shift[1])
        scale = self._ems(mark.size / 12)
        return f'<g transform="translate({x} {y}) scale({scale})">{_outline(mark.shape, mark.colour)}</g>'

    def _strip(self, strip: Strip) -> str:
        (x1, y), (x2, _) = (self._at(end, 1, 0, -strip.rise) for end in strip[:2])
        return f'<path d="M{x1} {y}H{x2}" {self._look("strip", strip.colour)}/>'


class _Remembering(Painter):
    """Most labels and marks are where they were at the slider's last position."""

    _sized = functools.lru_cache(maxsize=4096, typed=True)(Painter._sized)
    _look = functools.lru_cache(maxsize=256)(Painter._look)


_PAGE = _Remembering()


def _outline(shape: int, colour: str) -> str:
    return f'<path fill="{colour}" stroke="#fff" d="{colours.MARKS[shape]}"/>'
