"""The paper's constants (its Section 6.1.2 and Appendix B.4). A period is a week and money is euros."""

from typing import NamedTuple

YOUNG, OLD = 0, 1
SUSCEPTIBLE, INFECTED, RECOVERED = 0, 1, 2

DISCOUNT = 0.97 ** (1 / 52)
INTEREST = 1.01 ** (1 / 52) - 1
OTHER_DEATH = (1 / (51 * 52), 1 / (13 * 52))
"""By age, from Portuguese life tables."""
AGEING = (1 / (28 * 52), 0.0)
SAME_AGE = (1 - OTHER_DEATH[YOUNG] - AGEING[YOUNG], 1 - OTHER_DEATH[OLD])

INFECTION_ENDS = 0.5
"""The weekly chance of recovering or dying: an infection lasts two weeks on average."""
CASE_FATALITY = (0.001, 0.035)
"""By age, in the week of 26 July 2020."""
FATALITY_TREND = ((1, 2.683), (21, 2.085), (34, 1.805), (45, 1.708))
"""The population's fatality rate from each week on, which the paper takes from Sorensen and others (2022)."""
FATALITY_TREND_IN_JULY = 2.085


class Tastes(NamedTuple):
    being_alive: float
    """The paper's z."""
    empty_bequest: float
    """Its omega 0."""
    bequest: float
    """Its omega 1."""


PAPER_TASTES = Tastes(2.66, 159.51, 4.88)
PAPER_VALUE_OF_LIFE = 0.906
"""Million euros: what PAPER_TASTES imply, to three digits."""
