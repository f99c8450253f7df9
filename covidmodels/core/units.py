"""Whether the words around a number or a heading agree with a setting's unit."""

import functools
import re
import unicodedata
from collections.abc import Sequence

MONEY_SIGNS = "$¢-¥₠-⃀฿֏\u060b৲৳૱௹៛"
"""For a character class. It takes in ¤, which stands for any currency."""
_WORD = re.compile(rf"[^\W_]+|[%{MONEY_SIGNS}]")
_ACCENT = re.compile("[\u0300-\u036f]")
_LONGEST = 500  # longer than any unit, heading or name. Normalising is quadratic in a heap of accents
_FILLERS = {"a", "in", "of", "to"}
_MONEY = {"$", "€", "¤"}
_SAME = {
    word: meaning
    for meaning, spellings in {
        "%": "percent percentage pct",
        "$": "usd dollar",
        "€": "eur euro",
        "million": "m mn mio",
        "billion": "bn",
        "week": "wk weekly",
        "year": "yr yearly",
        "a": "per",
    }.items()
    for word in spellings.split()
}


def words(text: str) -> list[str]:
    """In lower case and without accents."""
    letters = unicodedata.normalize("NFKD", text.strip()[:_LONGEST])
    return _WORD.findall(_ACCENT.sub("", letters).casefold().replace("per cent", "%"))


def squashed(text: str) -> str:
    """The same for lockdown_weeks, "Lockdown weeks" and LockdownWeeks."""
    return "".join(words(text))


def is_unit(given: Sequence[str], unit: str, low: float, high: float, *, or_range: bool = False) -> bool:
    """True of "$ per week" and "USD" for a setting in dollars a week, but not of "$ a month" or "weeks"."""
    said = {_meaning(word) for word in given}
    known, telling = _vocabulary(unit, out_of_100=(low, high) == (0, 100))
    if or_range:
        ends = set(words(f"{low:g} {high:g}"))
        known, telling = known | ends, telling | (ends if ends <= said else set())
    return said <= known and bool(said & telling)


@functools.cache
def _vocabulary(unit: str, *, out_of_100: bool) -> tuple[set[str], set[str]]:
    """The words that may describe a unit, and those of them that are enough to identify it."""
    own = [_meaning(word) for word in words(unit)]
    first = [word for word in own if not word.isdigit()][:1]
    telling = {*first, *({"a", "million", "billion", "%", *_MONEY} & set(own))}
    if out_of_100 and not _MONEY & telling:
        telling.add("%")
    return {*own, *telling, *_FILLERS}, telling


def _meaning(word: str) -> str:
    word = word.removesuffix("s")
    return _SAME.get(word, word)
