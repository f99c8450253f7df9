"""Filled sentences for translators to read, from the screens of every preset and story."""

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Any

from covidmodels.core.scenario import Scenario
from covidmodels.core.sentences import Joined, Sentence
from covidmodels.models import MODEL_IDS, get_model, get_page
from covidmodels.present.screen.briefing import Solve, prepare
from covidmodels.scenarios.selection import Selection, default_name, step_selection


def examples(solve: Solve) -> dict[str, str]:
    """By their templates."""
    found: dict[str, str] = {}
    for model_id in MODEL_IDS:
        page = get_page(model_id)
        for selection in selections(model_id):
            briefing, settings = prepare(selection, solve), selection.settings
            for sentence in _sentences((briefing.screen, briefing.story, page.notes(settings), page.card(settings))):
                if sentence.blanks:
                    found.setdefault(sentence.template, str(sentence))
    return found


def selections(model_id: str) -> Iterator[Selection]:
    model, page = get_model(model_id), get_page(model_id)
    presets = [model.settings.parse(preset.settings) for preset in model.presets]
    pins = [Scenario(default_name(model_id, settings), model_id, settings) for settings in presets]
    for place, settings in enumerate(presets):
        for view in page.views:
            yield Selection(model=model_id, settings=settings, view=view)
            yield Selection(model=model_id, settings=settings, view=view, pins=tuple(pins[place + 1 : place + 3]))
    for story in page.stories:
        yield from (step_selection(model_id, story, step) for step in range(len(story.steps)))


def _sentences(value: Any) -> Iterator[Sentence]:
    if isinstance(value, Sentence):
        yield value
        value = value.blanks
    elif isinstance(value, Joined):
        value = value.parts
    elif dataclasses.is_dataclass(value):
        value = vars(value)
    if isinstance(value, Mapping | list | tuple):
        for each in value.values() if isinstance(value, Mapping) else value:
            yield from _sentences(each)
