"""The one reader of numbers as people type them. docs/numbers.md lists what it understands."""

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
_LAKHS = r"[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
_DIGITS: dict[Mark, re.Pattern[str]] = {
    ".": re.compile(rf"(?=.*[0-9])(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[, '’][0-9]{{3}})+|{_LAKHS})(?:\.[0-9]*)?"),
    ",": re.compile(r"(?=.*[0-9])(?:[0-9]*|[1-9][0-9]{0,2}(?:[. '’][0-9]{3})+)(?:,[0-9]*)?"),
}
# Word processors put dashes for minus signs, and text copied from a page carries marks of direction.
_PLAIN = str.maketrans("−–‐‑‒", "-----", "\u200b\u200e\u200f\u202a\u202c\u2060\ufeff")
_RAISED_DIGIT = re.compile("[¹²³⁰-₉]")


class Amount(NamedTuple):
    readings: dict[Mark, float]
    """The number, under each decimal mark with which its digits make sense."""
    unit: list[str]
    """The words and signs around it."""

    def under(self, mark: Mark | None) -> "Amount":
        """With the doubt settled by this decimal mark, if there is a doubt and a mark."""
        return self._replace(readings={mark: self.readings[mark]}) if mark in self.readings and mark else self


def plain(text: str) -> str:
    """With ordinary digits, signs and spaces."""
    return " ".join(unicodedata.normalize("NFKC", text.translate(_PLAIN)).split())


def read_amount(text: str) -> Amount | None:
    """None unless the text is one number, perhaps with a unit."""
    match = _AMOUNT.fullmatch(plain(text)) if len(text) <= _LONGEST and not _RAISED_DIGIT.search(text) else None
    if not match or (match["sign"] and match["inner_sign"]) or (match["after"] and not words(match["after"])):
        return None
    before = (match["before"] or "").lower().replace("us$", "$")
    unit = [before] * bool(before) + words(match["after"].lower().replace("us$", "$"))
    sign, power = match["sign"] + match["inner_sign"], match["power"] or ""
    readings = {}
    for mark, form in _DIGITS.items():
        digits = re.sub(f"[^0-9{mark}]", "", match["digits"])
        if form.fullmatch(match["digits"]) and not (power and digits != match["digits"]):
            readings[mark] = float(sign + digits.replace(",", ".") + power)
    # Dollars are not written to three decimals, so $1,050 is never in doubt.
    if unit[:1] == ["$"] and "." in readings and "," in match["digits"] and not {"million", "m"} & set(unit):
        readings.pop(",", None)
    return Amount(readings, unit) if readings else None
