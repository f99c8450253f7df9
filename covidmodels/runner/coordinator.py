"""Runs jobs, each in a thread that only hands out batches and so never holds a solver."""

import contextlib
import copy
import dataclasses
import logging
import threading
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import Future

from covidmodels.core.errors import CovidModelsError, InputError
from covidmodels.core.json import Json
from covidmodels.core.sentences import say
from covidmodels.core.settings import Settings
from covidmodels.runner.batches import Batcher
from covidmodels.runner.board import Board, Entries, Entry
from covidmodels.runner.config import Config
from covidmodels.runner.encoding import is_lasting
from covidmodels.runner.interface import Job, JobCancelledError, Outcome, UnavailableError
from covidmodels.runner.jobs import drop_abandoned
from covidmodels.runner.records import Records
from covidmodels.runner.tasks import BEAT_SECONDS

log = logging.getLogger(__name__)

_WATCH_SECONDS = 0.1


@dataclasses.dataclass(eq=False)
class _Attempt:
    """One attempt at a job, and the JobContext that it is given."""

    job_id: str
    attempt_id: str
    batcher: Batcher
    records: Records
    stop: Future[None] = dataclasses.field(default_factory=Future)
    lasting: bool = True
    """False once a solve has timed out or crashed, since another attempt might then answer differently."""

    def summaries(
        self, model_id: str, many: Iterable[Settings], *, only: tuple[str, ...] | None = None, keep: bool = True
    ) -> Iterator[Outcome]:
        for outcome in self.batcher.summaries(model_id, many, only, keep, self.stop):
            self.lasting &= is_lasting(outcome) or isinstance(outcome, InputError)
            yield outcome

    def report(self, done: int, total: int, stage: str, partial: Json | None = None) -> None:
        if self.stop.done():
            raise JobCancelledError("The job was cancelled.")
        self.records.keep_progress(self.attempt_id, done, total, stage, partial)

    def entry(self, entries: Entries) -> Entry | None:
        """The job's entry, as long as this is still the attempt that counts."""
        entry = entries.get(self.job_id)
        return entry if entry and entry.attempt_id == self.attempt_id else None


class Coordinator:
    def __init__(self, config: Config, board: Board, records: Records, batcher: Batcher, *, retried: bool) -> None:
        """`retried` says that a job which is cut off from the workers will be started again, and so has not failed."""
        self._config = config
        self._board = board
        self._records = records
        self._batcher = batcher
        self._retried = retried
        self._attempts: dict[_Attempt, threading.Thread] = {}
        self._changed = threading.Condition()
        self._closed = False
        self._watcher = threading.Thread(target=self._watch, name="job watcher", daemon=True)
        self._watcher.start()

    def start(self, job_id: str, attempt_id: str, job: Job) -> None:
        attempt = _Attempt(job_id, attempt_id, self._batcher, self._records)
        with self._changed:
            if not self._closed:
                self._attempts[attempt] = threading.Thread(
                    target=self._see_through, args=(attempt, job), name="job", daemon=True
                )
                self._attempts[attempt].start()
                self._changed.notify()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            attempts = dict(self._attempts)
            self._stop(attempts)
            self._changed.notify()
        deadline = time.monotonic() + 1
        for thread in (self._watcher, *attempts.values()):
            thread.join(max(0, deadline - time.monotonic()))

    def _see_through(self, attempt: _Attempt, job: Job) -> None:
        def claim(entries: Entries, now: float) -> Entry | None:
            if (entry := attempt.entry(entries)) is None or entry.running:
                return None
            entry.running, entry.heard_at = True, now
            return dataclasses.replace(entry)

        def hand_back(entries: Entries, _: float) -> None:
            """If the job is still wanted, this process is closing. The next poll sends it to another, as no loss."""
            if entry := attempt.entry(entries):
                entry.running, entry.heard_at = False, 0

        try:
            if entry := self._board.change(claim):
                self._work(attempt, job, entry)
                self._board.change(lambda entries, _: attempt.entry(entries) and entries.pop(attempt.job_id))
        except JobCancelledError:
            log.info("Job %s has stopped.", attempt.job_id)
            with contextlib.suppress(UnavailableError):
                self._board.change(hand_back)
        except UnavailableError as error:
            log.warning("Job %s was cut off: %s", attempt.job_id, error)
        finally:
            with self._changed:
                del self._attempts[attempt]

    def _work(self, attempt: _Attempt, job: Job, entry: Entry) -> None:
        log.info("Job %s (%s) has started.", attempt.job_id, entry.job)
        start = time.monotonic()
        try:
            result = job(attempt, copy.deepcopy(entry.arguments))
            state = self._records.progress(attempt.job_id, entry)
            state = dataclasses.replace(state, state="done", done=state.total, result=result)
            self._records.keep_answer(state, lasting=attempt.lasting)
            log.info("Job %s is done after %.1f s.", attempt.job_id, time.monotonic() - start)
        except Exception as error:
            if attempt.stop.done():
                raise JobCancelledError from error
            if self._retried and isinstance(error, UnavailableError):
                raise
            expected = isinstance(error, CovidModelsError)
            log.log(
                logging.INFO if expected else logging.ERROR,
                "Job %s failed: %s",
                attempt.job_id,
                error,
                exc_info=not expected,
            )
            message = str(error) if expected else say("The job hit an unexpected fault.")
            state = self._records.progress(attempt.job_id, entry)
            self._records.keep_ending(dataclasses.replace(state, state="failed", error=message))

    def _watch(self) -> None:
        """While there are attempts: shows that they are alive, and stops those that are no longer wanted."""
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._attempts or self._closed)
                if self._changed.wait_for(lambda: self._closed, _WATCH_SECONDS):
                    return
                attempts = list(self._attempts)
            try:
                self._stop(self._unwanted(attempts))
            except UnavailableError:
                continue  # the attempts will find this out for themselves

    def _unwanted(self, attempts: list[_Attempt]) -> list[_Attempt]:
        def beat(entries: Entries, now: float) -> list[_Attempt]:
            drop_abandoned(entries, now, self._config.job_idle_seconds)
            for attempt in attempts:
                if (entry := attempt.entry(entries)) and now - entry.heard_at > BEAT_SECONDS:
                    entry.heard_at = now
            return [attempt for attempt in attempts if not attempt.entry(entries)]

        return self._board.change(beat)

    def _stop(self, attempts: Iterable[_Attempt]) -> None:
        with self._changed:
            for attempt in attempts:
                if not attempt.stop.done():
                    attempt.stop.set_result(None)
