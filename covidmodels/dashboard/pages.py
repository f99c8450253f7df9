"""The HTML of the model pages and the overview."""

import re
from collections.abc import Mapping
from typing import Any

import flask

from covidmodels.core.errors import CovidModelsError, reason
from covidmodels.core.scenario import LONGEST_NAME
from covidmodels.core.sentences import say
from covidmodels.core.version import __version__
from covidmodels.dashboard import panel, sharing
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.hosting import site
from covidmodels.dashboard.replies import model_or_404, query, root
from covidmodels.dashboard.screens import screen_reply
from covidmodels.models import FRONT_MODEL, MODEL_IDS, get_model, get_page
from covidmodels.present.studies.pages import model_analyses, site_analyses
from covidmodels.runner.interface import RetryLaterError
from covidmodels.scenarios.link import page_path, read_link, write_link

routes = flask.Blueprint("pages", __name__)
routes.register_blueprint(sharing.routes)

# Dash names these on every page. Nothing here has a DataTable, or runs in a browser that needs the polyfill.
_UNUSED_SCRIPT = re.compile(r'<script src="[^"]*/(dash_table/|polyfill@)[^"]*"></script>')


@routes.app_context_processor
def _site() -> dict[str, Any]:
    return {
        "root": root(),
        "version": __version__,
        "site": site(),
        "menu": [(get_model(each), get_page(each), page_path(each)) for each in MODEL_IDS],
        "site_analyses": site_analyses(),
        "model_analyses": model_analyses,
        "page_path": page_path,
    }


def model_at(path: str) -> str:
    """The model whose page is at this path."""
    folder, _, name = path.strip("/").partition("/")
    if folder and (folder != "models" or "/" in name):
        flask.abort(404, say("There is no page at this address."))
    return model_or_404(name).id if folder else FRONT_MODEL


def model_page(dash_parts: Mapping[str, str]) -> str:
    model = get_model(model_at(flask.request.path))
    selection, problems = read_link(model.id, query())
    shown, fault = None, ""
    try:
        shown = screen_reply(selection, backend().solve_if_idle)
    except RetryLaterError:
        pass  # the page's script asks again, and waits
    except CovidModelsError as error:
        fault = reason(error)
    opening = {"root": root(), "shown": bool(shown), **panel.opening(model, selection, problems)}
    return flask.render_template(
        "model.html",
        model=model,
        page=get_page(model.id),
        selection=selection,
        link=write_link(selection),
        shown=shown,
        fault=fault,
        opening=opening,
        dash={
            **dash_parts,
            "scripts": _UNUSED_SCRIPT.sub("", dash_parts["scripts"]),
            "app_entry": dash_parts["app_entry"].replace("Loading...", "…"),
        },
        longest_name=LONGEST_NAME,
    )


@routes.before_app_request
def unstick() -> Any:
    """A link that ended a sentence often takes the full stop or bracket with it."""
    path = flask.request.path
    bare = path.rstrip(".,;:!)]>\"'")
    if bare != path and re.fullmatch(r"(/\w[\w-]*)*/?", bare, re.ASCII):
        return flask.redirect(f"{root()}{bare[1:]}?{query()}".removesuffix("?"))
    return None


@routes.get("/models", strict_slashes=False)
def overview() -> str:
    return flask.render_template("overview.html")
