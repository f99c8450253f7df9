"""What text files and workbooks both come down to: numbered lines of cells."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from covidmodels.core.errors import FileError

MOST_ROWS = 50_000
LARGEST_TABLE = 500_000_000
"""In bytes: room for a sweep's own output at the most rows."""
MOST_COLUMNS = 1000
"""Of those that are filled, in one line."""
HEADINGS_WITHIN = 50
"""How many filled lines are searched for the headings."""
LAST_LINE = 1_048_576
"""As in Excel. It bounds the time spent on empty lines."""


class Cell(NamedTuple):
    text: str
    kind: Literal["typed", "number", "fault"] = "typed"
    """A workbook's number always has a decimal point. A fault's text says why the cell has no value."""


class Line(NamedTuple):
    number: int
    cells: dict[int, Cell]
    """The filled cells by column, counting from zero. Lines with none are left out."""
    commas: int = 0
    """How many commas split the line, if that is what separates its cells."""


class Sheet(NamedTuple):
    name: str
    lines: Callable[[], Iterator[Line]]
    """Each call reads from the top."""
    hidden: bool = False


def line_of(number: int, cells: dict[int, Cell], commas: int = 0) -> Line:
    if len(cells) > MOST_COLUMNS:
        raise FileError(f"Row {number} has too many filled cells: the limit is {MOST_COLUMNS:,}.")
    return Line(number, cells, commas)


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def too_many_rows() -> FileError:
    return FileError(f"The table has more than {MOST_ROWS:,} rows, which is the limit. Split it into several files.")
