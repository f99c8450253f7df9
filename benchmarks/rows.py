"""One line of the benchmark's table."""

from typing import NamedTuple


class Row(NamedTuple):
    what: str
    ours: float
    unit: str
    peer: str = ""
    """What it is set beside, measured in the same run."""
    theirs: float | None = None
    target: str = ""
    published: bool = False
    """It stands in docs/performance.md."""
