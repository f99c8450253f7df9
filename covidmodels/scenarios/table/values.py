"""One cell as the value of one setting."""

import re
import unicodedata
from typing import Literal, NamedTuple

from covidmodels.core.control import Control, Value
from covidmodels.core.errors import SettingError, quoted
from covidmodels.scenarios.table.sheet import Cell
from covidmodels.scenarios.table.units import is_unit, squashed, words

Mark = Literal[".", ","]

_AMOUNT = re.compile(
    r"(?P<before>(?:US)?\$|[€£¥%]|USD|EUR)? ?(?P<sign>[+-]?)(?P<digits>[0-9.,](?:[0-9.,]|[ '’](?=[0-9]))*)"
    r"(?P<power>e[+-]?[0-9]+)?(?P<after>(?![0-9]).*)",
    re.IGNORECASE,
)
_DIGITS: dict[Mark, re.Pattern[str]] = {
    ".": re.compile(r"(?=.*[0-9])(?:[0-9]*|[1-9][0-9]{0,2}(?:[, '’][0-9]{3})+)(?:\.[0-9]*)?"),
    ",": re.compile(r"(?=.*[0-9])(?:[0-9]*|[1-9][0-9]{0,2}(?:[. '’][0-9]{3})+)(?:,[0-9]+)?"),
}
_LONGEST_AMOUNT = 80
# Spreadsheets write TRUE and FALSE in the language of their menus.
_TRUTHS = {
    **dict.fromkeys(["y", "t", "wahr", "vrai", "verdadero", "vero", "waar", "verdadeiro"], "true"),
    **dict.fromkeys(["n", "f", "falsch", "faux", "falso", "onwaar"], "false"),
}


class Amount(NamedTuple):
    readings: dict[Mark, float]
    """The number, under each decimal mark with which its digits make sense."""
    unit: list[str]


def read_amount(cell: Cell) -> Amount | None:
    match = _AMOUNT.fullmatch(_unwrapped(cell.text)) if len(cell.text) <= _LONGEST_AMOUNT else None
    if not match:
        return None
    unit = words(f"{(match['before'] or '').upper().replace('US$', '$')} {match['after']}")
    readings = {}
    for mark, form in _DIGITS.items():
        if form.fullmatch(match["digits"]) and (mark == "." or cell.kind == "typed"):
            digits = re.sub(f"[^0-9{mark}]", "", match["digits"]).replace(",", ".")
            readings[mark] = float(match["sign"] + digits + (match["power"] or ""))
    # Dollars are not written to three decimals, so $1,050 is never in doubt.
    if unit[:1] == ["$"] and "." in readings and "," in match["digits"]:
        readings.pop(",", None)
    return Amount(readings, unit) if readings and (words(match["after"]) or not match["after"]) else None


def decimal_mark_shown(cell: Cell) -> Mark | None:
    """The decimal mark that a cell proves its file to use: 12,5 does, but 12 and 1,050 do not."""
    amount = read_amount(cell) if cell.kind == "typed" and not cell.text.isdigit() else None
    return next(iter(amount.readings)) if amount and len(amount.readings) == 1 else None


def read_cell(cell: Cell, control: Control, mark: Mark | None, *, among_percentages: bool = False) -> Value:
    """`mark` is the file's decimal mark, if it is known. Raises SettingError."""
    if cell.kind == "fault":
        raise SettingError(f"the cell for {control.name} {cell.text}")
    if control.kind in ("number", "whole") and (amount := read_amount(cell)):
        number = _settle(amount, cell, control, mark)
        if among_percentages and not amount.unit and 0 < number < 1 <= control.step:
            raise SettingError(
                f"{control.name} = {quoted(cell.text)} is ambiguous among percentages: "
                f"write {number:g}% or {100 * number:g}%."
            )
        return number
    text, key = _unwrapped(cell.text), squashed(cell.text)
    if control.kind == "choice":
        spellings = {squashed(spelling): name for name, label in control.options.items() for spelling in (label, name)}
        return control.read(spellings.get(key, text))
    if control.kind == "switch":
        return control.read(_TRUTHS.get(key, re.sub(r"(?<=^[01])[.,]0+$", "", text)))
    return control.read(None if control.unset and key == squashed(control.unset) else text)


def _settle(amount: Amount, cell: Cell, control: Control, mark: Mark | None) -> float:
    if amount.unit and not is_unit(amount.unit, control):
        raise SettingError(f"{control.name} = {quoted(cell.text)} is in the wrong unit: it must be {control.allowed}.")
    numbers = {amount.readings[mark]} if mark and mark in amount.readings else set(amount.readings.values())
    allowed = sorted(number for number in numbers if _allows(control, number))
    if len(allowed) == 2:
        raise SettingError(
            f"{control.name} = {quoted(cell.text)} is ambiguous: write {allowed[1]:g} or {allowed[0]:.4f}, "
            "or give --decimal point or --decimal comma."
        )
    if not allowed:
        in_doubt = len(set(amount.readings.values())) > len(numbers)
        taken = f", which this file's decimal mark makes {numbers.pop():g}," if in_doubt else ""
        raise SettingError(f"{control.name} = {quoted(cell.text)}{taken} is not allowed: it must be {control.allowed}.")
    return allowed[0]


def _allows(control: Control, number: float) -> bool:
    try:
        control.read(number)
    except SettingError:
        return False
    return True


def _unwrapped(text: str) -> str:
    """Without the '50 and ="50" that keep a spreadsheet from reformatting a cell."""
    text = re.sub(r"\s+", " ", unicodedata.normalize("NFKC", text).replace("−", "-"))
    return re.sub(r"""^="(.*)"$|^'(.*?)'?$""", r"\1\2", text).strip()
