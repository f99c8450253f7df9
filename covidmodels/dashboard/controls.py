"""The panel of sliders, built from a model's declaration.

The panel travels inside the page, so opening it takes no request. Its callbacks are clientside: their functions are in
assets/js/panel.js, which also adds each field's typed box and explanation, and writes its value and note.
"""

import functools

import dash
import orjson
from dash import MATCH, ClientsideFunction, Input, Output, State, dcc, html
from dash.development.base_component import Component

from covidmodels.core.control import Control
from covidmodels.core.json import Json
from covidmodels.core.language import Language, current
from covidmodels.dashboard import panel_routes
from covidmodels.models import get_model, get_page
from covidmodels.view.translation import translated
from covidmodels.view.words import say

# Dash may be ready before the page's own scripts are.
_DRAW = """async function () {
    if (!window.dash_clientside.panel) await new Promise((resume) => addEventListener("panel-script", resume));
    return window.dash_clientside.panel.front;
}"""


def install(app: dash.Dash) -> None:
    app.layout = html.Div(id="panel")
    slider = {"slider": MATCH}
    app.clientside_callback(_DRAW, Output("panel", "children"), Input("panel", "id"))
    # Every component on the page slows every callback a little, so the fold stays empty until it is first opened.
    app.clientside_callback(
        ClientsideFunction("panel", "unfold"),
        Output("fold", "children"),
        Input("more", "open"),
        prevent_initial_call=True,
    )
    for fields in ("fields", "folded-fields"):
        app.clientside_callback(ClientsideFunction("panel", "drawn"), Output(fields, "className"), Input(fields, "id"))
    app.clientside_callback(
        ClientsideFunction("panel", "moved"), Input(slider, "value"), State(slider, "id"), prevent_initial_call=True
    )
    app.server.register_blueprint(panel_routes.routes)


def layout(model_id: str) -> Json:
    """At the defaults, in the form in which Dash sends components to a browser."""
    return _layout(model_id, current())


@functools.cache
def _layout(model_id: str, language: Language) -> Json:
    page, control = get_page(model_id), get_model(model_id).settings.control
    front = [
        html.Div(
            [_field(control(main), "main"), *(_field(control(name), "qualifier") for name in qualifiers)],
            className="lever",
        )
        for main, *qualifiers in page.front
    ]
    folded = [
        html.Section([html.H2(translated(heading)), *(_field(control(name), "folded") for name in names)])
        for heading, names in page.folded.items()
    ]
    fold = html.Details(
        [html.Summary(translated(say("More settings"))), html.Div(id="fold")], id="more", className="more"
    )
    parts = {"front": html.Div([*front, fold], id="fields"), "folded": html.Div(folded, id="folded-fields")}
    plain: Json = orjson.loads(orjson.dumps(parts, default=lambda component: component.to_plotly_json()))
    return plain


def _field(control: Control, rank: str) -> Component:
    """Only what Dash must hold, since every component slows every step of a drag."""
    name, body = {"choice": _choice, "switch": _switch}.get(control.kind, _slider)(control)
    return html.Div(
        [html.Div(name, className="field-head"), *body],
        id=f"field-{control.name}",
        className=f"field {rank} {control.kind}",
    )


def _slider(control: Control) -> tuple[Component, list[Component]]:
    """The browser's own slider: unlike dcc.Slider, it lets a swipe scroll the page, and screen readers can name it."""
    slider_id = {"slider": control.name}
    slider = dcc.Input(
        id=slider_id,
        type="range",
        min=control.low,
        max=control.high,
        step=control.step,
        value="" if control.default is None else str(control.default),
    )
    name = html.Label(translated(control.label), htmlFor=dash.stringify_id(slider_id), className="name")
    return name, [slider, *([_toggle(control.unset)] if control.unset else [])]


def _choice(control: Control) -> tuple[Component, list[Component]]:
    options = [html.Option(translated(label), value=value) for value, label in control.options.items()]
    name = html.Label(translated(control.label), htmlFor=f"choice-{control.name}", className="name")
    return name, [html.Select(options, id=f"choice-{control.name}", name=control.name)]


def _switch(control: Control) -> tuple[Component, list[Component]]:
    return _toggle(control.label), []


def _toggle(label: str) -> Component:
    return html.Button(translated(label), type="button", role="switch")
