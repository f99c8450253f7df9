"""Many scenarios in, a row of results for each out."""

import functools
import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from covidmodels.core.control import Value
from covidmodels.core.errors import CovidModelsError
from covidmodels.core.model import Model
from covidmodels.core.scenario import Scenario
from covidmodels.models import get_model, get_page
from covidmodels.runner.interface import Batches, Outcome, WarnedSummary
from covidmodels.scenarios.table.headings import ERROR, NAME, WARNINGS, metric_headings


class SweptRow(NamedTuple):
    cells: list[Value]
    """An empty one is ""; None is a setting that is unset."""
    failed: bool
    warned: bool = False


def sweep_headings(model: Model) -> list[str]:
    """They depend on the model alone, so that the outputs of different sweeps can be stacked.

    Programs may take the last cell for the error, so that stays last.
    """
    return [NAME, *model.settings.controls(), *metric_headings(model).values(), WARNINGS, ERROR]


@functools.cache
def standing_caveats(model_id: str) -> tuple[str, ...]:
    """Those that hold at the defaults. On every row they would hide the rows that need a second look."""
    return tuple(get_page(model_id).caveats(get_model(model_id).settings()))


def sweep(batches: Batches, model: Model, scenarios: Iterable[Scenario]) -> Iterator[SweptRow]:
    """Rows in the scenarios' order, each as soon as it is solved. Holds only those that are in hand."""
    to_solve, to_write = itertools.tee(scenarios)
    outcomes = batches.summaries(model.id, (scenario.settings for scenario in to_solve))
    for outcome, scenario in zip(outcomes, to_write, strict=True):
        yield _row(model, scenario, outcome)


def _row(model: Model, scenario: Scenario, outcome: Outcome) -> SweptRow:
    inputs = [scenario.name, *scenario.settings.values().values()]
    if isinstance(outcome, CovidModelsError):
        return SweptRow([*inputs, *[""] * len(model.metrics), "", str(outcome)], failed=True)
    figures = ["" if outcome.get(metric) is None else outcome[metric] for metric in model.metrics]
    of_the_solve = outcome.warnings if isinstance(outcome, WarnedSummary) else ()
    own = (text for text in get_page(model.id).caveats(scenario.settings) if text not in standing_caveats(model.id))
    warnings = " ".join((*of_the_solve, *own))
    return SweptRow([*inputs, *figures, warnings, ""], failed=False, warned=bool(warnings))
