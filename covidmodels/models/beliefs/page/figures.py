"""The page's quantities, each in its one form."""

from collections.abc import Iterable

from covidmodels.core.arrays import Floats
from covidmodels.core.result import EVERYONE
from covidmodels.models.beliefs.economics import facts
from covidmodels.view import colours
from covidmodels.view.charting import YOUNG_AND_OLD, Group
from covidmodels.view.comparison import Run
from covidmodels.view.words import listed, money, paragraph, percent, phrase, say

UNNOTICED = 0.05
"""A change in spending smaller than this is printed as zero."""
BOTH, CLOSURES, FEAR = "consumption_change_monthly", "closures_only_monthly", "fear_only_monthly"
_ON = (phrase("low incomes"), phrase("middle incomes"), phrase("high incomes"))
INCOMES = {
    name: Group(money(income, "€", 2), said, colour)
    for (name, income), said, colour in zip(facts.INCOMES.items(), _ON, colours.FIFTHS[::2], strict=True)
}
AGES_AND_INCOMES = {
    f"{age}_{name}": phrase("{who} on {incomes}", who=group.phrase, incomes=income.phrase)
    for age, group in YOUNG_AND_OLD.items()
    for name, income in INCOMES.items()
}


def monthly(run: Run, group: str = EVERYONE, cause: str = BOTH) -> Floats:
    """Spending against normal, in percent."""
    return run.result.curve(cause, group)


def spending(run: Run, group: str = EVERYONE, cause: str = BOTH) -> float:
    return float(monthly(run, group, cause).mean())


def worst_month(run: Run, group: str = EVERYONE, cause: str = BOTH) -> float:
    return float(monthly(run, group, cause).min())


def signed(change: float) -> str:
    return percent(change, signed=True, places=1)


def size(change: float) -> str:
    return percent(abs(change), places=1)


def has_closures(run: Run) -> bool:
    return bool(run.result.summary.get("mode_lockdown", run.settings.lockdown))


def is_cut_short(run: Run, group: str = "average") -> bool:
    """The payment would take nearly all savings, so it is only a lower bound."""
    return any(run[f"wtp_at_least_{each}"] for each in (facts.AGES if group == "average" else [group]))


def of_income(share: float) -> str:
    return percent(share, 3, places=0 if share >= 10 else 1)


def payment(run: Run, group: str = "average") -> str:
    share = of_income(run[f"wtp_{group}"])
    return phrase("at least {share}", share=share) if is_cut_short(run, group) else share


def foreseen(run: Run) -> str:
    return phrase("all three waves") if run.settings.perfect_foresight else phrase("the first wave")


def life(run: Run) -> str:
    return money(1e6 * run.settings.vsl, "€", 2)


def about_payments(runs: Iterable[Run]) -> str:
    """What every payment rests on."""
    runs = list(runs)
    [waves, *other_waves] = dict.fromkeys(map(foreseen, runs))
    if other_waves:
        spared = say("The payment is to be spared the waves and closures that people foresaw in March 2020.")
    else:
        spared = say(
            "The payment is to be spared {waves} and any closures, as people saw the risk in March 2020.", waves=waves
        )
    lives = listed(list(dict.fromkeys(map(life, runs))))
    return paragraph(spared, say("A life counts as {lives} at the average income.", lives=lives))
