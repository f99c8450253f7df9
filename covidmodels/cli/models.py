"""`covidmodels models`: what there is to solve, and with what settings."""

from typing import Annotated

import typer

from covidmodels.models import MODEL_IDS, get_model
from covidmodels.view.display import Cell, Table


def command(
    model: Annotated[str | None, typer.Argument(help="A model whose settings to list.")] = None,
    setting: Annotated[str | None, typer.Argument(help="A setting whose values to list, such as country.")] = None,
) -> None:
    """List the models, one model's settings, or one setting's values."""
    from covidmodels.cli.terminal import print_table
    from covidmodels.present.screen.declarations import SETTINGS_COLUMNS, setting_table, settings_rows

    if model is None:
        rows = tuple((Cell(each), Cell(get_model(each).question)) for each in MODEL_IDS)
        print_table(Table(id="models", title="Models", columns=("Model", "What it answers"), rows=rows))
        return
    declared = get_model(model)
    if setting is not None:
        print_table(setting_table(declared, setting))
        return
    settings = tuple(tuple(map(Cell, row)) for row in settings_rows(declared))
    note = f"{declared.citation}\n`covidmodels models {model} SETTING` lists a setting's values."
    print_table(Table(id="settings", title=declared.question, columns=SETTINGS_COLUMNS, rows=settings, note=note))
