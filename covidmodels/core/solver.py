"""One face for every model's `solver` module."""

from collections.abc import Callable
from types import ModuleType
from typing import Any

from covidmodels.core.result import Result, Summary
from covidmodels.core.settings import Settings


class Solver:
    """The module defines `solve(settings)` and `warm_up()`, which compiles or loads every kernel.

    It may also define `summarise(settings, only)`, a quicker way to just those metrics of `solve(settings).summary`,
    and `prepare()`, which stores what only some settings need, and so is left until after the first start.
    """

    def __init__(self, module: ModuleType) -> None:
        self.solve: Callable[[Settings], Result] = module.solve
        self.warm_up: Callable[[], None] = module.warm_up
        self.prepare: Callable[[], None] | None = getattr(module, "prepare", None)
        self._shortcut = getattr(module, "summarise", None)

    def summarise(self, settings: Settings, only: tuple[str, ...]) -> Summary:
        """Just these metrics. "series:NAME" asks for a variable's total as a list, "series:NAME/GROUP" for one
        group's, and "time:NAME" for its times.
        """
        if self._shortcut and not any(":" in name for name in only):
            summary = self._shortcut(settings, only)
            return {name: summary[name] for name in only}
        result = self.solve(settings)
        return {name: _pick(result, name) for name in only}


def _pick(result: Result, name: str) -> Any:
    kind, _, variable = name.rpartition(":")
    if not kind:
        return result.summary[name]
    return (result.variables[variable].time if kind == "time" else result.curve(*variable.split("/"))).tolist()
