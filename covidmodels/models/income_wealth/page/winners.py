"""The maps of who gains and who loses, by age and income."""

from collections.abc import Mapping

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.figures import (
    AGE_AND_INCOME,
    AGES,
    RANKS,
    is_unfunded,
    signed,
    welfare_effects,
    worse_off,
)
from covidmodels.models.income_wealth.page.world import currency
from covidmodels.view.charting import SLIGHT
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Maps, Table
from covidmodels.view.words import percent, say, spelt

Effects = Mapping[str, float]

_NOTE = "Plus gains and minus loses. Fifths are by income within each age, since wages alone mix young and old."


def winners(comparison: Comparison) -> Table | Maps:
    options = comparison.scenarios
    if comparison.judged:
        against = comparison.against
        effects = {run: welfare_effects(run, comparison.baseline_of(run)) for run in options}
    else:
        against = "no pandemic"
        effects = {run: {group: run[f"welfare_{group}"] for group in AGE_AND_INCOME} for run in options}
    largest = max(1.0, *(abs(effect) for each in effects.values() for effect in each.values()))
    subtitle = say("Change in welfare against {baseline}, % of lifetime spending", baseline=against)

    def cell(run: Run, age: str, fifth: int) -> Cell:
        group = f"{age}_income_q{fifth}"
        effect, income = effects[run][group], currency(run.settings).show(run[f"ss_income_usd_{group}"])
        usual = "" if comparison.several else say("Usual income {income}", income=income)
        return Cell(signed(effect), effect, effect / largest if abs(effect) >= SLIGHT else 0, usual)

    if not comparison.several:
        run = comparison.subject
        return Table(
            id="winners",
            title=_finding(comparison, effects[run], against),
            subtitle=subtitle,
            columns=("Age", *(f"{rank} fifth" for rank in RANKS)),
            rows=tuple(
                (Cell(group.label), *(cell(run, age, fifth) for fifth in facts.FIFTHS)) for age, group in AGES.items()
            ),
            note=_NOTE,
        )
    maps = tuple(
        Table(
            id=f"winners-{number}",
            title=run.label,
            subtitle="Before anyone pays for it" if is_unfunded(run) else "",
            colour=run.colour,
            columns=("Income", *(group.label for group in AGES.values())),
            rows=tuple(
                (Cell(rank), *(cell(run, age, fifth) for age in AGES))
                for fifth, rank in zip(facts.FIFTHS, RANKS, strict=True)
            ),
        )
        for number, run in enumerate(options, 1)
    )
    return Maps(id="winners", title=_findings(comparison, effects, against), subtitle=subtitle, maps=maps, note=_NOTE)


def _some_people_lose(comparison: Comparison) -> bool:
    """A group's average can hide them."""
    return any((worse_off(run, comparison.baseline_of(run)) or 0) > 0 for run in comparison.scenarios)


def _finding(comparison: Comparison, effects: Effects, against: str) -> str:
    best, worst = max(effects, key=effects.__getitem__), min(effects, key=effects.__getitem__)
    gains, losses = effects[best] >= SLIGHT, effects[worst] <= -SLIGHT
    if gains and losses:
        template = "Against {baseline}, {best} gain most and {worst} lose most"
    elif losses:
        template = "Against {baseline}, no group gains, and {worst} lose most"
    elif gains and is_unfunded(comparison.subject):
        template = "Against {baseline}, and before anyone pays, {best} gain most"
    elif gains and _some_people_lose(comparison):
        template = "Against {baseline}, some people lose but no group does on average, and {best} gain most"
    elif gains:
        template = "Against {baseline}, no group loses on average, and {best} gain most"
    else:
        template = "Against {baseline}, no group is much affected"
    return say(template, baseline=against, best=AGE_AND_INCOME[best], worst=AGE_AND_INCOME[worst])


def _findings(comparison: Comparison, effects: Mapping[Run, Effects], against: str) -> str:
    worst = [min(each.values()) for each in effects.values()]
    with_losers = sum(effect <= -SLIGHT for effect in worst)
    if not comparison.judged:
        template = "Against {baseline}, the worst-hit group in any scenario loses {size}"
    elif with_losers == len(worst):
        template = "Against {baseline}, some groups lose on average under every option, by up to {size}"
    elif with_losers:
        template = (
            "Against {baseline}, some groups lose on average under {some} of the {number} options, by up to {size}"
        )
    elif any(map(is_unfunded, effects)):
        template = "Against {baseline}, no group loses on average, but not every option is paid for"
    elif _some_people_lose(comparison):
        template = "Against {baseline}, some people lose, but no group does on average under any option"
    else:
        template = "Against {baseline}, no group loses on average under any option"
    size = percent(max(0, -min(worst)))
    return say(template, baseline=against, some=spelt(with_losers), number=spelt(len(worst)), size=size)
