"""The fast solver against slow routes that share none of its algebra."""

import numpy as np
import pytest
from scipy.optimize import minimize

from covidmodels.models.age_testing.economics import calibration as paper
from covidmodels.models.age_testing.economics.equilibrium import find_equilibrium
from covidmodels.models.age_testing.economics.facts import WEEKS
from covidmodels.models.age_testing.economics.household import HEALTHY, choose, utility
from covidmodels.models.age_testing.settings import AgeTestingSettings


@pytest.mark.parametrize("retired", [False, True])
@pytest.mark.parametrize(("home_weight", "price"), [(paper.HOME_WEIGHT, 0.0), (4.5, 3.0), (21.0, 60.0), (1.6, -4.0)])
def test_the_weekly_choice_is_the_best_that_a_direct_search_finds(retired, home_weight, price):
    def loss(logs):
        goods, leisure, work = np.exp(logs) * [1, 1, not retired]
        consumption = (paper.PENSION if retired else work) - goods
        if consumption <= 0 or work + leisure >= 1:
            return 1e9
        outing = paper.GOODS_WEIGHT * goods**paper.SUBSTITUTION + (1 - paper.GOODS_WEIGHT) * leisure**paper.SUBSTITUTION
        enjoyment = np.log(consumption) + paper.OUTING_WEIGHT / paper.SUBSTITUTION * np.log(outing)
        return price * (work + leisure) - enjoyment - home_weight * np.log(1 - work - leisure)

    best = minimize(loss, np.log([0.02, 0.1, 0.2]), method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-13})
    _, leisure, work = np.exp(best.x) * [1, 1, not retired]
    choice = choose(retired, home_weight, price)
    assert choice.outside == pytest.approx(work + leisure, rel=1e-5)
    assert utility(choice, home_weight) - price * choice.outside == pytest.approx(-best.fun, abs=1e-9)


def plan_against(person, risk, death_chance):
    """Dynamic programming over next week's states. Returns time outside when healthy, feverish and known infected."""
    discount, critical_chance = paper.DISCOUNT * person.health.survival, person.health.turns_critical

    def best(extra_weight, price):
        choice = choose(person.retired, paper.HOME_WEIGHT + extra_weight, price)
        value = utility(choice, paper.HOME_WEIGHT + extra_weight) + person.joy_of_life - price * choice.outside
        return choice.outside, value

    # These tests have a vaccine, so the values of the sick at the horizon cannot matter.
    healthy = fever = known = critical = immune = best(0.0, 0.0)[1] / (1 - discount)
    outside = np.empty((WEEKS, 3))
    for week in reversed(range(WEEKS)):
        order = person.orders.lockdown * (person.orders.starts <= week < person.orders.ends)
        belief = risk[week - 1] / (risk[week - 1] + paper.COLD_RISK) if week else 0.0
        to_known, to_fever = person.tested * risk[week], (1 - person.tested) * (risk[week] + paper.COLD_RISK)
        price = discount * (to_known * (healthy - known) + to_fever * (healthy - fever))
        if_infected = discount * (critical_chance * critical + (1 - critical_chance) * immune)
        outside[week], flows = zip(
            best(order, price),
            best(order + belief * person.altruism, (1 - belief) * price),
            best(person.altruism + order + person.orders.quarantine, 0.0),
            strict=True,
        )
        survives = (1 - paper.CRITICAL_RECOVERY) * (1 - death_chance[week])
        healthy, fever, known, critical, immune = (
            flows[0] + discount * healthy,
            flows[1] + (1 - belief) * discount * healthy + belief * if_infected,
            flows[2] + if_infected,
            discount * (paper.CRITICAL_RECOVERY * immune + survives * critical),
            best(order, 0.0)[1] + discount * immune,
        )
    return outside


def follow(person, outside, risk, death_chance):
    """A Markov chain over healthy, cold, hidden, known, critical, immune and dead. Returns masses by week."""
    masses = [np.array([person.share - person.initial_cases, 0, person.initial_cases, 0, 0, 0, 0])]
    for week in range(WEEKS - 1):
        moves = np.zeros((7, 7))
        untested = 1 - person.tested
        moves[:2, 1:4] = np.outer(
            outside[week, :2], [untested * paper.COLD_RISK, untested * risk[week], person.tested * risk[week]]
        )
        moves[:2, 0] = 1 - moves[:2].sum(axis=1)
        moves[2:4, 4:6] = person.health.turns_critical, 1 - person.health.turns_critical
        still_ill = 1 - paper.CRITICAL_RECOVERY
        moves[4, 4:] = still_ill * (1 - death_chance[week]), paper.CRITICAL_RECOVERY, still_ill * death_chance[week]
        moves[5, 5] = 1
        moves *= person.health.survival
        moves[6, 6] = 1
        masses.append(masses[-1] @ moves)
    return np.array(masses)


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"lockdown": 40, "lockdown_start": 6, "testing": 30, "quarantine": 70, "selective_mixing": 40, "r0": 3.5},
        {"icu_beds_per_100k": 20, "severity": "ferguson", "lockdown": 60, "lockdown_who": "old", "vsl": 1},
    ],
)
def test_best_plans_against_the_equilibrium_bring_it_about(given):
    settings = AgeTestingSettings.parse(given)
    solved = find_equilibrium(settings)
    economy, path = solved.economy, solved.path
    sources, critical = np.empty((2, 2, WEEKS))
    for age, person in enumerate(economy.people):
        outside = plan_against(person, path.risk[age], path.death_chance[age])
        masses = follow(person, outside, path.risk[age], path.death_chance[age])
        assert outside[:, 0] == pytest.approx(path.outside[age, :, HEALTHY], abs=1e-7)
        assert masses[:, 6] == pytest.approx(path.population.dead[age], rel=1e-6)
        critical[age] = masses[:, 4]
        sources[age] = (masses[:, 2:4] * outside[:, 1:]).sum(axis=1) + paper.CRITICAL_CONTACT * critical[age]

    demand = (1 - paper.CRITICAL_RECOVERY) * critical.sum(axis=0)
    turned_away = np.maximum(0, 1 - economy.beds / np.maximum(demand, 1e-30))
    for age, person in enumerate(economy.people):
        met = (1 - economy.separation) * sources.sum(axis=0) + economy.separation * sources[age] / person.share
        risk = (1 - np.exp(-economy.transmission * met)) * (np.arange(1, WEEKS + 1) < settings.vaccine_week)
        assert risk == pytest.approx(path.risk[age], abs=1e-7)
        assert 1 - (1 - turned_away) * (1 - person.health.dies_in_bed) == pytest.approx(
            path.death_chance[age], abs=1e-6
        )
