"""The solver against direct maximisation on splines, with no first-order condition and no polynomial."""

import functools
import itertools

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from covidmodels.models.beliefs.economics import calibration as constants
from covidmodels.models.beliefs.economics.facts import WEEKLY_CONTAINMENT
from covidmodels.models.beliefs.economics.household import choose_spending
from covidmodels.models.beliefs.economics.normal_times import curve_at
from covidmodels.models.beliefs.economics.response import economy_at, outlooks, respond, transmission
from covidmodels.models.beliefs.settings import BeliefsSettings

GROSS = 1 + constants.INTEREST


def maximise(objective, low, high):
    for _ in range(32):
        left, right = high - 0.618 * (high - low), low + 0.618 * (high - low)
        rising = objective(left) < objective(right)
        low, high = np.where(rising, left, low), np.where(rising, high, right)
    return (low + high) / 2, objective((low + high) / 2)


def best_choice(life, next_values, wealth, age, health_chances, enjoyment=1.0):
    """`next_values(saved)` is by age, health and point; `health_chances(spending)` gives the three states' chances."""
    age_chances = [(1 - 1 / (51 * 52) - 1 / (28 * 52), 1 / (28 * 52)), (0, 1 - 1 / (13 * 52))][age]

    def value(spending):
        saved = life.wage + GROSS * wealth - spending
        ahead, expected, alive = next_values(saved), 0, 0
        for next_age, age_chance in enumerate(age_chances):
            for next_health, chance in enumerate(health_chances(spending)):
                expected += age_chance * chance / ahead[next_age, next_health]
                alive += age_chance * chance
        expected += (1 - alive) / (life.tastes.empty_bequest + life.tastes.bequest * np.cbrt(saved))
        now = (1 - constants.DISCOUNT) * np.cbrt(enjoyment * spending)
        return life.tastes.being_alive + (now + constants.DISCOUNT / np.cbrt(expected)) ** 3

    return maximise(value, np.full_like(wealth, 10), np.full_like(wealth, 3000))


def normal_values(life, wealth):
    return np.array([[[curve_at(curve, held)[0] for held in wealth]] * 3 for curve in life.value])


@pytest.mark.parametrize(("income", "vsl"), [(19_000.0, 0.906), (80_000.0, 0.6), (10_000.0, 2.5)])
@pytest.mark.parametrize("age", range(2))
def test_normal_times_satisfy_the_bellman_equation_between_their_nodes(income, vsl, age):
    life, wealth = economy_at(income, vsl).life, np.array([5_000.0, 30_000, 75_000, 200_000])
    spending, value = best_choice(life, lambda saved: normal_values(life, saved), wealth, age, lambda _: (1, 0, 0))
    assert value == pytest.approx(normal_values(life, wealth)[age, 0], rel=1e-8)
    assert spending == pytest.approx([curve_at(life.spending[age], held)[0] for held in wealth], abs=0.05)


@pytest.mark.parametrize(
    ("given", "made"),
    [
        ({"learning_speed_young": 0, "learning_speed_old": 0}, 5),
        ({}, 20),
        ({"income": 59_419, "vsl": 1.5, "variant_boost": 50, "r0": 3.5, "learning_speed_old": 1}, 55),
    ],
)
def test_a_weeks_choices_match_direct_maximisation(given, made):
    settings = BeliefsSettings.parse(given)
    response = respond(settings)
    economy, belief, life = response.economy, response.believed_fatality, response.economy.life
    foreseen = outlooks(settings, response.epidemic)
    choices = choose_spending(economy.grid, foreseen, belief, economy.normal_wealth, economy.normal_spending)
    per_euro, other = transmission(settings)
    boost, horizon = 1 + settings.variant_boost / 100 * (made >= 41), 21 if made <= 21 else 63
    grid = np.geomspace(30_000, 250_000, 60)

    def fears_in(week):
        return tuple(belief[:, min(week, 63) - 1])

    def choose(week, fears, values, wealth, age, health):
        known = week <= horizon
        exposure, dying = boost * response.epidemic.infected[week - 1] * known, fears[age] / 2

        def chances(spending):
            caught = (per_euro * spending + other) * exposure
            return [(1 - caught, caught, 0), (0, 0.5, 0.5 - dying), (0, 0, 1)][health]

        enjoyment = 1 - settings.lockdown / 100 * WEEKLY_CONTAINMENT[week - 1] * known
        return best_choice(life, CubicSpline(grid, values, axis=2), wealth, age, chances, enjoyment)

    def week_before(week, fears, values, healths):
        earlier = values.copy()
        for age, health in itertools.product(range(2), healths):
            earlier[age, health] = choose(week, fears, values, grid, age, health)[1]
        return earlier

    @functools.cache
    def infected(week, fears):
        if week > 63:
            return normal_values(life, grid)
        values = recovered(week + 1).copy()
        values[:, 1] = infected(week + 1, fears)[:, 1]
        return week_before(week, fears, values, [1])

    @functools.cache
    def recovered(week):
        return normal_values(life, grid) if week > horizon else week_before(week, (0, 0), recovered(week + 1), [2])

    def as_the_susceptible_see(week):
        if week > horizon:
            values = normal_values(life, grid)
        else:
            values = week_before(week, (0, 0), as_the_susceptible_see(week + 1), [0])
        values[:, 1] = infected(week, fears_in(week))[:, 1]
        return values

    as_the_infected_see = recovered(made + 1).copy()
    as_the_infected_see[:, 1] = infected(made + 1, fears_in(made))[:, 1]
    ahead = (as_the_susceptible_see(made + 1), as_the_infected_see, recovered(made + 1))
    for age, health in itertools.product(range(2), range(3)):
        wealth = np.array([75_000.0])
        for spent in choices.spending[age, health, : made - 1]:
            wealth = life.wage + GROSS * wealth - spent
        spending, value = choose(made, fears_in(made), ahead[health], wealth, age, health)
        assert choices.spending[age, health, made - 1] == pytest.approx(spending[0], rel=1e-4)
        if made == 5 and health == 0:
            assert choices.value_at_news[age] == pytest.approx(value[0], rel=1e-7)
