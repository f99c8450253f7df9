"""`covidmodels sweep`: solve every row of a table."""

import contextlib
import enum
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Annotated

import typer

from covidmodels.cli.shared import INTERRUPTED, SetOption, WorkersOption, read_pairs, say
from covidmodels.core.amounts import Mark
from covidmodels.core.errors import FileError
from covidmodels.view.words import plural

_PIPE_CLOSED = 141  # what a shell reports for a program stopped by a closed pipe
_SECONDS_BETWEEN_LINES = 10
_LOCAL_FORM = (
    "The table has decimal commas, but the results have decimal points, which your spreadsheet may read as text. "
    "Use --to results.xlsx for a workbook, or --output-decimal comma for CSV with decimal commas and semicolons."
)


class Decimal(enum.StrEnum):
    point = enum.auto()
    comma = enum.auto()


_MARKS: dict[Decimal | None, Mark] = {Decimal.point: ".", Decimal.comma: ","}


def command(
    model: Annotated[str, typer.Argument(metavar="MODEL", help="`covidmodels models` lists them.")],
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", readable=False, help="CSV or xlsx: a column a setting, a row a scenario.")
    ],
    pairs: SetOption = None,
    to: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write here: CSV, or a workbook if it ends in .xlsx.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The sheet to read, if several hold a table.")] = None,
    decimal: Annotated[Decimal | None, typer.Option(help="The decimal mark, if the table leaves it in doubt.")] = None,
    output_decimal: Annotated[
        Decimal | None,
        typer.Option(help="comma writes 7,5 and semicolons, as a German or French spreadsheet reads CSV."),
    ] = None,
    encoding: Annotated[str | None, typer.Option(help="The CSV file's encoding, if it is guessed wrongly.")] = None,
    workers: WorkersOption = None,
) -> None:
    """Solve every row of a table, and write its settings and results as CSV or a workbook."""
    from covidmodels.analysis.sweep import standing_caveats, sweep, sweep_headings
    from covidmodels.cli.sweep_output import csv_output, workbook_output
    from covidmodels.models import get_model
    from covidmodels.runner import open_runner
    from covidmodels.scenarios.table import open_table

    chosen = get_model(model)
    _check_destination(to, table)
    as_workbook = to is not None and to.suffix.lower() == ".xlsx"
    done = failed = warned = 0
    try:
        with contextlib.ExitStack() as stack:
            scenarios = stack.enter_context(
                open_table(
                    table, chosen, read_pairs(pairs), sheet=sheet, encoding=encoding, decimal=_MARKS.get(decimal)
                )
            )
            for note in scenarios.notes:
                say(note)
            if scenarios.has_decimal_commas and not (as_workbook or output_decimal):
                say(_LOCAL_FORM)
            write = stack.enter_context(
                workbook_output(to) if to and as_workbook else csv_output(to, _MARKS.get(output_decimal, "."))
            )
            runner = stack.enter_context(open_runner(workers=workers))
            advance = stack.enter_context(_progress(len(scenarios), shares_screen=to is None and sys.stdout.isatty()))
            write(sweep_headings(chosen))
            for row in sweep(runner, chosen, scenarios):
                write(row.cells)
                done, failed, warned = done + 1, failed + row.failed, warned + row.warned
                advance()
    except KeyboardInterrupt:
        say(f"Stopped after {plural(done, 'row')}. Run the same command again to carry on: solved rows are cached.")
        raise typer.Exit(INTERRUPTED) from None
    except BrokenPipeError:
        raise typer.Exit(_PIPE_CLOSED) from None
    for caveat in standing_caveats(model):
        say(f"Note: {caveat}")
    if warned:
        say(f"Read the warnings column before quoting the figures: it is filled for {plural(warned, 'row')}.")
    if failed:
        say(f"{failed:,} of {plural(done, 'row')} could not be solved. The error column says why.")
        raise typer.Exit(1)
    say(f"Solved {plural(done, 'row')}" + (f" into {to}." if to else "."))


def _check_destination(to: Path | None, table: Path) -> None:
    if to is None:
        return
    if to.suffix.lower() in (".xls", ".ods", ".json"):
        raise FileError(f"A sweep writes CSV or .xlsx, so --to cannot be a {to.suffix} file.")
    with contextlib.suppress(OSError):
        if to.samefile(table):
            raise FileError(f"--to {to} would overwrite the table. Choose another name.")


@contextlib.contextmanager
def _progress(total: int, *, shares_screen: bool) -> Iterator[Callable[[], None]]:
    """A bar on a terminal; in a log, a line now and then."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    console = Console(stderr=True, soft_wrap=True)
    bar = Progress(
        "{task.description}",
        BarColumn(),
        MofNCompleteColumn(),
        TimeRemainingColumn(),
        console=console,
        transient=True,
        redirect_stdout=shares_screen,
        disable=not console.is_terminal,
    )
    task = bar.add_task("Preparing the model (slow the first time)", total=total)
    last_logged = time.monotonic()

    def advance() -> None:
        nonlocal last_logged
        bar.update(task, advance=1, description="Solving")
        if bar.disable and time.monotonic() - last_logged > _SECONDS_BETWEEN_LINES:
            last_logged = time.monotonic()
            say(f"Solved {bar.tasks[0].completed:,.0f} of {total:,} rows.")

    with bar if console.is_terminal else contextlib.nullcontext():
        yield advance
