"""What each slider's position means in life."""

from covidmodels.models.age_testing.economics.facts import WAKING_HOURS, home_hours
from covidmodels.models.age_testing.page.policy import lockdown_weeks, quarantine_binds
from covidmodels.models.age_testing.settings import AgeTestingSettings
from covidmodels.view.page import Note, life_value_note
from covidmodels.view.words import figure, paragraph, percent, say

_QUALIFIERS = ("lockdown_who", "lockdown_start", "lockdown_weeks")


def _hours(percent_more: float) -> str:
    return f"{figure(home_hours(percent_more), places=0)} of {WAKING_HOURS}"


def _idle(text: str, *names: str) -> dict[str, Note]:
    return dict.fromkeys(names, Note(text, idle=True))


def notes(settings: AgeTestingSettings) -> dict[str, Note]:
    tested = say("{share} of fevers are tested.", share=percent(settings.testing))
    unprompted = "Unprompted, a worker who tests positive spends {hours} waking hours a week at home."
    found = {
        **_lockdown_notes(settings),
        "testing": Note(tested if settings.testing else "Nobody is tested."),
        "quarantine": _quarantine_note(settings),
        "altruism": Note(say(unprompted, hours=_hours(settings.altruism))),
        "vsl": life_value_note(settings.vsl),
    }
    if settings.behaviour == "none":
        scoring = Note("While nobody reacts, it changes only how welfare is scored.")
        found |= {"altruism": scoring, "vsl": scoring}
    if not settings.testing:
        found |= _idle("No effect without testing.", "testing_who", "quarantine")
    if not settings.vaccine:
        found |= _idle("No effect without a vaccine.", "vaccine_week")
    return found


def _lockdown_notes(settings: AgeTestingSettings) -> dict[str, Note]:
    hours = _hours(settings.lockdown)
    if not settings.lockdown:
        normal = Note(say("No order. Workers normally spend {hours} waking hours a week at home.", hours=hours))
        return {"lockdown": normal, **_idle("No effect without a lockdown.", *_QUALIFIERS)}
    if not (weeks := lockdown_weeks(settings)):
        return _idle("No effect while the lockdown lasts for no weeks.", "lockdown", *_QUALIFIERS)
    in_force = say("In force from week {first} to week {last}.", first=weeks[0] + 1, last=weeks[-1] + 1)
    outlasts = settings.vaccine and weeks.stop > settings.vaccine_week
    pointless = say("The vaccine ends all risk in week {week}.", week=settings.vaccine_week) if outlasts else ""
    return {
        "lockdown": Note(say("Strict enough to keep a worker at home for {hours} waking hours a week.", hours=hours)),
        "lockdown_weeks": Note(paragraph(in_force, pointless)),
    }


def _quarantine_note(settings: AgeTestingSettings) -> Note:
    if not settings.quarantine:
        return Note("No order for those who test positive.")
    if not quarantine_binds(settings):
        template = "No effect up to {share}: known cases do that much unprompted."
        return Note(say(template, share=percent(settings.altruism)), idle=True)
    template = "Outside a lockdown, a worker who tests positive spends {hours} waking hours a week at home."
    return Note(say(template, hours=_hours(settings.quarantine)))
