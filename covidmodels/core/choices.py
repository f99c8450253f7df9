"""Finding the option that someone means, and the nearest ones when that fails."""

import difflib
import functools
from collections.abc import Mapping

from covidmodels.core.units import squashed, words

_LONGEST = 100
# What English speakers say that is neither an ISO code nor the name in Unicode's CLDR.
_COUNTRY_NAMES = {
    "ARE": "UAE",
    "BIH": "Bosnia",
    "CIV": "Ivory Coast",
    "COD": "DRC, DR Congo, Democratic Republic of the Congo, Democratic Republic of Congo",
    "COG": "Republic of the Congo, Republic of Congo",
    "CPV": "Cabo Verde",
    "GBR": "UK, Britain, Great Britain",
    "HKG": "Hong Kong",
    "KOR": "Korea, Republic of Korea",
    "LCA": "Saint Lucia",
    "MAC": "Macao, Macau",
    "MKD": "Macedonia",
    "MMR": "Burma",
    "NLD": "Holland",
    "RUS": "Russian Federation",
    "SWZ": "Swaziland",
    "TLS": "East Timor",
    "USA": "America, United States of America",
    "VCT": "Saint Vincent and the Grenadines",
}


class Choices:
    """An option may be given by its value or label, in any case, with or without accents and punctuation."""

    def __init__(self, options: Mapping[str, str], aliases: Mapping[str, str]) -> None:
        self._options = options
        labels = {label: value for value, label in options.items()}
        self._own = {
            _key(name): value
            for name, value in (*aliases.items(), *labels.items(), *zip(options, options, strict=True))
        }

    def find(self, text: str) -> str | None:
        if text in self._options:
            return text
        key = _key(text[:_LONGEST])
        # In a table NA is a missing value more often than it is Namibia.
        return self._own.get(key) or (None if key == "na" else self._all.get(key))

    def nearest(self, text: str) -> list[str]:
        """Up to three values: those that have the text as part of a name, then those that are spelt much like it."""
        key = _key(text[:_LONGEST])
        names = [name for name in self._all if len(name) > 3 or len(key) <= 3]
        holding = sorted((name for name in names if len(key) >= 3 and key in name), key=len)
        alike = difflib.get_close_matches(key, names, n=6, cutoff=0.7)
        return list(dict.fromkeys(self._all[name] for name in holding + alike))[:3]

    @functools.cached_property
    def _all(self) -> dict[str, str]:
        """With the other names of any option that is a country's ISO code."""
        codes = [value for value in self._options if len(value) == 3 and value.isupper()]
        return {_key(name): code for code in codes for name in _country_names(code)} | self._own


def _country_names(code: str) -> list[str]:
    from babel.core import Locale, get_global  # slow to load, and seldom needed

    short = get_global("territory_aliases").get(code, [])[:1]
    listed = _COUNTRY_NAMES[code].split(", ") if code in _COUNTRY_NAMES else []
    return [*short, *(Locale("en").territories[each] for each in short), *listed]


def _key(text: str) -> str:
    return "".join(word for word in words(text.replace("&", " and ")) if word != "the") or squashed(text)
