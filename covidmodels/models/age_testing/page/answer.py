"""What the page says first: the answer, its caveats, and the scorecard."""

from collections.abc import Sequence

from covidmodels.models.age_testing.page.figures import ACCOUNTS, cost_per_life
from covidmodels.models.age_testing.page.notes import at_home
from covidmodels.models.age_testing.page.policy import lockdown_weeks, measures
from covidmodels.models.age_testing.settings import AgeTestingSettings
from covidmodels.view import scorecard
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Screen
from covidmodels.view.two_ages import answer, options
from covidmodels.view.two_ages.accounts import LITTLE_OUTPUT
from covidmodels.view.words import money, paragraph, percent, say


def headline(comparison: Comparison) -> Screen:
    warned = answer.with_assumed(ACCOUNTS, comparison, caveats(*(run.settings for run in comparison.runs)))
    judged = ACCOUNTS.judged(comparison)
    if comparison.several:
        scores = options.scores(ACCOUNTS, comparison)
        costly = judged and any(cost_per_life(run, comparison.baseline) for run in comparison.scenarios)
        cost = [scorecard.Remark(say("Output lost per life"), _cost)] if costly else []
        table = options.table(ACCOUNTS, comparison, [*scores, *cost], remark=_in_life)
        return Screen(answer=scorecard.answer(comparison, scores), caveats=warned, scorecard=table)
    run, baseline = comparison.subject, comparison.baseline
    if judged:
        return Screen(answer=answer.effects(ACCOUNTS, run, baseline), detail=_detail(run, baseline), caveats=warned)
    careful = run.settings.pandemic and run.settings.behaviour != "none"
    return Screen(
        answer=paragraph(answer.toll(run, None if comparison.alone else baseline), _output(ACCOUNTS.output(run))),
        detail=say("People stay at home by choice, even without an order.") if careful else "",
        caveats=warned,
    )


def _output(change: float) -> str:
    if abs(change) < LITTLE_OUTPUT:
        return say("Output stays at its normal level.")
    if change < 0:
        return say("Output over four years is {size} below normal.", size=percent(-change))
    return say("Output over four years is {size} above normal.", size=percent(change))


def _detail(run: Run, baseline: Run) -> str:
    said = [answer.during_lockdown(ACCOUNTS, run, baseline)]
    if not measures(baseline.settings):
        if lockdown_weeks(run.settings) and len(measures(run.settings)) == 1:
            said.append(answer.why_lockdown_fails(ACCOUNTS, run, baseline))
        if cost := cost_per_life(run, baseline):
            said.append(say("Each life saved costs {cost} in lost output.", cost=money(cost, digits=2)))
    if run.settings.testing:
        said.append(say("It needs tests for up to {share} of people in a week.", share=percent(run["peak_tests_pct"])))
    return paragraph(*said)


def _orders_workers_home(settings: AgeTestingSettings) -> bool:
    return bool(lockdown_weeks(settings)) and settings.lockdown_who != "old"


def caveats(*every: AgeTestingSettings) -> Sequence[str]:
    """What flatters or wrongs a measure in force comes first."""
    tested, locked = any(each.testing for each in every), any(map(_orders_workers_home, every))
    said = []
    if tested and locked:
        said.append(
            say("The model favours tests over lockdowns: tests are free and perfect, and nobody works from home.")
        )
    elif tested:
        said.append(say("Tests are free, instant and always right in the model, which flatters them."))
    elif locked:
        said.append(
            say("Nobody in the model can work from home, so it may overstate the output that a lockdown loses.")
        )
    if any(each.selective_mixing for each in every):
        said.append(say("Keeping young and old apart costs nothing in the model, which flatters it."))
    return [*said, answer.tied_to_america(is_covid=any(each.pandemic for each in every))]


def _in_life(run: Run) -> str:
    if _orders_workers_home(run.settings):
        return at_home(run.settings.lockdown)
    return say("Up to {share} tested a week", share=percent(run["peak_tests_pct"])) if run.settings.testing else ""


def _cost(run: Run, baseline: Run) -> Cell:
    cost = cost_per_life(run, baseline)
    return Cell(money(cost, digits=2), cost) if cost else Cell("–")
