"""Options and habits that the commands share."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

from covidmodels.core.errors import SettingError, quoted

INTERRUPTED = 130
"""What a shell reports for a program stopped by Ctrl-C."""

SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="A setting; repeat it for more. `covidmodels models` lists them."),
]
WorkersOption = Annotated[
    int | None, typer.Option(min=1, max=256, help="Solver processes. The default suits the number of cores.")
]


def say(sentence: str) -> None:
    """On standard error, which leaves standard output to the results."""
    print(sentence, file=sys.stderr)


def read_pairs(pairs: list[str] | None) -> dict[str, str]:
    """The values of a repeated NAME=VALUE option."""
    given: dict[str, str] = {}
    for pair in pairs or []:
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not equals:
            raise SettingError(f"{quoted(pair)} has no value: write it as name=value.")
        if given.setdefault(name, value) != value:
            raise SettingError(f"{name} is given twice, as {quoted(given[name])} and {quoted(value)}.")
    return given


class Format(StrEnum):
    table = "table"
    json = "json"


FormatOption = Annotated[Format, typer.Option("--format")]
