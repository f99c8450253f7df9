"""Where rooms are kept: a log each, beside the jobs, in the cache folder or in Redis.

A log is only ever added to. So a whole hall can write at once, from any number of processes, and none waits for a lock
or overwrites another.
"""

import contextlib
import logging
import os
import sys
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Protocol

from covidmodels.core.folders import cache_folder
from covidmodels.runner import Config
from covidmodels.runner.interface import UnavailableError
from covidmodels.view.words import say

log = logging.getLogger(__name__)

Lines = list[tuple[int, bytes]]
"""Each with the position that follows it."""
# Elsewhere, the system itself adds each write whole.
_APPENDING = threading.Lock() if sys.platform == "win32" else contextlib.nullcontext()


class Logs(Protocol):
    def begin(self, name: str, line: bytes, *, seconds: int, most: int) -> bool:
        """A log that lasts so long. False if the name is taken, or there are `most` logs already."""

    def add(self, name: str, line: bytes) -> None:
        """Does nothing if there is no such log."""

    def read(self, name: str, position: int) -> Lines | None:
        """None if there is no such log."""


def open_logs(config: Config) -> Logs:
    if config.redis:
        from covidmodels.rooms.redis_logs import RedisLogs

        return RedisLogs(config.redis)
    return FileLogs(cache_folder() / "web" / "rooms")


class FileLogs:
    """Beside each log is an empty file, named for the time at which the log expires."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        with contextlib.suppress(OSError):
            self._prune()

    def begin(self, name: str, line: bytes, *, seconds: int, most: int) -> bool:
        file, expires = self._folder / name, int(time.time()) + seconds
        with self._on_disk():
            self._folder.mkdir(parents=True, exist_ok=True)
            if self._prune() >= most or file.exists():
                return False
            file.touch(0o600, exist_ok=False)
            file.with_suffix(f".{expires}").touch()
        self.add(name, line)
        return True

    def _prune(self) -> int:
        """Deletes the logs that have expired, and counts the rest."""
        dates = [each for each in self._folder.glob("*.*") if each.suffix[1:].isdecimal()]
        expired = [each for each in dates if int(each.suffix[1:]) <= time.time()]
        for date in expired:
            date.with_suffix("").unlink(missing_ok=True)
            date.unlink(missing_ok=True)
        return len(dates) - len(expired)

    def add(self, name: str, line: bytes) -> None:
        # The first newline parts it from whatever a crash or a full disk has left unfinished.
        whole = b"\n" + line + b"\n"
        with self._on_disk(), contextlib.suppress(FileNotFoundError), _APPENDING:
            file = os.open(self._folder / name, os.O_WRONLY | os.O_APPEND | getattr(os, "O_BINARY", 0))
            try:
                if os.write(file, whole) < len(whole):
                    raise OSError("the disk is full")
            finally:
                os.close(file)

    def read(self, name: str, position: int) -> Lines | None:
        with self._on_disk(), contextlib.suppress(FileNotFoundError, NotADirectoryError):
            if (self._folder / name).stat().st_size == position:
                return []
            with (self._folder / name).open("rb", buffering=0) as file:
                file.seek(position)
                *whole, _ = file.read().split(b"\n")
            return [(position := position + len(line) + 1, line) for line in whole]
        return None

    @contextlib.contextmanager
    def _on_disk(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            log.warning("Rooms cannot be kept in %s: %s", self._folder, error)
            raise UnavailableError(say("The server cannot keep rooms just now. Its log says why.")) from None
