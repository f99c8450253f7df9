"""Figures, dates, countries and currencies in another language, as Unicode's CLDR writes them.

A figure is read back from its English text, so it is rounded alike in every language and English pays nothing.
"""

import datetime
import functools
import re
from decimal import Decimal

from babel import Locale, dates, numbers

from covidmodels.core import countries
from covidmodels.core.language import Language

_SIZES = {"million": 6, "billion": 9, "trillion": 12}
_FIGURE = re.compile(
    r"(?P<sign>[−+]?)(?P<symbol>[^\d−+]{1,7}?)??\xa0?(?P<digits>(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?)"
    rf"(?: (?P<size>{'|'.join(_SIZES)}))?(?P<percent>%?)"
)
_DIRECTION_MARKS = dict.fromkeys((0x200E, 0x200F, 0x061C))
_MONTHS = {f"{datetime.date(2020, number, 1):%B}": number for number in range(1, 13)}
_INTERNATIONAL = "Int$"


def figure(english: str, language: Language) -> str | None:
    """None unless the text is one figure as `view.words` prints them: "−1.5%", "233,000" or "€2.1 million"."""
    found = _FIGURE.fullmatch(english)
    if not found or (found["symbol"] and found["symbol"] not in _currency_codes()):
        return None
    digits, size = _digits(found["digits"], found["size"], language.locale, short=bool(found["symbol"]))
    before, after = affixes(found["symbol"] or "", found["percent"], language)
    if language.direction == "rtl":
        # Signs stay where they are in English, while words and currencies follow the number leftwards.
        core = found["sign"] + digits + found["percent"]
        money = "" if found["percent"] else before + after
        return size.replace("0", left_to_right(core) if core != digits else core) + money
    return found["sign"] + before + size.replace("0", digits) + after


def left_to_right(text: str) -> str:
    return f"\N{LEFT-TO-RIGHT ISOLATE}{text}\N{POP DIRECTIONAL ISOLATE}"


@functools.lru_cache(maxsize=1024)
def affixes(prefix: str, suffix: str, language: Language) -> tuple[str, str]:
    """What stands around a number that in English has these around it: "$" and "" become "" and " $" in German."""
    locale = language.locale
    if suffix == "%":
        pattern = locale.percent_formats[None]
        return prefix + pattern.prefix[0].translate(_DIRECTION_MARKS), pattern.suffix[0].translate(_DIRECTION_MARKS)
    if (code := _currency_codes().get(prefix.strip())) is None:
        return prefix, suffix
    symbol = numbers.get_currency_symbol(code, locale).translate(_DIRECTION_MARKS) if code else _INTERNATIONAL
    if language.direction == "rtl":
        return "", f"{suffix}\xa0{left_to_right(symbol)}"
    pattern = locale.currency_formats["standard"]
    before, after = (side[0].replace("¤", symbol) for side in (pattern.prefix, pattern.suffix))
    return before + "\xa0" * before[-1:].isalpha(), suffix + after


def separators(language: Language) -> tuple[str, str]:
    """Before decimals, and between thousands."""
    return numbers.get_decimal_symbol(language.locale), numbers.get_group_symbol(language.locale)


def in_myriads(locale: Locale) -> bool:
    """Whether it counts in ten thousands, as Chinese does."""
    return bool(locale.compact_decimal_formats["long"]["other"]["10000"].pattern.count("0") == 1)


def money_unit(english: str, language: Language) -> str | None:
    """A declared unit such as "$ a week", after its dollar sign has given way to another currency's."""
    sign, space, rest = english.partition(" ")
    unit = language.message("$" + space + rest) if rest else "$"
    if sign not in _currency_codes() or not unit:
        return None
    return unit.replace("$", "".join(affixes(sign, "", language)).strip())


def _digits(english: str, size: str | None, locale: Locale, *, short: bool) -> tuple[str, str]:
    """The digits, and the words around them with 0 in their place: "2,1" and "0 Mio."."""
    number, words = Decimal(english.replace(",", "")).scaleb(_SIZES.get(size or "", 0)), "0"
    forms = locale.compact_decimal_formats
    myriads = in_myriads(locale)
    if size or (myriads and "," in english and number >= 10_000 and len(number.normalize().as_tuple().digits) < 5):
        patterns = forms["short" if short else "long"]
        power = max(int(each) for each in patterns["other"] if int(each) <= max(int(number), 1000))
        number = (number * 10 ** (patterns["other"][str(power)].pattern.count("0") - 1) / power).normalize()
        number += 0  # 1.2E+2 as 120
        pattern = patterns.get(locale.plural_form(number), {}).get(str(power), patterns["other"][str(power)])
        words = re.sub("0+", "0", pattern.pattern).replace("'", "")
        english = f"{number:f}" if myriads else f"{number:,f}"
    point, comma = numbers.get_decimal_symbol(locale), numbers.get_group_symbol(locale)
    return english.translate({ord("."): point, ord(","): comma}), words


@functools.cache
def _currency_codes() -> dict[str, str]:
    """By the symbol that English gives each."""
    codes = {numbers.get_currency_symbol(code, "en"): code for code in sorted(numbers.list_currencies())}
    return {**codes, _INTERNATIONAL: ""}


def month(english: str, language: Language) -> str | None:
    """Of a text such as "March 2022", as a table of data may hold it."""
    name, _, year = english.partition(" ")
    if name not in _MONTHS or not re.fullmatch("[12][0-9]{3}", year):
        return None
    return dates.format_skeleton("yMMMM", datetime.datetime(int(year), _MONTHS[name], 1), locale=language.locale)


def name(english: str, language: Language) -> str | None:
    """A country, or a currency in the plural, if that is what the text is."""
    kind, code = _named().get(english, (None, ""))
    if kind == "country":
        return str(language.locale.territories[code])
    return numbers.get_currency_name(code, 100, language.locale) if kind else None


@functools.cache
def _named() -> dict[str, tuple[str, str]]:
    currencies = {numbers.get_currency_name(code, 2, "en"): code for code in sorted(numbers.list_currencies())}
    return {
        **{name: ("currency", code) for name, code in currencies.items() if name != code},
        **{name: ("country", code) for name, code in countries.english_names()},
    }


def is_name(english: str) -> bool:
    return english in _named()
