"""How much room words take.

Files are set in Arial, which has Helvetica's widths. matplotlib carries Adobe's measures of those, so the layout is the
same on every machine, whatever fonts it has.
"""

import functools
import importlib.util
import re
import unicodedata
from pathlib import Path

from fontTools import afmLib, agl
from PIL import ImageFont

from covidmodels.view import colours

INK, MUTED, GRID, AXIS, RULE, CAUTION = colours.INK, "#566070", "#e6e8ec", "#aab1bc", "#dcdfe5", "#fff4dc"
SIGNS = "●◆■▲▼✚"
"""`colours.MARKS`, as letters."""
GLYPHS = dict(zip(colours.SHAPES, SIGNS, strict=False))
"""Each scenario's shape, by its colour."""

_UNITS_AN_EM = 1000
_SLACK = 1.02  # for programs that round each letter to the pixel


def font_folder() -> Path:
    """Found without importing matplotlib, which is too slow for the page to wait for."""
    spec = importlib.util.find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts"


@functools.cache
def _helvetica(bold: bool) -> dict[str, float]:
    measures = afmLib.AFM(font_folder() / "pdfcorefonts" / f"Helvetica{'-Bold' * bold}.afm")
    return {agl.toUnicode(name): measures[name][1] for name in measures.chars()}


@functools.cache
def _stand_in(bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_folder() / "ttf" / f"DejaVuSans{'-Bold' * bold}.ttf", _UNITS_AN_EM)


@functools.lru_cache(maxsize=4096)
def _ems(letter: str, bold: bool) -> float:
    if unicodedata.east_asian_width(letter) in "WF":  # neither font has these, and an emoji is wider than its square
        return 1 if letter.isalpha() else 1.3
    return _SLACK * (_helvetica(bold).get(letter) or _stand_in(bold).getlength(letter)) / _UNITS_AN_EM


@functools.lru_cache(maxsize=2048)
def text_width(text: str, size: float = 1, *, bold: bool = False) -> float:
    return size * sum(_ems(letter, bold) for letter in text)


def wrap(text: str, width: float, size: float, *, bold: bool = False, most: int | None = None) -> list[str]:
    """Lines no wider than `width`. A word is broken only if it is wider than a line; past `most` lines, "…"."""
    lines, line, used = [], "", 0.0
    for letter in re.sub(r"[^\S\xa0]+", " ", text).strip():
        line, used = line + letter, used + size * _ems(letter, bold)
        if used > width and letter != " " and len(line) > 1:
            whole, space, rest = line.rpartition(" ")
            lines.append(whole if space else line[:-1])
            line = rest if space else letter
            used = text_width(line, size, bold=bold)
    lines += [line] if line else []
    if most is not None and len(lines) > most:
        last = lines[most - 1]
        while last and text_width(last + "…", size, bold=bold) > width:
            last = last[:-1]
        lines[most - 1 :] = [last.rstrip() + "…"]
    return lines


def cell_colour(shade: float) -> str:
    """The page's blue for a gain or orange for a loss, as a solid tint."""
    strength = 0.06 + 0.34 * min(abs(shade), 1)
    full = (11, 102, 168) if shade > 0 else (214, 94, 20)
    return "#" + "".join(f"{round(255 + strength * (part - 255)):02x}" for part in full)
