"""What the page says first: the answer, its caveats, and the scorecard."""

from collections.abc import Sequence

from covidmodels.core.result import EVERYONE
from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.page import deciders
from covidmodels.models.time_use.page.figures import (
    ACCOUNTS,
    WELL_BEING_MEANS,
    is_beaten,
    overruns_hospitals,
    well_being,
)
from covidmodels.models.time_use.page.notes import time_out
from covidmodels.models.time_use.page.policy import (
    BEST_PLAN,
    MARKET,
    MYOPIC,
    PAPERS_PLAN,
    VIRUS,
    decider,
    lockdown_days,
)
from covidmodels.models.time_use.settings import TimeUseSettings
from covidmodels.view import scorecard
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Screen
from covidmodels.view.two_ages import answer, options
from covidmodels.view.two_ages.accounts import LITTLE_OUTPUT, deaths, fine, rate
from covidmodels.view.words import paragraph, percent, say, signed

_OUR_LOCKDOWN = say("The lockdown is our addition to the paper, and everyone foresees it from the first day.")
_OUR_FINDING = say("We find a plan with higher welfare than the paper's; its authors have not confirmed this.")


def headline(comparison: Comparison) -> Screen:
    if comparison.several:
        scores = options.scores(ACCOUNTS, comparison, well_being)
        table = options.table(ACCOUNTS, comparison, scores, remark=_in_life, note=WELL_BEING_MEANS)
        return Screen(answer=scorecard.answer(comparison, scores), caveats=_caveats(comparison), scorecard=table)
    run, baseline = comparison.subject, comparison.baseline
    plans = _plans(comparison) if deciders.is_overview(comparison) else ""
    if not ACCOUNTS.judged(comparison):
        return Screen(answer=_levels(comparison), detail=plans, caveats=_caveats(comparison))
    only_lockdown = (
        lockdown_days(run.settings) and baseline.settings == comparison.companions[decider(run.settings)].settings
    )
    return Screen(
        answer=answer.effects(ACCOUNTS, run, baseline),
        detail=paragraph(
            say(
                "Well-being, which counts social life, is {value} against normal, and {before} with {baseline}.",
                value=signed(well_being(run)),
                before=signed(well_being(baseline)),
                baseline=baseline.phrase,
            ),
            answer.during_lockdown(ACCOUNTS, run, baseline),
            answer.why_lockdown_fails(ACCOUNTS, run, baseline) if only_lockdown else "",
            plans,
        ),
        caveats=_caveats(comparison),
    )


def _levels(comparison: Comparison) -> str:
    run = comparison.subject
    kind = decider(run.settings) if deciders.is_overview(comparison) else ""
    blanks = {"name": run.phrase, "deaths": rate(deaths(run))}
    if kind == MARKET:
        toll = say(
            "In the model, people protect themselves even with {name}: {deaths} per 100,000 die, against {careless} if "
            "nobody reacts.",
            **blanks,
            careless=rate(deaths(comparison.companions[MYOPIC])),
        )
    elif kind == MYOPIC:
        toll = say(
            "In the model, {deaths} per 100,000 die with {name}, against {careful} if they protect themselves.",
            **blanks,
            careful=rate(deaths(comparison.companions[MARKET])),
        )
    else:
        toll = answer.toll(run, None if comparison.alone else comparison.baseline)
    output, felt = ACCOUNTS.output(run), well_being(run)
    if max(output, felt) <= -LITTLE_OUTPUT:
        costs = say(
            "Output over two years falls {output}, and well-being, counting social life, {felt}.",
            output=percent(-output),
            felt=percent(-felt),
        )
    else:
        costs = say("Output changes by {output}, and well-being by {felt}.", output=signed(output), felt=signed(felt))
    return paragraph(toll, costs)


def _plans(comparison: Comparison) -> str:
    runs = [comparison.companions[name] for name in (MARKET, PAPERS_PLAN, BEST_PLAN)]
    market, papers, best = (fine(ACCOUNTS.welfare(run, EVERYONE)) for run in runs)
    if is_beaten(runs[1]):
        kind = say(
            "The paper's plan spares the hospitals, but is not the best: its welfare is {papers}.", papers=papers
        )
    elif runs[1]["within_capacity"]:
        kind = say("That plan keeps within hospital capacity, as the paper's does.")
    else:
        kind = say("No plan was found that keeps within hospital capacity.")
    return paragraph(
        say("A plan is what an imagined authority would choose if it set everyone's day."),
        say("Welfare is {market} with no policy, and {best} under the best plan found.", market=market, best=best),
        say("That best plan overruns the hospitals.") if is_beaten(runs[1]) and overruns_hospitals(runs[2]) else "",
        kind,
    )


def _caveats(comparison: Comparison) -> tuple[str, ...]:
    """Those of the options come first. In an overview, the other plans' follow the model's own."""

    def of_policies(runs: Sequence[Run]) -> list[str]:
        return [
            deciders.FAST_WAVE if any(map(overruns_hospitals, runs)) else "",
            _OUR_FINDING if any(map(is_beaten, runs)) else "",
            _OUR_LOCKDOWN if any(lockdown_days(run.settings) for run in runs) else "",
        ]

    said = [
        *of_policies(comparison.runs),
        *_limits([run.settings for run in comparison.runs]),
        *of_policies(deciders.shown(comparison).runs),
    ]
    return answer.with_assumed(ACCOUNTS, comparison, said)


def caveats(settings: TimeUseSettings) -> list[str]:
    """For where there is no screen, and so no result to go by."""
    of_plans = {PAPERS_PLAN: say("The paper's plan is often not the best one found."), BEST_PLAN: deciders.FAST_WAVE}
    of_policy = _OUR_LOCKDOWN if lockdown_days(settings) else of_plans.get(decider(settings))
    return [*filter(None, [of_policy]), *_limits([settings])]


def _limits(every: Sequence[TimeUseSettings]) -> list[str]:
    said = [answer.tied_to_america(is_covid=any(each.changed().keys().isdisjoint(VIRUS) for each in every))]
    if any(each.life_years_old == facts.LIFE_YEARS_YOUNG for each in every):
        said.append(say("To match the paper's results, an old person's death costs as many years as a young person's."))
    return said


def _in_life(run: Run) -> str:
    if run.settings.allocation == "planner":
        return say("Overruns the hospitals") if overruns_hospitals(run) else say("Spares the hospitals")
    return time_out(run.settings) if lockdown_days(run.settings) else ""
