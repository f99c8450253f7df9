"""The five models. Each is a folder of this package and a line in MODEL_IDS.

Its parts are loaded on demand, so that a web process never imports numba:
`declaration.MODEL`, `solver`, `page.PAGE`, and optionally `study.STUDY` and `published.json`.
"""

import importlib
from types import ModuleType
from typing import cast

from covidmodels.core.errors import SettingError, quoted, suggestion
from covidmodels.core.model import Model
from covidmodels.core.sentences import paragraph, say
from covidmodels.core.solver import Solver
from covidmodels.view.page import Page

MODEL_IDS = (
    "income_wealth",
    "age_testing",
    "time_use",
    "beliefs",
    "endemic",
)
FRONT_MODEL = MODEL_IDS[0]


def model_part(model_id: str, part: str) -> ModuleType:
    if model_id not in MODEL_IDS:
        raise SettingError(
            paragraph(
                say("There is no model named {model_id}.", model_id=quoted(model_id)), suggestion(model_id, MODEL_IDS)
            )
        )
    return importlib.import_module(f"{__name__}.{model_id}.{part}")


def get_model(model_id: str) -> Model:
    return cast(Model, model_part(model_id, "declaration").MODEL)


def get_solver(model_id: str) -> Solver:
    return Solver(model_part(model_id, "solver"))


def get_page(model_id: str) -> Page:
    return cast(Page, model_part(model_id, "page").PAGE)
