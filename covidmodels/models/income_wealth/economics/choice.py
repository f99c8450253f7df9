"""One person's spending and hours in one fortnight, given what a unit of cash is worth to them."""

import math
from typing import NamedTuple

from covidmodels.models.income_wealth.economics.machine import compiled, exp, inlined, log

_BUDGET_TOLERANCE = 1e-9
_MOST_NEWTON_STEPS = 80


class Basket(NamedTuple):
    """Prices, and what someone who cannot catch the virus buys at them."""

    inside_price: float
    outside_price: float
    outside_share: float
    """The weight of outside consumption in utility."""
    outside_per_inside: float
    inside_per_comfort: float
    """Comfort is one over the root of the marginal value of cash. Spending is proportional to it."""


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
    inside: float
    outside: float
    hours: float
    utility: float
    shortfall: float
    """Spending less income, which savings must cover."""


@compiled
def basket_at(inside_price: float, outside_price: float, inside_share: float, scale: float, isolation: float) -> Basket:
    """`isolation` is the part of the outside share of consumption that a detected person has to give up."""
    outside_share = 1 - inside_share
    free = outside_share * inside_price / (inside_share * outside_price)
    forced = (1 - isolation) * free / (1 + isolation * free)
    inside = math.sqrt(scale / (forced**outside_share * (inside_price + forced * outside_price)))
    return Basket(inside_price, outside_price, outside_share, forced, inside)


@inlined
def infection_chance(risk: Risk, outside: float, hours: float) -> float:
    return min(1.0, risk.shopping * outside + risk.work * hours + risk.other)


@inlined
def _choice(terms: Terms, marginal: float, inside: float, outside: float, hour_worth: float) -> Choice:
    basket, living = terms.basket, terms.living
    hours = min(living.most_hours, math.sqrt(max(0.0, hour_worth) / living.work_disutility))
    # At the optimum, the utility of consumption is minus its cost at shadow prices, which saves taking a power.
    enjoyment = -marginal * inside * (basket.inside_price + basket.outside_per_inside * basket.outside_price)
    utility = enjoyment - living.work_disutility / 3 * hours * hours * hours + living.flow
    spending = basket.inside_price * inside + basket.outside_price * outside
    return Choice(inside, outside, hours, utility, spending - living.wage * hours - living.transfer)


@inlined
def safe_choice(terms: Terms, marginal: float, comfort: float) -> Choice:
    """The best choice of someone with nothing to fear from going out."""
    inside = terms.basket.inside_per_comfort * comfort
    return _choice(terms, marginal, inside, terms.basket.outside_per_inside * inside, marginal * terms.living.wage)


@inlined
def _boldness(terms: Terms, marginal: float, loss: float) -> float:
    """The money price of outside consumption as a share of its full price, which includes the risk."""
    price = marginal * terms.basket.outside_price
    return price / (price + terms.risk.shopping * loss)


@inlined
def wary_choice(terms: Terms, marginal: float, comfort: float, loss: float) -> Choice:
    """The best choice of someone who would lose `loss` in value by being infected."""
    basket, boldness = terms.basket, _boldness(terms, marginal, loss)
    inside = basket.inside_per_comfort * comfort * exp(-0.5 * basket.outside_share * log(boldness))
    outside = basket.outside_per_inside * boldness * inside
    return _choice(terms, marginal, inside, outside, marginal * terms.living.wage - terms.risk.work * loss)


@inlined
def hand_to_mouth(terms: Terms, assets: float, loss: float) -> tuple[Choice, float]:
    """The choice and comfort of someone who spends all their assets and income."""
    basket, living = terms.basket, terms.living
    cash = assets + living.transfer
    # Without risk, spending rises with comfort and pay falls with its inverse, so the budget is a quadratic.
    spending = basket.inside_per_comfort * (basket.inside_price + basket.outside_per_inside * basket.outside_price)
    pay = living.wage * math.sqrt(living.wage / living.work_disutility)
    uncapped = (cash + math.sqrt(cash * cash + 4 * spending * pay)) / (2 * spending)
    comfort = min(uncapped, (cash + living.wage * living.most_hours) / spending)
    if loss == 0:
        return safe_choice(terms, 1 / (comfort * comfort), comfort), comfort
    return _wary_hand_to_mouth(terms, assets, loss, comfort)


@compiled
def _wary_hand_to_mouth(terms: Terms, assets: float, loss: float, comfort: float) -> tuple[Choice, float]:
    """Newton's method on the budget, kept within a bracket because hours have a kink at zero and at the cap."""
    basket, living = terms.basket, terms.living
    # Fear can only lower pay, and barely lowers spending, so the root is never far above the fearless `comfort`.
    low, high, steps = 0.0, 4 * comfort, 0
    while True:
        marginal = 1 / (comfort * comfort)
        choice = wary_choice(terms, marginal, comfort, loss)
        outside_spending = basket.outside_price * choice.outside
        spending = basket.inside_price * choice.inside + outside_spending
        excess = choice.shortfall - assets
        steps += 1
        if abs(excess) <= _BUDGET_TOLERANCE * spending or steps == _MOST_NEWTON_STEPS:
            return choice, comfort
        low, high = (low, comfort) if excess > 0 else (comfort, high)
        fear = 1 - _boldness(terms, marginal, loss)
        response = spending + fear * (basket.outside_share * spending - 2 * outside_spending)
        if 0 < choice.hours < living.most_hours:
            response += marginal * living.wage * living.wage / (living.work_disutility * choice.hours)
        comfort -= comfort * excess / response
        if not low < comfort < high:
            comfort = (low + high) / 2
