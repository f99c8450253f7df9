"""The bars by age, wage and wealth."""

from collections.abc import Callable, Mapping

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.answer import life_in_welfare
from covidmodels.models.income_wealth.page.figures import (
    AGES,
    RANKS,
    RANKS_IN_A_SENTENCE,
    Toll,
    is_unfunded,
    signed,
    worse_off,
)
from covidmodels.models.income_wealth.page.policy import has_policy
from covidmodels.models.income_wealth.page.world import currency
from covidmodels.view import colours
from covidmodels.view.charting import GROUP_AXIS, Group, effect_bars, effects_title, group_bars, standout
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart, Trace
from covidmodels.view.words import listed, paragraph, percent, say

Groups = Mapping[str, Group]


def _fifths(names: tuple[str, ...], by: str) -> dict[str, Group]:
    return {
        name: Group(f"{rank} fifth", f"the {said} fifth by {by}", colour)
        for name, rank, said, colour in zip(names, RANKS, RANKS_IN_A_SENTENCE, colours.FIFTHS, strict=True)
    }


BY_VIEW: Mapping[str, Groups] = {
    "age": AGES,
    "income": {**_fifths(facts.WAGE_FIFTHS, "wage"), "age_retired": AGES["age_retired"]},
    "wealth": _fifths(facts.WEALTH_FIFTHS, "wealth"),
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
    value = _metric("ever_infected_pct")
    top = standout(comparison, groups, value, percent)
    return Chart(
        id="infections",
        title=say("Infection is most common among {group}", group=top.phrase)
        if top
        else say("By group, {low} to {high} are infected", **_range(comparison, groups, value, percent)),
        x=GROUP_AXIS,
        y=Axis("Ever infected, % of each group", suffix="%"),
        traces=group_bars(comparison, groups, value),
        note=_who_they_are(comparison),
    )


def deaths(comparison: Comparison, groups: Groups) -> Chart:
    toll = Toll.of(comparison)
    if not (top := standout(comparison, groups, toll.in_group, toll.show)):
        title = say(
            "By group, deaths{unit} run from {low} to {high}",
            unit=toll.unit,
            **_range(comparison, groups, toll.in_group, toll.show),
        )
    elif top in AGES.values():
        title = say("There are most deaths among {group}", group=top.phrase)
    else:
        title = say("There are most deaths in {group}, but each fifth mixes ages", group=top.phrase)
    return Chart(
        id="deaths",
        title=title,
        x=GROUP_AXIS,
        y=Axis("Deaths over two years" + (", per 100,000 of the whole population" if toll.as_rates else "")),
        traces=group_bars(comparison, groups, toll.in_group),
        note="" if comparison.view == "age" else "Each fifth mixes ages, and age sets the risk of dying once infected.",
    )


def _change(
    comparison: Comparison,
    groups: Groups,
    value: Callable[[Run, str], float],
    *,
    chart_id: str,
    measure: str,
    label: str,
    unit: str,
    note: str = "",
) -> Chart:
    """What the options change; or, where there is no policy to judge, what the pandemic does."""
    if comparison.judged:
        against = comparison.against
        title, traces = effects_title(comparison, groups, value, measure), effect_bars(comparison, groups, value)
    else:
        against, traces = "no pandemic", group_bars(comparison, groups, value)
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
    y = Axis(f"{label}: change against {against}, {unit}", suffix="%")
    by_wage = "Fifths are of workers, by wage." if facts.WAGE_FIFTHS[0] in groups else ""
    return Chart(id=chart_id, title=title, x=GROUP_AXIS, y=y, traces=traces, note=paragraph(by_wage, note))


def index(comparison: Comparison, groups: Groups, metric: str, measure: str, label: str) -> Chart:
    value = _metric(f"{metric}_index", less=100)
    return _change(comparison, groups, value, chart_id=metric, measure=measure, label=label, unit="% of normal")


def staying_away(comparison: Comparison, groups: Groups, chart_id: str, variable: str, label: str) -> Chart:
    """For several options, whose lines by group could not be told apart."""

    def value(run: Run, group: str) -> float:
        return float(run.result.curve(variable, group).mean() - 100)

    return _change(comparison, groups, value, chart_id=chart_id, measure=label.lower(), label=label, unit="% of normal")


def welfare_note(comparison: Comparison) -> str:
    meaning = say(
        "Welfare counts spending, free time, illness and the risk of dying, with a life valued at {value}. −1% is as "
        "bad as 1% less to spend for life.",
        value=listed(list(dict.fromkeys(map(life_in_welfare, comparison.scenarios)))),
    )
    unpaid = "It leaves out the cost of any policy that nobody pays for."
    return paragraph(meaning, unpaid if any(map(is_unfunded, comparison.scenarios)) else "")


def welfare(comparison: Comparison, groups: Groups) -> Chart:
    return _change(
        comparison,
        groups,
        _metric("welfare"),
        chart_id="welfare",
        measure="welfare",
        label="Welfare",
        unit="% of lifetime spending",
        note=welfare_note(comparison),
    )


def support(comparison: Comparison, groups: Groups) -> Chart | None:
    """Who would back each policy: those whom it leaves no worse off than none."""
    runs = [run for run in comparison.scenarios if has_policy(run.settings)]
    if not runs or any(worse_off(run, comparison.baseline_of(run)) is None for run in runs):
        return None
    shares = {run: [run[f"policy_support_pct_{group}"] for group in groups] for run in runs}
    low, high = (percent(end(map(end, shares.values()))) for end in (min, max))
    if any(map(is_unfunded, runs)) and low == high:
        template = "Before anyone pays, support is {low} in every group"
    elif any(map(is_unfunded, runs)):
        template = "Before anyone pays, support by group runs from {low} to {high}"
    elif low == high:
        template = "In the model, support is {low} in every group"
    else:
        template = "In the model, support by group runs from {low} to {high}"
    labels = [group.label for group in groups.values()]
    return Chart(
        id="support",
        title=say(template, low=low, high=high),
        x=GROUP_AXIS,
        y=Axis("No worse off than with no policy, % of each group", suffix="%", include=(0, 100)),
        traces=tuple(Trace(run.label, labels, share, run.colour, "bars") for run, share in shares.items()),
        note="People count only their own welfare here. It is not an opinion poll.",
    )
