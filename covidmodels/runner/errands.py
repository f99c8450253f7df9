"""Work that must not hold up a web process, such as reading an upload, in processes with caps on time and memory."""

import contextlib
import faulthandler
import logging
import multiprocessing
import os
import pickle
import signal
import threading
import time
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import TypeVar, cast

import psutil
from loky.backend.process import LokyProcess
from loky.backend.reduction import dumps

from covidmodels.core.errors import CovidModelsError
from covidmodels.core.sentences import say
from covidmodels.runner.interface import BusyError, UnavailableError
from covidmodels.runner.process import _ONE_THREAD, _interrupts_held, _starting

log = logging.getLogger("covidmodels.errands")
Outcome = TypeVar("Outcome")

_START_SECONDS = 60
_IDLE_SECONDS = 120
_WATCH_SECONDS = 0.02
_WAITING_A_PLACE = 4  # each holds one of the web process's threads


class OverLimitError(CovidModelsError):
    """The work was stopped at its cap on time or memory."""


class Errands:
    """Up to `places` processes, which start when they are first needed and end after two idle minutes."""

    def __init__(self, *, places: int, seconds: float, megabytes: int) -> None:
        self.seconds, self.megabytes = seconds, megabytes
        self._places = threading.Semaphore(places)
        self._admitted = threading.Semaphore(places * (1 + _WAITING_A_PLACE))
        self._resting: list[_Process] = []

    def run(self, work: Callable[[], Outcome]) -> Outcome:
        """What `work` returns, or the CovidModelsError that it raises. It and its outcome travel as pickles."""
        with contextlib.ExitStack() as held:
            for turn, patience in ((self._admitted, 0), (self._places, self.seconds)):
                if not turn.acquire(timeout=patience):
                    raise BusyError(say("The server is busy with other files. Try again in a moment."))
                held.callback(turn.release)
            order, process = bytes(dumps(work)), self._process()
            try:
                outcome, error = process.carry_out(order, self.seconds, self.megabytes)
            except BaseException:
                process.close()
                raise
            self._resting.append(process)
        if error:
            raise error
        return cast(Outcome, outcome)

    def _process(self) -> "_Process":
        with contextlib.suppress(IndexError):
            while not (process := self._resting.pop()).answers():
                process.close()
            return process
        try:
            process = _Process()
        except OSError as error:
            log.error("No process could be started: %s", error)
        else:
            if process.answers():
                return process
            process.close()
        raise UnavailableError(say("The server cannot work on files just now. Try again in a moment."))


class _Process:
    def __init__(self) -> None:
        self._pipe, theirs = multiprocessing.Pipe()
        with _starting, theirs, _interrupts_held():
            self._process = LokyProcess(target=_serve, args=(theirs,), env=_ONE_THREAD, daemon=True)
            self._process.start()
        self._watched = psutil.Process(self._process.pid)

    def answers(self) -> bool:
        """Once it has, it waits for an order however long it had been idle."""
        with contextlib.suppress(EOFError, OSError):
            self._pipe.send(None)
            return bool(self._pipe.poll(_START_SECONDS) and self._pipe.recv())
        return False

    def carry_out(self, order: bytes, seconds: float, megabytes: int) -> tuple[object, Exception | None]:
        """Memory is watched from here, since only Linux has a limit of its own that holds."""
        end = time.monotonic() + seconds
        try:
            self._pipe.send((order, seconds))
            while not self._pipe.poll(_WATCH_SECONDS):
                if time.monotonic() > end:
                    raise OverLimitError(
                        say("It takes too long: the limit is {seconds} seconds.", seconds=f"{seconds:g}")
                    )
                if self._watched.memory_info().rss > megabytes * 1e6:
                    raise OverLimitError(
                        say("It needs too much memory: the limit is {size} MB.", size=f"{megabytes:,}")
                    )
            return cast(tuple[object, Exception | None], pickle.loads(self._pipe.recv_bytes()))
        except (EOFError, OSError, psutil.Error):
            raise OverLimitError(say("The work on it ended without an answer, perhaps for lack of memory.")) from None

    def close(self) -> None:
        with contextlib.suppress(psutil.Error):
            self._watched.kill()
        with _starting:
            self._process.join(5)
        self._pipe.close()


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the whole group; the parent decides when we stop
    with contextlib.suppress(EOFError, OSError), Path(os.devnull).open("w") as nowhere:
        while pipe.poll(_IDLE_SECONDS):
            pipe.send(pipe.recv() is None)
            order, seconds = pipe.recv()
            # Should the parent die meanwhile. Unlike a thread, this fires even inside a regular expression.
            faulthandler.dump_traceback_later(seconds + 5, exit=True, file=nowhere)
            pipe.send_bytes(_outcome(order))
            faulthandler.cancel_dump_traceback_later()


def _outcome(order: bytes) -> bytes:
    try:
        return bytes(dumps((pickle.loads(order)(), None)))
    except CovidModelsError as error:
        return pickle.dumps((None, error))
    except Exception:
        return pickle.dumps((None, RuntimeError(traceback.format_exc())))
