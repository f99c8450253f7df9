"""People and money add up, and the model does the obvious thing in limiting cases."""

import numpy as np
import pytest

import covidmodels
from covidmodels.models.income_wealth.economics import calibration as fixed
from covidmodels.models.income_wealth.economics import facts, groups
from covidmodels.models.income_wealth.economics.decisions import RECOVERED, SUSCEPTIBLE, WORKING
from covidmodels.models.income_wealth.economics.flows import Flows
from covidmodels.models.income_wealth.economics.scenario import solve_scenario
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

EVERY_LEVER = {"subsidy": 800, "second_subsidy": 300, "lockdown": 40, "testing": 20, "r0": 3}
ELSEWHERE = {"country": "JPN", "virus": "flu_1918", "home_work": 70, "testing_start": 10, "subsidy_start": 6}
here_and_elsewhere = pytest.mark.parametrize("place", [{}, ELSEWHERE], ids=["paper", "elsewhere"])


def solve(**settings):
    return covidmodels.solve("income_wealth", **settings)


def scenario_at(**settings):
    return solve_scenario(IncomeWealthSettings.parse(settings), fixed.GRID_POINTS)


def totals(scenario):
    return Flows(*(flow[0] for flow in scenario.flows()))


@here_and_elsewhere
def test_people_are_conserved(place):
    scenario = scenario_at(**EVERY_LEVER, **place)
    births = fixed.AGEING * scenario.settings.share_young / 100
    mass, flows = scenario.transition.population.mass, scenario.flows()
    alive, retired = mass.sum(axis=(1, 2, 3)), mass[:-1, :, fixed.RETIRED].sum(axis=(1, 2))
    deaths, retired_deaths = flows.deaths[0], flows.deaths[1 + facts.AGES.index("age_retired")]
    assert mass.min() >= 0
    assert alive[0] == pytest.approx(1, abs=1e-10)
    assert np.diff(alive) == pytest.approx(
        births - deaths - fixed.OLD_AGE_DEATH * (retired - retired_deaths), abs=1e-13
    )


@pytest.mark.parametrize("funding", ["consumption_tax", "outside_consumption_tax"])
@here_and_elsewhere
def test_the_budget_balances(funding, place):
    scenario = scenario_at(**EVERY_LEVER, **place, funding=funding, extra_consumption_tax=5)
    economy, flows = scenario.transition.economy, totals(scenario)
    settings, weeks = scenario.settings, np.array(facts.WEEKS)
    full = 9 + settings.subsidy_start / 2
    extra = 0.05 * (weeks >= settings.subsidy_start) * np.clip(1 - (np.arange(1, 53) - full) / (53 - full), 0, 1) ** 4
    revenue = (economy.inside_price - 1 - extra) * flows.inside + (economy.outside_price - 1 - extra) * flows.outside
    dollars = settings.income_level / 100 * fixed.CONSUMPTION_USD / scenario.society.before.benchmarks.consumption
    tests = 0.2 * (weeks >= settings.testing_start) * (flows.susceptible + flows.infected) * 25 / dollars
    discount = (1 + fixed.INTEREST) ** -np.arange(facts.PERIODS)
    assert discount @ revenue == pytest.approx(discount @ (economy.subsidy * flows.subsidised + tests), rel=1e-5)
    assert (economy.inside_price[3] == 1.05) == (funding == "outside_consumption_tax")


def test_nobody_pays_without_funding():
    result = solve(**EVERY_LEVER, funding="none")
    assert result["policy_cost_usd"] > result["testing_cost_usd"] > 0
    assert result["consumption_tax_pct"] == 0


@pytest.mark.parametrize("settings", [{}, {"vsl": 20, "inside_share": 61, "r0": 4}])
def test_no_virus_and_no_policy_stays_at_the_steady_state(settings):
    scenario = scenario_at(initial_infected=0, **settings)
    before, transition, flows = scenario.society.before, scenario.transition, totals(scenario)
    for status in (SUSCEPTIBLE, RECOVERED):
        nodes = transition.decisions.plans.saving_node[status, WORKING]
        saving = np.interp(nodes, np.arange(before.grid.size), before.grid)
        assert np.abs(saving - before.routine.saving).max() < 1e-6
    assert np.abs(scenario.equilibrium.value - before.worth(transition.economy).value).max() < 1e-6
    # The population was counted on a finer grid than it moves on, so it may drift by that grid's error.
    assert scenario.equilibrium.course.totals.capital == pytest.approx(
        before.census.mean(before.census.grid), rel=0.005
    )
    assert flows.hours == pytest.approx(before.benchmarks.hours, rel=0.005)
    assert flows.inside + flows.outside == pytest.approx(before.benchmarks.consumption, rel=0.005)

    result = solve(initial_infected=0, **settings)
    assert result["deaths_per_100k"] == result["ever_infected_pct"] == 0
    assert result["welfare"] == pytest.approx(0, abs=1e-6)
    for variable in ("output_index", "hours_index", "outside_hours_index", "income_index", "inside_consumption_index"):
        assert result.variables[variable].values == pytest.approx(100, abs=1e-6)


@pytest.mark.parametrize("policy", [{"subsidy": 50}, {"testing": 80, "isolation_cut": 0, "test_cost": 0}])
def test_a_policy_that_touches_nobody_changes_nothing(policy):
    result = solve(**policy)
    assert result["deaths_per_100k"] == pytest.approx(solve()["deaths_per_100k"], rel=1e-8)
    assert result["welfare_gain"] == pytest.approx(0, abs=1e-8)
    assert result["policy_support_pct"] == 100


def test_a_lockdown_with_no_virus_only_does_harm_and_its_cap_holds():
    scenario = scenario_at(initial_infected=0, lockdown=50)
    gain = (scenario.equilibrium.value - scenario.no_policy.value) / -scenario.society.before.consumption_value
    assert gain.max() < 1e-5, "someone gains more consumption than the error of interpolation can explain"
    assert totals(scenario).outside_hours[:4].max() <= 0.8 * 15 / facts.WAKING_HOURS + 1e-12
    assert solve(initial_infected=0, lockdown=50)["output_index"] < 99


@pytest.mark.parametrize(("capacity", "factor"), [(100, 1), (0.25, 1.5)])
def test_the_first_deaths_follow_from_fatality_and_hospital_capacity(capacity, factor):
    expected = 500 * 14 / 18 * 0.0847 * factor
    assert solve(hospital_capacity=capacity).curve("deaths_per_100k", "age_retired")[0] == pytest.approx(expected)


def test_more_testing_saves_lives_and_output():
    results = [solve(testing=testing) for testing in range(0, 101, 25)]
    assert (np.diff([result["deaths_per_100k"] for result in results]) < 0).all()
    assert (np.diff([result["output_index"] for result in results]) > 0).all()


@here_and_elsewhere
def test_groups_and_series_add_up_to_the_headline_figures(place):
    result = solve(**EVERY_LEVER, **place)
    young, retired = result.settings["share_young"] / 100, result.settings["share_retired"] / 100
    ages = dict(zip(facts.AGES, (young, 1 - young - retired, retired), strict=True))
    partitions = (
        ages,
        dict.fromkeys(facts.WAGE_FIFTHS, (1 - retired) / 5) | {"age_retired": retired},
        dict.fromkeys(facts.WEALTH_FIFTHS, 0.2),
        {f"{age}_income_q{fifth}": share / 5 for age, share in ages.items() for fifth in facts.FIFTHS},
    )
    wholes = {name: name for name in ("welfare", "welfare_gain", "worse_off_pct", "ever_infected_pct")}
    for sizes in partitions:
        assert {group: result[f"adults_pct_{group}"] / 100 for group in sizes} == pytest.approx(sizes)
        for metric, whole in (wholes | {"deaths_per_100k": "deaths_per_100k_adults"}).items():
            assert sum(size * result[f"{metric}_{group}"] for group, size in sizes.items()) == pytest.approx(
                result[whole]
            )
    for age in facts.AGES:
        fifths = [result[f"welfare_gain_{age}_income_q{fifth}"] for fifth in facts.FIFTHS]
        assert np.mean(fifths) == pytest.approx(result[f"welfare_gain_{age}"])
        assert (np.diff([result[f"ss_income_usd_{age}_income_q{fifth}"] for fifth in facts.FIFTHS]) > 0).all()
    assert result.curve("deaths_per_100k").sum() == pytest.approx(result["deaths_per_100k"])
    assert result.curve("infected_pct").max() == pytest.approx(result["peak_infected_pct"])
    # The series is over that fortnight's workers in normal times, who drift in number where ages are reweighted.
    assert result.curve("nonwork_pct").max() == pytest.approx(result["peak_nonwork_pct"], rel=0.02 if place else None)


@here_and_elsewhere
def test_the_money_of_the_fifteen_groups_adds_up(place):
    scenario, result = scenario_at(**EVERY_LEVER, **place), solve(**EVERY_LEVER, **place)
    spending = fixed.CONSUMPTION_USD * scenario.settings.income_level / 100

    def mean(metric):
        return sum(result[f"adults_pct_{group}"] / 100 * result[f"{metric}_{group}"] for group in facts.AGE_BY_INCOME)

    assert mean("ss_spending_usd") == pytest.approx(facts.PERIODS_A_YEAR * spending)
    for metric in ("welfare", "welfare_gain"):
        shares = (
            result[f"adults_pct_{group}"] * result[f"{metric}_usd_{group}"] / result[f"ss_spending_usd_{group}"]
            for group in facts.AGE_BY_INCOME
        )
        assert sum(shares) == pytest.approx(result[metric])
    # A chance is of someone who stays in the group, while the total counts those who grow older too.
    assert mean("infection_chance_pct") == pytest.approx(result["infection_chance_pct"], rel=0.01)
    flows = totals(scenario)
    people = flows.susceptible + flows.infected + flows.recovered
    each = (flows.income + fixed.INTEREST * flows.wealth) / people
    # The groups keep their first day's sizes, while the ages of the living drift.
    dollars = spending / scenario.society.before.benchmarks.consumption
    assert mean("income_usd") == pytest.approx(dollars * each.sum(), rel=0.01)


def test_a_subsidy_raises_the_income_of_the_low_paid_and_no_pandemic_leaves_it_as_usual():
    calm, free, paid = solve(initial_infected=0), solve(), solve(subsidy=1000)
    for group in facts.AGE_BY_INCOME:
        assert calm[f"income_usd_{group}"] == pytest.approx(2 * calm[f"ss_income_usd_{group}"])
    low = "income_usd_age_young_income_q1"
    assert free[low] < calm[low] < paid[low]


def test_a_cell_that_straddles_a_boundary_is_split_in_proportion():
    halves = groups.split_ranked(np.array([0.25, 0.0, 1.0, 0.75]), 2)
    np.testing.assert_allclose(halves, [[1, 1, 0.75, 0], [0, 0, 0.25, 1]])
