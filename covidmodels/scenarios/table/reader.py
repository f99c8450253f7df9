"""A table checked from end to end, then handed out a scenario at a time.

The rows wait in a temporary file, so that memory does not grow with the table.
"""

import itertools
import json
import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from covidmodels.core.amounts import Mark
from covidmodels.core.control import Value
from covidmodels.core.errors import FileError, InputError, SettingError, quoted, suggestion
from covidmodels.core.model import Model
from covidmodels.core.scenario import Scenario, read_name
from covidmodels.core.spreadsheet_text import from_text
from covidmodels.core.units import squashed
from covidmodels.scenarios.source import chosen_encoding, detect_encoding, snapshot
from covidmodels.scenarios.table.delimited import delimited_sheet
from covidmodels.scenarios.table.headings import Headings, place
from covidmodels.scenarios.table.sheet import LARGEST_TABLE, MOST_ROWS, Cell, Line, Sheet, too_many_rows
from covidmodels.scenarios.table.values import decimal_mark_shown, read_cell
from covidmodels.view.words import listed

MOST_FAULTS, MOST_COUNTED = 20, 1000
_RULE = re.compile(r"[-=_`]{3,}")
_TOTALS = ("total", "totals", "sum", "grand total", "average", "mean")
_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@contextmanager
def open_table(
    path: str | Path,
    model: Model,
    common: Mapping[str, object] | None = None,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: Mark | None = None,
) -> Iterator["Table"]:
    """`common` holds settings for every row. Raises one InputError that lists the table's faults."""
    shared = {name: model.settings.control(name).read(value) for name, value in (common or {}).items()}
    headings = Headings(model)
    with tempfile.TemporaryFile("w+", encoding="ascii") as store:
        table = Table(model, shared, store, decimal)
        with snapshot(path, LARGEST_TABLE) as stream:
            sheets = _sheets(stream, headings, encoding, table.notes)
            table.load(_choose(sheets, sheet, headings, table.notes), headings)
        table.check()
        yield table


def _sheets(stream: IO[bytes], headings: Headings, encoding: str | None, notes: list[str]) -> list[Sheet]:
    signature = stream.read(4)
    if signature == _OLD_EXCEL:
        raise FileError("This is an old Excel file (.xls) or has a password. Save it as .xlsx or CSV, without one.")
    if signature == _ZIP:
        from covidmodels.scenarios.table.workbook import workbook_sheets  # openpyxl is slow to import

        return workbook_sheets(stream)
    found = chosen_encoding(stream, encoding) if encoding else detect_encoding(stream)
    notes += [f"{note} --encoding names another." for note in found.notes]
    return [delimited_sheet(stream, found.name, lambda lines: headings.fit(headings.find(lines)))]


def _choose(sheets: list[Sheet], wanted: str | None, headings: Headings, notes: list[str]) -> Sheet:
    if wanted is not None:
        for sheet in sheets:
            if sheet.name.casefold() == wanted.casefold():
                return sheet
        names = [sheet.name for sheet in sheets if sheet.name]
        advice = suggestion(wanted, names) if names else "Only a workbook has sheets."
        raise FileError(f"There is no sheet named {quoted(wanted)}. {advice}")
    shown = [sheet for sheet in sheets if not sheet.hidden]
    if not shown:
        raise FileError("The workbook shows no sheet of cells.")
    if len(shown) == 1:
        return shown[0]
    fits = {sheet: headings.fit(headings.find(sheet.lines())) for sheet in shown}
    if len(tables := [quoted(sheet.name) for sheet in shown if fits[sheet][0]]) > 1:
        raise FileError(f"The sheets {listed(tables[:10])} each hold a table. Choose one with --sheet.")
    best = max(shown, key=fits.__getitem__)
    notes.append(f"Reading the sheet {quoted(best.name)}.")
    return best


class Table:
    """Scenarios in the file's order. Go through them once at a time."""

    def __init__(self, model: Model, common: Mapping[str, Value], store: IO[str], decimal: Mark | None) -> None:
        self.notes: list[str] = []
        """What was skipped or guessed, for the user to see."""
        self._model, self._common, self._store, self._decimal = model, common, store, decimal
        self._count = 0
        self._marks: set[Mark | None] = set()
        self._percent_columns: set[int] = set()
        self._fewest_commas = 1_000_000

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Scenario]:
        return (scenario for scenario, _ in self._rows())

    @property
    def has_decimal_commas(self) -> bool:
        return self._decimal == "," or "," in self._marks

    def load(self, sheet: Sheet, headings: Headings) -> None:
        """Stores the rows, and learns how the file writes its numbers."""
        head = headings.find(sheet.lines())
        if head is None or not any(squashed(cell.text) for cell in head.cells.values()):
            raise FileError("The table is empty.")
        if not any(headings.fit(head)):
            example = ", ".join(list(self._model.settings.controls())[:3])
            raise FileError(f"The table has no headings. Put the settings' names above the columns: {example}…")
        self._head, self._columns = head, headings.columns(head)
        self._note_unused()
        for line in sheet.lines():
            if line.number < head.number:
                self._note_once(f"Skipping the lines above the headings in row {head.number}.")
            elif not self._is_aside(line):
                self._keep(line)
        if self._decimal is None and len(marks := self._marks - {None}) == 1:
            self._decimal = marks.pop()

    def check(self) -> None:
        faults = itertools.islice(self._faults(), MOST_COUNTED)
        first = list(itertools.islice(faults, MOST_FAULTS))
        if count := len(first) + sum(1 for _ in faults):
            at_least = "at least " * (count == MOST_COUNTED)
            more = [f"…and {at_least}{count - len(first):,} more."] if count > len(first) else []
            opening = f"The table has {at_least}{count:,} fault{'s' * (count > 1)}, so nothing was solved."
            raise FileError("\n  ".join([opening, *first, *more]))
        if not self._count:
            raise FileError(f"The table has headings in row {self._head.number}, but no scenarios below them.")

    def _note_once(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

    def _note_unused(self) -> None:
        cells = self._head.cells
        if unused := [quoted(cells[column].text) for column in sorted(self._columns.unused) if column in cells]:
            self.notes.append(f"Not using {listed(unused)}.")
        if results := [quoted(cells[column].text) for column in sorted(self._columns.results)]:
            named = listed(results if len(results) < 4 else [*results[:2], f"{len(results) - 2} more"])
            self.notes.append(f"Not using {named}: results are computed afresh.")

    def _is_aside(self, line: Line) -> bool:
        """The headings (again, where tables were joined), units under them, a rule or a comment."""
        if line.cells == self._head.cells or all(_RULE.fullmatch(cell.text) for cell in line.cells.values()):
            return True
        if line.number == self._head.number + 1 and self._columns.are_units(line):
            self.notes.append(f"Skipping the units in row {line.number}.")
            return True
        if comment := len(line.cells) == 1 and line.cells.get(0, Cell("")).text.startswith("# "):
            self._note_once("Skipping comments that start with #.")
        return comment

    def _keep(self, line: Line) -> None:
        self._count += 1
        if self._count > MOST_ROWS:
            raise too_many_rows()
        columns = self._columns
        for column, cell in line.cells.items():
            if column in columns.settings or (self._count == 1 and column in columns.results):
                self._marks.add(decimal_mark_shown(cell))
                if "%" in cell.text:
                    self._percent_columns.add(column)
            elif column == columns.name and cell.text.lower() in _TOTALS:
                self._note_once(f"A row named {quoted(cell.text)} is read as a scenario, like any other.")
        self._fewest_commas = min(self._fewest_commas, line.commas)
        cells = [(column, *cell) for column, cell in line.cells.items() if column not in columns.results]
        self._store.write(json.dumps([line.number, cells, line.commas]) + "\n")

    def _faults(self) -> Iterator[str]:
        yield from self._columns.faults
        if not self._columns.settings and not self._columns.faults:
            yield f"Row {self._head.number}: no heading names a setting of {self._model.id}."
        for column, control in self._columns.settings.items():
            if control.name in self._common:
                yield f"{place(self._head.number, column)}: {control.name} is given by --set too. Keep one of the two."
        for _, faults in self._rows():
            yield from faults

    def _rows(self) -> Iterator[tuple[Scenario, list[str]]]:
        self._store.seek(0)
        for position, stored in enumerate(self._store, 1):
            number, cells, commas = json.loads(stored)
            yield self._read_row(Line(number, {column: Cell(*cell) for column, *cell in cells}, commas), position)

    def _read_row(self, line: Line, position: int) -> tuple[Scenario, list[str]]:
        columns, name, values, faults = self._columns, f"Scenario {position}", dict(self._common), []
        for column, cell in line.cells.items():
            try:
                if control := columns.settings.get(column):
                    percentages = column in self._percent_columns
                    values[control.name] = read_cell(
                        cell, control, self._decimal, self._note_once, among_percentages=percentages
                    )
                elif column == columns.name:
                    if cell.kind == "fault":
                        raise FileError(f"the cell for the name {cell.text}")
                    name = read_name(from_text(cell.text), name)
                elif column == columns.model:
                    if squashed(cell.text) != squashed(self._model.id):
                        raise SettingError(f"the model is {quoted(cell.text)}, but this sweep is of {self._model.id}.")
                elif column not in columns.unused:
                    raise FileError(f"{quoted(cell.text)} has no heading above it.{self._comma_advice(line)}")
            except InputError as error:
                faults.append(f"{place(line.number, column)}: {error}")
        # A bare decimal comma shifts the cells after it, which shows only in the count if the last ones are empty.
        if not faults and line.commas > max(self._head.commas, self._fewest_commas):
            faults.append(f"Row {line.number}: it has more cells than the other rows.{self._comma_advice(line)}")
        settings, conflicts = self._model.settings.salvage(values)
        return Scenario(name, self._model.id, settings), faults or [
            f"Row {line.number}: {one}" for one in conflicts[:1]
        ]

    def _comma_advice(self, line: Line) -> str:
        return " A number or name with a comma in it needs quotes around it." if line.commas > self._head.commas else ""
