"""What the page says first: the answer, its caveats, and the tiles or the scorecard."""

from collections.abc import Sequence

from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.page import deciders
from covidmodels.models.time_use.page.figures import ACCOUNTS, is_beaten, overruns_hospitals, well_being
from covidmodels.models.time_use.page.policy import (
    BEST_PLAN,
    MARKET,
    MYOPIC,
    PAPERS_PLAN,
    VIRUS,
    assumptions,
    decider,
    lockdown_days,
)
from covidmodels.models.time_use.settings import TimeUseSettings
from covidmodels.view.charting import tile
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Screen
from covidmodels.view.two_ages import answer, options
from covidmodels.view.two_ages.accounts import LITTLE_OUTPUT, signed
from covidmodels.view.words import paragraph, percent, say

_OUR_LOCKDOWN = "The lockdown is our addition to the paper."
_OUR_FINDING = "We find a plan with higher welfare than the paper's. Its authors have not confirmed this."
_WELL_BEING = options.change_in(
    "well-being", well_being, "{first} does most for lives, but {other} does most for well-being."
)


def headline(comparison: Comparison) -> Screen:
    if comparison.several:
        # Well-being is on the scale of each scenario's own value of life.
        more = [_WELL_BEING] if ACCOUNTS.all_comparable(comparison) else []
        note = "Well-being also counts social life and the days that the dead miss. The model has no public spending."
        return Screen(
            answer=options.answer(ACCOUNTS, comparison, *more),
            caveats=_caveats(comparison),
            scorecard=options.table(ACCOUNTS, comparison, more, remark=_rests_on, note=note),
        )
    deaths, output, welfare = answer.tiles(ACCOUNTS, comparison)
    meaning = "Goods, social life and the days that the dead miss, as a change in spending for two years"
    return Screen(
        answer=_answer(comparison),
        detail=_plans(comparison) if deciders.is_overview(comparison) else _lockdown(comparison),
        caveats=_caveats(comparison),
        tiles=(deaths, output, tile(comparison, "Well-being", meaning, lambda run: signed(well_being(run))), welfare),
    )


def _answer(comparison: Comparison) -> str:
    run, baseline = comparison.subject, comparison.baseline
    is_policy = run.settings.allocation == "planner" or lockdown_days(run.settings)
    if comparison.alone:
        run = answer.on_its_own(comparison)
        other = None if is_policy or run.settings.allocation == "myopic" else comparison.companions[MYOPIC]
    elif assumptions(run.settings) == assumptions(baseline.settings) and (is_policy or baseline.named_by_user):
        return answer.effects(ACCOUNTS, run, baseline)
    else:
        other = baseline
    if abs(well_being(run)) < LITTLE_OUTPUT:
        template = "Well-being, which also counts social life, barely changes."
    elif well_being(run) < 0:
        template = "Well-being, which also counts social life, is {size} below normal."
    else:
        template = "Well-being, which also counts social life, is {size} above normal."
    return paragraph(answer.levels(ACCOUNTS, run, other), say(template, size=percent(abs(well_being(run)))))


def _plans(comparison: Comparison) -> str:
    market, papers, best = (comparison.companions[name] for name in (MARKET, PAPERS_PLAN, BEST_PLAN))
    if is_beaten(papers):
        template = (
            "The paper's plan keeps within hospital capacity, but is not the best: welfare is {papers} under it, "
            "{market} with people protecting themselves and {best} under the best plan found."
        )
    elif papers["within_capacity"]:
        template = (
            "Here the best plan found keeps within hospital capacity, as the paper's does: welfare is {best} under "
            "it, and {market} with people protecting themselves."
        )
    else:
        template = (
            "Here no plan was found that keeps within hospital capacity: welfare is {best} under the best plan found, "
            "and {market} with people protecting themselves."
        )
    ranking = say(
        template, papers=deciders.welfare(papers), market=deciders.welfare(market), best=deciders.welfare(best)
    )
    overrun = "That best plan overruns the hospitals." if is_beaten(papers) and overruns_hospitals(best) else ""
    return paragraph("A plan is what an imagined authority would choose if it set everyone's day.", ranking, overrun)


def _lockdown(comparison: Comparison) -> str:
    run, baseline = comparison.subject, comparison.baseline
    if comparison.alone or not lockdown_days(run.settings):
        return ""
    [alike, other] = ((decider(each.settings), assumptions(each.settings)) for each in (run, baseline))
    explained = alike == other and not lockdown_days(baseline.settings)
    why = answer.why_lockdown_fails(ACCOUNTS, run, baseline) if explained else ""
    return paragraph(answer.during_lockdown(ACCOUNTS, run, baseline), why)


def _caveats(comparison: Comparison) -> tuple[str, ...]:
    runs = comparison.runs
    said = [*_limits([run.settings for run in runs]), *answer.about_assumptions(ACCOUNTS, comparison)]
    drawn = deciders.every_decider(comparison) if deciders.is_overview(comparison) else runs
    # With several options, the scorecard says under each one's name whose plan or lockdown it is.
    single = not comparison.several
    said += [
        _OUR_LOCKDOWN if single and any(lockdown_days(run.settings) for run in runs) else "",
        paragraph(
            _OUR_FINDING if single and any(map(is_beaten, drawn)) else "",
            deciders.FAST_WAVE if any(map(overruns_hospitals, drawn)) else "",
        ),
    ]
    return tuple(filter(None, said))


def caveats(settings: TimeUseSettings) -> list[str]:
    """For where there is no screen, and so no result to go by."""
    of_plans = {PAPERS_PLAN: "The paper's plan is often not the best one found.", BEST_PLAN: deciders.FAST_WAVE}
    of_policy = _OUR_LOCKDOWN if lockdown_days(settings) else of_plans.get(decider(settings))
    return [*_limits([settings]), *filter(None, [of_policy])]


def _limits(every: Sequence[TimeUseSettings]) -> list[str]:
    said = [answer.tied_to_america(is_covid=any(each.changed().keys().isdisjoint(VIRUS) for each in every))]
    if any(each.life_years_old == facts.LIFE_YEARS_YOUNG for each in every):
        said.append("To match the paper's results, an old person's death costs as many years as a young person's.")
    return said


def _rests_on(run: Run) -> str:
    if is_beaten(run):
        return "Another plan has higher welfare."
    if overruns_hospitals(run):
        return "Overruns the hospitals."
    return _OUR_LOCKDOWN if lockdown_days(run.settings) else ""
