"""`covidmodels estimate`: a model's Bayesian estimation."""

import json
from typing import Annotated

import typer

from covidmodels.cli.shared import Format, FormatOption, SetOption, WorkersOption, read_pairs


def command(
    model: Annotated[str, typer.Argument(help="A model that is fitted to data.")],
    pairs: SetOption = None,
    steps: Annotated[
        int | None, typer.Option(help="The length of each MCMC chain: more steps give steadier ranges.")
    ] = None,
    form: FormatOption = Format.table,
    workers: WorkersOption = None,
) -> None:
    """Fit a model to its data, with a 95% range for each estimate, beside the paper's estimates."""
    from covidmodels.analysis.posterior import check_arguments, posterior
    from covidmodels.cli.progress import follow
    from covidmodels.cli.terminal import print_screen, print_warnings
    from covidmodels.present.studies.posterior import screen
    from covidmodels.runner import open_runner

    arguments = check_arguments({"model": model, "settings": read_pairs(pairs), "steps": steps})
    with open_runner(workers=workers, warm=[model]) as runner:
        result = follow(runner, posterior, arguments)
    shown = screen(result)
    print_warnings(shown.warnings)
    if form is Format.json:
        print(json.dumps(result, indent=2))
    else:
        print_screen(shown)
