"""The table of every figure, in the forms that the rest of the page uses."""

from collections.abc import Callable, Mapping

from covidmodels.models.beliefs.page.figures import AGES_AND_INCOMES, payment, signed, spending, worst_month
from covidmodels.view.charting import YOUNG_AND_OLD
from covidmodels.view.comparison import Run
from covidmodels.view.page import Outcome
from covidmodels.view.words import phrase, say


def _change(label: str, level: Callable[[Run, str], float], group: str) -> Outcome:
    return Outcome(
        label, lambda _, run: level(run, group), lambda _, run, size: signed(size), lambda _: phrase("against normal")
    )


def _payment(label: str, group: str) -> Outcome:
    return Outcome(
        label,
        lambda _, run: run[f"wtp_{group}"],
        lambda _, run, share: payment(run, group),
        lambda _: phrase("of a year's income"),
    )


def _rows(groups: Mapping[str, str]) -> list[Outcome]:
    return [
        *(_change(say("Spending over 14 months: {who}", who=who), spending, group) for group, who in groups.items()),
        *(
            _change(say("Spending in the worst month: {who}", who=who), worst_month, group)
            for group, who in groups.items()
        ),
        *(_payment(say("Would pay: {who}", who=who), group) for group, who in groups.items()),
    ]


OUTCOMES = {
    say("By age"): _rows({age: group.phrase for age, group in YOUNG_AND_OLD.items()}),
    say("By income"): _rows(AGES_AND_INCOMES),
}
