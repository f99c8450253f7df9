"""The parts of a scenario's name, and the notes under its controls, that these pages share."""

from collections.abc import Sequence
from typing import Any

from covidmodels.view.page import Landmark, Note
from covidmodels.view.words import money, paragraph, phrase, say

NO_POLICY = phrase("no policy")
_TRANSPORT_VSL = 13.2
"""In $ million: the US Department of Transportation's figure for 2023."""


def named(words: str) -> str:
    """A phrase as a name."""
    return say("{phrase}", phrase=words)


def with_assumptions(words: str, changed: Sequence[str]) -> str:
    """For a scenario with no policy, which only its assumptions tell from others."""
    if len(changed) > 1:
        return phrase("{name} ({assumption} and more)", name=words, assumption=changed[0])
    return phrase("{name} ({assumption})", name=words, assumption=changed[0]) if changed else words


def idle(text: str, *names: str) -> dict[str, Note]:
    return dict.fromkeys(names, Note(text, idle=True))


def life_note(settings: Any, *, papers: float, heeded: bool) -> Note:
    """In these models the setting is itself what the young would pay."""
    each = money(1000 * settings.vsl, digits=2)
    return Note(
        say("Also sets how careful people are") if heeded else say("Only affects the scoring"),
        more=paragraph(
            say("A thousand young people would pay {each} each to prevent one death among them.", each=each),
            say("The US Department of Transportation used {value} in 2023.", value=money(1e6 * _TRANSPORT_VSL)),
        ),
        landmarks=(Landmark(papers, say("The paper")), Landmark(_TRANSPORT_VSL, say("US government"))),
    )
