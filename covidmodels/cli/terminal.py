"""Screens and tables, printed in a terminal."""

import sys
from collections.abc import Iterable

from rich import box
from rich.console import Console
from rich.table import Table as Grid
from rich.text import Text

from covidmodels.view.display import Screen, Table


def console() -> Console:
    """Users' text is never read as markup. Output that is piped is not squeezed into 80 columns."""
    found = Console(markup=False, highlight=False, emoji=False)
    return found if found.is_terminal else Console(markup=False, highlight=False, emoji=False, width=160)


def print_table(table: Table) -> None:
    grid = Grid(
        title=Text(table.title, style="bold"),
        caption=table.note or table.subtitle,
        title_justify="left",
        caption_justify="left",
        box=box.SIMPLE_HEAD,
        collapse_padding=True,
    )
    for place, column in enumerate(table.columns):
        numeric = any(row[place].value is not None for row in table.rows if len(row) > place)
        grid.add_column(column, justify="right" if numeric else "left", overflow="fold")
    for row in table.rows:
        cells = (Text.assemble(cell.text, (f" ({cell.detail})" if cell.detail else "", "dim")) for cell in row)
        grid.add_row(*cells, style="bold" if len(row) == 1 else None)
    console().print(grid)


def print_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def print_screen(screen: Screen) -> None:
    """Its words and tables; charts are for the page, and warnings for `print_warnings`."""
    out = console()
    out.print(screen.answer, style="bold")
    out.print(screen.detail, *screen.caveats, sep="\n", end="\n\n")
    for block in (screen.scorecard, *screen.blocks):
        if isinstance(block, Table):
            print_table(block)
