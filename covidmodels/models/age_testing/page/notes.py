"""What each slider's position means in life."""

from covidmodels.models.age_testing.economics.facts import WAKING_HOURS, home_hours
from covidmodels.models.age_testing.settings import AgeTestingSettings
from covidmodels.view.page import Note, life_value_note
from covidmodels.view.words import figure, percent


def _hours(percent_more: float) -> str:
    return f"{figure(home_hours(percent_more), places=0)} of {WAKING_HOURS} waking hours a week at home"


def notes(settings: AgeTestingSettings) -> dict[str, Note]:
    found = {
        **_lockdown_notes(settings),
        "testing": Note(
            f"{percent(settings.testing)} of fevers are tested." if settings.testing else "Nobody is tested."
        ),
        "quarantine": _quarantine_note(settings),
        "altruism": Note(f"Unprompted, a known case spends {_hours(settings.altruism)}."),
        "vsl": life_value_note(settings.vsl),
    }
    if not settings.testing:
        found["testing_who"] = Note("No effect without testing.", idle=True)
    if not settings.vaccine:
        found["vaccine_week"] = Note("No effect without a vaccine.", idle=True)
    return found


def _lockdown_notes(settings: AgeTestingSettings) -> dict[str, Note]:
    if not settings.lockdown:
        idle = Note("No effect without a lockdown.", idle=True)
        return {
            "lockdown": Note(f"No order. Workers normally spend {_hours(0)}."),
            **dict.fromkeys(("lockdown_who", "lockdown_start", "lockdown_weeks"), idle),
        }
    if not settings.lockdown_weeks:
        return {"lockdown": Note("No effect while it lasts for no weeks.", idle=True)}
    last = settings.lockdown_start + settings.lockdown_weeks - 1
    return {
        "lockdown": Note(f"Strict enough to keep a worker {_hours(settings.lockdown)}."),
        "lockdown_weeks": Note(f"In force from week {settings.lockdown_start} to week {last}."),
    }


def _quarantine_note(settings: AgeTestingSettings) -> Note:
    if not settings.testing:
        return Note("No effect without testing.", idle=True)
    if not settings.quarantine:
        return Note("No order for those who test positive.")
    if settings.quarantine <= settings.altruism and settings.behaviour != "none":
        return Note(f"No effect up to {figure(settings.altruism)}: known cases do that much unprompted.", idle=True)
    return Note(f"A known case spends {_hours(settings.quarantine)}.")
