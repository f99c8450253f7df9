"""The long jobs that have a page, and what each page needs to run and show one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from covidmodels.analysis import agreement, posterior, replication, search, sensitivity
from covidmodels.core.json import Json
from covidmodels.core.settings import Settings
from covidmodels.present.studies import agreement as agreement_screen
from covidmodels.present.studies import posterior as posterior_screen
from covidmodels.present.studies import replication as replication_screen
from covidmodels.present.studies import search as search_screen
from covidmodels.present.studies import sensitivity as sensitivity_screen
from covidmodels.runner.interface import Job, JobState
from covidmodels.view.display import Screen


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

    @property
    def kind(self) -> str:
        """Its name in the JSON routes."""
        return self.job.__name__


_PAGES = (
    AnalysisPage(
        slug="best",
        title="Best policy",
        heading="Which policy does best, and for what?",
        introduction="You choose the goal and the limits, and the search tries hundreds of policies.",
        action="Search",
        job=search.search,
        check_arguments=search.check_arguments,
        screen=search_screen.screen,
        options=search.options,
        applies=search.applies,
    ),
    AnalysisPage(
        slug="how-sure",
        title="How sure?",
        heading="How sure is this result?",
        introduction="Your scenario is solved again and again with different assumptions, to see what holds.",
        action="Run",
        job=sensitivity.sensitivity,
        check_arguments=sensitivity.check_arguments,
        screen=sensitivity_screen.screen,
        options=sensitivity.options,
        applies=sensitivity.applies,
    ),
    AnalysisPage(
        slug="estimation",
        title="Estimation",
        heading="What do the data say?",
        introduction=(
            "The model is fitted to what people in Portugal really spent. Tens of thousands of values are tried for "
            "their fears, their learning and the bite of closures, to see which fit. It takes up to a minute."
        ),
        action="Estimate",
        job=posterior.posterior,
        check_arguments=posterior.check_arguments,
        screen=posterior_screen.screen,
        options=lambda model_id: posterior.Options,
        applies=posterior.applies,
        automatic=False,
    ),
    AnalysisPage(
        slug="agreement",
        title="Do the models agree?",
        heading="Do the models agree?",
        introduction="Three of the models let policy move the epidemic. Here each faces a lockdown that tightens.",
        action="Compare",
        job=agreement.agreement,
        check_arguments=agreement.check_arguments,
        screen=agreement_screen.screen,
        options=lambda model_id: agreement.options(),
        site_wide=True,
    ),
    AnalysisPage(
        slug="evidence",
        title="Evidence",
        heading="What has been checked?",
        introduction="We solve the cases that the papers print, and set their figures beside ours.",
        action="Check again",
        job=replication.replication,
        check_arguments=replication.check_arguments,
        screen=replication_screen.screen,
        applies=lambda model_id: True,
        site_wide=True,
        uses_settings=False,
    ),
)
ANALYSES = {page.kind: page for page in _PAGES}


def model_analyses(model_id: str) -> list[AnalysisPage]:
    return [page for page in _PAGES if page.applies(model_id)]


def site_analyses() -> list[AnalysisPage]:
    return [page for page in _PAGES if page.site_wide]


def analysis_of(state: JobState) -> AnalysisPage:
    return ANALYSES[state.job.rpartition(":")[2]]
