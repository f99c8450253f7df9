"""The answer for one option."""

from covidmodels.models.income_wealth.page import figures
from covidmodels.models.income_wealth.page.figures import FEW_LOSERS, LITTLE_OUTPUT, Toll, output
from covidmodels.models.income_wealth.page.policy import has_policy
from covidmodels.view.charting import SLIGHT
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.words import lives, paragraph, percent, phrase, say

_SICK_PAY = 75
"""A subsidy is called sick pay when at least this percentage of it goes to the infected."""


def answer(comparison: Comparison) -> str:
    if comparison.alone:
        return _on_its_own(comparison.subject)
    return paragraph(_lives_and_output(comparison), _losers(comparison))


def _on_its_own(run: Run) -> str:
    if not run["infection_chance_pct"]:
        return say("In the model, there is no virus.")
    blanks = {"name": run.phrase, "people": Toll().people(figures.deaths(run)), "size": percent(abs(output(run)))}
    if figures.deaths(run) < 1:
        said = say("In the model, with {name}, the virus kills almost nobody.", **blanks)
    elif output(run) > -LITTLE_OUTPUT:
        said = say("In the model, with {name}, the virus kills about {people} in two years.", **blanks)
    else:
        said = say(
            "In the model, with {name}, the virus kills about {people} in two years and output falls {size}.", **blanks
        )
    return paragraph(said, "" if has_policy(run.settings) else say("Move a slider to try a policy."))


def policy_change(comparison: Comparison) -> str:
    """What is judged, as the subject of a sentence."""
    name, baseline = comparison.subject.phrase, comparison.baseline
    if baseline.named_by_user or has_policy(baseline.settings):
        return phrase("switching from {baseline} to {name}", baseline=baseline.phrase, name=name)
    return name


def _lives_and_output(comparison: Comparison) -> str:
    run, baseline = comparison.subject, comparison.baseline
    saved, change = Toll().saved(run, baseline), comparison.change("output_index")
    blanks = {"name": policy_change(comparison), "lives": lives(abs(saved)), "size": percent(abs(change))}
    match (0 if abs(saved) <= Toll().negligible(run) else saved, 0 if abs(change) < LITTLE_OUTPUT else change):
        case 0, 0:
            return say("In the model, {name} barely changes deaths or output.", **blanks)
        case 0, _ if change > 0:
            return say("In the model, {name} barely changes deaths and raises output by {size}.", **blanks)
        case 0, _:
            return say("In the model, {name} barely changes deaths and lowers output by {size}.", **blanks)
        case _, 0 if saved > 0:
            return say("In the model, {name} saves about {lives} and barely changes output.", **blanks)
        case _, 0:
            return say("In the model, {name} costs about {lives} and barely changes output.", **blanks)
    if saved > 0 and change > 0:
        return say("In the model, {name} saves about {lives} and raises output by {size}.", **blanks)
    if saved > 0:
        return say("In the model, {name} saves about {lives} and lowers output by {size}.", **blanks)
    if change > 0:
        return say("In the model, {name} costs about {lives} and raises output by {size}.", **blanks)
    return say("In the model, {name} costs about {lives} and lowers output by {size}.", **blanks)


def _losers(comparison: Comparison) -> str:
    run = comparison.subject
    losers, worst = figures.worse_off(run, comparison.baseline), figures.worst_hit(comparison, run)
    if losers is None:
        return _average_welfare(comparison.change("welfare"))
    if figures.is_unfunded(run) and losers < FEW_LOSERS:
        return say("Nobody in the model pays for it, so it cannot show who would lose.")
    if figures.is_unfunded(run):
        return say("It leaves {share} of adults worse off, before anyone pays for it.", share=percent(losers))
    if losers < FEW_LOSERS:
        return say("It leaves almost nobody worse off.")
    if losers > 100 - FEW_LOSERS:
        return say("It leaves almost every adult worse off.")
    if worst:
        return say(
            "It leaves {share} of adults worse off, and hits {group} hardest.", share=percent(losers), group=worst[0]
        )
    return say("It leaves {share} of adults worse off.", share=percent(losers))


def _average_welfare(gain: float) -> str:
    if abs(gain) < SLIGHT:
        return say("It barely changes average welfare.")
    if gain > 0:
        return say("It raises average welfare by {size}.", size=percent(gain))
    return say("It lowers average welfare by {size}.", size=percent(-gain))


def detail(comparison: Comparison) -> str:
    """Of each option in turn: who loses most, who is paid and who pays."""
    said = [
        sentence
        for run in comparison.scenarios
        if has_policy(run.settings)
        for sentence in (_worst_hit(comparison, run), _sick_pay(run), _bill(run))
    ]
    if not all(run.settings.textbook_sir for run in comparison.runs):
        said.append(say("With or without a policy, people take their own precautions."))
    return paragraph(*said)


def _worst_hit(comparison: Comparison, run: Run) -> str:
    if not (comparison.judged and (worst := figures.worst_hit(comparison, run))):
        return ""
    return say(
        "With {name}, the worst-hit group, among {group}, loses the equal of {size} of its spending for life.",
        name=run.phrase,
        group=worst[0],
        size=percent(-worst[1]),
    )


def _sick_pay(run: Run) -> str:
    if (to_infected := run.result.summary["subsidy_to_infected_pct"] or 0) < _SICK_PAY:
        return ""
    return say(
        "With {name}, the money works as sick pay: {share} of it goes to infected people, who then stay off work.",
        name=run.phrase,
        share=percent(to_infected),
    )


def _bill(run: Run) -> str:
    if not figures.costs_money(run):
        return ""
    blanks = {"name": run.phrase, "cost": figures.cost(run), "share": percent(run["policy_cost_pct_gdp"])}
    cost = say("The government pays {cost} per adult for {name}, or {share} of a year's output.", **blanks)
    rate = percent(figures.opening_tax(run))
    if figures.is_unfunded(run):
        return paragraph(cost, say("Nobody in the model is taxed for it."))
    if figures.opening_tax(run) < 0.01:
        return paragraph(cost, say("A tiny tax on spending covers that."))
    if run.settings.funding == "consumption_tax":
        return paragraph(cost, say("A tax on spending covers that: it opens at {rate}, then fades.", rate=rate))
    return paragraph(cost, say("A tax on outings covers that: it opens at {rate}, then fades.", rate=rate))
