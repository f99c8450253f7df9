"""The unit of work, and what the engine asks of a pool, whether on this machine or on many."""

from concurrent.futures import Future
from typing import NamedTuple, Protocol

from covidmodels.core.control import Value
from covidmodels.core.errors import CovidModelsError
from covidmodels.core.sentences import say
from covidmodels.runner.interface import Health

BATCH_SECONDS = 0.05
"""About as long as a slider should wait behind batch work."""
SLIDERS_IN_A_ROW = 8
"""Then a waiting batch gets a turn."""
BEAT_SECONDS = 0.5
"""How often a process shows others that it is alive."""
LOST_SECONDS = 4
"""Another process, or its task or job, that has not been heard of for this long is taken to be lost."""
MOST_LOSSES = 3
"""Work that has lost this many workers is taken to be the cause."""
CLOSED = say("The solver is shutting down. Try again in a moment.")


def not_loaded(model_id: str) -> CovidModelsError:
    return CovidModelsError(say("The {model_id} model could not be loaded. The log says why.", model_id=model_id))


class Task(NamedTuple):
    model: str
    many: list[dict[str, Value]]
    slider: bool = False
    """Someone is waiting, and wants whole results. Otherwise it is a batch, and summaries will do."""
    only: tuple[str, ...] | None = None


class Reply(NamedTuple):
    packed: list[bytes]
    """A result, summary or error for each of the task's settings."""
    seconds: float
    """Spent solving."""


def settle(future: Future[Reply], ending: Reply | CovidModelsError) -> None:
    """A task's future is never marked as running before this, so that it can be cancelled up to its end."""
    if future.set_running_or_notify_cancel():
        if isinstance(ending, Reply):
            future.set_result(ending)
        else:
            future.set_exception(ending)


class Pool(Protocol):
    def size(self) -> int:
        """How many solves can run at once."""

    def ask_for(self, model_id: str) -> bool:
        """Whether the model is ready. If it is not, it goes to the front of the queue for the compiler."""

    def idle_workers(self, model_id: str) -> int:
        """How many are free and have loaded the model. None is, while anything is queued."""

    def submit(self, task: Task) -> Future[Reply]:
        """Cancelling the future withdraws the task, or as much of it as can still be stopped."""

    def health(self) -> Health: ...

    def close(self) -> None: ...
