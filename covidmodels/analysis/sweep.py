"""Many scenarios in, a row of results for each out."""

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from covidmodels.core.errors import CovidModelsError
from covidmodels.core.model import Model
from covidmodels.core.scenario import Scenario
from covidmodels.core.spreadsheet_text import as_text
from covidmodels.runner.interface import Batches, Outcome
from covidmodels.scenarios.link import value_text
from covidmodels.scenarios.table.headings import ERROR, NAME, metric_headings


class SweptRow(NamedTuple):
    cells: list[str]
    failed: bool


def sweep_headings(model: Model) -> list[str]:
    """They depend on the model alone, so that the outputs of different sweeps can be stacked."""
    return [NAME, *model.settings.controls(), *metric_headings(model).values(), ERROR]


def sweep(batches: Batches, model: Model, scenarios: Iterable[Scenario]) -> Iterator[SweptRow]:
    """Rows in the scenarios' order, each as soon as it is solved. Holds only those that are in hand."""
    to_solve, to_write = itertools.tee(scenarios)
    outcomes = batches.summaries(model.id, (scenario.settings for scenario in to_solve))
    for outcome, scenario in zip(outcomes, to_write, strict=True):
        yield _row(model, scenario, outcome)


def _row(model: Model, scenario: Scenario, outcome: Outcome) -> SweptRow:
    inputs = [as_text(scenario.name), *map(value_text, scenario.settings.values().values())]
    if isinstance(outcome, CovidModelsError):
        return SweptRow([*inputs, *[""] * len(model.metrics), as_text(str(outcome))], failed=True)
    figures = ["" if outcome.get(metric) is None else value_text(outcome[metric]) for metric in model.metrics]
    return SweptRow([*inputs, *figures, ""], failed=False)
