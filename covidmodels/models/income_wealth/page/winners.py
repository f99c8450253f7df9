"""Who gains and who loses, by age and income together: as bars, and as maps."""

from collections.abc import Mapping

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page import groups
from covidmodels.models.income_wealth.page.figures import (
    AGE_AND_INCOME,
    AGES,
    FIFTHS,
    is_unfunded,
    welfare_baseline,
    welfare_effects,
)
from covidmodels.models.income_wealth.page.world import currency
from covidmodels.view import colours
from covidmodels.view.charting import SLIGHT
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Cell, Chart, Cluster, Maps, Table, Trace
from covidmodels.view.words import paragraph, percent, phrase, say, signed

Effects = Mapping[Run, Mapping[str, float]]

_NOTE = say("Fifths are by income within each age, since wages alone mix young and old.")
_AXIS = Axis(
    kind="category",
    clusters=tuple(Cluster(age.label, phrase("poorer → richer"), len(FIFTHS)) for age in AGES.values()),
)


def blocks(comparison: Comparison) -> tuple[Chart, Table | Maps]:
    """One option is best seen as bars, and several as maps. The other form stays on offer."""
    effects = {run: welfare_effects(comparison, run) for run in comparison.scenarios}
    if comparison.several:
        bars, maps = say("Who gains and loses with each, by age and income"), _findings(comparison, effects)
    else:
        bars, maps = _finding(comparison, effects[comparison.subject]), say("Each group's welfare and usual income")
    return _bars(comparison, effects, bars), _maps(comparison, effects, maps)


def _bars(comparison: Comparison, effects: Effects, title: str) -> Chart:
    labels = [group.label for group in AGE_AND_INCOME.values()]

    def bars(run: Run) -> Trace:
        heights = list(effects[run].values())
        by_sign = [colours.VERMILION if height < 0 else colours.BLUE for height in heights]
        return Trace(run.label, labels, heights, run.colour, "bars", colours=None if comparison.several else by_sign)

    return Chart(
        id="who-gains",
        title=title,
        x=_AXIS,
        y=Axis(groups.welfare_axis(welfare_baseline(comparison)), suffix="%"),
        traces=tuple(map(bars, effects)),
        caveat=groups.welfare_caveat(comparison),
        note=paragraph(groups.welfare_note(comparison), _NOTE),
        wide=comparison.several,
        appendix=comparison.several,
    )


def _maps(comparison: Comparison, effects: Effects, title: str) -> Table | Maps:
    largest = max(1.0, *(abs(effect) for each in effects.values() for effect in each.values()))
    subtitle = groups.welfare_axis(welfare_baseline(comparison))
    note = paragraph(groups.welfare_caveat(comparison), _NOTE)

    money = currency(comparison.subject.settings)

    def cell(run: Run, age: str, fifth: int) -> Cell:
        group = f"{age}_income_q{fifth}"
        effect, usual = effects[run][group], ""
        if not comparison.several:
            usual = say("Usual income {income}", income=money.show(run[f"ss_income_usd_{group}"]))
        return Cell(signed(effect), effect, effect / largest if abs(effect) >= SLIGHT else 0, usual)

    if not comparison.several:
        rows = tuple(
            (Cell(group.label), *(cell(comparison.subject, age, fifth) for fifth in facts.FIFTHS))
            for age, group in AGES.items()
        )
        columns = (say("Age"), *FIFTHS)
        return Table(id="winners", title=title, subtitle=subtitle, columns=columns, rows=rows, note=note, appendix=True)
    maps = tuple(
        Table(
            id=f"winners-{number}",
            title=run.label,
            subtitle=say("Before anyone pays for it") if is_unfunded(run) else "",
            colour=run.colour,
            columns=(say("Income"), *(group.label for group in AGES.values())),
            rows=tuple(
                (Cell(label), *(cell(run, age, fifth) for age in AGES))
                for fifth, label in zip(facts.FIFTHS, FIFTHS, strict=True)
            ),
        )
        for number, run in enumerate(effects, 1)
    )
    return Maps(id="winners", title=title, subtitle=subtitle, maps=maps, note=note)


def _finding(comparison: Comparison, effects: Mapping[str, float]) -> str:
    best, worst = max(effects, key=effects.__getitem__), min(effects, key=effects.__getitem__)
    gains, losses = effects[best] >= SLIGHT, effects[worst] <= -SLIGHT
    blanks = {
        "baseline": welfare_baseline(comparison),
        "best": AGE_AND_INCOME[best].phrase,
        "worst": AGE_AND_INCOME[worst].phrase,
    }
    if gains and losses:
        return say("Against {baseline}, {best} gain most and {worst} lose most", **blanks)
    if losses:
        return say("Against {baseline}, no group gains, and {worst} lose most", **blanks)
    if gains:
        return say("Against {baseline}, no group loses on average, and {best} gain most", **blanks)
    return say("Against {baseline}, no group is much affected", **blanks)


def _findings(comparison: Comparison, effects: Effects) -> str:
    worst = {run: min(each.values()) for run, each in effects.items()}
    harshest, against = min(worst, key=worst.__getitem__), welfare_baseline(comparison)
    losing = [run.phrase for run, effect in worst.items() if effect <= -SLIGHT]
    if not losing:
        return say("Against {baseline}, no group loses on average in any of these", baseline=against)
    group = AGE_AND_INCOME[min(effects[harshest], key=effects[harshest].__getitem__)].phrase
    if not comparison.judged:
        return say("Against no pandemic, who loses what in each scenario")
    if len(losing) == 1:
        return say("Only with {name} do some groups lose, above all {group}", name=harshest.phrase, group=group)
    return say(
        "The worst hit are {group}, who lose {size} with {name}",
        group=group,
        size=percent(-worst[harshest]),
        name=harshest.phrase,
    )
