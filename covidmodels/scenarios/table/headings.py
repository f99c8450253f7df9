"""Finding a table's line of headings, and what each of its columns holds."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from covidmodels.core.control import Control
from covidmodels.core.errors import quoted, suggestion
from covidmodels.core.model import Model
from covidmodels.core.units import squashed, words
from covidmodels.scenarios.table.sheet import HEADINGS_WITHIN, Line, column_letters
from covidmodels.scenarios.table.values import amount_in

NAME, ERROR, WARNINGS = "name", "error", "warnings"
"""The first and the two last columns of a sweep's output."""
_NAMES = (NAME, "scenarioname", "scenario", "label", "title", "policy", "case", "run", "id", "unnamed0")
_REMARKS = ("note", "notes", "comment", "comments", "description", "remarks")
_LONGEST_HEADING = 200


def metric_headings(model: Model) -> dict[str, str]:
    """Each metric's heading in a sweep's output: its name, unless another column has that."""
    taken = {NAME, ERROR, WARNINGS, *model.settings.controls()}
    return {metric: f"{metric}_result" if metric in taken else metric for metric in model.metrics}


@dataclass
class Columns:
    settings: dict[int, Control] = field(default_factory=dict)
    name: int | None = None
    model: int | None = None
    results: set[int] = field(default_factory=set)
    """From an earlier sweep."""
    unused: set[int] = field(default_factory=set)
    faults: list[str] = field(default_factory=list)

    def are_units(self, line: Line) -> bool:
        """Whether the line gives nothing but the settings' units."""
        said = [(words(cell.text), self.settings[at]) for at, cell in line.cells.items() if at in self.settings]
        units = [control.has_unit(unit) for unit, control in said if unit]
        return bool(units) and all(units) and not any(map(amount_in, line.cells.values()))


class Headings:
    """The ways in which one model's columns may be headed."""

    def __init__(self, model: Model) -> None:
        self._model = model
        controls = model.settings.controls().values()
        self._controls = {squashed(one.label): one for one in controls} | {squashed(one.name): one for one in controls}
        self._results = {ERROR, WARNINGS, *metric_headings(model).values()}

    def find(self, lines: Iterator[Line]) -> Line | None:
        """The line near the top that looks most like headings."""
        return max(itertools.islice(lines, HEADINGS_WITHIN), key=self.fit, default=None)

    def fit(self, line: Line | None) -> tuple[int, int, int]:
        """Higher is more like headings. The first figure is zero for a line that cannot be this model's."""
        if line is None:
            return 0, 0, 0
        cells = list(itertools.islice(line.cells.values(), 200))
        if 2 * sum(amount_in(cell) is not None for cell in cells) >= len(cells):
            return 0, 0, 0
        known = sum(self._control(cell.text) is not None for cell in cells)
        named = len(cells) > 1 and any(squashed(cell.text) in _NAMES for cell in cells)
        return known + named, len(cells), line.commas

    def columns(self, line: Line) -> Columns:
        columns = Columns()
        names: dict[int, int] = {}
        for column, cell in line.cells.items():
            key = squashed(cell.text)
            if cell.text.lower() in self._results:
                columns.results.add(column)
            elif control := self._control(cell.text):
                if twin := [other for other, one in columns.settings.items() if one is control]:
                    fault = f"{control.name} already has column {column_letters(twin[0])}."
                    columns.faults.append(f"{place(line.number, column)}: {fault}")
                columns.settings[column] = control
            elif key in _NAMES:
                names[column] = _NAMES.index(key)
            elif key == "model":
                columns.model = column
            else:
                columns.unused.add(column)
                if key not in _REMARKS:
                    columns.faults.append(f"{place(line.number, column)}: {self._unknown(cell.text, column, line)}")
        if first := min(line.cells):
            names[first - 1] = len(_NAMES)  # names often stand under an empty corner
        columns.name = min(names, key=names.__getitem__, default=None)
        columns.unused |= names.keys() - {columns.name}
        return columns

    def _control(self, heading: str) -> Control | None:
        """A setting's name or label, perhaps followed by its unit."""
        parts = words(heading) if len(heading) <= _LONGEST_HEADING else []
        for cut in range(len(parts), 0, -1):
            control = self._controls.get("".join(parts[:cut]))
            if control and (cut == len(parts) or control.has_unit(parts[cut:], or_range=True)):
                return control
        return None

    def _unknown(self, heading: str, column: int, line: Line) -> str:
        bare = re.split(r"[(\[]", heading)[0]
        if control := self._control(bare):
            return f"{quoted(heading)} is in the wrong unit: {control.name} must be {control.allowed}."
        advice = suggestion("_".join(words(bare)), self._model.settings.controls())
        if column == min(line.cells) and not advice.startswith("Did"):
            advice += f" A column of names is headed '{NAME}'."
        return f"{self._model.id} has no setting named {quoted(heading)}. {advice}"


def place(row: int, column: int) -> str:
    return f"Row {row}, column {column_letters(column)}"
