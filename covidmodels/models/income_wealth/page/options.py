"""The answer and the scorecard for several options."""

from collections.abc import Sequence
from typing import NamedTuple

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page import figures
from covidmodels.models.income_wealth.page.answer import life_in_welfare, testing_note
from covidmodels.models.income_wealth.page.figures import Toll, output, signed
from covidmodels.models.income_wealth.page.world import currency
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Table
from covidmodels.view.scorecard import Remark, Score, scorecard
from covidmodels.view.words import paragraph, percent, say, spelt


class _Scores(NamedTuple):
    lives: Score
    output: Score
    cost: Score


def _cost_against_income(run: Run) -> float:
    young, retired = run.settings.share_young, run.settings.share_retired
    shares = zip(facts.AGES, (young, 100 - young - retired, retired), strict=True)
    income = sum(
        share / 500 * run[f"ss_income_usd_{age}_income_q{fifth}"] for age, share in shares for fifth in facts.FIFTHS
    )
    return float(100 * run["policy_cost_usd"] / income)


def _scores(comparison: Comparison) -> _Scores:
    toll = Toll.of(comparison)
    one_place = len({(run.settings.country, run.settings.income_level) for run in comparison.scenarios}) == 1
    return _Scores(
        Score(
            key="lives",
            heading=f"Lives saved{toll.unit}",
            value=toll.saved,
            show=toll.show,
            negligible=0.03 * toll.scale(comparison.subject),
            detail=lambda run, _: say("{deaths}{unit} still die", deaths=toll.show(toll.deaths(run)), unit=toll.unit),
        ),
        Score(
            key="output",
            heading="Change in output",
            value=lambda run, baseline: output(run) - output(baseline),
            show=signed,
            negligible=0.02,
            detail=lambda run, _: say("{size} against normal", size=signed(output(run))),
        ),
        Score(
            key="cost",
            heading="Public cost per adult" if one_place else "Public cost, % of a year's income",
            value=lambda run, _: run["policy_cost_usd"] if one_place else _cost_against_income(run),
            show=currency(comparison.subject.settings).show if one_place else percent,
            negligible=0.005,
            less_is_better=True,
            detail=lambda run, _: "" if one_place else say("{cost} per adult", cost=figures.cost(run)),
        ),
    )


def answer(comparison: Comparison) -> str:
    toll, scores, options = Toll.of(comparison), _scores(comparison), comparison.scenarios
    if not comparison.judged:
        return _without_policy(comparison)
    saved = [scores.lives.of(comparison, run) for run in options]
    (fewest, most), (lowest, highest) = scores.lives.ends(comparison), scores.output.ends(comparison)
    if fewest == most and lowest == highest:
        template = "In the model, the {number} options have much the same effect on deaths and on output."
    elif not fewest.startswith("−"):
        template = (
            "In the model, against {baseline}, the {number} options save from {fewest} to {most} lives{unit}, and "
            "change output over two years by {lowest} to {highest}."
        )
    else:
        template = (
            "In the model, against {baseline}, the {number} options change deaths by {fall} to {rise}{unit}, and "
            "output over two years by {lowest} to {highest}."
        )
    fall, rise = (("+" if change > 0 else "") + toll.show(change) for change in (-max(saved), -min(saved)))
    spread = say(
        template,
        baseline=comparison.against,
        number=spelt(len(options)),
        fewest=fewest,
        most=most,
        fall=fall,
        rise=rise,
        unit=toll.unit,
        lowest=lowest,
        highest=highest,
    )
    # One country's policy is no alternative to another's, so there is no trade-off between them.
    tension = _which_is_which(options, saved) if comparison.mixed else ""
    return paragraph(spread, tension, testing_note(comparison))


def _which_is_which(options: Sequence[Run], saved: Sequence[float]) -> str:
    least, most = options[saved.index(min(saved))], options[saved.index(max(saved))]
    template = "{most} does most for lives and {least} least."
    return "" if least is most else say(template, most=most.phrase, least=least.phrase)


def _without_policy(comparison: Comparison) -> str:
    toll = Toll.of(comparison)
    tolls, outputs = (sorted(map(value, comparison.scenarios)) for value in (toll.deaths, output))
    return say(
        "In the model, with no policy, deaths in the {number} scenarios run from {fewest} to {most}{unit}, and output "
        "over two years from {lowest} to {highest} against normal.",
        number=spelt(len(tolls)),
        fewest=toll.show(tolls[0]),
        most=toll.show(tolls[-1]),
        unit=toll.unit,
        lowest=signed(outputs[0]),
        highest=signed(outputs[-1]),
    )


def detail(comparison: Comparison) -> str:
    shares = {run: figures.worse_off(run, comparison.baseline_of(run)) for run in comparison.scenarios}
    # The count for an option that nobody pays for would flatter it.
    known = {run: share for run, share in shares.items() if share is not None and not figures.is_unfunded(run)}
    if len(known) < len(shares):
        return ""
    mildest, harshest = min(known, key=known.__getitem__), max(known, key=known.__getitem__)
    if known[harshest] < 0.1 or percent(known[mildest]) == percent(known[harshest]):
        return ""
    return say(
        "Under {harshest}, {most} of adults are worse off than with no policy; under {mildest}, {fewest}.",
        harshest=harshest.phrase,
        most=percent(known[harshest]),
        mildest=mildest.phrase,
        fewest=percent(known[mildest]),
    )


def _who_pays(run: Run, _: Run) -> Cell:
    if not figures.costs_money(run):
        return Cell("No public spending")
    if figures.is_unfunded(run):
        return Cell("Nobody in the model", detail="Someone would have to")
    rate = figures.opening_tax(run)
    opens = say("Opens at {rate}, then fades", rate=percent(rate)) if rate >= 0.01 else "Less than 0.01%"
    return Cell("A tax on spending" if run.settings.funding == "consumption_tax" else "A tax on outings", detail=opens)


def _who_loses(run: Run, baseline: Run) -> Cell:
    if not figures.same_values(run, baseline):
        return Cell("Cannot be compared")
    losers, worst = figures.worse_off(run, baseline), figures.worst_hit(run, baseline)
    if figures.is_unfunded(run) and not worst:
        return Cell("Unknown until someone pays")
    whom = say("Worst hit: {group} ({size})", group=worst[0], size=signed(worst[1])) if worst else ""
    if losers is None:
        return Cell("Some groups" if worst else "No group, on average", detail=whom)
    if losers < 0.1:
        return Cell("Fewer than 1 in 1,000" if losers else "Nobody in the model", detail=whom)
    return Cell(say("{share} of adults", share=percent(losers)), detail=whom)


def _levels(comparison: Comparison) -> list[Score]:
    """With no policy anywhere, every effect would be zero."""
    toll = Toll.of(comparison)
    return [
        Score(
            key="infected",
            heading="Adults infected",
            value=lambda run, _: run["ever_infected_pct"],
            show=percent,
            negligible=0.05,
        ),
        Score(
            key="deaths",
            heading=f"Deaths{toll.unit}",
            value=lambda run, _: toll.deaths(run),
            show=toll.show,
            negligible=0,
        ),
        Score(
            key="output",
            heading="Output against normal",
            value=lambda run, _: output(run),
            show=signed,
            negligible=0.02,
        ),
        Score(
            key="welfare",
            heading="Welfare against no pandemic",
            value=lambda run, _: run["welfare"],
            show=signed,
            negligible=0.005,
            detail=lambda run, _: say("A life counts as {value}", value=life_in_welfare(run)),
        ),
    ]


def table(comparison: Comparison) -> Table:
    rates = "The options differ in place or virus, so lives are given as rates." if Toll.of(comparison).as_rates else ""
    if not comparison.judged:
        return scorecard(comparison, _levels(comparison), note=paragraph(rates, "All over two years."))
    return scorecard(
        comparison,
        (*_scores(comparison), Remark("Who pays", _who_pays), Remark("Who loses", _who_loses)),
        remark=lambda run: "Rests on our own assumptions" if run.settings.testing else "",
        note=paragraph(rates, "All over two years. A loss is in welfare, as a share of lifetime spending."),
    )
