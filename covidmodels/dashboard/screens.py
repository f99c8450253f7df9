"""The routes behind a model's page. They serve assets/js alone and change with it; programs use /api/v1."""

import flask

from covidmodels.core.errors import CovidModelsError
from covidmodels.dashboard import pieces
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.panel import panel_state
from covidmodels.dashboard.replies import (
    header_list,
    json_reply,
    model_or_404,
    query,
    refusal,
    requested_selection,
    root,
)
from covidmodels.models import get_page
from covidmodels.present.briefing import prepare
from covidmodels.present.html import part
from covidmodels.runner.interface import Json
from covidmodels.scenarios.file import read_file
from covidmodels.scenarios.link import page_path, read_link, selection_as_json, write_link
from covidmodels.scenarios.selection import Selection

routes = flask.Blueprint("screens", __name__, url_prefix="/ui")


def screen_payload(selection: Selection, tables: frozenset[str] = frozenset()) -> Json:
    briefing = prepare(selection, backend().solve_now)
    story = part("text", briefing.story) if briefing.story else ""
    return pieces.cut(briefing.screen, root=root(), tables=tables, notes=panel_state(selection), story=story)


@routes.get("/models/<model_id>/screen")
def screen(model_id: str) -> flask.Response:
    selection, tables = requested_selection(model_id), header_list("X-Tables")
    key = f"screen {model_id} {write_link(selection)} {sorted(tables)}"
    try:
        payload = backend().remembered(key, lambda: screen_payload(selection, tables))
    except CovidModelsError as error:
        return refusal(error, notes=panel_state(selection))  # the sliders still say what they mean
    return json_reply(pieces.without(payload, header_list("X-Held")))


@routes.get("/models/<model_id>/selection")
def read_selection(model_id: str) -> flask.Response:
    selection, problems = read_link(model_or_404(model_id).id, query())
    return json_reply({"selection": selection_as_json(selection), "problems": problems[:10]})


@routes.post("/open")
def open_file() -> flask.Response:
    file = read_file(flask.request.get_data())
    screens = [
        {
            "model": selection.model,
            "page": get_page(selection.model).name,
            "link": f"{page_path(selection.model)}?{write_link(selection)}",
            "selection": selection_as_json(selection),
        }
        for selection in file.selections()
    ]
    return json_reply({"screens": screens, "notes": file.notes})
