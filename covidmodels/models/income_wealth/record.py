"""The model against what happened in the United States, and against the paper's Figure 6."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from covidmodels.core.study import Metrics
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.outbreaks import OUTBREAKS
from covidmodels.models.income_wealth.page.real import WHY, happened
from covidmodels.models.income_wealth.page.world import OUTPUT_TRIAL
from covidmodels.models.income_wealth.places import VIRUSES
from covidmodels.view import colours
from covidmodels.view.display import Axis, Block, Cell, Chart, Span, Table, Text, Trace
from covidmodels.view.record import Checks, Record
from covidmodels.view.words import count, paragraph, percent, say, signed

_QUARTERS = (say("Spring 2020"), say("Summer"), say("Autumn"), say("Winter"), say("Spring 2021"))
_QUARTER_ENDS = (0, 7, 13, 20, 26, 33)
"""In fortnights, each of which counts in the quarter that holds its middle."""
_FROM_24_APRIL = 2
_FITTED_FORTNIGHTS = 13
_PAID = {"wage_q1": say("Lowest paid"), "wage_q5": say("Highest paid")}
_REAL, _MODEL = say("What happened"), say("The model")
_SUMS = tuple(range(0, 1201, 150))
_LENGTHS = {18: colours.GREEN, 34: colours.BLUE, 60: colours.PURPLE}
"""Four, eight and fourteen months."""
_OF_A_SUBSIDY = ("deaths_per_100k", "output_index", "welfare", "policy_support_pct", "consumption_tax_pct")

_ACTUAL = {
    "deaths": facts.US_DEATHS,
    "deaths_by_age": (2.6, 17.9, 79.5),
    "output": (-10.7, -4.3, -4.0, -3.1, -2.1),
    "work_lost": (39, 13),
}
"""Deaths a fortnight; shares of deaths to June 2021; output against trend by quarter; jobs lost. Credited below."""


def _compare(solved: Mapping[str, Metrics]) -> Checks:
    metrics = solved["us"]
    output = np.subtract(metrics["series:output_index"], 100)
    rates = [sum(metrics[f"series:deaths_per_100k/{age}"][: _QUARTER_ENDS[-1]]) for age in facts.AGES]
    by_age = np.multiply(rates, facts.AGE_SHARES)
    model = {
        "deaths": np.multiply(metrics["series:deaths_per_100k"], facts.POPULATION / 1e5),
        "deaths_by_age": 100 * by_age / by_age.sum(),
        "output": [output[first:last].mean() for first, last in pairwise(_QUARTER_ENDS)],
        "work_lost": [100 - metrics[f"series:hours_index/{fifth}"][_FROM_24_APRIL] for fifth in _PAID],
    }
    return {
        "record": {
            name: {"actual": list(_ACTUAL[name]), "model": np.asarray(model[name]).tolist()} for name in _ACTUAL
        },
        "viruses": {
            name: {
                "deaths": solved[name]["deaths_per_100k"] * facts.POPULATION / 1e5,
                "output": solved[name]["output_index"] - 100,
            }
            for name in OUTBREAKS
        },
        "subsidies": {
            name: [[solved[f"{amount} for {weeks}"][name] for amount in _SUMS] for weeks in _LENGTHS]
            for name in _OF_A_SUBSIDY
        },
    }


def _verdict(checks: Checks) -> str:
    return say("Against the real United States, it gets ages and output about right, but deaths and lost work wrong.")


def _bars(name: str, heading: str, title: str, labels: Sequence[str], check: Checks, measure: str, note: str) -> Chart:
    return Chart(
        id=f"actual-{name}",
        title=title,
        heading=heading,
        x=Axis(kind="category"),
        y=Axis(measure, suffix="%", include=(0,)),
        traces=(
            Trace(_REAL, labels, check["actual"], colours.INK, "bars"),
            Trace(_MODEL, labels, check["model"], colours.SCENARIO, "bars"),
        ),
        note=note,
    )


def _against_the_us(checks: Checks) -> Iterator[Chart]:
    deaths, ages, output, work = (checks[name] for name in _ACTUAL)
    dates = [(facts.START + datetime.timedelta(weeks=week)).isoformat() for week in facts.WEEKS]
    tolls = {side: count(sum(each)) for side, each in deaths.items()}
    yield Chart(
        id="actual-deaths",
        title=say("Wrong: the model misses the later waves, with {model} deaths against {actual}", **tolls),
        heading=say("Wrong: {model} deaths, against {actual} in fact", **tolls),
        x=Axis(say("Fortnight from"), "date"),
        y=Axis(say("Deaths in each fortnight"), include=(0,)),
        traces=(
            Trace(_REAL, dates, deaths["actual"], colours.INK, "dotted"),
            Trace(_MODEL, dates, deaths["model"], colours.SCENARIO),
        ),
        spans=(Span(dates[0], dates[_FITTED_FORTNIGHTS], say("Fitted")),),
        note=say(
            "The model has the US policy of 2020, and only these first six months were used to fit it. It has no new "
            "variants and no reinfection. Actual deaths: The New York Times."
        ),
    )
    yield _bars(
        "work",
        say("Wrong: work lost in April 2020"),
        say(
            "Wrong: the lowest paid lose {model} of their work in the model, but lost {actual} in reality",
            **{side: percent(lost[0]) for side, lost in work.items()},
        ),
        list(_PAID.values()),
        work,
        say("Work lost in late April 2020, %"),
        say(
            "The low paid did lose most, but the gap was far smaller. The model counts hours, by fifth of wages; the "
            "record counts jobs, by quarter. Actual jobs: Opportunity Insights (Chetty, Friedman, Hendren, Stepner and "
            "team), from Paychex and Intuit."
        ),
    )
    yield _bars(
        "ages",
        say("Right: the ages of those who died"),
        say(
            "Right: people of 65 and over make up {model} of deaths in the model, and {actual} in reality",
            **{side: percent(shares[-1]) for side, shares in ages.items()},
        ),
        (say("25 to 44"), say("45 to 64"), say("65 and over")),
        ages,
        say("Share of deaths to June 2021, %"),
        say(
            "How deadly the virus is at each age is an input, but who catches it is not. Actual deaths by age: US "
            "Centers for Disease Control and Prevention."
        ),
    )
    yield _bars(
        "output",
        say("Roughly right: output against normal"),
        say(
            "Roughly right: output slumps to {model} in the model and {actual} in reality, then recovers",
            **{side: signed(min(quarters)) for side, quarters in output.items()},
        ),
        _QUARTERS,
        output,
        say("Output against normal, by quarter from April 2020, %"),
        say(
            "The model's losses are too deep for a year, and it has a second dip in the winter that did not happen. "
            "Actual output: OECD (2023 figures), against a trend of 2.55% a year, the growth of 2015 to 2019."
        ),
    )


def _viruses(found: Checks) -> Table:
    def row(name: str) -> tuple[Cell, ...]:
        real, (deaths, output) = OUTBREAKS[name], (found[name][key] for key in ("deaths", "output"))
        modelled = Cell(
            count(deaths), deaths, detail=say("Output {size}", size=signed(output)) if real.output_pct else ""
        )
        virus = Cell(VIRUSES[name].name, link=f"models/income_wealth?virus={name}")
        return virus, Cell(happened(real), detail=real.credit), modelled, Cell(WHY[real.gap])

    return Table(
        id="actual-viruses",
        title=say("Other viruses: what happened, and why the model differs"),
        columns=(say("Virus"), _REAL, say("Deaths in the model"), say("Why")),
        rows=tuple(map(row, OUTBREAKS)),
        note=say("The model's figure is for two years in today's United States, with no policy."),
    )


def _subsidy_charts(found: Checks) -> Iterator[Chart]:
    panels = (
        (say("As in the paper, larger and longer subsidies save more lives"), say("Deaths"), facts.POPULATION / 1e5),
        (say("As in the paper, output is highest with a moderate subsidy"), say("Output against normal, %"), 1),
        (say("As in the paper, welfare rises with the sum paid"), say("Welfare, % of lifetime spending"), 1),
        (say("As in the paper, support falls for large, long subsidies"), say("Adults who lose nothing, %"), 1),
        (say("As in the paper, large, long subsidies need a high tax"), say("Tax on spending, %"), 1),
    )
    for name, (title, label, scale) in zip(_OF_A_SUBSIDY, panels, strict=True):
        lines = np.multiply(found[name], scale) - 100 * (name == "output_index")
        yield Chart(
            id=f"subsidy-{name}",
            title=title,
            caveat=say("Unlike the paper, we find the longest is not best for the largest sums.")
            if name == "welfare"
            else "",
            x=Axis(say("Subsidy, a week"), prefix="$"),
            y=Axis(label, suffix="%" * (scale == 1)),
            traces=tuple(
                Trace(say("{weeks} weeks", weeks=count(weeks)), _SUMS, line, colour)
                for (weeks, colour), line in zip(_LENGTHS.items(), lines, strict=True)
            ),
            note=say("Hur's Figure 6, solved afresh: no lockdown, and a tax on spending pays. It prints no figures."),
            appendix=name == "consumption_tax_pct",
        )


def _blocks(checks: Checks) -> tuple[Block, ...]:
    trial = paragraph(OUTPUT_TRIAL, say("That was an exploratory trial, and is not run again for this page."))
    title = say("Wrong: it does not predict which countries lose most output")
    return (
        *_against_the_us(checks["record"]),
        _viruses(checks["viruses"]),
        Text(id="other-countries", title=title, paragraphs=(trial,), appendix=True),
        *_subsidy_charts(checks["subsidies"]),
    )


RECORD = Record(
    scenarios={
        "us": facts.US_POLICY,
        **{name: {"virus": name} for name in OUTBREAKS},
        **{f"{each} for {weeks}": {"subsidy": each, "subsidy_weeks": weeks} for weeks in _LENGTHS for each in _SUMS},
    },
    needs=(
        "series:output_index",
        "series:deaths_per_100k",
        *(f"series:deaths_per_100k/{age}" for age in facts.AGES),
        *(f"series:hours_index/{fifth}" for fifth in _PAID),
        *_OF_A_SUBSIDY,
    ),
    compare=_compare,
    verdict=_verdict,
    blocks=_blocks,
)
