"""How much room words take.

Files are set in Arial, which has Helvetica's widths. matplotlib carries Adobe's measures of those, so the layout is the
same on every machine, whatever fonts it has. Arabic is measured in its DejaVu Sans, which is wider than Arial's.
"""

import functools
import importlib.util
import itertools
import re
import unicodedata
from pathlib import Path

from fontTools import afmLib, agl
from PIL import ImageFont

from covidmodels.core.language import current
from covidmodels.view import colours

INK, MUTED, GRID, AXIS, RULE, CAUTION = colours.INK, "#566070", "#e6e8ec", "#aab1bc", "#dcdfe5", "#fff4dc"
SIGNS = "●◆■▲▼✚"
"""`colours.MARKS`, as letters."""
GLYPHS = dict(zip(colours.SHAPES, SIGNS, strict=False))
"""Each scenario's shape, by its colour."""

_HAN = "\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef"
CHINESE = re.compile(f"[{_HAN}]+")
ARABIC = re.compile("[\u0600-\u06ff\u0750-\u077f\ufb50-\ufdff\ufe70-\ufefc]+")
BEYOND_ARIAL = re.compile(ARABIC.pattern + "|[\u0180-\u02af\u1e00-\u1eff\u2010\u2011\u20a0-\u20ab\u20ad-\u20bf]")
"""A line with any of these is set in DejaVu Sans, where resvg would pick a font at random."""
AXIS_ARROW = "\N{LEFT-TO-RIGHT MARK}→\N{LEFT-TO-RIGHT MARK}"

# Chinese breaks between any two signs, but not inside a bracket's or a stop's hold, nor between a figure and its unit.
_BREAKS = re.compile(
    f"(?<= )|(?:(?<=[{_HAN}])|(?=[{_HAN}]))(?<![（《「“‘(])(?![ ，。、；：！？）》」”’…%),.;:])(?!(?<=\\d)[万亿年月日])"
)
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
    file = font_folder() / "ttf" / f"DejaVuSans{'-Bold' * bold}.ttf"
    return ImageFont.truetype(file, _UNITS_AN_EM, layout_engine=ImageFont.Layout.BASIC)  # every machine has this one


@functools.lru_cache(maxsize=4096)
def _ems(letter: str, bold: bool, script: str) -> float:
    if unicodedata.category(letter) in ("Cf", "Mn"):  # marks of direction, and accents
        return 0
    if unicodedata.east_asian_width(letter) in "WF":  # neither font has these, and an emoji is wider than its square
        return 1 if CHINESE.match(letter) or letter.isalpha() else 1.3
    if script == "Chinese" and letter in "“”‘’…—":
        return 1
    letter = " " if letter.isspace() else letter
    known = script != "DejaVu" and _helvetica(bold).get(letter)
    return _SLACK * (known or _stand_in(bold).getlength(letter)) / _UNITS_AN_EM


def is_always_drawn(letter: str) -> bool:
    """Whether it needs no font beyond those that come with covidmodels."""
    return letter.isascii() or unicodedata.category(letter) == "Cf" or ord(letter) in _stand_in_letters()


@functools.cache
def _stand_in_letters() -> frozenset[int]:
    from fontTools.ttLib import TTFont

    with TTFont(_stand_in(True).path) as font:
        return frozenset(font.getBestCmap())


@functools.cache
def _arabic_forms() -> dict[tuple[str, str], str]:
    """Each letter's shape at each place in a word."""
    parts = {chr(code): unicodedata.decomposition(chr(code)).split() for code in range(0xFE80, 0xFEF5)}
    return {(chr(int(letter, 16)), place.strip("<>")): form for form, (place, letter) in parts.items()}


def _joined(word: re.Match[str]) -> str:
    """Joined letters are about a third narrower than those that stand alone."""
    forms, letters = _arabic_forms(), [letter for letter in word[0] if not unicodedata.combining(letter)]
    links = [(one, "initial") in forms and (other, "final") in forms for one, other in itertools.pairwise(letters)]
    places = (("isolated", "initial"), ("final", "medial"))
    return "".join(
        forms.get((letter, places[before][after]), letter)
        for letter, before, after in zip(letters, [False, *links], [*links, False], strict=False)
    )


def _script(text: str) -> str:
    """Its font also sets the figures and stops among its letters."""
    return "DejaVu" if BEYOND_ARIAL.search(text) else "Chinese" if CHINESE.search(text) else ""


@functools.lru_cache(maxsize=4096)
def _width(text: str, bold: bool, script: str) -> float:
    return sum(_ems(letter, bold, script) for letter in ARABIC.sub(_joined, text))


@functools.lru_cache(maxsize=2048)
def text_width(text: str, size: float = 1, *, bold: bool = False) -> float:
    return size * _width(text, bold, _script(text))


def unbroken(text: str) -> list[str]:
    """The pieces between which a line may end, each with any space after it."""
    return _BREAKS.split(text)


def wrap(text: str, width: float, size: float, *, bold: bool = False, most: int | None = None) -> list[str]:
    """Lines no wider than `width`. A word is broken only if it is wider than a line; past `most` lines, "…"."""
    lines, used, script = [""], 0.0, _script(text)
    for word in unbroken(re.sub(r"[^\S\xa0\u202f]+", " ", text).strip()):
        fits = size * _width(word.rstrip(" "), bold, script) <= width
        for place, piece in enumerate([word] if fits else word):
            overflows = piece != " " and used + size * _width(piece.rstrip(" "), bold, script) > width
            if lines[-1] and (overflows or not (fits or place)):
                lines, used = [*lines, ""], 0
            lines[-1], used = lines[-1] + piece, used + size * _width(piece, bold, script)
    lines = [line.rstrip(" ") for line in lines if line]
    if most is not None and len(lines) > most:
        last = lines[most - 1]
        while last and text_width(last + "…", size, bold=bold) > width:
            last = last[:-1]
        lines[most - 1 :] = [last.rstrip() + "…"]
    return lines


def right_to_left() -> bool:
    return current().direction == "rtl"


def along_axis(text: str) -> str:
    """A label such as "poorer → richer" stands under bars that run left to right, so its ends keep those sides."""
    return re.sub("[→←]", AXIS_ARROW, text) if right_to_left() else text


def cell_colour(shade: float) -> str:
    """The page's blue for a gain or orange for a loss, as a solid tint."""
    strength = 0.06 + 0.34 * min(abs(shade), 1)
    full = (11, 102, 168) if shade > 0 else (214, 94, 20)
    return "#" + "".join(f"{round(255 + strength * (part - 255)):02x}" for part in full)
