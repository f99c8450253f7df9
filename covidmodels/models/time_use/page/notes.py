"""What each control's position means in life."""

from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.page.policy import LOCKDOWN, lockdown_days
from covidmodels.models.time_use.settings import TimeUseSettings
from covidmodels.view.page import Note, life_value_note
from covidmodels.view.words import figure, percent, say


def _idle(text: str, *names: str) -> dict[str, Note]:
    return dict.fromkeys(names, Note(text, idle=True))


def notes(settings: TimeUseSettings) -> dict[str, Note]:
    cure = say("A cure in {months} months.", months=figure(settings.cure_day * 12 / facts.YEAR, 2, places=0))
    full = percent(facts.hospital_threshold(settings.icu_beds_per_100k))
    found = {
        "cure_day": Note("No cure in sight." if settings.cure_day == facts.NO_CURE_DAY else cure),
        "vsl": life_value_note(settings.vsl),
        "icu_beds_per_100k": Note(say("Hospitals are full when {share} of people are infected.", share=full)),
    }
    if settings.allocation == "myopic":
        found["vsl"] = Note("While nobody reacts, it changes only how well-being and welfare are scored.")
    if settings.allocation == "planner":
        return found | _idle("No effect: the planner sets everyone's day directly.", *LOCKDOWN)
    return found | _idle("No effect unless a planner decides.", "planner_goal") | _lockdown_notes(settings)


def _lockdown_notes(settings: TimeUseSettings) -> dict[str, Note]:
    if not settings.lockdown:
        idle = _idle("No effect without a lockdown.", "lockdown_start", "lockdown_length")
        return {"lockdown": Note("No lockdown."), **idle}
    if not (days := lockdown_days(settings)):
        return _idle("No effect while the lockdown covers no day before the cure.", *LOCKDOWN)
    cut = say("The rules alone cut time away from home by {share}.", share=percent(settings.lockdown))
    in_force = say("In force from day {first} to day {last}.", first=days[0], last=days[-1])
    return {"lockdown": Note(cut), "lockdown_length": Note(in_force)}
