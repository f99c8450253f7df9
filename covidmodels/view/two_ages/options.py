"""The scorecard of several options."""

from collections.abc import Callable, Sequence

from covidmodels.core.result import EVERYONE
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Table
from covidmodels.view.scorecard import Remark, Score, scorecard
from covidmodels.view.two_ages.accounts import (
    FEW_DEATHS,
    LITTLE_OUTPUT,
    TRIFLE,
    Accounts,
    deaths,
    lives,
    rate,
    saved,
)
from covidmodels.view.two_ages.charts import welfare_means
from covidmodels.view.words import listed, paragraph, phrase, say, signed

_LIVES = Score(
    key="lives", heading=say("Lives saved per 100,000"), value=saved, show=rate, spoken=lives, negligible=FEW_DEATHS
)
_DEATHS = Score(
    key="deaths",
    heading=say("Deaths per 100,000"),
    value=lambda run, _: deaths(run),
    show=rate,
    spoken=lambda toll: phrase("{deaths} per 100,000", deaths=rate(toll)),
    negligible=FEW_DEATHS,
    less_is_better=True,
)


def scores(accounts: Accounts, comparison: Comparison, well_being: Callable[[Run], float] | None = None) -> list[Score]:
    """Effects of policies, or else levels. What depends on people's tastes is left out where those differ."""
    judged = accounts.judged(comparison)

    def score(key: str, heading: str, level: Callable[[Run], float], negligible: float) -> Score:
        return Score(
            key=key,
            heading=heading,
            value=lambda run, baseline: level(run) - level(baseline) if judged else level(run),
            show=signed,
            negligible=negligible,
        )

    found = [_LIVES if judged else _DEATHS, score("output", say("Output"), accounts.output, LITTLE_OUTPUT)]
    if accounts.comparable(comparison.scenarios):
        found += [score("well_being", say("Well-being"), well_being, LITTLE_OUTPUT)] if well_being else []
        found.append(score("welfare", say("Welfare"), lambda run: accounts.welfare(run, EVERYONE), TRIFLE))
    return found


def table(
    accounts: Accounts,
    comparison: Comparison,
    columns: Sequence[Score | Remark],
    *,
    remark: Callable[[Run], str],
    note: str = "",
) -> Table:
    """`remark` says what an option is or rests on. Where the options' assumptions differ, those take its place."""

    def who_loses(run: Run, baseline: Run) -> Cell:
        losers = accounts.winners_and_losers(run, baseline)[1]
        if len(losers) == 1:
            return Cell(say("Only {losers}", losers=losers[0]))
        return Cell(say("Both ages") if losers else say("Neither age"))

    def assumed(run: Run) -> str:
        changed = accounts.assumptions(run.settings)
        if all(each in run.name for each in changed):
            return ""
        return say("With {assumptions}", assumptions=listed(changed))

    if accounts.judged(comparison):
        columns = (*columns, Remark(say("Worse off"), who_loses))
        span = say("Lives and output are counted over {horizon}.", horizon=accounts.horizon)
    else:
        span = say(
            "Deaths and output are over {horizon}. Percentages are against no epidemic.", horizon=accounts.horizon
        )
    return scorecard(
        comparison,
        columns,
        remark=assumed if comparison.apart else remark,
        note=paragraph(span, welfare_means(accounts, comparison), note),
    )
