"""A matplotlib figure that is filled from the top down, in points. All use of matplotlib starts here."""

import contextlib
import functools
import io
import logging
import os
import threading
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from covidmodels.core.folders import cache_folder, is_writable
from covidmodels.present.chart.lettering import INK, wrap

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# matplotlib's settings and font objects are shared by every thread.
_LOCK = threading.Lock()
_POINTS_AN_INCH = 72
_LIKE_ARIAL = ("Arial", "Liberation Sans", "Arimo")
_OTHER_SCRIPTS = (
    *("Noto Sans CJK JP", "Droid Sans Fallback", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS"),
    *("Segoe UI Emoji", "Noto Emoji", "Symbola"),
)
_DEJAVU_OVER_ARIAL = 1.16


@functools.cache
def _fonts() -> list[str]:
    """The installed fonts worth trying, in order. DejaVu Sans comes with matplotlib."""
    # With a read-only home, matplotlib would complain and list the fonts afresh at every start.
    home = os.path.expanduser("~")  # noqa: PTH111 - Path.home() raises for a user who has no home at all
    if not os.access(home, os.W_OK) and is_writable(folder := cache_folder() / "matplotlib"):
        os.environ.setdefault("MPLCONFIGDIR", str(folder))
    from matplotlib.font_manager import fontManager

    # Fonts for other scripts seldom come in bold, and their regular weight will do.
    logging.getLogger("matplotlib.font_manager").addFilter(lambda record: "font weight" not in str(record.msg))
    installed = {font.name for font in fontManager.ttflist if Path(font.fname).exists()}
    return [name for name in (*_LIKE_ARIAL, "DejaVu Sans", *_OTHER_SCRIPTS) if name in installed]


@contextlib.contextmanager
def open_paper(width: float, *, suffix: str, key: str = "chart") -> Iterator["Paper"]:
    """`key` keeps the ids inside one SVG apart from those of others on the same page."""
    with _LOCK, warnings.catch_warnings():
        fonts = _fonts()
        import matplotlib.style

        # A name may hold any character. One that no font has is a box in a PNG, and stays text in an SVG.
        warnings.filterwarnings("ignore", r"Glyph \d+ .*missing from|Matplotlib currently does not support")
        settings = {"font.family": fonts, "text.parse_math": False, "svg.fonttype": "none", "svg.hashsalt": key}
        with matplotlib.style.context(["default", settings]):
            yield Paper(width, suffix, 1 if suffix == "svg" or fonts[0] in _LIKE_ARIAL else 1 / _DEJAVU_OVER_ARIAL)


class Paper:
    """Positions are measured from the top left corner. `used` is how far down it has been filled."""

    def __init__(self, width: float, suffix: str, type_scale: float) -> None:
        from matplotlib.figure import Figure
        from matplotlib.transforms import Affine2D, ScaledTranslation

        self.width, self.used = width, 0.0
        self._suffix, self._type_scale = suffix, type_scale
        self._figure = Figure(dpi=_POINTS_AN_INCH)
        inches = Affine2D().scale(1 / _POINTS_AN_INCH, -1 / _POINTS_AN_INCH)
        self._points = (
            inches + self._figure.dpi_scale_trans + ScaledTranslation(0, 1, cast(Any, self._figure.transFigure))
        )
        self._plots: list[tuple[Axes, float, float, float, float]] = []

    def words(
        self,
        x: float,
        middle: float,
        text: str,
        size: float,
        colour: str = INK,
        align: str = "left",
        *,
        bold: bool = False,
        url: str | None = None,
    ) -> None:
        self._figure.text(
            x,
            middle + 0.35 * size,
            text,
            transform=self._points,
            size=size * self._type_scale,
            color=colour,
            horizontalalignment=align,
            weight="bold" if bold else "normal",
            url=url,
        )

    def paragraph(
        self,
        text: str,
        margin: float,
        size: float,
        colour: str = INK,
        *,
        bold: bool = False,
        most: int | None = None,
        url: str | None = None,
    ) -> None:
        for line in wrap(text, self.width - 2 * margin, size, bold=bold, most=most):
            self.words(margin, self.used + 0.65 * size, line, size, colour, bold=bold, url=url)
            self.used += 1.3 * size

    def line(self, x: Sequence[float], y: Sequence[float], **style: Any) -> None:
        from matplotlib.lines import Line2D

        self._figure.add_artist(Line2D(x, y, transform=self._points, **style))

    def plot(self, left: float, top: float, right: float, bottom: float) -> "Axes":
        axes = self._figure.add_axes((0, 0, 1, 1))
        axes.set_axis_off()
        self._plots.append((axes, left, top, right, bottom))
        return axes

    def save(self, metadata: Mapping[str, str | None], zoom: float = 1) -> bytes:
        width, height = self.width, round(self.used)
        self._figure.set_size_inches(width / _POINTS_AN_INCH, height / _POINTS_AN_INCH)
        for axes, left, top, right, bottom in self._plots:
            axes.set_position((left / width, 1 - bottom / height, (right - left) / width, (bottom - top) / height))
        stream = io.BytesIO()
        self._figure.savefig(stream, format=self._suffix, dpi=_POINTS_AN_INCH * zoom, metadata=dict(metadata))
        return stream.getvalue()
