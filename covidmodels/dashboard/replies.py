"""What every route shares: reading the request, JSON replies, and errors as replies."""

import hashlib
import logging
from typing import Any

import flask
import orjson
from werkzeug.exceptions import HTTPException

from covidmodels.core.errors import ConvergenceError, CovidModelsError, InputError, SettingError, reason
from covidmodels.core.language import ENGLISH, current
from covidmodels.core.model import Model
from covidmodels.core.sentences import paragraph, say
from covidmodels.models import get_model
from covidmodels.runner.interface import BusyError, RetryLaterError, SolveTimeoutError
from covidmodels.scenarios.link import read_link
from covidmodels.scenarios.selection import Selection
from covidmodels.view.translation import recovered, translated

log = logging.getLogger("covidmodels.web")

_STATUS = (
    (InputError, 400),
    (ConvergenceError, 422),
    (BusyError, 429),
    (RetryLaterError, 503),
    (SolveTimeoutError, 504),
)
_JSON_PATHS = ("/api/", "/ui/", "/healthz", "/_dash")


def as_bytes(content: Any) -> bytes:
    """JSON, with its sentences and figures in the current language. A plain string may be an id, so it stays."""
    if current() is ENGLISH:
        return orjson.dumps(content)
    return orjson.dumps(content, default=_plainly, option=orjson.OPT_PASSTHROUGH_SUBCLASS)


def _plainly(value: Any) -> Any:
    """Of a subclass of one of JSON's types."""
    return str(translated(value)) if isinstance(value, str) else orjson.Fragment(orjson.dumps(value))


def json_reply(content: Any, status: int = 200) -> flask.Response:
    reply = flask.Response(as_bytes(content), status, mimetype="application/json")
    reply.cache_control.no_store = True
    return reply


def query() -> str:
    return flask.request.query_string.decode(errors="replace")


def header_list(name: str) -> frozenset[str]:
    return frozenset(filter(None, flask.request.headers.get(name, "").split(",")))


def root() -> str:
    """The site's root as the browser sees it, ending in a slash."""
    return str(flask.current_app.config["ROOT"])


def visitor() -> str:
    """A lecture hall shares one address, so each page adds a random token of its own."""
    who = f"{flask.request.remote_addr} {flask.request.headers.get('X-Visitor', '')}"
    return hashlib.sha256(who.encode()).hexdigest()[:16]


def model_or_404(model_id: str) -> Model:
    try:
        return get_model(model_id)
    except SettingError as error:
        flask.abort(404, reason(error))


def requested_selection(model_id: str) -> Selection:
    selection, problems = read_link(model_or_404(model_id).id, query())
    if problems:
        raise SettingError(paragraph(*problems[:10]))
    return selection


def refusal(error: Exception, **extras: Any) -> flask.Response:
    """Any exception as a reply that names the cause and never holds a traceback."""
    if isinstance(error, CovidModelsError):
        message, status = reason(error), next((code for kind, code in _STATUS if isinstance(error, kind)), 500)
    elif isinstance(error, HTTPException):
        message, status = error.description or error.name, error.code or 500
        if status == 413:
            size = f"{(flask.request.max_content_length or 0) / 1e6:g}"
            message = say("That is too large: the limit is {size} MB.", size=size)
    else:
        log.error("Failed on %s %r", flask.request.method, flask.request.path, exc_info=error)
        message, status = say("Something went wrong on the server. The details are in its log."), 500
    message = translated(recovered(message)).encode(errors="replace").decode()
    if flask.request.path.startswith(_JSON_PATHS):
        reply = json_reply({"error": message, **extras}, status)
    else:
        reply = flask.make_response(flask.render_template("error.html", message=message, status=status), status)
    if isinstance(error, RetryLaterError):
        reply.headers["Retry-After"] = str(error.retry_after)
    return reply
