"""The solver's answers, reached again by slow and plain means."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import minimize

from covidmodels.models.time_use.economics import calibration, equilibrium, facts
from covidmodels.models.time_use.economics.day import clear_days
from covidmodels.models.time_use.economics.epidemic import Cohort, conditions_of
from covidmodels.models.time_use.economics.outcomes import Outcome, equivalent_cut
from covidmodels.models.time_use.economics.path import Policy, Reflex, Step, implied_costs, simulate
from covidmodels.models.time_use.settings import TimeUseSettings

DISCOUNT = 0.96 ** (1 / 365)


def ces(first, second, weight, elasticity):
    power = 1 - 1 / elasticity
    return (weight * first**power + (1 - weight) * second**power) ** (1 / power)


def utility(public_goods, public_leisure, private_goods, private_leisure):
    weights = calibration.weights()
    public = np.log(ces(public_goods, public_leisure, weights.goods_public, 0.41))
    private = np.log(ces(private_goods, private_leisure, weights.goods_private, 0.8))
    return weights.public * public + (1 - weights.public) * private


def problem_at(**settings):
    settings = TimeUseSettings.parse(settings)
    return settings, calibration.problem_of(settings)


def shifted(problem, path, shift):
    return simulate(problem, Policy(Reflex(), path, Step.blank(len(shift))._replace(shift=shift), 1.0))


def test_a_planners_day_is_the_direct_maximum_over_hours_and_goods():
    _, problem = problem_at(allocation="planner")
    susceptible, infected, alive = np.array([[0.5, 0.24], [0.04, 0.005], [0.72, 0.26]])
    cost = np.array([40.0, 90.0])

    def day_of(choice):
        hours = np.exp(choice[:12].reshape(6, 2))
        hours /= hours.sum(axis=0)
        private_leisure, public_leisure, public_home, private_home, public_work, private_work = hours

        def goods(capital, home, workplace, split):
            labour = [ces(*(alive * work), calibration.weights().young_labour, 10) for work in (home, workplace)]
            output = capital ** (1 / 3) * labour[0] ** 0.202 * labour[1] ** (2 / 3 - 0.202)
            return output * np.array([np.exp(split), 1]) / (alive @ [np.exp(split), 1])

        public_goods = goods(6000, public_home, public_work, choice[12])
        private_goods = goods(24000, private_home, private_work, choice[13])
        risk = sum(away * (infected @ away) / (alive @ away) for away in (public_leisure + public_work, private_work))
        each = utility(public_goods, public_leisure, private_goods, private_leisure)
        value = alive @ each - cost @ (problem.disease.transmission * susceptible * risk)
        return value, each, [private_leisure, public_leisure, public_home + private_home, public_work, private_work]

    found = minimize(lambda choice: -day_of(choice)[0], np.zeros(14), jac="3-point", options={"gtol": 1e-9})
    _, each, hours = day_of(found.x)

    people = tuple(Cohort(*numbers) for numbers in zip(susceptible, infected, alive, strict=True))
    conditions = conditions_of(problem.disease, people, tuple(cost * infected.sum()))
    day = clear_days(problem.economy, np.array([conditions]), planned=True)
    assert_allclose([day.of(use)[:, 0] for use in facts.TIME_USES], hours, atol=1e-5)
    assert_allclose(day.of("utility")[:, 0], each + problem.economy.joy_of_life, atol=1e-5)


def test_damped_iteration_on_a_persons_own_values_finds_the_same_market():
    _, problem = problem_at(cure_day=300, lockdown=30)
    disease, path = problem.disease, equilibrium.myopic(problem).path
    for _ in range(80):
        infected, alive = path.of("infected").T[:-1], path.of("alive").T[:-1]
        public, private, net_value = path.activities.reshape(-1, 2, 3).transpose(2, 0, 1)
        risk = disease.transmission * sum(
            away * ((infected * away).sum(axis=1) / (alive * away).sum(axis=1))[:, None] for away in (public, private)
        )
        total = infected.sum(axis=1, keepdims=True)
        death = np.array(disease.death) * (1 + 1 / (1 + np.exp(-1000 * (total - 29.4 / 870))))
        healthy = ill = immune = np.array([value.alive for value in problem.final_values])
        cost = np.empty_like(risk)
        for day in reversed(range(len(cost))):
            cost[day] = DISCOUNT * (healthy - ill)
            healthy = net_value[day] + DISCOUNT * ((1 - risk[day]) * healthy + risk[day] * ill)
            ill = net_value[day] + DISCOUNT * ((1 - 1 / 18 - death[day]) * ill + immune / 18)
            immune = net_value[day] + DISCOUNT * immune
        # Hold the cost itself, not the pressure, as the number infected changes.
        in_use = path.pressure / total
        step = Step.blank(len(cost))
        step.shift[:] = 0.3 * (cost - in_use) * total
        step.feedback[:, :, 1::3] = in_use[:, :, None] * infected[:, None, :]
        path = simulate(problem, Policy(Reflex(), path, step, 1.0)).path

    quick = equilibrium.market(problem).path
    assert_allclose(quick.people, path.people, atol=1e-5)
    assert_allclose(implied_costs(problem, quick), cost, rtol=1e-3, atol=1e-6)


def test_the_market_by_stages_is_the_same_market():
    _, problem = problem_at(r0=2.5)
    staged = equilibrium.market_by_stages(problem)
    assert staged.converged
    assert_allclose(staged.path.people, equilibrium.market(problem).path.people, atol=1e-5)


def test_no_nearby_plan_beats_any_of_the_planners_three():
    settings, problem = problem_at(allocation="planner", cure_day=365)
    plans = equilibrium.candidate_plans(problem, settings.r0)
    assert len({round(plan.welfare, 1) for plan in plans}) == 3
    random = np.random.default_rng(0)
    for plan in plans:
        for _ in range(5):
            bump = np.exp(-(((np.arange(365) - random.uniform(0, 365)) / 30) ** 2))
            shift = 1e-3 * np.outer(bump, random.normal(size=2))
            assert max(shifted(problem, plan.path, sign * shift).welfare for sign in (1, -1)) < plan.welfare + 1e-8


def test_the_reported_welfare_is_what_the_planner_maximises():
    settings, problem = problem_at(allocation="planner", cure_day=200, life_years_old=9.2)
    plan = equilibrium.best_plan(equilibrium.candidate_plans(problem, settings.r0))
    normal, population = calibration.normal_day(problem.economy), calibration.POPULATION
    without_epidemic = population @ normal.of("utility")[:, 0] * (DISCOUNT ** np.arange(200)).sum()
    without_epidemic += DISCOUNT**200 * population @ [value.alive for value in problem.final_values]
    days = population * [(DISCOUNT ** np.arange(365 * years + 0.5)).sum() for years in (31.6, 9.2)]
    cut = equivalent_cut(problem.economy, plan.welfare - without_epidemic, days)
    assert Outcome(settings, problem, plan).summary()["welfare_loss"] == pytest.approx(cut)


@pytest.mark.parametrize("cut", [-5, 10, 95])
def test_an_equivalent_cut_undoes_a_real_cut_in_goods(cut):
    economy = calibration.economy_at(3.2)
    normal = calibration.normal_day(economy)

    def with_goods_scaled(scale):
        public, private = scale * np.array([normal.of("public_spending"), normal.of("private_spending")])
        public_price, private_price = np.exp(normal.prices[0, :2])
        return utility(
            public / public_price, normal.of("public_leisure"), private / private_price, normal.of("private_leisure")
        )[:, 0]

    days = np.array([200.0, 50.0])
    change = days @ (with_goods_scaled(1 - cut / 100) - with_goods_scaled(1))
    assert equivalent_cut(economy, change, days) == pytest.approx(cut)
