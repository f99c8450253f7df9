"""Every direction, superlative and "nobody" on the page is true of the results."""

import numpy as np
import pytest

from covidmodels import get_model
from covidmodels.models import get_page
from tests.claims import briefing_for, holds_for_some, number, reads_as, seeded_briefings, sentences
from tests.models.two_ages import Figures, deaths, idle_controls_change_nothing, last, locked, named, two_age_claims

MODEL = "age_testing"
THREE_OPTIONS = (
    "testing=50&pin1=All&pin1.lockdown=75&pin1.lockdown_weeks=35&pin2=Old&pin2.lockdown=90&pin2.lockdown_who=old"
    "&pin2.lockdown_start=5"
)


def series(variable):
    return lambda run, group: run.result.curve(variable, group)


FIGURES = Figures(
    horizon="four years",
    output_path=lambda run: run.result.curve("output_pct") - 100,
    infections=lambda run, age: run.result.curve("infected_pct", age)[1:],
    welfare=lambda run, age: run[f"welfare_pct_{age}".removesuffix("_all")],
    tastes=("vsl", "altruism"),
    readings={
        "Newly infected in the worst week": (np.max, series("infected_pct")),
        "Deaths per 100,000": (last, series("deaths_per_100k")),
        "Output in the worst week": (np.min, lambda run, _: run.result.curve("output_pct") - 100),
        "Most critical cases per 100,000": (np.max, series("critical_per_100k")),
        "Most hours at home in a week": (np.max, series("home_hours")),
        "Share tested in the busiest week": (np.max, series("tests_pct")),
    },
)
claims = two_age_claims(FIGURES)
claims.tiles |= {
    "Infected": lambda seen, run: run.result.curve("infected_pct").sum(),
    "Infected among the old": lambda seen, run: run.result.curve("infected_pct", "old").sum(),
}
claims.always_true(
    *("New each week", "Weekly infections", "Critical cases", "Hours at home", "Share tested each week"),
    *("Intensive care", "Only the young work, so output is theirs."),
)
holds_for_some(
    claims,
    lambda run: run["peak_tests_pct"] > 0,
    "Tests are free, instant and always right in the model, which flatters them.",
    "The model favours tests over lockdowns: tests are free and perfect, and nobody works from home.",
)
holds_for_some(
    claims,
    lambda run: locked(run).size,
    "Nobody in the model can work from home, so it may overstate the output that a lockdown loses.",
)
holds_for_some(
    claims,
    lambda run: run.settings.selective_mixing,
    "Keeping young and old apart costs nothing in the model, which flatters it.",
)


@claims.about("The share who catch the virus at some time.")
def _(seen):
    assert 0 <= number(seen.block.tile.value) <= 100


@claims.about("Output over four years is {size} below normal.", "Output stays at its normal level.")
def _(seen, size=None):
    output = FIGURES.output(seen.comparison.subject)
    assert reads_as(size, -output) and output < 0 if size else abs(output) < 0.02


@claims.about("People stay at home by choice, even without an order.")
def _(seen):
    assert np.ptp(seen.comparison.subject.result.curve("home_hours")) > 0


@claims.about("Deaths rise because people see it coming and take less care beforehand.")
def _(seen):
    run, usual = seen.comparison.subject, seen.comparison.baseline
    before = slice(run.settings.lockdown_start - 1)
    assert deaths(run) > deaths(usual)
    assert run.result.curve("home_hours")[before].sum() < usual.result.curve("home_hours")[before].sum()


@claims.about("Each life saved costs {cost} in lost output.")
def _(seen, cost):
    run, baseline = seen.comparison.subject, seen.comparison.baseline
    lost = (baseline.result.curve("output_pct") - run.result.curve("output_pct")).sum() / 100 * 62_700 / 52
    assert reads_as(cost, 1e5 * lost / (deaths(baseline) - deaths(run)))
    assert run.settings.behaviour != "rational" or reads_as(cost, 1e6 * run["cost_per_life_saved"])


@claims.about("It needs tests for up to {share} of people in a week.", "Up to {share} tested a week")
def _(seen, share):
    assert reads_as(share, (seen.run or seen.comparison.subject).result.curve("tests_pct").max())


@claims.about("Workers home {hours} hours a week")
def _(seen, hours):
    """That is what the order alone does."""
    order = briefing_for(MODEL, f"pandemic=false&lockdown={seen.run.settings.lockdown}").comparison.subject
    assert seen.run.settings.lockdown_who != "old" and reads_as(hours, order.result.curve("home_hours", "young")[0])


@claims.about("With {name}, patients need up to {times} times the beds", "Intensive care is at most {share} full")
def _(seen, name=None, times=None, share=None):
    most = max(max(trace.y) for trace in seen.block.traces)
    assert reads_as(share, most) and most <= 100 if share else reads_as(times, most / 100)
    assert not name or named(seen, name).result.curve("icu_load_pct").max() == most > 100


RARER = (
    *("", "view=age", "pandemic=false", "pandemic=false&lockdown=50", "testing=5&testing_who=old&pandemic=false"),
    *("lockdown=25&lockdown_who=young", "lockdown=50&lockdown_start=52&vaccine_week=13", "lockdown=90&view=age"),
    *("icu_beds_per_100k=33&vsl=0.7", "icu_beds_per_100k=200&r0=1.5", "testing=100&quarantine=90"),
    *("r0=5&behaviour=none&vaccine=false&view=age", "r0=3&pin1=A&pin1.vsl=9", "lockdown=50&lockdown_weeks=0"),
    *(THREE_OPTIONS, f"{THREE_OPTIONS}&view=age", f"{THREE_OPTIONS}&baseline=1"),
    "testing=100&pin1=A&pin1.testing=100&pin1.quarantine=5",
    "lockdown=50&vsl=2&pin1=High&pin1.lockdown=50&pin1.vsl=15&baseline=1",
    "lockdown=50&vaccine=false&pin1=A&pin1.vaccine=false",
)


def test_every_claim_is_true_and_every_check_is_reached():
    for query in RARER:
        claims.check(briefing_for(MODEL, query))
    for briefing in seeded_briefings(MODEL, 60):
        claims.check(briefing)
    assert claims.unused() == []


def test_a_late_long_lockdown_is_judged_over_all_of_its_weeks():
    screen = briefing_for(MODEL, "lockdown=90&lockdown_start=52&lockdown_weeks=104").screen
    assert sentences(screen.answer)[1].blanks["size"] == "43%"
    assert screen.tiles[2].value == "−44%"
    assert sentences(screen.detail)[0].blanks["value"] == "−86%"


@pytest.mark.parametrize(
    ("query", "blamed"),
    [
        ("lockdown=25&lockdown_who=young", True),
        ("lockdown=50&lockdown_start=52&vaccine_week=13", False),
        ("lockdown=90", False),
        ("lockdown=25&lockdown_who=young&pin1=A&pin1.testing=100&baseline=1", False),
    ],
)
def test_delayed_immunity_is_blamed_only_where_it_is_the_cause(query, blamed):
    assert any("immune" in each.blanks for each in sentences(briefing_for(MODEL, query).screen.detail)) == blamed


@pytest.mark.parametrize("view", ["everyone", "age"])
def test_tiles_head_the_first_four_charts_and_released_charts_stay_on_offer(view):
    blocks = briefing_for(MODEL, f"lockdown=50&testing=50&icu_beds_per_100k=33&view={view}").screen.blocks
    assert [block.id for block in blocks[:4] if block.tile] == ["infections", "deaths", "output", "welfare"]
    assert {"critical", "home", "tests", "beds"} <= {block.id for block in blocks}


def test_three_options_open_on_lives_and_output_and_each_lockdown_is_shaded():
    screen = briefing_for(MODEL, THREE_OPTIONS).screen
    everyone, old, _ = screen.scorecard.rows
    assert [block.id for block in screen.blocks[:2]] == ["lives-saved", "output"]
    assert [(span.start, span.end, span.colour) for span in screen.blocks[0].spans] == [
        (1, 36, everyone[0].colour),
        (5, 31, old[0].colour),
    ]
    cost = briefing_for(MODEL, "lockdown=75&lockdown_weeks=35").comparison.subject["cost_per_life_saved"]
    assert (everyone[-2].value, old[-2].value) == (pytest.approx(1e6 * cost), None)


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("lockdown=90&lockdown_who=old&lockdown_start=9", "A strict 26-week lockdown of the old from week 9"),
        ("testing=50&quarantine=90", "Testing 50% of fevers plus quarantine"),
        ("testing=50&quarantine=50", "Testing 50% of fevers"),
        ("quarantine=90&lockdown=50&lockdown_weeks=0", "No policy"),
        ("vaccine=false", "No policy (no vaccine)"),
    ],
)
def test_a_scenario_is_named_from_its_settings(query, name):
    assert briefing_for(MODEL, query).comparison.subject.name == name


def test_a_lockdown_of_no_weeks_is_not_compared_with_itself_and_can_be_lengthened():
    comparison = briefing_for(MODEL, "lockdown=50&lockdown_weeks=0").comparison
    assert comparison.alone
    assert "lockdown_weeks" not in get_page(MODEL).notes(comparison.subject.settings)


@pytest.mark.parametrize(
    "values",
    [
        {"vaccine": False},
        {"lockdown": 50, "lockdown_weeks": 0, "testing": 50, "quarantine": 50},
        {"pandemic": False, "lockdown": 50, "testing": 50},
    ],
)
def test_idle_controls_change_nothing(values):
    idle_controls_change_nothing(MODEL, values)


def test_each_group_of_presets_sets_policy_or_assumptions_but_not_both():
    kinds = {
        (preset.group, name in get_page(MODEL).policy)
        for preset in get_model(MODEL).presets
        for name in preset.settings
    }
    assert kinds == {("Lock down, or not", True), ("Tests and separation", True), ("Assumptions", False)}
