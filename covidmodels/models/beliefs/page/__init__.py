"""The page: its controls, and which blocks each view shows."""

from covidmodels.models.beliefs.page import answer, charts, incomes, options
from covidmodels.models.beliefs.page.fit import best_fit
from covidmodels.models.beliefs.page.notes import name_of, notes
from covidmodels.models.beliefs.page.outcomes import OUTCOMES
from covidmodels.models.beliefs.page.stories import STORIES
from covidmodels.models.beliefs.settings import BeliefsSettings
from covidmodels.view.comparison import Comparison
from covidmodels.view.display import Screen
from covidmodels.view.naming import PAPERS_CASE
from covidmodels.view.page import Page
from covidmodels.view.words import say


def _compose(comparison: Comparison) -> Screen:
    several, view = comparison.several, incomes if comparison.view == "income" else charts
    return Screen(
        answer=options.answer(comparison) if several else answer.answer(comparison),
        detail=answer.detail(comparison),
        caveats=answer.CAVEATS,
        scorecard=options.table(comparison) if several else None,
        blocks=(*best_fit(comparison), *view.blocks(comparison)),
    )


PAGE = Page(
    name="Why did spending fall?",
    dateline="Portugal, March 2020 to April 2021",
    people="Under and over 60, at three incomes",
    front=(
        ("lockdown",),
        ("believed_fatality_young", "learning_speed_young"),
        ("believed_fatality_old", "learning_speed_old"),
    ),
    folded={
        "People": ("income", "vsl", "full_information", "perfect_foresight"),
        "The virus": ("infection_scale", "r0", "consumption_share", "variant_boost", "constant_fatality"),
    },
    actions=("estimate",),
    policy=("lockdown",),
    views={"age": "By age", "income": "By income"},
    baseline=lambda settings: (PAPERS_CASE, BeliefsSettings()),
    name_of=name_of,
    compose=_compose,
    scores=lambda comparison: options.SCORES,
    notes=notes,
    caveats=lambda settings: answer.CAVEATS,
    outcomes={**OUTCOMES, say("Against the data"): ("chi_square",)},
    stories=STORIES,
)
