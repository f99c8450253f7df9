"""Excel workbooks, read a row at a time."""

import functools
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils import range_boundaries
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from covidmodels.core.errors import FileError
from covidmodels.scenarios.table.sheet import (
    HEADINGS_WITHIN,
    LARGEST_TABLE,
    LAST_LINE,
    MOST_ROWS,
    Cell,
    Line,
    Sheet,
    too_many_rows,
)

# openpyxl holds a row, and each part that is not a sheet, in memory whole.
_LARGEST_ROW = 3_000_000
_LARGEST_PART = 10_000_000
_ROW_START = re.compile(rb"<(?:\w+:)?row[ >/]")
_VALUE = re.compile(rb"<(?:\w+:)?[vt](?: [^<>]*)?>[^<]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"')
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|[\\_*].')
_NEVER_CALCULATED = "holds a formula that was never calculated. Open the workbook, recalculate it and save it."

Merges = dict[tuple[int, int], int]
"""The last row of each block of merged cells, by its first row and column."""


def workbook_sheets(stream: IO[bytes]) -> list[Sheet]:
    with _damage_explained():
        archive = zipfile.ZipFile(stream)
        merges = _survey(archive)
        uncalculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
        book = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False)
    return [
        Sheet(
            sheet.title,
            functools.partial(_lines, sheet, merges.get(sheet._worksheet_path, {}), uncalculated),
            hidden=sheet.sheet_state != "visible",
        )
        for sheet in book.worksheets
    ]


def _survey(archive: zipfile.ZipFile) -> dict[str, Merges]:
    """Refuses what is too large before the slow parser sees it."""
    names = archive.namelist()
    if "xl/workbook.xml" not in names:
        kind = "an OpenDocument (.ods) file" if "content.xml" in names else "a zip archive but no .xlsx workbook"
        raise FileError(f"This is {kind}. Save the table as .xlsx or CSV.")
    if sum(part.file_size for part in archive.infolist()) > LARGEST_TABLE:
        raise FileError(f"The workbook is too large: the limit is {LARGEST_TABLE / 1e6:g} MB once it is unpacked.")
    merges = {}
    for part in archive.infolist():
        if re.fullmatch(r"xl/worksheets/[^/]+\.xml", part.filename):
            with archive.open(part) as source:
                merges[part.filename] = _survey_sheet(source)
        elif part.file_size > _LARGEST_PART and not part.filename.startswith("xl/media/"):
            raise FileError(
                f"The workbook has more than {_LARGEST_PART / 1e6:g} MB of text or formatting. Save the table as CSV."
            )
    return merges


def _survey_sheet(source: IO[bytes]) -> Merges:
    rows = filled = 0
    tail = b""
    while chunk := source.read(1 << 18):
        *whole, tail = _ROW_START.split(tail + chunk)
        rows += len(whole)
        filled += sum(1 for row in whole if _VALUE.search(row))
        if filled > MOST_ROWS + HEADINGS_WITHIN or rows > LAST_LINE:
            raise too_many_rows()
        if len(tail) > _LARGEST_ROW:
            raise FileError("The workbook has a row that is too large to read. Save the table as CSV.")
    blocks = (range_boundaries(block.decode()) for block in _MERGED.findall(tail))
    return {(top, left - 1): bottom for left, top, _, bottom in blocks if bottom > top}


class _Parser(WorkSheetParser):
    """openpyxl's public reader gives a formula or its value but never both, and keeps every row's height."""

    def parse_cell(self, element: Any) -> dict[str, Any]:
        return {**super().parse_cell(element), "formula": element.find(FORMULA_TAG) is not None}

    def parse_row(self, row: Any) -> Any:
        self.row_dimensions.clear()
        return super().parse_row(row)


def _lines(sheet: Any, merges: Merges, uncalculated: bool) -> Iterator[Line]:
    @functools.cache
    def shows_percent(style: int) -> bool:
        shown = ReadOnlyCell(sheet, 1, 1, None, style_id=style).number_format
        return "%" in _LITERAL_IN_FORMAT.sub("", shown or "")

    with _damage_explained():
        source = sheet._get_source()
    with source:
        rows = _Parser(source, sheet._shared_strings, data_only=True, date_formats=sheet.parent._date_formats).parse()
        merged: dict[int, tuple[int, Cell]] = {}
        while True:
            with _damage_explained():
                number, row = next(rows, (0, []))
                cells = {
                    raw["column"] - 1: cell
                    for raw in row
                    if (cell := _cell(raw, shows_percent(raw["style_id"] or 0), uncalculated)).text
                }
            if not number:
                return
            # A cell that is merged down several rows speaks for each of them.
            merged |= {
                column: (merges[number, column], cells[column]) for column in cells if (number, column) in merges
            }
            if cells:
                yield Line(number, cells | {column: cell for column, (last, cell) in merged.items() if number <= last})


def _cell(raw: dict[str, Any], percent: bool, uncalculated: bool) -> Cell:
    value, kind = raw["value"], raw["data_type"]
    # Programs that write formulas leave no result, or a zero and a request to calculate on opening.
    if raw["formula"] and ((value is None and kind != "str") or (uncalculated and value == 0)):
        return Cell(_NEVER_CALCULATED, "fault")
    if value is None:
        return Cell("")
    if kind == "e":
        return Cell(f"holds the error {value}.", "fault")
    if kind == "d":
        return Cell(f"holds a date ({str(value).removesuffix(' 00:00:00')}). Format the cell as a number.", "fault")
    if kind == "n":
        # Fifteen digits are what Excel shows, and they drop the noise from 0.07 times 100.
        return Cell(f"{value * 100:.15g}%" if percent else f"{value:.15g}", "number")
    return Cell(unescape(str(value)).strip())


@contextmanager
def _damage_explained() -> Iterator[None]:
    """Damage surfaces as any error of the zip, XML and openpyxl layers. Their warnings are about styling."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except FileError:
        raise
    except Exception as error:
        raise FileError("The workbook is damaged or cut short. Open it and save it again, as .xlsx or CSV.") from error
