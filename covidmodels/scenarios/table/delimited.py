"""CSV and its kin."""

import csv
import functools
import io
import re
from collections.abc import Callable, Iterator
from typing import IO

from covidmodels.core.errors import FileError
from covidmodels.scenarios.table.sheet import LAST_LINE, Cell, Line, Sheet, line_of, too_many_rows

# A table of one column fits them all. The first then wins, which leaves its decimal commas whole.
_SEPARATORS = ";\t|,"
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_LONGEST_LINE = 100_000
_INVISIBLE = re.compile("[\ufeff\u200b\x00\x1a]")


def delimited_sheet(stream: IO[bytes], encoding: str, fit: Callable[[Iterator[Line]], tuple[int, ...]]) -> Sheet:
    """`fit` rates a reading of the file. The separator is the one that it rates highest, unless the file names one."""
    text = io.TextIOWrapper(stream, encoding=encoding, newline=None)
    if declared := _DECLARED_SEPARATOR.fullmatch(_INVISIBLE.sub("", text.readline(_LONGEST_LINE)).rstrip("\n")):
        return Sheet("", lambda: (line for line in _lines(text, declared[1]) if line.number > 1))
    separator = max(_SEPARATORS, key=lambda candidate: fit(_lines(text, candidate, strict=False)))
    return Sheet("", functools.partial(_lines, text, separator))


def _lines(text: IO[str], separator: str, *, strict: bool = True) -> Iterator[Line]:
    # Unless it is strict, a quote that is never closed swallows the rows after it without a word.
    records = csv.reader(_text_lines(text, separator), delimiter=separator, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, record in enumerate(records, 1):
            if number > LAST_LINE:
                raise too_many_rows()
            if cells := {column: Cell(filled) for column, field in enumerate(record) if (filled := field.strip())}:
                yield line_of(number, cells, len(record) - 1 if separator == "," else 0)
    except csv.Error:
        if strict:
            raise FileError(
                f"Row {number + 1} has a quotation mark that is not closed at the end of its cell. "
                "Put quotes around the whole cell, and double any inside it."
            ) from None


def _text_lines(text: IO[str], separator: str) -> Iterator[str]:
    padding_after_quote = re.compile(rf'(?<=[^"]") +(?={re.escape(separator)}|$)')
    text.seek(0)
    while line := text.readline(_LONGEST_LINE + 1):
        if len(line) > _LONGEST_LINE:
            raise FileError(f"The file has a line of more than {_LONGEST_LINE:,} characters, so it is not a table.")
        line = _INVISIBLE.sub("", line)
        yield padding_after_quote.sub("", line) if '" ' in line else line
