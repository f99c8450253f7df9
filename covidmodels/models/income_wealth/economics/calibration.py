"""Fixed parameters, from Hur's Tables 1 and 2 unless noted, and the fifteen types of people."""

import math
from typing import NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics.facts import AGE_SHARES, PERIODS_A_YEAR

GRID_POINTS = 64
"""Wealth levels on which every pandemic is solved."""
MOST_WEALTH = 9000.0

CAPITAL_SHARE = 0.36
DEPRECIATION = 0.05 / PERIODS_A_YEAR
WEALTH_TO_GDP = 4.8
INTEREST = CAPITAL_SHARE / (WEALTH_TO_GDP * PERIODS_A_YEAR) - DEPRECIATION
WAGE = (1 - CAPITAL_SHARE) * (WEALTH_TO_GDP * PERIODS_A_YEAR) ** (CAPITAL_SHARE / (1 - CAPITAL_SHARE))
WEEKLY_HOURS = 34.4
PENSION_TO_EARNINGS = 0.3
RISK_AVERSION = 2.0
FRISCH_ELASTICITY = 0.5
"""Neither is adjustable alone: the kernel in choice.py needs the product of these two to be 1."""
EFFORT_CURVATURE = 1 + 1 / FRISCH_ELASTICITY
INSIDE_SHARE = 0.51
FLOW_OF_LIFE = 25.91
"""The utility of a fortnight alive, as the paper prints it."""
CONSUMPTION_USD = 11.5e6 / 6772
"""Mean spending in a fortnight, inferred from the paper's footnote 21."""

AGEING = 0.05 / PERIODS_A_YEAR
HEIR_SHARE = 0.15
WAGE_LEVELS = 7
WAGE_PERSISTENCE = 0.94
WAGE_SHOCK = 0.19
PAPER_INEQUALITY = 100.0
MIDDLE_AGE_PREMIUM = 1.35

INFECTION_EXIT = 14 / 18


class Calibration(NamedTuple):
    """The constants that are solved for, so that the steady state meets its targets. See `recalibrate`."""

    annual_discount: float = 0.973115
    work_disutility: float = 20.4008
    pension: float = 1.01968
    labour_tax: float = 0.075
    inheritance: float = 2287.88


CALIBRATED = Calibration()

# fmt: off
SEASONAL_CONTAGION = (
    0.6925, -0.1356, -0.3329, -0.3900, -0.4022, -0.2700, -0.3067, 0.1091, -0.1136, -0.2225, -0.3430, -0.2361, -0.3051,
)
"""Added to contagion outside shops and work in the first fortnights, so that US policy gives US deaths."""
# fmt: on


def _wage_chain() -> tuple[Floats, Floats]:
    """Rouwenhorst's chain for fortnightly productivity: the long-run share at each level, and the transitions."""
    stay = (1 + WAGE_PERSISTENCE ** (1 / PERIODS_A_YEAR)) / 2
    steps = WAGE_LEVELS - 1
    # The level is the number of heads among six coins, each of which keeps its face with probability `stay`.
    heads, tails = np.polynomial.Polynomial([1 - stay, stay]), np.polynomial.Polynomial([stay, 1 - stay])
    moves = np.array([(heads**level * tails ** (steps - level)).coef for level in range(WAGE_LEVELS)])
    shares = np.array([math.comb(steps, level) / 2**steps for level in range(WAGE_LEVELS)])
    return shares, moves.astype(np.float64)


def _type_transitions(wage_moves: Floats) -> Floats:
    """From row to column. The retirees' row falls short of one by their deaths of old age."""
    young, middle = slice(0, WAGE_LEVELS), slice(WAGE_LEVELS, 2 * WAGE_LEVELS)
    moves = np.zeros((TYPES, TYPES))
    moves[young, young] = moves[middle, middle] = (1 - AGEING) * wage_moves
    moves[young, middle] = AGEING * wage_moves
    moves[middle, RETIRED] = AGEING
    moves[RETIRED, RETIRED] = 1 - OLD_AGE_DEATH
    return moves


# Types run through the young by rising wage, then the middle-aged likewise, and end with retirees.
TYPES = 2 * WAGE_LEVELS + 1
RETIRED = TYPES - 1
AGE_OF_TYPE = np.repeat([0, 1, 2], [WAGE_LEVELS, WAGE_LEVELS, 1])
OLD_AGE_DEATH = 2 * AGEING
BIRTHS = AGE_SHARES[0] * AGEING

WAGE_LEVEL_SHARES, _wage_moves = _wage_chain()
TYPE_TRANSITIONS = _type_transitions(_wage_moves)
HOME_SHARE = np.array([0.03, 0.03, 0.21, 0.32, 0.47, 0.66, 0.66, 0.03, 0.03, 0.21, 0.47, 0.66, 0.66, 0.66, 0.0])
"""The share of hours that can be worked from home. A type that straddles two wage fifths takes the higher one's."""
MOST_HOME_SHARE = 0.9
VACCINATION = np.array([0.05, 0.1, 0.1])[AGE_OF_TYPE]


def efficiency(inequality: float = PAPER_INEQUALITY) -> Floats:
    """What an hour's work produces, by type. The mean among the young is one, however wide the spread."""
    shock = WAGE_SHOCK * inequality / PAPER_INEQUALITY
    spread = shock * math.sqrt((WAGE_LEVELS - 1) / (1 - WAGE_PERSISTENCE**2))
    levels = np.exp(np.linspace(-spread, spread, WAGE_LEVELS))
    young = levels / (WAGE_LEVEL_SHARES @ levels)
    return np.concatenate([young, MIDDLE_AGE_PREMIUM * young, [0.0]])


def wealth_grid(points: int) -> Floats:
    """Dense near zero, where choices bend most."""
    return MOST_WEALTH * np.linspace(0, 1, points) ** 3
