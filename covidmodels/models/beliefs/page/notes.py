"""The settings in words: what each slider's position means in life, and a scenario's name."""

import math
from collections.abc import Callable
from typing import Any

from covidmodels.models.beliefs.declaration import MODEL
from covidmodels.models.beliefs.economics import facts
from covidmodels.models.beliefs.settings import BeliefsSettings
from covidmodels.view.naming import name_from_changes
from covidmodels.view.page import Note
from covidmodels.view.words import figure, money, percent, say

_FEARS = ("believed_fatality_young", "believed_fatality_old", "learning_speed_young", "learning_speed_old")


def _closures(bite: float) -> str:
    if not bite:
        return "no closures"
    return f"{'stricter' if bite > BeliefsSettings().lockdown else 'milder'} closures ({percent(bite, 3)} bite)"


_PHRASES: dict[str, Callable[[Any], str]] = {
    "estimate": lambda how: "fitted to the data" if how == "all" else "fitted with closures held",
    "lockdown": _closures,
    "infection_scale": lambda scale: f"{percent(scale, 3)} of the infections" if scale else "no virus",
    "full_information": lambda _: "people know the true risk",
    "believed_fatality_young": lambda fear: f"the young fear a {percent(fear, 3)} death rate",
    "believed_fatality_old": lambda fear: f"the old fear a {percent(fear, 3)} death rate",
    "learning_speed_young": lambda speed: (
        f"the young learn {percent(speed, 3)} a week" if speed else "the young never learn"
    ),
    "learning_speed_old": lambda speed: f"the old learn {percent(speed, 3)} a week" if speed else "the old never learn",
    "income": lambda income: f"income of {money(income, '€')}",
    "vsl": lambda millions: f"a life worth {money(1e6 * millions, '€')}",
    "perfect_foresight": lambda _: "all waves foreseen",
    "r0": lambda r0: f"each case infects {figure(r0)}",
    "consumption_share": lambda share: f"{percent(share, 3)} caught while spending",
    "variant_boost": lambda boost: f"a variant {percent(boost, 3)} more contagious",
    "constant_fatality": lambda _: "no better treatment",
}


def name_of(settings: BeliefsSettings) -> str:
    return name_from_changes(MODEL, settings, notes(settings), _PHRASES)


def _learning(speed: float) -> Note:
    if not speed:
        return Note("They never learn.")
    if speed >= 50:
        return Note("Their error halves within a week.")
    weeks = figure(math.log(0.5) / math.log1p(-speed / 100), 2)
    return Note(
        "Their error halves every week."
        if weeks == "1"
        else say("Their error halves every {weeks} weeks.", weeks=weeks)
    )


def notes(settings: BeliefsSettings) -> dict[str, Note]:
    closed = "While all is shut, spending brings {bite} less enjoyment. It saves no lives here."
    found = {
        "lockdown": Note(
            say(closed, bite=percent(settings.lockdown, 3)) if settings.lockdown else "Nothing is closed."
        ),
        **{f"learning_speed_{age}": _learning(getattr(settings, f"learning_speed_{age}")) for age in facts.AGES},
    }
    if not settings.infection_scale:
        feared = (*_FEARS, "r0", "consumption_share", "variant_boost")
        found |= dict.fromkeys(feared, Note("No effect on spending while there is no virus.", idle=True))
    if settings.estimate != "no":
        fitted = (*_FEARS, "consumption_share", *(["lockdown"] if settings.estimate == "all" else []))
        found |= dict.fromkeys(fitted, Note("No effect while it is fitted to the data.", idle=True))
    if settings.full_information:
        found |= dict.fromkeys(_FEARS, Note("No effect while people know the true risk.", idle=True))
    return found
