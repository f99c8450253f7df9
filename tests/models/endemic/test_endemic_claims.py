"""Every figure, direction and superlative on the page is true of the results."""

import pytest

import covidmodels
from covidmodels.models import get_model, get_page
from tests.claims import Claims, Seen, briefing_for, finds, holds_for_some, number, reads_as, seeded_briefings

MODEL = "endemic"

claims = Claims()


def deaths(run):
    return run["weekly_deaths_covid"] / 100 * 52 * 100_000


claims.tiles = {
    "Infected": lambda seen, run: run["infected_share"],
    "Deaths": lambda seen, run: deaths(run),
    "Output": lambda seen, run: run["output_change"],
    "Life lost": lambda seen, run: run["life_expectancy_before"] - run["life_expectancy"],
}
claims.always_true(
    "The share of people who have the virus in any week.",
    "Per 100,000 people a year, in the model.",
    "All that is produced.",
    "People infected at any time, %",
    "Output against normal, %",
    "Years off a younger adult's life expectancy",
    "Off a younger adult's life expectancy.",
    "Each mark is a scenario, and its line shows other rates of vaccination.",
    "The young are healthy adults under 60; the old are everyone else.",
    "In the long run, against life before the virus. Life lost is off a younger adult's life expectancy.",
    "The reported figure is from the World Health Organization.",
    "No forecast: here a repeat infection is as deadly as the first. Portugal reported about {deaths} deaths "
    "per 100,000 in 2023.",
    "Vaccines are free in the model, and stop all infection until they fade.",
    "Its people are all adults, with Portugal's incomes and death rates of 2021. It says nothing of other countries.",
)
holds_for_some(claims, lambda run: not run["infected_share"], "The virus dies out")
holds_for_some(
    claims,
    lambda run: "vsl" in run.settings.changed(),
    "That the value of a life changes behaviour is our extension, not the paper's.",
)


def speaks_of(seen, name):
    comparison = seen.comparison
    assert name == (comparison.baseline if comparison.alone else comparison.subject).phrase
    return comparison.subject


def survives(run, rate):
    """By a solve at that rate, where the setting reaches it."""
    if rate > 10:
        return (run.result.summary["vaccination_to_end"] or 100) > rate
    return covidmodels.solve(MODEL, **run.settings.values() | {"vaccination_rate": rate})["infected_share"] > 0


@claims.about("In the model, with {name}, the virus dies out, so output and lifespans return to normal.")
def _(seen, name):
    run = speaks_of(seen, name)
    assert (run["infected_share"], run["output_change"], run["life_expectancy_change"]) == pytest.approx((0, 0, 0))


@claims.about(
    "In the model, with {name}, the virus stays for good and kills {deaths} in 100,000 people a year.",
    "In the model, with {name}, the virus stays but kills under 1 in 100,000 people a year.",
)
def _(seen, name, **toll):
    run = speaks_of(seen, name)
    assert run["infected_share"] > 0
    assert seen.screen.tiles[0].value != "0%"
    assert reads_as(toll["deaths"], deaths(run)) if toll else deaths(run) < 1


@claims.about("Output stays {size} below normal.", "Output stays at its normal level.")
def _(seen, size=None):
    change = seen.comparison.subject["output_change"]
    assert change < 0 and reads_as(size, -change) if size else abs(change) < 0.005


@claims.about(
    "The virus dies out if {most} of the unprotected are vaccinated each week.",
    "Ending the virus would take vaccinating {most} of the unprotected a week: off the scale.",
    "The virus dies out even without vaccination.",
)
def _(seen, most=None):
    for run in seen.comparison.scenarios:
        assert not survives(run, number(most) if most else 0)
        assert not most or survives(run, max(0, number(most) - 0.1))


@claims.about("Even vaccinating {limit} of the unprotected a week would not end the virus.")
def _(seen, limit):
    assert all(survives(run, number(limit)) for run in seen.comparison.scenarios)


@claims.about(
    "Ending the virus takes vaccinating {least} to {most} of the unprotected a week, by scenario.",
    "Ending the virus takes vaccinating {least} to over {limit} of the unprotected a week, by scenario.",
)
def _(seen, least, most=None, limit=None):
    options = seen.comparison.scenarios
    assert 0 < sum(survives(run, number(least)) for run in options) < len(options)
    assert any(survives(run, number(most or limit)) for run in options) == bool(limit)


finds(
    claims,
    lambda seen, run: deaths(run),
    "In the model, {value} in 100,000 die of the virus each year",
    "In the model, {value} in 100,000 die of the virus each year, against {before} with {baseline}",
    "In the model, {low} in 100,000 die each year with {lowest}, and {high} with {highest}",
)
finds(
    claims,
    lambda seen, run: run["output_change"],
    "In the long run, output is {value} against normal",
    "In the long run, output is {value} against normal, and {before} with {baseline}",
    "In the long run, output is {low} with {lowest}, and {high} with {highest}",
)
finds(
    claims,
    lambda seen, run: run["life_expectancy_before"] - run["life_expectancy"],
    "The virus takes {value} off life",
    "The virus takes {value} off life, and {before} with {baseline}",
    "The virus takes {low} off life with {lowest}, and {high} with {highest}",
)
finds(
    claims,
    lambda seen, run: run["immune_share"],
    "At any time, {value} of people are immune",
    "At any time, {value} of people are immune, against {before} with {baseline}",
    "At any time, {low} of people are immune with {lowest}, and {high} with {highest}",
)


@claims.about("{number} years")
def _(seen, number):
    assert reads_as(number, seen.run["life_expectancy_before"] - seen.run["life_expectancy"])


@claims.about(
    "{measure} is {low} to {high} against normal, by age and scenario",
    "{measure} is {low} against normal for young and old",
    "{measure} is {young} against normal for the young and {old} for the old",
)
def _(seen, measure, low=None, high=None, young=None, old=None):
    assert seen.block.y.label.startswith(measure)
    bars = [height for trace in seen.block.traces[-len(seen.comparison.scenarios) :] for height in trace.y]
    if young:
        assert reads_as(young, bars[0]) and reads_as(old, bars[1])
    else:
        assert reads_as(low, min(bars)) and (reads_as(high, max(bars)) if high else max(bars) - min(bars) < 0.1)


def test_every_claim_is_true_and_every_check_is_reached():
    controls = get_model(MODEL).settings.controls()
    ends = [f"{name}={end}" for name, control in controls.items() for end in (control.low, control.high)]
    rarer = (
        *("", "fatality_young=0&fatality_old=0", "r0=6&immunity_weeks=8"),
        *(
            "vaccination_rate=6&pin1=A&pin1.vaccination_rate=7",
            "vsl=1&pin1=A&pin1.vsl=1.00001",
            "r0=3&pin1=A&pin1.r0=1&baseline=1",
        ),
        *("r0=6&immunity_weeks=8&pin1=A&pin1.believed_fatality_old=80&pin2=B&pin2.vaccination_rate=0",),
    )
    for query in (*ends, *rarer):
        claims.check(briefing_for(MODEL, query))
    for briefing in seeded_briefings(MODEL, 100):
        claims.check(briefing)
        if briefing.screen.scorecard:
            seen = Seen(briefing.comparison, briefing.screen, None)
            assert seen.column("deaths") == pytest.approx({run: deaths(run) for run in briefing.comparison.scenarios})
    assert claims.unused() == []


def test_the_rate_said_to_end_the_virus_ends_it():
    just_short = briefing_for(MODEL, "vaccination_rate=5.3").screen
    assert "stays for good" in just_short.answer
    assert "dies out if 5.4%" in just_short.detail
    assert "the virus dies out" in briefing_for(MODEL, "vaccination_rate=5.4").screen.answer


def test_a_scenario_is_named_from_its_settings():
    settings, name_of = get_model(MODEL).settings, get_page(MODEL).name_of
    assert name_of(settings.parse({"vaccination_rate": 0})) == "No vaccination"
    assert name_of(settings.parse({"vaccination_rate": 2, "r0": 4})) == "2% vaccinated a week, each case infects 4"
    for name, control in settings.controls().items():
        assert name_of(settings.parse({name: control.high})) not in ("", "The paper's case")


def test_a_control_that_is_called_idle_changes_nothing():
    unavoidable = {"consumption_share": 0, "work_share": 0}
    settings = get_model(MODEL).settings.parse(unavoidable)
    idle = {name: settings.control(name).high for name, note in get_page(MODEL).notes(settings).items() if note.idle}
    assert len(idle) == 3
    plain, moved = covidmodels.solve(MODEL, **unavoidable), covidmodels.solve(MODEL, **unavoidable, **idle)
    assert moved.summary | {"z": plain["z"]} == pytest.approx(plain.summary)
