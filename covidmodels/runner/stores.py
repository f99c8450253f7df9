"""Where packed answers are kept. A store may forget anything, and a damaged one costs only time."""

import contextlib
import logging
import os
import shutil
import sqlite3
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeVar

import diskcache
from diskcache.core import DBNAME, MODE_BINARY, MODE_RAW

from covidmodels.runner.encoding import is_intact

log = logging.getLogger(__name__)

MEGABYTE = 2**20
_LOCK_SECONDS = 0.5
_Got = TypeVar("_Got")


class Store(Protocol):
    def read(self, keys: Sequence[str]) -> list[bytes | None]: ...

    def write(self, items: Mapping[str, bytes]) -> None: ...

    def close(self) -> None: ...


class Caches(NamedTuple):
    """Kept apart so that large results never push out the many small summaries."""

    results: Store
    summaries: Store
    answers: Store
    """Of finished jobs."""

    @classmethod
    def sharing(cls, megabytes: int, make: Callable[[str, int], Store]) -> "Caches":
        """`make` is given each one's name and its size limit in bytes."""
        shares = {"results": 0.7, "summaries": 0.2, "answers": 0.1}
        return cls(**{name: make(name, int(megabytes * MEGABYTE * share)) for name, share in shares.items()})


class MemoryStore:
    """Forgets the least recently used, but always holds the newest item."""

    def __init__(self, size_limit: int) -> None:
        self._room = size_limit
        self._items: OrderedDict[str, bytes] = OrderedDict()
        self._lock = threading.Lock()

    def read(self, keys: Sequence[str]) -> list[bytes | None]:
        with self._lock:
            for key in keys:
                if key in self._items:
                    self._items.move_to_end(key)
            return [self._items.get(key) for key in keys]

    def write(self, items: Mapping[str, bytes]) -> None:
        with self._lock:
            for key, value in items.items():
                self._room += self._weight(self._items.pop(key, None)) - self._weight(value)
                self._items[key] = value
            while self._room < 0 and len(self._items) > 1:
                self._room += self._weight(self._items.popitem(last=False)[1])

    def forget(self, key: str) -> None:
        with self._lock:
            self._room += self._weight(self._items.pop(key, None))

    def close(self) -> None:
        with self._lock:
            self._room += sum(map(self._weight, self._items.values()))
            self._items.clear()

    @staticmethod
    def _weight(value: bytes | None) -> int:
        return 0 if value is None else len(value) + 250  # the key and Python's bookkeeping


class _BytesOnly(diskcache.Disk):
    """diskcache unpickles any row that is marked as a pickle. This reads such a row as nothing."""

    def get(self, key: Any, raw: bool) -> Any:
        return key

    def fetch(self, mode: int, filename: str | None, value: Any, read: bool) -> Any:
        return super().fetch(mode, filename, value, read) if mode in (MODE_RAW, MODE_BINARY) else None


class DiskStore:
    """A diskcache that is started afresh when corrupt. While it is full or locked, a little memory stands in.

    One thread does all the work on it. diskcache opens files for each thread that uses it, and a web server's
    hundred threads would use up the process's allowance.
    """

    def __init__(self, folder: Path, size_limit: int, *, rest_seconds: float = 10) -> None:
        self._folder = folder
        self._size_limit = size_limit
        self._rest_seconds = rest_seconds
        self._resting_until = 0.0
        self._refused = False
        """Since the last write that worked. The log is told only when this changes."""
        self._cache: diskcache.Cache | None = None
        self._spare = MemoryStore(min(size_limit, 32 * MEGABYTE))
        self._clerk = ThreadPoolExecutor(1, "cache")

    def read(self, keys: Sequence[str]) -> list[bytes | None]:
        found = self._spare.read(keys)
        if keys and (stored := self._on_disk(lambda cache: [cache.get(key) for key in keys])):
            return [held or _checked(value) for held, value in zip(found, stored, strict=True)]
        return found

    def write(self, items: Mapping[str, bytes]) -> None:
        def write_all(cache: diskcache.Cache) -> bool:
            with cache.transact():
                for key, value in items.items():
                    cache.set(key, value)
            if self._refused:
                log.info("The cache in %s can be written again.", self._folder)
                self._refused = False
            return True

        if items and (time.monotonic() < self._resting_until or not self._on_disk(write_all)):
            self._spare.write(items)

    def close(self) -> None:
        with contextlib.suppress(RuntimeError):
            self._clerk.submit(self._disconnect)
        self._clerk.shutdown()

    def _on_disk(self, action: Callable[[diskcache.Cache], _Got]) -> _Got | None:
        try:
            return self._clerk.submit(self._attempt, action).result()
        except RuntimeError:  # closed, or the interpreter is ending
            return None

    def _attempt(self, action: Callable[[diskcache.Cache], _Got]) -> _Got | None:
        try:
            if self._cache is None and time.monotonic() >= self._resting_until:
                _check_unlocked(self._folder / DBNAME)
                # Unmapped, because reading a mapped file that has been cut short kills the process.
                self._cache = diskcache.Cache(
                    self._folder,
                    timeout=_LOCK_SECONDS,
                    disk=_BytesOnly,
                    size_limit=self._size_limit,
                    sqlite_mmap_size=0,
                )
            return None if self._cache is None else action(self._cache)
        except diskcache.Timeout:
            self._resting_until = time.monotonic() + self._rest_seconds  # another process is stuck in a write
            return None
        except Exception as error:
            self._recover(error)
            return None

    def _recover(self, error: Exception) -> None:
        self._disconnect()
        if refused := _is_refusal(error):
            if not self._refused:
                log.warning("The cache in %s cannot be used for now: %s", self._folder, error)
            self._refused = True
        else:
            log.warning("The cache in %s is damaged and will be started afresh: %s", self._folder, error)
            shutil.rmtree(self._folder, ignore_errors=True)
        if refused or os.path.lexists(self._folder):
            self._resting_until = time.monotonic() + self._rest_seconds

    def _disconnect(self) -> None:
        cache, self._cache = self._cache, None
        if cache is not None:
            with contextlib.suppress(sqlite3.Error):
                cache.close()


def _check_unlocked(database: Path) -> None:
    """diskcache writes as it opens, and would wait a minute for the lock whatever its `timeout`."""
    if database.exists():
        with contextlib.closing(sqlite3.connect(database, timeout=_LOCK_SECONDS)) as connection:
            connection.execute("BEGIN IMMEDIATE")


def _checked(value: object) -> bytes | None:
    return value if isinstance(value, bytes) and is_intact(value) else None


def _is_refusal(error: Exception) -> bool:
    """Full, read-only or locked, as against corrupt."""
    refusals = ("FULL", "READONLY", "CANTOPEN", "BUSY", "LOCKED", "IOERR", "PERM")
    return isinstance(error, OSError) or any(word in getattr(error, "sqlite_errorname", "") for word in refusals)
