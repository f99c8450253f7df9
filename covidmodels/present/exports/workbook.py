"""Briefings as an Excel workbook."""

import datetime
import io
import re
from collections.abc import Sequence
from typing import Any

from xlsxwriter import Workbook

from covidmodels.present.briefing import Briefing
from covidmodels.present.exports import about
from covidmodels.present.exports.lettering import CAUTION, INK, MUTED, cell_colour, wrap
from covidmodels.present.exports.office import TextSheet
from covidmodels.present.exports.sheet_charts import excel_chart
from covidmodels.present.exports.tidy import curves, finite
from covidmodels.present.tables import chart_table
from covidmodels.view import colours
from covidmodels.view.display import Cell, Chart, Table

_LONGEST_SHEET_NAME, _TALLEST_ROW = 31, 409
_MOST_ROWS_IN_MEMORY = 60_000
_FONT_SIZE, _ROW_HEIGHT, _POINTS_A_COLUMN_UNIT = 11, 15, 5.6
_HEADER = {"bold": True, "bottom": 1, "text_wrap": True, "valign": "bottom"}
_WRAPPED = {"text_wrap": True, "valign": "top"}
_TITLE = {"bold": True, "font_size": 14}


class _Book:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook, self.prefix = workbook, ""
        self._styles: dict[tuple[tuple[str, Any], ...], Any] = {}

    def style(self, **properties: Any) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format({"font_color": INK, **properties})
        return self._styles[key]

    def sheet(self, name: str, widths: Sequence[float]) -> "_Sheet":
        name = (self.prefix + re.sub(r"[^\w ]+|_", " ", name))[:_LONGEST_SHEET_NAME]
        if name.lower() in {sheet.name.lower() for sheet in self.workbook.worksheets()}:
            name = f"{name[: _LONGEST_SHEET_NAME - 5]} {len(self.workbook.worksheets())}"
        return _Sheet(self, self.workbook.add_worksheet(name, worksheet_class=TextSheet), widths)


class _Sheet:
    """Filled from the top down. `row` is the next free row."""

    def __init__(self, book: _Book, cells: TextSheet, widths: Sequence[float]) -> None:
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
        self.cells.merge_range(self.row, 0, self.row, span - 1, "", self.book.style(**_WRAPPED, **style))
        self.cells.set_row(self.row, min(lines * _ROW_HEIGHT * size / _FONT_SIZE + 2, _TALLEST_ROW))
        self.cells.write(self.row, 0, text, self.book.style(**_WRAPPED, **style))
        self.row += 1

    def figure(self, column: int, value: float | str | None, **style: Any) -> None:
        """A number in full, shown to about four digits."""
        if isinstance(value, float):
            style = {"num_format": _number_format(value), **style}
            value = finite(value)
        self.cells.write(self.row, column, value, self.book.style(**style))


def _number_format(value: float) -> str:
    if value.is_integer():
        return "#,##0"
    forms = ((1000, "#,##0"), (100, "0.0"), (1, "0.00"), (0.001, "0.0000"))
    return next((form for least, form in forms if abs(value) >= least), "0.00E+00")


def write(briefings: Sequence[Briefing]) -> bytes:
    stream = io.BytesIO()
    runs = (run for briefing in briefings for run in briefing.runs)
    points = sum(series.values.size for run in runs for series in run.result.variables.values())
    # Rows that go to a temporary file take no memory, but leave charts without the copy that previews draw from.
    with Workbook(stream, {"in_memory" if points <= _MOST_ROWS_IN_MEMORY else "constant_memory": True}) as workbook:
        workbook.set_properties({"title": about.title(briefings), "author": "covidmodels"})
        book = _Book(workbook)
        for number, briefing in enumerate(briefings, 1):
            book.prefix = f"{number} " if len(briefings) > 1 else ""
            _summary(book, briefing)
            _settings(book, briefing)
            for block in briefing.screen.blocks:
                if isinstance(block, Chart):
                    _chart(book, block)
                elif isinstance(block, Table):
                    _table(book, block)
            _metrics(book, briefing)
            _series(book, briefing)
            _about(book, briefing)
    return stream.getvalue()


def _summary(book: _Book, briefing: Briefing) -> None:
    sheet = book.sheet("Summary", (28, 16, 48, 36))
    sheet.cells.hide_gridlines(2)
    sheet.sentence(briefing.model.question, bold=True, font_size=18)
    sheet.sentence(f"{about.dateline(briefing)}. {about.CAUTION}", font_color=MUTED)
    sheet.row += 1
    sheet.sentence(about.subject(briefing), bold=True, font_color=colours.SCENARIO)
    styles: dict[str, dict[str, Any]] = {"Answer": {"font_size": 14}, "Warning": {"bg_color": CAUTION}}
    for label, text in about.opening(briefing):
        sheet.sentence(text, **styles.get(label, {}))
    sheet.row += 1
    sheet.header(("Measure", "As shown", "Meaning", "Baseline"), text_columns=4)
    for tile in briefing.screen.tiles:
        sheet.add(tile, **_WRAPPED)
    sheet.cells.ignore_errors({"number_stored_as_text": f"B1:B{sheet.row}"})
    sheet.row += 1
    sheet.sentence("Findings, each with a sheet of its figures", bold=True)
    for block in briefing.screen.blocks:
        if isinstance(block, Chart | Table):
            sheet.sentence(block.title)
        else:
            sheet.row += 1
            sheet.sentence(block.title, bold=True)
            for paragraph in block.paragraphs:
                sheet.sentence(paragraph)


def _by_scenario(book: _Book, briefing: Briefing, name: str, heading: str) -> _Sheet:
    labels = [entry.label for entry in about.entries(briefing)]
    sheet = book.sheet(name, (52, 26, 30, *[26] * len(labels)))
    sheet.header((heading, "Unit", "Name in code", *labels), text_columns=3, freeze=True)
    return sheet


def _settings(book: _Book, briefing: Briefing) -> None:
    sheet = _by_scenario(book, briefing, "Settings", "Setting")
    for name, control in briefing.model.settings.controls().items():
        for column, run in enumerate(briefing.runs, 3):
            value = getattr(run.settings, name)
            shown = value if type(value) in (int, float) else control.show(value)
            changed = {"bold": True, "font_color": colours.SCENARIO} if value != control.default else {}
            sheet.figure(column, shown, num_format="General", align="right", **_WRAPPED, **changed)
        sheet.add((control.label, control.unit, name), **_WRAPPED)
    sheet.row += 1
    sheet.add(["Values in bold differ from the defaults."], font_color=MUTED)


def _metrics(book: _Book, briefing: Briefing) -> None:
    sheet, runs = _by_scenario(book, briefing, "Metrics", "Metric"), briefing.runs
    for name in dict.fromkeys(name for run in runs for name in run.result.summary):
        for column, run in enumerate(runs, 3):
            sheet.figure(column, run.result.summary.get(name), valign="top")
        sheet.add((briefing.model.metrics[name].label, briefing.model.metrics[name].unit, name), **_WRAPPED)


def _series(book: _Book, briefing: Briefing) -> None:
    """Each variable's words are on a sheet of their own, since repeating them would double a long table."""
    sheet = book.sheet("Series", (30, 28, 20, 10, 14))
    sheet.header(("scenario", "variable", "group", "time", "value"), text_columns=3, freeze=True)
    write = sheet.cells.write
    for entry in about.entries(briefing):
        for curve, times, values in curves(briefing, entry):
            for row, (time, value) in enumerate(zip(times, values, strict=True), sheet.row):
                write(row, 0, curve.scenario)
                sheet.cells.write_string(row, 1, curve.name)
                sheet.cells.write_string(row, 2, curve.group)
                sheet.cells.write_number(row, 3, time)
                if value is not None:
                    sheet.cells.write_number(row, 4, value)
            sheet.row += len(times)
    sheet.cells.autofilter(0, 0, sheet.row - 1, 4)

    key = book.sheet("Series key", (30, 56, 34, 34))
    key.header(("variable", "Meaning", "Unit", "Time counts"), text_columns=4)
    for name, quantity in briefing.model.variables.items():
        key.add((name, *quantity), **_WRAPPED)
    key.row += 1
    key.header(("group", "Meaning"), text_columns=2)
    for group in briefing.model.groups.items():
        key.add(group)


def _about(book: _Book, briefing: Briefing) -> None:
    sheet = book.sheet("About", (20, 110))
    rows = [
        ("Question", briefing.model.question),
        *about.facts(briefing).items(),
        *((role, run.name) for _, role, run in about.entries(briefing)),
        *(("Limit", limit) for limit in briefing.model.limits),
    ]
    for label, text in rows:
        sheet.fit((label, text))
        sheet.cells.write(sheet.row, 1, text, book.style(**_WRAPPED))
        sheet.add([label], bold=True, valign="top")


def _headed(book: _Book, name: str, table: Table, widths: Sequence[float], notes: Sequence[str]) -> _Sheet:
    sheet = book.sheet(name.capitalize(), [*widths, *[16] * (5 - len(widths))])
    sheet.sentence(table.title, **_TITLE)
    for line in (table.subtitle, *notes):
        sheet.sentence(line, font_color=MUTED)
    sheet.row += 1
    return sheet


def _content(cell: Cell) -> float | str | None:
    return cell.value if cell.value is not None else None if cell.text == "–" else cell.text


def _table(book: _Book, table: Table) -> None:
    sheet = _headed(book, table.id, table, (72, *[24] * (len(table.columns) - 1)), [table.note])
    sheet.header(table.columns)
    for heading, *cells in table.rows:
        for column, cell in enumerate(cells, 1):
            shade = {"bg_color": cell_colour(cell.shade)} if cell.shade else {}
            sheet.figure(column, _content(cell), align="right", **_WRAPPED, **shade)
        sheet.add(
            [f"{heading.text} ({heading.detail})" if heading.detail else heading.text], bold=not cells, **_WRAPPED
        )
        if any(cell.detail for cell in cells):
            sheet.add(["", *(cell.detail for cell in cells)], align="right", font_color=MUTED, font_size=9)


def _chart(book: _Book, chart: Chart) -> None:
    table = chart_table(chart)
    marks = [f"{rule.label}: {rule.y:,.4g}{chart.y.suffix}." for rule in chart.rules]
    marks += [f"{span.label}: from {_position(span.start)} to {_position(span.end)}." for span in chart.spans]
    sheet = _headed(book, chart.id, table, (24, *[16] * (len(table.columns) - 1)), [chart.note, " ".join(marks)])
    top = sheet.row
    sheet.header(table.columns)
    for row in table.rows:
        for column, cell in enumerate(row):
            if chart.x.kind == "date" and re.fullmatch(r"\d{4}-\d\d-\d\d", cell.text):
                date = datetime.date.fromisoformat(cell.text)
                sheet.cells.write_datetime(sheet.row, column, date, book.style(num_format="d mmm yyyy", align="left"))
            else:
                sheet.figure(column, _content(cell), **({} if column else {"align": "left"}))
        sheet.row += 1
    if table.rows:
        drawn = excel_chart(book.workbook, chart, table, sheet.cells.name, top)
        sheet.cells.insert_chart(top, len(table.columns), drawn, {"x_offset": 24, "description": chart.title})


def _position(x: float | str) -> str:
    return x if isinstance(x, str) else f"{x:,g}"
