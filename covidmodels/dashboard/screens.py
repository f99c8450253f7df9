"""The routes behind a model's page. They serve assets/js alone and change with it; programs use /api/v1."""

import flask
from markupsafe import escape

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
from covidmodels.present.screen.briefing import Solve, prepare
from covidmodels.present.screen.html import part
from covidmodels.present.screen.markup import screen_markup
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import Selection
from covidmodels.view.words import paragraph

routes = flask.Blueprint("screens", __name__, url_prefix="/ui")


def screen_reply(selection: Selection, solve: Solve, tables: frozenset[str] = frozenset()) -> Json:
    def make() -> Json:
        briefing = prepare(selection, solve)
        screen = briefing.screen
        reply = screen_markup(screen, root=root(), tables=tables, embeddable=True)
        reply["slots"]["dateline"] = str(escape(screen.dateline))
        reply["slots"]["story-text"] = part("text", briefing.story) if briefing.story else ""
        return {**reply, "panel": panel_state(selection), "gist": paragraph(screen.answer, *screen.caveats)}

    return backend().remembered(f"screen {selection.model} {write_link(selection)} {sorted(tables)}", make)


@routes.get("/models/<model_id>/screen")
def screen(model_id: str) -> flask.Response:
    selection = requested_selection(model_id)
    try:
        return json_reply(screen_reply(selection, backend().solve_now, header_list("X-Tables")))
    except CovidModelsError as error:
        return refusal(error, panel=panel_state(selection))  # the sliders still say what they mean
