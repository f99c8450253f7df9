"""The same page, with its results fetched by Dash's stock background callbacks instead of the warm pool.

It is given every fair advantage: the model is loaded before each process forks, and results are cached on disk.
"""

import argparse
import os
from collections.abc import Sequence
from typing import Any, cast

import dash
import diskcache
from dash import Input, Output, dcc, html

from covidmodels.core.folders import cache_folder
from covidmodels.core.result import Result
from covidmodels.core.settings import Settings
from covidmodels.dashboard import create_app, serve
from covidmodels.dashboard.screens import screen_reply
from covidmodels.models import FRONT_MODEL, get_solver
from covidmodels.runner.interface import BusyError, Health, Json, Runner
from covidmodels.scenarios.link import read_link

# Sends the page's requests for a screen through the callback, once Dash has drawn the controls.
TRANSPORT = """
const plainFetch = window.fetch;
let asked = 0;
window.fetch = (address, options) => {
  if (!String(address).includes("/screen?") || !document.body.dataset.panel) return plainFetch(address, options);
  return new Promise((answer) => {
    window.deliver = (payload) => answer(Response.json(payload));
    window.dash_clientside.set_props("asked", { data: [address.split("?")[1], asked++] });
  });
};
"""


class _SolvesInPlace:
    def __init__(self) -> None:
        self._results = diskcache.Cache(cache_folder() / "stock-results")

    def solve(self, model_id: str, many: Sequence[Settings], *, patient: bool = True) -> list[Result]:
        for settings in many:
            if repr(settings) not in self._results:
                self._results[repr(settings)] = get_solver(model_id).solve(settings)
        return [self._results[repr(settings)] for settings in many]

    def solve_ahead(self, model_id: str, many: Sequence[Settings]) -> list[Result]:
        raise BusyError("Stock callbacks have no pool that could stand idle.")

    def solve_if_idle(self, model_id: str, many: Sequence[Settings], *, seconds: float) -> list[Result]:
        return self.solve(model_id, many)

    def health(self) -> Health:
        return Health(healthy=True, workers=0, queued=0, ready=(FRONT_MODEL,))

    def close(self) -> None:
        self._results.close()


def build(poll_ms: int) -> dash.Dash:
    get_solver(FRONT_MODEL).warm_up()
    runner = _SolvesInPlace()
    app = create_app(runner=cast(Runner, runner))
    app.layout = html.Div([app.layout, dcc.Store(id="asked"), dcc.Store(id="answered")])
    manager = dash.DiskcacheManager(diskcache.Cache(cache_folder() / "stock-callbacks"))

    @app.callback(
        Output("answered", "data"),
        Input("asked", "data"),
        background=True,
        manager=manager,
        interval=poll_ms,
        prevent_initial_call=True,
    )
    def answer(asked: list[Any]) -> Json:
        with app.server.test_request_context():
            return screen_reply(read_link(FRONT_MODEL, asked[0])[0], runner.solve)

    app.clientside_callback(
        "payload => { window.deliver(payload); }", Input("answered", "data"), prevent_initial_call=True
    )
    return app


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--poll-ms", type=int, required=True)
    serve(build(parser.parse_args().poll_ms), port=int(os.environ["PORT"]))
