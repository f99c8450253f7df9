"""How a model declares a Bayesian estimation: as `ESTIMATION` in its `estimation_plan` module."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from covidmodels.core.control import Value


@dataclass(frozen=True)
class PublishedEstimate:
    """A paper's posterior mode and 95% interval, in the setting's own unit."""

    mode: float
    low: float
    high: float


@dataclass(frozen=True)
class Unknown:
    """A setting to estimate. Its prior is uniform from `low` to `high`, which must be values that it allows."""

    setting: str
    low: float
    high: float
    published: PublishedEstimate | None = None


@dataclass(frozen=True, kw_only=True)
class Variant:
    """What is estimated under one set of assumptions."""

    name: str
    unknowns: tuple[Unknown, ...]
    at_mode: Mapping[str, Value]
    """The changes of settings that make a solve find the posterior mode."""
    takeaway: Callable[[Mapping[str, str]], Sequence[str]] = lambda figures: ()
    """What the estimates mean, from each setting's figure. The first sentence is the answer."""
    caveats: tuple[str, ...] = ()
    """They stand beside the answer."""


@dataclass(frozen=True, kw_only=True)
class Estimation:
    variant: Callable[[Any], Variant]
    """From the model's current settings. It must not depend on the values of the unknowns."""
    misfit: str
    """The metric that is minus twice the log likelihood, up to a constant."""
    mode_metric: str
    """The name of the metric that holds a setting's mode, with {} for the setting."""
    as_given: Mapping[str, Value]
    """The changes of settings that make a solve take the unknowns at their given values."""
    data: str
    """What is fitted, as it would stand in a sentence: "Portuguese spending"."""
    source: str
    """Where the published estimates are printed: "Table 2"."""
