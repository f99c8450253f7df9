"""What a user can change."""

from covidmodels.core.settings import Settings, choice, number, switch, whole

_WHO = {"all": "Everyone", "young": "The young only", "old": "The old only"}
_BEHAVIOURS = {
    "rational": "People weigh their own risk",
    "none": "Nobody reacts",
    "young_fear_partial": "The young fear as the old do (risk held fixed)",
    "young_fear_general": "The young fear as the old do",
}
_SEVERITIES = {"cdc": "US Centers for Disease Control", "ferguson": "Imperial College (Ferguson and others)"}


class AgeTestingSettings(Settings):
    # fmt: off
    lockdown: float = number(
        0, 0, 100, step=5, label="Lockdown", unit="% more time at home",
        help="A stay-at-home order. At 90 the young spend 104 of their 112 waking hours a week at home, up from 55.",
    )
    lockdown_who: str = choice(
        "all", _WHO, label="Who is locked down",
        help="The young are of working age; the old are 65 and over.",
    )
    lockdown_start: int = whole(
        1, 1, 52, label="Lockdown starts", unit="week",
        help="The first week of the order. The outbreak begins in week 1.",
    )
    lockdown_weeks: int = whole(
        26, 0, 104, label="Lockdown lasts", unit="weeks",
        help="How long the order stays in force.",
    )
    testing: float = number(
        0, 0, 100, step=5, label="Testing", unit="% of fevers",
        help="The share of people with a fever who learn at once whether it is Covid-19 or just a cold.",
    )
    testing_who: str = choice(
        "all", _WHO, label="Who is tested",
        help="The age groups whose fevers are tested.",
    )
    quarantine: float = number(
        0, 0, 100, step=5, label="Quarantine", unit="% more time at home",
        help="An order for those who test positive. It needs testing, and must ask more than they would do unprompted.",
        ours="The paper does not say how quarantine and lockdown combine: here they add, which fits its tables best.",
    )
    selective_mixing: float = number(
        0, 0, 100, step=5, label="Separate spaces by age", unit="% of time outside",
        help="How much of life outside the home keeps young and old apart, as with shopping hours for the elderly.",
    )
    vsl: float = number(
        4.7154, 0.5, 15, step=0.1, label="Value of a life", unit="$ million",
        help="What the young would pay, between them, to avoid one death. It changes behaviour as well as the scoring.",
        ours="The paper sets the worth of being alive in units of well-being; putting it in dollars is our addition.",
    )
    r0: float = number(
        2.5, 1, 5, step=0.1, label="Contagiousness", unit="people per case",
        help="How many people each case infects at the start if nobody changes their habits.",
    )
    icu_beds_per_100k: float | None = number(
        None, 10, 200, step=1, label="Intensive-care beds", unit="per 100,000 people", unset="No limit",
        help="A critical patient who needs a bed and finds none dies. The paper tries about 33, the US figure.",
    )
    vaccine: bool = switch(
        True, label="A vaccine arrives",
        help="Without one, the virus spreads until it runs its course.",
    )
    vaccine_week: int = whole(
        78, 13, 156, label="Vaccine date", unit="week",
        help="From this week on nobody can be infected. Everyone knows the date from the start.",
    )
    altruism: float = number(
        50, 0, 90, step=5, label="Care for others", unit="% more time at home",
        help="How much more a person who knows they are infected stays at home without being told to.",
    )
    behaviour: str = choice(
        "rational", _BEHAVIOURS, label="How people react",
        help="Whether people stay at home of their own accord, and whose risk of dying the young have in mind.",
    )
    severity: str = choice(
        "cdc", _SEVERITIES, label="Source of death rates",
        help="Two early estimates of how often a case turns critical, and how often a critical case dies, at each age.",
    )
    pandemic: bool = switch(
        True, label="The virus arrives",
        help="Turn this off to see life with no outbreak at all.",
    )
    # fmt: on
