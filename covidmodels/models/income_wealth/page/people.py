"""The fifteen people, by age and income, and how each fares."""

from typing import cast

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.figures import AGE_AND_INCOME, AGES
from covidmodels.models.income_wealth.page.world import currency
from covidmodels.view.charting import SLIGHT
from covidmodels.view.comparison import Run
from covidmodels.view.people import Lot, People, Person
from covidmodels.view.words import Figure, count, figured, listed, percent, phrase, say

_RAREST = 1e-3
"""Deaths per 100,000: one in a hundred million."""
_RISK, _INCOME, _TAX = 0.01, 0.005, 0.1
"""The least changes that can be a reason: as shares of the risk and of income, and in points of tax."""
_FIFTHS = (
    phrase("the lowest fifth by income"),
    phrase("the second-lowest fifth by income"),
    phrase("the middle fifth by income"),
    phrase("the second-highest fifth by income"),
    phrase("the highest fifth by income"),
)

PERSONS = {
    key: Person(key, group.label, fifth, AGE_AND_INCOME[key].label)
    for age, group in AGES.items()
    for fifth in facts.FIFTHS
    for key in [f"{age}_income_q{fifth}"]
}


def in_money(run: Run, dollars: float, digits: int = 2) -> Figure:
    return cast(Figure, currency(run.settings).show(dollars, digits))


def signed_money(run: Run, dollars: float, digits: int = 2) -> Figure:
    money = in_money(run, dollars, digits)
    return cast(Figure, figured(phrase("+{money}", money=money), money.value)) if money.value >= 0.5 else money


def one_in(per_100k: float) -> Figure:
    text = phrase("almost nil") if per_100k < _RAREST else phrase("1 in {number}", number=count(1e5 / per_100k, 2))
    return cast(Figure, figured(text, per_100k))


def usual_income(run: Run, person: Person) -> Figure:
    return in_money(run, run[f"ss_income_usd_{person.key}"], 3)


def is_retired(person: Person) -> bool:
    return person.key.startswith("age_retired")


def described(run: Run, person: Person) -> str:
    income = usual_income(run, person)
    if is_retired(person):
        return phrase("a pensioner on {income} a year", income=income)
    return phrase("someone aged {age} on {income} a year", age=person.age, income=income)


def ranked(person: Person) -> str:
    """As `described`, for several worlds, in which their incomes differ."""
    fifth = _FIFTHS[person.rank - 1]
    if is_retired(person):
        return phrase("a pensioner in {fifth}", fifth=fifth)
    return phrase("someone aged {age} in {fifth}", age=person.age, fifth=fifth)


def lot(run: Run, baseline: Run | None, person: Person) -> Lot:
    def change(metric: str) -> float:
        return run[f"{metric}_{person.key}"] - (baseline[f"{metric}_{person.key}"] if baseline else 0)

    worth = change("welfare_usd")
    trifle = abs(change("welfare")) < SLIGHT or abs(worth) * currency(run.settings).per_dollar < 0.5
    direction = 0 if trifle else 1 if worth > 0 else -1
    words = phrase("neither a gain nor a loss")
    if direction > 0:
        words = phrase("like having {money} more a year for life", money=in_money(run, worth))
    elif direction < 0:
        words = phrase("like having {money} less a year for life", money=in_money(run, -worth))
    return Lot(
        infected=cast(Figure, percent(run[f"infection_chance_pct_{person.key}"])),
        dying=one_in(run[f"deaths_per_100k_{person.key}"]),
        income=in_money(run, run[f"income_usd_{person.key}"], 3),
        worth=signed_money(run, worth),
        worth_in_words=words,
        direction=direction,
        why=_why(run, baseline, person, direction) if baseline and direction else "",
    )


def _why(run: Run, baseline: Run, person: Person, direction: int) -> str:
    """Names what moved the same way as their welfare, and what moved against it."""

    def rise(metric: str, least: float) -> int:
        return (run[metric] > baseline[metric] + least) - (run[metric] < baseline[metric] - least)

    caught, died, paid = (f"{name}_{person.key}" for name in ("infection_chance_pct", "deaths_per_100k", "income_usd"))
    risk = rise(caught, _RISK * baseline[caught] + SLIGHT)
    if risk * rise(died, _RISK * baseline[died]) < 0:
        return ""
    income = rise(paid, _INCOME * baseline[paid])
    # A subsidy also buys time off, which no figure here shows. So it may be the reason when income is not.
    subsidy = rise("peak_nonwork_pct", SLIGHT)
    if subsidy == direction != income and not is_retired(person):
        return ""
    moved = (
        (-risk, phrase("lower risk"), phrase("higher risk")),
        (income, phrase("higher income"), phrase("lower income")),
        (-rise("consumption_tax_pct", _TAX), phrase("lower tax"), phrase("higher tax")),
    )
    reasons, despite = (
        listed([good if way > 0 else bad for effect, good, bad in moved if effect == way])
        for way in (direction, -direction)
    )
    if not reasons:
        return ""
    if direction > 0 and despite:
        return say("The gain comes from {reasons}, despite {despite}.", reasons=reasons, despite=despite)
    if direction > 0:
        return say("The gain comes from {reasons}.", reasons=reasons)
    if despite:
        return say("The loss comes from {reasons}, despite {despite}.", reasons=reasons, despite=despite)
    return say("The loss comes from {reasons}.", reasons=reasons)


PEOPLE = People(
    persons=PERSONS,
    first="age_young_income_q3",
    chart="who-gains",
    share=lambda run, person: run[f"adults_pct_{person.key}"] / 100,
    gaining=lambda run, person: run[f"policy_support_pct_{person.key}"],
    usual_income=usual_income,
    described=described,
    lot=lot,
)
