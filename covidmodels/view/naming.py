"""A scenario's name from what it changes, for a page whose scenarios differ in assumptions more than in policy."""

from collections.abc import Callable, Mapping
from typing import Any, cast

from covidmodels.core.model import Model
from covidmodels.view.page import Note
from covidmodels.view.words import Sentence, phrase, say, series

PAPERS_CASE = say("The paper's case", phrase=phrase("the paper's settings"))
_MOST_NAMED = 2


def placed(world: str, name: str) -> str:
    """A name under its country, say. A screen whose scenarios all share that says it once."""
    return say("{world}: {name}", world=world, name=name) if world else name


def world_of(name: str) -> str:
    """What `placed` put before a name."""
    return str(name.blanks.get("world", "")) if isinstance(name, Sentence) else ""


def without_world(name: str, world: str) -> str:
    if world and world_of(name) == world and isinstance(name, Sentence):
        return cast(str, name.blanks["name"])
    rest = name.removeprefix(f"{world}: ")
    return name if rest == name or not world else rest[:1].upper() + rest[1:]


def name_from_changes(
    model: Model, settings: Any, notes: Mapping[str, Note], phrases: Mapping[str, Callable[[Any], str]]
) -> str:
    """A preset's name, or the first few `phrases` of the changed settings. Those that have no effect are left out."""
    changed = {name: value for name, value in settings.changed().items() if not (name in notes and notes[name].idle)}
    if not changed:
        return PAPERS_CASE
    for preset in model.presets:
        if preset.settings == changed:
            return preset.name
    said = [words(changed[name]) for name, words in phrases.items() if name in changed]
    if len(said) <= _MOST_NAMED:
        return say("{changes}", changes=series(*said))
    first = said[: _MOST_NAMED - 1]
    return say("{changes} and {number} more changes", changes=series(*first), number=len(said) - len(first))
