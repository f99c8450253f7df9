"""What the page says first: the answer, its caveats, and the tiles or the scorecard."""

from collections.abc import Sequence

from covidmodels.models.age_testing.page.figures import ACCOUNTS, cost_per_life
from covidmodels.models.age_testing.page.policy import assumptions, lockdown_weeks, measures
from covidmodels.models.age_testing.settings import AgeTestingSettings
from covidmodels.view.charting import tile
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Screen
from covidmodels.view.scorecard import Remark
from covidmodels.view.two_ages import answer, options
from covidmodels.view.two_ages.accounts import FEW_DEATHS, saved
from covidmodels.view.words import money, paragraph, percent, say

_IDEAL_TESTS = "Tests are free, instant and always right in the model, which flatters them."


def headline(comparison: Comparison) -> Screen:
    tested = any(run.settings.testing for run in comparison.runs)
    ideal = _IDEAL_TESTS if tested else ""
    if comparison.several:
        columns = (Remark("Output lost per life saved", _cost), Remark("Who pays", _who_pays))
        spread = (
            options.answer if any(measures(run.settings) for run in comparison.scenarios) else options.without_policy
        )
        return Screen(
            answer=paragraph(spread(ACCOUNTS, comparison), ideal),
            caveats=_caveats(comparison),
            scorecard=options.table(ACCOUNTS, comparison, columns, remark=_rests_on),
        )
    run, baseline = comparison.subject, comparison.baseline
    if comparison.alone:
        said = answer.levels(ACCOUNTS, answer.on_its_own(comparison))
    elif assumptions(run.settings) != assumptions(baseline.settings):
        said = answer.levels(ACCOUNTS, run, baseline)
    else:
        said = answer.effects(ACCOUNTS, run, baseline)
    infected = tile(comparison, "Infected", "Of people, at some time", lambda run: percent(run["ever_infected_pct"]))
    return Screen(
        answer=paragraph(said, ideal),
        detail=_detail(run, baseline),
        caveats=_caveats(comparison),
        tiles=(infected, *answer.tiles(ACCOUNTS, comparison)),
    )


def _detail(run: Run, baseline: Run) -> str:
    settings = run.settings
    if not measures(settings):
        careful = settings.pandemic and settings.behaviour != "none"
        precautions = "People still stay at home by choice." if careful else ""
        return paragraph(precautions, "Move a slider, or pick a scenario, to try a policy.")
    said = [answer.during_lockdown(ACCOUNTS, run, baseline)]
    if not measures(baseline.settings) and assumptions(settings) == assumptions(baseline.settings):
        if lockdown_weeks(settings) and len(measures(settings)) == 1:
            said.append(answer.why_lockdown_fails(ACCOUNTS, run, baseline))
        if cost := cost_per_life(run, baseline):
            said.append(say("Each life saved costs {cost} in lost output.", cost=money(cost, digits=2)))
    if settings.testing:
        said.append(say("It needs tests for up to {share} of people in a week.", share=percent(run["peak_tests_pct"])))
    return paragraph(*said)


def _caveats(comparison: Comparison) -> tuple[str, ...]:
    return (*_limits([run.settings for run in comparison.runs]), *answer.about_assumptions(ACCOUNTS, comparison))


def caveats(settings: AgeTestingSettings) -> list[str]:
    """For where there is no screen."""
    return [*_limits([settings]), *([_IDEAL_TESTS] if settings.testing else [])]


def _limits(every: Sequence[AgeTestingSettings]) -> list[str]:
    said = [answer.tied_to_america(is_covid=any(each.pandemic for each in every))]
    if any(lockdown_weeks(each) and each.lockdown_who != "old" for each in every):
        said.append("The model has no working from home, so it may overstate the output that a lockdown loses.")
    if any(each.selective_mixing for each in every):
        said.append("Keeping young and old apart costs nothing in the model.")
    return said


def _rests_on(run: Run) -> str:
    return "Assumes perfect tests." if run.settings.testing else ""


def _cost(run: Run, baseline: Run) -> Cell:
    if cost := cost_per_life(run, baseline):
        return Cell(money(cost, digits=2), cost)
    return Cell("No lives saved" if saved(run, baseline) < FEW_DEATHS else "No output lost")


def _who_pays(run: Run, _: Run) -> Cell:
    if run.settings.testing:
        tests = say("Tests for up to {share} of people a week", share=percent(run["peak_tests_pct"]))
        return Cell("Nobody in the model", detail=tests)
    if run.settings.selective_mixing:
        return Cell("Nobody in the model", detail="Separate spaces are free")
    return Cell("No public spending")
