"""What a user of `solve` can rely on."""

import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numba.extending import is_jitted
from numpy.testing import assert_allclose

import covidmodels
from covidmodels.models.time_use import solver
from covidmodels.models.time_use.economics import day, economy, epidemic, equilibrium, facts, newton, path
from covidmodels.models.time_use.settings import TimeUseSettings

ALLOCATIONS = ("myopic", "market", "planner")
NUMBERS = {name: control for name, control in TimeUseSettings.controls().items() if control.kind != "choice"}
SARS = {"r0": 2.4, "days_infectious": 12, "fatality_young": 8, "fatality_old": 45, "cure_day": 365}


def solve(**settings):
    return covidmodels.solve("time_use", **settings)


def warns_of(result, words):
    return any(words in warning for warning in result.warnings)


def check_accounts(result):
    assert all(value is None or type(value) in (float, bool) for value in result.summary.values())
    assert all(math.isfinite(value) for value in result.summary.values() if value is not None)
    assert all(np.isfinite(series.values).all() for series in result.variables.values())
    assert warns_of(result, "did not converge") == (not result["converged"])
    for group, size in zip(("all", *facts.AGES), (1, *facts.POPULATION_SHARES), strict=True):
        stocks = np.array([result.curve(name, group) for name in ("susceptible", "infected", "recovered", "dead")])
        assert stocks.min() >= 0
        assert_allclose(stocks.sum(axis=0), 100 * size)
        recoveries = result.curve("infected", group)[:-1] / result.settings["days_infectious"]
        assert_allclose(np.diff(result.curve("recovered", group)), recoveries, atol=1e-10)
        hours = np.array([result.curve(use, group) for use in facts.TIME_USES])
        assert hours.min() >= 0
        assert_allclose(hours.sum(axis=0), 100)


@pytest.mark.parametrize("allocation", ALLOCATIONS)
@pytest.mark.parametrize("name", NUMBERS)
def test_both_ends_of_every_range_converge(allocation, name):
    for end in (NUMBERS[name].low, NUMBERS[name].high):
        settings = {"fatality_young": 0.01, "fatality_old": 10} if "fatality" in name else {}
        result = solve(**{"lockdown": 30, **settings, name: end}, allocation=allocation)
        check_accounts(result)
        assert result["converged"]


@pytest.mark.parametrize("seed", range(12))
def test_random_settings_give_sound_results_and_the_planner_does_best(seed):
    random = np.random.default_rng(seed)
    settings = {name: random.uniform(control.low, control.high) for name, control in NUMBERS.items()}
    settings |= {name: round(settings[name]) for name, control in NUMBERS.items() if control.kind == "whole"}
    fatalities = sorted(np.exp(random.uniform(np.log(0.01), np.log(10), 2)))
    settings["fatality_young"], settings["fatality_old"] = fatalities
    myopic, market, planner = (solve(**settings, allocation=allocation) for allocation in ALLOCATIONS)
    for result in (myopic, market, planner):
        check_accounts(result)
    assert market["converged"]
    assert planner["best_welfare_loss"] <= min(myopic["welfare_loss"], market["welfare_loss"])


def test_the_market_converges_where_a_lockdown_tips_workplaces_from_old_to_young():
    disease = {"r0": 1.539, "days_infectious": 14.69, "fatality_young": 1.643, "fatality_old": 1.643}
    hospitals = {"overload_extra_deaths": 196.733, "icu_beds_per_100k": 51.382, "initial_infected": 0.772}
    lockdown = {"lockdown": 61.146, "lockdown_start": 116, "lockdown_length": 324}
    assert solve(**disease, **hospitals, **lockdown, vsl=8.188, cure_day=343, life_years_old=7.587)["converged"]


def test_the_young_may_not_be_frailer_than_the_old():
    with pytest.raises(covidmodels.SettingError, match="at least fatality_young"):
        solve(fatality_young=3)


def test_normal_time_use_meets_table_1():
    result = solve(allocation="myopic")
    for age, leisure in (("young", 56), ("old", 74)):
        assert result[f"normal_private_leisure_{age}"] + result[f"normal_public_leisure_{age}"] == pytest.approx(
            leisure
        )
        for use in facts.TIME_USES:
            assert result.curve(use, age)[0] == pytest.approx(result[f"normal_{use}_{age}"])
    assert result["normal_public_leisure_young"] / result["normal_private_leisure_young"] == pytest.approx(0.45)


def test_people_barely_react_to_a_nearly_harmless_disease():
    mild = {"fatality_young": 0.01, "fatality_old": 0.01, "vsl": 1, "overload_extra_deaths": 0}
    market, myopic = solve(**mild), solve(**mild, allocation="myopic")
    assert 0 < myopic["ever_infected_share"] - market["ever_infected_share"] < 0.5
    assert market.curve("out_of_home_hours").min() > 99


def test_beds_do_not_matter_if_overload_is_harmless():
    few, many = (solve(overload_extra_deaths=0, icu_beds_per_100k=beds) for beds in (10, 100))
    assert few["deaths_per_100k"] == pytest.approx(many["deaths_per_100k"])


def test_a_cure_only_cuts_short_an_epidemic_that_nobody_reacts_to():
    early, never = solve(allocation="myopic", cure_day=180), solve(allocation="myopic")
    assert_allclose(early.curve("dead"), never.curve("dead")[:181], atol=1e-10)
    # Those who died still produce nothing for the rest of the year.
    daily = early.curve("output_loss")
    assert early["output_loss_year1"] == pytest.approx((daily.sum() + 185 * daily[-1]) / 365, rel=0.02)


@pytest.mark.parametrize("strength", [10, 70])
def test_a_lockdown_alone_cuts_hours_by_its_strength_on_its_days(strength):
    result = solve(allocation="myopic", lockdown=strength, lockdown_start=5, lockdown_length=10)
    assert np.flatnonzero(result.curve("lockdown_on")).tolist() == list(range(5, 15))
    assert_allclose(result.curve("out_of_home_hours")[[4, 5, 14, 15]], [100, *[100 - strength] * 2, 100], atol=0.01)


def test_the_planner_searches_once_for_both_goals_and_any_lockdown(monkeypatch):
    plain = solve(allocation="planner")
    monkeypatch.delattr(equilibrium, "candidate_plans")
    locked = solve(allocation="planner", lockdown=50, lockdown_start=0, lockdown_length=200)
    assert locked.summary == plain.summary
    assert not locked.curve("lockdown_on").any()

    best = solve(allocation="planner", planner_goal="best")
    for name in ("welfare_loss", "deaths_per_100k", "peak_infected", "output_loss_year1"):
        assert plain[f"best_{name}"] == best[f"best_{name}"] == best[name] != plain[name]


def test_the_papers_plan_is_beaten_unless_a_cure_is_near():
    papers, best, market = solve(allocation="planner"), solve(allocation="planner", planner_goal="best"), solve()
    assert best["welfare_loss"] < market["welfare_loss"] < papers["welfare_loss"]
    assert papers["within_capacity"] and papers["better_plan_found"] and not papers.warnings
    assert not best["within_capacity"] and not best["better_plan_found"]
    assert best.curve("infection_cost", "young").min() < 0
    assert market.summary["better_plan_found"] is None and market.summary["best_welfare_loss"] is None
    assert not solve(allocation="planner", cure_day=365)["better_plan_found"]


def test_it_warns_when_no_plan_is_within_capacity():
    settings = {"allocation": "planner", "overload_extra_deaths": 0, "fatality_old": 0.1}
    asked, best = solve(**settings), solve(**settings, planner_goal="best")
    assert warns_of(asked, "within hospital capacity") and not asked["within_capacity"]
    assert asked.summary == best.summary and not best.warnings


def test_it_warns_when_it_does_not_converge(monkeypatch):
    monkeypatch.setattr(equilibrium, "_TOLERANCE", 0.0)
    result = solve(cure_day=180)
    assert not result["converged"]
    check_accounts(result)


def test_it_warns_of_an_epidemic_that_outlasts_the_horizon():
    slow = {"r0": 1.2, "days_infectious": 21, "initial_infected": 0.01}
    assert warns_of(solve(**slow), "still running")
    assert not solve(**slow, cure_day=365).warnings
    assert not solve().warnings


def test_the_frontier_spans_the_papers_figure_5():
    result = solve(allocation="myopic", vsl=2.4)  # the figure values a year of life at three years' consumption
    infections, utility, output = (
        result.curve(f"frontier_{name}") for name in ("new_infections", "utility_loss", "output_loss")
    )
    assert result.variables["frontier_utility_loss"].time[[0, -1]].tolist() == [0, 2000]
    assert_allclose(infections[[0, -1]], [0.218, 0.020], atol=0.0005)
    assert_allclose(utility[[0, -1]], [0, 49], atol=0.5)
    assert output[0] == pytest.approx(0, abs=1e-8) and (np.diff(output) > 0).all()
    price_of_prevention = np.diff(utility) / -np.diff(infections)
    assert price_of_prevention[0] > 0 and (np.diff(price_of_prevention) > 0).all()


def test_threads_and_earlier_solves_change_nothing():
    many = [{"allocation": "planner", **SARS}, {"lockdown": 40}, {"r0": 3}, {"allocation": "planner", "cure_day": 200}]
    alone = [solve(**settings).summary for settings in many]
    solver._candidate_plans.cache_clear()
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(lambda settings: solve(**settings).summary, many[::-1])) == alone[::-1]


def test_nothing_compiles_after_warming_up():
    kernels = {
        item for part in (day, economy, epidemic, newton, path) for item in vars(part).values() if is_jitted(item)
    }
    solver.warm_up()
    before = {kernel: len(kernel.signatures) for kernel in kernels}
    for allocation in ALLOCATIONS:
        solve(allocation=allocation, **SARS, lockdown=20, vsl=5)
    assert {kernel: len(kernel.signatures) for kernel in kernels} == before
    assert max(before.values()) == 1
