"""Plain facts about the model that a page may quote without loading the solver."""

WEEKS = 208
WAKING_HOURS = 112
AGES = ("young", "old")
OLD_SHARE = 0.1602
"""People aged 65 and over, as a share of the population."""
NORMAL_HOME_TIME = 0.489
"""The share of waking hours that a young person spends at home in normal times."""
YEARLY_OUTPUT_PER_HEAD = 62_700
"""In dollars."""
PAPER_BEDS_PER_100K = 32.607


def home_hours(percent_more: float) -> float:
    """What a lockdown, quarantine or altruism setting means: a young person's weekly waking hours at home."""
    return WAKING_HOURS * NORMAL_HOME_TIME * (1 + percent_more / 100)
