"""The HTML of the model pages and the overview."""

import functools
from collections.abc import Mapping
from importlib import metadata, resources
from typing import Any

import flask

from covidmodels.core.scenario import LONGEST_NAME
from covidmodels.core.version import __version__
from covidmodels.dashboard import panel
from covidmodels.dashboard.replies import model_or_404, query, root
from covidmodels.models import FRONT_MODEL, MODEL_IDS, get_model, get_page
from covidmodels.present.analysis_pages import model_analyses, site_analyses
from covidmodels.scenarios.link import page_path, read_link

routes = flask.Blueprint("pages", __name__)

_PLOTLY = f"vendor/plotly-{metadata.version('plotly')}.js"


@routes.app_context_processor
def _site() -> dict[str, Any]:
    return {
        "root": root(),
        "version": __version__,
        "plotly": _PLOTLY,
        "menu": [(get_model(each), get_page(each), page_path(each)) for each in MODEL_IDS],
        "site_analyses": site_analyses(),
        "model_analyses": model_analyses,
        "page_path": page_path,
    }


def model_at(path: str) -> str:
    """The model whose page is at this path."""
    folder, _, name = path.strip("/").partition("/")
    if folder and (folder != "models" or "/" in name):
        flask.abort(404, "There is no page at this address.")
    return model_or_404(name).id if folder else FRONT_MODEL


def model_page(dash_parts: Mapping[str, str]) -> str:
    model = get_model(model_at(flask.request.path))
    selection, problems = read_link(model.id, query())
    opening = {"root": root(), **panel.opening(model, selection, problems)}
    return flask.render_template(
        "model.html", model=model, page=get_page(model.id), opening=opening, dash=dash_parts, longest_name=LONGEST_NAME
    )


@routes.get("/models", strict_slashes=False)
def overview() -> str:
    return flask.render_template("overview.html")


@functools.cache
def _plotly_script() -> bytes:
    return (resources.files("plotly") / "package_data" / "plotly.min.js").read_bytes()


@routes.get(f"/{_PLOTLY}")
def plotly_script() -> flask.Response:
    reply = flask.Response(_plotly_script(), mimetype="text/javascript")
    reply.headers["Cache-Control"] = "public, max-age=31536000, immutable"
    return reply
