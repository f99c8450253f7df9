"""The bars by age, wage and wealth."""

import dataclasses
from collections.abc import Callable, Mapping

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.caveats import LOWEST_PAID_LOST
from covidmodels.models.income_wealth.page.figures import AGES, FIFTHS, Toll, is_unfunded, one_price, worse_off
from covidmodels.models.income_wealth.page.policy import has_policy
from covidmodels.models.income_wealth.page.world import currency, price_of_a_life
from covidmodels.view import colours
from covidmodels.view.charting import GROUP_AXIS, Group, effect_bars, effects_title, group_bars, standout
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Trace
from covidmodels.view.words import listed, paragraph, percent, phrase, say, signed

Groups = Mapping[str, Group]

_BY_WAGE = (
    phrase("the lowest fifth by wage"),
    phrase("the second-lowest fifth by wage"),
    phrase("the middle fifth by wage"),
    phrase("the second-highest fifth by wage"),
    phrase("the highest fifth by wage"),
)
_BY_WEALTH = (
    phrase("the lowest fifth by wealth"),
    phrase("the second-lowest fifth by wealth"),
    phrase("the middle fifth by wealth"),
    phrase("the second-highest fifth by wealth"),
    phrase("the highest fifth by wealth"),
)
BY_VIEW: Mapping[str, Groups] = {
    "age": AGES,
    "income": {
        **dict(zip(facts.WAGE_FIFTHS, map(Group, FIFTHS, _BY_WAGE, colours.FIFTHS), strict=True)),
        "age_retired": AGES["age_retired"],
    },
    "wealth": dict(zip(facts.WEALTH_FIFTHS, map(Group, FIFTHS, _BY_WEALTH, colours.FIFTHS), strict=True)),
}


def _metric(name: str, less: float = 0) -> Callable[[Run, str], float]:
    return lambda run, group: run[f"{name}_{group}"] - less


def _who_they_are(comparison: Comparison) -> str:
    if comparison.view == "age" or comparison.mixed:
        return ""
    run, kind = comparison.subject, "wage" if comparison.view == "income" else "wealth"
    low, high = (currency(run.settings).show(run[f"ss_{kind}_usd_{kind}_q{fifth}"]) for fifth in (1, 5))
    if kind == "wage":
        return say("Yearly pay runs from {low} in the lowest fifth to {high} in the highest.", low=low, high=high)
    return say("Wealth runs from {low} in the lowest fifth to {high} in the highest.", low=low, high=high)


def _range(
    comparison: Comparison, groups: Groups, value: Callable[[Run, str], float], show: Callable[[float], str]
) -> dict[str, str]:
    """For a title when no one group stands out."""
    figures = [value(run, name) for run in comparison.scenarios for name in groups]
    return {"low": show(min(figures)), "high": show(max(figures))}


def infections(comparison: Comparison, groups: Groups) -> Chart:
    value = _metric("infection_chance_pct")
    top = standout(comparison, groups, value, percent)
    return Chart(
        id="infections",
        title=say("Infection is most common among {group}", group=top.phrase)
        if top
        else say("By group, {low} to {high} are infected", **_range(comparison, groups, value, percent)),
        x=GROUP_AXIS,
        y=Axis(say("Ever infected, % of each group"), suffix="%"),
        traces=group_bars(comparison, groups, value),
        note=_who_they_are(comparison),
    )


def deaths(comparison: Comparison, groups: Groups) -> Chart:
    toll, by_age = Toll.of(comparison), comparison.view == "age"
    if top := standout(comparison, groups, toll.in_group, toll.show):
        title = say("There are most deaths among {group}", group=top.phrase)
    else:
        title = say("By group, deaths run from {low} to {high}", **_range(comparison, groups, toll.in_group, toll.show))
    rates = say("Deaths over two years, per 100,000 of the whole population")
    return Chart(
        id="deaths",
        title=title,
        x=GROUP_AXIS,
        y=Axis(rates if toll.as_rates else say("Deaths over two years")),
        traces=group_bars(comparison, groups, toll.in_group),
        caveat="" if by_age else say("Each fifth mixes ages, and age sets the risk of dying."),
    )


def _change(
    comparison: Comparison,
    groups: Groups,
    value: Callable[[Run, str], float],
    chart_id: str,
    measure: str,
    label: Callable[[str], str],
) -> Chart:
    """What the options change; or, where there is no policy to judge, what the pandemic does."""
    if comparison.judged:
        against = comparison.against
        title, traces = effects_title(comparison, groups, value, measure), effect_bars(comparison, groups, value)
    else:
        against, traces = phrase("no pandemic"), group_bars(comparison, groups, value)
        worst = standout(comparison, groups, lambda run, group: max(0.0, -value(run, group)), percent)
        title = (
            say("Against no pandemic, {measure} falls most for {group}", measure=measure, group=worst.phrase)
            if worst
            else say(
                "Against no pandemic, {measure} changes by {low} to {high} across groups",
                measure=measure,
                **_range(comparison, groups, value, signed),
            )
        )
    note = say("Fifths are of workers, by wage.") if facts.WAGE_FIFTHS[0] in groups else ""
    return Chart(id=chart_id, title=title, x=GROUP_AXIS, y=Axis(label(against), suffix="%"), traces=traces, note=note)


def _of_normal(label: str) -> Callable[[str], str]:
    return lambda against: say("{measure}: change against {baseline}, % of normal", measure=label, baseline=against)


def earnings(comparison: Comparison, workers: Groups) -> Chart:
    label = _of_normal(say("Two years' pay before tax and subsidy"))
    chart = _change(comparison, workers, _metric("earnings_index", less=100), "earnings", phrase("pay"), label)
    against = comparison.against if comparison.judged else phrase("no pandemic")
    caveat = say(
        "The model overstates the lowest paid's lost work: {model} in spring 2020, against {actual} in fact.",
        **{name: percent(share) for name, share in LOWEST_PAID_LOST.items()},
    )
    heading = say("Pay against {baseline}", baseline=against) if comparison.several else ""
    return dataclasses.replace(chart, heading=heading, caveat=caveat if comparison.view == "income" else "")


def income(comparison: Comparison, groups: Groups) -> Chart:
    label = _of_normal(say("Two years' income with subsidy and pension"))
    return _change(comparison, groups, _metric("income_index", less=100), "income", phrase("income"), label)


def staying_away(
    comparison: Comparison, chart_id: str, variable: str, measure: str, label: str, groups: Groups
) -> Chart:
    """For several options, whose lines by group could not be told apart."""

    def value(run: Run, group: str) -> float:
        return float(run.result.curve(variable, group).mean() - 100)

    return _change(comparison, groups, value, chart_id, measure, _of_normal(label))


def welfare_axis(against: str) -> str:
    return say("Welfare: change against {baseline}, % of lifetime spending", baseline=against)


def welfare_note(comparison: Comparison) -> str:
    return say(
        "Welfare counts spending, free time, illness and the risk of dying, with a life valued at {value}. −1% is as "
        "bad as 1% less to spend for life.",
        value=listed(list(dict.fromkeys(price_of_a_life(run.settings) for run in comparison.scenarios))),
    )


def welfare_caveat(comparison: Comparison) -> str:
    if not one_price(comparison):
        return say("A life has a different price in these scenarios, so compare groups and not scenarios.")
    return (
        say("Leaves out a cost that nobody in the model pays.") if any(map(is_unfunded, comparison.scenarios)) else ""
    )


def welfare(comparison: Comparison, groups: Groups) -> Chart:
    chart = _change(comparison, groups, _metric("welfare"), "welfare", phrase("welfare"), welfare_axis)
    return dataclasses.replace(
        chart, caveat=welfare_caveat(comparison), note=paragraph(chart.note, welfare_note(comparison))
    )


def support(comparison: Comparison, groups: Groups) -> Chart | None:
    """Who would back each policy: those whom it leaves no worse off than none."""
    runs = [run for run in comparison.scenarios if has_policy(run.settings)]
    if not runs or any(worse_off(run, comparison.baseline_of(run)) is None for run in runs):
        return None
    shares = {run: [run[f"policy_support_pct_{group}"] for group in groups] for run in runs}
    low, high = (percent(end(map(end, shares.values()))) for end in (min, max))
    labels = [group.label for group in groups.values()]
    return Chart(
        id="support",
        title=say("In the model, support is {low} in every group", low=low)
        if low == high
        else say("In the model, support by group runs from {low} to {high}", low=low, high=high),
        x=GROUP_AXIS,
        y=Axis(say("Lose nothing at all against no policy, % of each group"), suffix="%", include=(0, 100)),
        traces=tuple(Trace(run.label, labels, share, run.colour, "bars") for run, share in shares.items()),
        caveat=say("Leaves out a cost that nobody in the model pays.") if any(map(is_unfunded, runs)) else "",
        note=say("People count only their own welfare here, and oppose even a tiny loss. It is not an opinion poll."),
        appendix=True,
    )
