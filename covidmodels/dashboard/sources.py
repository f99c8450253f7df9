"""The list of outside data sets, with their terms."""

import itertools
import tomllib

import flask

from covidmodels.core.folders import PACKAGE

routes = flask.Blueprint("sources", __name__)


@routes.get("/sources")
def sources() -> str:
    listed = tomllib.loads((PACKAGE / "sources.toml").read_text("utf-8"))["sources"]
    return flask.render_template("sources.html", topics=itertools.groupby(listed, lambda source: source["topic"]))
