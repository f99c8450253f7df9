"""How a model declares its page. The dashboard draws any Page without knowing whose it is."""

import datetime
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from covidmodels.core.control import Value
from covidmodels.core.settings import Settings
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.currency import Currency
from covidmodels.view.display import Screen, Text
from covidmodels.view.people import People
from covidmodels.view.scorecard import Score
from covidmodels.view.words import money, percent, say


class Landmark(NamedTuple):
    """A marked position on a slider."""

    value: float
    """In the setting's own unit."""
    label: str


class Note(NamedTuple):
    """What a control's present position means in life."""

    text: str
    """A few words. Under a main slider that is off, the page shows none."""
    idle: bool = False
    """The control can have no effect just now, and the text says why."""
    unit: str = ""
    scale: float = 1.0
    """For money: the page shows, and takes, the setting times `scale`, in `unit` rather than the control's own."""
    more: str = ""
    """The longer explanation, one click away."""
    landmarks: tuple[Landmark, ...] = ()


class Switch(NamedTuple):
    """A setting offered as a choice of two of its values."""

    setting: str
    label: str
    on: float
    off: float


class Outcome(NamedTuple):
    """A figure that the page states in another form than its metric has."""

    label: str
    value: Callable[[Comparison, Run], float]
    show: Callable[[Comparison, Run, float], str]
    unit: Callable[[Comparison], str]


def change_in_percent(label: str, unit: str, value: Callable[[Run], float]) -> Outcome:
    """A signed percentage, such as output against normal."""
    return Outcome(label, lambda _, run: value(run), lambda _, run, size: percent(size, signed=True), lambda _: unit)


class Track(NamedTuple):
    """A measure on the timeline, by the names of its settings."""

    label: str
    start: str
    length: str = ""
    """Without one, it runs to the end."""
    level: str = ""
    """It is off while this is zero."""


class Timeline(NamedTuple):
    tracks: tuple[Track, ...]
    weeks: int
    first_day: Callable[[Any], datetime.date | None]
    """None where the charts count weeks rather than dates."""


@dataclass(frozen=True, kw_only=True)
class Step:
    title: str
    settings: Mapping[str, Value]
    tell: Callable[[Comparison], str]
    """A sentence or two, with their numbers computed from the step's own scenario."""
    block: str
    """The id of the chart or table to put first."""
    view: str = "everyone"
    pins: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)
    """Other scenarios to draw beside it, by name."""


@dataclass(frozen=True, kw_only=True)
class Story:
    id: str
    title: str
    steps: tuple[Step, ...]
    remember: str = ""
    """What to take away, shown at the end. It has no figures, so that it stays true wherever the sliders are."""

    @property
    def length(self) -> int:
        """What to remember is one more step, with the scenario of the one before."""
        return len(self.steps) + bool(self.remember)

    def step(self, index: int) -> Step:
        return self.steps[min(index, len(self.steps) - 1)]


@dataclass(frozen=True, kw_only=True)
class Page:
    name: str
    """Two or three words for the menu."""
    dateline: str
    """Where and when the model is set, in a line."""
    people: str
    """The groups that it tells apart, in a line."""
    front: tuple[tuple[str, ...], ...]
    """The controls in front. Each is a main one followed by those that qualify it, such as its duration."""
    folded: Mapping[str, tuple[str, ...]]
    """The other controls, under headings."""
    policy: tuple[str, ...]
    """The settings that are a government's choices. The rest are assumptions."""
    views: Mapping[str, str]
    """Ways to split the population, with their labels. The first is the default."""
    baseline: Callable[[Any], tuple[str, Settings]]
    """The name and settings of what these settings are compared with, unless a pin is chosen. A name with a blank
    called "phrase" goes by that in mid-sentence."""
    compose: Callable[[Comparison], Screen]
    notes: Callable[[Any], Mapping[str, Note]]
    outcomes: Mapping[str, Sequence[str | Outcome]]
    """The rows of the table of every figure, under headings. A metric's name gives it as it is declared."""
    scores: Callable[[Comparison], Sequence[Score]] = lambda comparison: ()
    """The scorecard's columns of figures, so that How sure? can take them through other assumptions."""
    overlays: Mapping[str, str] = field(default_factory=dict)
    """Optional extras on the charts, with their labels."""
    actions: tuple[str, ...] = ()
    """Choices that start slow work, so they are buttons."""
    companions: Callable[[Any], Mapping[str, Settings]] = lambda settings: {}
    name_of: Callable[[Any], str] | None = None
    """A scenario's short name, from its settings: "Hard 12-week lockdown". See `naming.placed`."""
    phrase_of: Callable[[Any], str] = lambda settings: ""
    """The same in mid-sentence, as a singular subject: "a hard 12-week lockdown". If empty, the name is quoted."""
    world: tuple[str, ...] = ()
    """Choices of place or virus, above the sliders. A model without them is tied to its paper's country."""
    world_switch: Callable[[Any], Switch | None] = lambda settings: None
    """Stands under them, where they bring an assumption that may not suit."""
    card: Callable[[Any], Text | None] = lambda settings: None
    """What those choices changed, from which sources, and what they left alone."""
    caveats: Callable[[Any], Sequence[str]] = lambda settings: ()
    """What must be said of these settings where there is no screen, as in a sweep."""
    unsuited: Callable[[Any], Collection[str]] = lambda settings: ()
    """The names of the presets and overlays that make no sense beside these settings."""
    timeline: Timeline | None = None
    currency: Callable[[Any], Currency] = lambda settings: Currency()
    population: Callable[[Any], float] | None = None
    """The number of people, where every page of the model gives deaths as totals rather than per 100,000."""
    audience: People | None = None
    """For "Someone like me" and rooms. Each of them is a further view."""
    stories: tuple[Story, ...] = ()

    @property
    def every_view(self) -> Mapping[str, str]:
        """All that a link or a file may name, with their labels."""
        persons = self.audience.persons if self.audience else {}
        return {**self.views, **{key: person.label for key, person in persons.items()}}


def life_value_note(millions: float, currency: str = "$") -> Note:
    each = money(1000 * millions, currency, digits=2)
    more = say("A thousand people would pay {each} each to prevent one death among them.", each=each)
    return Note(say("Also sets how careful people are"), more=more)
