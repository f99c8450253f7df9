"""The routes that turn a screen into a file, and the reading of a file that a visitor brings."""

import contextlib
import functools
import io
import re
import threading
from collections.abc import Iterator
from urllib.parse import urlencode

import flask

from covidmodels.core.errors import FileError, SettingError
from covidmodels.core.json import Json
from covidmodels.core.language import current
from covidmodels.dashboard.analyses import known_job, screen_of
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.hosting import site
from covidmodels.dashboard.replies import model_or_404, query, requested_selection
from covidmodels.present import exports
from covidmodels.present.screen.briefing import prepare
from covidmodels.present.studies.order import with_ranges
from covidmodels.present.studies.pages import AnalysisPage, analysis_of
from covidmodels.runner.errands import Errands, OverLimitError
from covidmodels.runner.interface import BusyError
from covidmodels.scenarios.file import ScenarioFile, read_file, write_file
from covidmodels.scenarios.link import read_link, value_text
from covidmodels.view.display import Chart, Screen, Table
from covidmodels.view.words import paragraph, say

routes = flask.Blueprint("downloads", __name__, url_prefix="/ui")

# Each kind of work has its own turns, so that none waits for another. Only pictures are quick enough to be made here.
_WRITERS = Errands(places=2, seconds=60, megabytes=1000)
_READERS = Errands(places=2, seconds=15, megabytes=500)
_PAINTERS = threading.BoundedSemaphore(2)
_WAIT_SECONDS = 3
_APPENDIX = re.compile(r"(?:^|&)appendix=([^&]*)")


def read_upload(data: bytes) -> ScenarioFile:
    try:
        return _READERS.run(functools.partial(read_file, data))
    except OverLimitError as error:
        raise FileError(paragraph(say("This file cannot be read."), *error.args)) from None


@contextlib.contextmanager
def _turn() -> Iterator[None]:
    if not _PAINTERS.acquire(timeout=_WAIT_SECONDS):
        raise BusyError(say("The server is busy making other pictures. Try again in a moment."))
    try:
        yield
    finally:
        _PAINTERS.release()


def _attachment(content: bytes, name: str) -> flask.Response:
    media_type = exports.MEDIA_TYPES.get(name.rpartition(".")[2], "application/json")
    return flask.send_file(io.BytesIO(content), media_type, as_attachment=True, download_name=name)


def _chart(screen: Screen, chart_id: str) -> Chart | Table:
    for block in (*screen.blocks, screen.scorecard):
        if (isinstance(block, Chart) or (isinstance(block, Table) and block.bars)) and block.id == chart_id:
            return block
    return flask.abort(404, say("There is no such chart on this screen."))


@routes.get("/models/<model_id>/scenarios.json")
def scenario_file(model_id: str) -> flask.Response:
    return _attachment(write_file(requested_selection(model_id)), f"{model_id}-scenarios.json")


@routes.get(f"/models/<model_id>/briefing.<any({', '.join(exports.SUFFIXES)}):suffix>")
def briefing_file(model_id: str, suffix: str) -> flask.Response:
    selection, problems = read_link(model_or_404(model_id).id, _APPENDIX.sub("", query()).lstrip("&"))
    if (appendix := flask.request.args.get("appendix", "yes")) not in ("yes", "no"):
        problems.append("appendix must be yes or no.")
    if problems:
        raise SettingError(paragraph(*problems[:10]))
    briefing = with_ranges(prepare(selection, backend().solve_now), backend().runner)
    write = functools.partial(
        exports.export, [briefing], suffix, site=site(), appendix=appendix == "yes", lang=current().code
    )
    return _attachment(_WRITERS.run(write), f"{model_id}-briefing.{suffix}")


@routes.get("/models/<model_id>/charts/<chart_id>.<any(png, svg):suffix>")
def chart_image(model_id: str, chart_id: str, suffix: str) -> flask.Response:
    briefing = with_ranges(prepare(requested_selection(model_id), backend().solve_now), backend().runner)
    chart = _chart(briefing.screen, chart_id)
    with _turn():
        picture = exports.chart_image(chart, suffix, briefing, site=site(), lang=current().code)
    return _attachment(picture, f"{model_id}-{chart.id}.{suffix}")


@routes.get("/jobs/<job_id>/charts/<chart_id>.<any(png, svg):suffix>")
def job_chart_image(job_id: str, chart_id: str, suffix: str) -> flask.Response:
    state = known_job(job_id)
    analysis = analysis_of(state)
    screen = screen_of(state) if state.result else Screen(answer="")
    chart = _chart(screen, chart_id)
    with _turn():
        picture = exports.analysis_image(chart, suffix, screen, _page_link(analysis, state.arguments))
    return _attachment(picture, f"{analysis.kind}-{chart.id}.{suffix}")


def _page_link(analysis: AnalysisPage, arguments: Json) -> str:
    """The address of the page that starts this job."""
    model_id = arguments.get("model")
    if analysis.kind == "order":  # its options are those of the address
        return f"{site()}models/{model_id}/how-sure?{query()}"
    form = analysis.options(model_id)
    options = form.parse({name: arguments[name] for name in form.controls() if name in arguments})
    fields = {name: value_text(value) for name, value in (arguments.get("settings", {}) | options.changed()).items()}
    return f"{site()}{f'models/{model_id}/' if model_id else ''}{analysis.slug}?{urlencode(fields)}".removesuffix("?")
