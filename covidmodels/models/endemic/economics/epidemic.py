"""How people move between six groups, and the sizes and lifetime sums that follow.

Nobody grows younger, so each six-by-six system splits into one for each age, which is solved by substitution.
"""

from typing import NamedTuple

from covidmodels.models.endemic.economics.calibration import (
    AGEING,
    INFECTION_ENDS,
    STAYS_OLD,
    STAYS_YOUNG,
    YOUNG_SHARE,
    ByAge,
)
from covidmodels.models.endemic.economics.facts import OLD_SHARE
from covidmodels.numerics.jit import kernel


class ByHealth(NamedTuple):
    susceptible: float
    infected: float
    immune: float


class ByGroup(NamedTuple):
    young: ByHealth
    old: ByHealth


class Moves(NamedTuple):
    """One age's weekly chances of a change in health."""

    infection: float
    vaccination: float
    recovery: float
    waning: float


class Chain(NamedTuple):
    young: Moves
    old: Moves


@kernel()
def health_chain(risk: ByAge, fatality: ByAge, vaccination: float, waning: float) -> Chain:
    """`risk` is the chance of infection for someone who is not vaccinated that week."""
    return Chain(
        Moves((1 - vaccination) * risk.young, vaccination, INFECTION_ENDS - fatality.young, waning),
        Moves((1 - vaccination) * risk.old, vaccination, INFECTION_ENDS - fatality.old, waning),
    )


@kernel()
def steady_stocks(chain: Chain) -> ByGroup:
    """Equation 4: shares of the population, with newcomers topping up the susceptible to hold each age at its size."""
    moves = chain.young
    young = _stocks_of_age(moves, STAYS_YOUNG, YOUNG_SHARE, 0.0, 0.0)
    infected = moves.infection * young.susceptible + (1 - INFECTION_ENDS) * young.infected
    immune = moves.vaccination * young.susceptible + moves.recovery * young.infected + young.immune
    return ByGroup(young, _stocks_of_age(chain.old, STAYS_OLD, OLD_SHARE, AGEING * infected, AGEING * immune))


@kernel()
def _stocks_of_age(moves: Moves, stays: float, share: float, enter_infected: float, enter_immune: float) -> ByHealth:
    # The infected and the immune are each a base plus a slope times the susceptible.
    leaves_infected = 1 - stays * (1 - INFECTION_ENDS)
    infected_base = enter_infected / leaves_infected
    infected_slope = stays * moves.infection / leaves_infected
    leaves_immune = 1 - stays + moves.waning
    immune_base = (enter_immune + stays * moves.recovery * infected_base) / leaves_immune
    immune_slope = stays * (moves.vaccination + moves.recovery * infected_slope) / leaves_immune
    susceptible = (share - infected_base - immune_base) / (1 + infected_slope + immune_slope)
    return ByHealth(susceptible, infected_base + infected_slope * susceptible, immune_base + immune_slope * susceptible)


@kernel()
def lifetime_sums(chain: Chain, weekly: ByGroup, discount: float) -> ByGroup:
    """The inverse in equations 6 and 13: each group's expected discounted sum of `weekly`, from now until death."""
    old = _sums_of_age(chain.old, STAYS_OLD, weekly.old, discount)
    moves, turns_old = chain.young, discount * AGEING
    if_susceptible = (
        (1 - moves.infection - moves.vaccination) * old.susceptible
        + moves.infection * old.infected
        + moves.vaccination * old.immune
    )
    if_infected = (1 - INFECTION_ENDS) * old.infected + moves.recovery * old.immune
    with_old_age = ByHealth(
        weekly.young.susceptible + turns_old * if_susceptible,
        weekly.young.infected + turns_old * if_infected,
        weekly.young.immune + turns_old * old.immune,
    )
    return ByGroup(_sums_of_age(moves, STAYS_YOUNG, with_old_age, discount), old)


@kernel()
def _sums_of_age(moves: Moves, stays: float, weekly: ByHealth, discount: float) -> ByHealth:
    # The sums of the immune and the infected are each a base plus a slope times that of the susceptible.
    carried = discount * stays
    immune_weeks = 1 / (1 - discount * (stays - moves.waning))
    immune_base = immune_weeks * weekly.immune
    immune_slope = immune_weeks * discount * moves.waning
    infected_weeks = 1 / (1 - carried * (1 - INFECTION_ENDS))
    infected_base = infected_weeks * (weekly.infected + carried * moves.recovery * immune_base)
    infected_slope = infected_weeks * carried * moves.recovery * immune_slope
    base = moves.infection * infected_base + moves.vaccination * immune_base
    slope = 1 - moves.infection * (1 - infected_slope) - moves.vaccination * (1 - immune_slope)
    susceptible = (weekly.susceptible + carried * base) / (1 - carried * slope)
    return ByHealth(susceptible, infected_base + infected_slope * susceptible, immune_base + immune_slope * susceptible)
