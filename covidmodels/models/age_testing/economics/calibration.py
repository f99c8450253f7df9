"""The paper's parameters, and the economy that a set of settings describes.

A period is a week, time is a share of waking hours, the wage is 1 and masses are shares of the initial population.
Equation numbers in this folder are those of docs/models/age_testing.md, which gives the paper's beside them.
"""

import math
from typing import NamedTuple

from covidmodels.models.age_testing.economics.facts import (
    AGES,
    NORMAL_HOME_TIME,
    OLD_SHARE,
    WEEKS,
    YEARLY_OUTPUT_PER_HEAD,
)
from covidmodels.models.age_testing.settings import AgeTestingSettings

YOUNG, OLD = 0, 1
SHARES = (1 - OLD_SHARE, OLD_SHARE)

# A young person's normal week (Section 4), and the tastes that make it the best choice (Table 2 rounds them).
NORMAL_WORK = 0.357
NORMAL_LEISURE = 0.154
NORMAL_OUTSIDE = NORMAL_WORK + NORMAL_LEISURE
NORMAL_LEISURE_GOODS = 0.125 * NORMAL_WORK
NORMAL_CONSUMPTION = NORMAL_WORK - NORMAL_LEISURE_GOODS
OUTING_WEIGHT = (NORMAL_LEISURE_GOODS + NORMAL_LEISURE) / NORMAL_CONSUMPTION
HOME_WEIGHT = NORMAL_HOME_TIME / NORMAL_CONSUMPTION
SUBSTITUTION = -1.72
"""Between the goods and the hours that make up an outing. Negative: they are complements."""
GOODS_WEIGHT = 1 / (1 + (NORMAL_LEISURE_GOODS / NORMAL_LEISURE) ** (SUBSTITUTION - 1))
PENSION = 0.6 * NORMAL_WORK
DISCOUNT = 0.96 ** (1 / 52)

NORMAL_OUTPUT = NORMAL_WORK * SHARES[YOUNG]
DOLLARS_PER_UNIT = YEARLY_OUTPUT_PER_HEAD / (52 * NORMAL_OUTPUT)

# Table 1.
COLD_RISK = 0.107
CRITICAL_CONTACT = 0.158
CRITICAL_RECOVERY = 0.284
OLD_SURVIVAL = 0.95 ** (1 / 52)

# The paper prints neither. Both are inferred from its tables.
INITIAL_CASES = 0.0001
R0_FACTOR = 0.99776


class Health(NamedTuple):
    survival: float
    """The weekly chance of not dying of other causes."""
    turns_critical: float
    dies_in_bed: float
    """The weekly chance for a critical patient who has a bed and has not recovered."""


HEALTH = {
    "cdc": (Health(1.0, 0.0333, 0.0656), Health(OLD_SURVIVAL, 0.091, 0.738)),  # Tables 1 and 3
    "ferguson": (Health(1.0, 0.00871, 0.373), Health(OLD_SURVIVAL, 0.107, 0.371)),  # Tables D.6 and D.7
}


class Orders(NamedTuple):
    """Orders act as extra weight on time at home. Weeks count from 0."""

    lockdown: float
    starts: int
    ends: int
    """The first week after the lockdown."""
    quarantine: float
    """What it asks of a known case beyond their own altruism."""


class Person(NamedTuple):
    """One age group."""

    retired: bool
    share: float
    initial_cases: float
    health: Health
    tested: float
    orders: Orders
    altruism: float
    """The extra weight on time at home of someone who is sure of being infected."""
    heeded_altruism: float
    """The part of it that moves choices: none when nobody reacts."""
    joy_of_life: float


class Economy(NamedTuple):
    people: tuple[Person, Person]
    transmission: float
    separation: float
    beds: float
    vaccine_week: int
    """Counted from 0."""


class NormalWeek(NamedTuple):
    """What the calibration needs of choices made with no disease."""

    outside: tuple[float, float]
    young_utility: float


def extra_home_weight(percent_more: float) -> float:
    """Equation 4: the weight that makes a young person in normal times spend this much more time at home."""
    home = NORMAL_HOME_TIME * (1 + percent_more / 100)
    return (1 + OUTING_WEIGHT) * (home / (1 - home) - NORMAL_HOME_TIME / (1 - NORMAL_HOME_TIME))


def calibrate(settings: AgeTestingSettings, normal: NormalWeek) -> Economy:
    health = HEALTH[settings.severity]
    crowd = sum(share * outside for share, outside in zip(SHARES, normal.outside, strict=True))
    altruism = extra_home_weight(settings.altruism)
    heeded_altruism = 0.0 if settings.behaviour == "none" else altruism
    life_in_utility = settings.vsl * 1e6 / DOLLARS_PER_UNIT / NORMAL_CONSUMPTION

    def person(age: int) -> Person:
        covered = ("all", AGES[age])
        return Person(
            retired=age == OLD,
            share=SHARES[age],
            initial_cases=INITIAL_CASES * SHARES[age] * normal.outside[age] / crowd if settings.pandemic else 0.0,
            health=health[age],
            tested=settings.testing / 100 if settings.testing_who in covered else 0.0,
            orders=Orders(
                lockdown=extra_home_weight(settings.lockdown) if settings.lockdown_who in covered else 0.0,
                starts=settings.lockdown_start - 1,
                ends=settings.lockdown_start - 1 + settings.lockdown_weeks,
                quarantine=max(0.0, extra_home_weight(settings.quarantine) - heeded_altruism),
            ),
            altruism=altruism,
            heeded_altruism=heeded_altruism,
            joy_of_life=life_in_utility * (1 - DISCOUNT) - normal.young_utility,  # equation 19
        )

    contact_per_case = sum(
        SHARES[age] * (normal.outside[age] + CRITICAL_CONTACT * _critical_weeks_per_case(health[age]))
        for age in (YOUNG, OLD)
    )
    return Economy(
        people=(person(YOUNG), person(OLD)),
        transmission=R0_FACTOR * settings.r0 / (crowd * contact_per_case),  # equation 18
        separation=settings.selective_mixing / 100,
        beds=math.inf if settings.icu_beds_per_100k is None else settings.icu_beds_per_100k / 1e5,
        vaccine_week=settings.vaccine_week - 1 if settings.vaccine else WEEKS,
    )


def _critical_weeks_per_case(health: Health) -> float:
    stays = health.survival * (1 - CRITICAL_RECOVERY) * (1 - health.dies_in_bed)
    return health.turns_critical * health.survival / (1 - stays)
