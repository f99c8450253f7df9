"""The Runner: a cache in front of a pool, with long jobs beside it. Its parts may be local or a cluster's."""

import atexit
import contextlib
import functools
import threading
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Self

from covidmodels.core.errors import CovidModelsError
from covidmodels.core.result import Result
from covidmodels.core.sentences import say
from covidmodels.core.settings import Settings
from covidmodels.runner.batches import Batcher
from covidmodels.runner.encoding import is_lasting, unpack_result, unpack_summary, without_series
from covidmodels.runner.interface import (
    BusyError,
    Health,
    Job,
    JobState,
    Json,
    Outcome,
    UnavailableError,
    WarmingError,
)
from covidmodels.runner.jobs import Jobs
from covidmodels.runner.stores import MEGABYTE, Caches, MemoryStore, Store
from covidmodels.runner.tasks import CLOSED, Pool, Task

_Wanted = dict[str, Settings]
"""By their keys in the cache."""
_NOT_QUICK = say("No solver is free to answer that quickly. Try again in a moment.")


def _held(store: Store, keys: Collection[str]) -> dict[str, bytes]:
    return {key: held for key, held in zip(keys, store.read(list(keys)), strict=True) if held}


class Engine:
    def __init__(self, pool: Pool, caches: Caches, batcher: Batcher, jobs: Jobs, closing: Callable[[], None]) -> None:
        """`closing` stops whatever else uses the pool, and is called first."""
        self._pool = pool
        self._caches = caches
        self._recent = MemoryStore(16 * MEGABYTE)
        """Every move of a slider needs the same baseline and pins again."""
        self._batcher = batcher
        self._jobs = jobs
        self._closing = closing
        self._queue = threading.BoundedSemaphore(jobs.config.queue_length)
        self._flights: dict[str, Future[bytes]] = {}
        self._seconds_each: dict[str, float] = {}
        self._spare_turn = threading.Lock()
        self._ahead_turn = threading.Lock()
        self._spare_thread = ThreadPoolExecutor(1, "spare solves")
        self._lock = threading.Lock()
        self._closed = False
        atexit.register(self.close)

    def solve(self, model_id: str, many: Sequence[Settings], *, patient: bool = True) -> list[Result]:
        def wait_in_queue(missing: _Wanted) -> dict[str, bytes]:
            if not self._pool.ask_for(model_id) and not patient:
                raise WarmingError(
                    say("The model is being compiled or loaded. The first time, this can take a minute.")
                )
            with self._place_in_queue():
                return self._solve_once(model_id, missing)

        return self._results(model_id, many, wait_in_queue)

    def solve_if_idle(self, model_id: str, many: Sequence[Settings], *, seconds: float) -> list[Result]:
        def one_by_one(missing: _Wanted) -> dict[str, bytes]:
            """So that a slider waits behind one solve at most. What ends too late is cached for the next to ask."""
            try:
                return self._while_idle(model_id, missing, leaving=0, keep=True)
            finally:
                self._spare_turn.release()

        def take_spare_turn(missing: _Wanted) -> dict[str, bytes]:
            if self._pool.idle_workers(model_id) and self._spare_turn.acquire(blocking=False):
                # A model that has been slow is not waited for. It is still solved, or that could never be put right.
                patience = seconds if len(missing) * self._seconds_each.get(model_id, 0) <= seconds else 0
                with contextlib.suppress(TimeoutError):
                    return self._spare_thread.submit(one_by_one, missing).result(patience)
            raise BusyError(_NOT_QUICK)

        return self._results(model_id, many, take_spare_turn)

    def solve_ahead(self, model_id: str, many: Sequence[Settings]) -> list[Result]:
        if not self._ahead_turn.acquire(blocking=False):
            raise BusyError(_NOT_QUICK)
        try:
            return self._results(model_id, many, functools.partial(self._while_idle, model_id, leaving=1, keep=False))
        finally:
            self._ahead_turn.release()

    def summaries(
        self, model_id: str, many: Iterable[Settings], *, only: tuple[str, ...] | None = None, keep: bool = True
    ) -> Iterator[Outcome]:
        return self._batcher.summaries(model_id, many, only, keep, stop=Future())

    def start_job(self, job: Job, arguments: Json, *, visitor: str) -> JobState:
        if self._closed:
            raise UnavailableError(CLOSED)
        return self._jobs.start(job, arguments, visitor)

    def job_answer(self, job: Job, arguments: Json) -> Json | None:
        return self._jobs.answer(job, arguments)

    def job_state(self, job_id: str) -> JobState | None:
        if self._closed:
            raise UnavailableError(CLOSED)
        return self._jobs.state(job_id)

    def cancel_job(self, job_id: str, *, visitor: str) -> JobState | None:
        return self._jobs.cancel(job_id, visitor)

    def health(self) -> Health:
        return self._pool.health()

    def close(self) -> None:
        if self._closed:
            return
        self._closed = True
        atexit.unregister(self.close)
        self._closing()
        self._pool.close()
        self._spare_thread.shutdown()
        for cache in self._caches:
            cache.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _results(
        self, model_id: str, many: Sequence[Settings], solve: Callable[[_Wanted], dict[str, bytes]]
    ) -> list[Result]:
        """From the cache, and from `solve` for what is not there."""
        self._jobs.catalogue.check(model_id)
        keys = [self._batcher.key(model_id, settings) for settings in many]
        wanted = dict(zip(keys, many, strict=True))
        found = self._cached(wanted)
        if missing := {key: settings for key, settings in wanted.items() if key not in found}:
            found |= solve(missing)
        results = []
        for key in keys:
            if isinstance(result := unpack_result(found[key]), CovidModelsError):
                raise result
            results.append(result)
        return results

    def _cached(self, keys: Collection[str]) -> dict[str, bytes]:
        found = _held(self._recent, keys)
        self._recent.write(stored := _held(self._caches.results, [key for key in keys if key not in found]))
        return found | stored

    @contextlib.contextmanager
    def _place_in_queue(self) -> Iterator[None]:
        if not self._queue.acquire(blocking=False):
            raise BusyError(say("The server is busy with other requests. Try again in a moment."))
        try:
            yield
        finally:
            self._queue.release()

    def _while_idle(self, model_id: str, missing: _Wanted, *, leaving: int, keep: bool) -> dict[str, bytes]:
        """One solve at a time, for as long as each leaves so many workers free."""
        found: dict[str, bytes] = {}
        for key, settings in missing.items():
            if key not in self._flights and self._pool.idle_workers(model_id) <= leaving:
                raise BusyError(_NOT_QUICK)
            found |= self._solve_once(model_id, {key: settings}, keep=keep)
        return found

    def _solve_once(self, model_id: str, wanted: _Wanted, *, keep: bool = True) -> dict[str, bytes]:
        """Solve what no other request is solving, then wait for the rest."""
        with self._lock:
            mine: dict[str, Future[bytes]] = {key: Future() for key in wanted if key not in self._flights}
            self._flights |= mine
            flights = {key: self._flights[key] for key in wanted}
        try:
            for key, packed in _held(self._recent, mine).items():  # a flight may have landed since the first look
                mine[key].set_result(packed)
            sent = {
                key: self._pool.submit(Task(model_id, [wanted[key].values()], slider=True))
                for key, flight in mine.items()
                if not flight.done()
            }
            for key, future in sent.items():
                [packed], seconds = future.result()
                self._seconds_each[model_id] = (self._seconds_each.get(model_id, seconds) + seconds) / 2
                mine[key].set_result(packed)
                if keep:
                    self._keep(key, packed)
        except BaseException as error:
            for flight in mine.values():
                if not flight.done():
                    flight.set_exception(error if isinstance(error, Exception) else UnavailableError(CLOSED))
            raise
        finally:
            with self._lock:
                for key in mine:
                    del self._flights[key]
        return {key: flight.result() for key, flight in flights.items()}

    def _keep(self, key: str, packed: bytes) -> None:
        summary = without_series(packed)
        if summary != packed or is_lasting(unpack_summary(summary)):  # what has series is no error
            for store, kept in (
                (self._recent, packed),
                (self._caches.results, packed),
                (self._caches.summaries, summary),
            ):
                store.write({key: kept})
