"""Options side by side: a row each, under sentences that state the trade-off and pick no winner."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Table
from covidmodels.view.words import say, shortened, spelt


@dataclass(frozen=True, kw_only=True)
class Score:
    """A column of figures."""

    heading: str
    value: Callable[[Run, Run], float]
    """From an option and its own baseline."""
    show: Callable[[float], str]
    negligible: float
    """Options closer than this are level."""
    less_is_better: bool = False
    detail: Callable[[Run, Run], str] = lambda run, baseline: ""
    tension: str = ""
    """A sentence for when {first} leads on the first score but {other} leads on this one."""

    def of(self, comparison: Comparison, run: Run) -> float:
        return self.value(run, comparison.baseline_of(run))

    def ends(self, comparison: Comparison) -> tuple[str, str]:
        """The lowest and highest of the options' figures, as shown."""
        figures = [self.of(comparison, run) for run in comparison.scenarios]
        return self.show(min(figures)), self.show(max(figures))

    def leaders(self, comparison: Comparison) -> list[Run]:
        """The best option, and any that is level with it or reads the same."""
        figures = {run: self.of(comparison, run) for run in comparison.scenarios}
        best = (min if self.less_is_better else max)(figures.values())
        return [
            run
            for run, figure in figures.items()
            if abs(figure - best) < self.negligible or self.show(figure) == self.show(best)
        ]

    def cell(self, run: Run, baseline: Run) -> Cell:
        figure = self.value(run, baseline)
        return Cell(self.show(figure), figure, detail=self.detail(run, baseline))


class Remark(NamedTuple):
    """A column of words, such as who pays."""

    heading: str
    cell: Callable[[Run, Run], Cell]


def trade_off(comparison: Comparison, scores: Sequence[Score]) -> str:
    """What the option that leads on the first score gives up to another. Empty if nothing, or if none leads."""
    [first, *level] = scores[0].leaders(comparison)
    if level:
        return ""
    for score in scores[1:]:
        [other, *level] = score.leaders(comparison)
        if score.tension and other is not first and not level:
            return say(score.tension, first=first.phrase, other=other.phrase)
    return ""


def scorecard(
    comparison: Comparison,
    columns: Sequence[Score | Remark],
    *,
    note: str = "",
    remark: Callable[[Run], str] = lambda run: "",
) -> Table:
    """`remark` gives the few words that go under an option's name, such as what its figures rest on."""
    options = comparison.scenarios
    leaders = [set(column.leaders(comparison)) for column in columns if isinstance(column, Score)]
    if not comparison.judged:
        title, subtitle = "The {number} scenarios side by side", "They differ in their assumptions, not in policy."
    else:
        title = "The {number} options side by side"
        if not comparison.mixed and not set.intersection(*leaders):
            title = "None of the {number} options comes first on every count"
            title = title if len(options) > 2 else "Neither option comes first on every count"
        subtitle = "Each option is compared with {baseline}."
        if comparison.mixed:
            subtitle = "Each option is judged against its own baseline, with its own assumptions."
    return Table(
        id="scorecard",
        title=say(title, number=spelt(len(options))),
        subtitle=say(subtitle, baseline=comparison.baseline.phrase),
        columns=("Option", *(column.heading for column in columns)),
        rows=tuple(
            (
                Cell(shortened(run.name, 90), detail=remark(run), colour=run.colour),
                *(column.cell(run, comparison.baseline_of(run)) for column in columns),
            )
            for run in options
        ),
        note=note,
    )
