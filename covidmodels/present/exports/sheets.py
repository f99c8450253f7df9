"""A workbook whose sheets are filled from the top down, with rows as tall as their text."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from xlsxwriter import Workbook

from covidmodels.present.chart.lettering import INK, right_to_left, wrap
from covidmodels.present.exports.office import TextSheet, in_language, number_format
from covidmodels.present.exports.tidy import finite
from covidmodels.view.translation import translated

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
            if "num_format" in properties:
                properties["num_format"] = in_language(properties["num_format"])
            if right_to_left():  # Excel turns the columns round, but not what is in them
                side = {"left": "right", "right": "left"}[properties.get("align", "left")]
                properties |= {"align": side, "reading_order": 2}
            self._styles[key] = self.workbook.add_format({"font_color": INK, **properties})
        return self._styles[key]

    def sheet(self, name: str, widths: Sequence[float], kind: type[TextSheet] = TextSheet) -> "Sheet":
        """Excel refuses some signs, long names, "History" and names that differ only in case."""
        letters = "".join(each for each in translated(name) if unicodedata.category(each) not in ("Mn", "Cf"))
        name = self.prefix + " ".join(re.sub(r"[^\w ]|[_\U00010000-\U0010ffff]", " ", letters).split())
        if len(name) > _LONGEST_SHEET_NAME:
            name = re.sub(r"(?<=.{16}) \S*$", "", name[: _LONGEST_SHEET_NAME + 1])[:_LONGEST_SHEET_NAME]
        if name.lower() in {"", "history", *(sheet.name.lower() for sheet in self.workbook.worksheets())}:
            name = f"{name[: _LONGEST_SHEET_NAME - 5]} {len(self.workbook.worksheets())}"
        return Sheet(self, self.workbook.add_worksheet(name, worksheet_class=kind), widths)


class Sheet:
    """Filled from the top down. `row` is the next free row. Words are translated as they are written."""

    def __init__(self, book: Book, cells: TextSheet, widths: Sequence[float]) -> None:
        self.book, self.cells, self.widths, self.row = book, cells, widths, 0
        for column, width in enumerate(widths):
            cells.set_column(column, column, width)
        if right_to_left():
            cells.right_to_left()
        cells.set_landscape()
        cells.fit_to_pages(1, 0)

    def add(self, values: Sequence[str], **style: Any) -> None:
        if style.get("text_wrap"):
            self.fit(values)
        self.cells.write_row(self.row, 0, translated(list(values)), self.book.style(**style))
        self.row += 1

    def fit(self, texts: Sequence[str], *, bold: bool = False) -> None:
        """Not every spreadsheet program makes a row tall enough for its wrapped text."""
        rooms = (width * _POINTS_A_COLUMN_UNIT for width in self.widths)
        pairs = zip(map(translated, texts), rooms, strict=False)
        lines = max(len(wrap(text, room, _FONT_SIZE, bold=bold)) for text, room in pairs)
        if lines > 1:
            self.cells.set_row(self.row, min(lines * _ROW_HEIGHT + 2, _TALLEST_ROW))

    def header(self, names: Sequence[str], *, text_columns: int = 1, freeze: bool = False) -> None:
        self.fit(names, bold=True)
        for column, name in enumerate(names):
            align = "left" if column < text_columns else "right"
            self.cells.write(self.row, column, translated(name), self.book.style(**_HEADER, align=align))
        self.row += 1
        if freeze:
            self.cells.freeze_panes(self.row, 1)

    def sentence(self, text: str, **style: Any) -> None:
        """Across the first few columns. Excel does not fit a merged row to its text, so the height is set here."""
        if not text:
            return
        text = translated(text)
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
        self.cells.write(self.row, column, translated(value), self.book.style(**style))
