"""Whether the words around a number or a heading agree with a setting's unit."""

import functools
import re
import unicodedata
from collections.abc import Sequence

from covidmodels.core.control import Control

_FILLERS = {"a", "in", "of", "to"}
_SAME = {
    word: meaning
    for meaning, spellings in {
        "%": "percent percentage pct",
        "$": "usd dollar",
        "€": "eur euro",
        "million": "m mn mio",
        "week": "wk weekly",
        "year": "yr yearly",
        "a": "per",
    }.items()
    for word in spellings.split()
}


def words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+|[%$€£¥]", unicodedata.normalize("NFKC", text).casefold())


def squashed(text: str) -> str:
    """The same for lockdown_weeks, "Lockdown weeks" and LockdownWeeks."""
    return "".join(words(text))


def is_unit(given: Sequence[str], control: Control, *, or_range: bool = False) -> bool:
    """True of "$ per week" and "USD" for a setting in dollars a week, but not of "$ a month" or "weeks"."""
    said = {_meaning(word) for word in given}
    known, telling = _vocabulary(control.unit, control.low, control.high)
    if or_range:
        ends = set(words(f"{control.low:g} {control.high:g}"))
        known, telling = known | ends, telling | (ends if ends <= said else set())
    return said <= known and bool(said & telling)


@functools.cache
def _vocabulary(unit: str, low: float, high: float) -> tuple[set[str], set[str]]:
    """The words that may describe a unit, and those of them that are enough to identify it."""
    own = [_meaning(word) for word in words(unit)]
    telling = {*own[:1], *({"a", "million", "%", "$", "€"} & set(own))}
    if (low, high) == (0, 100) and not {"$", "€"} & telling:
        telling.add("%")
    return {*own, *telling, *_FILLERS}, telling


def _meaning(word: str) -> str:
    word = word.removesuffix("s")
    return _SAME.get(word, word)
