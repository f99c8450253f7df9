"""`covidmodels models`: what there is to solve, and with what settings."""

from typing import Annotated

import typer

from covidmodels.models import MODEL_IDS, get_model
from covidmodels.view.display import Cell, Table


def command(model: Annotated[str | None, typer.Argument(help="A model whose settings to list.")] = None) -> None:
    """List the models, or one model's settings."""
    from covidmodels.cli.terminal import print_table
    from covidmodels.present.declarations import SETTINGS_COLUMNS, settings_rows

    if model is None:
        rows = tuple((Cell(each), Cell(get_model(each).question)) for each in MODEL_IDS)
        print_table(Table(id="models", title="Models", columns=("Model", "What it answers"), rows=rows))
        return
    declared = get_model(model)
    settings = tuple(tuple(map(Cell, row)) for row in settings_rows(declared))
    print_table(
        Table(id="settings", title=declared.question, columns=SETTINGS_COLUMNS, rows=settings, note=declared.citation)
    )
