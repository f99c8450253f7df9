"""All that the engine knows of what it runs."""

import functools
import hashlib

from covidmodels.core.errors import SettingError, quoted, suggestion
from covidmodels.core.folders import PACKAGE, source_fingerprint
from covidmodels.core.settings import Settings
from covidmodels.core.solver import Solver
from covidmodels.models import MODEL_IDS, get_model, get_solver

_BEHIND_JOBS = (
    "analysis/**/*.py",
    "analysis/**/*.json",
    "core/*.py",
    "models/*/study.py",
    "models/*/declaration.py",
    "models/*/published.json",
)


class Catalogue:
    """The project's models and jobs. Each worker process is given a copy."""

    model_ids: tuple[str, ...] = MODEL_IDS
    job_package = "covidmodels.analysis"
    """The only place from which a cluster's worker will import a job."""

    def check(self, model_id: str) -> None:
        if model_id not in self.model_ids:
            raise SettingError(f"There is no model named {quoted(model_id)}. {suggestion(model_id, self.model_ids)}")

    def settings(self, model_id: str) -> type[Settings]:
        return get_model(model_id).settings

    def solver(self, model_id: str) -> Solver:
        """Imports numba, so it is for worker processes only."""
        return get_solver(model_id)

    def fingerprint(self, model_id: str) -> str:
        return source_fingerprint(model_id)

    def edition(self) -> str:
        """Changes with any model, study plan or analysis."""
        return _edition()


@functools.cache
def _edition() -> str:
    digest = hashlib.sha256("".join(map(source_fingerprint, MODEL_IDS)).encode())
    for name in sorted(file.relative_to(PACKAGE).as_posix() for glob in _BEHIND_JOBS for file in PACKAGE.glob(glob)):
        digest.update(name.encode() + (PACKAGE / name).read_bytes())
    return digest.hexdigest()[:16]
