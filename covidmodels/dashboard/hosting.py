"""What the open internet asks of a server: a path prefix, size limits, headers, compression and a log."""

import os
import re
import time
from collections.abc import Iterable, Sequence
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import flask
from flask_compress import Compress
from werkzeug.middleware.proxy_fix import ProxyFix

from covidmodels.core.errors import InputError, quoted
from covidmodels.dashboard import static_files
from covidmodels.dashboard.replies import log, refusal, root
from covidmodels.scenarios.file import LARGEST_FILE

_ORIGIN = re.compile(r"https?://(\*\.)?[a-z0-9-]+(\.[a-z0-9-]+)*(:[0-9]{1,5})?")
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
}


def path_prefix() -> str:
    """COVIDMODELS_PREFIX as "/covid", or "" at the root of a host."""
    given = os.environ.get("COVIDMODELS_PREFIX", "").strip().strip("/")
    if given and not re.fullmatch(r"[\w~-][\w.~-]*(/[\w~-][\w.~-]*)*", given, re.ASCII):
        raise InputError(f"COVIDMODELS_PREFIX = {quoted(given)} is not allowed: it must be a path such as /covid.")
    return f"/{given}" if given else ""


def trusted_proxies() -> int:
    given = os.environ.get("COVIDMODELS_PROXIES", "").strip() or "0"
    if not re.fullmatch("[0-9]", given):
        raise InputError(f"COVIDMODELS_PROXIES = {quoted(given)} is not allowed: it must be a number from 0 to 9.")
    return int(given)


def embedders() -> list[str] | None:
    """The other sites that may frame an embedded chart, or None if any may."""
    given = os.environ.get("COVIDMODELS_EMBEDDERS", "").strip().lower()
    if given in ("", "*"):
        return None
    sites = [] if given == "none" else [each.removesuffix("/") for each in given.replace(",", " ").split()] or [given]
    if wrong := [each for each in sites if not _ORIGIN.fullmatch(each)]:
        raise InputError(
            f"COVIDMODELS_EMBEDDERS holds {quoted(wrong[0])}, which is not allowed: it must be none, or a list of "
            "sites without paths, such as https://example.org https://*.example.edu."
        )
    return sites


def site() -> str:
    """The site's whole address as the visitor sees it, ending in a slash."""
    return flask.request.host_url.removesuffix("/") + root()


def harden(server: flask.Flask, *, prefix: str, script_hashes: Sequence[str]) -> None:
    server.config.update(
        ROOT=f"{prefix}/",
        MAX_CONTENT_LENGTH=LARGEST_FILE,
        COMPRESS_ALGORITHM=["zstd", "br", "gzip"],
        COMPRESS_STREAMS=True,
    )
    Compress(server)
    proxies = trusted_proxies()
    behind_proxy = ProxyFix(server.wsgi_app, x_for=proxies, x_proto=min(proxies, 1), x_host=min(proxies, 1))
    server.wsgi_app = _under_prefix(behind_proxy, prefix)  # type: ignore[assignment]
    # Charts and Plotly use inline styles; no inline script runs but Dash's own.
    policy = (
        f"default-src 'self'; script-src 'self' {' '.join(script_hashes)}; style-src 'self' 'unsafe-inline'; "
        "img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'self'"
    )
    only_ours = {"Content-Security-Policy": f"{policy}; frame-ancestors 'self'", "X-Frame-Options": "SAMEORIGIN"}
    sites = embedders()
    ancestors = "" if sites is None else " ".join(["; frame-ancestors 'self'", *sites])
    embeddable = {"Content-Security-Policy": policy + ancestors}
    server.register_blueprint(static_files.routes)
    server.register_error_handler(Exception, refusal)

    @server.before_request
    def start_clock() -> None:
        flask.g.started = time.perf_counter()

    @server.after_request
    def finish(reply: flask.Response) -> flask.Response:
        reply.headers.update(_HEADERS | (embeddable if flask.request.path.startswith("/embed/") else only_ours))
        static_files.compress(reply)
        _log(reply)
        return reply


def _under_prefix(application: WSGIApplication, prefix: str) -> WSGIApplication:
    """Works whether or not the proxy strips the prefix."""

    def route(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if prefix and (path == prefix or path.startswith(f"{prefix}/")):
            environ["PATH_INFO"] = path.removeprefix(prefix) or "/"
        environ["SCRIPT_NAME"] = prefix
        return application(environ, start_response)

    return route


def _log(reply: flask.Response) -> None:
    """Without the query or the visitor's address: scenario names are their own business."""
    path = flask.request.path
    routine = flask.g.get("unlogged") or path.startswith((*static_files.PATHS, "/assets/", "/_dash", "/healthz"))
    if reply.status_code >= 400 or not routine:
        elapsed = 1000 * (time.perf_counter() - flask.g.get("started", time.perf_counter()))
        log.info("%s %r %d %.0f ms", flask.request.method, path[:200], reply.status_code, elapsed)
