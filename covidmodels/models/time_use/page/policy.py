"""Who decides in a scenario, and on what assumptions: its name, its baseline and the days of its lockdown."""

from covidmodels.models.time_use.declaration import DISEASES
from covidmodels.models.time_use.settings import TimeUseSettings
from covidmodels.view.two_ages.accounts import with_assumptions
from covidmodels.view.words import figure, money, percent

LOCKDOWN = ("lockdown", "lockdown_start", "lockdown_length")
POLICY = (*LOCKDOWN, "allocation", "planner_goal")
VIRUS = ("r0", "days_infectious", "fatality_young", "fatality_old")

MYOPIC, MARKET = "Nobody reacting", "People protecting themselves"
PAPERS_PLAN, BEST_PLAN = "The paper's plan: spare the hospitals", "The best plan found"
_DECIDERS = {
    MYOPIC: {"allocation": "myopic"},
    MARKET: {},
    PAPERS_PLAN: {"allocation": "planner"},
    BEST_PLAN: {"allocation": "planner", "planner_goal": "best"},
}


def decider(settings: TimeUseSettings) -> str:
    if settings.allocation == "planner":
        return BEST_PLAN if settings.planner_goal == "best" else PAPERS_PLAN
    return MYOPIC if settings.allocation == "myopic" else MARKET


def _left_to(name: str, settings: TimeUseSettings) -> TimeUseSettings:
    """With no lockdown, and with what cannot matter at its default, so that the solve is shared."""
    return settings.reset(*POLICY).replace(**_DECIDERS[name])


def every_way(settings: TimeUseSettings) -> dict[str, TimeUseSettings]:
    return {name: _left_to(name, settings) for name in _DECIDERS}


def lockdown_days(settings: TimeUseSettings) -> range:
    if not settings.lockdown or settings.allocation == "planner":
        return range(0)
    return range(settings.lockdown_start, min(settings.lockdown_start + settings.lockdown_length, settings.cure_day))


def baseline(settings: TimeUseSettings) -> tuple[str, TimeUseSettings]:
    """People who protect themselves, unless that would credit or charge a lockdown with their doing so."""
    name = decider(settings) if lockdown_days(settings) else MARKET
    return name, _left_to(name, settings)


def name_of(settings: TimeUseSettings) -> str:
    if settings.allocation == "planner":
        return decider(settings)
    if not (days := lockdown_days(settings)):
        return with_assumptions(decider(settings), assumptions(settings))
    name = f"{len(days)}-day lockdown from day {days.start}, {percent(settings.lockdown)} less time out"
    return f"{name}, nobody reacting" if settings.allocation == "myopic" else name


def assumptions(settings: TimeUseSettings) -> list[str]:
    phrases = {
        "r0": f"{figure(settings.r0)} infections per case",
        "days_infectious": f"infections of {figure(settings.days_infectious)} days",
        "fatality_young": f"fatality of {figure(settings.fatality_young)}% for the young",
        "fatality_old": f"fatality of {figure(settings.fatality_old)}% for the old",
        "initial_infected": f"{percent(settings.initial_infected)} infected at the start",
        "cure_day": f"a cure on day {settings.cure_day}",
        "vsl": f"a life worth {money(1e6 * settings.vsl, digits=2)}",
        "life_years_old": f"{figure(settings.life_years_old)} years lost by the old",
        "icu_beds_per_100k": f"{figure(settings.icu_beds_per_100k)} beds per 100,000",
        "overload_extra_deaths": f"{percent(settings.overload_extra_deaths)} extra deaths in full hospitals",
    }
    changed = settings.changed()
    for disease, values in DISEASES.items():
        if values.items() <= changed.items():
            return [disease, *(phrase for name, phrase in phrases.items() if name in changed and name not in values)]
    return [phrase for name, phrase in phrases.items() if name in changed]
