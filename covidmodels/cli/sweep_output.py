"""Where a sweep's rows go: CSV in either form, or a workbook."""

import contextlib
import csv
import io
import math
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import IO, Any

from covidmodels.core.amounts import Mark
from covidmodels.core.control import Value
from covidmodels.core.errors import CovidModelsError, FileError
from covidmodels.core.spreadsheet_text import as_text
from covidmodels.scenarios.link import value_text

Write = Callable[[Sequence[Value]], None]


def _opened(to: Path, mode: str, **options: Any) -> IO[Any]:
    try:
        return to.open(mode, **options)
    except OSError as error:
        raise FileError(f"{to} cannot be written: {error.strerror}.") from None


def _unwritten(error: OSError) -> CovidModelsError:
    return CovidModelsError(f"The results cannot be written: {error.strerror}.")


@contextlib.contextmanager
def csv_output(to: Path | None, mark: Mark) -> Iterator[Write]:
    """Writes each row whole and at once, in UTF-8, so that an interrupted sweep leaves a good file."""
    # Excel needs the byte-order mark to show accents; a program at the end of a pipe is better off without.
    stream = _opened(to, "w", encoding="utf-8-sig", newline="") if to else sys.stdout
    if not to and isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding="utf-8")

    def write(values: Sequence[Value]) -> None:
        cells = [as_text(each) if isinstance(each, str) else value_text(each).replace(".", mark) for each in values]
        try:
            # Looked up afresh, because the progress bar stands in for standard output while they share a screen.
            target = stream if to else sys.stdout
            csv.writer(target, delimiter=";" if mark == "," else ",", lineterminator="\n").writerow(cells)
            stream.flush()
        except OSError as error:
            _discard_unwritten(stream)
            if isinstance(error, BrokenPipeError):
                raise
            raise _unwritten(error) from None

    with stream if to else contextlib.nullcontext():
        yield write


def _discard_unwritten(stream: IO[str]) -> None:
    """Otherwise closing the stream would try them again, and complain."""
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


@contextlib.contextmanager
def workbook_output(to: Path) -> Iterator[Write]:
    """Numbers are numbers, whatever the spreadsheet's language. A sweep that is interrupted keeps its rows."""
    from xlsxwriter import Workbook

    from covidmodels.present.exports.office import TextSheet, can_spill, number_format

    _opened(to, "ab").close()
    workbook = Workbook(packed := io.BytesIO(), {"constant_memory" if can_spill() else "in_memory": True})
    sheet = workbook.add_worksheet("Results", worksheet_class=TextSheet)
    sheet.freeze_panes(1, 1)
    styles = {"heading": workbook.add_format({"bold": True, "bottom": 1})}
    row = 0

    def write(values: Sequence[Value]) -> None:
        nonlocal row
        for column, value in enumerate(values):
            form = "heading" if not row else number_format(value) if isinstance(value, float) else "General"
            if form not in styles:
                styles[form] = workbook.add_format({"num_format": form})
            if not row:
                sheet.set_column(column, column, max(len(str(value)) + 2, 12) if column else 32)
            as_it_is = value is not None and not (isinstance(value, float) and not math.isfinite(value))
            sheet.write(row, column, value if as_it_is else value_text(value), styles[form])
        row += 1

    try:
        yield write
    finally:
        try:
            workbook.close()
            to.write_bytes(packed.getbuffer())
        except OSError as error:
            raise _unwritten(error) from None
