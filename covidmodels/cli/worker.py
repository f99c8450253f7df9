"""`covidmodels worker`"""

import dataclasses

from covidmodels.cli.shared import WorkersOption
from covidmodels.core.errors import InputError
from covidmodels.runner.surroundings import start_log


def command(workers: WorkersOption = None) -> None:
    """Solve for the web processes that share the Redis named by COVIDMODELS_REDIS."""
    from covidmodels.runner.catalogue import Catalogue
    from covidmodels.runner.config import Config

    config = Config.from_environment()
    if not config.redis:
        raise InputError(
            "A worker needs COVIDMODELS_REDIS, such as redis://localhost:6379/0. One machine needs no worker."
        )

    from covidmodels.runner.cluster.worker import serve

    start_log()
    serve(dataclasses.replace(config, workers=workers or config.workers), Catalogue())
