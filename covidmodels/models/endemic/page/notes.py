"""The settings in words: what each slider's position means in life, and a scenario's name."""

from collections.abc import Callable
from typing import Any

from covidmodels.models.endemic.declaration import MODEL
from covidmodels.models.endemic.settings import EndemicSettings
from covidmodels.view.naming import name_from_changes
from covidmodels.view.page import Note, life_value_note
from covidmodels.view.words import figure, money, percent, say

_PHRASES: dict[str, Callable[[Any], str]] = {
    "vaccination_rate": lambda rate: f"{percent(rate, 3)} vaccinated a week" if rate else "no vaccination",
    "immunity_weeks": lambda weeks: f"{figure(weeks)} weeks of immunity",
    "r0": lambda r0: f"each case infects {figure(r0)}",
    "believed_fatality_old": lambda fear: f"the old fear a {percent(fear, 3)} death rate",
    "believed_fatality_young": lambda fear: f"the young fear a {percent(fear, 3)} death rate",
    "vsl": lambda millions: f"a life worth {money(1e6 * millions, '€')}",
    "fatality_old": lambda rate: f"{percent(rate, 3)} of old cases die",
    "fatality_young": lambda rate: f"{percent(rate, 3)} of young cases die",
    "consumption_share": lambda share: f"{percent(share, 3)} caught shopping",
    "work_share": lambda share: f"{percent(share, 3)} caught at work",
}


def name_of(settings: EndemicSettings) -> str:
    return name_from_changes(MODEL, settings, notes(settings), _PHRASES)


def notes(settings: EndemicSettings) -> dict[str, Note]:
    wait = "An unprotected person waits {weeks} weeks for a vaccine, on average."
    rate = settings.vaccination_rate
    found = {
        "vaccination_rate": Note(say(wait, weeks=figure(100 / rate, 2, places=0)) if rate else "Nobody is vaccinated."),
        "vsl": life_value_note(settings.vsl, "€"),
    }
    if not (settings.consumption_share or settings.work_share):
        idle = Note("No effect while nobody can lower their risk by shopping or working less.", idle=True)
        found |= dict.fromkeys(("believed_fatality_young", "believed_fatality_old", "vsl"), idle)
    return found
