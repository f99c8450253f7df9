"""`covidmodels serve`: the dashboard."""

from typing import Annotated

import typer

from covidmodels.cli.shared import WorkersOption


def command(
    host: Annotated[str, typer.Option(help="0.0.0.0 lets other machines in.")] = "127.0.0.1",
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="By default $PORT, or else 8050.")] = None,
    workers: WorkersOption = None,
) -> None:
    """Serve the dashboard and the JSON routes."""
    from covidmodels.dashboard import create_app, serve

    serve(create_app(workers=workers), host=host, port=port)
