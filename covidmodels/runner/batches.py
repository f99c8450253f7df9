"""Turns a stream of settings into small tasks, and their replies back into a stream in the same order."""

import itertools
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from typing import Any, NamedTuple

from covidmodels.core.errors import CovidModelsError
from covidmodels.core.settings import Settings
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.encoding import is_lasting, key_of, unpack_summary
from covidmodels.runner.interface import JobCancelledError, Outcome
from covidmodels.runner.stores import Store
from covidmodels.runner.tasks import BATCH_SECONDS, Pool, Reply, Task

_LARGEST_BATCH = 128


class _Request(NamedTuple):
    model: str
    only: tuple[str, ...] | None
    keep: bool


class _Batch(NamedTuple):
    future: Future[Reply]
    keys: list[str]


@dataclass
class _Round:
    """As many settings as would give each worker one batch."""

    cached: list[Outcome | None]
    batches: list[_Batch]
    """They hold, in order, the settings that were not cached."""


class Batcher:
    """No stream has more than two rounds in the pool's queue, so memory stays flat and streams take turns."""

    def __init__(self, pool: Pool, cache: Store, catalogue: Catalogue) -> None:
        self._pool = pool
        self._cache = cache
        self._catalogue = catalogue
        self._seconds_each: dict[tuple[str, bool], float] = {}

    def key(self, model_id: str, settings: Settings, only: tuple[str, ...] | None = None) -> str:
        return key_of(model_id, self._catalogue.fingerprint(model_id), settings.values(), only)

    def summaries(
        self, model_id: str, many: Iterable[Settings], only: tuple[str, ...] | None, keep: bool, stop: Future[Any]
    ) -> Iterator[Outcome]:
        """Raises JobCancelledError as soon as `stop` is done."""
        self._catalogue.check(model_id)
        request, unread = _Request(model_id, only or None, keep), iter(many)
        rounds: deque[_Round] = deque()
        try:
            while True:
                _check(stop)
                while len(rounds) < 2 and (some := list(itertools.islice(unread, self._round_size(request)))):
                    rounds.append(_Round(self._look_up(request, some), []))
                    self._send(request, some, rounds[-1])
                if not rounds:
                    return
                fresh = (outcome for batch in rounds[0].batches for outcome in self._collect(request, batch, stop))
                for outcome in rounds[0].cached:
                    yield next(fresh) if outcome is None else outcome
                rounds.popleft()
        finally:
            for batch in (batch for unfinished in rounds for batch in unfinished.batches):
                batch.future.cancel()

    def _round_size(self, request: _Request) -> int:
        seconds = self._seconds_each.get((request.model, bool(request.only)), BATCH_SECONDS)
        return self._pool.size() * max(1, int(BATCH_SECONDS / max(seconds, BATCH_SECONDS / _LARGEST_BATCH)))

    def _look_up(self, request: _Request, some: list[Settings]) -> list[Outcome | None]:
        """A whole summary serves a request for part of it too."""
        found: list[Outcome | None] = [None] * len(some)
        for only in dict.fromkeys([request.only, None]) if request.keep else ():
            missing = [place for place, outcome in enumerate(found) if outcome is None]
            held = self._cache.read([self.key(request.model, some[place], only) for place in missing])
            for place, packed in zip(missing, held, strict=True):
                found[place] = _narrowed(unpack_summary(packed), request.only) if packed else None
        return found

    def _send(self, request: _Request, some: list[Settings], into: _Round) -> None:
        missing = [settings for settings, outcome in zip(some, into.cached, strict=True) if outcome is None]
        count = min(len(missing), self._pool.size())
        for number in range(count):
            share = missing[number * len(missing) // count : (number + 1) * len(missing) // count]
            future = self._pool.submit(Task(request.model, [each.values() for each in share], only=request.only))
            keys = [self.key(request.model, each, request.only) for each in share] if request.keep else []
            into.batches.append(_Batch(future, keys))

    def _collect(self, request: _Request, batch: _Batch, stop: Future[Any]) -> list[Outcome]:
        wait([batch.future, stop], return_when=FIRST_COMPLETED)
        _check(stop)
        reply = batch.future.result()
        kind, seconds = (request.model, bool(request.only)), reply.seconds / len(reply.packed)
        self._seconds_each[kind] = (self._seconds_each.get(kind, seconds) + seconds) / 2
        outcomes = [unpack_summary(packed) for packed in reply.packed]
        if request.keep:
            fresh = zip(batch.keys, reply.packed, outcomes, strict=True)
            self._cache.write({key: packed for key, packed, outcome in fresh if is_lasting(outcome)})
        return outcomes


def _check(stop: Future[Any]) -> None:
    if stop.done():
        raise JobCancelledError("The job was cancelled.")


def _narrowed(outcome: Outcome, only: tuple[str, ...] | None) -> Outcome | None:
    if only is None or isinstance(outcome, CovidModelsError):
        return outcome
    return {name: outcome[name] for name in only} if all(name in outcome for name in only) else None
