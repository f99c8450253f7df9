"""The paper's Figures 14 and 15: what an infection and an hour out cost, to people themselves and to a planner."""

import dataclasses

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.time_use.page.policy import BEST_PLAN, MARKET, PAPERS_PLAN, decider
from covidmodels.view.charting import YOUNG_AND_OLD
from covidmodels.view.comparison import Run
from covidmodels.view.display import Axis, Chart, Trace
from covidmodels.view.two_ages.charts import Charts, Line
from covidmodels.view.words import figure, money, paragraph, say

DOLLARS_PER_UTIL = 45_000 / 365 / 0.4957
"""On the scale of the value of a life: a young person spends $45,000 a year, and a day's spending is 0.4957 utils."""

# fmt: off
_INFECTION = Line(
    "infection-cost", say("Cost of an infection"), Axis(say("Cost of one more infection, $"), prefix="$", include=(0,)),
    lambda run, age: DOLLARS_PER_UTIL * run.result.curve("infection_cost", age),
    say("Highest cost of an infection"), np.max, lambda dollars: money(dollars, digits=2),
    say("It is what would be paid to avoid one infection on that day. Below zero, an infection now beats one later."),
)
_HOUR = Line(
    "wedges", say("Cost of an hour out, in hours of pay"),
    Axis(say("Cost of an hour out, in hours of a young worker's pay"), include=(0,)),
    lambda run, age: run.result.curve("wedge_public", age),
    say("Highest cost of an hour in public, in hours of pay"), np.max, lambda hours: figure(hours, 2),
    say("The risk of infection works like a toll on each hour out, which the paper calls a wedge."),
)
# fmt: on


def wedges(charts: Charts) -> list[Chart]:
    comparison = charts.comparison
    plan = BEST_PLAN if decider(comparison.subject.settings) == BEST_PLAN else PAPERS_PLAN
    sides = (
        ("market", MARKET, say("People weigh only their own risk, as in the paper's Figure 15.")),
        (
            "planner",
            plan,
            say("A planner also counts infecting others and filling hospitals, as in the paper's Figure 14."),
        ),
    )
    return [
        _chart(charts, line._replace(id=f"{line.id}-{side}"), comparison.companions[name], note)
        for line in (_INFECTION, _HOUR)
        for side, name, note in sides
    ]


def _chart(charts: Charts, line: Line, run: Run, note: str) -> Chart:
    alone = dataclasses.replace(charts.comparison, subject=run, baseline=run, others=(), own_baselines={})
    charts = dataclasses.replace(charts, comparison=alone, shown=alone)
    heading = say("{measure}, with {name}", measure=line.heading, name=run.phrase)
    chart = charts.of_both_ages(line._replace(heading=heading, note=paragraph(line.note, note)))
    if line.curve is not _HOUR.curve:
        return chart
    at_work: dict[str, Floats] = {age: run.result.curve("wedge_private", age) for age in YOUNG_AND_OLD}
    path = charts.path(list(at_work.values()))
    workplaces = tuple(
        Trace(say("{age}, at work", age=group.label), *path(at_work[age]), group.colour, "dotted")
        for age, group in YOUNG_AND_OLD.items()
    )
    return dataclasses.replace(chart, traces=chart.traces + workplaces)
