"""An SVG that is filled from the top down, and saved as it is or as a PNG."""

import io

from covidmodels.core.language import ENGLISH, current
from covidmodels.present.chart.ink import Spot, Words
from covidmodels.present.chart.labels import SIGN_WIDTH
from covidmodels.present.chart.lettering import INK, MUTED, right_to_left, wrap
from covidmodels.present.chart.svg import FONTS, FixedPainter, escaped, in_file
from covidmodels.present.exports.raster import missing_letters, package_for, rendered, type_scale
from covidmodels.view.display import Chart
from covidmodels.view.translation import translated
from covidmodels.view.words import say

LEADING = 1.3
_START, _END = Spot(0, 0, 0, "start"), Spot(0, 0, 0, "end")
_DESCRIPTION = (
    '<metadata><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
    'xmlns:dc="http://purl.org/dc/elements/1.1/"><rdf:Description>'
    "<dc:description>{}</dc:description></rdf:Description></rdf:RDF></metadata>"
)


class Paper:
    """Positions are measured from the top corner at which lines start. `used` is how far down it has been filled."""

    def __init__(self, width: float, margin: float, *, raster: bool = False) -> None:
        self.width, self.margin, self.room = width, margin, width - 2 * margin
        self.used = margin * 0.8
        self._raster, self._parts = raster, list[str]()
        self._type_scale = type_scale() if raster else 1

    def words(
        self, x: float, middle: float, text: str, size: float, colour: str = INK, *, bold: bool = False, sign: str = ""
    ) -> None:
        if right_to_left():
            x = self.width - x
            if sign:  # it comes first, and so on the right
                self._parts.append(FixedPainter((x, middle, 0, 0), size).all([Words("", _END, colour, sign=sign)]))
                x, sign = x - (SIGN_WIDTH + 0.3) * size, ""
        words = Words(text, _END if right_to_left() else _START, colour, bold, sign=sign)
        self._parts.append(FixedPainter((x, middle, 0, 0), size, self._type_scale).all([words]))

    def paragraph(
        self, text: str, size: float, colour: str = INK, *, bold: bool = False, most: int | None = None, url: str = ""
    ) -> None:
        self._parts += [f'<a href="{escaped(url)}">'] * bool(url)
        for line in wrap(translated(text), self.room, size, bold=bold, most=most):
            self.words(self.margin, self.used + LEADING * size / 2, line, size, colour, bold=bold)
            self.used += LEADING * size
        self._parts += ["</a>"] * bool(url)

    def box(self, left: float, top: float, width: float, height: float, colour: str) -> None:
        left = self.width - left - width if right_to_left() else left
        self._parts.append(f'<path fill="{colour}" d="M{left:.1f} {top:.1f}h{width:.1f}v{height:.1f}h{-width:.1f}z"/>')

    def chart(self, chart: Chart, height: float, size: float, *, strictly: bool = False) -> None:
        """A chart of many rows or with a long key takes more height. `strictly`, it gets smaller type instead."""
        for shrink in (1, 0.85, 0.7, 0.55, 0.4, 0.25):
            drawn, taken = in_file(chart, (self.margin, self.used, self.room, height), size * shrink, self._type_scale)
            if not strictly or taken <= height + 0.5:
                break
        self._parts.append(drawn)
        self.used += taken

    def own_up_to_missing_letters(self, size: float) -> None:
        """In a PNG they become question marks, and a line says what would draw them."""
        if self._raster and (missing := missing_letters("".join(self._parts))):
            self._parts = [part.translate(dict.fromkeys(map(ord, missing), "?")) for part in self._parts]
            note = say("“?” stands for letters that need the font package {package}.", package=package_for(missing))
            self.paragraph(note, size, MUTED)

    def svg(self, attributes: str = "", head: str = "") -> str:
        return (
            f'<svg viewBox="0 0 {self.width} {round(self.used)}" {attributes} font-family="{FONTS}" direction="ltr" '
            f'stroke-linejoin="round">{head}{"".join(self._parts)}</svg>'
        )

    def save(self, title: str, description: str, zoom: float) -> bytes:
        """scenarios/exported.py reopens a picture from its `description`."""
        title = translated(title)
        size = f'width="{self.width}" height="{round(self.used)}"'
        language = f' xml:lang="{current().code}"' * (current() is not ENGLISH)
        head = f'<title>{escaped(title)}</title>{_DESCRIPTION.format(escaped(description))}<rect {size} fill="#fff"/>'
        svg = self.svg(f'xmlns="http://www.w3.org/2000/svg" {size}{language}', head)
        if not self._raster:
            return f'<?xml version="1.0" encoding="utf-8"?>\n{svg}\n'.encode()
        from PIL import Image, PngImagePlugin

        stream, texts = io.BytesIO(), PngImagePlugin.PngInfo()
        texts.add_text("Title", title)
        texts.add_text("Description", description)
        Image.open(io.BytesIO(rendered(svg, zoom))).convert("RGB").save(stream, "png", pnginfo=texts, compress_level=3)
        return stream.getvalue()
