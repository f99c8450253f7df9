"""Runs jobs, each in a thread that only hands out batches and so never holds a solver."""

import copy
import dataclasses
import logging
import threading
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import Future

from covidmodels.core.errors import CovidModelsError, InputError
from covidmodels.core.settings import Settings
from covidmodels.runner.batches import Batcher
from covidmodels.runner.board import Board, Entries, Entry
from covidmodels.runner.config import Config
from covidmodels.runner.encoding import is_lasting
from covidmodels.runner.interface import Job, JobCancelledError, Json, Outcome, UnavailableError
from covidmodels.runner.jobs import drop_abandoned
from covidmodels.runner.records import Records

log = logging.getLogger(__name__)

_WATCH_SECONDS = 0.1
_HEARTBEAT_SECONDS = 0.5


@dataclasses.dataclass(eq=False)
class _Attempt:
    """One attempt at a job, and the JobContext that it is given."""

    job_id: str
    attempt: str
    batcher: Batcher
    records: Records
    stop: Future[None] = dataclasses.field(default_factory=Future)
    lasting: bool = True
    """False once a solve has timed out or crashed, since another run might then answer differently."""

    def summaries(
        self, model_id: str, many: Iterable[Settings], *, only: tuple[str, ...] | None = None, keep: bool = True
    ) -> Iterator[Outcome]:
        for outcome in self.batcher.summaries(model_id, many, only, keep, self.stop):
            self.lasting &= is_lasting(outcome) or isinstance(outcome, InputError)
            yield outcome

    def report(self, done: int, total: int, stage: str, partial: Json | None = None) -> None:
        if self.stop.done():
            raise JobCancelledError("The job was cancelled.")
        self.records.keep_progress(self.attempt, done, total, stage, partial)

    def entry(self, entries: Entries) -> Entry | None:
        """The job's entry, as long as this is still the run that counts."""
        entry = entries.get(self.job_id)
        return entry if entry and entry.attempt == self.attempt else None


class Coordinator:
    def __init__(self, config: Config, board: Board, records: Records, batcher: Batcher, *, retried: bool) -> None:
        """`retried` says that a job which is cut off from the workers will be started again, and so has not failed."""
        self._config = config
        self._board = board
        self._records = records
        self._batcher = batcher
        self._retried = retried
        self._runs: dict[_Attempt, threading.Thread] = {}
        self._changed = threading.Condition()
        self._closed = False
        self._watcher = threading.Thread(target=self._watch, name="job watcher", daemon=True)
        self._watcher.start()

    def run(self, job_id: str, attempt: str, job: Job) -> None:
        run = _Attempt(job_id, attempt, self._batcher, self._records)
        with self._changed:
            if not self._closed:
                self._runs[run] = threading.Thread(target=self._see_through, args=(run, job), name="job", daemon=True)
                self._runs[run].start()
                self._changed.notify()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            runs = dict(self._runs)
            self._stop(runs)
            self._changed.notify()
        deadline = time.monotonic() + 1
        for thread in (self._watcher, *runs.values()):
            thread.join(max(0, deadline - time.monotonic()))

    def _see_through(self, run: _Attempt, job: Job) -> None:
        def claim(entries: Entries, now: float) -> Entry | None:
            if (entry := run.entry(entries)) is None or entry.running:
                return None
            entry.running, entry.heard_at = True, now
            return dataclasses.replace(entry)

        try:
            if entry := self._board.change(claim):
                self._work(run, job, entry)
                self._board.change(lambda entries, _: run.entry(entries) and entries.pop(run.job_id))
        except JobCancelledError:
            log.info("Job %s has stopped.", run.job_id)
        except UnavailableError as error:
            log.warning("Job %s was cut off: %s", run.job_id, error)
        finally:
            with self._changed:
                del self._runs[run]

    def _work(self, run: _Attempt, job: Job, entry: Entry) -> None:
        log.info("Job %s (%s) has started.", run.job_id, entry.job)
        start = time.monotonic()
        try:
            result = job(run, copy.deepcopy(entry.arguments))
            state = self._records.progress(run.job_id, entry)
            state = dataclasses.replace(state, state="done", done=state.total, result=result)
            self._records.keep_answer(state, lasting=run.lasting)
            log.info("Job %s is done after %.1f s.", run.job_id, time.monotonic() - start)
        except Exception as error:
            if run.stop.done():
                raise JobCancelledError from error
            if self._retried and isinstance(error, UnavailableError):
                raise
            expected = isinstance(error, CovidModelsError)
            log.log(
                logging.INFO if expected else logging.ERROR,
                "Job %s failed: %s",
                run.job_id,
                error,
                exc_info=not expected,
            )
            message = str(error) if expected else "The job hit an unexpected fault."
            state = self._records.progress(run.job_id, entry)
            self._records.keep_ending(dataclasses.replace(state, state="failed", error=message))

    def _watch(self) -> None:
        """While there are runs: shows that they are alive, and stops those that are no longer wanted."""
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._runs or self._closed)
                if self._changed.wait_for(lambda: self._closed, _WATCH_SECONDS):
                    return
                runs = list(self._runs)
            try:
                self._stop(self._unwanted(runs))
            except UnavailableError:
                continue  # the runs will find this out for themselves

    def _unwanted(self, runs: list[_Attempt]) -> list[_Attempt]:
        def beat(entries: Entries, now: float) -> list[_Attempt]:
            drop_abandoned(entries, now, self._config.job_idle_seconds)
            for run in runs:
                if (entry := run.entry(entries)) and now - entry.heard_at > _HEARTBEAT_SECONDS:
                    entry.heard_at = now
            return [run for run in runs if not run.entry(entries)]

        return self._board.change(beat)

    def _stop(self, runs: Iterable[_Attempt]) -> None:
        with self._changed:
            for run in runs:
                if not run.stop.done():
                    run.stop.set_result(None)
