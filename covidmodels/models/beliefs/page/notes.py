"""The settings in words: what each slider's position means in life, and a scenario's name."""

import math
from collections.abc import Callable
from typing import Any

from covidmodels.models.beliefs.declaration import MODEL
from covidmodels.models.beliefs.economics import facts
from covidmodels.models.beliefs.settings import BeliefsSettings
from covidmodels.view.naming import name_from_changes
from covidmodels.view.page import Note
from covidmodels.view.words import figure, money, percent, phrase, say

_FEARS = ("believed_fatality_young", "believed_fatality_old", "learning_speed_young", "learning_speed_old")


def _closures(bite: float) -> str:
    if not bite:
        return phrase("no closures")
    if bite > BeliefsSettings().lockdown:
        return phrase("stricter closures ({bite})", bite=percent(bite, 3))
    return phrase("milder closures ({bite})", bite=percent(bite, 3))


_PHRASES: dict[str, Callable[[Any], str]] = {
    "estimate": lambda how: phrase("fitted to the data") if how == "all" else phrase("fitted with closures held"),
    "lockdown": _closures,
    "infection_scale": lambda scale: (
        phrase("{share} of the infections", share=percent(scale, 3)) if scale else phrase("no virus")
    ),
    "full_information": lambda _: phrase("people know the true risk"),
    "believed_fatality_young": lambda fear: phrase("the young fear a {rate} death rate", rate=percent(fear, 3)),
    "believed_fatality_old": lambda fear: phrase("the old fear a {rate} death rate", rate=percent(fear, 3)),
    "learning_speed_young": lambda speed: (
        phrase("the young learn {rate} a week", rate=percent(speed, 3)) if speed else phrase("the young never learn")
    ),
    "learning_speed_old": lambda speed: (
        phrase("the old learn {rate} a week", rate=percent(speed, 3)) if speed else phrase("the old never learn")
    ),
    "income": lambda income: phrase("income of {income}", income=money(income, "€")),
    "vsl": lambda millions: phrase("a life worth {price}", price=money(1e6 * millions, "€")),
    "perfect_foresight": lambda _: phrase("all waves foreseen"),
    "r0": lambda r0: phrase("each case infects {number}", number=figure(r0)),
    "consumption_share": lambda share: phrase("{share} caught while spending", share=percent(share, 3)),
    "variant_boost": lambda boost: phrase("a variant {share} more contagious", share=percent(boost, 3)),
    "constant_fatality": lambda _: phrase("no better treatment"),
}


def name_of(settings: BeliefsSettings) -> str:
    return name_from_changes(MODEL, settings, notes(settings), _PHRASES)


def _learning(speed: float) -> Note:
    if not speed:
        return Note(say("They never learn"))
    if speed >= 45:
        return Note("", more=say("Their error halves in about a week or less."))
    weeks = figure(math.log(0.5) / math.log1p(-speed / 100), 2)
    return Note("", more=say("Their error halves every {weeks} weeks.", weeks=weeks))


def notes(settings: BeliefsSettings) -> dict[str, Note]:
    closed = say("Spending brings {bite} less enjoyment", bite=percent(settings.lockdown, 3))
    found = {
        "lockdown": Note(closed if settings.lockdown else say("Nothing is closed")),
        **{f"learning_speed_{age}": _learning(getattr(settings, f"learning_speed_{age}")) for age in facts.AGES},
    }
    if not settings.infection_scale:
        feared = (*_FEARS, "r0", "consumption_share", "variant_boost")
        found |= dict.fromkeys(feared, Note(say("No effect on spending while there is no virus"), idle=True))
    if settings.estimate != "no":
        fitted = (*_FEARS, "consumption_share", *(["lockdown"] if settings.estimate == "all" else []))
        found |= dict.fromkeys(fitted, Note(say("No effect while it is fitted to the data"), idle=True))
    if settings.full_information:
        found |= dict.fromkeys(_FEARS, Note(say("No effect while people know the true risk"), idle=True))
    return found
