"""The runner and the cache of finished replies that belong to one app."""

import dataclasses
import hashlib
import threading
import time
from collections.abc import Callable, Sequence
from typing import Any, cast

import flask
import flask_caching
import orjson
from flask_caching.backends import SimpleCache

from covidmodels.core.json import Json
from covidmodels.core.language import current
from covidmodels.core.result import Result
from covidmodels.core.settings import Settings
from covidmodels.dashboard.replies import as_bytes
from covidmodels.models import MODEL_IDS
from covidmodels.runner import Config, open_runner
from covidmodels.runner.interface import Runner

_REPLIES_KEPT = 400
_COMPANY_SECONDS = 5


class _Unchanged:
    """Stands in for pickle: the replies are JSON bytes already, and may quote what a visitor sent."""

    @staticmethod
    def dumps(value: bytes) -> bytes:
        return value

    loads = dumps


class BytesCache(SimpleCache):
    serializer = cast(Any, _Unchanged())


class Backend:
    """Starts its pool on first use, so that importing the app, or forking a server from it, starts no process."""

    def __init__(self, server: flask.Flask, runner: Runner | None, workers: int | None) -> None:
        self._runner = runner
        self.config = Config.from_environment()  # now, so that a bad setting stops the start
        if workers is not None:
            self.config = dataclasses.replace(self.config, workers=workers)
        self.siblings = True
        """Whether other processes may be serving the same site, as under gunicorn."""
        self._lock = threading.Lock()
        self._visitors: list[tuple[str, float]] = []
        """The last two to ask for a screen, and when."""
        self._replies = flask_caching.Cache(
            server,
            config={"CACHE_TYPE": f"{__name__}.BytesCache", "CACHE_THRESHOLD": _REPLIES_KEPT},
            with_jinja2_ext=False,
        )
        server.extensions["covidmodels"] = self

    @property
    def runner(self) -> Runner:
        with self._lock:
            if self._runner is None:
                self._runner = open_runner(config=self.config, warm=MODEL_IDS, siblings=self.siblings)
            return self._runner

    def solve_now(self, model_id: str, many: Sequence[Settings]) -> list[Result]:
        """For the page, which says that it is waiting and asks again rather than sit on the compiler."""
        return self.runner.solve(model_id, many, patient=False)

    def solve_if_idle(self, model_id: str, many: Sequence[Settings], *, seconds: float = 0.5) -> list[Result]:
        """For what the page can do without. Raises a RetryLaterError rather than queue, compile or take longer."""
        return self.runner.solve_if_idle(model_id, many, seconds=seconds)

    def note_visitor(self, visitor: str) -> None:
        with self._lock:
            others = [each for each in self._visitors if each[0] != visitor]
            self._visitors = [(visitor, time.monotonic()), *others[:1]]

    def is_alone(self, visitor: str) -> bool:
        """Whether nobody else has asked this process for a screen lately."""
        return all(who == visitor or time.monotonic() - when > _COMPANY_SECONDS for who, when in self._visitors)

    def remembered(self, key: str, make: Callable[[], Json]) -> Json:
        return cast(Json, orjson.loads(self.encoded(key, make)))

    def encoded(self, key: str, make: Callable[[], Json], *, keep: bool = True) -> bytes:
        name = hashlib.sha256(f"{current().code} {key}".encode(errors="replace")).hexdigest()
        if (kept := self._replies.get(name)) is None:
            kept = as_bytes(make())
            if keep:
                self._replies.set(name, kept, timeout=24 * 3600)
        return cast(bytes, kept)


def backend(server: flask.Flask | None = None) -> Backend:
    return cast(Backend, (server or flask.current_app).extensions["covidmodels"])
