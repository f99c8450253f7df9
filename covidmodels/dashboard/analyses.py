"""Long jobs: their pages, and the routes that start, watch and cancel them."""

import flask

from covidmodels.core.errors import InputError, suggestion
from covidmodels.core.settings import Settings
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.replies import header_list, json_reply, model_or_404, query, root, visitor
from covidmodels.models import get_page
from covidmodels.present.analysis_pages import ANALYSES, AnalysisPage, analysis_of, model_analyses, site_analyses
from covidmodels.present.markup import screen_markup
from covidmodels.runner.interface import JobState, Json
from covidmodels.scenarios.link import RESERVED, read_fields, scenario_link, value_text

routes = flask.Blueprint("analyses", __name__)


@routes.get("/models/<model_id>/<slug>")
def model_analysis(model_id: str, slug: str) -> str:
    analyses = {analysis.slug: analysis for analysis in model_analyses(model_or_404(model_id).id)}
    if slug not in analyses:
        flask.abort(404, f"This model has no such page. {suggestion(slug, analyses)}")
    return _page(analyses[slug], model_id)


@routes.get(f"/<any({', '.join(repr(analysis.slug) for analysis in site_analyses())}):slug>")
def site_analysis(slug: str) -> str:
    return _page(next(analysis for analysis in site_analyses() if analysis.slug == slug), None)


def _page(analysis: AnalysisPage, model_id: str | None) -> str:
    fields, problems = read_fields(query())
    form = analysis.options(model_id)
    options, faults = form.salvage({name: fields.pop(name) for name in form.controls() if name in fields})
    arguments: Json = {}  # the page adds the options from its form
    context: Json = {"model": None}
    if model_id:
        model = model_or_404(model_id)
        # The link of a whole comparison leads here too; only the scenario on its sliders matters.
        own = {key: value for key, value in fields.items() if key not in RESERVED and not key.startswith("pin")}
        settings, more_faults = model.settings.salvage(own)
        faults += more_faults
        arguments |= {"model": model_id, **({"settings": settings.changed()} if analysis.uses_settings else {})}
        context = {"model": model, "page": get_page(model_id), **_scenario_context(model_id, settings)}
    opening = {
        "root": root(),
        "kind": analysis.kind,
        "arguments": arguments,
        "automatic": analysis.automatic,
        "problems": (problems + faults)[:10],
    }
    return flask.render_template(
        "analysis.html", analysis=analysis, options=options, value_text=value_text, opening=opening, **context
    )


def _scenario_context(model_id: str, settings: Settings) -> Json:
    link = scenario_link(model_id, settings)
    changed = [(settings.control(name), value) for name, value in settings.changed().items()]
    return {"changed": changed, "link": link, "carried": "?" + link.partition("?")[2]}


@routes.post("/api/v1/jobs/<kind>")
def start_job(kind: str) -> flask.Response:
    if kind not in ANALYSES:
        flask.abort(404, f"There is no such kind of job. {suggestion(kind, ANALYSES)}")
    try:
        given = flask.request.get_json(silent=True)
    except RecursionError:
        given = None
    if not isinstance(given, dict):
        raise InputError("Send the job's arguments as a JSON object, with Content-Type: application/json.")
    analysis = ANALYSES[kind]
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
    if result := state.result:
        screen = backend().remembered(
            f"job {state.id} {state.state} {state.done} {state.stage} {sorted(tables)}",
            lambda: screen_markup(analysis_of(state).screen(result), root=root(), tables=tables),
        )
    return json_reply({**_as_json(state), "result": None, "screen": screen})


def known_job(job_id: str) -> JobState:
    return backend().runner.job_state(job_id) or flask.abort(404, "There is no such job. Start it again.")


def _as_json(state: JobState) -> Json:
    shown = ("id", "arguments", "state", "done", "total", "stage", "result", "error")
    return {"kind": analysis_of(state).kind, **{name: getattr(state, name) for name in shown}}
