"""Long jobs: their pages, and the routes that start, watch and cancel them."""

from urllib.parse import urlencode

import flask

from covidmodels.analysis.study import scenario_of
from covidmodels.core.errors import InputError, suggestion
from covidmodels.core.json import Json
from covidmodels.core.language import ENGLISH, current, speaking
from covidmodels.core.sentences import paragraph, say
from covidmodels.core.settings import Settings
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.replies import (
    header_list,
    json_reply,
    model_or_404,
    query,
    requested_selection,
    root,
    visitor,
)
from covidmodels.present.screen.markup import screen_markup
from covidmodels.present.studies import order
from covidmodels.present.studies.options import option_boxes, read_options
from covidmodels.present.studies.pages import ANALYSES, ORDER, AnalysisPage, analysis_of, model_analyses, site_analyses
from covidmodels.present.studies.words import Wording
from covidmodels.runner.interface import JobState
from covidmodels.scenarios.link import read_fields, read_link, value_text, write_link
from covidmodels.view.display import Screen
from covidmodels.view.translation import recovered, translated

routes = flask.Blueprint("analyses", __name__)


@routes.get("/models/<model_id>/<slug>")
def model_analysis(model_id: str, slug: str) -> str:
    analyses = {analysis.slug: analysis for analysis in model_analyses(model_or_404(model_id).id)}
    if slug not in analyses:
        flask.abort(404, paragraph(say("This model has no such page."), suggestion(slug, analyses)))
    return _page(analyses[slug], model_id)


@routes.get(f"/<any({', '.join(repr(analysis.slug) for analysis in site_analyses())}):slug>")
def site_analysis(slug: str) -> str:
    return _page(next(analysis for analysis in site_analyses() if analysis.slug == slug), None)


def _page(analysis: AnalysisPage, model_id: str | None) -> str:
    """The address holds the page's options beside the whole link of the model's page, which is only carried."""
    fields, problems = read_fields(query())
    form = analysis.options(model_id)
    options, faults = form.salvage({name: fields.pop(name) for name in form.controls() if name in fields})
    arguments: Json = {}  # the page adds the options from its form
    context: Json = {"model": None}
    alone, wording = fields.pop("alone", None), None
    if model_id:
        selection, more_faults = read_link(model_id, urlencode(fields))
        faults += more_faults
        settings, comparison = selection.settings, order.unsolved(selection)
        ordered = order.order_arguments(comparison) if analysis.slug == ORDER.slug else None
        if ordered and not alone:
            analysis, options = ORDER, Settings()
        own = {"settings": settings.changed()} if analysis.uses_settings else {}
        arguments = ordered if ordered and not alone else {"model": model_id, **own}
        wording = Wording(model_id, settings)
        context = {
            "model": model_or_404(model_id),
            "page": wording.page,
            "dateline": wording.dateline if settings.changed().keys() & wording.page.world else "",
            "scenario": wording.name(settings),
            "assumptions": wording.changed_assumptions(),
            "pinned": bool(selection.pins),
            "ordered": bool(ordered),
            "apart": analysis.slug == ORDER.slug and comparison.apart,
            "carried": f"?{write_link(selection)}" if fields else "",
        }
    opening = {
        "root": root(),
        "kind": analysis.kind,
        "arguments": arguments,
        "carried": context.get("carried", ""),
        "kept": {"alone": "true"} if alone else {},
        "automatic": analysis.automatic,
        "problems": translated((problems + faults)[:10]),
    }
    boxes = option_boxes(options, wording)
    return flask.render_template(
        "analysis.html", analysis=analysis, boxes=boxes, changed=options.changed(), opening=opening, **context
    )


@routes.post("/ui/options/<kind>")
def typed_options(kind: str) -> flask.Response:
    """From the form's text, which may be in local money, to options as an address holds them."""
    analysis, given = _analysis(kind), _json_object()
    typed = given.pop("typed", None)
    if not isinstance(typed, dict):
        raise InputError(say('Send the form\'s text as a JSON object under "typed".'))
    arguments = analysis.check_arguments(given)
    wording = Wording(arguments["model"], scenario_of(arguments)) if "settings" in arguments else None
    options = read_options(analysis.options(arguments.get("model")), typed, wording)
    return json_reply({name: value_text(value) for name, value in options.changed().items()})


def _analysis(kind: str) -> AnalysisPage:
    return ANALYSES.get(kind) or flask.abort(
        404, paragraph(say("There is no such kind of job."), suggestion(kind, ANALYSES))
    )


def _json_object() -> Json:
    try:
        given = flask.request.get_json(silent=True)
    except RecursionError:
        given = None
    if not isinstance(given, dict):
        raise InputError(say("Send the job's arguments as a JSON object, with Content-Type: application/json."))
    return given


@routes.post("/api/v1/jobs/<kind>")
def start_job(kind: str) -> flask.Response:
    analysis, given = _analysis(kind), _json_object()
    state = backend().runner.start_job(analysis.job, analysis.check_arguments(given), visitor=visitor())
    reply = json_reply(_as_json(state), 200 if state.finished else 202)
    reply.location = f"{root()}api/v1/jobs/{state.id}"
    return reply


@routes.get("/api/v1/jobs/<job_id>")
def watch_job(job_id: str) -> flask.Response:
    return json_reply(_as_json(known_job(job_id)))


@routes.delete("/api/v1/jobs/<job_id>")
def cancel_job(job_id: str) -> flask.Response:
    known = known_job(job_id)
    return json_reply(_as_json(backend().runner.cancel_job(job_id, visitor=visitor()) or known))


@routes.get("/ui/jobs/<job_id>")
def job_screen(job_id: str) -> flask.Response:
    state, tables = known_job(job_id), header_list("X-Tables")
    screen = None
    if state.result:
        with speaking(ENGLISH if analysis_of(state).only_english else current()):
            screen = backend().remembered(
                f"job {state.id} {state.state} {state.done} {state.stage} {sorted(tables)} {query()}",
                lambda: screen_markup(screen_of(state), root=root(), tables=tables),
            )
    words = {"stage": recovered(state.stage), "error": state.error and recovered(state.error)}
    return json_reply({**_as_json(state), **translated(words), "result": None, "screen": screen})


def screen_of(state: JobState) -> Screen:
    """The address may hold the link of the model's page, which names the options of an order."""
    if not state.result:
        return Screen(answer="")
    if analysis_of(state) is ORDER:
        return order.screen(state.result, requested_selection(state.arguments["model"]))
    return analysis_of(state).screen(state.result)


def known_job(job_id: str) -> JobState:
    return backend().runner.job_state(job_id) or flask.abort(404, say("There is no such job. Start it again."))


def _as_json(state: JobState) -> Json:
    shown = ("id", "arguments", "state", "done", "total", "stage", "result", "error")
    return {"kind": analysis_of(state).kind, **{name: getattr(state, name) for name in shown}}
