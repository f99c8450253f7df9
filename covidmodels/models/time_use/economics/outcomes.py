"""A solved path as summary metrics and series."""

import numpy as np
from scipy.optimize import newton

from covidmodels.core.arrays import Floats
from covidmodels.core.result import EVERYONE, Series, Summary
from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.economics.calibration import POPULATION, discounted_days_left, normal_day, weights
from covidmodels.models.time_use.economics.day import Diary, clear_days
from covidmodels.models.time_use.economics.economy import Conditions, Economy, Prices
from covidmodels.models.time_use.economics.epidemic import DISCOUNT
from covidmodels.models.time_use.economics.equilibrium import Plan
from covidmodels.models.time_use.economics.path import Problem, implied_costs
from covidmodels.models.time_use.settings import TimeUseSettings

_SECOND_QUARTER = slice(91, 182)
_GROUPS = (EVERYONE, *facts.AGES)
_MEMBERS = np.array([[1, 1], [1, 0], [0, 1]])
"""The ages that each of those groups counts."""


def output_loss(economy: Economy, days: Diary) -> Floats:
    """In percent, at the prices before the epidemic, which are equal."""
    return 100 * (1 - days.output.sum(axis=1) / normal_day(economy).output.sum())


def equivalent_cut(economy: Economy, change: Floats | float, days: Floats) -> Floats:
    """Equation 21: the percentage cut in all goods, at normal hours, that changes utility by each `change`.

    `days` is each age's number of people times the discounted days that the cut lasts.
    """
    normal = normal_day(economy)
    bundles = (economy.public, economy.private)
    weight = np.array([bundle.weight for bundle in bundles])
    power = np.array([1 - 1 / bundle.elasticity for bundle in bundles])
    goods_share = np.hstack([normal.of("public_spending"), normal.of("private_spending")]) / weight

    def growth(log_scale: Floats) -> Floats:
        return goods_share * np.expm1(np.multiply.outer(log_scale, power))[..., np.newaxis, :]

    def miss(log_scale: Floats) -> Floats:
        return np.log1p(growth(log_scale)) @ (weight / power) @ days - change

    def slope(log_scale: Floats) -> Floats:
        grown = growth(log_scale)
        return (goods_share + grown) / (1 + grown) @ weight @ days

    # Utility is concave in the log of the scale, so Newton's method cannot go astray.
    return -100 * np.expm1(newton(miss, np.zeros_like(change), slope, tol=1e-10))


class Outcome:
    """One plan, spelt out."""

    def __init__(self, settings: TimeUseSettings, problem: Problem, plan: Plan) -> None:
        self.settings, self.problem, self.plan = settings, problem, plan
        self.economy, path = problem.economy, plan.path
        self.normal = normal_day(self.economy)
        self.days = clear_days(
            self.economy, path.conditions, planned=problem.planned, charges=problem.charges, guesses=path.prices
        )
        self.susceptible, self.infected, self.alive = path.of("susceptible"), path.of("infected"), path.of("alive")
        self.recovered = np.maximum(self.alive - self.susceptible - self.infected, 0)
        self.dead = POPULATION[:, np.newaxis] - self.alive
        self.output_loss, self.utility_change = self._output_loss_and_utility_change()

    def summary(self) -> Summary:
        deaths = self.dead[:, -1]
        output, utility = self.output_loss, self.utility_change
        discount = DISCOUNT ** np.arange(utility.shape[1])
        year, cure = slice(facts.YEAR), self.settings.cure_day
        lives = np.array([value.alive for value in self.problem.final_values])
        figures = {
            "deaths_per_100k": 1e5 * deaths.sum(),
            "deaths_young_per_100k": 1e5 * deaths[0] / POPULATION[0],
            "deaths_old_per_100k": 1e5 * deaths[1] / POPULATION[1],
            "young_share_of_deaths": 100 * deaths[0] / deaths.sum(),
            "recovered_share": 100 * self.recovered[:, -1].sum(),
            "ever_infected_share": 100 * (1 - self.susceptible[:, -1].sum()),
            "peak_infected": 100 * self.plan.peak(),
            "hospital_threshold": 100 * self.problem.disease.threshold,
            "output_loss_year1": output[year].mean(),
            "output_loss_q2": output[_SECOND_QUARTER].mean(),
            "output_loss_two_years": output.mean(),
            "output_loss_peak": output[: max(cure, facts.YEAR)].max(),
            **self._cuts("utility_loss_year1", utility[:, year] @ discount[year], np.full(2, discount[year].sum())),
            **self._cuts("utility_loss_two_years", utility @ discount, np.full(2, discount.sum())),
            **self._cuts(
                "welfare_loss",
                utility[:, :cure] @ discount[:cure] - DISCOUNT**cure * lives * deaths,
                discounted_days_left(self.settings, 0),
            ),
        }
        return {
            **{name: float(value) for name, value in figures.items()},
            "within_capacity": self.plan.within_capacity(self.problem),
            "converged": self.plan.converged,
        }

    def series(self) -> dict[str, Series]:
        """Numbers of people run to the day of the cure, and daily choices to the day before."""
        dates = np.arange(self.settings.cure_day + 1.0)
        days, alive = dates[:-1], self.alive[:, :-1]

        def head_count(people: Floats) -> Series:
            return Series(dates[: people.shape[1]], _GROUPS, 100 * np.vstack([people.sum(axis=0), people]))

        def mean(each: Floats) -> Floats:
            return np.vstack([(alive * each).sum(axis=0) / alive.sum(axis=0), each])

        def against_normal(each: Floats, normal: Floats) -> Floats:
            return 100 * mean(each) / mean(np.broadcast_to(normal, each.shape))

        wage = np.exp(self.problem.normal_prices.log_time_young)
        foreseeing = self.settings.allocation != "myopic"
        costs = implied_costs(self.problem, self.plan.path).T if foreseeing else np.zeros_like(alive)
        hours = against_normal(self.days.exposed_hours(), self.normal.exposed_hours())
        utility = against_normal(self.days.of("utility"), self.normal.of("utility"))
        changes = self.utility_change[:, : days.size]
        well_being = [equivalent_cut(self.economy, ages @ changes, ages * POPULATION) for ages in _MEMBERS]
        return {
            "susceptible": head_count(self.susceptible),
            "infected": head_count(self.infected),
            "recovered": head_count(self.recovered),
            "dead": head_count(self.dead),
            "new_infections": head_count(self.susceptible[:, :-1] - self.susceptible[:, 1:]),
            "hospital_threshold": Series.total(dates, np.full(dates.size, 100 * self.problem.disease.threshold)),
            **{use: Series(days, _GROUPS, 100 * mean(self.days.of(use))) for use in facts.TIME_USES},
            "out_of_home_hours": Series(days, _GROUPS, hours),
            "output_loss": Series.total(days, self.output_loss[: days.size]),
            "utility_loss": Series(days, _GROUPS, 100 - utility),
            "well_being_loss": Series(days, _GROUPS, np.array(well_being)),
            "infection_cost": Series(days, facts.AGES, costs),
            "wedge_public": Series(days, facts.AGES, self.days.of("wedge_public") / wage),
            "wedge_private": Series(days, facts.AGES, self.days.of("wedge_private") / wage),
            "lockdown_on": Series.total(days, np.sign(self.problem.charges)),
        }

    def _output_loss_and_utility_change(self) -> tuple[Floats, Floats]:
        """By day, for two years: after an earlier cure, the survivors live as if there were no epidemic."""
        output = output_loss(self.economy, self.days)
        utility = self.alive[:, :-1] * self.days.of("utility")
        if (days_left := facts.NO_CURE_DAY - self.settings.cure_day) > 0:
            young, old = self.alive[:, -1]
            after = clear_days(self.economy, np.array([Conditions(young, old, young, 0.0, 0.0)]))
            output = np.append(output, output_loss(self.economy, after).repeat(days_left))
            utility = np.hstack([utility, (self.alive[:, -1:] * after.of("utility")).repeat(days_left, axis=1)])
        return output, utility - POPULATION[:, np.newaxis] * self.normal.of("utility")

    def _cuts(self, metric: str, change: Floats, days: Floats) -> dict[str, float]:
        """A change in each age's utility as an equivalent cut in goods: for everyone, the young and the old."""
        return {
            name: float(equivalent_cut(self.economy, ages @ change, ages * POPULATION * days))
            for name, ages in zip((metric, f"{metric}_young", f"{metric}_old"), _MEMBERS, strict=True)
        }


def calibration_summary(economy: Economy) -> Summary:
    normal = normal_day(economy)
    prices = Prices(*normal.prices[0])
    return {
        **{f"weight_{name}": weight for name, weight in weights()._asdict().items()},
        "old_relative_wage": 100 * float(np.exp(prices.log_time_old - prices.log_time_young)),
        **{
            f"normal_{use}_{age}": 100 * float(normal.of(use)[row, 0])
            for row, age in enumerate(facts.AGES)
            for use in facts.TIME_USES
        },
    }
