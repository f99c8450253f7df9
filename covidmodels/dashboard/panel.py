"""What the controls' scripts are told: once as the page opens, and again with every screen."""

import dataclasses

from covidmodels.core.model import Model
from covidmodels.models import get_page
from covidmodels.runner.interface import Json
from covidmodels.scenarios.file import LARGEST_FILE
from covidmodels.scenarios.link import selection_as_json
from covidmodels.scenarios.selection import FORMAT, MOST_PINS, Selection
from covidmodels.view import colours


def opening(model: Model, selection: Selection, problems: list[str]) -> Json:
    return {
        "model": model.id,
        "format": FORMAT,
        "mostPins": MOST_PINS,
        "largestFile": LARGEST_FILE,
        "pinColours": colours.PINS,
        "controls": [dataclasses.asdict(control) for control in model.settings.controls().values()],
        "presets": [
            {"name": each.name, "settings": model.settings.parse(each.settings).values()} for each in model.presets
        ],
        "selection": selection_as_json(selection),
        "problems": problems[:10],
    }


def panel_state(selection: Selection) -> Json:
    """Needs no solve, so that the controls still say what they mean when the model has no answer."""
    return {name: note._asdict() for name, note in get_page(selection.model).notes(selection.settings).items()}
