"""Knows how near each model is to being ready, and compiles them one at a time in a process apart from the workers."""

import contextlib
import logging
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from covidmodels.core.errors import CovidModelsError
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.compiled import NOWHERE, CompiledCode
from covidmodels.runner.process import ProcessLostError, SolverProcess, Warming
from covidmodels.runner.tasks import MOST_LOSSES, not_loaded

log = logging.getLogger(__name__)

_RETRY_SECONDS = 30


class _InterruptedError(Exception):
    """The compiler was stopped on purpose."""


@dataclass
class _Readiness:
    stage: Literal["on disk", "queued", "compiled", "failed"]
    """What is "on disk" may prove incomplete, or meant for another processor."""
    asked: bool = False
    ready: bool = False
    bad_loads: int = 0
    failed_at: float = 0


class Compiler:
    """Shares the pool's condition, which must be held to call any method but `join`."""

    def __init__(self, catalogue: Catalogue, changed: threading.Condition) -> None:
        self.code = CompiledCode(catalogue)
        self._catalogue = catalogue
        self._changed = changed
        self._models: dict[str, _Readiness] = {}
        self._unprepared: list[str] = []
        self._current: str | None = None
        self._process: SolverProcess | None = None
        self._interrupted = False
        self._stopped = False
        self._thread = threading.Thread(target=self._work, name="compiler", daemon=True)
        self._thread.start()

    def want(self, model_id: str, *, asked: bool) -> None:
        """`asked` means that someone is waiting, which puts the model ahead of those merely being warmed."""
        known = self._models.get(model_id)
        if known is None or (known.stage == "failed" and time.monotonic() - known.failed_at > _RETRY_SECONDS):
            known = self._models[model_id] = _Readiness("on disk" if self.code.exists(model_id) else "queued")
            self._changed.notify_all()
        if asked and not known.asked:
            known.asked = True
            self._give_way()
            self._changed.notify_all()

    def ready(self) -> tuple[str, ...]:
        return tuple(name for name, known in self._models.items() if known.ready)

    def failed(self) -> tuple[str, ...]:
        return tuple(name for name, known in self._models.items() if known.stage == "failed")

    def failure(self, model_id: str) -> CovidModelsError | None:
        return not_loaded(model_id) if self._models[model_id].stage == "failed" else None

    def loadable(self) -> list[str]:
        """What a worker may load now. Where that means compiling, only what has been asked for."""
        free = self.code.cache_folder != NOWHERE
        return [
            name
            for position, (name, known) in enumerate(self._models.items())
            if known.stage in ("on disk", "compiled") and (free or known.asked or position == 0)
        ]

    def is_compiled(self, model_id: str) -> bool:
        return self._models[model_id].stage == "compiled"

    def note_load(self, model_id: str, warming: Warming) -> None:
        """Hear how a worker fared in loading a model."""
        known = self._models[model_id]
        if warming.status == "ready":
            if not known.ready:
                log.info("%s is ready.", model_id)
                if warming.can_prepare and self.code.cache_folder != NOWHERE and not self.code.is_prepared(model_id):
                    self._unprepared.append(model_id)
            known.ready, known.bad_loads = True, 0
        elif known.stage in ("on disk", "compiled"):
            known.bad_loads += known.stage == "compiled"
            if known.bad_loads >= MOST_LOSSES:
                self._fail(model_id, warming)
            else:
                known.stage = "queued"
                self._give_way()
        self._changed.notify_all()

    def stop(self) -> None:
        self._stopped = True
        self._interrupt()
        self._changed.notify_all()

    def join(self) -> None:
        self._thread.join(5)

    def _next(self) -> str | None:
        """The front model, then those that are asked for, then the rest in order."""
        front = next(iter(self._models), None)
        queued = [name for name, known in self._models.items() if known.stage == "queued"]
        return min(queued, key=lambda name: (name != front, not self._models[name].asked), default=None)

    def _give_way(self) -> None:
        """Little is lost by this, since each finished kernel is already on disk."""
        urgent = self._current and self._models[self._current].asked
        if not urgent and self._next() != self._current:
            self._interrupt()

    def _interrupt(self) -> None:
        self._interrupted = True
        if self._process:
            self._process.kill()

    def _fail(self, model_id: str, warming: Warming) -> None:
        log.error("%s could not be loaded.\n%s", model_id, warming.trace)
        self._models[model_id] = _Readiness("failed", failed_at=time.monotonic())

    def _work(self) -> None:
        while True:
            with self._changed:
                self._current = None
                self._changed.wait_for(lambda: self._stopped or self._next() or self._unprepared)
                if self._stopped:
                    return
                self._current, self._interrupted = self._next(), False
            with contextlib.suppress(_InterruptedError):
                if self._current:
                    self._compile(self._current)
                else:
                    self._prepare(self._unprepared[0])

    def _compile(self, model_id: str) -> None:
        log.info("Compiling %s.", model_id)
        start = time.monotonic()
        try:
            with self.code.turn(model_id, self._check_wanted):
                warming = self.code.build(model_id, lambda folder: self._warm_in_new_process(model_id, folder))
        except ProcessLostError as error:
            warming = Warming("failed", f"No process could be started: {error}")
        with self._changed:
            if warming.status in ("ready", "uncompiled"):
                log.info("Finished with %s in %.1f s.", model_id, time.monotonic() - start)
                self._models[model_id].stage = "compiled"
            else:
                self._fail(model_id, warming)
            self._changed.notify_all()

    def _prepare(self, model_id: str) -> None:
        """Done when there is nothing to compile. A failure only leaves the work to the first solve that needs it."""
        with contextlib.suppress(ProcessLostError), self.code.turn(model_id, self._check_wanted):
            if not self.code.is_prepared(model_id):
                warming = self._warm_in_new_process(model_id, self.code.cache_folder, prepare=True)
                if warming.status == "ready":
                    self.code.note_prepared(model_id)
                else:
                    log.warning("%s could not be prepared.\n%s", model_id, warming.trace)
        self._unprepared.remove(model_id)

    def _check_wanted(self) -> None:
        if self._interrupted:
            raise _InterruptedError

    def _warm_in_new_process(self, model_id: str, folder: Path, *, prepare: bool = False) -> Warming:
        """A new one each time, which hands the compiler's memory back. It yields to the workers once they have work."""
        with self._changed:
            background = bool(self.ready() or self.loadable())
        process = SolverProcess(self._catalogue, folder, background=background)
        try:
            with self._changed:
                self._process = process
                if self._interrupted:
                    process.kill()
            warming = process.warm(model_id, may_compile=True, prepare=prepare)
        finally:
            process.close()
        self._check_wanted()
        return warming
