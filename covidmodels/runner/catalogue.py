"""All that the engine knows of what it runs."""

import contextlib
import functools
import importlib
import inspect
import re

from covidmodels.core.errors import CovidModelsError, SettingError, quoted, suggestion
from covidmodels.core.fingerprint import digest_of, source_files, source_fingerprint
from covidmodels.core.folders import PACKAGE
from covidmodels.core.settings import Settings
from covidmodels.core.solver import Solver
from covidmodels.models import MODEL_IDS, get_model, get_solver
from covidmodels.runner.interface import Job, JobContext


class Catalogue:
    """The project's models and jobs. Each worker process is given a copy."""

    model_ids: tuple[str, ...] = MODEL_IDS
    job_package = "covidmodels.analysis"
    """The only place from which a job is imported by its name."""

    def check(self, model_id: str) -> None:
        if model_id not in self.model_ids:
            raise SettingError(f"There is no model named {quoted(model_id)}. {suggestion(model_id, self.model_ids)}")

    def settings(self, model_id: str) -> type[Settings]:
        return get_model(model_id).settings

    def solver(self, model_id: str) -> Solver:
        """Imports numba, so it is for worker processes only."""
        return get_solver(model_id)

    def job(self, name: str) -> Job:
        """The job called "module:function". The name has come from another process, so it is not taken on trust."""
        module_name, _, function_name = name.partition(":")
        if re.fullmatch(rf"{re.escape(self.job_package)}(\.[a-z]\w*)*:[a-z]\w*", name, re.ASCII):
            with contextlib.suppress(ModuleNotFoundError):
                found = getattr(importlib.import_module(module_name), function_name, None)
                if inspect.isfunction(found) and found.__module__ == module_name and _takes_a_context(found):
                    return found
        raise CovidModelsError(f"There is no job named {quoted(name)}.")

    def job_later(self, name: str) -> Job:
        """Looks the name up only when it is run, so that a bad name fails as that job, where its visitor sees it."""
        return lambda context, arguments: self.job(name)(context, arguments)

    def fingerprint(self, model_id: str) -> str:
        return source_fingerprint(model_id)

    def edition(self) -> str:
        """Changes with any model, study plan or analysis."""
        return _edition()


def _takes_a_context(function: Job) -> bool:
    kinds = [parameter.annotation for parameter in inspect.signature(function).parameters.values()]
    return len(kinds) == 2 and kinds[0] in (JobContext, "JobContext")


@functools.cache
def _edition() -> str:
    files = [file for folder in ("analysis", "core", "numerics", "models") for file in source_files(PACKAGE / folder)]
    return digest_of(file for file in files if file.parent.name != "page")
