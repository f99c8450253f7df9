"""The stories' titles and fixed words are true of their own solves."""

import pytest

from tests.claims import briefing_for


def step(story, number):
    return briefing_for("income_wealth", f"story={story}&step={number}").comparison


def test_lockdown_or_subsidy():
    lockdown = step("lockdown-or-subsidy", 2)
    assert lockdown.change("deaths_per_100k") < 0
    assert lockdown.change("output_index") < 0
    pay = [lockdown.change(f"earnings_index_wage_q{fifth}") for fifth in range(1, 6)]
    assert pay == sorted(pay)
    assert pay[0] < 0
    assert step("lockdown-or-subsidy", 4).change("deaths_per_100k") < 0


def test_testing():
    assert step("testing", 2).change("ever_infected_pct") < 0
    assert step("testing", 3).change("output_index") > 0
    gains = [step("testing", 4).change(f"welfare_age_{age}") for age in ("young", "middle", "retired")]
    assert 0 < gains[0] < gains[1] < gains[2]


def test_nobody_reacts():
    careful, textbook = step("nobody-reacts", 2).scenarios
    assert textbook["ever_infected_pct"] > 50
    assert careful["peak_infected_pct"] < textbook["peak_infected_pct"] / 5
    assert careful["deaths_per_100k"] < textbook["deaths_per_100k"] / 5
    assert careful["output_index"] < textbook["output_index"]
    outings = [
        careful.result.curve("outside_consumption_index", f"age_{age}").min() for age in ("young", "middle", "retired")
    ]
    assert outings == sorted(outings, reverse=True)


def test_new_flu():
    flu, covid = step("new-flu", 2).subject, step("testing", 1).subject
    assert flu["deaths_per_100k_age_young"] > 10 * covid["deaths_per_100k_age_young"]
    assert flu.settings.seasonality == pytest.approx(0)
    for number in (3, 4):
        late, early = step("new-flu", number).scenarios
        assert early["deaths_per_100k"] < late["deaths_per_100k"]


def test_vaccine_queue():
    oldest = step("vaccine-queue", 2)
    assert oldest.change("deaths_per_100k") < 0
    gains = [oldest.change(f"welfare_age_{age}") for age in ("young", "middle", "retired")]
    assert max(gains[:2]) < 0 < gains[2]
    assert step("vaccine-queue", 4).change("deaths_per_100k") > 0


def test_what_the_first_story_says_to_remember():
    for number in (4, 5):
        lockdown, subsidy = step("lockdown-or-subsidy", number).scenarios
        assert subsidy["worse_off_pct"] < lockdown["worse_off_pct"]
    assert step("lockdown-or-subsidy", 4).change("output_index") >= 0
