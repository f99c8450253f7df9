"""The answer and the scorecard for several options."""

from collections.abc import Callable, Sequence

from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Table
from covidmodels.view.scorecard import Remark, Score, scorecard
from covidmodels.view.two_ages.accounts import (
    FEW_DEATHS,
    LITTLE_OUTPUT,
    Accounts,
    deaths,
    life_in_welfare,
    rate,
    saved,
    signed,
)
from covidmodels.view.words import listed, paragraph, say, spelt

_LIVES = Score(
    key="lives",
    heading="Lives saved per 100,000 people",
    value=saved,
    show=rate,
    negligible=FEW_DEATHS,
    detail=lambda run, _: say("{deaths} per 100,000 die", deaths=rate(deaths(run))),
)


def change_in(measure: str, level: Callable[[Run], float], tension: str) -> Score:
    """The column of a figure that is in percent against normal."""
    return Score(
        key=measure,
        heading=say("Change in {measure}", measure=measure),
        value=lambda run, baseline: level(run) - level(baseline),
        show=signed,
        negligible=LITTLE_OUTPUT,
        detail=lambda run, _: say("{size} against normal", size=signed(level(run))),
    )


def _output(accounts: Accounts) -> Score:
    return change_in("output", accounts.output, "{first} does most for lives, but {other} does most for output.")


def answer(accounts: Accounts, comparison: Comparison, *more: Score) -> str:
    options, output = comparison.scenarios, _output(accounts)
    if not comparison.judged:
        return without_policy(accounts, comparison)
    (fewest, most), (lowest, highest) = _LIVES.ends(comparison), output.ends(comparison)
    if fewest == most and lowest == highest:
        template = "In the model, the {number} options have much the same effect on deaths and on output."
    elif not fewest.startswith("−"):
        template = (
            "In the model, against {baseline}, the {number} options save from {fewest} to {most} lives per 100,000 "
            "people, and change output over {horizon} by {lowest} to {highest}."
        )
    elif most.startswith("−"):
        template = (
            "In the model, against {baseline}, the {number} options cost from {best} to {worst} lives per 100,000 "
            "people, and change output over {horizon} by {lowest} to {highest}."
        )
    else:
        template = (
            "In the model, against {baseline}, the {number} options range from costing {worst} lives per 100,000 "
            "people to saving {most}, and change output over {horizon} by {lowest} to {highest}."
        )
    lives = {"fewest": fewest, "most": most, "best": most.lstrip("−"), "worst": fewest.lstrip("−")}
    return say(
        template,
        baseline=comparison.against,
        number=spelt(len(options)),
        horizon=accounts.horizon,
        lowest=lowest,
        highest=highest,
        **lives,
    )


def without_policy(accounts: Accounts, comparison: Comparison) -> str:
    tolls, outputs = (sorted(map(value, comparison.scenarios)) for value in (deaths, accounts.output))
    return say(
        "In the model, with no policy, deaths in the {number} scenarios run from {fewest} to {most} per 100,000 "
        "people, and output over {horizon} from {lowest} to {highest} against normal.",
        number=spelt(len(tolls)),
        fewest=rate(tolls[0]),
        most=rate(tolls[-1]),
        horizon=accounts.horizon,
        lowest=signed(outputs[0]),
        highest=signed(outputs[-1]),
    )


def _assumptions_differ(accounts: Accounts, comparison: Comparison) -> bool:
    return len({tuple(accounts.assumptions(run.settings)) for run in comparison.runs}) > 1


def table(
    accounts: Accounts,
    comparison: Comparison,
    more: Sequence[Score | Remark],
    *,
    remark: Callable[[Run], str],
    note: str = "",
) -> Table:
    """`more` go between output and who loses. `remark` says what an option's figures rest on."""

    def who_loses(run: Run, baseline: Run) -> Cell:
        if not accounts.comparable(run, baseline):
            return Cell("Cannot be compared")
        losses = {who: gain for who, gain in accounts.gains(run, baseline).items() if gain < 0}
        if not losses:
            return Cell("Neither age, on average")
        return Cell(listed(list(losses)).capitalize(), detail=listed([signed(loss) for loss in losses.values()]))

    def rests_on(run: Run) -> str:
        own = accounts.assumptions(run.settings) if _assumptions_differ(accounts, comparison) else []
        unnamed = "; ".join(each for each in own if each not in run.name)
        return paragraph(remark(run), say("With {assumptions}.", assumptions=unnamed) if unnamed else "")

    meaning = say(
        "All over {horizon}. A loss is in welfare, as a share of lifetime spending.", horizon=accounts.horizon
    )
    return scorecard(
        comparison,
        (_LIVES, _output(accounts), *more, Remark("Who loses", who_loses)),
        remark=rests_on,
        note=paragraph(meaning, life_in_welfare(comparison), note),
    )
