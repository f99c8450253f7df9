"""Numbers as a newspaper prints them: two or three significant digits and a real minus sign."""

import math
from collections.abc import Sequence


def say(template: str, /, **blanks: object) -> str:
    """A whole sentence or title from one literal template with named blanks, so that it can be reviewed and translated.

    A blank takes a figure or a name, never a clause: each direction gets a template of its own.
    """
    text = template.format(**blanks)
    return text[:1].upper() + text[1:]


def paragraph(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def spelt(number: int) -> str:
    return ("no", "one", "two", "three", "four", "five")[number] if 0 <= number <= 5 else f"{number:,}"


def figure(value: float, digits: int = 3, *, signed: bool = False, places: int = 3) -> str:
    """`digits` significant digits, but never more than `places` decimals: 1234.5 is "1,230"."""
    magnitude = math.floor(math.log10(abs(value))) if value else 0
    decimals = min(digits - 1 - magnitude, places)
    rounded = round(value, decimals)
    text = f"{abs(rounded):,.{max(decimals, 0)}f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return ("−" if rounded < 0 else "+" if signed and rounded > 0 else "") + text


def percent(value: float, digits: int = 2, *, signed: bool = False) -> str:
    """A value that is already in percent. Near 100 it keeps a decimal, so that 99.6% is not called all."""
    if 99 < abs(value) < 101:
        digits = 4 if abs(value) >= 100 else 3
    return figure(value, digits, signed=signed, places=2) + "%"


def count(value: float, digits: int = 3) -> str:
    """People or things: "132,000" or "1.25 million"."""
    rounded = float(f"{value:.{digits}g}")
    for size, name in ((1e12, "trillion"), (1e9, "billion"), (1e6, "million")):
        if abs(rounded) >= size:
            return f"{figure(value / size, digits)} {name}"
    return figure(value, digits, places=0)


def money(value: float, currency: str = "$", digits: int = 3) -> str:
    return ("−" if value <= -0.5 else "") + currency + count(abs(value), digits)


def plural(number: float, noun: str) -> str:
    return f"{number:,.10g} {noun}" + ("" if number == 1 else "s")


def listed(items: Sequence[str]) -> str:
    """Items joined as "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def shortened(text: str, longest: int = 48) -> str:
    return text if len(text) <= longest else text[: longest - 1].rstrip() + "…"
