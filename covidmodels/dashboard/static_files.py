"""Scripts and styles: named by their content so that browsers may keep them for good, and compressed only once."""

import contextlib
import functools
import gzip
import hashlib
import os
import re
import sys
import threading
from importlib import metadata, resources
from pathlib import Path
from typing import Any, NamedTuple

import brotli
import flask

from covidmodels.core.folders import assets_folder, cache_folder
from covidmodels.dashboard.replies import root

routes = flask.Blueprint("static_files", __name__)

PATHS = ("/static/", "/vendor/", "/_dash-component-suites/")
_PLOTLY = f"vendor/plotly-{metadata.version('plotly')}.js"
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_FOR_GOOD = "public, max-age=31536000, immutable"
# The order of the sheets. Any other goes between these.
_FIRST_SHEETS, _LAST_SHEETS = ("site", "blocks", "chart", "screen"), ("present", "print")
_IMPORT = re.compile(rb'^(?:import|}) [^;]*?"\./([\w-]+)\.js";', re.MULTILINE)
_GZIPPING, _SQUEEZING = threading.Lock(), threading.Lock()


class _Assets(NamedTuple):
    version: str
    files: dict[str, bytes]


def _assets() -> _Assets:
    """Read again after any edit."""
    folders = (assets_folder() / name for name in ("", "css", "js"))
    return _read(frozenset((file.path, file.stat().st_mtime_ns) for each in folders for file in _listed(each)))


def _listed(folder: Path) -> list[os.DirEntry[str]]:
    return [file for file in os.scandir(folder) if file.name.endswith(tuple(_MEDIA_TYPES)) and file.name[0] != "."]


@functools.lru_cache(maxsize=1)
def _read(stamped: frozenset[tuple[str, int]]) -> _Assets:
    paths = sorted(Path(name) for name, _ in stamped)
    files = {path.relative_to(assets_folder()).as_posix(): path.read_bytes() for path in paths}
    others = [path.stem for path in paths if path.match("css/*") and path.stem not in _FIRST_SHEETS + _LAST_SHEETS]
    files["all.css"] = b"".join(files[f"css/{name}.css"] for name in (*_FIRST_SHEETS, *others, *_LAST_SHEETS))
    return _Assets(_digest(b"".join(name.encode() + content for name, content in files.items())), files)


def _digest(content: bytes) -> str:
    return hashlib.blake2b(content, digest_size=8).hexdigest()


@routes.app_context_processor
def _addresses() -> dict[str, Any]:
    assets = _assets()

    def imports_of(name: str) -> list[str]:
        found = [name]
        for module in found:
            found += sorted({each.decode() for each in _IMPORT.findall(assets.files[f"js/{module}.js"])} - set(found))
        return found[1:]

    return {"static": f"{root()}static/{assets.version}/", "plotly": _PLOTLY, "imports_of": imports_of}


@routes.get("/static/<version>/<path:name>")
def asset(version: str, name: str) -> flask.Response:
    assets = _assets()
    if name not in assets.files:
        flask.abort(404, "There is no such file.")
    # During an upgrade a page may ask a server of another version, whose answer must not be kept under this name.
    life = _FOR_GOOD if version == assets.version else "no-store"
    return flask.Response(assets.files[name], mimetype=_MEDIA_TYPES[Path(name).suffix], headers={"Cache-Control": life})


@functools.cache
def _plotly_script() -> bytes:
    return (resources.files("plotly") / "package_data" / "plotly.min.js").read_bytes()


@routes.get(f"/{_PLOTLY}")
def plotly_script() -> flask.Response:
    return flask.Response(_plotly_script(), mimetype="text/javascript", headers={"Cache-Control": _FOR_GOOD})


def compress(reply: flask.Response) -> None:
    """The libraries come to 6 MB. Compressing them afresh for each of a hall's visitors would stall it."""
    accepted = flask.request.accept_encodings
    if reply.status_code == 200 and flask.request.path.startswith(PATHS) and (accepted["br"] or accepted["gzip"]):
        with _GZIPPING:
            copies = _copies(reply.get_data())
        if encoding := next((name for name in ("br", "gzip") if accepted[name] and name in copies), None):
            reply.set_data(copies[encoding])
            reply.content_encoding = encoding
            if tag := reply.get_etag()[0]:  # Dash's, which names the plain copy
                reply.set_etag(f"{tag}:{encoding}")
                reply.make_conditional(flask.request)


@functools.lru_cache(maxsize=128)
def _copies(content: bytes) -> dict[str, bytes]:
    """Brotli's best takes a quarter of a minute on Plotly, so it joins these when it is ready, and is kept on disk."""
    copies = {"gzip": gzip.compress(content)}
    kept = cache_folder() / "compiled" / "brotli" / _digest(content)
    with contextlib.suppress(OSError, brotli.error):
        if brotli.decompress(stored := kept.read_bytes()) == content:
            return {**copies, "br": stored}
    threading.Thread(target=_squeeze, args=(content, copies, kept), daemon=True).start()
    return copies


def _squeeze(content: bytes, copies: dict[str, bytes], kept: Path) -> None:
    with contextlib.suppress(OSError):
        if sys.platform == "linux":  # elsewhere this would slow the whole process
            os.nice(19)
    with _SQUEEZING:
        copies["br"] = brotli.compress(content, quality=11, lgwin=24)
    with contextlib.suppress(OSError):
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_bytes(copies["br"])
