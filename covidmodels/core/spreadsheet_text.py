"""Keeps users' words from being run as formulas when a CSV file is opened in a spreadsheet."""

import re

# Apostrophes that are already there are part of the match, so that the guard can always be undone exactly.
_FORMULA = re.compile(r"'*(\s*[=+\-@＝＋－＠]|[\t\r\n])")


def as_text(name: str) -> str:
    """The name, behind an apostrophe if a spreadsheet would take it for a formula."""
    return "'" + name if _FORMULA.match(name) else name


def from_text(cell: str) -> str:
    """Undoes `as_text`."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
