"""Sentences and figures as values. Each reads as its English text, and keeps what it was made from.

So tests check a sentence's blanks without parsing prose, and it can be worded again in another language. Joining or
slicing one gives a bare string, which the claims tests refuse.

Numbers are printed as a newspaper prints them: two or three significant digits and a real minus sign.
"""

import datetime
import math
from collections.abc import Mapping, Sequence


class Figure(str):
    value: float
    """Unrounded."""


class Sentence(str):
    """Also a title, a label or a name."""

    template: str
    blanks: Mapping[str, object]


class Joined(str):
    """A paragraph of sentences, or a list of names."""

    parts: tuple[str, ...]


def say(template: str, /, **blanks: object) -> str:
    """A whole sentence, title or label, from one literal template with named blanks.

    A blank takes a figure or a name, never a clause: each direction gets a template of its own.
    """
    text = template.format(**blanks)
    return _sentence(text[:1].upper() + text[1:], template, blanks)


def phrase(template: str, /, **blanks: object) -> str:
    """As `say`, for words that do not open a sentence: "the retired", "{share} with no policy"."""
    return _sentence(template.format(**blanks), template, blanks)


def counted(one: str, many: str, number: float, /, **blanks: object) -> str:
    """As `phrase`, with the template that suits `number`, as it is printed. Both are known by `many`."""
    return _sentence((one if number == 1 else many).format(**blanks), many, blanks)


def paragraph(*sentences: str) -> str:
    parts = [part for each in sentences if each for part in (each.parts if isinstance(each, Joined) else [each])]
    return _joined(" ".join(parts), parts)


def listed(items: Sequence[str]) -> str:
    """Items joined as "a, b and c"."""
    return _joined(" and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]])), items)


def series(*names: str) -> str:
    """Those that are not empty, as "a, b, c"."""
    first, *rest = [name for name in names if name] or [""]
    return phrase("{one}, {other}", one=first, other=series(*rest)) if rest else first


def date(day: datetime.date) -> str:
    return figured(f"{day.day} {day:%B %Y}", day.toordinal())


def spelt(number: int) -> str:
    words = ("no", "one", "two", "three", "four", "five")
    return figured(words[number] if 0 <= number < len(words) else f"{number:,}", number)


def figure(value: float, digits: int = 3, *, signed: bool = False, places: int = 3) -> str:
    """`digits` significant digits, but never more than `places` decimals: 1234.5 is "1,230"."""
    magnitude = math.floor(math.log10(abs(value))) if value else 0
    decimals = min(digits - 1 - magnitude, places)
    rounded = round(value, decimals)
    text = f"{abs(rounded):,.{max(decimals, 0)}f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return figured(("−" if rounded < 0 else "+" if signed and rounded > 0 else "") + text, value)


def percent(value: float, digits: int = 2, *, signed: bool = False, places: int = 2) -> str:
    """A value that is already in percent. Near 100 it keeps a decimal, so that 99.6% is not called all."""
    if 99 < abs(value) < 101:
        digits = 4 if abs(value) >= 100 else 3
    return figured(figure(value, digits, signed=signed, places=places) + "%", value)


def signed(value: float) -> str:
    """A change that is already in percent."""
    return percent(value, signed=True)


def count(value: float, digits: int = 3) -> str:
    """People or things: "132,000" or "1.25 million"."""
    rounded = float(f"{value:.{digits}g}")
    for size, name in ((1e12, "trillion"), (1e9, "billion"), (1e6, "million")):
        if abs(rounded) >= size:
            return figured(f"{figure(value / size, digits)} {name}", value)
    return figure(value, digits, places=0)


def money(value: float, currency: str = "$", digits: int = 3) -> str:
    return figured(("−" if value <= -0.5 else "") + currency + count(abs(value), digits), value)


def plural(number: float, noun: str) -> str:
    return figured(f"{number:,.10g} {noun}" + ("" if number == 1 else "s"), number)


def figured(text: str, value: float) -> str:
    """For a form that none of the above gives."""
    made = Figure(text)
    made.value = value
    return made


def shortened(text: str, longest: int = 48) -> str:
    return text if len(text) <= longest else text[: longest - 1].rstrip() + "…"


def _sentence(text: str, template: str, blanks: Mapping[str, object]) -> str:
    made = Sentence(text)
    made.template, made.blanks = template, blanks
    return made


def _joined(text: str, parts: Sequence[str]) -> str:
    made = Joined(text)
    made.parts = tuple(parts)
    return made
