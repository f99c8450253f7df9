"""A second route to the steady state, conservation, limiting cases and the ends of every range."""

import json

import numpy as np
import pytest
from scipy.optimize import root

import covidmodels
from covidmodels.models.endemic import solver
from covidmodels.models.endemic.economics import calibration as paper
from covidmodels.models.endemic.economics.facts import AGES, HEALTH_GROUPS, NORMAL_HOURS
from covidmodels.models.endemic.settings import EndemicSettings

CONTROLS = EndemicSettings.controls()
FEARS = {"believed_fatality_young": 17.4, "believed_fatality_old": 82.6}


def solve(**settings):
    return covidmodels.solve("endemic", **settings)


def long_run(result, variable):
    return np.array([result.curve(variable, group)[1] for group in HEALTH_GROUPS])


def transitions(risk, fatality, vaccination, waning):
    """The six-by-six matrix, from row to column, in the order of HEALTH_GROUPS."""
    ageing = np.array([[1 - paper.YOUNG_MORTALITY - paper.AGEING, paper.AGEING], [0, 1 - paper.OLD_MORTALITY]])
    infection, same, never = (1 - vaccination) * risk[:, np.newaxis], np.eye(2), np.zeros((2, 2))
    return np.block(
        [
            [(1 - vaccination - infection) * ageing, infection * ageing, vaccination * ageing],
            [never, ageing / 2, (0.5 - np.array(fatality))[:, np.newaxis] * ageing],
            [waning * same, never, ageing - waning * same],
        ]
    )


def solve_as_one_system(settings):
    """All the equilibrium conditions at once, with full matrices and a general root finder."""
    economy, vaccination = paper.calibrate(settings), settings.vaccination_rate / 100
    spread, curvature = economy.transmission, paper.CURVATURE

    def conditions(logs):
        consumption = paper.NORMAL_CONSUMPTION * np.exp(logs[[0, 1, 2, 2, 2, 2]])
        hours = NORMAL_HOURS * np.exp(logs[[3, 4, 5, 5, 5, 5]])
        infected, marginal = np.exp(logs[6]), consumption[2] ** -curvature
        per_euro, per_hour = spread.consumption * consumption[2], spread.work * hours[2]
        risk = infected * (per_euro * consumption[:2] + per_hour * hours[:2] + spread.other)
        true = transitions(risk, economy.fatality, vaccination, economy.waning)
        system = np.block([[np.eye(6) - true.T, -np.eye(6, 2)], [np.tile(np.eye(2), 3), np.zeros((2, 2))]])
        stocks, births = np.split(np.linalg.solve(system, [0] * 6 + [0.7, 0.3]), [6])

        utility = (consumption ** (1 - curvature) - 1) / (1 - curvature) - paper.WORK_DISLIKE * hours**2 / 2
        weekly = utility + marginal * (paper.WAGE * hours - consumption) + economy.joy_of_life + 1.125
        believed = transitions(risk, economy.believed_fatality, vaccination, economy.waning)
        worth = paper.DISCOUNT * np.linalg.solve(np.eye(6) - paper.DISCOUNT * believed, weekly)
        ageing = 2 * true[2:4, 2:4]
        danger = np.append((1 - vaccination) * infected * ageing @ (worth[:2] - worth[2:4]), 0)
        errors = [
            *(consumption[:3] ** -curvature / (marginal + danger * per_euro) - 1)[:2],
            *(paper.WORK_DISLIKE * hours[:3] / (paper.WAGE * marginal - danger * per_hour) - 1),
            stocks @ (consumption / paper.NORMAL_CONSUMPTION - hours / NORMAL_HOURS),
            stocks[2:4].sum() / infected - 1,
        ]
        weeks_left = np.linalg.solve(np.eye(6) - true, np.ones(6))[0]
        return errors, {"stock": 100 * stocks, "consumption": consumption, "hours": hours}, births, weeks_left

    found = root(lambda logs: conditions(logs)[0], [0] * 6 + [np.log(0.02)], tol=1e-11)
    errors, *answer = conditions(found.x)
    assert np.abs(errors).max() < 1e-10
    return answer


@pytest.mark.parametrize(
    "given",
    [{}, FEARS, {"r0": 4, "vsl": 3, "immunity_weeks": 50, "vaccination_rate": 1, "work_share": 15, "fatality_old": 9}],
)
def test_a_general_root_finder_reaches_the_same_steady_state(given):
    levels, births, weeks_left = solve_as_one_system(EndemicSettings.parse(given))
    result = solve(**given)
    for variable, expected in levels.items():
        assert long_run(result, variable) == pytest.approx(expected, rel=1e-7)
    assert [result[f"births_{age}_per_million"] for age in AGES] == pytest.approx(1e6 * births, rel=1e-7)
    assert result["life_expectancy"] == pytest.approx(39.5 + weeks_left / 52)


def test_with_no_deaths_from_the_virus_nobody_holds_back():
    result = solve(fatality_young=0, fatality_old=0)
    assert result["infected_share"] > 1
    for metric in ("output_change", "consumption_change_old", "life_expectancy_change"):
        assert result[metric] == pytest.approx(0, abs=1e-7)


def test_fear_changes_nothing_when_spending_and_work_are_safe():
    result = solve(consumption_share=0, work_share=0, **FEARS)
    assert result["output_change"] == pytest.approx(0, abs=1e-7)
    assert result["infected_share"] == pytest.approx(solve(consumption_share=0, work_share=0)["infected_share"])


def test_unset_beliefs_are_the_true_rates():
    assert solve(fatality_old=6).summary == solve(fatality_old=6, believed_fatality_old=6).summary


def test_the_virus_dies_out_just_above_the_stated_rate():
    rate = solve()["vaccination_to_end"]
    assert solve(vaccination_rate=rate - 0.001)["infected_share"] > 0
    after = solve(vaccination_rate=rate + 0.001)
    assert after["infected_share"] == after["life_expectancy_change"] == 0
    assert after["output_change"] == pytest.approx(0, abs=1e-12)
    # Leaving ageing and death aside, a case replaces itself when r0 (1 - rate) waning / (waning + rate) is 1.
    assert rate == pytest.approx(100 * (2.5 - 1) / (26 + 2.5), rel=0.02)


def test_vaccination_may_be_needless_or_never_enough():
    assert solve(r0=1)["vaccination_to_end"] == 0
    assert solve(r0=6, immunity_weeks=8).summary["vaccination_to_end"] is None


def test_the_curves_pass_through_the_summary_and_the_corner():
    result = solve(vaccination_rate=2, **FEARS)
    rates = list(result.variables["output_change"].time)
    assert result["vaccination_to_end"] in rates
    assert np.diff(result.curve("infected_share")).max() <= 0
    for name in ("output_change", "infected_share", "life_expectancy", "consumption_change", "hours_change"):
        assert result.curve(name)[rates.index(2)] == pytest.approx(result[name])
    assert result.curve("hours_change", "old")[rates.index(2)] == pytest.approx(result["hours_change_old"])


def test_summarise_agrees_with_solve():
    settings, only = EndemicSettings.parse(FEARS), ("output_change", "vaccination_to_end", "converged")
    assert solver.summarise(settings, only) == {name: solver.solve(settings).summary[name] for name in only}


def assert_sound(result):
    """Finite and converged, with people conserved and the goods market clear."""
    assert result.summary["converged"] and not result.warnings, result.settings
    json.dumps(result.summary, allow_nan=False)
    assert all(np.isfinite(series.values).all() for series in result.variables.values())
    stocks = long_run(result, "stock")
    assert stocks.min() >= 0 and long_run(result, "hours").min() >= 0
    assert stocks.reshape(3, 2).sum(axis=0) == pytest.approx([70, 30])
    assert result.curve("consumption_change") == pytest.approx(result.curve("output_change"), abs=1e-7)


def test_fear_strong_enough_to_make_long_strides_overshoot():
    terror = {"vsl": 10, "believed_fatality_young": 100, "believed_fatality_old": 100}
    assert_sound(solve(**terror, r0=1.581, immunity_weeks=8, consumption_share=15.487, work_share=25))


def test_a_curve_that_did_not_converge_is_flagged(monkeypatch):
    find = solver.find_long_runs
    monkeypatch.setattr(solver, "find_long_runs", lambda economy, rates: (find(economy, rates)[0], len(rates) == 1))
    result = solver.solve(EndemicSettings())
    assert not result.summary["converged"]
    assert "did not fully converge" in result.warnings[0]


@pytest.mark.parametrize("name", CONTROLS)
def test_both_ends_of_every_range(name):
    for value in (CONTROLS[name].low, CONTROLS[name].high):
        assert_sound(solve(**{name: value}))


@pytest.mark.parametrize("corners", [False, True])
def test_random_settings(corners):
    random = np.random.default_rng(2023)

    def draw(control):
        if control.unset and random.random() < 0.3:
            return None
        return random.choice([control.low, control.high]) if corners else random.uniform(control.low, control.high)

    for _ in range(60):
        assert_sound(solve(**{name: draw(control) for name, control in CONTROLS.items()}))
