"""Warm solver processes on this machine. Each has a thread that feeds it, so that one's death troubles no other."""

import logging
import threading
from collections import deque
from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field

from covidmodels.core.errors import CovidModelsError
from covidmodels.core.folders import cache_folder, is_writable
from covidmodels.core.sentences import say
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.compiled import NOWHERE
from covidmodels.runner.compiler import Compiler
from covidmodels.runner.config import Config
from covidmodels.runner.encoding import pack_error
from covidmodels.runner.interface import Health, SolveTimeoutError, UnavailableError
from covidmodels.runner.process import ProcessLostError, SolverProcess
from covidmodels.runner.tasks import CLOSED, MOST_LOSSES, SLIDERS_IN_A_ROW, Reply, Task, settle

log = logging.getLogger(__name__)

_IDLE_CHECK_SECONDS = 1
_UNWRITABLE = "The cache's disk is full or read-only, so each web process holds new answers and jobs in its memory."
_NO_PROCESS = say("No solver process could be started. The log says why.")


@dataclass(eq=False)
class _Work:
    task: Task
    future: Future[Reply] = field(default_factory=Future)
    packed: list[bytes] = field(default_factory=list)
    seconds: float = 0
    deaths: int = 0
    """Of workers, on the setting now in hand."""

    def is_complete(self) -> bool:
        return len(self.packed) == len(self.task.many)

    def record(self, packed: bytes, seconds: float = 0) -> None:
        self.packed.append(packed)
        self.seconds += seconds
        self.deaths = 0


@dataclass(eq=False)
class _Slot:
    process: SolverProcess | None = None
    loaded: set[str] = field(default_factory=set)
    doing: _Work | str | None = None
    """A task, or the name of a model that it is loading."""
    broken: bool = False
    """Its last process would not start."""

    def is_free(self) -> bool:
        """Even in the moment after its last answer, when whoever asked may already be back for more."""
        return self.doing is None or (isinstance(self.doing, _Work) and self.doing.is_complete())


class LocalPool:
    def __init__(self, config: Config, catalogue: Catalogue, warm: Sequence[str], size: int | None = None) -> None:
        self._catalogue = catalogue
        self._solve_seconds = config.solve_seconds
        self._changed = threading.Condition()
        self._sliders: deque[_Work] = deque()
        self._batches: deque[_Work] = deque()
        self._sliders_in_a_row = 0
        self._closed = False
        self._compiler = Compiler(catalogue, self._changed)
        with self._changed:
            for model_id in warm:
                self._compiler.want(model_id, asked=False)
        self._all_slots = [_Slot() for _ in range(config.workers)]
        self._slots = self._all_slots[:size]
        self._threads = [
            threading.Thread(target=self._feed, args=(slot,), name="solver", daemon=True) for slot in self._all_slots
        ]
        for thread in self._threads:
            thread.start()

    def size(self) -> int:
        return len(self._slots)

    def resize(self, size: int) -> None:
        """Use only so many of the configured workers. One that is no longer wanted finishes its turn, then ends."""
        with self._changed:
            self._slots = self._all_slots[:size]

    def ask_for(self, model_id: str) -> bool:
        with self._changed:
            if self._closed:
                raise UnavailableError(CLOSED)
            self._compiler.want(model_id, asked=True)
            if failure := self._compiler.failure(model_id):
                raise failure
            return model_id in self._compiler.ready()

    def idle_workers(self, model_id: str) -> int:
        with self._changed:
            queued = self._sliders or self._batches
            return 0 if queued else sum(slot.is_free() and model_id in slot.loaded for slot in self._slots)

    def submit(self, task: Task) -> Future[Reply]:
        work = _Work(task)
        with self._changed:
            self.ask_for(task.model)
            self._lane(work).append(work)
            self._changed.notify_all()
        return work.future

    def wait_for_room(self, seconds: float) -> bool:
        """Whether a worker is free for one more task. Tasks that wait for the compiler hold no worker."""

        def has_room() -> bool:
            loadable = self._compiler.loadable()
            waiting = sum(work.task.model in loadable for work in (*self._sliders, *self._batches))
            return self._closed or waiting < sum(slot.doing is None for slot in self._slots)

        with self._changed:
            return self._changed.wait_for(has_room, seconds)

    def failed(self) -> tuple[str, ...]:
        """The models that could not be loaded."""
        with self._changed:
            return self._compiler.failed()

    def health(self) -> Health:
        with self._changed:
            usable = [] if self._closed else [slot for slot in self._slots if not slot.broken]
            alive = sum(slot.process is None or slot.process.is_alive() for slot in usable)
            ready, failed = self._compiler.ready(), self._compiler.failed()
            queued = len(self._sliders) + len(self._batches)
            hopeless = len(failed) == len(self._catalogue.model_ids)
        notes = [f"These models could not be loaded: {', '.join(failed)}."] if failed else []
        if not usable:
            notes.append(CLOSED if self._closed else _NO_PROCESS)
        elif alive < self.size():
            notes.append(say("Replacing {alive} of {size} workers.", alive=self.size() - alive, size=self.size()))
        if not is_writable(cache_folder()):
            notes.append(_UNWRITABLE)
        healthy = bool(usable) and not hopeless
        return Health(healthy=healthy, workers=alive, queued=queued, ready=ready, detail=" ".join(notes))

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._compiler.stop()
            for slot in self._all_slots:
                if slot.process:
                    slot.process.kill()
        for thread in self._threads:
            thread.join(5)
        self._compiler.join()
        self._compiler.code.close()

    def _lane(self, work: _Work) -> deque[_Work]:
        return self._sliders if work.task.slider else self._batches

    def _feed(self, slot: _Slot) -> None:
        while not self._closed:
            if slot.process and not slot.process.is_alive():
                log.warning("Worker %d has died and will be replaced.", slot.process.id)
                self._retire(slot)
            if slot not in self._slots:
                self._retire(slot)
            self._turn_away_hopeless()
            with self._changed:
                slot.doing = step = None if self._closed or slot not in self._slots else self._choose(slot)
                if step is None and not self._closed and not self._hopeless():
                    self._changed.wait(_IDLE_CHECK_SECONDS)  # work wakes it at once; the limit is to notice a death
            if step is None:
                continue
            if isinstance(step, str):
                self._load(slot, step)
            else:
                self._solve(slot, step)
            with self._changed:
                slot.doing = None
                self._changed.notify_all()
        self._retire(slot)
        self._turn_away_hopeless()

    def _hopeless(self) -> list[tuple[_Work, CovidModelsError]]:
        if not self._closed and not self._compiler.failed():
            return []
        return [
            (work, error)
            for work in (*self._sliders, *self._batches)
            if (error := UnavailableError(CLOSED) if self._closed else self._compiler.failure(work.task.model))
        ]

    def _turn_away_hopeless(self) -> None:
        with self._changed:
            hopeless = self._hopeless()
            for work, _ in hopeless:
                self._lane(work).remove(work)
        for work, error in hopeless:
            settle(work.future, error)

    def _choose(self, slot: _Slot) -> _Work | str | None:
        """The first task that this worker can do or can load the model for; else any model that it lacks."""
        loading = sum(isinstance(other.doing, str) for other in self._slots)
        may_load = not slot.loaded or loading < max(1, self.size() // 2)  # the rest stay free for the sliders
        lacking = [name for name in self._compiler.loadable() if name not in slot.loaded] if may_load else []
        batches_first = self._sliders_in_a_row >= SLIDERS_IN_A_ROW
        for lane in (self._batches, self._sliders) if batches_first else (self._sliders, self._batches):
            for work in lane:
                if work.task.model in slot.loaded or work.future.cancelled():
                    lane.remove(work)
                    self._sliders_in_a_row = self._sliders_in_a_row + 1 if work.task.slider and self._batches else 0
                    return work
                if work.task.model in lacking:
                    return work.task.model
        return lacking[0] if lacking else None

    def _load(self, slot: _Slot, model_id: str) -> None:
        folder = self._compiler.code.cache_folder
        if slot.process and slot.process.cache_folder != folder:
            self._retire(slot)
        if not (process := slot.process or self._start(slot)):
            return
        with self._changed:
            may_compile = self._compiler.is_compiled(model_id) or folder == NOWHERE
        warming = process.warm(model_id, may_compile=may_compile)
        with self._changed:
            if warming.status == "ready":
                slot.loaded.add(model_id)
            if not self._closed:
                self._compiler.note_load(model_id, warming)

    def _start(self, slot: _Slot) -> SolverProcess | None:
        try:
            process = SolverProcess(self._catalogue, self._compiler.code.cache_folder)
            with self._changed:
                slot.process = process
                if self._closed:
                    process.kill()
            process.greet()
        except ProcessLostError as error:
            self._retire(slot)
            self._note_bad_start(slot, error)
            return None
        log.debug("Worker %d has started.", process.id)
        slot.broken = False
        return process

    def _note_bad_start(self, slot: _Slot, error: ProcessLostError) -> None:
        """One bad start is forgiven. After that, nobody is left waiting for a pool that has no worker."""
        stranded: list[_Work] = []
        with self._changed:
            if self._closed:
                return
            log.error("A worker could not be started: %s", error)
            if all(other.broken for other in self._slots):
                stranded = [*self._sliders, *self._batches]
                self._sliders.clear()
                self._batches.clear()
            slot.broken = True
        for work in stranded:
            settle(work.future, UnavailableError(_NO_PROCESS))
        with self._changed:
            self._changed.wait_for(lambda: self._closed, _IDLE_CHECK_SECONDS)

    def _retire(self, slot: _Slot) -> None:
        with self._changed:
            process, slot.process, slot.loaded = slot.process, None, set()
        if process:
            process.close()

    def _solve(self, slot: _Slot, work: _Work) -> None:
        """One turn at a task. What is left of it goes back to the front of its lane."""
        if work.future.cancelled():
            return  # a withdrawn task may be handed to a slot that has no process yet
        assert slot.process
        task = work.task
        try:
            for solved in slot.process.solve(task._replace(many=task.many[len(work.packed) :]), self._solve_seconds):
                if solved.trace:
                    log.error("%s failed at %s.\n%s", task.model, task.many[len(work.packed)], solved.trace)
                work.record(solved.packed, solved.seconds)
        except TimeoutError:
            log.warning("%s ran past its time limit at %s.", task.model, task.many[len(work.packed)])
            self._retire(slot)
            message = say(
                "The solve was stopped at its time limit of {limit} seconds.", limit=f"{self._solve_seconds:g}"
            )
            work.record(pack_error(SolveTimeoutError(message)))
        except ProcessLostError:
            self._retire(slot)
            work.deaths += 1
            if not self._closed:
                log.warning("A worker died while solving %s at %s.", task.model, task.many[len(work.packed)])
            if work.deaths >= MOST_LOSSES:
                work.record(
                    pack_error(
                        CovidModelsError(say("The solver crashed {limit} times at these settings.", limit=MOST_LOSSES))
                    )
                )
        if work.is_complete():
            settle(work.future, Reply(work.packed, work.seconds))
        else:
            with self._changed:
                self._lane(work).appendleft(work)
