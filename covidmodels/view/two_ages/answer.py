"""The sentences for one option, and the caveats for any number."""

from collections.abc import Iterable

from covidmodels.core.result import EVERYONE
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.two_ages.accounts import FEW_DEATHS, LITTLE_OUTPUT, Accounts, deaths, lives, rate, saved
from covidmodels.view.words import listed, paragraph, percent, say, signed

US_TOLL = 296
"""Reported Covid-19 deaths per 100,000 Americans in the two years to March 2022 (The New York Times)."""
_TOO_LATE = 90
"""A lockdown is too late once this percentage of all infections would come before it."""


def toll(run: Run, other: Run | None) -> str:
    """A level, for a gap that is no policy's doing."""
    blanks = {"deaths": rate(deaths(run)), "name": run.phrase}
    if other is None:
        return say("In the model, {deaths} per 100,000 die with {name}.", **blanks)
    return say(
        "In the model, {deaths} per 100,000 die with {name}, against {before} with {other}.",
        **blanks,
        before=rate(deaths(other)),
        other=other.phrase,
    )


def effects(accounts: Accounts, run: Run, baseline: Run) -> str:
    blanks, gain = {"name": run.phrase, "baseline": baseline.phrase}, saved(run, baseline)
    if abs(gain) < FEW_DEATHS:
        said = say("In the model, against {baseline}, {name} barely changes deaths.", **blanks)
    elif gain > 0:
        said = say("In the model, against {baseline}, {name} saves about {lives}.", **blanks, lives=lives(gain))
    else:
        said = say("In the model, against {baseline}, {name} costs about {lives}.", **blanks, lives=lives(-gain))
    if abs(change := accounts.output(run) - accounts.output(baseline)) < LITTLE_OUTPUT:
        output = say("It barely changes output.")
    elif change > 0:
        output = say("It raises output over {horizon} by {size}.", horizon=accounts.horizon, size=percent(change))
    else:
        output = say("It lowers output over {horizon} by {size}.", horizon=accounts.horizon, size=percent(-change))
    return paragraph(said, output, _who_gains(*accounts.winners_and_losers(run, baseline)))


def _who_gains(winners: list[str], losers: list[str]) -> str:
    if winners and losers:
        return say("It leaves {winners} better off and {losers} worse off.", winners=winners[0], losers=losers[0])
    if winners:
        return say("It leaves {winners} better off.", winners=listed(winners))
    if losers:
        return say("It leaves {losers} worse off.", losers=listed(losers))
    return say("It barely changes the welfare of young or old.")


def during_lockdown(accounts: Accounts, run: Run, baseline: Run) -> str:
    """A short lockdown's cost is spread thin over the whole horizon."""
    if not (locked := accounts.lockdown(run.settings)):
        return ""
    value, before = (accounts.output_path(each)[locked.start : locked.stop].mean() for each in (run, baseline))
    if abs(value - before) < 0.5:
        return ""
    return say(
        "While the lockdown lasts, output is {value} against normal, where with {baseline} it is {before}.",
        value=signed(value),
        before=signed(before),
        baseline=baseline.phrase,
    )


def why_lockdown_fails(accounts: Accounts, run: Run, baseline: Run) -> str:
    """A reason only where the infections bear it out. The lockdown must be all that the two differ in."""
    locked, backfires = accounts.lockdown(run.settings), saved(run, baseline) <= -FEW_DEATHS
    usual = accounts.infections(baseline, EVERYONE)
    if not usual.any():
        return ""
    if (earlier := 100 * usual[: locked.start].sum() / usual.sum()) >= _TOO_LATE:
        late = say("The lockdown starts late: without it, {share} of infections come earlier.", share=percent(earlier))
        hastened = (accounts.infections(run, EVERYONE) - usual)[: locked.start].sum() > 0
        foreseen = say("Deaths rise because people see it coming and take less care beforehand.")
        return paragraph(late, foreseen if backfires and hastened else "")
    immune, otherwise = (accounts.infections(each, "young")[: locked.stop].sum() for each in (run, baseline))
    old = accounts.infections(baseline, "old")
    extra = accounts.infections(run, "old") - old
    # Otherwise something else is at work too, such as fuller hospitals.
    enough = extra.sum() / old.sum() >= deaths(run) / deaths(baseline) - 1
    if not (backfires and immune < otherwise - 1 and enough and extra[: locked.stop].sum() <= 0):
        return ""
    return say(
        "Deaths rise because the lockdown delays immunity: by its end {immune} of the young have been infected, "
        "against {otherwise} without it, and more of the old are infected afterwards.",
        immune=percent(immune),
        otherwise=percent(otherwise),
    )


def tied_to_america(*, is_covid: bool) -> str:
    if not is_covid:
        return say("A research model of the United States, and no record of a real epidemic.")
    return say(
        "No variants or reinfection, so not comparable with America's real {toll} deaths per 100,000.",
        toll=rate(US_TOLL),
    )


def with_assumed(accounts: Accounts, comparison: Comparison, caveats: Iterable[str]) -> tuple[str, ...]:
    """Adds the options' departures from the paper. A policy's name does not state them, so a lone one leads."""
    first, *rest = filter(None, dict.fromkeys(caveats))
    [changed, *others] = {tuple(accounts.assumptions(run.settings)) for run in comparison.scenarios}
    if others or not changed:
        return first, *rest
    assumed = say("Assumes {assumptions}.", assumptions=listed(changed))
    if accounts.judged(comparison) and len(changed) == 1:
        return paragraph(assumed, first), *rest
    return first, assumed, *rest
