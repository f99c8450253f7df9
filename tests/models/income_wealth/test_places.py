"""Other countries, viruses and timelines."""

import json
from pathlib import Path

import numpy as np
import pytest
from numba.core import event

import covidmodels
from covidmodels import SettingError
from covidmodels.models.income_wealth import solver
from covidmodels.models.income_wealth.economics import calibration as fixed
from covidmodels.models.income_wealth.economics import facts, schedule, steady_state
from covidmodels.models.income_wealth.economics.scenario import solve_scenario
from covidmodels.models.income_wealth.outbreaks import OUTBREAKS, as_recorded, outbreak_of
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

INDEPENDENT = json.loads(Path(__file__).with_name("places.json").read_text("utf-8"))
"""Figures and tolerances from a separate implementation of docs/places.md."""
WEEKS = np.array(facts.WEEKS)


def solve(**settings):
    return covidmodels.solve("income_wealth", **settings)


@pytest.mark.parametrize("case", INDEPENDENT)
def test_results_agree_with_a_separate_implementation(case):
    result = solve(**INDEPENDENT[case]["settings"])
    for metric, (expected, tolerance) in INDEPENDENT[case]["expected"].items():
        assert result[metric] == pytest.approx(expected, abs=tolerance), metric


@pytest.mark.parametrize(
    "place",
    [{}, {"country": "NER"}, {"country": "JPN", "inside_share": 61}, {"inequality": 150}, {"textbook_sir": True}],
    ids=str,
)
def test_r0_is_what_one_case_infects_while_nobody_takes_care(place):
    harmless = dict.fromkeys(("fatality_young", "fatality_middle", "fatality_retired"), 0)
    harmless |= {"illness_utility_loss": 0, "illness_productivity_loss": 0, "home_work": 0, "seasonality": 0}
    result = solve(**place, **harmless, r0=3, initial_infected=1e-6)
    each_fortnight = result.curve("new_infections_pct")[0] / result.curve("infected_pct")[0]
    # Contagion is scaled on the census, whose grid is finer than the pandemic's.
    assert each_fortnight * 18 / 14 == pytest.approx(3, rel=0.005)


def test_in_a_textbook_epidemic_no_lockdown_or_subsidy_changes_infections():
    free, shut = solve(textbook_sir=True), solve(textbook_sir=True, lockdown=80, subsidy=900)
    assert shut.curve("infected_pct") == pytest.approx(free.curve("infected_pct"), rel=1e-6)
    assert shut["output_index"] < free["output_index"] - 1


def test_each_measure_waits_for_its_week_and_the_tighter_lockdown_holds():
    first = {"lockdown": 50, "lockdown_start": 5, "lockdown_weeks": 7}
    second = {"second_lockdown": 25, "second_lockdown_start": 10, "second_lockdown_weeks": 40}
    result = solve(**first, **second, subsidy=800, subsidy_start=60, subsidy_weeks=60, second_subsidy=300)
    cap, subsidy = result.curve("hours_cap"), result.curve("subsidy_usd")
    assert cap[:6] == pytest.approx([112, 112, 112, 15, 15, 15])
    assert cap[6] == pytest.approx(112 - 97 * (46 / 47) ** 2)
    assert cap[12:25] == pytest.approx(30)
    assert subsidy == pytest.approx(800 * (WEEKS >= 60) + 300 * ((WEEKS >= 40) & (WEEKS < 52)))
    assert ((result.curve("consumption_tax_pct") > 0) == (WEEKS >= 60)).all()


def test_nobody_is_paid_for_before_testing_starts():
    result = solve(testing=50, testing_start=20)
    screened = (result.curve("susceptible_pct") + result.curve("infected_pct"))[WEEKS >= 20] / 100
    assert result["testing_cost_usd"] == pytest.approx(0.5 * 25 * screened.sum())


def test_income_converts_money_and_changes_only_the_burden_of_a_test():
    rich, poor = (
        solve(subsidy=600, testing=30, test_cost=40),
        solve(subsidy=600, testing=30, test_cost=10, income_level=25),
    )
    for metric, value in rich.summary.items():
        assert poor[metric] == pytest.approx(value / 4 if "_usd" in metric else value, rel=1e-6), metric
    assert poor.curve("subsidy_usd")[0] == pytest.approx(150)


def test_deaths_are_counted_over_this_places_people():
    result = solve(adult_share=40, population=3)
    assert result["deaths_per_100k_adults"] == pytest.approx(solve()["deaths_per_100k_adults"])
    assert result["deaths_per_100k"] == pytest.approx(0.4 * result["deaths_per_100k_adults"])


@pytest.mark.parametrize("country", ["NER", "ZAF", "JPN"])
def test_a_life_is_worth_as_many_fortnights_of_spending_everywhere(country):
    solved = solve_scenario(IncomeWealthSettings.parse({"country": country}), fixed.GRID_POINTS)
    before, economy = solved.society.before, solved.transition.economy
    worth = before.worth(economy)
    future = economy.discount * fixed.TYPE_TRANSITIONS @ worth.value
    ahead = np.array(
        [np.interp(saving, before.grid, row) for saving, row in zip(before.routine.saving, future, strict=True)]
    )
    life = np.average(ahead * (1 + fixed.INTEREST) / worth.slope, weights=before.mass)
    spending = np.average(before.routine.consumption, weights=before.mass)
    assert life / spending == pytest.approx(facts.MODEL_VSL_IN_CONSUMPTION, rel=0.005)


def test_wider_wage_shocks_keep_the_mean_and_raise_inequality():
    ginis = [solve(inequality=level)["ss_earnings_gini"] for level in (50, 100, 150)]
    assert ginis == pytest.approx([0.26, 0.36, 0.46], abs=0.02)
    assert fixed.WAGE_LEVEL_SHARES @ fixed.efficiency(150)[: fixed.WAGE_LEVELS] == pytest.approx(1)
    assert steady_state.steady_state(fixed.GRID_POINTS, 150.0).census.mass[:, -1].sum() < 1e-9


def test_impossible_age_shares_are_refused():
    with pytest.raises(SettingError, match="too few adults aged 45 to 64"):
        solve(share_young=60, share_retired=35)
    with pytest.raises(SettingError, match="share_young = 66 and share_retired = 40"):
        solve(country="AFG", share_retired=40)


def test_once_prepared_no_country_or_virus_compiles_or_waits_for_a_steady_state(monkeypatch):
    solver.warm_up()
    solver.prepare()
    steady_state.steady_state.cache_clear()
    monkeypatch.setattr(steady_state, "_solve", lambda *_: pytest.fail("a steady state was solved again"))
    with event.install_recorder("numba:compile") as compiled:
        for inequality in (50, 75, 100, 125, 150):
            settings = {"country": "KEN", "virus": "covid_delta", "inequality": inequality, "share_young": 51.5}
            assert solver.solve(IncomeWealthSettings.parse(settings)).summary["converged"]
    assert not compiled.buffer


def test_shops_still_cause_a_third_of_infections_when_less_is_spent_in_them():
    assert solve(inside_share=61)["deaths_per_100k"] == pytest.approx(171, abs=2)


@pytest.mark.parametrize("order", ["oldest_first", "youngest_first", "workplace_first"])
def test_a_queue_hands_out_the_papers_doses_one_group_after_another(order):
    settings = IncomeWealthSettings.parse({"vaccine_pace": 150, "vaccine_week": 11})
    people = np.random.default_rng(1).dirichlet(np.ones(fixed.TYPES))
    paper, queue = (
        1 - np.cumprod(1 - schedule.vaccination(each, people), axis=0)
        for each in (settings, settings.replace(vaccine_order=order))
    )
    assert queue @ people == pytest.approx(paper @ people)
    young, middle = range(7), range(7, 14)
    first = {"oldest_first": [14], "youngest_first": young, "workplace_first": [*young[:3], *middle[:3]]}[order]
    assert np.flatnonzero(queue[5]).tolist() == list(first)


def test_the_immune_are_neither_infected_nor_counted_as_ever_infected():
    result = solve(initial_immune=90, initial_infected=2)
    assert [result.curve(f"{state}_pct")[0] for state in ("susceptible", "recovered")] == pytest.approx([8, 90])
    assert 2 < result["ever_infected_pct"] < 10


def test_the_reproduction_number_opens_as_in_the_separate_implementation_and_needs_someone_infected():
    opening = [solve(seasonality=lull).curve("reproduction_number")[0] for lull in (100, 0)]
    assert opening == pytest.approx([2.27, 1.42], abs=0.005)
    assert np.isnan(solve(initial_infected=0).curve("reproduction_number")).all()


def test_newcomers_can_take_infections_past_100_per_adult_at_the_start_but_no_chance_does():
    result = solve(country="QAT", virus="covid_omicron")
    assert min(result["ever_infected_pct"], result["ever_infected_pct_age_retired"]) > 100
    assert all(99 < value <= 100 for name, value in result.summary.items() if name.startswith("infection_chance"))
    # Where as many leave as join, and those who join are much like the rest, the two agree.
    paper = solve()
    for group in ("", "_age_retired", "_age_young_income_q1"):
        assert paper[f"infection_chance_pct{group}"] == pytest.approx(paper[f"ever_infected_pct{group}"], rel=0.01)


def test_a_loss_too_small_to_speak_of_leaves_nobody_worse_off():
    result = solve(country="JPN", virus="sars_2003", lockdown=10)
    assert result["policy_support_pct"] < 50
    assert result["worse_off_pct"] == 0


@pytest.mark.parametrize(
    ("virus", "about"),
    [("delta_2021", 176e3), ("omicron_2022", 188e3), ("sars_2003", 840e3), ("flu_1957", 150e3), ("flu_2009", 11e3)],
)
def test_the_toll_beside_a_record_is_that_of_the_papers_country_with_no_policy(virus, about):
    settings = IncomeWealthSettings.parse({"virus": virus, "country": "DEU", "lockdown": 50})
    assert outbreak_of(settings) is OUTBREAKS[virus]
    toll = solve(**as_recorded(settings).values())["deaths_per_100k"] * facts.POPULATION / 1e5
    assert toll == pytest.approx(about, rel=0.03)
    assert (outbreak_of(settings.replace(figures="version_1")) is None) == (virus == "flu_2009")
