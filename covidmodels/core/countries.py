"""What countries are called, and which places are known although no model lists them.

The libraries are slow to load and seldom needed, so each is imported where it is used.
"""

import functools
import gettext
import re
from collections.abc import Iterator

from covidmodels.core.language import ENGLISH, Language

# What people and statistical agencies say that is neither ISO's name nor CLDR's.
_ALSO = {
    "ARE": "UAE",
    "BIH": "Bosnia",
    "CIV": "Ivory Coast",
    "COD": "DRC; DR Congo",
    "GBR": "UK; Britain; Great Britain",
    "KOR": "Korea",
    "MAC": "Macau",
    "MKD": "Macedonia",
    "MMR": "Burma",
    "NLD": "Holland",
    "PRI": "Puerto Rico (US)",
    "PSE": "West Bank and Gaza",
    "SWZ": "Swaziland",
    "TLS": "East Timor",
    "TUR": "Turkey",
    "TWN": "Taiwan, China",
    "USA": "America",
    "XKX": "XK; Kosovo (under UNSC res. 1244)",
}
_NAMES_TWO = "Congo"


@functools.cache
def names_of(code: str, language: Language = ENGLISH) -> tuple[str, ...]:
    """The two-letter code and the names of the country with this three-letter one, in English and in this language."""
    import pycountry

    names = _ALSO[code].split("; ") if code in _ALSO else []
    if country := pycountry.countries.get(alpha_3=code):
        names += [country.alpha_2, *(each.locale.territories[country.alpha_2] for each in (ENGLISH, language))]
        names += [getattr(country, form, "") for form in ("common_name", "name", "official_name")]
    return tuple(name for name in dict.fromkeys(names) if name and name != _NAMES_TWO)


def english_names() -> Iterator[tuple[str, str]]:
    """Every name that English has for a country, with its two-letter code."""
    import pycountry
    from babel import Locale

    yield from ((name, code) for code, name in Locale("en").territories.items() if code.isalpha())
    for country in pycountry.countries:
        names = (*_ALSO.get(country.alpha_3, "").split("; "), country.name, getattr(country, "common_name", ""))
        yield from ((name, country.alpha_2) for name in names if name)


def places() -> Iterator[tuple[str, str]]:
    """Every territory and continent, and every region with the code of its country."""
    import pycountry

    english = gettext.translation("iso3166-2", pycountry.LOCALES_DIR, ["en"], fallback=True).gettext
    codes = {country.alpha_2: country.alpha_3 for country in pycountry.countries}
    for region in pycountry.subdivisions:
        for name in (region.name, english(region.name)):
            yield re.split(r"[\[(,]", name)[0], codes[region.country_code]  # "Wales [Cymru GB-CYM]"
    yield from ((name, "") for name in ENGLISH.locale.territories.values())
