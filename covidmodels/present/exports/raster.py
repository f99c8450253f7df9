"""An SVG as pixels, in the fonts that this machine has, and never with an empty box for a letter."""

import functools
import io
import re
from collections.abc import Sequence

import numpy as np

from covidmodels.core.errors import CovidModelsError
from covidmodels.core.language import current
from covidmodels.present.chart.ink import Spot, Words
from covidmodels.present.chart.lettering import CHINESE, font_folder, is_always_drawn
from covidmodels.present.chart.svg import FONTS, FixedPainter
from covidmodels.view.words import say

_DEJAVU_OVER_ARIAL = 1.16
_IN_NO_FONT = "\U0010fffd"
_CELL = 32
_drawn: set[str] = set()


class MissingFontError(CovidModelsError):
    """No font here has the letters of the language that was asked for."""


def rendered(svg: str, zoom: float = 1) -> bytes:
    """resvg joins and orders the letters of any script. DejaVu Sans, which has Arabic, is always at hand."""
    import resvg_py

    spare = [str(font_folder() / "ttf" / f"DejaVuSans{weight}.ttf") for weight in ("", "-Bold")]
    return resvg_py.svg_to_bytes(svg, zoom=zoom, font_files=spare, sans_serif_family="DejaVu Sans")


@functools.cache
def type_scale() -> float:
    """Where no font has Arial's widths, DejaVu Sans stands in, set smaller so that it fits."""
    sample = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><text y="15" font-family="{}">R</text></svg>'
    )
    return 1 / _DEJAVU_OVER_ARIAL if rendered(sample.format(FONTS)) == rendered(sample.format("sans-serif")) else 1


def missing_letters(svg: str) -> set[str]:
    """Those that no font has. A name may do without some, but a language cannot."""
    own = set(current().name)
    letters = set(re.sub("<[^>]*>", "", svg)) | own
    doubtful = [letter for letter in letters - _drawn if not is_always_drawn(letter)]
    missing = _boxed(doubtful) if doubtful else set()
    _drawn.update(letters - missing)
    if missing & own:
        raise MissingFontError(
            say(
                "A PNG in this language needs a font that the server lacks. Choose SVG, or have {package} installed.",
                package=package_for(missing & own),
            )
        )
    return missing


def package_for(letters: set[str]) -> str:
    """Debian's."""
    if any(map(CHINESE.match, letters)):
        return "fonts-wqy-microhei"
    return "fonts-noto-core" if any(map(str.isalpha, letters)) else "fonts-symbola"


def _boxed(letters: Sequence[str]) -> set[str]:
    """resvg does not say which it lacked, so each is drawn and compared with the box."""
    from PIL import Image

    column = [_IN_NO_FONT, *letters]
    texts = (
        FixedPainter((8, _CELL * (row + 0.5), 0, 0), 14).all([Words(letter, Spot(0, 0, 0, "start"))])
        for row, letter in enumerate(column)
    )
    size = f'width="{_CELL}" height="{_CELL * len(column)}"'
    png = rendered(f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="{FONTS}">{"".join(texts)}</svg>')
    box, *cells = np.asarray(Image.open(io.BytesIO(png)).getchannel("A"), dtype=int).reshape(len(column), -1)
    return {letter for letter, cell in zip(letters, cells, strict=True) if abs(cell - box).max() < 80}
