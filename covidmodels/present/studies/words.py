"""The analyses' figures and names, in the forms of the model's own page."""

from collections.abc import Callable
from typing import NamedTuple

from covidmodels.analysis.study import get_study
from covidmodels.core.control import Value
from covidmodels.core.settings import Settings
from covidmodels.core.study import DOLLARS_EACH, INDEX, LIFE_SETTING, LOSS, PER_100K
from covidmodels.models import get_page
from covidmodels.view.currency import Currency
from covidmodels.view.display import Axis, Cell
from covidmodels.view.words import count, figure, paragraph, percent, say


class Form(NamedTuple):
    """From a figure as the JSON has it to the figure as a page shows it."""

    write: Callable[[float], str]
    """Given a size, never a negative number."""
    unit: str = ""
    """What follows the figure: "of lifetime spending"."""
    scale: float = 1.0
    origin: float = 0.0
    signed: bool = False
    prefix: str = ""
    suffix: str = ""

    def number(self, value: float) -> float:
        return (value - self.origin) * self.scale + 0.0

    def text(self, value: float) -> str:
        number, size = self.number(value), self.size(value)
        return size if size == self.write(0) else ("−" if number < 0 else "+" * self.signed) + size

    def size(self, value: float) -> str:
        return self.write(abs(self.number(value)))

    def in_full(self, value: float) -> str:
        return paragraph(self.text(value), self.unit)

    def size_in_full(self, value: float) -> str:
        return paragraph(self.size(value), self.unit)

    def cell(self, value: float) -> Cell:
        return Cell(self.text(value), self.number(value))

    def heading(self, label: str) -> str:
        return ", ".join(filter(None, (label, paragraph(self.suffix, self.unit))))

    def axis(self, label: str) -> Axis:
        return Axis(self.heading(label), prefix=self.prefix, suffix=self.suffix, include=(0,))


class Wording:
    """For one model, under one scenario's assumptions."""

    def __init__(self, model_id: str, settings: Settings) -> None:
        self.page, self.study, self.settings = get_page(model_id), get_study(model_id), settings
        self.currency, self._notes = self.page.currency(settings), self.page.notes(settings)

    def level(self, unit: str) -> Form:
        if unit == PER_100K and self.page.population:
            return Form(count, scale=self.page.population(self.settings) / 1e5)
        if unit == PER_100K:
            return Form(lambda deaths: figure(deaths, places=1), unit)
        if unit == DOLLARS_EACH:
            local = Currency(self.currency.code)
            return Form(local.show, "per adult", self.currency.per_dollar, prefix=local.show(0).removesuffix("0"))
        if unit in (INDEX, LOSS):
            scale, origin = (1, 100) if unit == INDEX else (-1, 0)
            return Form(percent, "against normal", scale, origin, signed=True, suffix="%")
        return Form(percent, unit[1:].strip(), suffix="%") if unit.startswith("%") else Form(figure, unit)

    def change(self, unit: str, change_unit: str = "") -> Form:
        """For the difference of two levels."""
        form = self.level(change_unit or unit)._replace(origin=0, signed=True)
        return form._replace(unit="") if unit in (INDEX, LOSS) else form

    def name(self, settings: Settings) -> str:
        return self.page.name_of(settings) if self.page.name_of else "Your scenario"

    def caveats(self, settings: Settings) -> tuple[str, ...]:
        unpaid = self.study.search and self.study.search.fairness.unpaid(settings)
        flattered = ["Nobody in the model pays for this policy, so its cost is left out of welfare."] if unpaid else []
        return (*self.page.caveats(settings), *flattered)

    def setting(self, name: str, value: Value) -> Cell:
        """A value as the setting's slider would show it, with the unit as the detail."""
        control, note = self.settings.control(name), self._notes.get(name)
        if note and note.unit and isinstance(value, float):
            return Cell(figure(value * note.scale), value * note.scale, detail=note.unit)
        return Cell(control.show(value), detail="" if value is None else control.unit)

    def changed_assumptions(self) -> list[tuple[str, Cell]]:
        """Those that a scenario's name may leave out, with their labels."""
        named = (*self.page.policy, *self.page.world)
        changed = ((name, value) for name, value in self.settings.changed().items() if name not in named)
        return [(self.settings.control(name).label, self.setting(name, value)) for name, value in changed]

    def life_in_millions(self, setting: float) -> float:
        """What people act as if a life were worth, in local money."""
        note = self._notes.get(LIFE_SETTING)
        return setting * (self.study.life_in_welfare or 1) * (note.scale if note else 1)

    def life(self, setting: float) -> str:
        return Currency(self.currency.code).show(1e6 * self.life_in_millions(setting))

    def welfare_explained(self) -> str:
        return say(
            "Welfare puts health, time and money together as a change in spending for life, and counts a life as "
            "{value}.",
            value=self.life(getattr(self.settings, LIFE_SETTING)),
        )


def in_quotes(name: str) -> str:
    return f"“{name}”"


def mid_sentence(label: str) -> str:
    return label[:1].lower() + label[1:]
