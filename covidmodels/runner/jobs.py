"""The visitors' side of long jobs: starting, joining, watching and cancelling them, within the limits."""

import dataclasses
import logging
import math
import re
import secrets
from collections.abc import Callable

import orjson

from covidmodels.core.errors import InputError, reason
from covidmodels.core.json import Json
from covidmodels.core.sentences import say
from covidmodels.runner.board import Board, Entries, Entry
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.config import Config
from covidmodels.runner.encoding import key_of, to_json
from covidmodels.runner.interface import BusyError, Job, JobState
from covidmodels.runner.records import Records
from covidmodels.runner.tasks import MOST_LOSSES

log = logging.getLogger(__name__)

_JOB_ID = re.compile(r"[0-9a-f]{32}")
_LONGEST_ARGUMENTS = 2**18
_MOST_VISITORS = 1000

Launch = Callable[[str, Entry, Job | None], None]
"""Has the entry's attempt run somewhere. The function itself is at hand only the first time.

It is called again for an attempt that nobody has claimed, and a second claim comes to nothing."""


def job_name(job: Job) -> str:
    return f"{job.__module__}:{job.__qualname__}"


def drop_abandoned(entries: Entries, now: float, idle_seconds: float) -> None:
    for job_id in [job_id for job_id, entry in entries.items() if now - entry.polled_at > idle_seconds]:
        del entries[job_id]


def _as_json(arguments: Json) -> Json:
    """As they would reach another machine, so that a job sees the same wherever it runs."""
    try:
        text = to_json(arguments)
    except TypeError as error:
        raise InputError(say("The job's arguments cannot be used: {error}.", error=reason(error))) from None
    if len(text) > _LONGEST_ARGUMENTS:
        raise InputError(
            say(
                "The job's arguments are too long: at most {limit} bytes are allowed.",
                limit=format(_LONGEST_ARGUMENTS, ","),
            )
        )
    return orjson.loads(text)


def _disguised(visitor: str) -> str:
    """Short, whatever the visitor sent, and of no use to someone who reads Redis."""
    return key_of(ascii(visitor))


@dataclasses.dataclass
class Jobs:
    config: Config
    catalogue: Catalogue
    board: Board
    records: Records
    launch: Launch
    lost_seconds: float = math.inf
    """An attempt that has been silent for this long is started again elsewhere."""
    check_workers: Callable[[], object] = lambda: None
    """Raises if nothing could run a job now."""

    def start(self, job: Job, arguments: Json, visitor: str) -> JobState:
        name, arguments, visitor = job_name(job), _as_json(arguments), _disguised(visitor)
        job_id, attempt_id = self._id(name, arguments), secrets.token_hex(8)
        if answer := self.records.answer(job_id):
            return answer
        self.check_workers()

        def join(entries: Entries, now: float) -> Entry:
            drop_abandoned(entries, now, self.config.job_idle_seconds)
            if job_id not in entries:
                self._check_limits(entries, visitor)
                entries[job_id] = Entry(name, arguments, [], attempt_id, polled_at=now, heard_at=now)
            entry = entries[job_id]
            entry.polled_at = now
            if visitor not in entry.visitors and len(entry.visitors) < _MOST_VISITORS:
                entry.visitors.append(visitor)
            return dataclasses.replace(entry)

        entry = self.board.change(join)
        if entry.attempt_id == attempt_id:
            self.launch(job_id, entry, job)
            return self.records.progress(job_id, entry)
        return self.state(job_id) or self.records.progress(job_id, entry)

    def answer(self, job: Job, arguments: Json) -> Json | None:
        done = self.records.answer(self._id(job_name(job), _as_json(arguments)))
        return done.result if done else None

    def state(self, job_id: str) -> JobState | None:
        """Asking keeps a job alive, and is also what restarts one whose worker was lost."""
        if not (isinstance(job_id, str) and _JOB_ID.fullmatch(job_id)):
            return None
        attempt_id = secrets.token_hex(8)

        def poll(entries: Entries, now: float) -> tuple[Entry | None, bool]:
            drop_abandoned(entries, now, self.config.job_idle_seconds)
            if (entry := entries.get(job_id)) is None:
                return None, False
            if now - entry.polled_at > self.config.job_idle_seconds / 100:  # most polls then write nothing
                entry.polled_at = now
            if quiet := now - entry.heard_at > self.lost_seconds:
                entry.heard_at = now
                if entry.running:
                    entry.attempt_id, entry.running, entry.losses = attempt_id, False, entry.losses + 1
            return dataclasses.replace(entry), quiet

        entry, quiet = self.board.change(poll)
        if entry is None:
            return self.records.answer(job_id) or self.records.ending(job_id)
        state = self.records.progress(job_id, entry)
        if entry.losses >= MOST_LOSSES:
            state = dataclasses.replace(state, state="failed", error=f"The job lost its worker {MOST_LOSSES} times.")
            self.records.keep_ending(state)
            self.board.change(lambda entries, _: entries.pop(job_id, None))
            return state
        self.check_workers()
        if entry.attempt_id == attempt_id:
            log.warning("Job %s has gone quiet and is being sent out again.", job_id)
        if quiet:
            self.launch(job_id, entry, None)
        return state

    def cancel(self, job_id: str, visitor: str) -> JobState | None:
        visitor = _disguised(visitor)

        def look(entries: Entries, _: float) -> Entry | None:
            entry = entries.get(job_id)
            return dataclasses.replace(entry) if entry and visitor in entry.visitors else None

        def leave(entries: Entries, _: float) -> None:
            if entry := entries.get(job_id):
                entry.visitors = [other for other in entry.visitors if other != visitor]
                if not entry.visitors:
                    del entries[job_id]

        if isinstance(job_id, str) and (entry := self.board.change(look)):
            # Written first, so that the job is never seen to vanish. It is not read while the entry stands.
            self.records.keep_ending(dataclasses.replace(self.records.progress(job_id, entry), state="cancelled"))
            self.board.change(leave)
        return self.state(job_id)

    def _id(self, name: str, arguments: Json) -> str:
        return key_of(name, arguments, self.catalogue.edition())

    def _check_limits(self, entries: Entries, visitor: str) -> None:
        if sum(visitor in entry.visitors for entry in entries.values()) >= self.config.jobs_per_visitor:
            raise BusyError(
                say(
                    "You already have as many long jobs running as are allowed ({jobs_per_visitor}). Wait for one"
                    " to finish, or cancel it.",
                    jobs_per_visitor=self.config.jobs_per_visitor,
                )
            )
        if len(entries) >= self.config.jobs:
            raise BusyError(say("The server is busy with other long jobs. Try again in a moment."))
