"""What the web processes of one machine share through the cache folder: their jobs, and the cores.

All of it is small files that may be deleted or damaged at any time, which at worst has a job started again.
"""

import contextlib
import logging
import secrets
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import filelock

from covidmodels.core.sentences import say
from covidmodels.runner.board import Entries, Entry, Seen, read_entries
from covidmodels.runner.encoding import is_intact, to_json
from covidmodels.runner.interface import UnavailableError
from covidmodels.runner.stores import MEGABYTE, MemoryStore
from covidmodels.runner.tasks import BEAT_SECONDS, LOST_SECONDS

log = logging.getLogger(__name__)

_NOTE_SECONDS = 600


class Seat:
    """A file that shows this process to be alive, and so entitles it to a share of the workers."""

    def __init__(self, folder: Path, workers: int) -> None:
        self._file = folder / secrets.token_hex(8)
        self._workers = workers
        self._closed = threading.Event()

    def share(self) -> int:
        """The shares add up to the workers, except that none is less than one."""
        with contextlib.suppress(OSError):
            self._file.parent.mkdir(parents=True, exist_ok=True)
            self._file.touch()
        seats = sorted({self._file, *_prune(self._file.parent, LOST_SECONDS)})
        return max(1, len(range(seats.index(self._file), self._workers, len(seats))))

    def watch(self, resize: Callable[[int], None]) -> None:
        def keep_up() -> None:
            while not self._closed.wait(BEAT_SECONDS):
                resize(self.share())
            with contextlib.suppress(OSError):
                self._file.unlink()

        self._thread = threading.Thread(target=keep_up, name="seat", daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._closed.set()
        self._thread.join(5)


class FileBoard:
    """While the file cannot be written, as on a full disk, this process keeps its changes to itself."""

    def __init__(self, file: Path) -> None:
        self._file = file
        self._threads = threading.Lock()  # they would otherwise poll the file's lock
        self._processes = filelock.FileLock(file.with_suffix(".lock"))
        self._unwritten: dict[str, Entry | None] = {}
        """None stands for a job that has ended."""
        self._fault = ""

    def change(self, edit: Callable[[Entries, float], Seen]) -> Seen:
        deadline = time.monotonic() + LOST_SECONDS
        with self._threads, contextlib.ExitStack() as held:
            try:
                held.enter_context(self._processes.acquire(max(0, deadline - time.monotonic()), poll_interval=0.002))
            except filelock.Timeout:
                self._note("is locked by a process that is stuck")
                raise UnavailableError(
                    say("The list of long jobs cannot be used just now. The log says why.")
                ) from None
            except OSError:
                pass  # where no lock can be made, nothing can be written either
            stored = read_entries(before := _read(self._file) or b"{}")
            entries = {job_id: entry for job_id, entry in (stored | self._unwritten).items() if entry}
            seen = edit(entries, time.time())
            try:
                if (after := to_json(entries)) != before:
                    _replace(self._file, after)
                    self._note("")
                self._unwritten = {}
            except OSError as error:
                self._unwritten = {**dict.fromkeys(stored), **entries}
                self._note(f"cannot be written ({error.strerror}), so this process keeps its jobs to itself")
            return seen

    def _note(self, fault: str) -> None:
        if fault != self._fault:
            log.warning("The list of jobs in %s %s.", self._file, fault or "is in use again")
        self._fault = fault


class FileStore:
    """Items that are written over and over, and need not last. What the disk refuses is held in memory."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._pruned_at = 0.0
        self._refused = MemoryStore(32 * MEGABYTE)

    def read(self, keys: Sequence[str]) -> list[bytes | None]:
        found = (held or _read(self._path(key)) for key, held in zip(keys, self._refused.read(keys), strict=True))
        return [packed if is_intact(packed) else None for packed in found]

    def write(self, items: Mapping[str, bytes]) -> None:
        if time.time() - self._pruned_at > _NOTE_SECONDS / 10:
            self._pruned_at = time.time()
            _prune(self._folder, _NOTE_SECONDS)
        for key, packed in items.items():
            try:
                _replace(self._path(key), packed)
                self._refused.forget(key)
            except OSError:
                self._refused.write({key: packed})

    def close(self) -> None:
        """It holds nothing open."""

    def _path(self, key: str) -> Path:
        return self._folder / key.replace(":", "-")


def _read(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError:
        return b""


def _replace(file: Path, content: bytes) -> None:
    """A reader sees the old content or the new, never a part."""
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_suffix(f".{secrets.token_hex(4)}")
    try:
        draft.write_bytes(content)
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)


def _prune(folder: Path, seconds: float) -> list[Path]:
    """Deletes the files that have not been touched for this long, and gives the rest."""
    kept = []
    with contextlib.suppress(OSError):
        for file in folder.iterdir():
            with contextlib.suppress(OSError):
                if time.time() - file.stat().st_mtime > seconds:
                    file.unlink()
                else:
                    kept.append(file)
    return kept
