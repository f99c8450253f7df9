"""The routes behind a model's page. They serve assets/js alone and change with it; programs use /api/v1."""

import contextlib
from typing import cast

import flask
import orjson

from covidmodels.analysis.order import order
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
from covidmodels.present.screen.briefing import Briefing, Solve
from covidmodels.present.screen.markup import page_markup
from covidmodels.present.studies.order import order_arguments, with_ranges
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import Selection

routes = flask.Blueprint("screens", __name__, url_prefix="/ui")


def screen_reply(selection: Selection, solve: Solve) -> Json:
    """For a page's first HTML."""
    return cast(Json, orjson.loads(_encoded(selection, solve, frozenset())))


def _encoded(selection: Selection, solve: Solve, tables: frozenset[str], *, keep: bool = True) -> bytes:
    """With ranges on its scorecard once How sure? has finished. The plain reply names the job that would give them."""

    def make(*, ranged: bool) -> Json:
        job: Json = {}

        def amend(briefing: Briefing) -> Briefing:
            job["order"] = order_arguments(briefing.comparison)
            return with_ranges(briefing, backend().runner) if ranged else briefing

        markup = page_markup(selection, solve, root=root(), tables=tables, amend=amend)
        return {**markup, "panel": panel_state(selection), **job}

    key = f"screen {selection.model} {write_link(selection)} {sorted(tables)}"
    plain = backend().encoded(key, lambda: make(ranged=False), keep=keep)
    arguments = orjson.loads(plain)["order"] if selection.pins else None
    if arguments and backend().runner.job_answer(order, arguments):
        return backend().encoded(f"{key} ranged", lambda: make(ranged=True), keep=keep)
    return plain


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
