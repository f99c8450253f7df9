"""Excel workbooks, read a row at a time.

Not by openpyxl's reader, which trusts a file's sizes, loads every sheet and style, and garbles escaped text.
"""

import functools
import itertools
import posixpath
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO
from xml.etree.ElementTree import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_excel
from openpyxl.utils.escape import unescape

from covidmodels.core.errors import FileError, quoted
from covidmodels.scenarios.markup import Package
from covidmodels.scenarios.table.number_format import NumberFormat
from covidmodels.scenarios.table.sheet import (
    HEADINGS_WITHIN,
    LAST_LINE,
    MOST_ROWS,
    Cell,
    Line,
    Sheet,
    line_of,
    too_many_rows,
)

LARGEST_UNPACKED, MOST_ELEMENTS = 1_000_000_000, 50_000_000
"""Room for a sweep's own output at the most rows."""
LARGEST_LIST = 10_000_000
"""In bytes, of each part that is held in memory: the sheets' names, the texts and the formats."""
MOST_SHEETS, MOST_FORMATS, MOST_MERGES = 2000, 1000, 100_000
_BOOK = "xl/workbook.xml"
_ASIAN_DATES = dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy")
_NEVER_CALCULATED = "holds a formula that was never calculated. Open the workbook, recalculate it and save it."

Merges = dict[tuple[int, int], int]
"""The last row of each block of merged cells, by its first row and column."""


def workbook_sheets(
    stream: IO[bytes], *, largest: int = LARGEST_UNPACKED, most_elements: int = MOST_ELEMENTS
) -> list[Sheet]:
    """A sheet is not unpacked until its lines are asked for."""
    with _damage_explained():
        package = Package(stream, largest=largest, most_elements=most_elements)
        if _BOOK not in package.parts:
            ods = "content.xml" in package.parts
            kind = "an OpenDocument (.ods) file" if ods else "a zip archive but no .xlsx workbook"
            raise FileError(f"This is {kind}. Save the table as .xlsx or CSV.")
        return _Workbook(package).sheets()


class _Workbook:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._merges: dict[str, Merges] = {}
        self._uncalculated = any(each.get("fullCalcOnLoad") in ("1", "true") for each in self._list(_BOOK, "calcPr"))
        self._related: dict[str, dict[str, str]] = {}
        for link in self._list("xl/_rels/workbook.xml.rels", "Relationship"):
            path = posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")
            self._related.setdefault(link.attrib["Type"].rpartition("/")[2], {})[link.attrib["Id"]] = path
        self._texts = [_text(item) for item in self._list(self._part("sharedStrings"), "si")]
        self._formats = self._read_formats()

    def sheets(self) -> list[Sheet]:
        listed = list(itertools.islice(self._list(_BOOK, "sheet"), MOST_SHEETS + 1))
        if len(listed) > MOST_SHEETS:
            raise FileError(f"The workbook has too many sheets: the limit is {MOST_SHEETS:,}.")
        sheets: dict[str, Sheet] = {}
        for sheet in listed:
            link = next((value for key, value in sheet.items() if key.endswith(":id")), "")
            if path := self._related.get("worksheet", {}).get(link):
                name = sheet.attrib["name"]
                if path in sheets:
                    raise FileError(f"The workbook is damaged: it lists the sheet {quoted(name)} more than once.")
                hidden = sheet.get("state", "visible") != "visible"
                sheets[path] = Sheet(name, functools.partial(self._lines, path), hidden)
        return list(sheets.values())

    def _part(self, kind: str) -> str:
        return next(iter(self._related.get(kind, {}).values()), "")

    def _list(self, path: str, *wanted: str) -> Iterator[Element]:
        if path not in self._package.parts:
            return iter(())
        if self._package.parts[path].file_size > LARGEST_LIST:
            raise FileError(
                f"The workbook has more than {LARGEST_LIST / 1e6:g} MB of text or formatting. Save the table as CSV."
            )
        return self._package.elements(path, *wanted)

    def _read_formats(self) -> list[NumberFormat]:
        """By the number of a cell's style."""
        codes, styles = BUILTIN_FORMATS | _ASIAN_DATES, []
        for group in self._list(self._part("styles"), "numFmts", "cellXfs"):
            codes |= {int(each.attrib["numFmtId"]): each.attrib["formatCode"] for each in group.findall("numFmt")}
            styles += [int(each.get("numFmtId", 0)) for each in group.findall("xf")]
        if len(set(styles)) > MOST_FORMATS:
            raise FileError(f"The workbook has too many number formats: the limit is {MOST_FORMATS:,}.")
        formats = {style: NumberFormat(codes.get(style, "General")) for style in set(styles)}
        return [formats[style] for style in styles] or [NumberFormat("General")]

    def _survey(self, path: str) -> Merges:
        """Merged cells are listed after the rows, so a sheet is read twice."""
        merges, rows, filled = {}, 0, 0
        for element in self._package.elements(path, "row", "mergeCell"):
            if element.tag == "row":
                rows, filled = rows + 1, filled + any(element.itertext())
                if filled > MOST_ROWS + HEADINGS_WITHIN or rows > LAST_LINE:
                    raise too_many_rows()
            elif re.fullmatch("[A-Z]+[0-9]+:[A-Z]+[0-9]+", element.get("ref", "")):
                left, top, _, bottom = range_boundaries(element.get("ref"))
                if bottom > top:
                    merges[top, left - 1] = bottom
                if len(merges) > MOST_MERGES:
                    raise FileError(f"The workbook has too many merged cells: the limit is {MOST_MERGES:,} blocks.")
        return merges

    def _lines(self, path: str) -> Iterator[Line]:
        with _damage_explained():
            if path not in self._merges:
                self._merges[path] = self._survey(path)
            merges, number = self._merges[path], 0
            merged: dict[int, tuple[int, Cell]] = {}
            for row in self._package.elements(path, "row"):
                number = int(row.get("r", number + 1))
                if cells := dict(self._cells(row)):
                    # A cell that is merged down several rows speaks for each of them.
                    merged = {column: block for column, block in merged.items() if number <= block[0]}
                    above = {column: cell for column, (_, cell) in merged.items()}
                    self._package.spend(sum(len(cell.text) for cell in above.values()), len(above))
                    merged |= {at: (merges[number, at], cells[at]) for at in cells if (number, at) in merges}
                    yield line_of(number, cells | above)

    def _cells(self, row: Element) -> Iterator[tuple[int, Cell]]:
        column = 0
        for raw in row.findall("c"):
            letters = raw.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) if letters else column + 1
            if len(raw) and (cell := self._cell(raw)).text:
                yield column - 1, cell

    def _cell(self, raw: Element) -> Cell:
        kind, value, shown = raw.get("t", "n"), raw.findtext("v", ""), self._formats[int(raw.get("s") or 0)]
        # Programs that write formulas leave no result, or a zero and a request to calculate on opening.
        unanswered = (not value and kind != "str") or (self._uncalculated and kind == "n" and value == "0")
        if unanswered and raw.find("f") is not None:
            return Cell(_NEVER_CALCULATED, "fault")
        if kind == "inlineStr":
            return Cell(shown.text("".join(map(_text, raw.findall("is")))))
        if not value:
            return Cell("")
        if kind == "e":
            return Cell(f"holds the error {value[:20]}.", "fault")
        if kind == "d" or (kind == "n" and shown.is_date):
            return Cell(f"holds a date ({_date(value)}). Format the cell as a number.", "fault")
        if kind == "b":
            return Cell(str(value.strip() in ("1", "true")))
        if kind == "n":
            text = shown.number(float(value))
        else:
            text = shown.text(self._texts[int(value)] if kind == "s" else unescape(value).strip())
        self._package.spend(max(len(text) - len(value), 0))
        return Cell(text, "number" if kind == "n" else "typed")


def _text(item: Element) -> str:
    """Plain or in runs, but without the pronunciation that Japanese text carries."""
    runs = (item, *item.findall("r"))
    return "".join(unescape(run.findtext("t", "")) for run in runs).strip()


def _date(value: str) -> str:
    try:
        return str(from_excel(float(value))).removesuffix(" 00:00:00")
    except (ValueError, OverflowError):
        return value[:20]


@contextmanager
def _damage_explained() -> Iterator[None]:
    """Damage surfaces as any error of the zip and XML layers, or as a missing part or a number that is none."""
    try:
        yield
    except FileError:
        raise
    except Exception as error:
        raise FileError("The workbook is damaged or cut short. Open it and save it again, as .xlsx or CSV.") from error
