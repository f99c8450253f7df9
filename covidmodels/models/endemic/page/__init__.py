"""The page: its controls, and what its screen shows."""

from covidmodels.models.endemic.page import answer, figures, options
from covidmodels.models.endemic.page.charts import charts
from covidmodels.models.endemic.page.notes import name_of, notes
from covidmodels.models.endemic.page.outcomes import OUTCOMES
from covidmodels.models.endemic.settings import EndemicSettings
from covidmodels.view import scorecard
from covidmodels.view.comparison import Comparison
from covidmodels.view.display import Screen
from covidmodels.view.naming import PAPERS_CASE
from covidmodels.view.page import Page


def _compose(comparison: Comparison) -> Screen:
    several = comparison.several
    return Screen(
        answer=scorecard.answer(comparison, options.SCORES) if several else answer.answer(comparison),
        detail=figures.ending(comparison),
        caveats=answer.caveats(run.settings for run in comparison.runs),
        scorecard=options.table(comparison) if several else None,
        blocks=charts(comparison),
    )


PAGE = Page(
    name="If it stays",
    dateline="Portugal, once the virus has settled in for good",
    people="Under 60, and over 60 or in poor health",
    front=(
        ("vaccination_rate", "immunity_weeks"),
        ("r0",),
        ("believed_fatality_old", "believed_fatality_young"),
        ("vsl",),
    ),
    folded={"The virus": ("fatality_young", "fatality_old", "consumption_share", "work_share")},
    policy=("vaccination_rate",),
    views={"everyone": "Everyone"},
    baseline=lambda settings: (PAPERS_CASE, EndemicSettings()),
    name_of=name_of,
    compose=_compose,
    scores=lambda comparison: options.SCORES,
    notes=notes,
    caveats=lambda settings: answer.caveats([settings]),
    outcomes=OUTCOMES,
)
