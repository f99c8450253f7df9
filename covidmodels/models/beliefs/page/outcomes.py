"""The table of every figure, in the forms that the rest of the page uses."""

from collections.abc import Callable, Mapping

from covidmodels.models.beliefs.page.figures import AGES_AND_INCOMES, payment, signed, spending, worst_month
from covidmodels.view.charting import YOUNG_AND_OLD
from covidmodels.view.comparison import Run
from covidmodels.view.page import Outcome


def _change(label: str, level: Callable[[Run, str], float], group: str) -> Outcome:
    return Outcome(
        label, lambda _, run: level(run, group), lambda _, run, size: signed(size), lambda _: "against normal"
    )


def _payment(label: str, group: str) -> Outcome:
    return Outcome(
        label,
        lambda _, run: run[f"wtp_{group}"],
        lambda _, run, share: payment(run, group),
        lambda _: "of a year's income",
    )


def _rows(groups: Mapping[str, str]) -> list[Outcome]:
    return [
        *(_change(f"Spending over 14 months: {who}", spending, group) for group, who in groups.items()),
        *(_change(f"Spending in the worst month: {who}", worst_month, group) for group, who in groups.items()),
        *(_payment(f"Would pay: {who}", group) for group, who in groups.items()),
    ]


OUTCOMES = {
    "By age": _rows({age: group.phrase for age, group in YOUNG_AND_OLD.items()}),
    "By income": _rows(AGES_AND_INCOMES),
}
