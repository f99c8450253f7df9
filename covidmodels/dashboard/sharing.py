"""A scenario on other sites: one live chart in a frame, and the picture of a link's preview."""

import contextlib
import dataclasses
import threading
import time
from urllib.parse import urlencode

import flask

from covidmodels.core.control import Control
from covidmodels.core.errors import CovidModelsError, InputError, quoted, suggestion
from covidmodels.core.json import Json
from covidmodels.core.language import cached_by_language
from covidmodels.core.model import Model
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.hosting import embedders
from covidmodels.dashboard.replies import header_list, json_reply, model_or_404, query, root
from covidmodels.models import get_model, get_page
from covidmodels.present import exports
from covidmodels.present.exports import about
from covidmodels.present.screen.briefing import Briefing, Solve, prepare
from covidmodels.present.screen.markup import screen_markup
from covidmodels.runner.interface import BusyError
from covidmodels.scenarios.link import page_path, read_fields, read_link, write_link
from covidmodels.scenarios.outdated import outdated_notice
from covidmodels.scenarios.selection import Selection, default_name
from covidmodels.view.display import Chart, Table
from covidmodels.view.page import Note
from covidmodels.view.translation import translated
from covidmodels.view.words import figure, listed, paragraph, phrase, say

routes = flask.Blueprint("sharing", __name__)

# Previews are drawn in the web process, one at a time and with a rest after each, so that crawlers get at most a
# quarter of its time and a few of its threads.
_PREVIEW_PLACES, _PREVIEW_TURN = threading.BoundedSemaphore(4), threading.Lock()
_REST_RATIO, _LONGEST_REST_SECONDS = 3, 1
_OPEN_TO_ALL = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Headers": "X-Language, X-Tables, X-Visitor",
    "Access-Control-Expose-Headers": "Retry-After",
}


@routes.app_template_global()
def sliders_of(model_id: str) -> dict[str, Control]:
    """The settings that an embedded chart may offer, in the order of the model's page."""
    page, control = get_page(model_id), get_model(model_id).settings.control
    controls = (control(name) for names in (*page.front, *page.folded.values()) for name in names)
    return {each.name: each for each in controls if each.kind in ("number", "whole")}


@routes.app_template_global()
def described(model: Model) -> str:
    """For a preview without results. A model's own description is of its paper's country, virus and dates."""
    selection = read_link(model.id, query())[0]
    every = [selection.settings] if selection.settings.changed() or not selection.pins else []
    every += [pin.settings for pin in selection.pins]
    if not any(settings.changed() for settings in every):
        return model.description
    names = dict.fromkeys(phrase("“{name}”", name=default_name(model.id, settings)) for settings in every)
    return say("What a research model of a pandemic gives for {scenarios}.", scenarios=listed(list(names)))


@routes.after_app_request
def open_to_sandboxes(reply: flask.Response) -> flask.Response:
    """A sandboxed frame has no origin, so its own scripts and chart count as another site's. These only read."""
    if flask.request.path.startswith(("/static/", "/ui/embed/")) and embedders() != []:
        reply.headers.update(_OPEN_TO_ALL)
    return reply


def _requested(model_id: str) -> tuple[Selection, Control | None]:
    """Any fault is refused whole: the reader of another site could not tell that the scenario was not the one meant."""
    sliders = sliders_of(model_or_404(model_id).id)
    fields, problems = read_fields(query())
    name = fields.pop("slider", "")
    if name and name not in sliders:
        problems.append(
            paragraph(
                phrase("slider = {name} is not one of this model's sliders.", name=quoted(name)),
                suggestion(name, sliders),
            )
        )
    selection, faults = read_link(model_id, urlencode(fields))
    if problems or faults:
        raise InputError(paragraph(*(problems + faults)[:10]))
    return dataclasses.replace(selection, story=None, step=0), sliders.get(name)


def _charts(briefing: Briefing) -> dict[str, Chart]:
    return {block.id: block for block in briefing.screen.blocks if isinstance(block, Chart)}


def _slider_words(selection: Selection, slider: Control) -> Json:
    value = getattr(selection.settings, slider.name)
    note = get_page(selection.model).notes(selection.settings).get(slider.name, Note(slider.help))
    shown = slider.show(value) if value is None or note.scale == 1 else figure(value * note.scale)
    shown = shown if value is None else phrase("{figure} ({unit})", figure=shown, unit=note.unit or slider.unit)
    return translated({"value": shown, "meaning": note.text})


def _reply(selection: Selection, slider: Control | None, chart_id: str, solve: Solve) -> Json:
    tables, as_released = header_list("X-Tables"), read_fields(query())[0].get("format", "1") == "1"

    def make() -> Json:
        briefing = prepare(selection, solve, side_by_side=False, as_released=as_released)
        if chart_id not in (charts := _charts(briefing)):
            flask.abort(
                404,
                say(
                    "This scenario has no chart called {chart_id}. It has: {names}.",
                    chart_id=quoted(chart_id),
                    names=", ".join(charts),
                ),
            )
        alone = dataclasses.replace(briefing.screen, blocks=(dataclasses.replace(charts[chart_id], appendix=False),))
        ours = [run.settings.control(name).ours for run in briefing.comparison.runs for name in run.settings.changed()]
        words = flask.render_template(
            "embed_words.html",
            briefing=briefing,
            about=about,
            outdated=outdated_notice(run.settings for run in briefing.comparison.scenarios),
            ours=dict.fromkeys(filter(None, ours)),
            link=f"{root()}{page_path(selection.model)}?{write_link(selection)}",
        )
        blocks = screen_markup(alone, root=root(), tables=tables)["blocks"]
        gist = paragraph(briefing.screen.answer, briefing.screen.caveat)
        return {"slots": {"summary": words}, "blocks": blocks, "gist": gist}

    key = f"embed {selection.model} {chart_id} {write_link(selection)} {chart_id in tables} {as_released}"
    return {**backend().remembered(key, make), "panel": slider and _slider_words(selection, slider)}


@routes.get("/embed/<model_id>/<chart_id>")
def embed(model_id: str, chart_id: str) -> str:
    selection, slider = _requested(model_id)
    shown = None
    with contextlib.suppress(CovidModelsError):  # the page's script then asks, waits, and reports any fault
        shown = _reply(selection, slider, chart_id, backend().solve_if_idle)
    # The query as it came, so that it keeps its format.
    opening = {"root": root(), "route": f"ui/embed/{model_id}/{chart_id}", "query": urlencode(read_fields(query())[0])}
    return flask.render_template(
        "embed.html",
        model=get_model(model_id),
        shown=shown,
        slider=slider,
        position=slider and getattr(selection.settings, slider.name),
        words=slider and _slider_words(selection, slider),
        opening={**opening, "shown": bool(shown)},
    )


@routes.get("/ui/embed/<model_id>/<chart_id>")
def embedded_screen(model_id: str, chart_id: str) -> flask.Response:
    return json_reply(_reply(*_requested(model_id), chart_id, backend().solve_now))


def _main_picture(briefing: Briefing) -> Chart | Table:
    """What the answer speaks of first: the scorecard, or else deaths."""
    charts = list(_charts(briefing).values())
    deaths = (chart for chart in charts if chart.tile and chart.tile.label == say("Deaths"))
    return briefing.screen.scorecard or next(deaths, charts[0])


@cached_by_language(64)
def _preview(model_id: str, link: str) -> bytes:
    briefing = prepare(read_link(model_id, link)[0], backend().solve_if_idle)
    started = time.thread_time()
    picture = exports.preview_image(_main_picture(briefing), briefing)
    flask.g.rest = min(_REST_RATIO * (time.thread_time() - started), _LONGEST_REST_SECONDS)
    return picture


@routes.get("/preview/<model_id>.png")
def preview(model_id: str) -> flask.Response:
    link = write_link(read_link(model_or_404(model_id).id, query())[0])
    if not _PREVIEW_PLACES.acquire(blocking=False):
        raise BusyError(say("The server is busy making other previews. Try again in a moment."))
    _PREVIEW_TURN.acquire()
    try:
        picture = _preview(model_id, link)
    finally:
        _PREVIEW_PLACES.release()
        rest = threading.Timer(flask.g.get("rest", 0), _PREVIEW_TURN.release)
        rest.daemon = True
        rest.start()
    return flask.Response(picture, mimetype="image/png", headers={"Cache-Control": "public, max-age=3600"})
