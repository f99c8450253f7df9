"""The presenter's scenario as a room uses it: one world, its people, and the policies on offer there."""

import dataclasses
import functools
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from covidmodels.analysis.search.request import get_plan
from covidmodels.core.errors import InputError
from covidmodels.core.json import Json
from covidmodels.core.scenario import Scenario
from covidmodels.core.settings import Settings
from covidmodels.models import get_page
from covidmodels.present.screen.briefing import Solve, compare
from covidmodels.present.screen.stated import stated
from covidmodels.rooms.deal import deal
from covidmodels.rooms.rules import MOST_PEOPLE, Round
from covidmodels.scenarios.link import read_link, write_link
from covidmodels.scenarios.selection import MOST_PINS, Selection, default_name
from covidmodels.view import colours
from covidmodels.view.comparison import Run
from covidmodels.view.display import Cell, Table
from covidmodels.view.naming import without_world, world_of
from covidmodels.view.page import Note
from covidmodels.view.people import People
from covidmodels.view.words import count, counted, figure, paragraph, phrase, say, series

_MOST_STEPS = 24


class Effect(NamedTuple):
    """Against no policy."""

    lives: float
    output: float
    """In percent of normal."""
    cost: float
    """In dollars an adult."""


class Position(NamedTuple):
    value: float
    text: str
    meaning: str


class Lever(NamedTuple):
    name: str
    label: str
    positions: tuple[Position, ...]


def audience_of(model_id: str) -> People:
    if (people := get_page(model_id).audience) is None:
        raise InputError(say("This model has no people to deal out to a room."))
    return people


def index(given: object, among: Sequence[object]) -> int:
    """A choice by its place. What else was sent is never repeated."""
    if type(given) is not int or not 0 <= given < len(among):
        raise InputError(say("That is not one of the choices. Reload the page."))
    return given


def _stated(settings: Settings, name: str, notes: Mapping[str, Note]) -> str:
    """Empty for a bare strength, which means nothing to an audience without its note."""
    unit, value = settings.control(name).unit, getattr(settings, name)
    if unit == "weeks":
        return counted("{number} week", "{number} weeks", value, number=figure(value))
    return "" if unit == "strength" else stated(settings, name, notes)


class Scene:
    def __init__(self, model_id: str, link: str, solve: Solve) -> None:
        self.model, self._solve = model_id, solve
        self.page, self.people, self.plan = get_page(model_id), audience_of(model_id), get_plan(model_id)
        self.given = given = read_link(model_id, link)[0]
        bare = Selection(model=model_id, settings=given.settings, name=given.name, pins=given.pins)
        self.comparison = compare(bare, solve)
        if self.comparison.apart:  # a room lives in one world
            bare = dataclasses.replace(bare, settings=self.comparison.subject.settings)
            here = (pin for pin in bare.pins if not compare(dataclasses.replace(bare, pins=(pin,)), solve).apart)
            self.comparison = compare(bare := dataclasses.replace(bare, pins=tuple(here)), solve)
        self.selection, self.baseline = bare, self.comparison.baseline
        self.options = tuple(run for run in self.comparison.scenarios if run.settings != self.baseline.settings)
        world = self.baseline.settings
        self.world = world_of(default_name(model_id, world))
        self.dateline = self.page.compose(self.comparison).dateline or self.page.dateline
        self.currency = self.page.currency(world)
        self.population = self.page.population(world) if self.page.population else 1e5
        self.shares = {person: self.people.share(self.baseline, person) for person in self.people.persons.values()}
        self.seats = deal(self.shares, MOST_PEOPLE)
        self._front = [group for group in self.page.front if group[0] in self.page.policy]
        own = self.comparison.subject.settings
        self.start = world.replace(**{name: getattr(own, name) for _, *rest in self._front for name in rest})
        """No policy, but with the presenter's lengths and ways of paying."""

    @functools.cached_property
    def levers(self) -> tuple[Lever, ...]:
        """The page's main sliders of policy, in steps that suit a thumb."""
        return tuple(self._lever(name) for name, *_ in self._front)

    def _lever(self, name: str) -> Lever:
        control = self.start.control(name)
        steps = round((control.high - control.low) / control.step)
        stride = next(each for each in range(1, steps + 1) if not steps % each and steps / each <= _MOST_STEPS)
        positions = []
        for step in range(0, steps + 1, stride):
            settings = self.start.replace(**{name: (value := control.low + step * control.step)})
            notes = self.page.notes(settings)
            text = (_stated(settings, name, notes) or figure(value)) if value else say("Off")
            positions.append(Position(value, text, notes[name].text))
        return Lever(name, control.label, tuple(positions))

    def terms(self, settings: Settings, *, levers: bool) -> list[tuple[str, str]]:
        """Each lever that is on, with what qualifies it. Without `levers`, its own position is left out."""
        notes = self.page.notes(settings)
        said = {
            lever: [
                _stated(settings, name, notes) or notes[name].text
                for name in ([lever, *rest] if levers else rest)
                if not (name in notes and notes[name].idle)
            ]
            for lever, *rest in self._front
            if getattr(settings, lever)
        }
        return [(settings.control(lever).label, series(*parts)) for lever, parts in said.items() if parts]

    def name(self, settings: Settings) -> str:
        return without_world(default_name(self.model, settings), self.world)

    def run(self, settings: Settings) -> Run:
        return Run(self.name(settings), settings, self._solve(self.model, [settings])[0], colours.SCENARIO)

    def effect(self, run: Run) -> Effect:
        def point(each: Run) -> Json:
            measures = {"deaths": self.plan.deaths.measure, "output": self.plan.output.measure, "cost": self.plan.cost}
            return {name: measure.of(each.result.summary) for name, measure in measures.items()}

        return self.between(point(run), point(self.baseline))

    def between(self, point: Json, no_policy: Json) -> Effect:
        """Points are as Best policy gives them."""
        saved = (no_policy["deaths"] - point["deaths"]) * self.population / 1e5
        return Effect(saved, point["output"] - no_policy["output"], point["cost"])

    def caveats(self, every: Iterable[Settings]) -> tuple[str, ...]:
        """Those of whichever has most to answer for come first."""
        each = sorted((self.page.caveats(settings) for settings in every), key=len, reverse=True)
        return tuple(dict.fromkeys(caveat for caveats in each for caveat in caveats))

    def with_pin(self, settings: Settings) -> str:
        """The presenter's link with one more option."""
        pins = self.given.pins
        if all(pin.settings != settings for pin in pins):
            if len(pins) >= MOST_PINS:
                raise InputError(
                    say("Up to {most} scenarios can be pinned. Remove one to make room.", most=count(MOST_PINS))
                )
            pins += (Scenario(default_name(self.model, settings, pins), self.model, settings),)
        return write_link(dataclasses.replace(self.given, pins=pins))

    def without_pin(self, place: object) -> str:
        gone = self.given.pins[index(place, self.given.pins)]
        pins = tuple(pin for pin in self.given.pins if pin is not gone)
        return write_link(dataclasses.replace(self.given, pins=pins, baseline=None))

    def every_answer(self, asked: Round, columns: Sequence[str], cells: Iterable[Sequence[Cell]]) -> Table:
        """`cells` are in the order of the round's answers."""
        rows = tuple(
            (Cell(phrase("Phone {number}", number=count(seat + 1))), Cell(self.seats[seat].label), *own)
            for seat, own in zip(asked.answers, cells, strict=True)
        )
        headings = (say("Phone"), say("Their person"), *columns)
        return Table(id="answers", title=say("Every answer"), columns=headings, rows=rows, appendix=True)

    def spelt_out(self, settings: Settings) -> str:
        terms = self.terms(settings, levers=True)
        return paragraph(*(say("{label}: {terms}.", label=label, terms=said) for label, said in terms))


scene_of = functools.lru_cache(maxsize=64)(Scene)
"""A hall asks for the same one hundreds of times a minute."""
