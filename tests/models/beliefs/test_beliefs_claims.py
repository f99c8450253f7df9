"""Every figure, direction and superlative on the page is true of the results."""

import numpy as np
import pytest

from covidmodels.models import get_model, get_page
from covidmodels.models.beliefs.economics import facts
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import step_selection
from covidmodels.view.words import spelt
from tests.claims import Claims, briefing_for, number, reads_as, seeded_briefings

MODEL = "beliefs"
THREE_OPTIONS = "lockdown=60&pin1=Fear+only&pin1.lockdown=0&pin2=Closures+only&pin2.infection_scale=0"

claims = Claims()
claims.always_true(
    "For the real epidemic, the paper sets closures alone against the worst months observed, and finds that fear "
    "mattered more.",
    "These values fit Portuguese spending best, and stand in for the sliders",
)


def change(run, variable="consumption_change_monthly"):
    return run.result.curve(variable).mean()


def is_about(text, value):
    assert reads_as(text, value, places=1)


def ends_are(low, high, values):
    values = list(values)
    is_about(low, min(values))
    is_about(high, max(values))


def are_paid_for(seen, waves):
    foresight = {"the first wave": {False}, "all three waves": {True}, "the waves foreseen": {False, True}}
    assert not waves or foresight[waves] == {run.settings.perfect_foresight for run in seen.comparison.scenarios}


def lines(seen, style="line"):
    return [np.nan_to_num(trace.y) for trace in seen.block.traces if trace.style == style]


def bars(seen):
    """The options' own, without the baseline's."""
    return [height for trace in seen.block.traces[-len(seen.comparison.scenarios) :] for height in trace.y]


@claims.about(
    "In the model, under {name}, spending averages {size} below normal over 14 months.",
    "In the model, under {name}, spending over 14 months stays at its normal level.",
)
def _(seen, name, size="0%"):
    comparison = seen.comparison
    assert name == (comparison.baseline if comparison.alone else comparison.subject).phrase
    is_about(size, -change(comparison.subject))
    assert number(seen.screen.tiles[0].value) == -number(size)


@claims.about("Under {name}, spending is {value} against normal.")
def _(seen, name, value):
    assert name == seen.comparison.baseline.phrase
    is_about(value, change(seen.comparison.baseline))


@claims.about("Closures alone would lower it by {closures}, and fear of the virus alone by {fear}.")
def _(seen, closures, fear):
    is_about(closures, -change(seen.comparison.subject, "closures_only_monthly"))
    is_about(fear, -change(seen.comparison.subject, "fear_only_monthly"))


@claims.about("The fall comes from {cause}.")
def _(seen, cause):
    run = seen.comparison.subject
    alone = {"closures": "closures_only_monthly", "fear of the virus": "fear_only_monthly"}[cause]
    assert change(run) < 0
    assert change(run, alone) == pytest.approx(change(run), abs=0.1)


@claims.about("Closures and fear overlap, so the fall cannot be split into exact shares.")
def _(seen):
    run = seen.comparison.subject
    assert change(run, "closures_only_monthly") + change(run, "fear_only_monthly") < change(run)


@claims.about(
    "In the model, spending over 14 months runs from {low} against normal under {deepest} to {high} under {mildest}.",
    "In the model, spending over 14 months is {low} against normal under each of the {count} options.",
)
def _(seen, low, count=None, high=None, deepest=None, mildest=None):
    if high:
        is_about(low, change(seen.option(deepest)))
        is_about(high, change(seen.option(mildest)))
    else:
        assert count == spelt(len(seen.comparison.scenarios))
    ends_are(low, high or low, map(change, seen.comparison.scenarios))
    for run, row in zip(seen.comparison.scenarios, seen.screen.scorecard.rows, strict=True):
        is_about(row[1].text, change(run))
        is_the_group(row[-2], {group: -run[f"consumption_change_{group}"] for group in facts.INCOME_GROUPS})
        is_the_group(row[-1], {group: run[f"wtp_{group}"] for group in facts.INCOME_GROUPS})


def is_the_group(cell, sizes):
    if cell.text == "Nobody":
        assert max(sizes.values()) < 0.05
    elif cell.text == "All alike":
        assert np.ptp(list(sizes.values())) < 0.5
    else:
        age, income, _ = max(sizes, key=sizes.get).split("_")
        assert cell.text == f"The {age} on {income} incomes"


@claims.about("The model counts no lives saved, so these figures cannot rank the options.")
def _(seen):
    epidemics = {(run.settings.infection_scale, run.settings.constant_fatality) for run in seen.comparison.runs}
    assert len({run["death_share"] for run in seen.comparison.runs}) <= len(epidemics)


@claims.about(
    "In the model, spending by the {age} dips to between {low} and {high}, depending on the option",
    "In the model, spending by the {age} dips to {low} against normal, and {before} under {baseline}",
    "In the model, spending by the {age} dips to {low} against normal",
)
def _(seen, age, low, high=None, before=None, baseline=None):
    assert seen.block.id == f"spending-{age}"
    ends_are(low, high or low, map(min, lines(seen)))
    if before:
        is_about(before, min(*lines(seen, "dashed")))
        assert baseline == seen.comparison.baseline.phrase


@claims.about("On average, closures alone change spending by {closures}, fear alone by {fear} and both by {both}")
def _(seen, closures, fear, both):
    said = {"Closures alone": closures, "Fear alone": fear, "Both": both}
    for trace in seen.block.traces:
        is_about(said[trace.name], np.mean(trace.y))


@claims.about("At the most, closures alone change spending by {closures} and fear alone by {fear}")
def _(seen, closures, fear):
    for text, cause in ((closures, "Closures alone"), (fear, "Fear alone")):
        is_about(text, min(height for height, _, label in seen.heights() if label == cause))


@claims.about(
    "At first the young act as if {young} of their cases die, and the old {old}; the truth is {true_young} and "
    "{true_old}",
    "People know the true chance of dying: at first {true_young} for the young and {true_old} for the old",
)
def _(seen, true_young, true_old, young=None, old=None):
    said = (young or true_young, old or true_old, true_young, true_old)
    for text, line in zip(said, lines(seen) + lines(seen, "dotted"), strict=True):
        assert reads_as(text, line[0])


@claims.about(
    "At first the {age} act as if {low} to {high} of their cases die, depending on the option",
    "At first the {age} act as if {low} of their cases die",
)
def _(seen, age, low, high=None):
    assert seen.block.id == f"beliefs-{age}"
    ends_are(low, high or low, (line[0] for line in lines(seen)))


@claims.about(
    "To avoid {waves}, the young would pay {first} of a year's income, the old {last}",
    "To avoid {waves}, the {age} would pay {first} of a low yearly income and {last} of a high one",
    "In the first wave, spending by the {age} dips to {first} on a low income and {last} on a high one",
)
def _(seen, first, last, age="", waves=""):
    are_paid_for(seen, waves)
    assert seen.block.id.endswith(age)
    is_about(first, bars(seen)[0])
    is_about(last, bars(seen)[-1])


@claims.about(
    "To avoid {waves}, {who} would pay from {low} to {high} of a year's income",
    "To avoid {waves}, {who} would pay {low} of a year's income",
    "In the first wave, spending by {who} dips to between {low} and {high}, by income and option",
    "In the first wave, spending by {who} dips to {low} at each income",
)
def _(seen, who, low, high=None, waves=""):
    are_paid_for(seen, waves)
    assert seen.block.id == "payment" or seen.block.id.endswith(who.split()[-1])
    ends_are(low, high or low, bars(seen))


@claims.about(
    "Spending by the {age} averages {low} against normal on a low income and {high} on a high one",
    "Spending by the {age} averages {low} against normal, on a low income and on a high one",
)
def _(seen, age, low, high=None):
    is_about(low, lines(seen)[0].mean())
    is_about(high or low, lines(seen)[-1].mean())
    is_about(low, seen.comparison.subject[f"consumption_change_{age}_low_income"])


@claims.about(
    "On {income} a year, spending averages {low} to {high} against normal, depending on the option",
    "On {income} a year, spending averages {low} against normal",
)
def _(seen, income, low, high=None):
    is_about(income, facts.INCOMES[seen.block.id.removeprefix("monthly-")])
    ends_are(low, high or low, map(np.mean, lines(seen)))


def test_every_claim_is_true_and_every_check_is_reached():
    ends = [
        f"{name}={end}"
        for name, control in get_model(MODEL).settings.controls().items()
        if control.kind == "number"
        for end in (control.low, control.high)
    ]
    rarer = (
        *("", "estimate=all", "full_information=true", "lockdown=0&infection_scale=0", THREE_OPTIONS),
        *("perfect_foresight=true&learning_speed_old=0", "lockdown=38.01&pin1=A&pin1.lockdown=38.02"),
        "lockdown=0&infection_scale=0&pin1=A&pin1.estimate=hold_lockdown",
    )
    for query in (*ends, *rarer):
        for view in get_page(MODEL).views:
            claims.check(briefing_for(MODEL, f"{query}&view={view}"))
    for briefing in seeded_briefings(MODEL, 60):
        claims.check(briefing)
    assert claims.unused() == []


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("lockdown=0", "Fear only"),
        ("infection_scale=0&r0=3", "Closures only"),
        ("lockdown=60&income=30000", "Stricter closures (60% bite), income of €30,000"),
        ("lockdown=0&learning_speed_old=0&r0=3&vsl=2", "No closures, the old never learn and 2 more changes"),
    ],
)
def test_a_scenario_is_named_from_its_settings(query, name):
    assert briefing_for(MODEL, query).comparison.subject.name == name


def test_every_setting_has_words_in_a_name():
    settings = get_model(MODEL).settings
    for name, control in settings.controls().items():
        value = {"number": control.high, "switch": True, "choice": "all"}[control.kind]
        assert get_page(MODEL).name_of(settings.parse({name: value})) not in ("", "The paper's case")


def test_closures_are_shaded_only_where_there_are_some():
    def spans(query):
        return {tuple(span[:2] for span in block.spans) for block in briefing_for(MODEL, query).screen.blocks[:4]}

    assert spans("") == {(("2020-03-15", "2020-06-01"), ("2020-11-13", "2021-04-20"))}
    assert spans("lockdown=0") == {()}


def test_a_payment_states_its_value_of_life_and_whether_it_is_a_lower_bound():
    screen = briefing_for(MODEL, "vsl=2&perfect_foresight=true&learning_speed_old=0").screen
    assert screen.tiles[-1].value.startswith("at least")
    assert "all three waves. A life counts as €2 million" in screen.tiles[-1].meaning
    assert "€910,000" in briefing_for(MODEL, THREE_OPTIONS).screen.scorecard.note


def test_the_story_is_borne_out():
    [story] = get_page(MODEL).stories
    briefings = [briefing_for(MODEL, write_link(step_selection(MODEL, story, step))) for step in range(5)]
    for briefing in briefings:
        claims.check(briefing)
    closures, known, _, feared, _ = (briefing.comparison.subject for briefing in briefings)
    april = facts.MONTHS[1]
    assert closures["trough_wave1_old"] > 100 * np.expm1(april.old / 100) + 10
    assert 100 * np.expm1(april.young / 100) + 5 < known["trough_wave1_young"] < closures["trough_wave1_young"]
    assert known["trough_wave1_young"] == pytest.approx(closures["trough_wave1_young"], abs=1)
    assert feared["trough_wave1_old"] < feared["trough_wave3_old"]
    assert feared.result.curve("infected")[44:].max() > 5 * feared.result.curve("infected")[:18].max()
    assert feared["wtp_average"] > 3 * known["wtp_average"]
