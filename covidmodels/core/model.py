"""How a model declares itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from covidmodels.core.control import Value
from covidmodels.core.settings import Settings


class Quantity(NamedTuple):
    """A metric or series in words."""

    label: str
    unit: str
    time: str = ""
    """For a series: what its `time` column counts."""


@dataclass(frozen=True)
class Preset:
    name: str
    help: str
    settings: Mapping[str, Value] = field(default_factory=dict)
    """Departures from the defaults."""
    group: str = ""
    """The heading that it stands under, where a model has many."""


@dataclass(frozen=True, kw_only=True)
class Model:
    id: str
    question: str
    """What it answers, for a newcomer. The page's name."""
    description: str
    citation: str
    version: str
    """Raised whenever a change moves the model's results."""
    settings: type[Settings]
    presets: tuple[Preset, ...]
    metrics: Mapping[str, Quantity]
    """Every name that a summary can hold."""
    variables: Mapping[str, Quantity]
    """Every name that a result's series can hold."""
    groups: Mapping[str, str]
    """Every group name and its label."""
    limits: tuple[str, ...]
    """What the model leaves out, a plain sentence or two each."""
