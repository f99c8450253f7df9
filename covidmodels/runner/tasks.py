"""The unit of work, and what the engine asks of a pool, whether on this machine or on many."""

from concurrent.futures import Future
from typing import NamedTuple, Protocol

from covidmodels.core.control import Value
from covidmodels.core.errors import CovidModelsError
from covidmodels.runner.interface import Health

BATCH_SECONDS = 0.05
"""About as long as a slider should wait behind batch work."""
SLIDERS_IN_A_ROW = 8
"""Then a waiting batch gets a turn."""
ATTEMPTS = 3
"""Work that has lost this many workers is taken to be the cause."""
CLOSED = "The solver is shutting down. Try again in a moment."


def not_loaded(model_id: str) -> CovidModelsError:
    return CovidModelsError(f"The {model_id} model could not be loaded. The log says why.")


class Task(NamedTuple):
    model: str
    many: list[dict[str, Value]]
    slider: bool = False
    """Someone is waiting, and wants whole results. Otherwise it is a batch, and summaries will do."""
    only: tuple[str, ...] | None = None


class Reply(NamedTuple):
    answers: list[bytes]
    """A packed result, summary or error for each of the task's settings."""
    seconds: float
    """Spent solving."""


class Pool(Protocol):
    def size(self) -> int:
        """How many solves can run at once."""

    def prepare(self, model_id: str) -> bool:
        """Whether the model is ready. If it is not, it goes to the front of the queue for the compiler."""

    def is_idle(self, model_id: str) -> bool:
        """Whether nothing is queued, and a worker that has loaded the model is free."""

    def submit(self, task: Task) -> Future[Reply]:
        """Cancelling the future withdraws the task, if no worker has begun it."""

    def health(self) -> Health: ...

    def close(self) -> None: ...
