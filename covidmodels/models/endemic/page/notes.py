"""The settings in words: what each slider's position means in life, and a scenario's name."""

from collections.abc import Callable
from typing import Any

from covidmodels.models.endemic.declaration import MODEL
from covidmodels.models.endemic.settings import EndemicSettings
from covidmodels.view.naming import name_from_changes
from covidmodels.view.page import Note, life_value_note
from covidmodels.view.words import figure, money, percent, phrase, say

_PHRASES: dict[str, Callable[[Any], str]] = {
    "vaccination_rate": lambda rate: (
        phrase("{rate} vaccinated a week", rate=percent(rate, 3)) if rate else phrase("no vaccination")
    ),
    "immunity_weeks": lambda weeks: phrase("{weeks} weeks of immunity", weeks=figure(weeks)),
    "r0": lambda r0: phrase("each case infects {number}", number=figure(r0)),
    "believed_fatality_old": lambda fear: phrase("the old fear a {rate} death rate", rate=percent(fear, 3)),
    "believed_fatality_young": lambda fear: phrase("the young fear a {rate} death rate", rate=percent(fear, 3)),
    "vsl": lambda millions: phrase("a life worth {price}", price=money(1e6 * millions, "€")),
    "fatality_old": lambda rate: phrase("{rate} of old cases die", rate=percent(rate, 3)),
    "fatality_young": lambda rate: phrase("{rate} of young cases die", rate=percent(rate, 3)),
    "consumption_share": lambda share: phrase("{share} caught shopping", share=percent(share, 3)),
    "work_share": lambda share: phrase("{share} caught at work", share=percent(share, 3)),
}


def name_of(settings: EndemicSettings) -> str:
    return name_from_changes(MODEL, settings, notes(settings), _PHRASES)


def notes(settings: EndemicSettings) -> dict[str, Note]:
    rate = settings.vaccination_rate
    found = {
        "vaccination_rate": Note(
            say("A wait of about {weeks} weeks", weeks=figure(100 / rate, 2, places=0))
            if rate
            else say("Nobody is vaccinated")
        ),
        "vsl": life_value_note(settings.vsl, "€"),
    }
    if not (settings.consumption_share or settings.work_share):
        idle = Note(say("No effect while nobody can lower their risk"), idle=True)
        found |= dict.fromkeys(("believed_fatality_young", "believed_fatality_old", "vsl"), idle)
    return found
