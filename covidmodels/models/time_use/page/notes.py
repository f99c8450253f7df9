"""What each control's position means in life."""

from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.page.policy import LOCKDOWN, lockdown_days
from covidmodels.models.time_use.settings import TimeUseSettings
from covidmodels.view.page import Note
from covidmodels.view.two_ages.naming import idle, life_note
from covidmodels.view.words import figure, percent, say


def notes(settings: TimeUseSettings) -> dict[str, Note]:
    cure = say("In {months} months", months=figure(settings.cure_day * 12 / facts.YEAR, 2, places=0))
    full = percent(facts.hospital_threshold(settings.icu_beds_per_100k))
    found = {
        "cure_day": Note(say("No cure in sight") if settings.cure_day == facts.NO_CURE_DAY else cure),
        "vsl": life_note(settings, papers=TimeUseSettings().vsl, heeded=settings.allocation != "myopic"),
        "icu_beds_per_100k": Note(say("Full once {share} are infected", share=full)),
    }
    if settings.allocation == "planner":
        return found | idle(say("No effect while a planner decides"), *LOCKDOWN)
    return found | idle(say("Needs a planner"), "planner_goal") | _lockdown_notes(settings)


def _lockdown_notes(settings: TimeUseSettings) -> dict[str, Note]:
    if not settings.lockdown:
        return idle(say("Needs a lockdown"), "lockdown_start", "lockdown_length")
    if not lockdown_days(settings):
        return idle(say("No effect: it covers no day"), "lockdown")
    more = say("That is what the rules alone would do. Fear of infection adds to it.")
    return {"lockdown": Note(time_out(settings), more=more)}


def time_out(settings: TimeUseSettings) -> str:
    return say("{share} less time away from home", share=percent(settings.lockdown))
