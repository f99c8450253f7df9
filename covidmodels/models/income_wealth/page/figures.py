"""The page's quantities, each in its one form."""

from typing import NamedTuple

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.policy import no_policy
from covidmodels.models.income_wealth.page.world import currency, population, world_name
from covidmodels.view import colours
from covidmodels.view.charting import SLIGHT, Group
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.words import count, figure, percent

AGES = {
    "age_young": Group("25 to 44", "people aged 25 to 44", colours.YOUNG),
    "age_middle": Group("45 to 64", "people aged 45 to 64", colours.MIDDLE),
    "age_retired": Group("Retired", "the retired", colours.OLD),
}
RANKS = ("Lowest", "Second", "Middle", "Fourth", "Highest")
RANKS_IN_A_SENTENCE = ("lowest", "second-lowest", "middle", "second-highest", "highest")
AGE_AND_INCOME = {
    f"{age}_income_q{fifth}": f"the {rank}-income fifth of {group.phrase}"
    for age, group in AGES.items()
    for fifth, rank in zip(facts.FIFTHS, RANKS_IN_A_SENTENCE, strict=True)
}


class Toll(NamedTuple):
    """Deaths are totals, unless the scenarios are in different places or face different viruses."""

    as_rates: bool = False

    @classmethod
    def of(cls, comparison: Comparison) -> "Toll":
        return cls(len({(world_name(run.settings), run.settings.population) for run in comparison.runs}) > 1)

    @property
    def unit(self) -> str:
        return " per 100,000 people" if self.as_rates else ""

    def scale(self, run: Run) -> float:
        """From deaths per 100,000 people."""
        return 1.0 if self.as_rates else population(run.settings) / 1e5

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


deaths = Toll().deaths


def output(run: Run) -> float:
    """Against normal, in percent. A policy's effect is a difference of these, so it too is a share of normal output."""
    return run["output_index"] - 100


def signed(value: float) -> str:
    return percent(value, signed=True)


def cost(run: Run) -> str:
    return currency(run.settings).show(run["policy_cost_usd"])


def costs_money(run: Run) -> bool:
    return run["policy_cost_usd"] > 1e-4 * run.settings.income_level


def is_unfunded(run: Run) -> bool:
    return costs_money(run) and run.settings.funding == "none"


def opening_tax(run: Run) -> float:
    return float(run["consumption_tax_pct"] - run.settings.extra_consumption_tax)


def worse_off(run: Run, baseline: Run) -> float | None:
    """The percentage of adults who lose. The solver counts them against no policy only."""
    if baseline.settings != no_policy(run.settings)[1]:
        return None
    losers = 100 - run["policy_support_pct"]
    return losers if losers > 1e-9 else 0.0


def same_values(run: Run, baseline: Run) -> bool:
    """People who value life less lose less by dying, which must not be reported as being better off."""
    return bool(run.settings.vsl == baseline.settings.vsl)


def welfare_effects(run: Run, baseline: Run) -> dict[str, float]:
    return {group: run[f"welfare_{group}"] - baseline[f"welfare_{group}"] for group in AGE_AND_INCOME}


def worst_hit(run: Run, baseline: Run) -> tuple[str, float] | None:
    """The group by age and income that loses most, and its loss. None if no group loses on average."""
    group, effect = min(welfare_effects(run, baseline).items(), key=lambda pair: pair[1])
    return (AGE_AND_INCOME[group], effect) if effect <= -SLIGHT else None
