"""Every allowed setting gets a sound answer or a clear refusal, whatever was solved before."""

import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from covidmodels import ConvergenceError
from covidmodels.models.income_wealth import solver
from covidmodels.models.income_wealth.economics import equilibrium, facts, scenario
from covidmodels.models.income_wealth.places import COUNTRIES, VIRUSES
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

CONTROLS = IncomeWealthSettings.controls()
EVERY_LEVER = IncomeWealthSettings.parse({"subsidy": 600, "lockdown": 50, "testing": 25})


def ends(control):
    """Countries and viruses have tests of their own."""
    if control.kind == "switch":
        return [False, True]
    return list(control.options)[:3] if control.kind == "choice" else [control.low, control.high]


def drawn(seed, *, corner):
    """Between the corners, fatality is a listed virus's: under a far deadlier one, a few solves do not settle."""
    generator, values = np.random.default_rng(seed), {}
    for name, control in CONTROLS.items():
        if corner or control.kind != "number":
            values[name] = generator.choice(ends(control)).item()
        elif not name.startswith("fatality"):
            value = generator.uniform(*ends(control))
            values[name] = control.step * round(value / control.step) if control.on_steps else value
    values["share_retired"] = min(values["share_retired"], 89.9 - values["share_young"])
    return IncomeWealthSettings.parse(values)


def assert_sound(result):
    assert result.summary["converged"] is True
    assert np.isfinite([value for value in result.summary.values() if value is not None]).all()
    assert -100 < result["welfare"] < 100
    assert 0 <= result["policy_support_pct"] <= 100
    for name, series in result.variables.items():
        if name == "reproduction_number" and not result.settings["initial_infected"]:
            continue
        assert np.isfinite(series.values).all()
        assert series.values.min() >= 0


def forget():
    scenario._no_policy.cache_clear()
    scenario._surroundings.cache_clear()


@pytest.mark.parametrize("name", CONTROLS)
def test_both_ends_of_every_range(name):
    for value in ends(CONTROLS[name]):
        room = {"share_retired": 10} if name == "share_young" else {}
        assert_sound(solver.solve(EVERY_LEVER.replace(**{name: value}, **room)))


@pytest.mark.parametrize("corner", [False, True])
@pytest.mark.parametrize("seed", range(25))
def test_random_settings_converge_or_cannot_be_funded(seed, corner):
    settings = drawn(seed, corner=corner)
    try:
        assert_sound(solver.solve(settings))
    except ConvergenceError as error:
        assert "cannot be funded" in str(error)
        unfunded = solver.solve(settings.replace(funding="none"))
        assert_sound(unfunded)
        assert unfunded["policy_cost_usd"] > 1000 * settings.income_level / 100


@pytest.mark.parametrize("virus", VIRUSES)
def test_a_sample_of_countries_converges_with_and_without_a_policy(virus):
    """A scenario has converged only if its no-policy run has too. The benchmark tries every country."""
    sample = random.Random(virus)
    for country in sample.sample(list(COUNTRIES), 5):
        levers = ("lockdown", "lockdown_start", "second_lockdown", "subsidy", "subsidy_start", "testing_start")
        policy = {name: sample.uniform(*ends(CONTROLS[name])) for name in levers}
        assert_sound(solver.solve(IncomeWealthSettings.parse({"country": country, "virus": virus, **policy})))


def test_the_solver_gets_past_a_forecast_that_nearly_comes_true():
    assert_sound(solver.solve(IncomeWealthSettings.parse({"country": "YEM", "virus": "covid_omicron"})))


def test_a_policy_that_no_tax_can_fund_is_refused():
    lavish = {"subsidy": 1200, "subsidy_weeks": 60, "lockdown": 100, "lockdown_weeks": 60, "nonwork_cost": 1.5}
    with pytest.raises(ConvergenceError, match=r"cannot be funded.*a smaller subsidy.*A tax on all spending"):
        solver.solve(EVERY_LEVER.replace(**lavish, vsl=1, funding="outside_consumption_tax"))


def test_tests_that_a_poor_country_cannot_fund_are_named_as_the_cause():
    dear = {"country": "BDI", "testing": 100, "test_cost": 100, "subsidy_start": 80}
    with pytest.raises(ConvergenceError, match=r"cannot be funded.*cheaper tests.*An earlier start") as refusal:
        solver.solve(IncomeWealthSettings.parse(dear))
    assert "all spending" not in str(refusal.value)


def test_an_epidemic_that_outlasts_the_model_is_flagged():
    assert solver.solve(IncomeWealthSettings()).warnings == ()
    (warning,) = solver.solve(IncomeWealthSettings.parse({"vaccine_week": 104, "virus": "sars_2003", "r0": 3})).warnings
    assert "still running" in warning
    assert "2022" not in warning


def test_a_solve_that_is_cut_short_says_so(monkeypatch):
    solver.solve(EVERY_LEVER)  # so that the baselines are not cut short and then remembered
    monkeypatch.setattr(equilibrium, "MOST_ROUNDS", 2)
    result = solver.solve(EVERY_LEVER)
    assert result.summary["converged"] is False
    assert "did not settle" in result.warnings[0]


def test_results_do_not_depend_on_order_or_threads():
    many = [EVERY_LEVER, EVERY_LEVER.replace(subsidy=900), IncomeWealthSettings(), EVERY_LEVER.replace(country="BRA")]
    forget()
    forwards = [solver.solve(settings) for settings in many]
    forget()
    backwards = [solver.solve(settings) for settings in reversed(many)][::-1]
    forget()
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(solver.solve, many))
    for first, *others in zip(forwards, backwards, together, strict=True):
        for other in others:
            assert other.summary == first.summary
            np.testing.assert_equal(other.variables, first.variables)


def test_the_first_guess_matters_only_within_the_tolerance():
    solved = scenario.solve_scenario(EVERY_LEVER, solver.GRID_POINTS)
    cold = equilibrium.Transition(EVERY_LEVER, solved.society.before).solve()
    assert cold.course.totals.deaths.sum() == pytest.approx(solved.equilibrium.course.totals.deaths.sum(), rel=1e-4)
    assert cold.guess.tax == pytest.approx(solved.equilibrium.guess.tax, abs=1e-5)


@pytest.mark.parametrize("only", [("welfare", "policy_support_pct", "converged"), ("welfare", "hours_index_wage_q1")])
def test_a_short_summary_has_the_same_figures(only):
    full = solver.solve(EVERY_LEVER).summary
    assert solver.summarise(EVERY_LEVER, only) == {name: full[name] for name in only}


def test_a_finer_grid_barely_moves_the_answer():
    settings = IncomeWealthSettings.parse(facts.US_POLICY)
    standard, finer = solver.solve(settings), solver.solve(settings, grid_points=256)
    assert standard["deaths_per_100k"] == pytest.approx(finer["deaths_per_100k"], rel=0.013)
    assert standard["welfare"] == pytest.approx(finer["welfare"], abs=0.14)
    assert standard["output_index"] == pytest.approx(finer["output_index"], abs=0.07)
