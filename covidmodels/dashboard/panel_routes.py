"""What the controls ask of the server: reading links, files and typed numbers, and naming a scenario."""

import flask

from covidmodels.core.choices import Choices
from covidmodels.core.control import Control
from covidmodels.core.json import Json
from covidmodels.core.language import cached_by_language, current
from covidmodels.dashboard.downloads import read_upload
from covidmodels.dashboard.replies import json_reply, model_or_404, query, requested_selection
from covidmodels.models import get_page
from covidmodels.present.screen.briefing import pin_names
from covidmodels.scenarios.file import LARGEST_EXPORT
from covidmodels.scenarios.link import page_path, read_link, write_link
from covidmodels.scenarios.selection import Selection, default_name
from covidmodels.scenarios.typed import read_typed
from covidmodels.view.translation import translated
from covidmodels.view.words import Verbatim, say, shortened

routes = flask.Blueprint("panel", __name__, url_prefix="/ui")


def as_json(selection: Selection) -> Json:
    """The form in which the browser holds it. As in a link, settings at their defaults are left out."""
    return {
        "settings": selection.settings.changed(),
        "name": str(selection.name),
        "pins": [{"name": str(pin.name), "settings": pin.settings.changed()} for pin in selection.pins],
        "baseline": selection.baseline,
        "view": selection.view,
        "overlays": sorted(selection.overlays),
        "story": selection.story.id if selection.story else None,
        "step": selection.step,
    }


@routes.get("/models/<model_id>/selection")
def read_selection(model_id: str) -> flask.Response:
    selection, problems = read_link(model_or_404(model_id).id, query())
    return json_reply({"selection": as_json(selection), "problems": problems[:10]})


@routes.get("/models/<model_id>/name")
def name_scenario(model_id: str) -> flask.Response:
    """In English, as links hold it, so that every reader can be shown it in their own language."""
    selection = requested_selection(model_id)
    return json_reply({"name": str(default_name(model_id, selection.settings, beside=selection.pins))})


@routes.get("/models/<model_id>/pin-names")
def name_pins(model_id: str) -> flask.Response:
    return json_reply(translated(pin_names(read_link(model_or_404(model_id).id, query())[0])))


@routes.post("/models/<model_id>/typed/<name>")
def read_box(model_id: str, name: str) -> flask.Response:
    """The body is what was typed beside a slider, and the query is the page's link."""
    settings = read_link(model_or_404(model_id).id, query())[0].settings
    value = read_typed(model_id, settings, name, flask.request.get_data(as_text=True))
    settings.replace(**{name: value})  # refuses a value that conflicts with another
    return json_reply({"value": value})


@routes.post("/models/<model_id>/options/<name>")
def suggest_options(model_id: str, name: str) -> flask.Response:
    """The body is what has been typed so far. `sure` says that the first option may be taken without a look."""
    control, text = model_or_404(model_id).settings.control(name), flask.request.get_data(as_text=True)
    choices = _choices(model_id, name)
    matches = choices.suggest(text)
    sure = len(matches) == 1 or choices.find(text) is not None
    advice = "" if matches else _advice(control, text)
    return json_reply(
        {"options": [(value, translated(name)) for value, name in matches], "sure": sure, "advice": advice}
    )


@cached_by_language(64)
def _choices(model_id: str, name: str) -> Choices:
    control = model_or_404(model_id).settings.control(name)
    return Choices(control.options, control.aliases, current())


def _advice(control: Control, text: str) -> str:
    within, typed = control.choices.unlisted(text) or [], Verbatim(shortened(text.strip()))
    if not control.choices.codes:
        return say("“{typed}” is not listed.", typed=typed)
    if len(within) == 1:
        return say(
            "“{typed}” is not listed. Choose {country}, then enter your region's figures under More settings.",
            typed=typed,
            country=control.options[within[0]],
        )
    return say(
        "“{typed}” is not listed. Choose the nearest country, then enter your own figures under More settings.",
        typed=typed,
    )


@routes.post("/open")
def open_file() -> flask.Response:
    flask.request.max_content_length = LARGEST_EXPORT
    file = read_upload(flask.request.get_data())
    screens = [
        {
            "model": selection.model,
            "page": translated(get_page(selection.model).name),
            "link": f"{page_path(selection.model)}?{write_link(selection)}",
            "selection": as_json(selection),
        }
        for selection in file.selections()
    ]
    return json_reply({"screens": screens, "notes": file.notes})
