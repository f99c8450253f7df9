"""The sentences and tiles for one option, and the caveats for any number."""

from covidmodels.core.result import EVERYONE
from covidmodels.view.charting import tile
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Tile
from covidmodels.view.two_ages.accounts import (
    FEW_DEATHS,
    LITTLE_OUTPUT,
    Accounts,
    deaths,
    fine,
    life_value,
    rate,
    saved,
    signed,
)
from covidmodels.view.words import listed, paragraph, percent, say

US_TOLL = 296
"""Reported Covid-19 deaths per 100,000 Americans in the two years to March 2022 (The New York Times)."""
_TOO_LATE = 90
"""A lockdown is too late once this percentage of all infections would come before it."""


def on_its_own(comparison: Comparison) -> Run:
    """A scenario that is its own baseline goes by the baseline's name, which needs no quotation marks."""
    return comparison.subject if comparison.subject.named_by_user else comparison.baseline


def levels(accounts: Accounts, run: Run, other: Run | None = None) -> str:
    """For a scenario that is no policy, so that nothing is said to save or to cost."""
    if other:
        template = (
            "In the model, about {deaths} in every 100,000 people die over {horizon} with {name}, against {before} "
            "with {other}."
        )
    else:
        template = "In the model, about {deaths} in every 100,000 people die over {horizon} with {name}."
    against = {"before": rate(deaths(other)), "other": other.phrase} if other else {}
    toll = say(template, deaths=rate(deaths(run)), horizon=accounts.horizon, name=run.phrase, **against)
    if abs(output := accounts.output(run)) < LITTLE_OUTPUT:
        template = "Output stays at its normal level."
    elif output < 0:
        template = "Output over that time is {size} below normal."
    else:
        template = "Output over that time is {size} above normal."
    return paragraph(toll, say(template, size=percent(abs(output))))


def effects(accounts: Accounts, run: Run, baseline: Run) -> str:
    if abs(lives := saved(run, baseline)) < FEW_DEATHS:
        template = "In the model, {name} barely changes deaths compared with {baseline}."
    elif lives > 0:
        template = "In the model, {name} saves about {lives} lives per 100,000 people compared with {baseline}."
    else:
        template = "In the model, {name} costs about {lives} lives per 100,000 people compared with {baseline}."
    size = rate(abs(lives))
    toll = say(template, name=run.phrase, lives="1.0" if size == "1" else size, baseline=baseline.phrase)
    if abs(change := accounts.output(run) - accounts.output(baseline)) < LITTLE_OUTPUT:
        template = "It barely changes output."
    elif change > 0:
        template = "It raises output over {horizon} by {size}."
    else:
        template = "It lowers output over {horizon} by {size}."
    output = say(template, horizon=accounts.horizon, size=percent(abs(change)))
    return paragraph(toll, output, _who_gains(accounts, run, baseline))


def _who_gains(accounts: Accounts, run: Run, baseline: Run) -> str:
    if not accounts.comparable(run, baseline):
        return ""
    gains = accounts.gains(run, baseline)
    winners, losers = ([who for who in gains if sign * gains[who] > 0] for sign in (1, -1))
    if winners and losers:
        template = "It leaves {winners} better off and {losers} worse off."
    elif winners:
        template = "It leaves {winners} better off."
    elif losers:
        template = "It leaves {losers} worse off."
    else:
        template = "It barely changes the welfare of young or old."
    return say(template, winners=listed(winners), losers=listed(losers))


def during_lockdown(accounts: Accounts, run: Run, baseline: Run) -> str:
    """A short lockdown's cost is spread thin over the whole horizon."""
    if not (locked := accounts.lockdown(run.settings)):
        return ""
    paths = [accounts.output_path(each)[locked.start : locked.stop] for each in (run, baseline)]
    if paths[1].size < len(locked):  # the baseline's epidemic was ended sooner
        return ""
    value, before = (path.mean() for path in paths)
    if abs(value - before) < 0.5:
        return ""
    template = "While the lockdown lasts, output is {value} against normal, where with {baseline} it is {before}."
    return say(template, value=signed(value), before=signed(before), baseline=baseline.phrase)


def why_lockdown_fails(accounts: Accounts, run: Run, baseline: Run) -> str:
    """A reason only where the infections bear it out. The lockdown must be all that the two differ in."""
    locked, backfires = accounts.lockdown(run.settings), saved(run, baseline) <= -FEW_DEATHS
    usual = accounts.infections(baseline, EVERYONE)
    if not usual.any():
        return ""
    if (earlier := 100 * usual[: locked.start].sum() / usual.sum()) >= _TOO_LATE:
        late = say("The lockdown starts late: without it, {share} of infections come earlier.", share=percent(earlier))
        hastened = (accounts.infections(run, EVERYONE) - usual)[: locked.start].sum() > 0
        foreseen = "Deaths rise because people see it coming and take less care beforehand."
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
        return "The model is tied to the United States, and is no record of a real epidemic."
    return say(
        "The model is tied to the United States, and is not what happened there: about {toll} in every 100,000 "
        "Americans died of Covid-19 in two years. It has no new variants and no reinfection.",
        toll=US_TOLL,
    )


def about_assumptions(accounts: Accounts, comparison: Comparison) -> list[str]:
    said = []
    chosen = (run for run in comparison.runs if run.named_by_user or not run.is_baseline)
    [changed, *others] = {tuple(accounts.assumptions(run.settings)) for run in chosen}
    if changed and not others:
        said.append(say("Changed from the paper's main case: {assumptions}.", assumptions="; ".join(changed)))
    if not accounts.all_comparable(comparison):
        said.append("People value life, or each other, differently in these scenarios, so welfare cannot be compared.")
    return said


def tiles(accounts: Accounts, comparison: Comparison) -> tuple[Tile, Tile, Tile]:
    """Deaths, output and welfare."""
    toll = say("Per 100,000 people over {horizon}, in the model", horizon=accounts.horizon)
    output = say("All that is produced in {horizon}, against normal", horizon=accounts.horizon)
    welfare = say(
        "Life, leisure and money, as a change in spending for life. A young person's life counts as {value}",
        value=life_value(comparison.subject),
    )
    judged = tile(comparison, "Welfare", welfare, lambda run: fine(accounts.welfare(run, EVERYONE)))
    return (
        tile(comparison, "Deaths", toll, lambda run: rate(deaths(run))),
        tile(comparison, "Output", output, lambda run: signed(accounts.output(run))),
        judged if accounts.all_comparable(comparison) else judged._replace(against=""),
    )
