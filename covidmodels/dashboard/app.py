"""Assembles the app.

Dash draws the controls. Everything else on a page is a template that assets/js fills from the /ui routes, which
lets the page drop overtaken requests, retry, and repaint only what changed.
"""

import contextlib
import mimetypes
from typing import Any, cast

import dash
import flask
from dash.exceptions import DependencyException
from werkzeug.exceptions import NotFound

from covidmodels.core.folders import assets_folder
from covidmodels.dashboard import (
    analyses,
    api,
    controls,
    corrections,
    downloads,
    languages,
    pages,
    person,
    rooms,
    screens,
    sources,
)
from covidmodels.dashboard.backend import Backend
from covidmodels.dashboard.hosting import harden, path_prefix
from covidmodels.dashboard.replies import refusal
from covidmodels.present.screen import templating
from covidmodels.runner.interface import Runner
from covidmodels.runner.surroundings import find_temporary_folder, start_log


class _Dashboard(dash.Dash):
    def interpolate_index(self, *_: Any, **parts: str) -> str:
        """Dash sends every path that has no route of its own here."""
        return pages.model_page(parts)

    def refuse_malformed_requests(self) -> None:
        """Dash takes these for faults of its own, and answers 500."""

        @self.server.before_request
        def check_callback() -> None:
            if flask.request.path == "/_dash-update-component":
                with contextlib.suppress(TypeError, KeyError, RecursionError):
                    if "callback" in self.callback_map[flask.request.get_json(silent=True)["output"]]:  # type: ignore[index]
                        return
                flask.abort(400, "That names no callback that runs on this server.")

        @self.server.errorhandler(DependencyException)
        @self.server.errorhandler(FileNotFoundError)  # a source map that Dash lists but does not ship
        def no_such_file(error: Exception) -> flask.Response:
            asked = flask.request.path.startswith("/_dash-component-suites/")
            return refusal(NotFound("There is no such file.") if asked else error)


def create_app(*, runner: Runner | None = None, workers: int | None = None) -> dash.Dash:
    """Without a `runner`, the app starts and stops its own."""
    start_log()
    find_temporary_folder()
    mimetypes.add_type("text/javascript", ".js")  # Windows may say text/plain, which browsers refuse for modules
    prefix = path_prefix()
    server = flask.Flask(__package__, static_folder=None)
    server.jinja_env.trim_blocks = server.jinja_env.lstrip_blocks = True
    templating.install(server.jinja_env)
    Backend(server, runner, workers)
    app = _Dashboard(
        __package__,
        server=cast(Any, server),
        assets_folder=str(assets_folder()),
        include_assets_files=False,
        requests_pathname_prefix=f"{prefix}/",
        routes_pathname_prefix="/",
        suppress_callback_exceptions=True,
        update_title="",
        add_log_handler=False,
        enable_mcp=False,
        shared_storage=None,
    )
    controls.install(app)
    for routes in (
        languages.routes,
        pages.routes,
        screens.routes,
        person.routes,
        downloads.routes,
        analyses.routes,
        api.routes,
        corrections.routes,
        sources.routes,
    ):
        server.register_blueprint(routes)
    rooms.install(server)
    harden(server, prefix=prefix, script_hashes=app.csp_hashes())
    app.refuse_malformed_requests()
    return app
