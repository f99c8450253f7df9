"""The result cache, the worker pool and long jobs."""

import dataclasses
from collections.abc import Sequence
from typing import TYPE_CHECKING

from covidmodels.runner.config import Config

if TYPE_CHECKING:
    from covidmodels.runner.engine import Engine

__all__ = ["Config", "open_runner"]


def open_runner(
    *, workers: int | None = None, warm: Sequence[str] = (), config: Config | None = None, siblings: bool = False
) -> "Engine":
    """A Runner, at once: the `warm` models are made ready in the background. Close it, or use it in a `with`.

    Runners that say `siblings` and have the same cache folder share their jobs, and divide `workers` between them.
    On a cluster these three have no effect, since each `covidmodels worker` sees to its own.
    """
    from covidmodels.runner.catalogue import Catalogue

    config = config or Config.from_environment()
    if workers is not None:
        config = dataclasses.replace(config, workers=workers)
    if config.redis:
        from covidmodels.runner.cluster.runner import open_cluster

        return open_cluster(config, Catalogue())

    from covidmodels.runner.local import open_local

    return open_local(config, Catalogue(), warm, siblings=siblings)
