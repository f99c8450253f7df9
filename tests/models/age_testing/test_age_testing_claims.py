"""Every direction, superlative and "nobody" on the page is true of the results."""

import numpy as np
import pytest

from covidmodels import get_model
from covidmodels.models import get_page
from covidmodels.models.income_wealth.economics import facts as america
from covidmodels.view.two_ages.answer import US_TOLL
from tests.claims import briefing_for, reads_as, seeded_briefings
from tests.models.two_ages import Figures, deaths, lines_agree, two_age_claims

MODEL = "age_testing"
THREE_OPTIONS = (
    "testing=50&pin1=All&pin1.lockdown=75&pin1.lockdown_weeks=35&pin2=Old&pin2.lockdown=90&pin2.lockdown_who=old"
    "&pin2.lockdown_start=5"
)

claims = two_age_claims(
    Figures(
        horizon="four years",
        output=lambda run: run.result.curve("output_pct").mean() - 100,
        output_path=lambda run: run.result.curve("output_pct") - 100,
        infections=lambda run, age: run.result.curve("infected_pct", age)[1:],
        welfare=lambda run, age: run[f"welfare_pct_{age}"],
        lockdown=lambda run: np.flatnonzero(run.result.curve("lockdown_on")),
    )
)
claims.always_true("Tests are free, instant and always right in the model, which flatters them.")


@claims.about("People still stay at home by choice.")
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


@claims.about("It needs tests for up to {share} of people in a week.")
def _(seen, share):
    assert reads_as(share, seen.comparison.subject.result.curve("tests_pct").max())


@claims.about("{measure} peak at {young} for the young and {old} for the old", "{measure} peak at {value}")
def _(seen, **blanks):
    lines_agree(seen, np.max, **blanks)


@claims.about("In the model, deaths come to {young} per 100,000 for the young and {old} for the old")
def _(seen, **blanks):
    lines_agree(seen, lambda line: line[-1], **blanks)


@claims.about("Where beds are limited, patients need up to {share} of them")
def _(seen, share):
    assert reads_as(share, max(max(trace.y) for trace in seen.block.traces))


RARER = (
    *("", "view=age", "pandemic=false", "pandemic=false&lockdown=50", "testing=5&testing_who=old&pandemic=false"),
    *(
        "lockdown=25&lockdown_who=young",
        "lockdown=50&lockdown_start=52&vaccine_week=13",
        "r0=3&pin1=A&pin1.vaccine=false",
    ),
    *("icu_beds_per_100k=33&vsl=0.7", "icu_beds_per_100k=33&lockdown=50", "testing=100&quarantine=90"),
    *(
        THREE_OPTIONS,
        f"{THREE_OPTIONS}&view=age",
        f"{THREE_OPTIONS}&baseline=1",
        "testing=100&pin1=A&pin1.testing=100&pin1.quarantine=5",
    ),
)


def test_every_claim_is_true_and_every_check_is_reached():
    for query in RARER:
        claims.check(briefing_for(MODEL, query))
    for briefing in seeded_briefings(MODEL, 100):
        claims.check(briefing)
    assert claims.unused() == []


def test_a_late_long_lockdown_is_judged_over_all_of_its_weeks():
    screen = briefing_for(MODEL, "lockdown=90&lockdown_start=52&lockdown_weeks=104").screen
    assert "lowers output over four years by 43%" in screen.answer
    assert [tile.value for tile in screen.tiles if tile.label == "Output"] == ["−44%"]
    assert "While the lockdown lasts, output is −86%" in screen.detail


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
    assert ("delays immunity" in briefing_for(MODEL, query).screen.detail) == blamed


def test_three_options_get_a_scorecard_then_gains_by_age_and_each_lockdown_is_shaded():
    briefing = briefing_for(MODEL, THREE_OPTIONS)
    everyone, old, tests = briefing.screen.scorecard.rows
    assert [row[-1].text for row in (everyone, old, tests)] == [
        "The young and the old",
        "The old",
        "Neither age, on average",
    ]
    assert tests[-2].text == "Nobody in the model"
    assert "flatters them" in briefing.screen.answer
    gains, infections = briefing.screen.blocks[:2]
    assert [trace.name for trace in gains.traces] == ["All", "Old", "Tests for 50% of fevers"]
    assert [(span.start, span.end, span.colour) for span in infections.spans] == [
        (1, 36, everyone[0].colour),
        (5, 31, old[0].colour),
    ]


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("lockdown=90", "26-week lockdown, 104 hours a week at home"),
        ("lockdown=90&lockdown_who=old&lockdown_start=9", "Strict 26-week lockdown of the old from week 9"),
        ("testing=50&quarantine=90", "50% testing + quarantine"),
        ("testing=50&quarantine=50", "Tests for 50% of fevers"),
        ("quarantine=90&lockdown=50&lockdown_weeks=0", "No policy"),
        ("vaccine=false", "No policy (no vaccine)"),
    ],
)
def test_a_scenario_is_named_from_its_settings(query, name):
    assert briefing_for(MODEL, query).comparison.subject.name == name


def test_a_lockdown_of_no_weeks_is_not_compared_with_itself():
    assert briefing_for(MODEL, "lockdown=50&lockdown_weeks=0").comparison.alone


def test_the_page_gives_the_real_toll_and_its_value_of_life():
    screen = briefing_for(MODEL, "vsl=9&testing=50").screen
    assert round(1e5 * sum(america.US_DEATHS) / america.POPULATION) == US_TOLL
    assert "tied to the United States" in screen.caveats[0]
    assert str(US_TOLL) in screen.caveats[0]
    assert "$9 million" in screen.tiles[-1].meaning


def test_each_group_of_presets_sets_policy_or_assumptions_but_not_both():
    kinds = {
        (preset.group, name in get_page(MODEL).policy)
        for preset in get_model(MODEL).presets
        for name in preset.settings
    }
    assert kinds == {("Lock down, or not", True), ("Tests and separation", True), ("Assumptions", False)}
