"""How a model sets itself against what really happened, in its `record.py`."""

from collections.abc import Callable
from typing import Any, NamedTuple

from covidmodels.core.study import Metrics, Policy
from covidmodels.view.display import Block

Checks = dict[str, Any]
"""By name, lists of figures under "actual" and "model"."""


class Record(NamedTuple):
    settings: Policy
    """The scenario nearest to history."""
    needs: tuple[str, ...]
    compare: Callable[[Metrics], Checks]
    verdict: Callable[[Checks], str]
    """What it gets right and wrong, in a sentence or two that name the place."""
    blocks: Callable[[Checks], tuple[Block, ...]]
