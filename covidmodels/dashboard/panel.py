"""What the controls' scripts are told: once as the page opens, and again with every screen."""

import dataclasses
import datetime

from covidmodels.core.control import Control
from covidmodels.core.json import Json
from covidmodels.core.model import Model, Preset
from covidmodels.core.settings import Settings
from covidmodels.dashboard import controls
from covidmodels.dashboard.panel_routes import as_json
from covidmodels.models import get_page
from covidmodels.scenarios.file import LARGEST_EXPORT, OPENED_SUFFIXES
from covidmodels.scenarios.selection import FORMAT, MOST_PINS, Selection
from covidmodels.scenarios.typed import forms_of, word_for_zero
from covidmodels.view import colours
from covidmodels.view.page import Note, Page, Timeline
from covidmodels.view.translation import translated
from covidmodels.view.words import date, say

_WEEKS_BETWEEN_TICKS = 10


def opening(model: Model, selection: Selection, problems: list[str]) -> Json:
    page = get_page(model.id)
    return {
        "model": model.id,
        "format": FORMAT,
        "mostPins": MOST_PINS,
        "largestFile": LARGEST_EXPORT,
        "fileKinds": OPENED_SUFFIXES,
        "pinKeys": [{"colour": colour, "shape": colours.SHAPES[colour]} for colour in colours.PINS],
        "controls": [_described(control, page) for control in model.settings.controls().values()],
        "layout": controls.layout(model.id),
        "inFront": [*page.world, *(name for lever in page.front for name in lever), *page.actions],
        "presets": [
            {
                "name": str(preset.name),
                "settings": {name: getattr(model.settings.parse(preset.settings), name) for name in preset.settings},
                "replaces": replaced_by(model, preset),
            }
            for preset in model.presets
        ],
        "selection": as_json(selection),
        "panel": panel_state(selection),
        "problems": translated(problems[:10]),
    }


def _described(control: Control, page: Page) -> Json:
    fields = {field.name: getattr(control, field.name) for field in dataclasses.fields(control)}
    words = {name: fields[name] for name in ("label", "help", "unit", "unset", "ours")}
    return {
        **fields,
        **translated({**words, "off": word_for_zero(page, control)}),
        "options": {value: translated(label) for value, label in control.options.items()},
        "forms": forms_of(control.unit)._asdict(),
    }


def replaced_by(model: Model, preset: Preset) -> list[str]:
    """The settings that a preset puts back to their defaults: the policy, the assumptions, or both if it sets both.

    Presets of one group never mix, and one that sets nothing undoes the others. The place and the virus always stay.
    """
    page = get_page(model.id)
    of_group = {name for each in model.presets if each.group == preset.group for name in each.settings}
    is_policy = {name in page.policy for name in preset.settings or of_group or page.policy}
    return [
        name
        for name in model.settings.controls()
        if name not in page.world and ((name in page.policy) in is_policy or (preset.group and name in of_group))
    ]


def panel_state(selection: Selection) -> Json:
    """Needs no solve, so that the controls still say what they mean when the model has no answer."""
    page, settings = get_page(selection.model), selection.settings
    card, switch = page.card(settings), page.world_switch(settings)
    return {
        "notes": {name: _noted(note) for name, note in page.notes(settings).items()},
        "supplied": _supplied(settings),
        "card": card and translated({"title": card.title, "paragraphs": card.paragraphs}),
        "switch": switch and translated(switch)._asdict(),
        "unsuited": sorted(map(str, page.unsuited(settings))),
        "ticks": translated(_ticks(page.timeline, settings)) if page.timeline else [],
    }


def _noted(note: Note) -> Json:
    forms = forms_of(note.unit, money=True)._asdict() if note.unit else None
    words = translated({**note._asdict(), "landmarks": [tuple(each) for each in note.landmarks]})
    return {**words, "forms": forms and {**forms, "millions": note.unit.endswith("illion")}}


def _supplied(settings: Settings) -> Json:
    """The choices that supply defaults, and the defaults that they supply."""
    choices = {name: getattr(settings, name) for name, control in settings.controls().items() if control.supplies}
    return {"by": choices, "defaults": dict(settings.supplied(choices))}


def _ticks(timeline: Timeline, settings: Settings) -> list[tuple[float, str]]:
    """Weeks from the start, with their labels."""
    first_day = timeline.first_day(settings)
    if first_day is None:
        weeks = range(0, timeline.weeks, _WEEKS_BETWEEN_TICKS)
        return [(week, str(week) if week else say("Week {number}", number=week)) for week in weeks]
    last_day = first_day + datetime.timedelta(weeks=timeline.weeks)
    years = range(first_day.year, last_day.year + 1)
    quarters = (datetime.date(year, month, 1) for year in years for month in (1, 4, 7, 10))
    return [
        (round((day - first_day).days / 7, 1), date(day, "yMMM")) for day in quarters if first_day <= day < last_day
    ]
