"""A workbook whose sheets are filled from the top down, with rows as tall as their text."""

import re
from collections.abc import Sequence
from typing import Any

from xlsxwriter import Workbook

from covidmodels.present.chart.lettering import INK, wrap
from covidmodels.present.exports.office import TextSheet, number_format
from covidmodels.present.exports.tidy import finite

_LONGEST_SHEET_NAME, _TALLEST_ROW = 31, 409
_FONT_SIZE, _ROW_HEIGHT, _POINTS_A_COLUMN_UNIT = 11, 15, 5.6
_HEADER = {"bold": True, "bottom": 1, "text_wrap": True, "valign": "bottom"}
WRAPPED = {"text_wrap": True, "valign": "top"}


class Book:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook, self.prefix = workbook, ""
        self._styles: dict[tuple[tuple[str, Any], ...], Any] = {}

    def style(self, **properties: Any) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format({"font_color": INK, **properties})
        return self._styles[key]

    def sheet(self, name: str, widths: Sequence[float], kind: type[TextSheet] = TextSheet) -> "Sheet":
        name = (self.prefix + re.sub(r"[^\w ]+|_", " ", name))[:_LONGEST_SHEET_NAME]
        if name.lower() in {sheet.name.lower() for sheet in self.workbook.worksheets()}:
            name = f"{name[: _LONGEST_SHEET_NAME - 5]} {len(self.workbook.worksheets())}"
        return Sheet(self, self.workbook.add_worksheet(name, worksheet_class=kind), widths)


class Sheet:
    """Filled from the top down. `row` is the next free row."""

    def __init__(self, book: Book, cells: TextSheet, widths: Sequence[float]) -> None:
        self.book, self.cells, self.widths, self.row = book, cells, widths, 0
        for column, width in enumerate(widths):
            cells.set_column(column, column, width)
        cells.set_landscape()
        cells.fit_to_pages(1, 0)

    def add(self, values: Sequence[str], **style: Any) -> None:
        if style.get("text_wrap"):
            self.fit(values)
        self.cells.write_row(self.row, 0, values, self.book.style(**style))
        self.row += 1

    def fit(self, texts: Sequence[str], *, bold: bool = False) -> None:
        """Not every spreadsheet program makes a row tall enough for its wrapped text."""
        rooms = (width * _POINTS_A_COLUMN_UNIT for width in self.widths)
        lines = max(len(wrap(text, room, _FONT_SIZE, bold=bold)) for text, room in zip(texts, rooms, strict=False))
        if lines > 1:
            self.cells.set_row(self.row, min(lines * _ROW_HEIGHT + 2, _TALLEST_ROW))

    def header(self, names: Sequence[str], *, text_columns: int = 1, freeze: bool = False) -> None:
        self.fit(names, bold=True)
        for column, name in enumerate(names):
            align = "left" if column < text_columns else "right"
            self.cells.write(self.row, column, name, self.book.style(**_HEADER, align=align))
        self.row += 1
        if freeze:
            self.cells.freeze_panes(self.row, 1)

    def sentence(self, text: str, **style: Any) -> None:
        """Across the first few columns. Excel does not fit a merged row to its text, so the height is set here."""
        if not text:
            return
        span, size = min(len(self.widths), 6), style.get("font_size", _FONT_SIZE)
        lines = len(wrap(text, sum(self.widths[:span]) * _POINTS_A_COLUMN_UNIT, size, bold="bold" in style))
        self.cells.merge_range(self.row, 0, self.row, span - 1, "", self.book.style(**WRAPPED, **style))
        self.cells.set_row(self.row, min(lines * _ROW_HEIGHT * size / _FONT_SIZE + 2, _TALLEST_ROW))
        self.cells.write(self.row, 0, text, self.book.style(**WRAPPED, **style))
        self.row += 1

    def figure(self, column: int, value: float | str | None, **style: Any) -> None:
        """A number in full, shown to about four digits."""
        if isinstance(value, float):
            style = {"num_format": number_format(value), **style}
            value = finite(value)
        self.cells.write(self.row, column, value, self.book.style(**style))
