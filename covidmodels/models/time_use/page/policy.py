"""Who decides in a scenario, and on what assumptions: its name, its baseline and the days of its lockdown."""

from covidmodels.models.time_use.declaration import FLU, SARS
from covidmodels.models.time_use.settings import TimeUseSettings
from covidmodels.view.two_ages.accounts import life_value
from covidmodels.view.two_ages.naming import NO_POLICY, named, with_assumptions
from covidmodels.view.words import figure, percent, phrase

LOCKDOWN = ("lockdown", "lockdown_start", "lockdown_length")
POLICY = (*LOCKDOWN, "allocation", "planner_goal")
VIRUS = ("r0", "days_infectious", "fatality_young", "fatality_old")

_PHRASES = {
    named(words): words
    for words in (phrase("nobody reacting"), NO_POLICY, phrase("the paper's plan"), phrase("the best plan found"))
}
MYOPIC, MARKET, PAPERS_PLAN, BEST_PLAN = _PHRASES
_DECIDERS = {
    MYOPIC: {"allocation": "myopic"},
    MARKET: {},
    PAPERS_PLAN: {"allocation": "planner"},
    BEST_PLAN: {"allocation": "planner", "planner_goal": "best"},
}
_DISEASES = {phrase("seasonal flu"): FLU, phrase("SARS"): SARS}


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
    if settings.lockdown and not lockdown_days(settings) and decider(settings) == MARKET:
        return MARKET, settings  # a lockdown of no days is not compared with itself
    name = decider(settings) if lockdown_days(settings) else MARKET
    return name, _left_to(name, settings)


def phrase_of(settings: TimeUseSettings) -> str:
    if not (days := lockdown_days(settings)):
        words = _PHRASES[decider(settings)]
        return words if settings.allocation == "planner" else with_assumptions(words, assumptions(settings))
    if settings.lockdown < 25:
        words = phrase("a mild {days}-day lockdown", days=len(days))
    elif settings.lockdown < 50:
        words = phrase("a firm {days}-day lockdown", days=len(days))
    else:
        words = phrase("a strict {days}-day lockdown", days=len(days))
    if "lockdown_start" in settings.changed():
        words = phrase("{lockdown} from day {day}", lockdown=words, day=days.start)
    return phrase("{lockdown} (nobody reacting)", lockdown=words) if settings.allocation == "myopic" else words


def assumptions(settings: TimeUseSettings) -> list[str]:
    phrases = {
        "r0": phrase("{r0} infections per case", r0=figure(settings.r0)),
        "days_infectious": phrase("infections of {days} days", days=figure(settings.days_infectious)),
        "fatality_young": phrase("fatality of {share} for the young", share=percent(settings.fatality_young, 3)),
        "fatality_old": phrase("fatality of {share} for the old", share=percent(settings.fatality_old, 3)),
        "initial_infected": phrase("{share} infected at the start", share=percent(settings.initial_infected)),
        "cure_day": phrase("a cure on day {day}", day=settings.cure_day),
        "vsl": phrase("a life worth {value}", value=life_value(settings)),
        "life_years_old": phrase("{years} years lost by the old", years=figure(settings.life_years_old)),
        "icu_beds_per_100k": phrase("{beds} beds per 100,000", beds=figure(settings.icu_beds_per_100k)),
        "overload_extra_deaths": phrase(
            "{share} extra deaths in full hospitals", share=percent(settings.overload_extra_deaths, 3)
        ),
    }
    changed = settings.changed()
    for disease, values in _DISEASES.items():
        if values.items() <= changed.items():
            return [disease, *(words for name, words in phrases.items() if name in changed and name not in values)]
    return [words for name, words in phrases.items() if name in changed]
