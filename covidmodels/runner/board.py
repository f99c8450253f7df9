"""The list of unfinished jobs, which everything that shares a runner's jobs can see."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, TypeVar

import orjson

from covidmodels.core.json import Json

Seen = TypeVar("Seen")


@dataclass
class Entry:
    job: str
    arguments: Json
    visitors: list[str]
    attempt_id: str
    """Names the one attempt that counts. Any other attempt at the job stops when it sees this."""
    polled_at: float
    heard_at: float
    """When that attempt was sent for, or last showed that it was alive."""
    running: bool = False
    losses: int = 0


Entries = dict[str, Entry]


def read_entries(text: bytes) -> Entries:
    try:
        return {job_id: Entry(**fields) for job_id, fields in orjson.loads(text).items()}
    except (ValueError, TypeError, AttributeError):
        return {}  # damaged: the jobs are forgotten, and their visitors start them again


class Board(Protocol):
    def change(self, edit: Callable[[Entries, float], Seen]) -> Seen:
        """Call `edit(entries, now)` as one step. It may be called more than once, so it must do nothing else."""


class MemoryBoard:
    def __init__(self) -> None:
        self._entries: Entries = {}
        self._lock = threading.Lock()

    def change(self, edit: Callable[[Entries, float], Seen]) -> Seen:
        with self._lock:
            return edit(self._entries, time.monotonic())
