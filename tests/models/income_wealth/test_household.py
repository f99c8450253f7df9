"""The fast household step against a direct numerical maximisation, written out again from the model's equations."""

import itertools

import numpy as np
import pytest
from scipy import optimize, special
from scipy.interpolate import CubicHermiteSpline

from covidmodels.models.income_wealth.economics import calibration as fixed
from covidmodels.models.income_wealth.economics import power
from covidmodels.models.income_wealth.economics.decisions import (
    DETECTED,
    INFECTED,
    RECOVERED,
    SUBSIDISED,
    SUSCEPTIBLE,
    WORKING,
)
from covidmodels.models.income_wealth.economics.household import TASTE_SCALE
from covidmodels.models.income_wealth.economics.scenario import solve_scenario
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

EVERY_LEVER = {
    "subsidy": 700,
    "lockdown": 40,
    "testing": 30,
    "funding": "outside_consumption_tax",
    "initial_infected": 2,
    "inside_share": 58,
    "home_work": 120,
    "fatality_young": 0.3,
}
STATUSES = (SUSCEPTIBLE, INFECTED, RECOVERED, DETECTED)
# Type and wealth node: from people with nothing to the rich, at every age.
PEOPLE = ((0, 0), (1, 12), (3, 1), (3, 20), (6, 5), (8, 3), (9, 30), (12, 45), (fixed.RETIRED, 0), (fixed.RETIRED, 25))


@pytest.fixture(scope="module", params=[1, 4])
def fineness(request):
    """Gaps come from interpolation, so they must shrink as each step of the grid is cut into this many."""
    return request.param


@pytest.fixture(scope="module")
def scenario(fineness):
    return solve_scenario(IncomeWealthSettings.parse(EVERY_LEVER), 1 + fineness * (fixed.GRID_POINTS - 1))


@pytest.fixture
def people(fineness):
    return [(kind, node * fineness) for kind, node in PEOPLE]


class Problem:
    """One person's choice of consumption, its outside share, and hours."""

    def __init__(self, scenario, status, option, period, kind, node):
        self.economy = economy = scenario.transition.economy
        self.status, self.period = status, period
        self.risks = scenario.equilibrium.course.risks
        self.commuting = 1 - economy.home_share[kind]
        ill, works = status in (INFECTED, DETECTED), option == WORKING and kind != fixed.RETIRED
        self.wage = economy.wage * economy.efficiency[kind] * (economy.ill_efficiency if ill else 1)
        self.wage *= 1 - economy.isolation * self.commuting if status == DETECTED else 1
        self.most_hours = min(2, economy.outside_hours_cap[period] / self.commuting) if works else 0
        transfer = economy.pension if kind == fixed.RETIRED else 0 if works else economy.subsidy[period]
        self.cash = (1 + fixed.INTEREST) * economy.grid[node] + transfer
        self.flow = economy.flow_of_life - ill * economy.illness_cost - (option == SUBSIDISED) * economy.nonwork_cost

        ahead = scenario.transition.prospects
        recovered, infected = (np.array([part[period, kind] for part in worth]) for worth in ahead[:2])
        spared = np.array([part[period, kind] for part in ahead.susceptible[:2]])
        overflow = max(0, 1 - scenario.settings.hospital_capacity / 100 / self.risks.infected[period])
        survival = 1 - scenario.transition.disease.fatality[kind] * (1 + overflow)
        future = {RECOVERED: recovered, SUSCEPTIBLE: spared}.get(
            status, (4 * infected + 14 * survival * recovered) / 18
        )
        self.future, self.if_infected = (CubicHermiteSpline(economy.grid, *each) for each in (future, infected))

    def saving(self, inside, outside, hours):
        spending = self.economy.inside_price[self.period] * inside + self.economy.outside_price[self.period] * outside
        return self.cash + self.wage * hours - spending

    def value(self, inside, outside, hours):
        economy, risks, period = self.economy, self.risks, self.period
        saving = self.saving(inside, outside, hours)
        basket = inside**economy.inside_share * outside ** (1 - economy.inside_share)
        chance = risks.shopping[period] * outside + risks.work[period] * self.commuting * hours + risks.other[period]
        chance *= self.status == SUSCEPTIBLE
        future = (1 - chance) * self.future(saving) + chance * self.if_infected(saving)
        return self.flow - economy.utility_scale / basket - economy.work_disutility * hours**3 / 3 + future

    def _choice(self, point):
        total, outside_share, hours = point
        if self.status == DETECTED:
            economy, period = self.economy, self.period
            inside = economy.inside_share / economy.inside_price[period]
            outside = (1 - economy.inside_share) / economy.outside_price[period]
            outside_share = (1 - economy.isolation) * outside / (inside + outside)
        return (1 - outside_share) * total, outside_share * total, hours

    def maximise(self):
        """Search a coarse grid, then polish its best affordable point."""
        bounds = (0.01, 30), (0.001, 0.7), (0, self.most_hours)
        axes = np.geomspace(*bounds[0], 80), np.linspace(*bounds[1], 14), np.linspace(*bounds[2], 20)
        points = np.array(np.meshgrid(*axes)).reshape(3, -1)
        points = points[:, self.saving(*self._choice(points)) >= 0]
        values = self.value(*self._choice(points))
        best = optimize.minimize(
            lambda point: values.max() - self.value(*self._choice(point)),
            points[:, values.argmax()],
            method="SLSQP",
            bounds=bounds,
            constraints={"type": "ineq", "fun": lambda point: self.saving(*self._choice(point))},
            options={"ftol": 1e-9, "eps": 1e-6},
        )
        return self._choice(best.x), values.max() - best.fun


def direct(scenario, status, period, kind, node):
    """Each option's problem, best choice and share of people, and the value of choosing between them."""
    options = (WORKING,) if kind == fixed.RETIRED else (WORKING, SUBSIDISED)
    problems = [Problem(scenario, status, option, period, kind, node) for option in options]
    choices, values = zip(*(problem.maximise() for problem in problems), strict=True)
    scaled = np.array(values) / TASTE_SCALE
    return zip(options, problems, choices, special.softmax(scaled), strict=True), TASTE_SCALE * special.logsumexp(
        scaled
    )


@pytest.mark.parametrize("status", STATUSES)
def test_plans_match_a_direct_maximisation(scenario, people, fineness, status):
    decisions, grid, takers = scenario.transition.decisions, scenario.society.before.grid, 0
    for period, (kind, node) in itertools.product((1, 14), people):
        for option, problem, best, share in direct(scenario, status, period, kind, node)[0]:
            row = (status, option, period, kind)
            if node >= decisions.counts[row]:
                assert share < 1e-6, "an option was ruled out that people would take"
                continue
            *choice, saving_node, planned_share = (part[row][node] for part in decisions.plans)
            saving = np.interp(saving_node, np.arange(grid.size), grid)
            takers += option == SUBSIDISED and share > 0.5
            assert saving == pytest.approx(problem.saving(*choice), abs=1e-7)
            assert problem.value(*choice) == pytest.approx(problem.value(*best), abs=2e-3 / fineness**2)
            assert choice == pytest.approx(best, rel=0.04 / fineness, abs=0.005 / fineness)
            assert planned_share == pytest.approx(share, abs=1e-3)
    assert takers > 0


def test_values_match_a_direct_maximisation(scenario, people, fineness):
    shares = {SUSCEPTIBLE: 0.98, INFECTED: 0.02 * 0.7, DETECTED: 0.02 * 0.3}
    for kind, node in people:
        value = sum(share * direct(scenario, status, 0, kind, node)[1] for status, share in shares.items())
        assert scenario.equilibrium.value[kind, node] == pytest.approx(value, abs=2e-3 / fineness**2)


@pytest.mark.parametrize("exponent", [0.195, 0.22, 0.245])
def test_the_fitted_power_has_eight_digits(exponent):
    fitted = power.fit_power(exponent)
    for number in np.geomspace(1, power.LARGEST, 500):
        assert power.raised.py_func(number, fitted) == pytest.approx(number**exponent, rel=1e-8)


def test_the_risk_wedge_stays_where_its_power_was_fitted():
    dread = {"r0": 7, "vsl": 20, "initial_infected": 2, "inside_share": 61, "inequality": 150, "share_retired": 45}
    fatality = dict.fromkeys(("fatality_middle", "fatality_retired"), 45)
    solved = solve_scenario(IncomeWealthSettings.parse(dread | fatality), fixed.GRID_POINTS)
    ahead, shopping = solved.transition.prospects.susceptible, solved.equilibrium.course.risks.shopping
    assert 1e4 < np.max(shopping * (ahead.loss / ahead.slope).T) < power.LARGEST / 100
