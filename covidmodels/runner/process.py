"""The parent's handle on one solver process."""

import contextlib
import multiprocessing
import multiprocessing.resource_tracker
import os
import signal
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

import loky.backend.resource_tracker
import psutil
from loky.backend.process import LokyProcess

from covidmodels.core.json import Json
from covidmodels.runner import child
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.encoding import to_json, unpack
from covidmodels.runner.tasks import Task

_START_SECONDS = 120
_COMPILE_SECONDS = 1800
_ONE_THREAD = dict.fromkeys(
    ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "NUMBA_NUM_THREADS"], "1"
)
_starting = threading.Lock()  # loky's resource tracker and its table of children are shared


class ProcessLostError(Exception):
    """The process died, or could not be started."""


class Warming(NamedTuple):
    status: Literal["ready", "uncompiled", "unimportable", "disk", "failed"]
    trace: str = ""
    can_prepare: bool = False
    """The solver has a `prepare`."""


class Solved(NamedTuple):
    packed: bytes
    seconds: float
    trace: str


class SolverProcess:
    """A fresh interpreter, which does not import the parent's main module.

    On Linux it dies with the thread that started it, so that thread must outlive it. Any thread may `kill` it.
    """

    def __init__(self, catalogue: Catalogue, cache_folder: Path, *, background: bool = False) -> None:
        self.cache_folder = cache_folder
        self._greeted = False
        try:
            self._pipe, theirs = multiprocessing.Pipe()
            with _starting, theirs, _interrupts_held():
                self._process = LokyProcess(
                    target=child.serve,
                    args=(theirs, catalogue, os.getpid(), background),
                    env={**_ONE_THREAD, "COVIDMODELS_CACHE": str(cache_folder)},
                    daemon=True,
                )
                self._process.start()
        except OSError as error:
            raise ProcessLostError(str(error)) from error
        self.id: int = self._process.pid

    def greet(self) -> None:
        """Wait until it has started."""
        if not self._greeted:
            try:
                self._receive(_START_SECONDS)
            except TimeoutError as error:
                raise ProcessLostError("it did not start in time") from error
            self._greeted = True

    def warm(self, model_id: str, *, may_compile: bool, prepare: bool = False) -> Warming:
        try:
            self._send({"warm": model_id, "compile": may_compile, "prepare": prepare})
            return Warming(**self._receive(_COMPILE_SECONDS)[0])
        except (ProcessLostError, TimeoutError) as error:
            self.kill()
            return Warming("failed", f"The process was lost: {error!r}")

    def solve(self, task: Task, seconds_each: float) -> Iterator[Solved]:
        """Answers the first of the task's settings, and as many more as fit in a short turn."""
        self._send({"task": task})
        while True:
            header, packed = self._receive(seconds_each)
            yield Solved(bytes(packed), header["seconds"], header["trace"])
            if header["last"]:
                return

    def is_alive(self) -> bool:
        with _starting:
            return bool(self._process.is_alive())

    def kill(self) -> None:
        with _starting, contextlib.suppress(psutil.NoSuchProcess):
            if self._process.is_alive():
                psutil.Process(self.id).kill()

    def close(self) -> None:
        self.kill()
        self._process.join(5)
        self._pipe.close()

    def _send(self, order: Json) -> None:
        self.greet()
        with _as_loss():
            self._pipe.send_bytes(to_json(order))

    def _receive(self, seconds: float) -> tuple[Json, memoryview]:
        with _as_loss():
            if self._pipe.poll(seconds):
                return unpack(self._pipe.recv_bytes())
        raise TimeoutError


@contextlib.contextmanager
def _interrupts_held() -> Iterator[None]:
    """A child inherits this, so Ctrl-C cannot reach it in the moment before it is able to ignore it."""
    if sys.platform == "win32":
        yield
        return
    for tracker in (loky.backend.resource_tracker, multiprocessing.resource_tracker):
        tracker.ensure_running()  # loky would start these itself, which lifts the hold
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextlib.contextmanager
def _as_loss() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError) as error:
        raise ProcessLostError("it died") from error
