"""What a solve returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.control import Value

if TYPE_CHECKING:
    import pandas as pd

Summary = dict[str, float | int | bool | None]

EVERYONE = "all"
"""The group name of a total."""


class Series(NamedTuple):
    """One variable over time: `values` has a row for each group and a column for each time."""

    time: Floats
    groups: tuple[str, ...]
    values: Floats

    @classmethod
    def total(cls, time: Floats, values: Floats) -> "Series":
        """A variable that has no groups."""
        return cls(time, (EVERYONE,), np.asarray(values, dtype=np.float64)[np.newaxis, :])


@dataclass(frozen=True, eq=False)
class Result:
    model: str
    settings: dict[str, Value]
    """Every setting, defaults included."""
    summary: Summary
    """Plain Python numbers, booleans and None; never NaN or infinity."""
    variables: Mapping[str, Series]
    warnings: tuple[str, ...] = ()
    """Plain sentences that must be shown with the figures, such as a solve that did not converge."""

    def __getitem__(self, metric: str) -> float:
        """A summary metric that is known to be a number."""
        value = self.summary[metric]
        if value is None:
            raise KeyError(f"{metric} has no value at these settings")
        return value

    def curve(self, variable: str, group: str = EVERYONE) -> Floats:
        series = self.variables[variable]
        return series.values[series.groups.index(group)]

    @cached_property
    def series(self) -> "pd.DataFrame":
        """Every variable as one tidy table: time, variable, group, value."""
        import pandas as pd  # slow to import, and workers never need it

        parts = self.variables.items()
        return pd.DataFrame(
            {
                "time": np.concatenate([np.tile(part.time, len(part.groups)) for _, part in parts]),
                "variable": np.concatenate([np.repeat(name, part.values.size) for name, part in parts]),
                "group": np.concatenate([np.repeat(part.groups, part.time.size) for _, part in parts]),
                "value": np.concatenate([part.values.ravel() for _, part in parts]),
            }
        )

    def as_json(self) -> dict[str, Any]:
        """The form that the CLI and the JSON routes print."""
        return {"model": self.model, "settings": self.settings, "summary": self.summary, "warnings": self.warnings}
