"""What a workbook's number format adds to a value. It counts as the cell's unit: 354 shown as "354 €" is euros."""

import contextlib
import functools
import locale
import operator
import re
from dataclasses import dataclass

from babel import Locale, UnknownLocaleError, numbers
from openpyxl.styles.numbers import is_date_format

from covidmodels.core.amounts import plain, read_amount
from covidmodels.core.errors import FileError

LONGEST_FORMAT = 1000
_TOKEN = re.compile(
    r"""
      "(?P<quoted>[^"]*)"? | \\(?P<escaped>.) | [_*]. | \[(?P<tag>[^]]*)]?
    | (?P<digits> (?i:general) | @ | \.?[0#?] (?:[0#?.,/]|[eE][+-])* )
    | (?P<sign>.)
    """,
    re.VERBOSE | re.DOTALL,
)
_CONDITION = re.compile(r"([<>=]{1,2}) ?(-?[0-9]+(?:\.[0-9]+)?)")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_ORNAMENTS = " ()+-–.,▲▼↑↓"


@dataclass
class _Section:
    before: str = ""
    after: str = ""
    digits: str = ""
    """The last run of placeholders."""
    percent: bool = False
    condition: re.Match[str] | None = None

    def holds_for(self, value: float) -> bool:
        return not self.condition or _TESTS.get(self.condition[1], operator.ne)(value, float(self.condition[2]))

    @functools.cached_property
    def _sides(self) -> tuple[str, str]:
        before, after = (plain(side).strip(_ORNAMENTS) for side in (self.before, self.after))
        return before + " " * before[-1:].isalnum(), " " * (after[:1] not in "%") + after

    def around(self, text: str) -> str:
        return text.join(self._sides)


class NumberFormat:
    def __init__(self, code: str) -> None:
        if len(code) > LONGEST_FORMAT:
            raise FileError(f"A cell's number format is too long: the limit is {LONGEST_FORMAT:,} characters.")
        self.is_date: bool = is_date_format(code)
        self._sections = [section := _Section()]
        for token in _TOKEN.finditer(code):
            shown, tag = token["quoted"] or token["escaped"] or token["sign"] or "", token["tag"] or ""
            if token["sign"] == ";":
                self._sections.append(section := _Section())
                continue
            if tag.startswith("$"):
                shown = _currency(*tag[1:].split("-", 1))
            section.condition = _CONDITION.fullmatch(tag) or section.condition
            section.percent |= token["sign"] == "%"
            section.digits = token["digits"] or section.digits
            if section.digits:
                section.after += shown
            else:
                section.before += shown

    def number(self, value: float) -> str:
        """Unrounded: fifteen digits are what Excel keeps, and they drop the noise from 0.07 times 100."""
        section = self._section(value)
        value *= 100 if section.percent else 1
        # Each comma after the digits drops three of them. That counts only beside a word that restores them: 20M.
        if dropped := len(section.digits) - len(section.digits.rstrip(",")):
            scaled = section.around(f"{value / 1000 ** min(dropped, 4):.15g}")
            if (amount := read_amount(scaled)) and amount.size:
                return scaled
        return section.around(f"{value:.15g}")

    def text(self, value: str) -> str:
        section = self._sections[-1]
        return section.around(value) if value and section.digits == "@" else value

    def _section(self, value: float) -> _Section:
        sections = self._sections[:3]
        if sections[0].condition:
            chosen = next((section for section in sections if section.holds_for(value)), sections[0])
        else:
            place = 1 if value < 0 else 2 if value == 0 else 0
            chosen = sections[place if place < len(sections) else 0]
        # One that shows a dash or a word in place of the number is still in the others' unit.
        return next((section for section in (chosen, *sections) if section.digits), _Section())


def _currency(sign: str, language: str = "") -> str:
    """Of a tag such as [$€-407]. In [$$-1009] only the language says that the dollars are Canadian."""
    if sign != "$" or not language:
        return sign
    with contextlib.suppress(ValueError, KeyError):
        language = locale.windows_locale[int(language, 16) & 0xFFFF]
    with contextlib.suppress(ValueError, IndexError, UnknownLocaleError):
        home = Locale.parse(language.replace("-", "_"))
        codes = numbers.get_territory_currencies(home.territory or "US")
        if "USD" not in codes and "$" in numbers.get_currency_symbol(codes[0], home):
            return f"{codes[0][:2]}$"
    return sign
