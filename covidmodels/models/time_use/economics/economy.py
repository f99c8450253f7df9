"""What households and firms choose on one day, at given prices. Everything here is in closed form.

Prices are in units of utility, and each person has one unit of time. Equation numbers in this folder are those of
docs/models/time_use.md, which gives the paper's beside them.
"""

from math import exp, log, nan
from typing import NamedTuple

from covidmodels.numerics.jit import kernel

# The paper's Table 2.
CAPITAL_SHARE = 1 / 3
HOME_SHARE = 0.202
WORKPLACE_SHARE = 1 - CAPITAL_SHARE - HOME_SHARE
AGE_ELASTICITY = 10
PUBLIC_ELASTICITY = 0.41
PRIVATE_ELASTICITY = 0.80
# The paper gives only the ratio. The level fixes units, and this one gives the printed weights on goods.
PUBLIC_CAPITAL = 6_000.0
PRIVATE_CAPITAL = 24_000.0

_LOG_PRODUCTIVITY = HOME_SHARE * log(HOME_SHARE) + WORKPLACE_SHARE * log(WORKPLACE_SHARE)


class Bundle(NamedTuple):
    """Goods and leisure that are enjoyed together, in public or in private."""

    weight: float
    elasticity: float
    leisure_odds: float
    """Spending on leisure against spending on goods, when the two cost the same."""
    log_scale: float
    """The log of the amount enjoyed if goods cost one and leisure is free."""

    @classmethod
    def of(cls, weight: float, goods_weight: float, elasticity: float) -> "Bundle":
        odds = ((1 - goods_weight) / goods_weight) ** elasticity
        return cls(weight, elasticity, odds, log(weight) + log(goods_weight) * elasticity / (elasticity - 1))


class Economy(NamedTuple):
    public: Bundle
    private: Bundle
    weight_young_labour: float
    joy_of_life: float
    """The utility of simply being alive for a day."""


class Regime(NamedTuple):
    """How a day's choices are made."""

    economy: Economy
    planned: bool
    """Whether the harm that one person's hours do to others is counted."""
    charge: float
    """The lockdown's cost on an hour away from home."""


class Conditions(NamedTuple):
    """All that a day's choices need to know of the epidemic. None of it vanishes or explodes as infections fade."""

    alive_young: float
    alive_old: float
    young_share_of_infected: float
    stake_young: float
    stake_old: float
    """The expected utility lost in an hour among a typical crowd."""


class Prices(NamedTuple):
    """A day's six unknowns."""

    log_public_goods: float
    log_private_goods: float
    log_time_young: float
    log_time_old: float
    young_share_public: float
    young_share_private: float
    """The young's shares of the hours spent in each kind of place away from home."""


class Person(NamedTuple):
    """One age's day, per person alive."""

    private_leisure: float
    public_leisure: float
    home_work: float
    public_workplace: float
    private_workplace: float
    public_spending: float
    private_spending: float
    wedge_public: float
    wedge_private: float
    utility: float
    net_value: float
    """Utility plus what the person adds to the family's budget."""


class Day(NamedTuple):
    young: Person
    old: Person
    public_revenue: float
    private_revenue: float
    excess: tuple[float, float, float, float, float, float]
    """How far each of the six unknowns' conditions is from holding."""


class _HourCosts(NamedTuple):
    home: float
    public: float
    private: float
    wedge_public: float
    wedge_private: float


class _WageBills(NamedTuple):
    home: float
    public: float
    private: float


@kernel()
def _wedges(planned: bool, conditions: Conditions, young_share: float) -> tuple[float, float]:
    """Equations 8 and 9: an hour's infection cost to young and old, where the young spend this share of the hours."""
    prevalence_young = conditions.young_share_of_infected / conditions.alive_young
    prevalence_old = (1 - conditions.young_share_of_infected) / conditions.alive_old
    prevalence = young_share * prevalence_young + (1 - young_share) * prevalence_old
    others = young_share * conditions.stake_young + (1 - young_share) * conditions.stake_old if planned else 0.0
    return (
        conditions.stake_young * prevalence + (prevalence_young - prevalence) * others,
        conditions.stake_old * prevalence + (prevalence_old - prevalence) * others,
    )


@kernel()
def _hire(weight_young: float, wage_young: float, wage_old: float) -> tuple[float, float, float]:
    """Equation 12: the log of labour's unit cost, and each age's share of the wage bill."""
    young = weight_young * (weight_young / wage_young) ** (AGE_ELASTICITY - 1)
    old = (1 - weight_young) * ((1 - weight_young) / wage_old) ** (AGE_ELASTICITY - 1)
    return log(young + old) / (1 - AGE_ELASTICITY), young / (young + old), old / (young + old)


@kernel()
def _revenue(capital: float, log_price: float, log_home_cost: float, log_workplace_cost: float) -> float:
    """Equation 13."""
    margin = log_price + _LOG_PRODUCTIVITY - HOME_SHARE * log_home_cost - WORKPLACE_SHARE * log_workplace_cost
    return capital * exp(margin / CAPITAL_SHARE)


@kernel()
def _enjoy(bundle: Bundle, log_goods_price: float, log_hour_cost: float) -> tuple[float, float, float]:
    """Equation 11: spending on goods, spending on leisure, and the utility (equation 1) that they give."""
    odds = bundle.leisure_odds * exp((1 - bundle.elasticity) * (log_hour_cost - log_goods_price))
    goods = bundle.weight / (1 + odds)
    log_amount = bundle.log_scale - log_goods_price - log(1 + odds) / (1 - bundle.elasticity)
    return goods, goods * odds, bundle.weight * log_amount


@kernel()
def _live(economy: Economy, prices: Prices, log_time: float, costs: _HourCosts, earned: _WageBills) -> Person:
    public_goods, public_leisure, public_utility = _enjoy(economy.public, prices.log_public_goods, log(costs.public))
    private_goods, private_leisure, private_utility = _enjoy(economy.private, prices.log_private_goods, log_time)
    utility = public_utility + private_utility + economy.joy_of_life
    in_public = (public_leisure + earned.public) / costs.public
    in_private = earned.private / costs.private
    return Person(
        private_leisure=private_leisure / costs.home,
        public_leisure=public_leisure / costs.public,
        home_work=earned.home / costs.home,
        public_workplace=earned.public / costs.public,
        private_workplace=in_private,
        public_spending=public_goods,
        private_spending=private_goods,
        wedge_public=costs.wedge_public,
        wedge_private=costs.wedge_private,
        utility=utility,
        # Equation 15.
        net_value=utility + costs.home - 1 + costs.wedge_public * in_public + costs.wedge_private * in_private,
    )


@kernel()
def _hour_costs(log_time: float, charge: float, wedge_public: float, wedge_private: float) -> _HourCosts:
    """Equation 10."""
    time = exp(log_time)
    return _HourCosts(time, time + charge + wedge_public, time + charge + wedge_private, wedge_public, wedge_private)


@kernel()
def _hours(person: Person) -> float:
    leisure = person.private_leisure + person.public_leisure
    return leisure + person.home_work + person.public_workplace + person.private_workplace


@kernel()
def respond(regime: Regime, conditions: Conditions, prices: Prices) -> Day:
    """The day's choices. The excess is NaN at prices that make an hour away from home cost less than nothing."""
    economy, alive_young, alive_old = regime.economy, conditions.alive_young, conditions.alive_old
    public_wedges = _wedges(regime.planned, conditions, prices.young_share_public)
    private_wedges = _wedges(regime.planned, conditions, prices.young_share_private)
    costs_young = _hour_costs(prices.log_time_young, regime.charge, public_wedges[0], private_wedges[0])
    costs_old = _hour_costs(prices.log_time_old, regime.charge, public_wedges[1], private_wedges[1])

    weight = economy.weight_young_labour
    home_cost, home_young, home_old = _hire(weight, costs_young.home, costs_old.home)
    public_cost, public_young, public_old = _hire(weight, costs_young.public, costs_old.public)
    private_cost, private_young, private_old = _hire(weight, costs_young.private, costs_old.private)
    if min(costs_young.private, costs_old.private) <= 0:
        private_cost = nan
    public_revenue = _revenue(PUBLIC_CAPITAL, prices.log_public_goods, home_cost, public_cost)
    private_revenue = _revenue(PRIVATE_CAPITAL, prices.log_private_goods, home_cost, private_cost)

    home = HOME_SHARE * (public_revenue + private_revenue)
    public, private = WORKPLACE_SHARE * public_revenue, WORKPLACE_SHARE * private_revenue
    earned_young = _WageBills(
        home * home_young / alive_young, public * public_young / alive_young, private * private_young / alive_young
    )
    earned_old = _WageBills(
        home * home_old / alive_old, public * public_old / alive_old, private * private_old / alive_old
    )
    young = _live(economy, prices, prices.log_time_young, costs_young, earned_young)
    old = _live(economy, prices, prices.log_time_old, costs_old, earned_old)

    crowd_young = alive_young * (young.public_leisure + young.public_workplace)
    crowd_old = alive_old * (old.public_leisure + old.public_workplace)
    staff_young, staff_old = alive_young * young.private_workplace, alive_old * old.private_workplace
    # Equation 3 for each good and each age, then the two shares that the wedges assumed.
    excess = (
        log((alive_young * young.public_spending + alive_old * old.public_spending) / public_revenue),
        log((alive_young * young.private_spending + alive_old * old.private_spending) / private_revenue),
        log(_hours(young)),
        log(_hours(old)),
        crowd_young / (crowd_young + crowd_old) - prices.young_share_public,
        staff_young / (staff_young + staff_old) - prices.young_share_private,
    )
    return Day(young, old, public_revenue, private_revenue, excess)
