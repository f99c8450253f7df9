"""The routes behind a model's page. They serve assets/js alone and change with it; programs use /api/v1."""

import flask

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
)
from covidmodels.present.screen.briefing import Solve
from covidmodels.present.screen.markup import page_markup
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import Selection

routes = flask.Blueprint("screens", __name__, url_prefix="/ui")


def screen_reply(selection: Selection, solve: Solve, tables: frozenset[str] = frozenset()) -> Json:
    def make() -> Json:
        return {**page_markup(selection, solve, root=root(), tables=tables), "panel": panel_state(selection)}

    return backend().remembered(f"screen {selection.model} {write_link(selection)} {sorted(tables)}", make)


@routes.get("/models/<model_id>/screen")
def screen(model_id: str) -> flask.Response:
    selection = requested_selection(model_id)
    try:
        return json_reply(screen_reply(selection, backend().solve_now, header_list("X-Tables")))
    except CovidModelsError as error:
        return refusal(error, panel=panel_state(selection))  # the sliders still say what they mean
