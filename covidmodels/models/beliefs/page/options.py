"""The answer and the scorecard for several options."""

from collections.abc import Callable

from covidmodels.models.beliefs.page import figures
from covidmodels.models.beliefs.page.figures import UNNOTICED, signed, spending, worst_month
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Table
from covidmodels.view.scorecard import Score, scorecard
from covidmodels.view.words import paragraph, phrase, say


def _of_spending(key: str, heading: str, level: Callable[[Run], float]) -> Score:
    return Score(key=key, heading=heading, value=lambda run, _: level(run), show=signed, negligible=UNNOTICED)


_SPENDING = _of_spending("spending", say("Spending against normal"), spending)
_PAYMENT = Score(
    key="payment",
    heading=say("Would pay, of income"),
    value=lambda run, _: run["wtp_average"],
    show=figures.of_income,
    negligible=UNNOTICED,
    less_is_better=True,
    detail=lambda run, _: phrase("at least") if figures.is_cut_short(run) else "",
)
SCORES = (
    _SPENDING,
    _of_spending("young", say("The young's worst month"), lambda run: worst_month(run, "young")),
    _of_spending("old", say("The old's worst month"), lambda run: worst_month(run, "old")),
    _PAYMENT,
)


def _finding(comparison: Comparison) -> str:
    lowest, highest = _SPENDING.ends(comparison)
    deepest, *_, mildest = (run.phrase for run in sorted(comparison.scenarios, key=spending))
    if lowest == highest:
        return say("In the model, spending is {lowest} against normal in each scenario.", lowest=lowest)
    return say(
        "In the model, spending is {lowest} against normal with {deepest}, and {highest} with {mildest}.",
        lowest=lowest,
        deepest=deepest,
        highest=highest,
        mildest=mildest,
    )


def answer(comparison: Comparison) -> str:
    return paragraph(_finding(comparison), say("It counts no lives saved, so it cannot rank them."))


def table(comparison: Comparison) -> Table:
    return scorecard(comparison, SCORES, title=_finding(comparison), note=figures.about_payments(comparison.scenarios))
