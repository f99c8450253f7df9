"""The answer and the scorecard for several options."""

import dataclasses

from covidmodels.models.endemic.economics.facts import AGES
from covidmodels.models.endemic.page.figures import FEW_DEATHS, deaths, dies_out, signed, toll, years, years_lost
from covidmodels.view.charting import SLIGHT
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Cell, Table
from covidmodels.view.scorecard import Remark, Score, scorecard
from covidmodels.view.words import paragraph, percent, say, spelt

_DEATHS = Score(
    key="deaths",
    heading="Deaths per 100,000 a year",
    value=lambda run, _: deaths(run),
    show=toll,
    negligible=FEW_DEATHS,
    less_is_better=True,
    detail=lambda run, _: "The virus dies out" if dies_out(run) else "",
)
_OUTPUT = Score(
    key="output",
    heading="Output against normal",
    value=lambda run, _: run["output_change"],
    show=signed,
    negligible=SLIGHT,
)
_LIFE = Score(
    key="life",
    heading="Life lost",
    value=lambda run, _: years_lost(run),
    show=years,
    negligible=0.005,
    less_is_better=True,
)


def answer(comparison: Comparison) -> str:
    (fewest, most), (lowest, highest) = _DEATHS.ends(comparison), _OUTPUT.ends(comparison)
    safest, *_, deadliest = (run.phrase for run in sorted(comparison.scenarios, key=deaths))
    poorest, *_, richest = (run.phrase for run in sorted(comparison.scenarios, key=lambda run: run["output_change"]))
    if all(map(dies_out, comparison.scenarios)):
        template = "In the model, the virus dies out under each of the {number} options."
    elif fewest == most:
        template = "In the model, the virus kills {most} in 100,000 people a year under each of the {number} options."
    else:
        template = (
            "In the model, the virus kills from {fewest} in 100,000 people a year under {safest} to {most} under "
            "{deadliest}."
        )
    if lowest == highest:
        output = "Output is {lowest} against normal under each."
    elif fewest != most and (richest, poorest) == (safest, deadliest):
        output = "Output against normal is {highest} under the first and {lowest} under the second."
    else:
        output = "Output against normal runs from {lowest} under {poorest} to {highest} under {richest}."
    return paragraph(
        say(
            template,
            number=spelt(len(comparison.scenarios)),
            fewest=fewest,
            most=most,
            safest=safest,
            deadliest=deadliest,
        ),
        say(output, lowest=lowest, highest=highest, poorest=poorest, richest=richest),
    )


def _who_dies(run: Run, _: Run) -> Cell:
    young, old = (
        run.result.curve("stock", f"infected_{age}")[-1] * getattr(run.settings, f"fatality_{age}") for age in AGES
    )
    if not deaths(run):
        return Cell("Nobody")
    template = "{share} of the dead"
    return Cell(
        "Mostly the old" if old > young else "Mostly the young",
        detail=say(template, share=percent(100 * max(young, old) / (young + old))),
    )


def _who_cuts_back(run: Run, _: Run) -> Cell:
    young, old = (run[f"consumption_change_{age}"] for age in AGES)
    if min(young, old) > -SLIGHT:
        return Cell("Nobody")
    who = "Young and old alike" if signed(young) == signed(old) else "The old" if old < young else "The young"
    return Cell(who, detail=say("Spending {change} against normal", change=signed(min(young, old))))


def table(comparison: Comparison) -> Table:
    columns = (_DEATHS, _OUTPUT, _LIFE, Remark("Who dies", _who_dies), Remark("Who cuts back most", _who_cuts_back))
    note = "Nobody in the model pays for vaccines. The old are those over 60 or in poor health."
    subtitle = say(
        "In the long run, against life before the virus. Under {baseline}, deaths are {deaths} and output is {output}.",
        baseline=comparison.baseline.phrase,
        deaths=toll(deaths(comparison.baseline)),
        output=signed(comparison.baseline["output_change"]),
    )
    return dataclasses.replace(scorecard(comparison, columns, note=note), subtitle=subtitle)
