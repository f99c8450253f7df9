"""Finding the option that someone means, and the nearest ones when that fails."""

import difflib
import functools
from collections.abc import Mapping
from typing import NamedTuple

from covidmodels.core import countries
from covidmodels.core.language import ENGLISH, Language
from covidmodels.core.units import squashed, words

_LONGEST = 100
_SHORTEST_PART = 3
_ALIKE = 0.75
_IGNORED = {"the", "of", "and"}
# As the World Bank and the United Nations abbreviate.
_SAME = {
    "rep": "republic",
    "dem": "democratic",
    "pdr": "people s democratic republic",
    "rb": "bolivarian republic",
    "sar": "special administrative region",
    "st": "saint",
    "sts": "states",
    "federal": "fed",
    "federated": "fed",
}


class Match(NamedTuple):
    value: str
    name: str
    """The name of it that matched."""


class Choices:
    """An option may be given by any of its names, in any case or order, with or without accents and punctuation."""

    def __init__(self, options: Mapping[str, str], aliases: Mapping[str, str], language: Language = ENGLISH) -> None:
        self._options, self._language = options, language
        self.codes = [value for value in options if len(value) == 3 and value.isupper()]
        self._labels = [Match(value, label) for value, label in options.items()]
        self._aliases = [Match(value, name) for name, value in aliases.items()]
        self._aliases += [Match(value, name) for value, label in options.items() if (name := language.message(label))]
        self._own = _by_key([*(Match(value, value) for value in options), *self._labels, *self._aliases])

    def find(self, text: str) -> str | None:
        if text in self._options:
            return text
        # In a table NA is a missing value more often than it is Namibia.
        match = None if squashed(text[:_LONGEST]) == "na" else self._exact(text[:_LONGEST])
        return match.value if match else None

    def suggest(self, text: str) -> list[Match]:
        """Those named exactly, then by the start of a name, then of a later word; or else those spelt much like it."""
        text = text[:_LONGEST]
        if not (key := squashed(text)):
            return []
        names = (
            self._names
            if len(key) >= _SHORTEST_PART or self._language is not ENGLISH
            else self._names[: len(self._labels)]
        )
        found = [*filter(None, [self._exact(text)]), *(match for tails, match in names if tails[0].startswith(key))]
        if found or self.unlisted(text) is None:
            inside = self._names[: len(self._labels) + len(self._aliases)]
            found += [match for tails, match in inside if any(tail.startswith(key) for tail in tails)]
            found = found or self._alike(key)
        first: dict[str, Match] = {}
        for match in found:
            first.setdefault(match.value, match)
        return list(first.values())

    def unlisted(self, text: str) -> list[str] | None:
        """If the text names a place that is not among these countries, the ones that it lies in, if any."""
        within = _places().get(squashed(text[:_LONGEST])) if self.codes else None
        return None if within is None else sorted(within & {*self.codes})

    def _exact(self, text: str) -> Match | None:
        keys = _keys(text)
        own = next(filter(None, map(self._own.get, keys)), None)
        return own or next(filter(None, map(self._of_countries.get, keys)), None)

    def _alike(self, key: str) -> list[Match]:
        if self.codes and any(name.startswith(key) for name in _places()):
            return []  # "Engla" is on its way to England, not a slip for Angola
        names = {tails[0]: match for tails, match in reversed(self._names) if len(tails[0]) > _SHORTEST_PART}
        return [names[name] for name in difflib.get_close_matches(key, names, n=6, cutoff=_ALIKE)]

    @functools.cached_property
    def _country_names(self) -> list[Match]:
        return [Match(code, name) for code in self.codes for name in countries.names_of(code, self._language)]

    @functools.cached_property
    def _of_countries(self) -> dict[str, Match]:
        return _by_key(self._country_names)

    @functools.cached_property
    def _names(self) -> list[tuple[list[str], Match]]:
        """Labels first. Each name comes with its letters from each of its words on."""
        labels = sorted(self._labels, key=lambda match: squashed(match.name)) if self.codes else self._labels
        named = [(words(match.name) or [""], match) for match in (*labels, *self._aliases, *self._country_names)]
        return [(["".join(parts[at:]) for at in range(len(parts))], match) for parts, match in named]


@functools.cache
def _places() -> dict[str, set[str]]:
    within: dict[str, set[str]] = {}
    for name, code in countries.places():
        within.setdefault(squashed(name), set()).add(code)
    return within


def _by_key(matches: list[Match]) -> dict[str, Match]:
    """The earlier of two that share a key has it."""
    return {key: match for match in reversed(matches) for key in _keys(match.name)}


def _keys(text: str) -> tuple[str, str]:
    """Its letters in order, so that "U.K." is "UK"; and its words in any, so that "1918 flu" is "Flu of 1918"."""
    said = words(text.replace("&", " and "))
    parts = {part for word in said if word not in _IGNORED for part in _SAME.get(word, word).split()}
    return "".join(word for word in said if word != "the") or "".join(said), " ".join(sorted(parts)) or text
