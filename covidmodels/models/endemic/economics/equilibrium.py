"""The long run: a share of people infected that sustains itself, with choices that clear the goods market."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.notices import notice
from covidmodels.models.endemic.economics.calibration import (
    AGE_OF_THE_YOUNG,
    CURVATURE,
    NORMAL_CONSUMPTION,
    ByAge,
    Economy,
)
from covidmodels.models.endemic.economics.epidemic import (
    ByGroup,
    ByHealth,
    Chain,
    health_chain,
    lifetime_sums,
    steady_stocks,
)
from covidmodels.models.endemic.economics.facts import AGES, HIGHEST_SENSIBLE_VACCINATION_RATE, NORMAL_HOURS
from covidmodels.models.endemic.economics.household import Choice, Plan, best_response, infection_risk, normal_plan
from covidmodels.numerics.jit import kernel

_FEWEST_INFECTED, _MOST_INFECTED = 1e-7, 0.3
_PLAN_TOLERANCE, _INFECTED_TOLERANCE = 1e-11, 1e-10
_MOST_ROUNDS = 1000
_STRIDE, _ROUNDS_PER_STRIDE = 0.8, 100


class LongRuns(NamedTuple):
    """One steady state for each vaccination rate. The first three are by rate, age and health."""

    stocks: Floats
    consumption: Floats
    hours: Floats
    life_expectancy: Floats


class _State(NamedTuple):
    infected: float
    """As people take it to be."""
    plan: Plan
    stocks: ByGroup
    converged: bool


def find_long_runs(economy: Economy, vaccination: Floats) -> tuple[LongRuns, bool]:
    """Also says whether all of them converged."""
    by_group = (len(vaccination), len(AGES), len(ByHealth._fields))
    runs = LongRuns(np.empty(by_group), np.empty(by_group), np.empty(by_group), np.empty(len(vaccination)))
    converged = _fill(economy, vaccination, runs)
    if not all(np.isfinite(part).all() for part in runs):
        raise ConvergenceError(notice("endemic.no_level"))
    return runs, converged


def vaccination_to_end(economy: Economy) -> float | None:
    """The weekly chance of vaccination above which the virus dies out, or None if no sensible one is enough."""
    highest = HIGHEST_SENSIBLE_VACCINATION_RATE / 100
    if _shortfall_when_rare(0.0, economy) >= 0:
        return 0.0
    if _shortfall_when_rare(highest, economy) < 0:
        return None
    return float(brentq(_shortfall_when_rare, 0.0, highest, args=(economy,)))


@kernel()
def life_expectancy(economy: Economy, vaccination: float, risk: ByAge) -> float:
    """Equation 13: that of a susceptible young person."""
    one_week = ByHealth(1.0, 1.0, 1.0)
    weeks = lifetime_sums(_true_chain(economy, vaccination, risk), ByGroup(one_week, one_week), 1.0)
    return AGE_OF_THE_YOUNG + weeks.young.susceptible / 52


@kernel()
def _fill(economy: Economy, vaccination: Floats, runs: LongRuns) -> bool:
    converged = True
    for row, rate in enumerate(vaccination):
        state = _steady_state(economy, rate)
        plan = state.plan
        for age, (stocks, careful) in enumerate(((state.stocks.young, plan.young), (state.stocks.old, plan.old))):
            for health, choice in enumerate((careful, plan.carefree, plan.carefree)):
                runs.stocks[row, age, health] = stocks[health]
                runs.consumption[row, age, health], runs.hours[row, age, health] = choice
        runs.life_expectancy[row] = life_expectancy(economy, rate, infection_risk(economy, plan, state.infected))
        converged &= state.converged
    return converged


@kernel()
def _steady_state(economy: Economy, vaccination: float) -> _State:
    """False position with the Illinois rule. It is written out because SciPy's solvers cannot run in a kernel."""
    older, older_gap = _FEWEST_INFECTED, _shortfall_when_rare(vaccination, economy)
    if older_gap >= 0:
        return _settle(economy, vaccination, 0.0, normal_plan())
    state = _settle(economy, vaccination, _MOST_INFECTED, normal_plan())
    for _ in range(_MOST_ROUNDS):
        latest, gap = state.infected, _shortfall(state)
        if abs(gap) < _INFECTED_TOLERANCE:
            return state
        state = _settle(economy, vaccination, (older * gap - latest * older_gap) / (gap - older_gap), state.plan)
        if _shortfall(state) * gap < 0:
            older, older_gap = latest, gap
        else:
            older_gap /= 2
    return _State(state.infected, state.plan, state.stocks, False)


@kernel()
def _shortfall(state: _State) -> float:
    """The gap in equation 11: positive when fewer are infected than people take there to be.

    As a ratio it is nearly linear in the share infected, and it loses the root at zero that a difference always has.
    """
    return state.infected / (state.stocks.young.infected + state.stocks.old.infected) - 1


@kernel()
def _shortfall_when_rare(vaccination: float, economy: Economy) -> float:
    """Positive when the virus dies out."""
    return _shortfall(_settle(economy, vaccination, _FEWEST_INFECTED, normal_plan()))


@kernel()
def _settle(economy: Economy, vaccination: float, infected: float, plan: Plan) -> _State:
    """Choices and stocks that agree with each other while people take this share to be infected."""
    for rounds in range(_MOST_ROUNDS):
        stocks = steady_stocks(_true_chain(economy, vaccination, infection_risk(economy, plan, infected)))
        aim = _clear_goods_market(best_response(economy, vaccination, plan, infected), stocks)
        gap = _distance(plan.young, aim.young) + _distance(plan.old, aim.old) + _distance(plan.carefree, aim.carefree)
        if gap < _PLAN_TOLERANCE:
            return _State(infected, plan, stocks, True)
        stride = _STRIDE / (1 + rounds // _ROUNDS_PER_STRIDE)  # under extreme fear, long strides overshoot for ever
        plan = Plan(
            _towards(plan.young, aim.young, stride),
            _towards(plan.old, aim.old, stride),
            _towards(plan.carefree, aim.carefree, stride),
        )
    return _State(infected, plan, stocks, False)


@kernel()
def _true_chain(economy: Economy, vaccination: float, risk: ByAge) -> Chain:
    return health_chain(risk, economy.fatality, vaccination, economy.waning)


@kernel()
def _clear_goods_market(plan: Plan, stocks: ByGroup) -> Plan:
    """Equation 10: scale all spending, and hours as marginal utility moves them, until spending per hour is normal."""
    young, old = stocks.young.susceptible, stocks.old.susceptible
    rest = 1 - young - old
    consumption = young * plan.young.consumption + old * plan.old.consumption + rest * plan.carefree.consumption
    hours = young * plan.young.hours + old * plan.old.hours + rest * plan.carefree.hours
    affordable = (hours / NORMAL_HOURS) / (consumption / NORMAL_CONSUMPTION)
    scale = affordable ** (1 / (1 + CURVATURE))

    def scaled(choice: Choice) -> Choice:
        return Choice(choice.consumption * scale, choice.hours * scale / affordable)

    return Plan(scaled(plan.young), scaled(plan.old), scaled(plan.carefree))


@kernel()
def _distance(one: Choice, other: Choice) -> float:
    return abs(one.consumption - other.consumption) / NORMAL_CONSUMPTION + abs(one.hours - other.hours) / NORMAL_HOURS


@kernel()
def _towards(start: Choice, aim: Choice, stride: float) -> Choice:
    return Choice(
        start.consumption + stride * (aim.consumption - start.consumption),
        start.hours + stride * (aim.hours - start.hours),
    )
