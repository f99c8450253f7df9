"""How much room words take, and where labels go.

A deck or an SVG file is set in the reader's fonts, so widths can only be estimated. These err a little wide of Arial.
"""

import unicodedata
from collections.abc import Sequence

from covidmodels.view import colours

INK, MUTED, GRID, AXIS, RULE, CAUTION = colours.INK, "#566070", "#e6e8ec", "#aab1bc", "#dcdfe5", "#fff4dc"
SHADE = "#f0f1f3"

_EMS = {
    letter: ems
    for letters, ems in (
        ("ijl'‘’|", 0.24),
        (" ftI.,:;!/[]", 0.29),
        ('r()-“”"*', 0.35),
        ("cksvxyzJ", 0.51),
        ("w&+−=<>", 0.72),
        ("mM%", 0.88),
        ("W@…—", 1.02),
    )
    for letter in letters
}


def _ems(letter: str) -> float:
    if letter in _EMS:
        return _EMS[letter]
    if unicodedata.combining(letter):
        return 0
    if unicodedata.east_asian_width(letter) in "WF" or unicodedata.category(letter) == "So":
        return 1.05 if letter.isalpha() else 1.3
    return 0.74 if letter.isupper() else 0.565 if letter < "\u0250" else 0.68


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    return sum(map(_ems, text)) * size * (1.09 if bold else 1)


def wrap(text: str, width: float, size: float, *, bold: bool = False, most: int | None = None) -> list[str]:
    """Lines no wider than `width`. A word is broken only if it is wider than a line; past `most` lines, "…"."""
    room = width / (size * (1.09 if bold else 1))
    lines, line, used = [], "", 0.0
    for letter in " ".join(text.split()):
        line, used = line + letter, used + _ems(letter)
        if used > room and letter != " " and len(line) > 1:
            whole, space, rest = line.rpartition(" ")
            lines.append(whole if space else line[:-1])
            line = rest if space else letter
            used = text_width(line, 1)
    lines += [line] if line else []
    if most is not None and len(lines) > most:
        last = lines[most - 1]
        while last and text_width(last + "…", 1) > room:
            last = last[:-1]
        lines[most - 1 :] = [last.rstrip() + "…"]
    return lines


def spread(middles: Sequence[float], heights: Sequence[float], top: float, bottom: float) -> list[float]:
    """The tops of labels, given from the highest down, moved apart no further than they must be."""
    tops = []
    for middle, height in zip(middles, heights, strict=True):
        tops.append(max(middle - height / 2, top))
        top = tops[-1] + height
    for index in reversed(range(len(tops))):
        bottom = tops[index] = min(tops[index], bottom - heights[index])
    return tops


def cell_colour(shade: float) -> str:
    """The page's blue for a gain or orange for a loss, as a solid tint."""
    strength = 0.06 + 0.34 * min(abs(shade), 1)
    full = (11, 102, 168) if shade > 0 else (214, 94, 20)
    return "#" + "".join(f"{round(255 + strength * (part - 255)):02x}" for part in full)
