"""The scorecard for several options."""

from covidmodels.models.endemic.page.figures import FEW_DEATHS, deaths, dies_out, toll, years, years_lost
from covidmodels.view.charting import SLIGHT
from covidmodels.view.comparison import Comparison
from covidmodels.view.display import Table
from covidmodels.view.scorecard import Score, scorecard
from covidmodels.view.words import percent, phrase, say, signed

SCORES = (
    Score(
        key="infected",
        heading=say("Infected at any time"),
        value=lambda run, _: run["infected_share"],
        show=percent,
        negligible=SLIGHT,
        less_is_better=True,
    ),
    Score(
        key="deaths",
        heading=say("Yearly deaths per 100,000"),
        value=lambda run, _: deaths(run),
        show=toll,
        spoken=lambda figure: phrase("{deaths} in 100,000 a year", deaths=toll(figure)),
        negligible=FEW_DEATHS,
        less_is_better=True,
    ),
    Score(
        key="output",
        heading=say("Output against normal"),
        value=lambda run, _: run["output_change"],
        show=signed,
        negligible=SLIGHT,
    ),
    Score(
        key="life",
        heading=say("Life lost"),
        value=lambda run, _: years_lost(run),
        show=years,
        negligible=SLIGHT,
        less_is_better=True,
    ),
)


def table(comparison: Comparison) -> Table:
    return scorecard(
        comparison,
        SCORES,
        note=say("In the long run, against life before the virus. Life lost is off a younger adult's life expectancy."),
        remark=lambda run: say("The virus dies out") if dies_out(run) else "",
    )
