"""Plain facts about the model that a page can use without loading the solver."""

import datetime
import math

START = datetime.date(2020, 3, 27)
PERIODS = 52
"""Fortnights from the start until a cure arrives."""
PERIODS_A_YEAR = 26
WEEKS = tuple(range(0, 2 * PERIODS, 2))
"""When each fortnight begins, in weeks since the start."""

ADULTS = 224e6
"""US residents aged 25 and over, who are the only people in the model."""
POPULATION = 328.2e6
WAKING_HOURS = 112.0
"""A week's hours. The model measures work as a share of these."""

AGES = ("age_young", "age_middle", "age_retired")
AGE_SHARES = (0.4, 0.4, 0.2)
FIFTHS = (1, 2, 3, 4, 5)
WAGE_FIFTHS = tuple(f"wage_q{fifth}" for fifth in FIFTHS)
WEALTH_FIFTHS = tuple(f"wealth_q{fifth}" for fifth in FIFTHS)
GROUPS = (*AGES, *WAGE_FIFTHS, *WEALTH_FIFTHS)
AGE_BY_INCOME = tuple(f"{age}_income_q{fifth}" for age in AGES for fifth in FIFTHS)
"""Fifths within each age group, by pay after tax or pension, plus interest."""

POLICY = (
    *("lockdown", "lockdown_weeks", "testing", "subsidy", "subsidy_weeks", "subsidy_fade", "second_subsidy"),
    *("funding", "extra_consumption_tax", "lockdown_start"),
    *("second_lockdown", "second_lockdown_start", "second_lockdown_weeks", "subsidy_start", "testing_start"),
    "vaccine_order",
)
"""The settings that are a government's choices. At their defaults there is no policy."""
US_POLICY: dict[str, float | str] = {"subsidy": 600, "second_subsidy": 300, "lockdown": 50, "funding": "none"}

# fmt: off
US_DEATHS = (
    17468, 30407, 26577, 18917, 13470, 10281, 10354, 9458, 14148, 14732, 13564, 10902, 11082,
    9967, 10343, 12311, 17042, 24005, 34569, 35100, 42754, 44390, 42044, 32869, 22242, 16012,
    13247, 10289, 9741, 8516, 7883, 4665, 3991, 3396, 4015, 7619, 15012, 21713, 28050,
    26024, 23042, 17849, 18306, 14787, 18095, 20540, 22969, 31714, 36504, 28984, 20750, 10379,
)
"""Reported Covid-19 deaths in each fortnight."""
# fmt: on

PAPER_VSL = 7.4
"""The paper's label for its value of a statistical life, in millions of 2006 dollars."""
PAPER_VSL_IN_CONSUMPTION = 6226.0
"""That label in fortnights of mean consumption."""
MODEL_VSL_IN_CONSUMPTION = 23616.0
"""What the paper's printed value of being alive comes to under its own formula. A test re-derives it."""


def implied_vsl(vsl: float) -> float:
    """What people in the model would really pay to avoid one death, in $ million, at a setting of `vsl`."""
    return vsl * MODEL_VSL_IN_CONSUMPTION / PAPER_VSL_IN_CONSUMPTION


def fortnight_from(week: float) -> int:
    """The week in which a measure really starts: an odd one waits for the next fortnight."""
    return 2 * math.ceil(week / 2)


def hours_cap(lockdown: float) -> float | None:
    """The most hours a week at the workplace while a lockdown is at full strength. None means no limit."""
    return 60 * 2 ** (-lockdown / 25) if lockdown > 0 else None
