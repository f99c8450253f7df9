"""Every figure, direction and superlative on the page is true of the results."""

import pytest

import covidmodels
from covidmodels.models import get_model, get_page
from covidmodels.view.words import spelt
from tests.claims import Claims, briefing_for, number, reads_as, seeded_briefings

MODEL = "endemic"

claims = Claims()


def deaths(run):
    return run["weekly_deaths_covid"] / 100 * 52 * 100_000


def is_toll(text, run):
    assert 0 < deaths(run) < 1 if text == "under 1" else reads_as(text, deaths(run), places=0)


def ends_are(low, high, values):
    values = list(values)
    assert reads_as(low, min(values))
    assert reads_as(high, max(values))


def speaks_of(seen, name):
    comparison = seen.comparison
    assert name == (comparison.baseline if comparison.alone else comparison.subject).phrase
    return comparison.subject


def survives(run, rate):
    """By a solve at that rate, where the setting reaches it."""
    if rate > 10:
        return (run.result.summary["vaccination_to_end"] or 100) > rate
    return covidmodels.solve(MODEL, **run.settings.values() | {"vaccination_rate": rate})["infected_share"] > 0


@claims.about("In the model, under {name}, the virus dies out, so output and lifespans return to normal.")
def _(seen, name):
    run = speaks_of(seen, name)
    assert (run["infected_share"], run["output_change"], run["life_expectancy_change"]) == pytest.approx((0, 0, 0))


@claims.about(
    "In the model, under {name}, the virus stays for good and kills {toll} in 100,000 people a year.",
    "In the model, under {name}, the virus stays for good but kills under 1 in 100,000 people a year.",
)
def _(seen, name, toll=None):
    run = speaks_of(seen, name)
    assert run["infected_share"] > 0
    assert seen.screen.tiles[0].value != "0%"
    assert reads_as(toll, deaths(run), places=0) if toll else deaths(run) < 1


@claims.about("Output stays {size} {side} normal.", "Output stays at its normal level.")
def _(seen, size="0%", side="above"):
    assert reads_as(size, {"above": 1, "below": -1}[side] * seen.comparison.subject["output_change"])


@claims.about(
    "Under {name} it kills {toll} in 100,000 a year, and output is {output} against normal.",
    "Under {name} the virus dies out.",
)
def _(seen, name, toll="0", output="0%"):
    run = seen.comparison.baseline
    assert name == run.phrase
    is_toll(toll, run)
    assert reads_as(output, run["output_change"])


def as_title_and_sentence(*titles):
    return claims.about(*titles, *(f"{title}." for title in titles))


@as_title_and_sentence(
    "The virus dies out if {rate} of the unprotected are vaccinated each week",
    "Ending the virus would take vaccinating {rate} of the unprotected a week, which is off the scale",
    "The virus dies out even without vaccination",
)
def _(seen, rate="0%"):
    for run in seen.comparison.scenarios:
        assert not survives(run, number(rate))
        assert rate == "0%" or survives(run, max(0, number(rate) - 0.1))


@as_title_and_sentence("Even vaccinating {rate} of the unprotected a week would not end the virus")
def _(seen, rate):
    assert all(survives(run, number(rate)) for run in seen.comparison.scenarios)


@as_title_and_sentence("Ending the virus takes vaccinating {low} to {high} of the unprotected a week, by option")
def _(seen, low, high):
    options = seen.comparison.scenarios
    assert 0 < sum(survives(run, number(low)) for run in options) < len(options)
    assert any(survives(run, number(high)) for run in options) == high.startswith("over")


@claims.about(
    "In the model, the virus kills from {fewest} in 100,000 people a year under {safest} to {most} under {deadliest}.",
    "In the model, the virus kills {most} in 100,000 people a year under each of the {count} options.",
    "In the model, the virus dies out under each of the {count} options.",
)
def _(seen, count=None, most="0", fewest=None, safest=None, deadliest=None):
    options = seen.comparison.scenarios
    if safest:
        is_toll(fewest, seen.option(safest))
        is_toll(most, seen.option(deadliest))
    else:
        assert count == spelt(len(options))
    is_toll(fewest or most, min(options, key=deaths))
    is_toll(most, max(options, key=deaths))
    for run, (_, toll, _, _, dies, cuts) in zip(options, seen.screen.scorecard.rows, strict=True):
        is_toll(toll.text, run)
        of_the_old = run.result.curve("stock", "infected_old")[-1] * run.settings.fatality_old / 200
        mostly_old = of_the_old > run["weekly_deaths_covid"] / 2
        assert dies.text == ("Nobody" if not deaths(run) else "Mostly the old" if mostly_old else "Mostly the young")
        young, old = run["consumption_change_young"], run["consumption_change_old"]
        assert {
            "Nobody": min(young, old) > -0.005,
            "The old": old < min(young, 0),
            "The young": young < min(old, 0),
            "Young and old alike": young == pytest.approx(old, rel=0.1, abs=0.01),
        }[cuts.text]


@claims.about(
    "Output against normal runs from {low} under {poorest} to {high} under {richest}.",
    "Output against normal is {high} under the first and {low} under the second.",
    "Output is {low} against normal under each.",
)
def _(seen, low, high=None, poorest=None, richest=None):
    options = seen.comparison.scenarios
    ends_are(low, high or low, (run["output_change"] for run in options))
    first, *_, second = map(seen.option, (richest, poorest)) if poorest else sorted(options, key=deaths)
    assert reads_as(high or low, first["output_change"]) and reads_as(low, second["output_change"])


@claims.about("{first} has the fewest deaths, but {other} has the highest output.")
def _(seen, first, other):
    assert len({run.settings.replace(vaccination_rate=0) for run in seen.comparison.scenarios}) == 1
    assert seen.option(first) is min(seen.comparison.scenarios, key=deaths)
    assert seen.option(other) is max(seen.comparison.scenarios, key=lambda run: run["output_change"])


@claims.about(
    "With no vaccination, output would be {low} to {high} against normal, depending on the option",
    "With no vaccination, output would be {low} against normal, and {before} under {baseline}",
    "With no vaccination, output would be {low} against normal",
    "With no vaccination, the virus would take {low} to {high} off life, depending on the option",
    "With no vaccination, the virus would take {low} off life, and {before} under {baseline}",
    "With no vaccination, the virus would take {low} off life",
)
def _(seen, low, high=None, before=None, baseline=None):
    ends_are(low, high or low, (trace.y[0] for trace in seen.block.traces if trace.style == "line"))
    if before:
        [dashed] = (trace for trace in seen.block.traces if trace.style == "dashed")
        assert reads_as(before, dashed.y[0])
        assert baseline == seen.comparison.baseline.phrase


@claims.about(
    "{measure} is {low} to {high} against normal, by age and option",
    "{measure} is {low} against normal for young and old",
    "{measure} is {young} against normal for the young and {old} for the old",
)
def _(seen, measure, low=None, high=None, young=None, old=None):
    assert seen.block.y.label.startswith(measure)
    bars = [height for trace in seen.block.traces[-len(seen.comparison.scenarios) :] for height in trace.y]
    if young:
        assert reads_as(young, bars[0]) and reads_as(old, bars[1])
    else:
        ends_are(low, high or low, bars)


@claims.about(
    "At any time, {low} to {high} of people are immune, depending on the option",
    "At any time, {low} of people are immune, against {before} under {baseline}",
    "At any time, {low} of people are immune",
)
def _(seen, low, high=None, before=None, baseline=None):
    immune = [height for height, _, label in seen.heights() if label == "Immune"]
    ends_are(low, high or low, immune[-len(seen.comparison.scenarios) :])
    assert not before or (reads_as(before, immune[0]) and baseline == seen.comparison.baseline.phrase)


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
