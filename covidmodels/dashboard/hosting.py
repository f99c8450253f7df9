"""What the open internet asks of a server: a path prefix, size limits, headers, compression and a log."""

import functools
import gzip
import os
import re
import time
from collections.abc import Iterable, Sequence
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import flask
from flask_compress import Compress
from werkzeug.middleware.proxy_fix import ProxyFix

from covidmodels.core.errors import InputError, quoted
from covidmodels.dashboard.replies import log, refusal
from covidmodels.scenarios.file import LARGEST_FILE

_LIBRARY_PATHS = ("/_dash-component-suites/", "/vendor/")
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "SAMEORIGIN",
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


def harden(server: flask.Flask, *, prefix: str, script_hashes: Sequence[str]) -> None:
    server.config.update(
        ROOT=f"{prefix}/",
        MAX_CONTENT_LENGTH=LARGEST_FILE,
        COMPRESS_ALGORITHM=["zstd", "br", "gzip"],
        COMPRESS_STREAMS=True,
    )
    Compress(server)
    proxies = trusted_proxies()
    behind_proxy = ProxyFix(server.wsgi_app, x_for=proxies, x_proto=min(proxies, 1))
    server.wsgi_app = _under_prefix(behind_proxy, prefix)  # type: ignore[assignment]
    # Mantine and Plotly write inline styles; no inline script runs but Dash's own.
    policy = (
        f"default-src 'self'; script-src 'self' {' '.join(script_hashes)}; style-src 'self' 'unsafe-inline'; "
        "img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
    )
    server.register_error_handler(Exception, refusal)

    @server.before_request
    def start_clock() -> None:
        flask.g.started = time.perf_counter()

    @server.after_request
    def finish(reply: flask.Response) -> flask.Response:
        reply.headers.update({**_HEADERS, "Content-Security-Policy": policy})
        _compress_library(reply)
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


@functools.lru_cache(maxsize=24)
def _gzipped(content: bytes) -> bytes:
    return gzip.compress(content, compresslevel=6)


def _compress_library(reply: flask.Response) -> None:
    """The script libraries come to 7 MB. Compressing them afresh for each of a hall's visitors would stall it."""
    request = flask.request
    if reply.status_code == 200 and request.path.startswith(_LIBRARY_PATHS) and request.accept_encodings["gzip"]:
        reply.set_data(_gzipped(reply.get_data()))
        reply.content_encoding = "gzip"


def _log(reply: flask.Response) -> None:
    """Without the query or the visitor's address: scenario names are their own business."""
    path = flask.request.path
    if reply.status_code >= 400 or not path.startswith((*_LIBRARY_PATHS, "/assets/", "/_dash", "/healthz")):
        elapsed = 1000 * (time.perf_counter() - flask.g.get("started", time.perf_counter()))
        log.info("%s %r %d %.0f ms", flask.request.method, path[:200], reply.status_code, elapsed)
