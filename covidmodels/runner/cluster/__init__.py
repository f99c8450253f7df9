"""The runner for several machines, on Celery and Redis. Imported only when COVIDMODELS_REDIS is set."""

from importlib.util import find_spec

from covidmodels.core.errors import CovidModelsError

if not (find_spec("celery") and find_spec("redis")):
    raise CovidModelsError(
        "COVIDMODELS_REDIS is set, but Celery and the Redis client are not installed. Install covidmodels with its "
        "`cluster` extra, or unset it to solve on this machine."
    )
