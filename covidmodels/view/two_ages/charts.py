"""The titles of charts over time, and the chart of welfare by age."""

from collections.abc import Callable
from typing import NamedTuple

from covidmodels.core.arrays import Floats
from covidmodels.core.result import EVERYONE
from covidmodels.view import colours
from covidmodels.view.charting import GROUP_AXIS, YOUNG_AND_OLD, Group, effect_bars, effects_title, finding, group_bars
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis, Chart
from covidmodels.view.two_ages.accounts import Accounts, fine, life_in_welfare
from covidmodels.view.words import paragraph, say

_GROUPS = {EVERYONE: Group("Everyone", "everyone", colours.SCENARIO), **YOUNG_AND_OLD}


class Reading(NamedTuple):
    """What a title reads off a line, and its templates. Each takes {measure}, and may take {unit}."""

    of: Callable[[Floats], float]
    alone: str
    against: str
    several: str
    by_age: str = ""

    def title(
        self,
        comparison: Comparison,
        curve: Callable[[Run], Floats],
        show: Callable[[float], str],
        measure: str,
        unit: str = "",
        cause: str = "the option",
    ) -> str:
        templates = {"alone": self.alone, "against": self.against, "several": self.several}
        return finding(
            comparison, lambda run: self.of(curve(run)), show, **templates, measure=measure, unit=unit, cause=cause
        )


PEAK = Reading(
    lambda curve: float(curve.max()),
    alone="{measure} peak at {value}{unit}",
    against="{measure} peak at {value}{unit}, against {before} with {baseline}",
    several="{measure} peak at {low} to {high}{unit}, depending on {cause}",
    by_age="{measure} peak at {young}{unit} for the young and {old} for the old",
)
TOTAL = Reading(
    lambda curve: float(curve[-1]),
    alone="In the model, {measure} come to {value}{unit}",
    against="In the model, {measure} come to {value}{unit}, against {before} with {baseline}",
    several="In the model, {measure} come to between {low} and {high}{unit}, depending on {cause}",
    by_age="In the model, {measure} come to {young}{unit} for the young and {old} for the old",
)
WORST = Reading(
    lambda curve: float(curve.min()),
    alone="At its worst, {measure} is {value} against normal",
    against="At its worst, {measure} is {value} against normal, and {before} with {baseline}",
    several="At its worst, {measure} is {low} to {high} against normal, depending on {cause}",
)


def welfare(accounts: Accounts, comparison: Comparison, *, as_levels: bool = False) -> Chart:
    """What each option changes, where there is a change that can be judged; otherwise the epidemic's own cost."""
    if comparison.judged and accounts.all_comparable(comparison) and not as_levels:
        against, traces = comparison.against, effect_bars(comparison, _GROUPS, accounts.welfare)
        title = effects_title(comparison, _GROUPS, accounts.welfare, "welfare")
    else:
        against, traces = "no epidemic", group_bars(comparison, _GROUPS, accounts.welfare)
        heights = [height for trace in traces for height in trace.y]
        template = (
            "Against no epidemic, welfare changes by {low} to {high}, depending on the group and the scenario"
            if len(traces) > 1
            else "Against no epidemic, welfare changes by {young} for the young and {old} for the old"
        )
        young, old = (fine(accounts.welfare(comparison.subject, age)) for age in YOUNG_AND_OLD)
        title = say(template, low=fine(min(heights)), high=fine(max(heights)), young=young, old=old)
    meaning = "Welfare counts spending, leisure and the risk of dying: −1% is as bad as 1% less to spend for life."
    return Chart(
        id="welfare",
        title=title,
        x=GROUP_AXIS,
        y=Axis(say("Change in welfare against {baseline}, % of lifetime spending", baseline=against), suffix="%"),
        traces=traces,
        note=paragraph(meaning, life_in_welfare(comparison), "This measure is ours, not the paper's."),
    )
