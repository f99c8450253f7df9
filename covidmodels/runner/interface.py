"""What the pages, the CLI and the analyses may ask of whatever does the solving."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Protocol

from covidmodels.core.errors import CovidModelsError
from covidmodels.core.json import Json
from covidmodels.core.result import Result, Summary
from covidmodels.core.settings import Settings

Outcome = Summary | CovidModelsError
"""One solve of many: its metrics, or why it has none."""


class WarnedSummary(dict[str, Any]):
    """The metrics of a solve, with its warnings beside them. Those are left out where `only` some are asked for."""

    def __init__(self, summary: Summary, warnings: Iterable[str]) -> None:
        super().__init__(summary)
        self.warnings = tuple(warnings)


class RetryLaterError(CovidModelsError):
    """Nothing is wrong with the request: HTTP 503 with Retry-After."""

    retry_after = 2


class BusyError(RetryLaterError):
    """The queue or a job limit is full: HTTP 429 with Retry-After."""


class WarmingError(RetryLaterError):
    """The model is still being compiled or loaded."""

    retry_after = 1


class UnavailableError(RetryLaterError):
    """Redis or the workers cannot be reached."""


class SolveTimeoutError(CovidModelsError):
    """A solve ran past its time limit and was stopped."""


class JobCancelledError(CovidModelsError):
    """Raised inside a job to unwind it."""


class Batches(Protocol):
    def summaries(
        self, model_id: str, many: Iterable[Settings], *, only: tuple[str, ...] | None = None, keep: bool = True
    ) -> Iterator[Outcome]:
        """Solve in small batches that yield to slider requests. Reads `many` lazily and answers in its order.

        `only` names the metrics wanted. `keep=False` leaves the cache alone, for points that never come again.
        """


class JobContext(Batches, Protocol):
    """A long job's handle. Both methods raise JobCancelledError once the job has been cancelled."""

    def report(self, done: int, total: int, stage: str, partial: Json | None = None) -> None: ...


Job = Callable[[JobContext, Json], Json]
"""A module-level function. It must be deterministic: it may be run again from the start, and its answer is cached."""


@dataclass(frozen=True, kw_only=True)
class JobState:
    id: str
    """The same for the same job, arguments and source code."""
    job: str
    """The function, as "module:name"."""
    arguments: Json
    state: Literal["queued", "running", "done", "failed", "cancelled"]
    done: int = 0
    total: int = 0
    stage: str = ""
    result: Json | None = None
    """The answer when done; before that, the last partial one."""
    error: str = ""

    @property
    def finished(self) -> bool:
        return self.state not in ("queued", "running")


@dataclass(frozen=True, kw_only=True)
class Health:
    healthy: bool
    """False when solves cannot be served. A pool that is only warming up is healthy."""
    workers: int
    queued: int
    ready: tuple[str, ...]
    """The models that can be solved without waiting for the compiler."""
    detail: str = ""


class Runner(Batches, Protocol):
    def solve(self, model_id: str, many: Sequence[Settings], *, patient: bool = True) -> list[Result]:
        """Solve side by side for someone who is waiting. Unless `patient`, raise WarmingError rather than compile."""

    def solve_if_idle(self, model_id: str, many: Sequence[Settings], *, seconds: float) -> list[Result]:
        """For what can be done without: what is cached, or what an idle, ready worker can solve within `seconds`.

        Raises BusyError otherwise, at once where that can be foreseen. It never queues, and never has a model compiled.
        """

    def solve_ahead(self, model_id: str, many: Sequence[Settings]) -> list[Result]:
        """For what nobody has asked for yet. It is solved only while another worker stays free, and is not cached.

        Raises BusyError otherwise.
        """

    def start_job(self, job: Job, arguments: Json, *, visitor: str) -> JobState:
        """Start a job, or join it if it is already running or done."""

    def job_answer(self, job: Job, arguments: Json) -> Json | None:
        """The job's result if it has finished. This starts and joins nothing."""

    def job_state(self, job_id: str) -> JobState | None: ...

    def cancel_job(self, job_id: str, *, visitor: str) -> JobState | None:
        """Withdraw this visitor's interest. The job stops when nobody else is waiting for it."""

    def health(self) -> Health: ...

    def close(self) -> None:
        """Stop every process and thread that this runner started."""
