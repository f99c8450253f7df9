"""The fixed point: a forecast of the epidemic that comes true, and a tax that pays for the policy."""

from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.notices import notice
from covidmodels.models.income_wealth.economics.calibration import SEASONAL_CONTAGION
from covidmodels.models.income_wealth.economics.decisions import (
    HEALTH_STATES,
    INFECTED,
    RECOVERED,
    SUSCEPTIBLE,
    new_decisions,
)
from covidmodels.models.income_wealth.economics.economy import (
    crowding,
    disease_at,
    local_dollars,
    unfunded_economy,
)
from covidmodels.models.income_wealth.economics.epidemic import Course, new_course, new_population, spread
from covidmodels.models.income_wealth.economics.facts import PERIODS
from covidmodels.models.income_wealth.economics.foresight import (
    Forecast,
    new_prospects,
    plan_infected,
    plan_recovered,
    plan_susceptible,
)
from covidmodels.models.income_wealth.economics.household import GROSS_RETURN
from covidmodels.models.income_wealth.economics.schedule import subsidy_strength
from covidmodels.models.income_wealth.economics.steady_state import SteadyState
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.numerics.anderson import Anderson

TOLERANCE = 1e-4
"""The most, in percentage points, by which any risk or the tax may differ from what people expected."""
MOST_ROUNDS = 180
_PLAIN_ROUNDS = range(60, 140)
"""Extrapolation can be trapped where a forecast nearly comes true. Plain steps are slow, but lead out of there."""
HIGHEST_TAX = 10.0
PRESENT_VALUE = GROSS_RETURN ** -np.arange(PERIODS)


class Guess(NamedTuple):
    """What people expect of the epidemic, and the tax that they face."""

    forecast: Forecast
    tax: float

    def flat(self) -> Floats:
        """One vector in percentage points, with the tax last."""
        return 100 * np.append(self.forecast, self.tax)

    @classmethod
    def nearest(cls, flat: Floats) -> "Guess":
        """The inverse of `flat`, kept within bounds."""
        risks = np.maximum(flat[:-1], 0).reshape(-1, PERIODS) / 100
        return cls(Forecast(*risks), min(max(float(flat[-1]) / 100, 0.0), HIGHEST_TAX))


class Equilibrium(NamedTuple):
    guess: Guess
    course: Course
    value: Floats
    """By type and wealth at the start, before people know their state of health."""
    converged: bool
    rounds: int


def _starting_health(settings: IncomeWealthSettings) -> Floats:
    """The share of every cell in each state of health on the first day."""
    shares = np.zeros(HEALTH_STATES)
    shares[INFECTED], shares[RECOVERED] = settings.initial_infected / 100, settings.initial_immune / 100
    shares[SUSCEPTIBLE] = 1 - shares.sum()
    return shares


class Transition:
    """One scenario's two years. It owns its working arrays, and after `solve` they hold everyone's plans and places."""

    def __init__(
        self, settings: IncomeWealthSettings, before: SteadyState, seasonal: tuple[float, ...] = SEASONAL_CONTAGION
    ) -> None:
        self.settings = settings
        self.economy = self._unfunded = unfunded_economy(settings, before.grid, before.benchmarks)
        self.disease = disease_at(settings, before.benchmarks, before.mass.sum(axis=1), seasonal)
        self._health = _starting_health(settings)
        self.population = new_population(np.multiply.outer(self._health, before.mass), before.births)
        self.decisions = new_decisions(before.grid.size)
        self.prospects = new_prospects(before.grid.size)
        self._cured = before.worth(self.economy)
        self._test_cost = settings.test_cost / local_dollars(settings, before.benchmarks)
        self._outside_taxed = subsidy_strength(settings)
        self._inside_taxed = self._outside_taxed * (settings.funding == "consumption_tax")
        self._planned_tax: float | None = None
        self._planned_strain = np.zeros(PERIODS)

    def play_out(self, guess: Guess) -> tuple[Course, Floats]:
        """What happens if people plan on `guess`, and what they expect it to be worth.

        The recovered plan again only if the tax has moved; the infected, also if the strain on hospitals has.
        """
        shared = (self._cured, self.prospects, self.decisions)
        new_tax = guess.tax != self._planned_tax
        if new_tax:
            self.economy = self._unfunded._replace(
                inside_price=self._unfunded.inside_price + guess.tax * self._inside_taxed,
                outside_price=self._unfunded.outside_price + guess.tax * self._outside_taxed,
            )
            plan_recovered(self.economy, *shared)
        strain = crowding(self.disease.hospital_capacity, guess.forecast.infected)
        if new_tax or not np.array_equal(strain, self._planned_strain):
            plan_infected(self.economy, self.disease, strain, *shared)
        self._planned_tax, self._planned_strain = guess.tax, strain
        plan_susceptible(self.economy, self.disease, guess.forecast, *shared)

        value = np.tensordot(self._health, self.decisions.worth.value[:HEALTH_STATES], axes=1)
        course = new_course()
        spread(self.economy, self.disease, self.prospects.susceptible, self.decisions, self.population, course)
        return course, value

    def testing_cost(self, course: Course) -> Floats:
        return self.economy.detection * (course.totals.susceptible + course.risks.infected) * self._test_cost

    def policy_cost(self, course: Course) -> Floats:
        return self.economy.subsidy * course.totals.subsidised + self.testing_cost(course)

    def _tax_needed(self, course: Course) -> float:
        """The government's budget (10)."""
        if self.settings.funding == "none":
            return 0.0
        base = self._inside_taxed * course.totals.inside + self._outside_taxed * course.totals.outside
        return float(PRESENT_VALUE @ self.policy_cost(course) / (PRESENT_VALUE @ base))

    def _why_unfunded(self, course: Course) -> str:
        return notice(
            "income_wealth.unfunded",
            tax=HIGHEST_TAX,
            mostly_tests=bool(self.testing_cost(course).sum() > self.policy_cost(course).sum() / 2),
            late_start=self.settings.subsidy_start > 0,
            outside_tax=self.settings.funding == "outside_consumption_tax",
        )

    def solve(self, guess: Guess | None = None) -> Equilibrium:
        """Iterate from `guess`, or from people expecting no virus and no tax."""
        guess = guess or Guess(new_course().risks, 0.0)
        anderson, rounds = Anderson(memory=5), 0
        while True:
            course, value = self.play_out(guess)
            rounds += 1
            needed = self._tax_needed(course)
            expected, outcome = guess.flat(), Guess(course.risks, min(needed, HIGHEST_TAX)).flat()
            gap = float(np.max(np.abs(outcome - expected)))
            if not np.isfinite(gap):
                raise ConvergenceError(notice("income_wealth.no_path"))
            if gap < TOLERANCE or rounds == MOST_ROUNDS:
                break
            if rounds in _PLAIN_ROUNDS:
                anderson = Anderson(memory=5)
            proposal = outcome if rounds in _PLAIN_ROUNDS else anderson.step(expected, outcome)
            # Where a rise in the tax widens the deficit, extrapolation points the wrong way: take a plain step.
            deficit = outcome[-1] - expected[-1]
            wrong_way = abs(deficit) == gap and deficit * (proposal[-1] - expected[-1]) <= 0
            guess = Guess.nearest(outcome if wrong_way else proposal)
        if needed > HIGHEST_TAX:
            raise ConvergenceError(self._why_unfunded(course))
        return Equilibrium(guess, course, value, gap < TOLERANCE, rounds)
