"""The table of every figure, in the forms that the rest of the page uses."""

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.figures import AGES, Toll, output
from covidmodels.models.income_wealth.page.groups import BY_VIEW
from covidmodels.models.income_wealth.page.world import currency
from covidmodels.view.charting import Group
from covidmodels.view.page import Outcome, change_in_percent
from covidmodels.view.words import percent, phrase, say

_FOR_LIFE = phrase("against no pandemic, of lifetime spending")


def _deaths(label: str, group: str = "") -> Outcome:
    return Outcome(
        label,
        lambda seen, run: Toll.of(seen).in_group(run, group) if group else Toll.of(seen).deaths(run),
        lambda seen, _, deaths: Toll.of(seen).show(deaths),
        lambda seen: (
            phrase("over two years per 100,000 people") if Toll.of(seen).as_rates else phrase("over two years")
        ),
    )


def _share(label: str, unit: str, metric: str) -> Outcome:
    return Outcome(label, lambda _, run: run[metric], lambda _, run, share: percent(share), lambda _: unit)


def _of_group(name: str, group: Group) -> list[Outcome]:
    income = change_in_percent(
        say("Income: {group}", group=group.phrase),
        phrase("against normal"),
        lambda run: run[f"income_index_{name}"] - 100,
    )
    return [
        _deaths(say("Deaths: {group}", group=group.phrase), name),
        *([income] if name in facts.WAGE_FIFTHS else []),
        change_in_percent(say("Welfare: {group}", group=group.phrase), _FOR_LIFE, lambda run: run[f"welfare_{name}"]),
    ]


def _by_measure(groups: dict[str, Group]) -> list[Outcome]:
    rows = [_of_group(name, group) for name, group in groups.items()]
    return [outcome for measure in zip(*rows, strict=True) for outcome in measure]


OUTCOMES = {
    say("Everyone"): (
        _share(say("Infected"), phrase("of adults, at some time"), "infection_chance_pct"),
        _deaths(say("Deaths")),
        change_in_percent(say("Output"), phrase("over two years, against normal"), output),
        change_in_percent(say("Welfare"), _FOR_LIFE, lambda run: run["welfare"]),
        Outcome(
            say("Public cost"),
            lambda _, run: run["policy_cost_usd"] * currency(run.settings).per_dollar,
            lambda _, run, cost: currency(run.settings)._replace(per_dollar=1).show(cost),
            lambda _: phrase("per adult"),
        ),
        _share(say("Public cost against output"), phrase("of a year's output"), "policy_cost_pct_gdp"),
    ),
    say("By age"): _by_measure(AGES),
    say("By wage (each fifth mixes ages)"): _by_measure({name: BY_VIEW["income"][name] for name in facts.WAGE_FIFTHS}),
}
