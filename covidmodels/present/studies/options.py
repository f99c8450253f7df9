"""The options of a long job as its form shows and takes them: money in local currency, and deaths as on the page."""

from collections.abc import Mapping
from typing import NamedTuple

from covidmodels.core.control import Control, Value
from covidmodels.core.errors import SettingError, reason
from covidmodels.core.settings import Settings
from covidmodels.core.study import DOLLARS_EACH, PER_100K
from covidmodels.present.studies.words import Wording
from covidmodels.scenarios.link import value_text
from covidmodels.scenarios.typed import read_in_box, read_money
from covidmodels.view.translation import translated
from covidmodels.view.words import figure, paragraph


class Box(NamedTuple):
    control: Control
    unit: str
    text: str


def _shown_in(control: Control, wording: Wording) -> tuple[str, float] | None:
    """The unit and scale of an option that the page does not show as the JSON has it."""
    if control.unit not in (DOLLARS_EACH, PER_100K):
        return None
    form = wording.level(control.unit)
    return " ".join(filter(None, (form.prefix.strip(), form.unit))) or "people", form.scale


def _as_typed(value: Value) -> str:
    text = "" if value is None else value_text(value)
    return translated(text) if isinstance(value, float) else text


def option_boxes(options: Settings, wording: Wording | None) -> list[Box]:
    def box(control: Control, value: Value) -> Box:
        unit, scale = (wording and _shown_in(control, wording)) or (control.unit, 1)
        if isinstance(value, float) and scale != 1:
            return Box(control, unit, translated(figure(value * scale, 6, places=2)))
        return Box(control, unit, _as_typed(value))

    return [box(control, getattr(options, name)) for name, control in options.controls().items() if not control.hidden]


def read_options(form: type[Settings], typed: Mapping[str, object], wording: Wording | None) -> Settings:
    """Raises one SettingError that names every fault by its field's label."""
    values, faults = {}, []
    for name, text in typed.items():
        control = form.control(name)
        try:
            if wording and (shown := _shown_in(control, wording)):
                values[name] = read_money(control, str(text), *shown, wording.currency)
            else:
                values[name] = read_in_box(control, str(text))
        except SettingError as error:
            faults.append(reason(error))
    if faults:
        raise SettingError(paragraph(*faults))
    return form.parse(values)
