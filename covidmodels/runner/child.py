"""What runs inside a solver process: it takes one order at a time from its pipe."""

import contextlib
import ctypes
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from multiprocessing.connection import Connection
from typing import Any

import orjson
import psutil

from covidmodels.core.errors import CovidModelsError
from covidmodels.core.json import Json
from covidmodels.core.sentences import say
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.encoding import pack, pack_error, pack_result, pack_summary
from covidmodels.runner.tasks import BATCH_SECONDS, Task

_PR_SET_PDEATHSIG = 1


class _WouldCompile(BaseException):
    """Not an Exception, so that nothing between numba and us catches it."""


def serve(pipe: Connection, catalogue: Catalogue, parent_id: int, background: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the whole group; the parent decides when we stop
    _die_with(parent_id)
    if background:
        with contextlib.suppress(psutil.Error):
            psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", None) or psutil.Process().nice() + 5)
    with contextlib.suppress(EOFError, OSError):
        pipe.send_bytes(pack({}))
        while True:
            order = orjson.loads(pipe.recv_bytes())
            if "warm" in order:
                pipe.send_bytes(pack(_warm(catalogue, order["warm"], order["compile"], order["prepare"])))
            else:
                for message in _work_through(catalogue, Task(*order["task"])):
                    pipe.send_bytes(message)


def _die_with(parent_id: int) -> None:
    if sys.platform == "linux":  # the kernel can end us even inside compiled code, where no Python thread runs
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)

    def watch() -> None:
        with contextlib.suppress(psutil.NoSuchProcess):
            parent = psutil.Process(parent_id)
            while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
                time.sleep(1)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _warm(catalogue: Catalogue, model_id: str, may_compile: bool, prepare: bool) -> Json:
    solver = None
    try:
        catalogue.settings(model_id)
        solver = catalogue.solver(model_id)
        with contextlib.nullcontext() if may_compile else _compiler_barred():
            solver.warm_up()
        if prepare and solver.prepare:
            solver.prepare()
    except _WouldCompile:
        return {"status": "uncompiled"}
    except Exception as error:
        status = "disk" if isinstance(error, OSError) else "failed" if solver else "unimportable"
        return {"status": status, "trace": traceback.format_exc()}
    return {"status": "ready", "can_prepare": bool(solver.prepare)}


def _compiler_barred() -> contextlib.AbstractContextManager[Any]:
    """Lets kernels load from disk, and gives up at the first that is not there."""
    if "numba" not in sys.modules:
        return contextlib.nullcontext()
    from numba.core import event

    class Bar(event.Listener):
        def on_start(self, _: object) -> None:
            raise _WouldCompile

        def on_end(self, _: object) -> None:
            pass

    return event.install_listener("numba:compile", Bar())


def _work_through(catalogue: Catalogue, task: Task) -> Iterator[bytes]:
    """A message a setting, so that the parent knows which one hung or crashed. A slow batch is cut short."""
    begun = time.perf_counter()
    for position, values in enumerate(task.many, start=1):
        start, trace = time.perf_counter(), ""
        try:
            packed = _solve(catalogue, task, values)
        except CovidModelsError as error:
            packed = pack_error(error)
        except Exception:
            trace = traceback.format_exc()
            packed = pack_error(CovidModelsError(say("The model hit an unexpected fault at these settings.")))
        now = time.perf_counter()
        last = position == len(task.many) or now - begun > 2 * BATCH_SECONDS
        yield pack({"seconds": now - start, "trace": trace, "last": last}, packed)
        if last:
            return


def _solve(catalogue: Catalogue, task: Task, values: Json) -> bytes:
    solver = catalogue.solver(task.model)
    settings = catalogue.settings(task.model).parse(values)
    if task.only:
        return pack_summary(solver.summarise(settings, tuple(task.only)))
    result = solver.solve(settings)
    return pack_result(result) if task.slider else pack_summary(result.summary, result.warnings)
