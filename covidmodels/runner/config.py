"""The engine's settings, each read from the environment variable COVIDMODELS_<NAME>."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib.util import find_spec
from typing import Any, NamedTuple, Self

from covidmodels.core.errors import CovidModelsError, InputError, quoted
from covidmodels.runner.address import read_address


class _Range(NamedTuple):
    low: float
    high: float
    whole: bool = True


_RANGES = {
    "workers": _Range(1, 256),
    "queue_length": _Range(1, 10_000),
    "jobs": _Range(1, 256),
    "jobs_per_visitor": _Range(1, 256),
    "solve_seconds": _Range(0.01, 3600, whole=False),
    "job_idle_seconds": _Range(0.1, 86_400, whole=False),
    "cache_mb": _Range(1, 1_000_000),
}


def _default_workers() -> int:
    from loky import cpu_count  # unlike os.cpu_count, it knows a container's share

    return min(cpu_count(), 4)


@dataclass(frozen=True, kw_only=True)
class Config:
    workers: int = field(default_factory=_default_workers)
    redis: str = field(default="", repr=False)
    """An address switches to the cluster. It may hold a password, so it is never printed."""
    queue_length: int = 64
    """Requests that may be waiting for a solve in one web process."""
    jobs: int = 16
    jobs_per_visitor: int = 4
    solve_seconds: float = 30
    job_idle_seconds: float = 120
    """A job that nobody has asked after for this long is dropped."""
    cache_mb: int = 1000

    def __post_init__(self) -> None:
        for name in _RANGES:
            _check(name, getattr(self, name), getattr(self, name))
        if self.redis:
            read_address(self.redis)
            if not (find_spec("celery") and find_spec("redis")):
                raise CovidModelsError(
                    "COVIDMODELS_REDIS is set, but Celery and the Redis client are not installed. Install covidmodels "
                    "with its `cluster` extra, or unset it to solve on this machine."
                )

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Self:
        values: dict[str, Any] = {"redis": environment.get("COVIDMODELS_REDIS", "").strip()}
        for name, allowed in _RANGES.items():
            if text := environment.get(_variable(name), "").strip():
                try:
                    values[name] = int(text) if allowed.whole else float(text)
                except ValueError:
                    values[name] = math.nan
                _check(name, values[name], text)
        return cls(**values)


def _variable(name: str) -> str:
    return f"COVIDMODELS_{name.upper()}"


def _check(name: str, value: object, given: object) -> None:
    low, high, whole = _RANGES[name]
    if not (isinstance(value, int | float) and low <= value <= high and (isinstance(value, int) or not whole)):
        noun = "a whole number" if whole else "a number"
        raise InputError(f"{_variable(name)} = {quoted(given)} is not allowed: it must be {noun} from {low} to {high}.")
