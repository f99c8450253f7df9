"""The panel of sliders, built from a model's declaration."""

from collections.abc import Mapping
from typing import Any

import dash
import dash_mantine_components as dmc
from dash import MATCH, Input, Output, State, dcc, html
from dash.development.base_component import Component

from covidmodels.core.control import Control, Value
from covidmodels.core.settings import Settings
from covidmodels.dashboard.pages import model_at
from covidmodels.models import get_page
from covidmodels.scenarios.link import read_link
from covidmodels.view.page import Note

_THEME: Any = {
    "fontFamily": "inherit",
    "primaryColor": "ink",
    "primaryShade": 6,
    "colors": {"ink": ["#e7f1f9", "#cfe2f2", "#a3c7e4", "#74aad6", "#4a90c8", "#2879b8", *["#0b66a8"] * 4]},
}

# These speak to assets/js/panel.js, which may not have loaded when the panel opens.
_OPENED = """function (opening) {
    window.panelOpening = opening;
    window.dispatchEvent(new Event("panel-opened"));
    return true;
}"""
_MOVED = """function () {
    const [detail] = window.dash_clientside.callback_context.inputs_list;
    window.dispatchEvent(new CustomEvent("panel-moved", {detail}));
}"""


def install(app: dash.Dash) -> None:
    app.layout = dmc.MantineProvider(
        [dcc.Location(id="address"), html.Div(id="panel")], theme=_THEME, forceColorScheme="light"
    )

    @app.callback(Output("panel", "children"), Input("address", "pathname"), State("address", "search"))
    def open_panel(path: str, search: str | None) -> list[Component]:
        model_id = model_at(app.strip_relative_path(path) or "")
        return panel(model_id, read_link(model_id, search or "")[0].settings)

    app.clientside_callback(_OPENED, Output("opened", "data"), Input("opening-values", "data"))
    # Sliders are missing here: panel.js watches their thumbs, which is a frame sooner than a callback.
    for part, held_in in (("choice", "value"), ("switch", "checked"), ("unset", "checked")):
        app.clientside_callback(_MOVED, Input({"part": part, "name": MATCH}, held_in), prevent_initial_call=True)


def panel(model_id: str, settings: Settings) -> list[Component]:
    page = get_page(model_id)
    notes, values = page.notes(settings), settings.values()

    def field(name: str, rank: str) -> Component:
        return _field(settings.control(name), values[name], notes, rank)

    front = [
        html.Div([field(main, "main"), *(field(name, "qualifier") for name in qualifiers)], className="lever")
        for main, *qualifiers in page.front
    ]
    folded = [
        html.Section([html.H3(heading), *(field(name, "folded") for name in names)])
        for heading, names in page.folded.items()
    ]
    return [
        *front,
        html.Details([html.Summary("More assumptions"), *folded], className="more"),
        dcc.Store(id="opening-values", data=values),
        dcc.Store(id="opened"),
    ]


def _field(control: Control, value: Value, notes: Mapping[str, Note], rank: str) -> Component:
    note = notes.get(control.name, Note(control.help))
    inputs = {"choice": _choice, "switch": _switch}.get(control.kind, _slider)(control, value)
    ours = [html.P([html.B("Ours"), " ", control.ours], className="ours")] if control.ours else []
    return html.Div(
        [*inputs, html.P(note.text, id=f"note-{control.name}", className="meaning"), *ours],
        id=f"field-{control.name}",
        className=f"field {rank}",
        title=control.help,
    )


def _id(part: str, control: Control) -> dict[str, str]:
    return {"part": part, "name": control.name}


def _slider(control: Control, value: Any) -> list[Component]:
    typed = html.Span(className="typed")  # panel.js puts a plain text box here
    slider = dmc.Slider(
        id=_id("slider", control),
        value=control.low if value is None else value,
        min=control.low,
        max=control.high,
        step=control.step,
        updatemode="drag",
        label=None,
        thumbLabel=control.label,
        thumbProps={"aria-describedby": f"note-{control.name}"},
        size="sm",
        thumbSize=18,
    )
    name = html.Span([control.label, " ", html.Small(control.unit)], className="name")
    unset = [dmc.Switch(id=_id("unset", control), label=control.unset, checked=value is None)] if control.unset else []
    return [html.Div([name, typed], className="field-head"), slider, *unset]


def _choice(control: Control, value: Any) -> list[Component]:
    options: Any = [{"value": name, "label": label} for name, label in control.options.items()]
    return [
        dmc.Select(
            id=_id("choice", control),
            label=control.label,
            data=options,
            value=value,
            allowDeselect=False,
            comboboxProps={"withinPortal": False, "keepMounted": False},
        )
    ]


def _switch(control: Control, value: Any) -> list[Component]:
    return [dmc.Switch(id=_id("switch", control), label=control.label, checked=value)]
