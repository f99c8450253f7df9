"""The model under US policy, against what happened in the United States."""

import datetime
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from covidmodels.core.study import Metrics
from covidmodels.models.income_wealth.declaration import US_PRESET
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page.world import OUTPUT_TRIAL
from covidmodels.view import colours
from covidmodels.view.display import Axis, Block, Chart, Span, Text, Trace
from covidmodels.view.record import Checks, Record
from covidmodels.view.words import count, paragraph, percent, say, signed

_QUARTERS = ("Apr–Jun 2020", "Jul–Sep 2020", "Oct–Dec 2020", "Jan–Mar 2021", "Apr–Jun 2021")
_QUARTER_ENDS = (0, 7, 13, 20, 26, 33)
"""In fortnights, each of which counts in the quarter that holds its middle."""
_FROM_24_APRIL = 2
_FITTED_FORTNIGHTS = 13
_PAID = {"wage_q1": "Lowest paid", "wage_q5": "Highest paid"}

_ACTUAL = {
    "deaths": facts.US_DEATHS,
    "deaths_by_age": (2.6, 17.9, 79.5),
    "output": (-10.7, -4.3, -4.0, -3.1, -2.1),
    "work_lost": (39, 13),
}
"""Deaths a fortnight; shares of deaths to June 2021; output against trend by quarter; jobs lost. Credited below."""


def _compare(metrics: Metrics) -> Checks:
    output = np.subtract(metrics["series:output_index"], 100)
    rates = [sum(metrics[f"series:deaths_per_100k/{age}"][: _QUARTER_ENDS[-1]]) for age in facts.AGES]
    by_age = np.multiply(rates, facts.AGE_SHARES)
    model = {
        "deaths": np.multiply(metrics["series:deaths_per_100k"], facts.POPULATION / 1e5),
        "deaths_by_age": 100 * by_age / by_age.sum(),
        "output": [output[first:last].mean() for first, last in pairwise(_QUARTER_ENDS)],
        "work_lost": [100 - metrics[f"series:hours_index/{fifth}"][_FROM_24_APRIL] for fifth in _PAID],
    }
    return {name: {"actual": list(_ACTUAL[name]), "model": np.asarray(model[name]).tolist()} for name in _ACTUAL}


def _verdict(checks: Checks) -> str:
    return say(
        "Against what happened in the United States, the model gets the ages of those who died right, and output "
        "roughly right. It gets the toll wrong ({model} deaths against {actual}), and greatly overstates the work that "
        "the low paid lost.",
        **{side: count(sum(deaths)) for side, deaths in checks["deaths"].items()},
    )


def _bars(chart_id: str, title: str, labels: Sequence[str], check: Checks, measure: str, note: str) -> Chart:
    return Chart(
        id=chart_id,
        title=title,
        x=Axis(kind="category"),
        y=Axis(measure, suffix="%", include=(0,)),
        traces=(
            Trace("What happened", labels, check["actual"], colours.INK, "bars"),
            Trace("The model", labels, check["model"], colours.SCENARIO, "bars"),
        ),
        note=note,
    )


def _deaths(check: Checks) -> Chart:
    dates = [(facts.START + datetime.timedelta(weeks=week)).isoformat() for week in facts.WEEKS]
    return Chart(
        id="actual-deaths",
        title=say(
            "Wrong: the model misses the later waves, with {model} deaths against {actual}",
            **{side: count(sum(deaths)) for side, deaths in check.items()},
        ),
        x=Axis("Fortnight from", "date"),
        y=Axis("Deaths in each fortnight", include=(0,)),
        traces=(
            Trace("What happened", dates, check["actual"], colours.INK, "dotted"),
            Trace("The model", dates, check["model"], colours.SCENARIO),
        ),
        spans=(Span(dates[0], dates[_FITTED_FORTNIGHTS], "Fitted"),),
        note=paragraph(facts.US_DEATHS_CAVEAT, facts.US_DEATHS_CREDIT),
    )


def _blocks(checks: Checks) -> tuple[Block, ...]:
    ages, output, work = checks["deaths_by_age"], checks["output"], checks["work_lost"]
    about = say(
        "Matching a paper is not matching the world. The charts below set the model's “{preset}” scenario, solved "
        "afresh, beside the record. Only the first six months of deaths were used to fit it.",
        preset=US_PRESET,
    )
    return (
        Text(id="what-happened", title="Against what happened", paragraphs=(about,)),
        _bars(
            "actual-ages",
            say(
                "Right: people of 65 and over make up {model} of deaths in the model, and {actual} in reality",
                **{side: percent(shares[-1]) for side, shares in ages.items()},
            ),
            ("25 to 44", "45 to 64", "65 and over"),
            ages,
            "Share of deaths to June 2021, %",
            "How deadly the virus is at each age is an input, but who catches it is not. Actual deaths by age: US "
            "Centers for Disease Control and Prevention.",
        ),
        _bars(
            "actual-output",
            say(
                "Roughly right: output slumps to {model} in the model and {actual} in reality, then recovers",
                **{side: signed(min(quarters)) for side, quarters in output.items()},
            ),
            _QUARTERS,
            output,
            "Output against normal, %",
            "The model's losses are too deep for a year, and it has a second dip in the winter that did not happen. "
            "Actual output: OECD (2023 figures), against a trend of 2.55% a year, the growth of 2015 to 2019.",
        ),
        _deaths(checks["deaths"]),
        _bars(
            "actual-work",
            say(
                "Wrong: the lowest paid lose {model} of their work in the model, but lost {actual} in reality",
                **{side: percent(lost[0]) for side, lost in work.items()},
            ),
            list(_PAID.values()),
            work,
            "Work lost in late April 2020, %",
            "The low paid did lose most, but the gap was far smaller. The model counts hours, by fifth of wages; the "
            "record counts jobs, by quarter. Actual jobs: Opportunity Insights (Chetty, Friedman, Hendren, Stepner and "
            "team), from Paychex and Intuit.",
        ),
        Text(
            id="other-countries",
            title="Wrong: it does not predict which countries lose most output",
            paragraphs=(paragraph(OUTPUT_TRIAL, "That was an exploratory trial, and is not run again for this page."),),
        ),
    )


RECORD = Record(
    settings=facts.US_POLICY,
    needs=(
        "series:output_index",
        "series:deaths_per_100k",
        *(f"series:deaths_per_100k/{age}" for age in facts.AGES),
        *(f"series:hours_index/{fifth}" for fifth in _PAID),
    ),
    compare=_compare,
    verdict=_verdict,
    blocks=_blocks,
)
