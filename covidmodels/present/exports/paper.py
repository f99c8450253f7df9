"""An SVG that is filled from the top down, and saved as it is or as a PNG."""

import functools
import io

from covidmodels.present.chart.ink import Spot, Words
from covidmodels.present.chart.lettering import INK, font_folder, wrap
from covidmodels.present.chart.svg import FONTS, FixedPainter, escaped, in_file
from covidmodels.view.display import Chart

LEADING = 1.3
_DEJAVU_OVER_ARIAL = 1.16
_DESCRIPTION = (
    '<metadata><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
    'xmlns:dc="http://purl.org/dc/elements/1.1/"><rdf:Description>'
    "<dc:description>{}</dc:description></rdf:Description></rdf:RDF></metadata>"
)


class Paper:
    """Positions are measured from the top left corner. `used` is how far down it has been filled."""

    def __init__(self, width: float, margin: float, *, raster: bool = False) -> None:
        self.width, self.margin, self.room = width, margin, width - 2 * margin
        self.used = margin * 0.8
        self._raster, self._parts = raster, list[str]()
        self._type_scale = _type_scale() if raster else 1

    def words(
        self, x: float, middle: float, text: str, size: float, colour: str = INK, *, bold: bool = False, sign: str = ""
    ) -> None:
        words = Words(text, Spot(0, 0, 0, "start"), colour, bold, sign=sign)
        self._parts.append(FixedPainter((x, middle, 0, 0), size, self._type_scale).all([words]))

    def paragraph(
        self, text: str, size: float, colour: str = INK, *, bold: bool = False, most: int | None = None, url: str = ""
    ) -> None:
        self._parts += [f'<a href="{escaped(url)}">'] * bool(url)
        for line in wrap(text, self.room, size, bold=bold, most=most):
            self.words(self.margin, self.used + LEADING * size / 2, line, size, colour, bold=bold)
            self.used += LEADING * size
        self._parts += ["</a>"] * bool(url)

    def box(self, left: float, top: float, width: float, height: float, colour: str) -> None:
        self._parts.append(f'<path fill="{colour}" d="M{left:.1f} {top:.1f}h{width:.1f}v{height:.1f}h{-width:.1f}z"/>')

    def chart(self, chart: Chart, height: float, size: float, *, strictly: bool = False) -> None:
        """A chart of many rows or with a long key takes more height. `strictly`, it gets smaller type instead."""
        for shrink in (1, 0.85, 0.7, 0.55, 0.4, 0.25):
            drawn, taken = in_file(chart, (self.margin, self.used, self.room, height), size * shrink, self._type_scale)
            if not strictly or taken <= height + 0.5:
                break
        self._parts.append(drawn)
        self.used += taken

    def svg(self, attributes: str = "", head: str = "") -> str:
        return (
            f'<svg viewBox="0 0 {self.width} {round(self.used)}" {attributes} font-family="{FONTS}" direction="ltr" '
            f'stroke-linejoin="round">{head}{"".join(self._parts)}</svg>'
        )

    def save(self, title: str, description: str, zoom: float) -> bytes:
        """scenarios/exported.py reopens a picture from its `description`."""
        size = f'width="{self.width}" height="{round(self.used)}"'
        head = f'<title>{escaped(title)}</title>{_DESCRIPTION.format(escaped(description))}<rect {size} fill="#fff"/>'
        svg = self.svg(f'xmlns="http://www.w3.org/2000/svg" {size}', head)
        if not self._raster:
            return f'<?xml version="1.0" encoding="utf-8"?>\n{svg}\n'.encode()
        from PIL import Image, PngImagePlugin

        stream, texts = io.BytesIO(), PngImagePlugin.PngInfo()
        texts.add_text("Title", title)
        texts.add_text("Description", description)
        Image.open(io.BytesIO(_rendered(svg, zoom))).convert("RGB").save(stream, "png", pnginfo=texts, compress_level=3)
        return stream.getvalue()


def _rendered(svg: str, zoom: float = 1) -> bytes:
    """resvg joins and orders the letters of any script, in whichever installed font has them."""
    import resvg_py

    spare = [str(font_folder() / "ttf" / f"DejaVuSans{weight}.ttf") for weight in ("", "-Bold")]
    return resvg_py.svg_to_bytes(svg, zoom=zoom, font_files=spare, sans_serif_family="DejaVu Sans")


@functools.cache
def _type_scale() -> float:
    """Where no font has Arial's widths, DejaVu Sans stands in, set smaller so that it fits."""
    sample = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><text y="15" font-family="{}">R</text></svg>'
    )
    return 1 / _DEJAVU_OVER_ARIAL if _rendered(sample.format(FONTS)) == _rendered(sample.format("sans-serif")) else 1
