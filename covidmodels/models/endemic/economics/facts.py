"""Plain facts about the model that a page may quote without loading the solver."""

AGES = ("young", "old")
HEALTH_GROUPS = tuple(f"{health}_{age}" for health in ("susceptible", "infected", "immune") for age in AGES)
OLD_SHARE = 0.3
YEARLY_OUTPUT_PER_HEAD = 19_000
"""In euros, before the epidemic."""
NORMAL_HOURS = 28
"""Weekly hours of work per adult, before the epidemic."""
HIGHEST_VACCINATION_RATE = 10
"""Where the slider and the curves end, in % of the susceptible a week."""
HIGHEST_SENSIBLE_VACCINATION_RATE = 25
"""If the virus survives even this, `vaccination_to_end` has no value."""
