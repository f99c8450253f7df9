"""What each slider's position means in life."""

from covidmodels.models.age_testing.economics.facts import WAKING_HOURS, home_hours
from covidmodels.models.age_testing.page.policy import lockdown_weeks, quarantine_binds
from covidmodels.models.age_testing.settings import AgeTestingSettings
from covidmodels.view.page import Note
from covidmodels.view.two_ages.naming import idle, life_note
from covidmodels.view.words import figure, percent, say

_OF_THE_VIRUS = ("r0", "severity", "icu_beds_per_100k", "vaccine", "vaccine_week", "behaviour", "altruism", "vsl")


def at_home(percent_more: float) -> str:
    return say("Workers home {hours} hours a week", hours=figure(home_hours(percent_more), places=0))


def _order(percent_more: float) -> Note:
    usual = figure(home_hours(0), places=0)
    more = say(
        "Workers normally spend {usual} of their {all} waking hours a week at home.", usual=usual, all=WAKING_HOURS
    )
    return Note(at_home(percent_more), more=more)


def _of_cases(percent_more: float) -> Note:
    text = say("Known cases home {hours} hours a week", hours=figure(home_hours(percent_more), places=0))
    return _order(percent_more)._replace(text=text)


def notes(settings: AgeTestingSettings) -> dict[str, Note]:
    reacting = settings.behaviour != "none"
    life = life_note(settings, papers=AgeTestingSettings().vsl, heeded=reacting)
    found = {
        **_lockdown_notes(settings),
        "testing": Note(say("Of people with a fever")),
        "selective_mixing": Note(say("Of the time spent outside")),
        "quarantine": _of_cases(settings.quarantine),
        "altruism": _of_cases(settings.altruism) if reacting else Note(life.text),
        "vsl": life,
    }
    if not settings.testing:
        found |= idle(say("Needs testing"), "testing_who", "quarantine")
    elif settings.quarantine and not quarantine_binds(settings):
        text = say("No effect up to {share}", share=percent(settings.altruism))
        found["quarantine"] = Note(text, idle=True, more=say("Known cases stay home that much unprompted."))
    if not settings.vaccine:
        found |= idle(say("Needs a vaccine"), "vaccine_week")
    if not settings.pandemic:
        found |= idle(say("No effect without the virus"), *_OF_THE_VIRUS, "quarantine", "selective_mixing")
    return found


def _lockdown_notes(settings: AgeTestingSettings) -> dict[str, Note]:
    order = _order(settings.lockdown)
    if not settings.lockdown:
        return {"lockdown": order, **idle(say("Needs a lockdown"), "lockdown_who", "lockdown_start", "lockdown_weeks")}
    if not (weeks := lockdown_weeks(settings)):
        return idle(say("No effect: it lasts no weeks"), "lockdown", "lockdown_who", "lockdown_start")
    if settings.lockdown_who == "old":
        more = say("The old get an order as strict as one that adds this much to a worker's time at home.")
        order = Note(say("More time at home, for the old"), more=more)
    if settings.vaccine and weeks.stop > settings.vaccine_week:
        return {
            "lockdown": order,
            "lockdown_weeks": Note(say("Outlasts the vaccine in week {week}", week=settings.vaccine_week)),
        }
    return {"lockdown": order}
