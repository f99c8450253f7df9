"""`covidmodels replicate`: the papers' figures beside ours."""

import json
from typing import Annotated

import typer

from covidmodels.cli.shared import Format, FormatOption, WorkersOption


def command(
    model: Annotated[str | None, typer.Argument(help="One model; all five if left out.")] = None,
    form: FormatOption = Format.table,
    workers: WorkersOption = None,
) -> None:
    """Set each published figure beside ours. Exits with 1 if any but a known gap is out of tolerance."""
    from covidmodels.analysis.replication import check_arguments, replication, tally
    from covidmodels.cli.progress import follow
    from covidmodels.cli.terminal import console, print_screen
    from covidmodels.models import MODEL_IDS
    from covidmodels.present.studies.replication import screen
    from covidmodels.runner import open_runner

    arguments = check_arguments({"model": model})
    with open_runner(workers=workers, warm=[model] if model else MODEL_IDS) as runner:
        result = follow(runner, replication, arguments)
    counts = tally(result["models"])
    if form is Format.json:
        print(json.dumps({"counts": counts, **result}, indent=2))
    else:
        for each in result["models"]:
            console().rule(each["model"])
            print_screen(screen({"models": [each]}))
        console().print(screen(result).answer, style="bold")
    raise typer.Exit(1 if counts["miss"] else 0)
