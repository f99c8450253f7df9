"""The public JSON routes. dashboard/openapi.py describes them."""

import dataclasses

import flask

from covidmodels.core.errors import SettingError
from covidmodels.core.sentences import paragraph
from covidmodels.core.version import __version__
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.openapi import description
from covidmodels.dashboard.replies import json_reply, model_or_404, query, root
from covidmodels.models import MODEL_IDS, get_model
from covidmodels.present.screen.declarations import model_as_json
from covidmodels.scenarios.link import read_fields

routes = flask.Blueprint("api", __name__)


@routes.get("/api/v1/models")
def list_models() -> flask.Response:
    return json_reply([model_as_json(get_model(model_id)) for model_id in MODEL_IDS])


@routes.get("/api/v1/models/<model_id>")
def describe_model(model_id: str) -> flask.Response:
    return json_reply(model_as_json(model_or_404(model_id)))


@routes.get("/api/v1/models/<model_id>/solve")
def solve(model_id: str) -> flask.Response:
    model = model_or_404(model_id)
    fields, problems = read_fields(query())
    if problems:
        raise SettingError(paragraph(*problems[:10]))
    settings = model.settings.parse(fields)
    answer = backend().remembered(
        f"solve {model_id} {settings.values()}", lambda: backend().runner.solve(model_id, [settings])[0].as_json()
    )
    return json_reply(answer)


@routes.get("/api/v1/openapi.json")
def openapi() -> flask.Response:
    return json_reply(description(root()))


@routes.get("/healthz")
def health() -> flask.Response:
    state = backend().runner.health()
    content = {"status": "ok" if state.healthy else "down", "version": __version__, **dataclasses.asdict(state)}
    return json_reply(content, 200 if state.healthy else 503)
