"""The language of each request."""

from typing import Any
from urllib.parse import urlencode

import flask

from covidmodels.core import language
from covidmodels.core.language import ENGLISH, Language
from covidmodels.dashboard.replies import query
from covidmodels.scenarios.link import MOST_FIELDS
from covidmodels.scenarios.mangled import query_pairs

routes = flask.Blueprint("languages", __name__)

_COOKIE = "covidmodels-language"  # assets/js/menus.js sets it
_FOR_PROGRAMS = ("/api/", "/healthz")
_AS_THEIR_AUTHORS_SAW_THEM = ("/embed/", "/ui/embed/", "/preview/")


def _wanted() -> Language:
    """A page's scripts send X-Language, so that the page stays in one language whatever other tabs choose."""
    request = flask.request
    asked = [request.headers.get("X-Language", "")]
    if not request.path.startswith(_FOR_PROGRAMS):
        asked.insert(0, request.args.get("lang", ""))
        if not request.path.startswith(_AS_THEIR_AUTHORS_SAW_THEM):
            asked.append(request.cookies.get(_COOKIE, ""))
            asked += [code for code, quality in request.accept_languages[:20] if quality]
    return next(filter(None, map(language.find, filter(None, asked))), ENGLISH)


@routes.before_app_request
def _begin() -> None:
    flask.g.speaking = language.speaking(_wanted())
    flask.g.speaking.__enter__()


@routes.teardown_app_request
def _end(error: BaseException | None) -> None:
    if speaking := flask.g.pop("speaking", None):
        speaking.__exit__(None, None, None)


@routes.after_app_request
def _vary(reply: flask.Response) -> flask.Response:
    if reply.mimetype == "text/html":
        reply.vary.update(("Accept-Language", "Cookie"))
    return reply


@routes.app_context_processor
def _for_templates() -> dict[str, Any]:
    """`lang` is what links must carry: nothing for an English page that nobody asked for by name."""
    current = language.current()
    carried = current.code if current is not ENGLISH or "lang" in flask.request.args else ""
    return {
        "languages": language.offered(),
        "lang": carried,
        "and_lang": carried and f"&lang={carried}",
        "query": urlencode(query_pairs(query())[:MOST_FIELDS]),
    }
