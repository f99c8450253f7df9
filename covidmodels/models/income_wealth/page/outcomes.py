"""The table of every figure, in the forms that the rest of the page uses."""

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.figures import AGES, Toll, output
from covidmodels.models.income_wealth.page.groups import BY_VIEW
from covidmodels.models.income_wealth.page.world import currency
from covidmodels.view.charting import Group
from covidmodels.view.page import Outcome, change_in_percent
from covidmodels.view.words import percent

_FOR_LIFE = "against no pandemic, of lifetime spending"


def _deaths(label: str, group: str = "") -> Outcome:
    return Outcome(
        label,
        lambda seen, run: Toll.of(seen).in_group(run, group) if group else Toll.of(seen).deaths(run),
        lambda seen, _, deaths: Toll.of(seen).show(deaths),
        lambda seen: f"over two years{Toll.of(seen).unit}",
    )


def _of_group(name: str, group: Group) -> list[Outcome]:
    income = change_in_percent(
        f"Income: {group.phrase}", "against normal", lambda run: run[f"income_index_{name}"] - 100
    )
    return [
        _deaths(f"Deaths: {group.phrase}", name),
        *([income] if name in facts.WAGE_FIFTHS else []),
        change_in_percent(f"Welfare: {group.phrase}", _FOR_LIFE, lambda run: run[f"welfare_{name}"]),
    ]


def _by_measure(groups: dict[str, Group]) -> list[Outcome]:
    rows = [_of_group(name, group) for name, group in groups.items()]
    return [outcome for measure in zip(*rows, strict=True) for outcome in measure]


OUTCOMES = {
    "Everyone": (
        Outcome(
            "Infected",
            lambda _, run: run["ever_infected_pct"],
            lambda _, run, share: percent(share),
            lambda _: "of adults, at some time",
        ),
        _deaths("Deaths"),
        change_in_percent("Output", "over two years, against normal", output),
        change_in_percent("Welfare", _FOR_LIFE, lambda run: run["welfare"]),
        Outcome(
            "Public cost",
            lambda _, run: run["policy_cost_usd"] * currency(run.settings).per_dollar,
            lambda _, run, cost: currency(run.settings)._replace(per_dollar=1).show(cost),
            lambda _: "per adult",
        ),
    ),
    "By age": _by_measure(AGES),
    "By wage (each fifth mixes ages)": _by_measure({name: BY_VIEW["income"][name] for name in facts.WAGE_FIFTHS}),
}
