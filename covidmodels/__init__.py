"""Five economic models of Covid-19, solved on demand.

>>> import covidmodels
>>> result = covidmodels.solve("income_wealth", lockdown=50, subsidy=600)
>>> result.summary["deaths_per_100k"], result.series
"""

from covidmodels.core.errors import ConvergenceError, CovidModelsError, SettingError
from covidmodels.core.result import Result
from covidmodels.core.version import __version__
from covidmodels.models import MODEL_IDS, get_model, get_solver

__all__ = [
    "MODEL_IDS",
    "ConvergenceError",
    "CovidModelsError",
    "Result",
    "SettingError",
    "__version__",
    "get_model",
    "solve",
]


def solve(model: str, /, **settings: object) -> Result:
    """Solve one model in this process. Settings that are left out keep their defaults.

    Raises SettingError for an unknown model or a bad setting, and ConvergenceError if the model has no answer.
    """
    checked = get_model(model).settings.parse(settings)
    return get_solver(model).solve(checked)
