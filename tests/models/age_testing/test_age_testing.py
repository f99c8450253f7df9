"""Conservation, limiting cases and the ends of every range."""

import json

import numpy as np
import pytest

import covidmodels
from covidmodels.models.age_testing import solver
from covidmodels.models.age_testing.economics import equilibrium
from covidmodels.models.age_testing.economics.facts import AGES, WEEKS, home_hours
from covidmodels.models.age_testing.economics.household import KNOWN
from covidmodels.models.age_testing.settings import AgeTestingSettings

CONTROLS = AgeTestingSettings.controls()
BUSY = {"lockdown": 30, "testing": 40, "quarantine": 80, "selective_mixing": 30, "icu_beds_per_100k": 25, "r0": 3.2}


def solve(**settings):
    return covidmodels.solve("age_testing", **settings)


def extremes(control):
    return list(control.options) or ([False, True] if control.kind == "switch" else [control.low, control.high])


def assert_sound(result):
    assert result.summary["converged"], result.settings
    json.dumps(result.summary, allow_nan=False)
    assert bool(result.warnings) == result.summary["still_spreading"]
    for name, series in result.variables.items():
        assert np.isfinite(series.values).all() and series.values.min() >= 0, name


def test_people_are_conserved_but_for_natural_deaths():
    solved = equilibrium.find_equilibrium(AgeTestingSettings.parse(BUSY))
    people = solved.path.population
    for age, person in enumerate(solved.economy.people):
        living = (sum(people) - people.dead)[age]
        natural_deaths = (1 - person.health.survival) * np.concatenate([[0], living[:-1].cumsum()])
        assert living + people.dead[age] + natural_deaths == pytest.approx(person.share, abs=1e-13)


def test_series_add_up_to_the_summary():
    result = solve(**BUSY)
    for group, suffix in (("all", ""), ("young", "_young"), ("old", "_old")):
        assert result.curve("weekly_deaths_per_100k", group).sum() == pytest.approx(result[f"deaths_per_100k{suffix}"])
        assert result.curve("infected_pct", group).sum() == pytest.approx(result[f"ever_infected_pct{suffix}"])
        assert sum(result.curve(f"{use}_hours", group) for use in ("home", "work", "leisure")) == pytest.approx(112)
    assert result.curve("tests_pct").max() == pytest.approx(result["peak_tests_pct"])
    assert 100 - result.curve("output_pct").mean() == pytest.approx(result["output_loss_pct"])
    assert 100 - result.curve("output_pct")[:52].mean() == pytest.approx(result["output_loss_year1_pct"])


def test_without_the_virus_life_is_normal():
    result = solve(pandemic=False)
    assert result["deaths_per_100k"] == 0
    assert result["welfare_pct"] == pytest.approx(0, abs=1e-9)
    assert result.curve("output_pct") == pytest.approx(100)
    assert result.curve("work_hours", "young") == pytest.approx(0.357 * 112)


def test_a_lockdown_keeps_the_young_home_as_long_as_its_slider_says():
    result = solve(pandemic=False, lockdown=60, lockdown_who="young", lockdown_start=5, lockdown_weeks=3)
    in_force = np.isin(np.arange(1, WEEKS + 1), (5, 6, 7))
    assert result.curve("home_hours", "young") == pytest.approx(np.where(in_force, home_hours(60), home_hours(0)))
    assert (result.curve("lockdown_on") == in_force).all()
    assert not result.curve("lockdown_on", "old").any()
    assert result["welfare_pct_young"] < 0
    assert result["welfare_pct_old"] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("base", "idle"),
    [
        ({}, {"quarantine": 90}),
        ({"testing": 50}, {"quarantine": 50}),
        ({}, {"lockdown": 90, "lockdown_weeks": 0}),
        ({"testing": 100, "quarantine": 90}, {"icu_beds_per_100k": 200}),
    ],
)
def test_a_lever_that_cannot_bind_changes_nothing(base, idle):
    for metric in ("deaths_per_100k", "output_loss_year1_pct", "welfare_pct"):
        assert solve(**base, **idle)[metric] == pytest.approx(solve(**base)[metric], rel=1e-7)


def test_a_lockdown_adds_to_a_stricter_quarantine():
    def known_case_outside(**settings):
        return equilibrium.find_equilibrium(AgeTestingSettings(testing=50, **settings)).path.outside[0, 0, KNOWN]

    def odds_of_home(**settings):
        return 1 / known_case_outside(**settings) - 1

    # A worker's odds of being at home are in proportion to the weight on it.
    by_lockdown = odds_of_home(lockdown=25) - odds_of_home()
    assert by_lockdown > 0
    assert odds_of_home(lockdown=25, quarantine=90) - odds_of_home(quarantine=90) == pytest.approx(by_lockdown)


def test_mild_quarantine_binds_when_nobody_reacts():
    unordered = solve(behaviour="none", testing=100)
    assert unordered["deaths_per_100k"] == pytest.approx(solve(behaviour="none")["deaths_per_100k"], rel=1e-3)
    assert solve(behaviour="none", testing=100, quarantine=25)["deaths_per_100k"] < 0.95 * unordered["deaths_per_100k"]


def test_the_vaccine_ends_the_risk_but_not_the_tests():
    result = solve(vaccine_week=20, testing=10)
    assert result.curve("infection_risk_pct")[18] > 0
    assert not result.curve("infection_risk_pct")[19:].any()
    assert result.curve("tests_pct")[0] == 0 < result.curve("tests_pct")[-1]


def test_the_value_of_life_is_what_its_slider_says():
    dollars_per_unit_of_utility = 0.875 * 0.357 * 62_700 / (52 * 0.357 * (1 - 0.1602))
    assert solve(pandemic=False, vsl=9)["lifetime_value_young"] * dollars_per_unit_of_utility == pytest.approx(9e6)


def test_misplaced_fear_costs_the_young_alone_when_risk_is_held_fixed():
    calm, fearful = solve(), solve(behaviour="young_fear_partial")
    assert 10 * calm["welfare_pct_young"] < fearful["welfare_pct_young"] < calm["welfare_pct_young"]
    assert fearful["welfare_pct_old"] == pytest.approx(calm["welfare_pct_old"])


def test_figures_per_life_and_per_test_need_lives_saved_and_tests():
    summary = solve().summary
    assert summary["cost_per_life_saved"] is summary["cost_per_life_saved_paper"] is None
    assert summary["output_gain_per_test"] is None


def test_an_epidemic_that_outlasts_the_horizon_is_flagged():
    result = solve(vaccine=False, lockdown=60, lockdown_weeks=104, vsl=15, r0=2)
    assert result.summary["still_spreading"]
    assert "still spreading" in result.warnings[0]


def test_running_out_of_passes_is_flagged(monkeypatch):
    monkeypatch.setattr(equilibrium, "_ATTEMPTS", (equilibrium._Attempt(5, 0.7, 2),))
    monkeypatch.setattr(solver, "_reference", equilibrium.find_equilibrium)  # keeps the bad one out of the cache
    result = solver.solve(AgeTestingSettings())
    assert not result.summary["converged"]
    assert "did not fully converge" in result.warnings[0]


@pytest.mark.parametrize("attempt", equilibrium._ATTEMPTS[1:])
def test_the_fallbacks_reach_the_same_equilibrium(monkeypatch, attempt):
    settings = AgeTestingSettings.parse(BUSY)
    usual = equilibrium.find_equilibrium(settings)
    monkeypatch.setattr(equilibrium, "_ATTEMPTS", (equilibrium._Attempt(5, 0.7, 1), attempt))
    solved = equilibrium.find_equilibrium(settings)
    assert solved.converged
    assert solved.path.risk == pytest.approx(usual.path.risk, abs=1e-7)


@pytest.mark.parametrize("only", [("welfare_pct",), ("deaths_per_100k", "cost_per_life_saved", "converged")])
def test_summarise_agrees_with_solve(only):
    settings = AgeTestingSettings.parse(BUSY)
    assert solver.summarise(settings, only) == {name: solver.solve(settings).summary[name] for name in only}


def test_editing_a_result_does_not_reach_the_next_one():
    first = solve()
    summary, table = dict(first.summary), first.series.copy()
    first.summary.clear()
    for series in first.variables.values():
        series.values[:] = -1
    assert solve().summary == summary
    assert solve().series.equals(table)


@pytest.mark.parametrize("name", CONTROLS)
def test_both_ends_of_every_range(name):
    for value in extremes(CONTROLS[name]):
        assert_sound(solve(**BUSY | {name: value}))


@pytest.mark.parametrize("corners", [False, True])
def test_random_settings(corners):
    random = np.random.default_rng(2020)

    def draw(control):
        if control.unset and random.random() < 0.4:
            return None
        if corners or control.kind in ("choice", "switch"):
            return random.choice(extremes(control))
        value = random.uniform(control.low, control.high)
        return round(value) if control.kind == "whole" else value

    for _ in range(40):
        result = solve(**{name: draw(control) for name, control in CONTROLS.items()} | {"pandemic": True})
        assert_sound(result)
        assert all(0 < result[f"ever_infected_pct_{age}"] < 100 + 1e-9 for age in AGES)
