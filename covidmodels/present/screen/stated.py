"""Settings as people read them: as the sliders show them, with sums in local money."""

from collections.abc import Mapping

from covidmodels.core.settings import Settings
from covidmodels.scenarios.typed import in_period
from covidmodels.view.page import Note
from covidmodels.view.words import figure, figured, phrase


def is_converted(settings: Settings, name: str, notes: Mapping[str, Note]) -> bool:
    """Whether the slider shows another sum than links and programs give."""
    note = notes.get(name)
    return bool(note and note.unit and (note.unit, note.scale) != (settings.control(name).unit, 1))


def stated(settings: Settings, name: str, notes: Mapping[str, Note]) -> str:
    """With its unit: "£300 a week". `notes` are the page's, for these settings."""
    control, value = settings.control(name), getattr(settings, name)
    if type(value) not in (int, float):
        return control.show(value)
    if is_converted(settings, name, notes):
        unit, amount = notes[name].unit, value * notes[name].scale
        shown = figure(amount, 2 if "million" in unit else 3, places=6)
    else:
        unit, shown = control.unit, figure(value, 4, places=6)
    sign, space, rest = unit.partition(" ")
    if unit.startswith("%"):
        return figured(shown + unit, value, phrase("{figure} {unit}", figure=shown, unit=unit))
    if sign and ("$" in control.unit):
        size, period = (space + rest, "") if rest.endswith("illion") else ("", space + rest)
        english = f"{sign}{' ' * sign[-1].isalpha()}{shown}{size}"
        return figured(english + period, value, in_period(english.replace(" ", "\xa0", sign[-1].isalpha()), period))
    return phrase("{figure} ({unit})", figure=shown, unit=unit) if unit else shown
