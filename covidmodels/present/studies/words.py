"""The analyses' figures and names, in the forms of the model's own page."""

from collections.abc import Callable
from typing import NamedTuple

from covidmodels.analysis.study import get_study
from covidmodels.core import study as units
from covidmodels.core.control import Value
from covidmodels.core.settings import Settings
from covidmodels.core.study import LIFE_SETTING
from covidmodels.models import get_page
from covidmodels.view.currency import Currency
from covidmodels.view.display import Axis, Cell
from covidmodels.view.naming import without_world, world_of
from covidmodels.view.words import as_printed, count, counted, figure, figured, percent, phrase, say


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
        return figured(size if size == self.write(0) else ("−" if number < 0 else "+" * self.signed) + size, number)

    def size(self, value: float) -> str:
        return self.write(abs(self.number(value)))

    def with_unit(self, text: str) -> str:
        return phrase("{figure} {unit}", figure=text, unit=self.unit) if self.unit else text

    def in_full(self, value: float) -> str:
        return self.with_unit(self.text(value))

    def cell(self, value: float) -> Cell:
        return Cell(self.text(value), self.number(value))

    def heading(self, label: str) -> str:
        unit = self.with_unit(self.suffix) if self.suffix else self.unit
        return say("{label}, {unit}", label=label, unit=unit) if unit else opening(label)

    def axis(self, label: str) -> Axis:
        return Axis(self.heading(label), prefix=self.prefix, suffix=self.suffix, include=(0,))


_AGAINST_NORMAL = Form(percent, phrase("against normal"), signed=True, suffix="%")
_FORMS = {
    units.PER_100K: Form(lambda deaths: figure(deaths, places=1), phrase("per 100,000 people")),
    units.YEARLY_PER_100K: Form(figure, phrase("per 100,000 people a year")),
    units.YEARS: Form(figure, phrase("years")),
    units.CHANGE: _AGAINST_NORMAL,
    units.INDEX: _AGAINST_NORMAL._replace(origin=100),
    units.LOSS: _AGAINST_NORMAL._replace(scale=-1),
    units.FOR_LIFE: Form(percent, phrase("of lifetime spending"), suffix="%"),
    units.OF_PEOPLE: Form(percent, phrase("of people"), suffix="%"),
    units.OF_INCOME: Form(percent, phrase("of yearly income"), suffix="%"),
}


class Wording:
    """For one model, under one scenario's assumptions."""

    def __init__(self, model_id: str, settings: Settings) -> None:
        self.page, self.study, self.settings = get_page(model_id), get_study(model_id), settings
        self.currency, self._notes = self.page.currency(settings), self.page.notes(settings)
        self.dateline = self.study.dateline(settings) or self.page.dateline

    def level(self, unit: str) -> Form:
        if unit == units.PER_100K and self.page.population:
            return Form(count, scale=self.page.population(self.settings) / 1e5)
        if unit == units.DOLLARS_EACH:
            local = Currency(self.currency.code)
            return Form(local.show, phrase("per adult"), self.currency.per_dollar, prefix=local.show(0).rstrip("0"))
        return _FORMS.get(unit) or Form(figure, unit)

    def change(self, unit: str) -> Form:
        """For the difference of two levels."""
        form = self.level(unit)._replace(origin=0, signed=True)
        return form._replace(unit="") if form.unit == _AGAINST_NORMAL.unit else form

    def lives(self, per_100k: float) -> str:
        size = self.level(units.PER_100K).size(per_100k)
        if not self.page.population:
            return phrase("{number} lives per 100,000 people", number=size)
        return counted("{number} life", "{number} lives", as_printed(size), number=size)

    def name(self, settings: Settings) -> str:
        """Without its country, which the page says once."""
        name = self.page.name_of(settings) if self.page.name_of else say("Your scenario")
        return without_world(name, world_of(name))

    def subject(self, settings: Settings) -> str:
        return self.page.phrase_of(settings) or in_quotes(self.name(settings))

    def caveats(self, settings: Settings) -> tuple[str, ...]:
        unpaid = self.study.search and self.study.search.fairness.unpaid(settings)
        flattered = say("Nobody in the model pays for this policy, so its cost is left out of welfare.")
        return (*self.page.caveats(settings), *([flattered] if unpaid else []))

    def label(self, setting: str) -> str:
        return in_quotes(self.settings.control(setting).label)

    def setting(self, name: str, value: Value) -> Cell:
        """A value as the setting's slider would show it, with the unit as the detail."""
        control, note = self.settings.control(name), self._notes.get(name)
        if note and note.unit and isinstance(value, float):
            shown = value * note.scale
            return Cell(figure(shown, 2 if name == LIFE_SETTING else 3), shown, detail=note.unit)
        return Cell(control.show(value), detail="" if value is None else control.unit)

    def changed_assumptions(self) -> list[tuple[str, Cell]]:
        """Those that a scenario's name may leave out, with their labels."""
        named = (*self.page.policy, *self.page.world)
        changed = (self.settings.control(name) for name in self.settings.changed() if name not in named)
        return [
            (each.label, self.setting(each.name, getattr(self.settings, each.name)))
            for each in changed
            if not each.hidden
        ]

    def life_in_millions(self, setting: float) -> float:
        """As its slider shows it: what people act as if a life were worth, in local money."""
        note = self._notes.get(LIFE_SETTING)
        return setting * (note.scale if note else 1)

    def life(self, setting: float) -> str:
        return Currency(self.currency.code).show(1e6 * self.life_in_millions(setting))

    def welfare_explained(self) -> str:
        return say(
            "Welfare puts health, time and money together as a change in spending for life, and counts a life as "
            "{value}.",
            value=self.life(getattr(self.settings, LIFE_SETTING)),
        )


def in_quotes(name: str) -> str:
    return phrase("“{name}”", name=name)


def opening(name: str) -> str:
    """A mid-sentence name as a heading."""
    return say("{name}", name=name)


def between(low: str, high: str) -> str:
    return low if low == high else phrase("{low} to {high}", low=low, high=high)


def out_of(some: int, every: int) -> str:
    if some == every:
        return phrase("all {every}", every=count(every))
    return phrase("{some} of {every}", some=count(some), every=count(every))
