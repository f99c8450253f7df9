"""One person's spending and hours in one fortnight, given the marginal value of cash."""

import math
from typing import NamedTuple

from covidmodels.models.income_wealth.economics.calibration import EFFORT_CURVATURE, FRISCH_ELASTICITY, RISK_AVERSION
from covidmodels.models.income_wealth.economics.economy import Economy
from covidmodels.models.income_wealth.economics.machine import compiled, inlined
from covidmodels.models.income_wealth.economics.power import Power, raised

_BUDGET_TOLERANCE = 1e-9
_MOST_NEWTON_STEPS = 80


class Basket(NamedTuple):
    """Prices, and what someone who cannot catch the virus buys at them."""

    inside_price: float
    outside_price: float
    outside_per_inside: float
    inside_per_demand: float
    outside_share: float
    """The weight of outside consumption in utility."""
    wedge_power: Power


class Living(NamedTuple):
    """How someone gets by this fortnight: a job, the subsidy or a pension."""

    wage: float
    """After tax, for each planned hour."""
    transfer: float
    most_hours: float
    work_disutility: float
    flow: float
    """The utility that does not depend on spending or hours."""


class Risk(NamedTuple):
    """The chance of infection for each unit spent outside, for each hour worked, and whatever one does."""

    shopping: float
    work: float
    other: float


class Terms(NamedTuple):
    basket: Basket
    living: Living
    risk: Risk


class Choice(NamedTuple):
    demand: float
    """The marginal value of cash, put through the inverse of marginal utility (12)."""
    inside: float
    outside: float
    hours: float
    utility: float
    shortfall: float
    """Spending less income, which savings must cover (2)."""


@inlined
def demand_at(marginal: float) -> float:
    return math.pow(marginal, -1 / RISK_AVERSION)


@inlined
def marginal_at(demand: float) -> float:
    return math.pow(demand, -RISK_AVERSION)


@inlined
def effort(work_disutility: float, hours: float) -> float:
    """The utility that work costs (1)."""
    return work_disutility * math.pow(hours, EFFORT_CURVATURE) / EFFORT_CURVATURE


@inlined
def infection_chance(risk: Risk, outside: float, hours: float) -> float:
    """Equation (4)."""
    return min(1.0, risk.shopping * outside + risk.work * hours + risk.other)


@compiled
def basket_at(economy: Economy, period: int, isolation: float) -> Basket:
    """The constants of (13). A detected person gives up a part, `isolation`, of the outside share of consumption."""
    inside_price, outside_price = economy.inside_price[period], economy.outside_price[period]
    outside_share = 1 - economy.inside_share
    free = outside_share * inside_price / (economy.inside_share * outside_price)
    ratio = (1 - isolation) * free / (1 + isolation * free)
    cost = (inside_price + ratio * outside_price) * ratio ** (outside_share * (RISK_AVERSION - 1))
    inside = (economy.utility_scale / cost) ** (1 / RISK_AVERSION)
    return Basket(inside_price, outside_price, ratio, inside, outside_share, economy.wedge_power)


@inlined
def _cost_per_inside(basket: Basket) -> float:
    return basket.inside_price + basket.outside_per_inside * basket.outside_price


@inlined
def _risk_wedge(terms: Terms, marginal: float, loss: float) -> float:
    """The full price of outside consumption, with its risk, over its price in money (13)."""
    return 1 + terms.risk.shopping * loss / (marginal * terms.basket.outside_price)


@inlined
def _choice(terms: Terms, marginal: float, inside: float, outside: float, hour_worth: float) -> Choice:
    """Adds hours (14), utility (1) and the budget (2) to a choice of consumption."""
    basket, living = terms.basket, terms.living
    hours = min(living.most_hours, math.pow(max(0.0, hour_worth) / living.work_disutility, FRISCH_ELASTICITY))
    # At the optimum, the utility of consumption is in proportion to its full cost, which saves taking a power.
    enjoyment = marginal * inside * _cost_per_inside(basket) / (1 - RISK_AVERSION)
    utility = enjoyment - effort(living.work_disutility, hours) + living.flow
    spending = basket.inside_price * inside + basket.outside_price * outside
    shortfall = spending - living.wage * hours - living.transfer
    return Choice(demand_at(marginal), inside, outside, hours, utility, shortfall)


@inlined
def safe_choice(terms: Terms, marginal: float) -> Choice:
    """Equations (13) and (14) for someone who runs no risk."""
    inside = terms.basket.inside_per_demand * demand_at(marginal)
    return _choice(terms, marginal, inside, terms.basket.outside_per_inside * inside, marginal * terms.living.wage)


@inlined
def wary_choice(terms: Terms, marginal: float, loss: float) -> Choice:
    """Equations (13) and (14) for someone who would lose `loss` in value by being infected."""
    basket, wedge = terms.basket, _risk_wedge(terms, marginal, loss)
    inside = basket.inside_per_demand * demand_at(marginal) * raised(wedge, basket.wedge_power)
    outside = basket.outside_per_inside * inside / wedge
    return _choice(terms, marginal, inside, outside, marginal * terms.living.wage - terms.risk.work * loss)


@inlined
def hand_to_mouth(terms: Terms, assets: float, loss: float) -> Choice:
    """The choice of someone who spends all their assets and income (15)."""
    demand = _safe_demand(terms, assets)
    return safe_choice(terms, marginal_at(demand)) if loss == 0 else _wary_hand_to_mouth(terms, assets, loss, demand)


@inlined
def _safe_demand(terms: Terms, assets: float) -> float:
    """Without risk, (15) is the quadratic `spending * demand = cash + pay / demand`, unless hours are at their cap.

    That pay falls with the inverse of demand rests on risk aversion times the Frisch elasticity being one.
    """
    living, cash = terms.living, assets + terms.living.transfer
    spending = terms.basket.inside_per_demand * _cost_per_inside(terms.basket)
    pay = living.wage * math.pow(living.wage / living.work_disutility, FRISCH_ELASTICITY)
    uncapped = (cash + math.sqrt(cash**2 + 4 * spending * pay)) / (2 * spending)
    return min(uncapped, (cash + living.wage * living.most_hours) / spending)


@compiled
def _wary_hand_to_mouth(terms: Terms, assets: float, loss: float, demand: float) -> Choice:
    """Newton's method on (15), from the `demand` without risk. Hours have kinks, so it is kept within a bracket."""
    # Risk can only lower pay, and barely lowers spending, so the root is never far above the start.
    low, high = 0.0, 4 * demand
    for _ in range(_MOST_NEWTON_STEPS):
        choice = wary_choice(terms, marginal_at(demand), loss)
        overspent = choice.shortfall - assets
        if abs(overspent) <= _BUDGET_TOLERANCE * (choice.inside + choice.outside):
            break
        low, high = (low, demand) if overspent > 0 else (demand, high)
        newton = demand - overspent / _shortfall_slope(terms, choice, loss)
        demand = newton if low < newton < high else (low + high) / 2
    return choice


@inlined
def _shortfall_slope(terms: Terms, choice: Choice, loss: float) -> float:
    """How fast spending less pay rises with demand, from the elasticities in (16)."""
    basket, living, marginal = terms.basket, terms.living, marginal_at(choice.demand)
    wedge_elasticity = RISK_AVERSION * (1 - 1 / _risk_wedge(terms, marginal, loss))
    inside_elasticity = 1 + basket.outside_share * (1 - 1 / RISK_AVERSION) * wedge_elasticity
    outside_elasticity = inside_elasticity - wedge_elasticity
    hours_elasticity = 0.0
    if 0 < choice.hours < living.most_hours:
        pay_worth = marginal * living.wage
        hours_elasticity = -RISK_AVERSION * FRISCH_ELASTICITY * pay_worth / (pay_worth - terms.risk.work * loss)
    return (
        inside_elasticity * basket.inside_price * choice.inside
        + outside_elasticity * basket.outside_price * choice.outside
        - hours_elasticity * living.wage * choice.hours
    ) / choice.demand
