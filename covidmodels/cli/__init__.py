"""The `covidmodels` command. Each subcommand is the function `command` in the module of its name."""

import importlib
import sys

import typer

from covidmodels.cli import streams
from covidmodels.core.errors import CovidModelsError, InputError
from covidmodels.runner.surroundings import find_temporary_folder

COMMANDS = ("serve", "run", "models", "sweep", "search", "export", "replicate", "estimate", "warm", "worker")


def build() -> typer.Typer:
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    app.callback(help="Five economic models of Covid-19, behind sliders and on the command line.")(lambda: None)
    for name in COMMANDS:
        app.command(name)(streams.with_data_in_utf8(importlib.import_module(f"{__name__}.{name}").command))
    return app


def main(arguments: list[str] | None = None) -> None:
    streams.never_fail()
    find_temporary_folder()
    try:
        build()(arguments, prog_name="covidmodels")
    except CovidModelsError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
