"""The people whom a model tells apart, for "Someone like me" and for dealing out to a room.

Each is a group's average. Money is in the run's own currency, and every figure keeps its unrounded `value`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from covidmodels.view.comparison import Run
from covidmodels.view.words import Figure


class Person(NamedTuple):
    key: str
    """Also the name of their view, in links and files."""
    age: str
    """A label: "25 to 44"."""
    rank: int
    """By usual income within their age, from 1 for the poorest."""
    label: str


class Lot(NamedTuple):
    """How one person fares in one run."""

    infected: Figure
    """Their chance of catching it: "12%"."""
    dying: Figure
    """Their chance of dying of it: "1 in 2,400". Its value is per 100,000."""
    income: Figure
    """Over the whole run: "$29,800"."""
    worth: Figure
    """Their welfare against the baseline, as money a year for life: "+$420"."""
    worth_in_words: str
    """For mid-sentence: "like having $420 more a year for life"."""
    direction: int
    """1 if they gain, -1 if they lose, and 0 if it is a trifle."""
    why: str
    """A sentence, or nothing where the results do not bear one out."""


@dataclass(frozen=True, kw_only=True)
class People:
    persons: Mapping[str, Person]
    """By key, in order of age and then of rank."""
    first: str
    """The one shown until a visitor chooses."""
    chart: str
    """The id of a chart that has a bar for each, in that order."""
    share: Callable[[Run, Person], float]
    """Of adults in the run's world. They add up to 1."""
    gaining: Callable[[Run, Person], float]
    """The percentage of their group who are no worse off than with no policy."""
    usual_income: Callable[[Run, Person], Figure]
    """A year's, after tax, before the pandemic."""
    described: Callable[[Run, Person], str]
    """For mid-sentence: "someone aged 25 to 44 on $20,000 a year"."""
    lot: Callable[[Run, Run | None, Person], Lot]
    """In a run, against a baseline in the same world; or, given none, against no pandemic."""

    def of_age(self, age: str) -> list[Person]:
        return [person for person in self.persons.values() if person.age == age]
