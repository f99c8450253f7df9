"""What a user can change."""

from covidmodels.core.sentences import phrase
from covidmodels.core.settings import Settings, choice, number, whole
from covidmodels.models.time_use.economics.facts import LIFE_YEARS_YOUNG, NO_CURE_DAY

_DECIDERS = {"myopic": "Nobody reacts", "market": "People protect themselves", "planner": "A planner decides"}
_GOALS = {"within_capacity": "Stay within hospital capacity", "best": "Highest welfare found"}


class TimeUseSettings(Settings):
    # fmt: off
    allocation: str = choice(
        "market", _DECIDERS, label="Who decides",
        help="People weigh only their own risk; a planner also counts infecting others and filling hospitals.",
    )
    planner_goal: str = choice(
        "within_capacity", _GOALS, label="The planner's goal",
        help="The paper's plan keeps hospitals within capacity, but another plan may give higher welfare.",
        ours="The choice of goal is ours: the paper presents the plan within capacity as the best one.",
    )
    r0: float = number(
        2.0, 1.2, 3.5, step=0.1, label="Infections per case", unit="people",
        help="How many people one case infects when nobody is immune and life goes on as normal.",
    )
    vsl: float = number(
        3.2, 1, 15, step=0.01, label="Value of a life", unit="$ million",
        help="What people together would pay to avoid one expected death. The paper's two values are 3.2 and 9.12.",
        ours="The dollar scale is ours: it assumes consumption of $45,000 a year, where the paper uses multiples.",
    )
    cure_day: int = whole(
        NO_CURE_DAY, 180, NO_CURE_DAY, label="Cure arrives", unit="day",
        help="Everyone knows the date, and the cure heals all at once. Day 730 stands for no cure.",
    )
    days_infectious: float = number(
        18, 7, 21, step=1, label="Length of an infection", unit="days",
        help="The average time from catching the disease to recovering.",
    )
    fatality_young: float = number(
        0.1, 0.01, 10, step=0.005, label="Fatality of the young", unit="%",
        help="Deaths for every 100 recoveries at ages 15 to 60, while hospitals have room.",
    )
    fatality_old: float = number(
        2.5, 0.01, 55, step=0.005, label="Fatality of the old", unit="%",
        help="Deaths for every 100 recoveries over age 60, while hospitals have room. No lower than for the young.",
    )
    overload_extra_deaths: float = number(
        100, 0, 200, step=5, label="Extra deaths in overload", unit="%",
        help="How much fatality rises when intensive care is full: 100 doubles it.",
    )
    icu_beds_per_100k: float = number(
        29.4, 10, 100, step=0.1, label="Intensive-care beds", unit="per 100,000",
        help="More beds let more people be infected at once before hospitals overflow. The US had 29.4.",
    )
    initial_infected: float = number(
        0.1, 0.01, 1, step=0.01, label="Infected at the start", unit="%",
        help="The share of each age that is infected on day 0.",
    )
    life_years_old: float = number(
        LIFE_YEARS_YOUNG, 5, LIFE_YEARS_YOUNG, step=0.1, label="Years the old lose", unit="years",
        help="How much life a death takes from someone over 60. The paper states 9.2 years.",
        ours="The default is our inference: the paper's results appear only if the old lose as much as the young.",
    )
    lockdown: float = number(
        0, 0, 70, step=1, label="Lockdown", unit="%",
        help="The cut in hours away from home that the rules alone would cause. The planner ignores it.",
        ours="The lockdown is our extension: a charge on every hour away from home, foreseen and handed back.",
    )
    lockdown_start: int = whole(
        30, 0, 200, label="Lockdown starts", unit="day",
        help="The first day of the lockdown. People know it from day 0.",
    )
    lockdown_length: int = whole(
        90, 0, 365, label="Lockdown length", unit="days",
        help="How long the lockdown lasts, unless the cure comes first.",
    )
    # fmt: on

    def conflict(self) -> tuple[tuple[str, ...], str] | None:
        if self.fatality_old < self.fatality_young:
            return ("fatality_young", "fatality_old"), phrase(
                "{given} is not allowed: it must be at least {other}, which is {least}.",
                given=f"fatality_old = {self.fatality_old:g}",
                other="fatality_young",
                least=f"{self.fatality_young:g}",
            )
        return None
