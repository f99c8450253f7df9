"""Scenarios that keep figures which have since been corrected. docs/upgrading.md says which."""

import dataclasses
from collections.abc import Iterable

from covidmodels.core.settings import Settings
from covidmodels.scenarios.selection import Selection
from covidmodels.view.words import listed, say


def corrected(selection: Selection) -> Selection:
    pins = tuple(dataclasses.replace(pin, settings=pin.settings.corrected()) for pin in selection.pins)
    return dataclasses.replace(selection, settings=selection.settings.corrected(), pins=pins)


def outdated_notice(every: Iterable[Settings]) -> str:
    """Empty unless correcting them would move something that has an effect."""
    labels = dict.fromkeys(settings.control(name).label for settings in every for name in settings.outdated())
    if not labels:
        return ""
    names = [say("“{name}”", name=label) for label in labels]
    return say("This was saved with figures that we have since corrected: {settings}.", settings=listed(names))
