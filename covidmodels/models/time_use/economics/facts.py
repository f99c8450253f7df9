"""Plain facts that the solver and the page share. Pairs are the young, then the old."""

AGES = ("young", "old")
POPULATION_SHARES = (0.73, 0.27)
"""People aged 15 to 60, and over 60 (the paper's Table 2)."""

LIFE_YEARS_YOUNG = 31.6
LIFE_YEARS_OLD_IN_TEXT = 9.2
"""Years lost with each death, from Section 4.1. The paper's results need the first figure for both ages."""

YEAR = 365
NO_CURE_DAY = 730
"""The paper's "no cure": the span of its figures."""

TIME_USES = ("private_leisure", "public_leisure", "home_work", "public_workplace", "private_workplace")
"""Each is a daily series and, before the epidemic, a metric `normal_<use>_<age>`. The five sum to 100."""

CAPACITY_MARGIN = 1.1
"""A peak up to this multiple of the hospital threshold counts as within capacity, as overload sets in gradually."""

FRONTIER_INFECTED = 2.0
FRONTIER_OLD_COST_RATIO = 2.0
"""The one-day trade-off of Section 3.2: the percentage infected, and an old infection's cost against a young one's."""

_INTENSIVE_CARE_SHARE = 0.03 * 0.29  # of the infected, 3% go to hospital and 29% of those need intensive care
_MILLIONS_PER_MULTIPLE = 0.8  # our assumption: $45,000 a year for a young person's 17.75 discounted years


def hospital_threshold(icu_beds_per_100k: float) -> float:
    """The percentage of people infected at once that fills intensive care."""
    return icu_beds_per_100k / 1000 / _INTENSIVE_CARE_SHARE


def life_year_multiple(vsl: float) -> float:
    """How many years of consumption a year of life is worth, given a statistical life's value in $ million."""
    return vsl / _MILLIONS_PER_MULTIPLE
