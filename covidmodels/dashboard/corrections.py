"""What assets/js/corrected.js asks of the server."""

import flask

from covidmodels.dashboard.panel_routes import as_json
from covidmodels.dashboard.replies import json_reply, requested_selection
from covidmodels.scenarios.outdated import corrected, outdated_notice

routes = flask.Blueprint("corrections", __name__)


@routes.get("/ui/models/<model_id>/corrected")
def correct(model_id: str) -> flask.Response:
    selection = requested_selection(model_id)
    notice = outdated_notice([selection.settings, *(pin.settings for pin in selection.pins)])
    return json_reply({"notice": notice, "selection": as_json(corrected(selection))})
