"""The page's quantities, each in its one form."""

from typing import NamedTuple

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.policy import has_policy
from covidmodels.models.income_wealth.page.world import currency, population, world_name
from covidmodels.view import colours
from covidmodels.view.charting import SLIGHT, Group
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.words import count, counted, figure, phrase, say

FEW_DEATHS = 0.03
"""Per 100,000 people: about a hundred in the United States."""
LITTLE_OUTPUT = 0.02
FEW_LOSERS = 0.1
"""Percent of adults."""

AGES = {
    "age_young": Group(say("25 to 44"), phrase("people aged 25 to 44"), colours.YOUNG),
    "age_middle": Group(say("45 to 64"), phrase("people aged 45 to 64"), colours.MIDDLE),
    "age_retired": Group(say("Retired"), phrase("the retired"), colours.OLD),
}
FIFTHS = (say("Lowest fifth"), say("Second fifth"), say("Middle fifth"), say("Fourth fifth"), say("Highest fifth"))
_BY_INCOME = (
    *[(phrase("the young on low incomes"), phrase("the middle-aged on low incomes"), phrase("poorer pensioners"))] * 2,
    (
        phrase("the young on middle incomes"),
        phrase("the middle-aged on middle incomes"),
        phrase("pensioners on middle incomes"),
    ),
    *[(phrase("the young on high incomes"), phrase("the middle-aged on high incomes"), phrase("richer pensioners"))]
    * 2,
)
AGE_AND_INCOME = {
    f"{age}_income_q{fifth}": Group(
        say("{age}, by income: {fifth}", age=group.label, fifth=FIFTHS[fifth - 1]),
        _BY_INCOME[fifth - 1][place],
        group.colour,
    )
    for place, (age, group) in enumerate(AGES.items())
    for fifth in facts.FIFTHS
}
_WELFARE = {group: f"welfare_{group}" for group in AGE_AND_INCOME}


class Toll(NamedTuple):
    """Deaths are totals, unless the scenarios are in different places or face different viruses."""

    as_rates: bool = False

    @classmethod
    def of(cls, comparison: Comparison) -> "Toll":
        worlds = {(world_name(run.settings), run.settings.population) for run in comparison.runs if comparison.apart}
        return cls(len(worlds) > 1)

    def scale(self, run: Run) -> float:
        """From deaths per 100,000 people."""
        return 1.0 if self.as_rates else population(run.settings) / 1e5

    def negligible(self, run: Run) -> float:
        """Nor does a small country lose half a person."""
        return max(FEW_DEATHS * self.scale(run), 0.05 if self.as_rates else 0.5)

    def deaths(self, run: Run) -> float:
        return run["deaths_per_100k"] * self.scale(run)

    def saved(self, run: Run, baseline: Run) -> float:
        return self.deaths(baseline) - self.deaths(run)

    def in_group(self, run: Run, group: str) -> float:
        """The groups of one view add up to everyone."""
        young, retired = run.settings.share_young / 100, run.settings.share_retired / 100
        ages = dict(zip(facts.AGES, (young, 1 - young - retired, retired), strict=True))
        share = ages.get(group, (1 - retired) / 5 if group in facts.WAGE_FIFTHS else 1 / 5)
        return run[f"deaths_per_100k_{group}"] * share * run.settings.adult_share / 100 * self.scale(run)

    def show(self, deaths: float) -> str:
        return figure(deaths, places=1) if self.as_rates else count(deaths)

    def people(self, deaths: float) -> str:
        if self.as_rates:
            return phrase("{number} in 100,000", number=self.show(deaths))
        return counted("{number} person", "{number} people", round(deaths), number=self.show(deaths))


deaths = Toll().deaths


def output(run: Run) -> float:
    """Against normal, in percent. A policy's effect is a difference of these, so it too is a share of normal output."""
    return run["output_index"] - 100


def cost(run: Run) -> str:
    return currency(run.settings).show(run["policy_cost_usd"])


def costs_money(run: Run) -> bool:
    return run["policy_cost_usd"] > 1e-4 * run.settings.income_level


def is_unfunded(run: Run) -> bool:
    return costs_money(run) and run.settings.funding == "none"


def opening_tax(run: Run) -> float:
    return float(run["consumption_tax_pct"] - run.settings.extra_consumption_tax)


def worse_off(run: Run, baseline: Run) -> float | None:
    """The percentage of adults who lose by more than a trifle. The solver counts them against no policy only."""
    return None if has_policy(baseline.settings) else run["worse_off_pct"]


def one_price(comparison: Comparison) -> bool:
    """People who value life less lose less by dying, which must not be reported as being better off."""
    return len({run.settings.vsl for run in comparison.scenarios}) == 1


def welfare_effects(comparison: Comparison, run: Run) -> dict[str, float]:
    """By age and income: what a policy changes; or, where none is judged, what the pandemic does."""
    own, before = run.result.summary, comparison.baseline_of(run).result.summary if comparison.judged else {}
    return {group: (own[name] or 0) - (before.get(name) or 0) for group, name in _WELFARE.items()}


def welfare_baseline(comparison: Comparison) -> str:
    return comparison.against if comparison.judged else phrase("no pandemic")


def worst_hit(comparison: Comparison, run: Run) -> tuple[str, float] | None:
    """The group by age and income that loses most, and its loss. None if no group loses on average."""
    group, effect = min(welfare_effects(comparison, run).items(), key=lambda pair: pair[1])
    return (AGE_AND_INCOME[group].phrase, effect) if effect <= -SLIGHT else None
