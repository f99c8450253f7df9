"""Conservation, limiting cases, and the whole range of the settings."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import covidmodels
from covidmodels.models.beliefs import solver
from covidmodels.models.beliefs.economics import best_fit, epidemic, facts, preferences, response, value_of_life
from covidmodels.models.beliefs.estimation_plan import FULL_INFORMATION, LEARNING
from covidmodels.models.beliefs.settings import BeliefsSettings

NUMBERS = {name: control for name, control in BeliefsSettings.controls().items() if control.kind == "number"}
SWITCHES = [name for name, control in BeliefsSettings.controls().items() if control.kind == "switch"]


def solve(**settings):
    return covidmodels.solve("beliefs", **settings)


def spending(result, age="old"):
    return result.curve("consumption_change_weekly", age)


def random_settings(seed):
    random = np.random.default_rng(seed)
    numbers = {name: random.uniform(control.low, control.high) for name, control in NUMBERS.items()}
    return numbers | {name: random.random() < 0.3 for name in SWITCHES}


def test_the_calendar_and_inputs_add_up():
    assert sum(facts.WEEKLY_DEATHS) == 17_006
    assert sum(facts.WEEKLY_CONTAINMENT) == pytest.approx(23.286, abs=5e-4)
    for since_march, month in enumerate(facts.MONTHS):
        weeks = [
            week
            for week, day in enumerate(facts.WEEK_DATES, 1)
            if 12 * (day.year - 2020) + day.month - 3 == since_march
        ]
        assert (weeks[0], weeks[-1]) == (month.first_week, month.last_week)


def test_the_shortcut_to_a_choices_value_is_the_utility_function():
    gloom, per_euro, enjoyment, tried = 1 / 1200, 2.1e-9, 0.7, 80.0
    wanted = preferences.wanted_spending(gloom, per_euro, enjoyment)
    direct = preferences.lifetime_value(enjoyment * wanted, gloom + per_euro * (wanted - tried), 2.66)
    assert abs(wanted / tried - 1) > 0.01
    assert preferences.best_value(tried, wanted, gloom, per_euro, 2.66) == pytest.approx(direct, rel=1e-9)


def test_the_models_deaths_are_the_observed_ones():
    assert solve().curve("deaths") == pytest.approx(facts.WEEKLY_DEATHS)
    assert solve(infection_scale=50).curve("deaths").sum() == pytest.approx(17_006 / 2)


def test_every_infection_ends_in_death_or_recovery():
    course = epidemic.epidemic_of(150.0, False)
    survivors = np.array(facts.AGE_SHARES) - course.deaths[:, :-1].sum(axis=1)
    recovered, ended = course.health_mix[:, 2, -1] @ survivors, course.infected[:-1].sum() / 2
    # Over 63 weeks other causes kill under 10% of the old, and fewer of the young.
    assert 0.9 * ended < recovered + course.deaths[:, :-1].sum() < ended
    assert course.health_mix.min() >= 0
    assert course.health_mix.sum(axis=1) == pytest.approx(1)


def test_with_no_virus_and_no_closures_nothing_changes():
    result = solve(infection_scale=0, lockdown=0)
    assert result.variables["consumption_change_weekly"].values == pytest.approx(0, abs=1e-3)
    assert result["wtp_average"] == pytest.approx(0, abs=1e-3)


def test_a_virus_thought_harmless_changes_nothing():
    beliefs = {f"{name}_{age}": 0 for name in ("believed_fatality", "learning_speed") for age in facts.AGES}
    assert spending(solve(lockdown=0, **beliefs)) == pytest.approx(0, abs=1e-3)


def test_closures_save_no_lives_and_their_path_is_that_of_no_virus():
    result = solve(lockdown=70)
    assert result["death_share"] == solve(lockdown=0)["death_share"]
    assert result["fear_only_change_old"] == pytest.approx(solve(lockdown=0)["consumption_change_old"])
    assert result.curve("closures_only_weekly", "old") == pytest.approx(spending(solve(lockdown=70, infection_scale=0)))


def test_infections_come_a_week_before_their_deaths():
    assert solve().curve("infected").argmax() == solve().curve("deaths").argmax() - 1


def test_first_fears_hold_until_the_week_after_the_news():
    believed = solve().curve("believed_fatality", "old")
    assert believed[: facts.NEWS_WEEK] == pytest.approx(82.6)
    assert believed[facts.NEWS_WEEK] < 80


def test_people_who_foresee_every_wave_do_not_price_it_at_their_first_fears():
    foreseen, never_learning = solve(perfect_foresight=True), solve(perfect_foresight=True, learning_speed_old=0)
    assert solve()["wtp_old"] < foreseen["wtp_old"] < 2 * solve()["wtp_old"] < never_learning["wtp_old"]


def test_true_first_beliefs_and_instant_learning_are_full_information():
    truth = {f"believed_fatality_{age}": solve().curve("true_fatality", age)[0] for age in facts.AGES}
    instant = solve(learning_speed_young=100, learning_speed_old=100, **truth)
    assert spending(instant) == pytest.approx(spending(solve(full_information=True)))


def test_surprises_change_nothing_before_they_come():
    plain, variant = solve(), solve(variant_boost=70)
    assert spending(plain)[:4] == pytest.approx(0, abs=1e-12)
    assert spending(variant)[:40] == pytest.approx(spending(plain)[:40], abs=1e-5)
    assert spending(variant)[40] < spending(plain)[40] - 1
    assert variant["wtp_old"] == pytest.approx(plain["wtp_old"])


def test_a_payment_of_nearly_all_wealth_is_flagged_as_a_lower_bound():
    assert solve().summary["wtp_at_least_old"] is False
    result = solve(perfect_foresight=True, learning_speed_old=0)
    assert result.summary["wtp_at_least_old"] is True
    assert result["wtp_thousand_euros_old"] == pytest.approx(74, abs=0.5)


@pytest.mark.parametrize("vsl", [0.6, 1.234, 2.5])
def test_any_value_of_life_is_met_without_moving_normal_spending(vsl):
    assert solve(vsl=vsl)["value_of_life"] == pytest.approx(vsl)
    life = response.economy_at(19_000.0, vsl).life
    assert value_of_life.starting_spending(life) == pytest.approx([362.51, 310.50], abs=0.005)


def test_income_groups_are_solves_at_their_incomes():
    result = solve(vsl=1.2)
    for group, income in facts.INCOMES.items():
        alone = solve(vsl=1.2, income=income)
        for metric in ("consumption_change", "trough_wave1", "wtp", "wtp_thousand_euros"):
            assert result[f"{metric}_old_{group}"] == pytest.approx(alone[f"{metric}_old"])


def test_everyones_change_lies_between_the_ages():
    everyone, young, old = solve().variables["consumption_change_monthly"].values[:3]
    assert np.all((everyone - young) * (everyone - old) < 0)


@pytest.mark.parametrize("full_information", [False, True])
def test_every_mode_lies_inside_the_papers_interval(full_information):
    fitted = solve(estimate="all", full_information=full_information)
    for unknown in FULL_INFORMATION if full_information else LEARNING:
        assert unknown.published.low < fitted[f"mode_{unknown.setting}"] < unknown.published.high


def test_the_fit_is_a_minimum_wherever_the_sliders_stand():
    fitted = solve(estimate="all")
    assert solve(estimate="all", lockdown=5, learning_speed_old=90).summary == fitted.summary
    mode = {name.removeprefix("mode_"): value for name, value in fitted.summary.items() if name.startswith("mode_")}
    assert solve(**mode)["chi_square"] == pytest.approx(fitted["chi_square"])
    for name in mode:
        for nudge in (0.999, 1.001):
            assert solve(**mode | {name: mode[name] * nudge})["chi_square"] > fitted["chi_square"]


def test_the_fit_recovers_the_settings_behind_made_up_data(monkeypatch):
    truth = {"believed_fatality_young": 30, "believed_fatality_old": 50, "learning_speed_young": 12, "lockdown": 20}
    monkeypatch.setattr(response, "OBSERVED", response.respond(BeliefsSettings.parse(truth)).monthly_change)
    monkeypatch.setattr(best_fit, "_fit", best_fit._fit.__wrapped__)
    result = solve(estimate="all")
    assert {name: result[f"mode_{name}"] for name in truth} == pytest.approx(truth, rel=1e-4)


def test_a_fit_that_the_data_cannot_pin_down_says_so():
    result = solve(estimate="all", infection_scale=0)
    assert result.summary["log_marginal_likelihood"] is None
    assert "cannot pin down" in result.warnings[0]


def test_the_quick_misfit_is_the_full_solves():
    settings = BeliefsSettings.parse(random_settings(0))
    assert solver.summarise(settings, ("chi_square",)) == {"chi_square": solver.solve(settings)["chi_square"]}


def test_threads_and_order_make_no_difference():
    many = [BeliefsSettings.parse(random_settings(seed)) for seed in range(8)]
    alone = [solver.solve(settings).summary for settings in many]
    for memo in (response.economy_at, value_of_life.tastes_for, epidemic.epidemic_of):
        memo.cache_clear()
    with ThreadPoolExecutor(4) as pool:
        assert [result.summary for result in pool.map(solver.solve, many[::-1])] == alone[::-1]


@pytest.mark.parametrize(
    "settings",
    [random_settings(seed) for seed in range(30)]
    + [{name: end} for name, control in NUMBERS.items() for end in (control.low, control.high)]
    + [{name: getattr(control, end) for name, control in NUMBERS.items()} for end in ("low", "high")],
)
def test_the_whole_range_gives_finite_converged_results(settings):
    result = solve(**settings)
    assert result.summary["converged"] is True
    assert np.isfinite(list(result.summary.values())).all()
    assert all(np.isfinite(series.values).all() for series in result.variables.values())
    assert result["wtp_average"] > -1e-3


def test_the_young_chasing_infection_is_a_clear_error():
    worst = {name: control.high for name, control in NUMBERS.items()}
    fearless_young = {"believed_fatality_young": 0, "learning_speed_young": 0, "learning_speed_old": 0, "lockdown": 0}
    with pytest.raises(covidmodels.ConvergenceError, match="rather catch it"):
        solve(**worst | fearless_young, perfect_foresight=True)
