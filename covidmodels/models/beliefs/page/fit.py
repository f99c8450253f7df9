"""The values that stand in for the sliders in a scenario that is fitted to the data."""

from covidmodels.models.beliefs.estimation_plan import LEARNING
from covidmodels.models.beliefs.settings import BeliefsSettings
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Table
from covidmodels.view.words import figure, say


def _cell(run: Run, name: str) -> Cell:
    fitted = run.result.summary.get(f"mode_{name}")
    if fitted is None:
        return Cell(say("Not fitted"))
    return Cell(figure(fitted), fitted, detail=say("On the slider: {value}", value=figure(getattr(run.settings, name))))


def best_fit(comparison: Comparison) -> tuple[Table, ...]:
    runs = [run for run in comparison.runs if run.settings.estimate != "no"]
    if not runs:
        return ()
    table = Table(
        id="fit",
        title=say("These values fit Portuguese spending best, and stand in for the sliders"),
        columns=(say("Setting"), *(run.label for run in runs)),
        rows=tuple(
            (
                Cell(say("{setting} ({unit})", setting=control.label, unit=control.unit)),
                *(_cell(run, control.name) for run in runs),
            )
            for control in (BeliefsSettings.control(unknown.setting) for unknown in LEARNING)
        ),
        note=say(
            "The sliders start at the paper's own estimates. The Estimation page shows how sure these values are."
        ),
    )
    return (table,)
