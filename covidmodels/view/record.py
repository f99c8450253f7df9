"""How a model sets itself against what really happened, in its `record.py`."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from covidmodels.core.study import Metrics, Policy
from covidmodels.view.display import Block

Checks = dict[str, Any]
"""JSON. Under "record", by name, are lists of figures under "actual" and "model"."""


class Record(NamedTuple):
    scenarios: Mapping[str, Policy]
    """What to solve, by the names under which `compare` gets their metrics."""
    needs: tuple[str, ...]
    compare: Callable[[Mapping[str, Metrics]], Checks]
    verdict: Callable[[Checks], str]
    """What it gets right and wrong, in a sentence that names the place."""
    blocks: Callable[[Checks], tuple[Block, ...]]
