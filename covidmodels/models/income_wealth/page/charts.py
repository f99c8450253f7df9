"""The page's charts, and its table of winners and losers."""

import datetime
from collections.abc import Callable, Mapping

from covidmodels.models.income_wealth.economics import facts
from covidmodels.view import colours
from covidmodels.view.charting import (
    GROUP_AXIS,
    Group,
    by_sign,
    dashed_note,
    group_bars,
    group_lines,
    most_moved,
    off_normal,
    scenario_lines,
    versus,
)
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Block, Cell, Chart, Rule, Table, Trace
from covidmodels.view.words import count, money, percent

_DATES = [(facts.START + datetime.timedelta(weeks=week)).isoformat() for week in facts.WEEKS]
_TIME = Axis("Fortnight from", "date")
_PER_100K = facts.POPULATION / 1e5

_AGES = {
    "age_young": Group("25 to 44", "people aged 25 to 44", colours.YOUNG),
    "age_middle": Group("45 to 64", "people aged 45 to 64", colours.MIDDLE),
    "age_retired": Group("Retired", "the retired", colours.OLD),
}
_RANKS = ("Lowest", "Second", "Middle", "Fourth", "Highest")
_RANKS_IN_A_SENTENCE = ("lowest", "second-lowest", "middle", "second-highest", "highest")


def _fifths(names: tuple[str, ...], by: str) -> dict[str, Group]:
    return {
        name: Group(f"{rank} fifth", f"the {said} fifth by {by}", colour)
        for name, rank, said, colour in zip(names, _RANKS, _RANKS_IN_A_SENTENCE, colours.FIFTHS, strict=True)
    }


_GROUPS = {
    "age": _AGES,
    "income": {**_fifths(facts.WAGE_FIFTHS, "wage"), "age_retired": _AGES["age_retired"]},
    "wealth": _fifths(facts.WEALTH_FIFTHS, "wealth"),
}
_BROAD_GROUPS = {
    "": Group("Everyone", "everyone", colours.SCENARIO),
    "working_age": Group("Working age", "people of working age", colours.SCENARIO),
    "retired": Group("Retired", "the retired", colours.SCENARIO),
}


def deaths(run: Run) -> float:
    return run["deaths_per_100k"] * _PER_100K


def blocks(comparison: Comparison) -> tuple[Block, ...]:
    winners = _winners(comparison)
    if comparison.view == "everyone":
        welfare = _welfare(comparison, _BROAD_GROUPS)
        return _infections(comparison), _deaths(comparison), _output(comparison), welfare, winners
    groups = _GROUPS[comparison.view]
    workers = {name: group for name, group in groups.items() if name != "age_retired"}
    return (
        _group_infections(comparison, groups),
        _group_deaths(comparison, groups),
        _group_money(comparison, workers, "earnings", "Pay", "Pay before tax and subsidy"),
        _welfare(comparison, groups),
        winners,
        _group_money(comparison, groups, "income", "Income", "Income with subsidy and pension, after tax on pay"),
        _deaths(comparison, "deaths-over-time"),
    )


def _infections(comparison: Comparison) -> Chart:
    peak = versus(comparison, lambda run: run["peak_infected_pct"], percent)
    capacity = comparison.subject.settings.hospital_capacity
    in_sight = capacity <= 2 * max(run["peak_infected_pct"] for run in comparison.runs)
    return Chart(
        id="infections",
        title=f"Infections peak at {peak}" if comparison.subject["peak_infected_pct"] else "Nobody is infected",
        x=_TIME,
        y=Axis("Adults infected at one time, %", suffix="%", include=(0,)),
        traces=scenario_lines(comparison, lambda run: (_DATES, run.result.curve("infected_pct"))),
        rules=(Rule(capacity, "Hospitals full"),) if in_sight else (),
    )


def _deaths(comparison: Comparison, chart_id: str = "deaths") -> Chart:
    traces = scenario_lines(comparison, lambda run: (_DATES, run.result.curve("deaths_per_100k") * _PER_100K))
    actual = "actual" in comparison.overlays
    if actual:
        traces += (Trace("Actual US deaths", _DATES, facts.US_DEATHS, colours.INK, "dotted"),)
    toll = versus(comparison, deaths, count)
    return Chart(
        id=chart_id,
        title=f"The toll over two years is {toll}" if deaths(comparison.subject) else "Nobody dies of the virus",
        x=_TIME,
        y=Axis("Deaths in each fortnight, United States", include=(0,)),
        traces=traces,
        note=f"{facts.US_DEATHS_CREDIT} {facts.US_DEATHS_CAVEAT}" if actual else "",
    )


def _output(comparison: Comparison) -> Chart:
    lowest = comparison.subject.result.curve("output_index").min() - 100
    return Chart(
        id="output",
        title=f"At its lowest, output is {off_normal(lowest)}",
        x=_TIME,
        y=Axis("Output against normal times, %", suffix="%", include=(0, -1)),
        traces=scenario_lines(comparison, lambda run: (_DATES, run.result.curve("output_index") - 100)),
    )


def _metric(name: str, less: float = 0) -> Callable[[Run, str], float]:
    return lambda run, group: run[f"{name}_{group}" if group else name] - less


def _highest(comparison: Comparison, groups: Mapping[str, Group], value: Callable[[Run, str], float]) -> Group:
    return groups[max(groups, key=lambda name: value(comparison.subject, name))]


def _toll_title(comparison: Comparison, groups: Mapping[str, Group], noun: str, metric: str, negligible: float) -> str:
    if moved := most_moved(comparison, groups, _metric(metric), negligible):
        return f"{noun} {'rise' if moved[1] > 0 else 'fall'} most among {moved[0].phrase}"
    if not comparison.subject[metric]:
        return f"There are no {noun.lower()} in any group"
    return f"{noun} are highest among {_highest(comparison, groups, _metric(metric)).phrase}"


def _who_they_are(comparison: Comparison) -> str:
    if comparison.view == "age":
        return ""
    kind, typical = ("wage", "Yearly pay runs") if comparison.view == "income" else ("wealth", "Wealth runs")
    low, high = (money(comparison.subject[f"ss_{kind}_usd_{kind}_q{fifth}"], digits=2) for fifth in (1, 5))
    return f"{typical} from {low} in the lowest fifth to {high} in the highest."


def _group_infections(comparison: Comparison, groups: Mapping[str, Group]) -> Chart:
    title = _toll_title(comparison, groups, "Infections", "ever_infected_pct", 0.05)
    if comparison.view == "age" and not comparison.others:
        return Chart(
            id="infections",
            title=title,
            x=_TIME,
            y=Axis("Infected at one time, % of each age group", suffix="%", include=(0,)),
            traces=group_lines(comparison, groups, lambda run, name: (_DATES, run.result.curve("infected_pct", name))),
            note=dashed_note(comparison),
        )
    return Chart(
        id="infections",
        title=title,
        x=GROUP_AXIS,
        y=Axis("Ever infected, % of each group", suffix="%"),
        traces=group_bars(comparison, groups, _metric("ever_infected_pct")),
        note=_who_they_are(comparison),
    )


def _group_deaths(comparison: Comparison, groups: Mapping[str, Group]) -> Chart:
    return Chart(
        id="deaths",
        title=_toll_title(comparison, groups, "Deaths", "deaths_per_100k", 0.5),
        x=GROUP_AXIS,
        y=Axis("Deaths over two years, per 100,000 in each group"),
        traces=group_bars(comparison, groups, _metric("deaths_per_100k")),
        note="" if comparison.view == "age" else "Each fifth mixes ages, and age matters most for the risk of dying.",
    )


def _loss_title(
    comparison: Comparison, groups: Mapping[str, Group], noun: str, value: Callable[[Run, str], float]
) -> str:
    if moved := most_moved(comparison, groups, value, 0.02):
        direction = "rises" if moved[1] > 0 else "falls"
        return f"Against {comparison.baseline.phrase}, {noun.lower()} {direction} most for {moved[0].phrase}"
    worst = min(groups, key=lambda name: value(comparison.subject, name))
    if value(comparison.subject, worst) > -0.02:
        return f"{noun} falls for no group"
    return f"{noun} falls most for {groups[worst].phrase}"


def _group_money(comparison: Comparison, groups: Mapping[str, Group], metric: str, noun: str, label: str) -> Chart:
    value = _metric(f"{metric}_index", less=100)
    return Chart(
        id=metric,
        title=_loss_title(comparison, groups, noun, value),
        x=GROUP_AXIS,
        y=Axis(f"{label}: two years against normal times, %", suffix="%"),
        traces=group_bars(comparison, groups, value),
    )


def _welfare(comparison: Comparison, groups: Mapping[str, Group]) -> Chart:
    return Chart(
        id="welfare",
        title=_loss_title(comparison, groups, "Welfare", _metric("welfare")),
        x=GROUP_AXIS,
        y=Axis("Welfare against no pandemic, % of lifetime spending", suffix="%"),
        traces=group_bars(comparison, groups, _metric("welfare")),
        note=(
            "Welfare counts spending, free time, illness and the risk of dying. −5% is as bad as 5% less to spend "
            "for life."
        ),
    )


def _winners(comparison: Comparison) -> Table:
    subject = comparison.subject
    effects = {
        (age, fifth): subject[name] if comparison.alone else comparison.change(name)
        for age in _AGES
        for fifth in facts.FIFTHS
        for name in [f"welfare_{age}_income_q{fifth}"]
    }
    largest = max(1.0, *map(abs, effects.values()))

    def cell(age: str, fifth: int) -> Cell:
        effect, income = effects[age, fifth], subject[f"ss_income_usd_{age}_income_q{fifth}"]
        shade = effect / largest if abs(effect) >= 0.005 else 0
        return Cell(percent(effect, signed=True), effect, shade, money(income, digits=2))

    against = "no pandemic" if comparison.alone else comparison.baseline.phrase
    return Table(
        id="winners",
        title=f"Who gains and who loses: {_winners_finding(effects)}",
        subtitle=f"Change in welfare against {against}, % of lifetime spending. Dollars show usual yearly income.",
        columns=("Age", *(f"{rank} fifth" for rank in _RANKS)),
        rows=tuple((Cell(group.label), *(cell(age, fifth) for fifth in facts.FIFTHS)) for age, group in _AGES.items()),
        note="Blue gains and orange loses. Fifths are by income within each age, since wages alone mix young and old.",
    )


def _winners_finding(effects: Mapping[tuple[str, int], float]) -> str:
    def who(key: tuple[str, int]) -> str:
        return f"the {_RANKS_IN_A_SENTENCE[key[1] - 1]}-income fifth of {_AGES[key[0]].phrase}"

    best, worst = max(effects, key=effects.__getitem__), min(effects, key=effects.__getitem__)
    if effects[best] >= 0.005 and effects[worst] <= -0.005:
        return f"{who(best)} gain most, and {who(worst)} lose most"
    return by_sign(
        effects[best] + effects[worst],
        0.01,
        up=f"no group loses, and {who(best)} gain most",
        down=f"no group gains, and {who(worst)} lose most",
        same="no group is much affected",
    )
