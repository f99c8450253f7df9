"""The answer and the scorecard for several options."""

import dataclasses
from collections.abc import Callable

from covidmodels.models.beliefs.page import figures
from covidmodels.models.beliefs.page.figures import AGES_AND_INCOMES, UNNOTICED, signed, spending, worst_month
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Table
from covidmodels.view.scorecard import Remark, Score, scorecard
from covidmodels.view.words import paragraph, say, spelt

_ALIKE = 0.5
"""Groups whose cuts in spending lie within this many points are not told apart."""


def _of_spending(heading: str, level: Callable[[Run], float]) -> Score:
    def against(run: Run, baseline: Run) -> str:
        if run.settings == baseline.settings:
            return ""
        return say("{change} on the baseline", change=signed(level(run) - level(baseline)))

    return Score(
        key=heading, heading=heading, value=lambda run, _: level(run), show=signed, negligible=UNNOTICED, detail=against
    )


_SPENDING = _of_spending("Spending over 14 months", spending)
_PAYMENT = Score(
    key="payment",
    heading="Would pay, of a year's income",
    value=lambda run, _: run["wtp_average"],
    show=figures.of_income,
    negligible=0.05,
    less_is_better=True,
    detail=lambda run, _: say(
        "At least this, to avoid {waves}" if figures.is_cut_short(run) else "To avoid {waves}",
        waves=figures.foreseen(run),
    ),
)


def answer(comparison: Comparison) -> str:
    lowest, highest = _SPENDING.ends(comparison)
    deepest, *_, mildest = (run.phrase for run in sorted(comparison.scenarios, key=spending))
    if lowest == highest:
        template = (
            "In the model, spending over 14 months is {lowest} against normal under each of the {number} options."
        )
    else:
        template = (
            "In the model, spending over 14 months runs from {lowest} against normal under {deepest} to {highest} "
            "under {mildest}."
        )
    number = spelt(len(comparison.scenarios))
    return paragraph(
        say(template, number=number, lowest=lowest, highest=highest, deepest=deepest, mildest=mildest),
        "The model counts no lives saved, so these figures cannot rank the options.",
    )


def _who_cuts_back(run: Run, _: Run) -> Cell:
    changes = {group: spending(run, group) for group in AGES_AND_INCOMES}
    group = min(changes, key=changes.__getitem__)
    if changes[group] > -UNNOTICED:
        return Cell("Nobody")
    alike = max(changes.values()) - changes[group] < _ALIKE
    return Cell(
        "All alike" if alike else AGES_AND_INCOMES[group].capitalize(),
        detail=say("{change} against normal", change=signed(changes[group])),
    )


def _who_loses(run: Run, _: Run) -> Cell:
    group = max(AGES_AND_INCOMES, key=lambda each: run[f"wtp_{each}"])
    if run[f"wtp_{group}"] < _PAYMENT.negligible:
        return Cell("Nobody")
    return Cell(
        AGES_AND_INCOMES[group].capitalize(),
        detail=say("Would pay {share} of a year's income", share=figures.payment(run, group)),
    )


def table(comparison: Comparison) -> Table:
    columns = (
        _SPENDING,
        _of_spending("Spending in the worst month", worst_month),
        _PAYMENT,
        Remark("Who cuts back most", _who_cuts_back),
        Remark("Who feels the loss most", _who_loses),
    )
    return dataclasses.replace(
        scorecard(
            comparison,
            columns,
            title=say("The scenarios side by side"),
            note=figures.about_payments(comparison.scenarios),
        ),
        title=say("The {number} options side by side", number=spelt(len(comparison.scenarios))),
        subtitle=say("Against normal times. The baseline is {baseline}.", baseline=comparison.baseline.phrase),
    )
