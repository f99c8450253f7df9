"""One cell as the value of one setting."""

import math
import re
from collections.abc import Callable

from covidmodels.core.amounts import Amount, Mark, read_amount
from covidmodels.core.control import AmbiguousNumberError, Control, Value
from covidmodels.core.errors import SettingError, quoted
from covidmodels.core.units import squashed
from covidmodels.scenarios.table.sheet import Cell

# Spreadsheets write TRUE and FALSE in the language of their menus.
_TRUTHS = {
    **dict.fromkeys(["y", "t", "wahr", "vrai", "verdadero", "vero", "waar", "verdadeiro"], "true"),
    **dict.fromkeys(["n", "f", "falsch", "faux", "falso", "onwaar"], "false"),
}


def amount_in(cell: Cell) -> Amount | None:
    amount = read_amount(_unwrapped(cell.text))
    return amount.under(".") if amount and cell.kind == "number" else amount


def decimal_mark_shown(cell: Cell) -> Mark | None:
    """The decimal mark that a cell proves its file to use: 12,5 does, but 12 and 1,050 do not."""
    amount = amount_in(cell) if cell.kind == "typed" and not cell.text.isdigit() else None
    return next(iter(amount.readings)) if amount and len(amount.readings) == 1 else None


def read_cell(
    cell: Cell, control: Control, mark: Mark | None, note: Callable[[str], None], *, among_percentages: bool = False
) -> Value:
    """`mark` is the file's decimal mark, if it is known, and `note` is told of a guess. Raises SettingError."""
    if cell.kind == "fault":
        raise SettingError(f"the cell for {control.name} {cell.text}")
    if control.kind in ("number", "whole") and (amount := amount_in(cell)):
        number = _settle(amount, cell, control, mark, note)
        if among_percentages and not amount.unit and 0 < number < 1 <= control.step:
            raise SettingError(
                f"{control.name} = {quoted(cell.text)} is ambiguous among percentages: "
                f"write {number:g}% or {100 * number:g}%."
            )
        # A spreadsheet keeps fifteen digits, too few for a default such as a third.
        is_default = isinstance(control.default, float) and math.isclose(number, control.default, rel_tol=1e-14)
        return control.default if is_default else number
    text, key = _unwrapped(cell.text), squashed(cell.text)
    if control.kind == "switch":
        return control.read(_TRUTHS.get(key, re.sub(r"(?<=^[01])[.,]0+$", "", text)))
    return control.read(None if control.unset and key == squashed(control.unset) else text)


def _settle(amount: Amount, cell: Cell, control: Control, mark: Mark | None, note: Callable[[str], None]) -> float:
    try:
        return control.settle(amount.under(mark), cell.text)
    except AmbiguousNumberError as error:
        # Elsewhere 1,500 under a limit of 1200 is refused, but tables are promised the one reading that is in range.
        if max(amount.readings.values()) > control.high:
            note(
                f"Check {control.name}: some values would be over its limit of {control.high:g} as thousands, "
                "so they are read as decimals."
            )
            return control.settle(amount.under(min(amount.readings, key=amount.readings.__getitem__)), cell.text)
        raise SettingError(f"{error} --decimal point or --decimal comma settles it for the whole table.") from None
    except SettingError:
        if mark and len(set(amount.readings.values())) > 1 and (not amount.unit or control.has_unit(amount.unit)):
            fault = f", which this file's decimal mark makes {amount.readings[mark]:g}, is not allowed"
            raise control.refusal(cell.text, fault) from None
        raise


def _unwrapped(text: str) -> str:
    """Without the '50 and ="50" that keep a spreadsheet from reformatting a cell."""
    return re.sub(r"""^="(.*)"$|^'(.*?)'?$""", r"\1\2", text.strip()).strip()
