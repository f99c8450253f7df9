"""`covidmodels run`: one solve, or each scenario of a saved file."""

import csv
import json
import sys
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from covidmodels.cli.shared import SetOption, read_pairs
from covidmodels.core.result import Result
from covidmodels.core.scenario import Scenario
from covidmodels.core.spreadsheet_text import as_text
from covidmodels.models import MODEL_IDS, get_model, get_page, get_solver
from covidmodels.view.display import Cell, Table
from covidmodels.view.words import shortened


class Format(StrEnum):
    table = "table"
    json = "json"
    csv = "csv"


def command(
    target: Annotated[str, typer.Argument(metavar="MODEL|FILE.json", help=f"{', '.join(MODEL_IDS)}, or a saved file.")],
    pairs: SetOption = None,
    form: Annotated[
        Format, typer.Option("--format", help="For a file, JSON is a list with an entry a scenario.")
    ] = Format.table,
) -> None:
    """Solve a model once, or every scenario in a saved file, and print the summary."""
    from_file = target not in MODEL_IDS and (bool(Path(target).suffix) or Path(target).exists())
    found = _read(target) if from_file else [Scenario("", target, get_model(target).settings())]
    changes = read_pairs(pairs)
    scenarios = [Scenario(each.name, each.model, each.settings.replace(**changes)) for each in found]
    solved = [(each.name, get_solver(each.model).solve(each.settings)) for each in scenarios]
    for name, result in solved:
        for warning in result.warnings:
            print(f"Warning{f' ({shortened(name)})' if name else ''}: {warning}", file=sys.stderr)
    for caveat in dict.fromkeys(text for each in scenarios for text in get_page(each.model).caveats(each.settings)):
        print(f"Note: {caveat}", file=sys.stderr)
    if form is Format.json:
        content = (
            [{"name": name, **result.as_json()} for name, result in solved] if from_file else solved[0][1].as_json()
        )
        print(json.dumps(content, indent=2))
    elif form is Format.csv:
        _print_csv(solved, named=from_file)
    else:
        _print_tables(solved)


def _read(path: str) -> Sequence[Scenario]:
    from covidmodels.scenarios.file import read_path

    file = read_path(Path(path))
    for note in file.notes:
        print(f"Note: {note}", file=sys.stderr)
    return file.scenarios


def _print_csv(solved: list[tuple[str, Result]], *, named: bool) -> None:
    """A row a scenario, under the headings that `sweep` uses."""
    from covidmodels.scenarios.table.headings import metric_headings

    headings = {result.model: metric_headings(get_model(result.model)) for _, result in solved}
    rows = [
        {
            **({"name": as_text(name), "model": result.model} if named else {}),
            **result.settings,
            **{headings[result.model][metric]: value for metric, value in result.summary.items()},
        }
        for name, result in solved
    ]
    writer = csv.DictWriter(sys.stdout, list(dict.fromkeys(key for row in rows for key in row)), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)


def _print_tables(solved: list[tuple[str, Result]]) -> None:
    from covidmodels.cli.terminal import print_table
    from covidmodels.present.screen.tables import number_cell

    for name, result in solved:
        model = get_model(result.model)
        rows = tuple(
            (
                Cell(metric),
                number_cell(value, 4, places=9),
                Cell(model.metrics[metric].label, detail=model.metrics[metric].unit),
            )
            for metric, value in result.summary.items()
        )
        print_table(
            Table(id="summary", title=name or model.question, columns=("Metric", "Value", "Meaning"), rows=rows)
        )
