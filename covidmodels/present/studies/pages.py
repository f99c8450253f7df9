"""The long jobs that have a page, and what each page needs to run and show one."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from covidmodels.analysis import agreement, order, posterior, replication, search, sensitivity
from covidmodels.core.json import Json
from covidmodels.core.settings import Settings
from covidmodels.present.studies import agreement as agreement_screen
from covidmodels.present.studies import order as order_screen
from covidmodels.present.studies import posterior as posterior_screen
from covidmodels.present.studies import replication as replication_screen
from covidmodels.present.studies import search as search_screen
from covidmodels.present.studies import sensitivity as sensitivity_screen
from covidmodels.runner.interface import Job, JobState
from covidmodels.view.display import Screen
from covidmodels.view.words import say


@dataclass(frozen=True, kw_only=True)
class AnalysisPage:
    slug: str
    title: str
    """For menus."""
    heading: str
    introduction: str
    action: str
    """The words on the button that starts it."""
    job: Job
    check_arguments: Callable[[Json], Json]
    screen: Callable[[Json], Screen]
    options: Callable[[Any], type[Settings]] = lambda model_id: Settings
    applies: Callable[[str], bool] = lambda model_id: False
    """Whether a model has this page."""
    site_wide: bool = False
    uses_settings: bool = True
    automatic: bool = True
    """It starts as soon as the page opens."""
    only_english: bool = False
    """Its results are for specialists, and are not translated."""
    folded: tuple[str, ...] = ()
    """Options that wait behind a click until one of them is changed."""
    further: Json = field(default_factory=dict)
    """The JSON schemas of arguments that are on no form."""

    @property
    def kind(self) -> str:
        """Its name in the JSON routes."""
        return self.job.__name__


_PAGES = (
    AnalysisPage(
        slug="best",
        title=say("Best policy"),
        heading=say("Which policy does best, and for what?"),
        introduction=say("You choose the goal and the limits, and the search tries hundreds of policies."),
        action=say("Search"),
        job=search.search,
        check_arguments=search.check_arguments,
        screen=search_screen.screen,
        options=search.options,
        applies=search.applies,
        folded=(
            "nobody_worse_off",
            "max_cost",
            "max_output_loss",
            "max_deaths",
            "keep_other_policies",
            "vary_life_value",
        ),
    ),
    AnalysisPage(
        slug="how-sure",
        title=say("How sure?"),
        heading=say("How sure is this result?"),
        introduction=say("Your scenario is solved again and again with different assumptions, to see what holds."),
        action=say("Run"),
        job=sensitivity.sensitivity,
        check_arguments=sensitivity.check_arguments,
        screen=sensitivity_screen.screen,
        options=sensitivity.options,
        applies=sensitivity.applies,
    ),
    AnalysisPage(
        slug="estimation",
        title=say("Estimation"),
        heading=say("What do the data say?"),
        introduction=say(
            "The model is fitted to what people in Portugal really spent. Tens of thousands of values are tried for "
            "their fears, their learning and the bite of closures, to see which fit. It takes up to a minute."
        ),
        action=say("Estimate"),
        job=posterior.posterior,
        check_arguments=posterior.check_arguments,
        screen=posterior_screen.screen,
        options=lambda model_id: posterior.Options,
        applies=posterior.applies,
        automatic=False,
        only_english=True,
    ),
    AnalysisPage(
        slug="agreement",
        title=say("Do the models agree?"),
        heading=say("Do the models agree?"),
        introduction=say("Three of the models let policy move the epidemic. Here each faces a lockdown that tightens."),
        action=say("Compare"),
        job=agreement.agreement,
        check_arguments=agreement.check_arguments,
        screen=agreement_screen.screen,
        options=lambda model_id: agreement.options(),
        site_wide=True,
    ),
    AnalysisPage(
        slug="evidence",
        title=say("Evidence"),
        heading=say("Do the models match their papers?"),
        introduction=say("We solve the cases that the papers print, and set their figures beside ours."),
        action=say("Check again"),
        job=replication.replication,
        check_arguments=replication.check_arguments,
        screen=replication_screen.screen,
        applies=lambda model_id: True,
        site_wide=True,
        only_english=True,
        uses_settings=False,
    ),
)
_OBJECT = {"type": "object"}
_OPTION = _OBJECT | {"properties": {"settings": _OBJECT, "baseline": _OBJECT}}
ORDER = replace(
    next(page for page in _PAGES if page.slug == "how-sure"),
    heading=say("How sure is this order?"),
    introduction=say("All your options are solved again and again with different assumptions, to see what holds."),
    job=order.order,
    check_arguments=order.check_arguments,
    screen=order_screen.screen,
    options=lambda model_id: Settings,
    uses_settings=False,
    further={"options": {"type": "array", "items": _OPTION}, "draws": {"type": "integer"}},
)
"""How sure?, when there are several options."""
ANALYSES = {page.kind: page for page in (*_PAGES, ORDER)}


def model_analyses(model_id: str) -> list[AnalysisPage]:
    return [page for page in _PAGES if page.applies(model_id)]


def site_analyses() -> list[AnalysisPage]:
    return [page for page in _PAGES if page.site_wide]


def analysis_of(state: JobState) -> AnalysisPage:
    return ANALYSES[state.job.rpartition(":")[2]]
