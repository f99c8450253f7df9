"""Portugal's epidemic as observed, and the model's calendar. Week 1 begins on Sunday 1 March 2020."""

from datetime import date, timedelta
from typing import NamedTuple

POPULATION = 10_000_000
AGES = ("young", "old")
AGE_SHARES = (0.7, 0.3)
STARTING_WEALTH = 75_000.0
"""Euros, the same for everyone."""
AVERAGE_INCOME = 19_000.0
INCOMES = {"low_income": 12_481.0, "middle_income": 28_566.0, "high_income": 59_419.0}
"""The paper's three income groups, in euros a year after tax."""
INCOME_GROUPS = tuple(f"{age}_{income}" for income in INCOMES for age in AGES)
LEAST_WEALTH_KEPT = 1_000.0
"""A payment that would leave less than this is cut short, and reported as "at least"."""

START = date(2020, 3, 1)
WEEKS = 63
WEEK_DATES = tuple(START + timedelta(weeks=week) for week in range(WEEKS))
"""Each week's Sunday."""
NEWS_WEEK = 5
"""When people first hear of the epidemic."""
LATER_WAVES_WEEK = 22
"""When they first foresee the second and third waves."""
VARIANT_WEEK = 41


def week_date(week: float) -> date:
    """The date of a value in a series' time column."""
    return WEEK_DATES[int(week) - 1]


# From Direção-Geral da Saúde, as compiled by Data Science for Social Good Portugal (covid19pt-data)
WEEKLY_DEATHS = (
    *(0, 0, 12, 88, 166, 204, 217, 193, 143, 103, 77, 99, 94, 78, 38, 16, 33),
    *(44, 49, 30, 32, 21, 13, 25, 19, 24, 20, 22, 39, 45, 51, 72, 95, 135, 210),
    *(341, 457, 519, 539, 513, 585, 602, 493, 489, 656, 1008, 1485, 1985, 1775),
    *(1229, 714, 379, 236, 157, 93, 65, 48, 35, 32, 17, 17, 15, 15),
)

# From Eichenbaum, Godinho de Matos, Lima, Rebelo and Trabandt (2023), footnote 4 and replication files
CONTAINMENT_CHANGES = (
    (START, 0.0),
    (date(2020, 3, 15), 1.0),
    (date(2020, 5, 4), 0.75),
    (date(2020, 5, 18), 0.5),
    (date(2020, 6, 1), 0.0),
    (date(2020, 11, 13), 2 / 7),
    (date(2021, 1, 15), 1.0),
    (date(2021, 3, 16), 0.5),
    (date(2021, 4, 20), 0.0),
)
"""How closed the country was from each date on, where 1 is full closure."""


def _containment_on(day: date) -> float:
    return next(level for since, level in reversed(CONTAINMENT_CHANGES) if since <= day)


WEEKLY_CONTAINMENT = tuple(
    sum(_containment_on(sunday + timedelta(days=day)) for day in range(7)) / 7 for sunday in WEEK_DATES
)


class Month(NamedTuple):
    """The weeks whose Sunday falls in a month, and spending against its no-Covid trend (log points × 100).

    The standard errors are those of the authors' replication files.
    """

    first_week: int
    last_week: int
    young: float
    young_error: float
    old: float
    old_error: float


# Spending of Portuguese public servants: Eichenbaum, Godinho de Matos, Lima, Rebelo and Trabandt (2023), Table 12
MONTHS = (
    Month(1, 5, -12.7, 0.46, -13.6, 0.44),
    Month(6, 9, -32.2, 0.50, -41.9, 0.50),
    Month(10, 14, -21.1, 0.49, -25.4, 0.47),
    Month(15, 18, -1.2, 0.49, -7.4, 0.48),
    Month(19, 22, 4.6, 0.56, -2.7, 0.52),
    Month(23, 27, 4.6, 0.51, -4.0, 0.49),
    Month(28, 31, 2.4, 0.51, -3.2, 0.49),
    Month(32, 35, -8.4, 0.52, -11.9, 0.51),
    Month(36, 40, -5.9, 0.53, -10.9, 0.51),
    Month(41, 44, -12.7, 0.54, -18.4, 0.53),
    Month(45, 49, -29.6, 0.57, -36.3, 0.58),
    Month(50, 53, -21.2, 0.57, -25.4, 0.57),
    Month(54, 57, -8.3, 0.59, -9.8, 0.59),
    Month(58, 61, -7.2, 0.60, -8.5, 0.60),
)
"""From March 2020."""
WAVES = {"wave1": slice(0, 4), "wave2": slice(7, 10), "wave3": slice(10, 14)}
"""Each wave's stretch of MONTHS."""


def fitted_settings(full_information: bool, *, hold_lockdown: bool) -> tuple[str, ...]:
    """The settings that are estimated from MONTHS."""
    beliefs = ("believed_fatality_young", "believed_fatality_old", "learning_speed_young", "learning_speed_old")
    return (*(() if full_information else beliefs), "consumption_share", *(() if hold_lockdown else ("lockdown",)))
