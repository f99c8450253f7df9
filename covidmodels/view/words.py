"""All that a page is worded with: the sentences of `core.sentences`, and figures that keep their values.

Numbers are printed as a newspaper prints them: two or three significant digits and a real minus sign.
"""

import datetime
import math

from covidmodels.core.sentences import Joined as Joined
from covidmodels.core.sentences import Sentence as Sentence
from covidmodels.core.sentences import Verbatim as Verbatim
from covidmodels.core.sentences import counted as counted
from covidmodels.core.sentences import listed as listed
from covidmodels.core.sentences import paragraph as paragraph
from covidmodels.core.sentences import phrase as phrase
from covidmodels.core.sentences import say as say
from covidmodels.core.sentences import series as series
from covidmodels.core.sentences import shortened as shortened


class Figure(str):
    value: float
    """Unrounded."""
    source: str = ""
    """What other languages are given in its place, if it has words."""


class Date(Figure):
    """Its value is the day's ordinal."""

    skeleton: str


def date(day: datetime.date, skeleton: str = "yMMMMd") -> str:
    """`skeleton` is CLDR's: "yMMMMd" for "1 March 2020", "yMMMd" for "1 Mar 2020" or "yMMM" for "Mar 2020"."""
    month = f"{day:%B %Y}" if "MMMM" in skeleton else f"{day:%b %Y}"
    made = Date(f"{day.day} {month}" if "d" in skeleton else month)
    made.value, made.skeleton = day.toordinal(), skeleton
    return made


def spelt(number: int) -> str:
    words = ("no", "one", "two", "three", "four", "five")
    digits = f"{number:,}"  # for other languages, whose words for numbers agree with their nouns
    return figured(words[number] if 0 <= number < len(words) else digits, number, digits)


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


def lives(number: float) -> str:
    return counted("{number} life", "{number} lives", round(number), number=count(number))


def money(value: float, currency: str = "$", digits: int = 3) -> str:
    return figured(("−" if value <= -0.5 else "") + currency + count(abs(value), digits), value)


def as_printed(figure: str) -> float:
    """The number that a reader sees in a `figure` or `count`, for `counted`. All millions count alike."""
    return 1e6 if figure.endswith("illion") else float(figure.replace(",", "").lstrip("−+"))


def plural(number: float, noun: str) -> str:
    return figured(f"{number:,.10g} {noun}" + ("" if number == 1 else "s"), number)


def figured(text: str, value: float, elsewhere: str = "") -> str:
    """For a form that none of the above gives. Any words in it must come from `phrase`."""
    made = Figure(text)
    made.value = value
    if elsewhere or isinstance(text, Sentence):
        made.source = elsewhere or text
    return made
