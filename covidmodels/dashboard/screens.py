"""The routes behind a model's page. They serve assets/js alone and change with it; programs use /api/v1."""

import contextlib
from typing import cast

import flask
import orjson

from covidmodels.core.errors import CovidModelsError
from covidmodels.core.json import Json
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.panel import panel_state
from covidmodels.dashboard.replies import (
    header_list,
    json_reply,
    refusal,
    requested_selection,
    root,
    visitor,
)
from covidmodels.present.screen.briefing import Solve
from covidmodels.present.screen.markup import page_markup
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import Selection

routes = flask.Blueprint("screens", __name__, url_prefix="/ui")


def screen_reply(selection: Selection, solve: Solve) -> Json:
    """For a page's first HTML."""
    return cast(Json, orjson.loads(_encoded(selection, solve, frozenset())))


def _encoded(selection: Selection, solve: Solve, tables: frozenset[str], *, keep: bool = True) -> bytes:
    def make() -> Json:
        return {**page_markup(selection, solve, root=root(), tables=tables), "panel": panel_state(selection)}

    return backend().encoded(f"screen {selection.model} {write_link(selection)} {sorted(tables)}", make, keep=keep)


@routes.get("/models/<model_id>/screen")
def screen(model_id: str) -> flask.Response:
    backend().note_visitor(visitor())
    selection = requested_selection(model_id)
    try:
        return json_reply(orjson.Fragment(_encoded(selection, backend().solve_now, header_list("X-Tables"))))
    except CovidModelsError as error:
        return refusal(error, panel=panel_state(selection))  # the sliders still say what they mean


@routes.get("/models/<model_id>/ahead")
def screen_ahead(model_id: str) -> flask.Response:
    """A screen that a slider may want next, or null if making it could keep anyone else waiting."""
    if backend().is_alone(visitor()):
        with contextlib.suppress(CovidModelsError):
            selection, solve = requested_selection(model_id), backend().runner.solve_ahead
            return json_reply(orjson.Fragment(_encoded(selection, solve, header_list("X-Tables"), keep=False)))
    return json_reply(None)
