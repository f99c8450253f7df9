"""The one reader of numbers as people type them. docs/numbers.md lists what it understands."""

import math
import re
import unicodedata
from typing import Literal, NamedTuple

from covidmodels.core.units import MONEY_SIGNS, words

Mark = Literal[".", ","]

_LONGEST = 400
_AMOUNT = re.compile(
    rf"(?P<sign>[+-]?) ?(?P<before>[A-Z]{{0,3}}\$|[%{MONEY_SIGNS}]|USD|EUR)? ?(?P<inner_sign>[+-]?)"
    r"(?P<digits>[0-9.,](?:[0-9.,]|[ '’](?=[0-9]))*)(?P<power>e[+-]?[0-9]+)?(?P<after>(?![0-9]).*)",
    re.IGNORECASE,
)
_LAKHS = r"[1-9][0-9]?(?:[, ][0-9]{2})+[, ][0-9]{3}"
_DIGITS: dict[Mark, re.Pattern[str]] = {
    ".": re.compile(rf"(?=.*[0-9])(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[, '’][0-9]{{3}})+|{_LAKHS})(?:\.[0-9]*)?"),
    ",": re.compile(r"(?=.*[0-9])(?:[0-9]*|[1-9][0-9]{0,2}(?:[. '’][0-9]{3})+)(?:,[0-9]*)?"),
}
_ARABIC_POINT = "\N{ARABIC DECIMAL SEPARATOR}"
# Word processors put dashes for minus signs, and Arabic has separators and a percent sign of its own.
_PLAIN = str.maketrans(f"−–‐‑‒{_ARABIC_POINT}\u066c\u060c\u066a", "-----. ,%")
_RAISED_DIGIT = re.compile("[¹²³⁰-₉]")

# Words that differ between languages are left out: "mil" is a thousand or a million, and 兆 a million or a trillion.
SIZES = {
    unicodedata.normalize("NFKC", word): 10**power
    for power, spellings in {
        2: "hundred 百 백",
        3: "k thousand mille тыс ألف الف آلاف हज़ार हजार ribu nghìn 千 천",
        4: "万 萬 만",
        5: "lakh lac लाख লাখ",
        6: "m mn mln mio million millionen millón millones milhão milhões млн مليون ملايين juta triệu",
        7: "cr crore करोड़ কোটি",
        8: "億 亿 억",
        9: "b bn bln billion md mrd milliard milliarden bilhão bilhões млрд مليار अरब miliar tỷ",
        12: "tn trillion 조",
    }.items()
    for word in spellings.split()
}
UNSPACED = "\u3040-\ud7af"
"""For a character class: the scripts in which a word runs on into the next."""
_SIZE = re.compile(
    rf" ?({'|'.join(sorted(SIZES, key=len, reverse=True))})(?:(?<=[{UNSPACED}])|s?\.?(?![^\W\d]))",
)
_PART = re.compile(r" ?([0-9]{1,3}(?:,[0-9]{3})+|[0-9]+)")
_AUSTRALIAN = re.compile(r"\ba\$")  # whose "a" is not that of "$ a week"
_LEAST_IN_FULL = 100_000


class Amount(NamedTuple):
    readings: dict[Mark, float]
    """The number, under each decimal mark with which its digits make sense."""
    unit: list[str]
    """The words and signs around it."""
    size: int = 0
    """What a word such as "million" or "crore" multiplies it by, if there is one."""

    def under(self, mark: Mark | None) -> "Amount":
        """With the doubt settled by this decimal mark, if there is a doubt and a mark."""
        return self._replace(readings={mark: self.readings[mark]}) if mark in self.readings and mark else self

    def counted_in(self, unit: str, high: float) -> "Amount":
        """In a unit that may itself be millions, where "2", "2 million" and "2,000,000" are all 2."""
        own = next((SIZES[word] for word in words(unit) if word.endswith("illion")), 1)
        in_full = min(self.readings.values()) > max(high, _LEAST_IN_FULL - 1)
        size = self.size or (1 if in_full else own)
        if size == own:
            return self._replace(size=0)
        return Amount({mark: float(f"{each * size / own:.14g}") for mark, each in self.readings.items()}, self.unit)


def plain(text: str) -> str:
    """With ordinary digits, signs and spaces, and without the invisible marks that copied text carries."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKC", text.translate(_PLAIN))
        text = "".join(str(unicodedata.decimal(each, each)) for each in letters if unicodedata.category(each) != "Cf")
    return " ".join(text.split())


def read_amount(text: str, *, own_money: re.Pattern[str] | None = None) -> Amount | None:
    """None unless the text is one number, perhaps with a unit. Whatever `own_money` matches in it is read as ¤."""
    if len(text) > _LONGEST or _RAISED_DIGIT.search(text):
        return None
    match = _AMOUNT.fullmatch(own_money.sub("¤", plain(text)) if own_money else plain(text))
    if not match or (match["sign"] and match["inner_sign"]):
        return None
    size, further, after = _read_size(match["after"].lower())
    if after and not words(after):
        return None
    before = (match["before"] or "").lower().replace("us$", "$")
    unit = [before] * bool(before) + words(_AUSTRALIAN.sub("aud", after).replace("us$", "$"))
    sign, power = match["sign"] + match["inner_sign"], match["power"] or ""
    readings = {}
    for mark, form in _DIGITS.items():
        digits = re.sub(f"[^0-9{mark}]", "", match["digits"])
        if form.fullmatch(match["digits"]) and not (power and digits != match["digits"]):
            number = float(sign + digits.replace(",", ".") + power)
            readings[mark] = number + math.copysign(further, number)
    # Dollars are not written to three decimals, so $1,050 is never in doubt.
    dollars = unit[:1] == ["$"] and "," in match["digits"] and not size and "million" not in unit
    if "." in readings and (dollars or _ARABIC_POINT in text):
        readings.pop(",", None)
    return Amount(readings, unit, size) if readings else None


def _read_size(text: str) -> tuple[int, float, str]:
    """Of what follows the 1 in "1億5000万円": the size (億), the further parts as a share of it (0.5) and the rest."""
    size, text = _take_sizes(text)
    further, limit = 0, size
    while limit and (part := _PART.match(text)):
        smaller, rest = _take_sizes(text[part.end() :])
        number = int(part[1].replace(",", "")) * (smaller or 1)
        if number >= limit or (not smaller and len(part[1]) < 3):  # 1万5 may be 15,000 or 10,005
            break
        further, limit, text = further + number, smaller, rest
    return size, further / (size or 1), text


def _take_sizes(text: str) -> tuple[int, str]:
    """Two together multiply, as in 千万 and "lakh crore"."""
    size = 0
    for _ in range(2):
        if found := _SIZE.match(text):
            size, text = (size or 1) * SIZES[found[1]], text[found.end() :]
    return size, text
