"""The calendar of the charts over time, with the closures shaded."""

from itertools import groupby, pairwise

from covidmodels.models.beliefs.economics import facts
from covidmodels.models.beliefs.page.figures import has_closures
from covidmodels.view.comparison import Comparison
from covidmodels.view.display import Axis, Chart, Span, Trace
from covidmodels.view.words import paragraph, say

WEEKS = [day.isoformat() for day in facts.WEEK_DATES]
MONTHS = [facts.week_date(month.first_week).replace(day=15).isoformat() for month in facts.MONTHS]
BY_WEEK, BY_MONTH = Axis(say("Week from"), "date"), Axis(say("Middle of the month"), "date")
SPENDING = Axis(say("Monthly spending against normal, %"), suffix="%", include=(-45, 5))

_TURNS = [next(run)[0].isoformat() for _, run in groupby(facts.CONTAINMENT_CHANGES, lambda change: change[1] > 0)]
"""The first day of each open and each closed stretch, by turns."""
_CLOSURES = tuple(Span(start, end, say("Closures")) for start, end in list(pairwise(_TURNS))[1::2])


def over_time(
    comparison: Comparison, chart_id: str, title: str, x: Axis, y: Axis, traces: tuple[Trace, ...], note: str = ""
) -> Chart:
    closed = [has_closures(run) for run in comparison.scenarios]
    if not any(closed):
        return Chart(id=chart_id, title=title, x=x, y=y, traces=traces, note=note)
    shading = (
        say("Shaded: full or partial closures.")
        if all(closed)
        else say("Shaded: closures, in the scenarios that have them.")
    )
    return Chart(id=chart_id, title=title, x=x, y=y, traces=traces, note=paragraph(shading, note), spans=_CLOSURES)
