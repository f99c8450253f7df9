"""What one large household has its members spend and work, given how many people are infected."""

from typing import NamedTuple

from covidmodels.models.endemic.economics.calibration import (
    AGEING,
    CURVATURE,
    DISCOUNT,
    NORMAL_CONSUMPTION,
    PAPER_JOY_OF_LIFE,
    STAYS_OLD,
    STAYS_YOUNG,
    WAGE,
    WORK_DISLIKE,
    ByAge,
    Economy,
)
from covidmodels.models.endemic.economics.epidemic import ByGroup, ByHealth, health_chain, lifetime_sums
from covidmodels.models.endemic.economics.facts import NORMAL_HOURS
from covidmodels.numerics.jit import kernel


class Choice(NamedTuple):
    consumption: float
    hours: float


class Plan(NamedTuple):
    young: Choice
    old: Choice
    """The susceptible of each age."""
    carefree: Choice
    """The infected and the immune of both ages, who run no risk."""


@kernel()
def normal_plan() -> Plan:
    normal = Choice(NORMAL_CONSUMPTION, float(NORMAL_HOURS))
    return Plan(normal, normal, normal)


@kernel()
def infection_risk(economy: Economy, plan: Plan, infected: float) -> ByAge:
    """Equation 2."""
    spread, spreader = economy.transmission, plan.carefree
    per_euro, per_hour = spread.consumption * spreader.consumption, spread.work * spreader.hours
    return ByAge(
        infected * (per_euro * plan.young.consumption + per_hour * plan.young.hours + spread.other),
        infected * (per_euro * plan.old.consumption + per_hour * plan.old.hours + spread.other),
    )


@kernel()
def best_response(economy: Economy, vaccination: float, plan: Plan, infected: float) -> Plan:
    """The choices that meet the first-order conditions, at the marginal utility and the values that `plan` implies."""
    marginal_utility = plan.carefree.consumption**-CURVATURE
    # The paper counts its own joy of life once per household, so only a departure from it counts per member.
    extra_joy = economy.joy_of_life - PAPER_JOY_OF_LIFE

    def contribution(choice: Choice) -> float:
        """Equations 1 and 5."""
        utility = (choice.consumption ** (1 - CURVATURE) - 1) / (1 - CURVATURE) - WORK_DISLIKE * choice.hours**2 / 2
        return utility + marginal_utility * (WAGE * choice.hours - choice.consumption) + extra_joy

    def careful(loss: float) -> Choice:
        """Equations 8 and 9."""
        danger = (1 - vaccination) * infected * loss
        per_euro = danger * economy.transmission.consumption * plan.carefree.consumption
        per_hour = danger * economy.transmission.work * plan.carefree.hours
        hours = max(0.0, WAGE * marginal_utility - per_hour) / WORK_DISLIKE
        return Choice((marginal_utility + per_euro) ** (-1 / CURVATURE), hours)

    safe = contribution(plan.carefree)
    weekly = ByGroup(ByHealth(contribution(plan.young), safe, safe), ByHealth(contribution(plan.old), safe, safe))
    risk = infection_risk(economy, plan, infected)
    # Equations 6 and 7.
    worth = lifetime_sums(health_chain(risk, economy.believed_fatality, vaccination, economy.waning), weekly, DISCOUNT)
    young_loss = DISCOUNT * (worth.young.susceptible - worth.young.infected)
    old_loss = DISCOUNT * (worth.old.susceptible - worth.old.infected)
    return Plan(
        young=careful(STAYS_YOUNG * young_loss + AGEING * old_loss),
        old=careful(STAYS_OLD * old_loss),
        carefree=Choice(plan.carefree.consumption, WAGE * marginal_utility / WORK_DISLIKE),
    )
