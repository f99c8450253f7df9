"""A room is what its events add up to, taken in the order of its log.

Every kind of round is asked, collects answers and is revealed in the same way, so nothing here tells them apart.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from covidmodels.core.errors import InputError
from covidmodels.core.json import Json
from covidmodels.view.words import count, say

LIFE_SECONDS = 24 * 3600
MOST_PEOPLE = 500
MOST_ROUNDS = 30
MOST_CHANGES = 50
"""Of one phone's answer in one round."""
MOST_SCENARIOS = 200
"""Changes of the presenter's scenario or pins."""

Answer = tuple[float | None, ...]


class RuleError(InputError):
    """The room, as it now stands, does not allow this."""


@dataclass(frozen=True, kw_only=True)
class Round:
    number: int
    """From 1."""
    kind: str
    link: str
    """The scenario that it asks about."""
    budget: float | None = None
    answers: Mapping[int, Answer] = field(default_factory=dict)
    """By seat."""
    changes: Mapping[int, int] = field(default_factory=dict)
    revealed: bool = False
    frontier: bool = False


@dataclass(frozen=True, kw_only=True)
class Room:
    code: str
    model: str
    link: str
    """The presenter's scenario and pins, for the next round."""
    presenter: str
    """A digest of their secret."""
    expires: float
    seats: Mapping[str, int] = field(default_factory=dict)
    """By the digest of a phone's token, in order of arrival from 0."""
    rounds: tuple[Round, ...] = ()
    scenarios: int = 0
    ended: bool = False

    @property
    def round(self) -> Round | None:
        return self.rounds[-1] if self.rounds else None


def after(room: Room, event: Json) -> Room:
    """The same object if the event changes nothing, so that any request may safely be sent twice."""
    if room.ended and event["is"] not in ("end", "scenario", "frontier") and not _is_seated(room, event):
        raise RuleError(say("This room has ended."))
    match event:
        case {"is": "join", "phone": phone} if phone not in room.seats:
            if len(room.seats) >= MOST_PEOPLE:
                raise RuleError(say("This room is full: it holds {most} people.", most=count(MOST_PEOPLE)))
            return replace(room, seats={**room.seats, phone: len(room.seats)})
        case {"is": "scenario", "link": link} if link != room.link:
            if room.scenarios >= MOST_SCENARIOS:
                raise RuleError(say("A room's options can change {most} times.", most=count(MOST_SCENARIOS)))
            return replace(room, link=link, scenarios=room.scenarios + 1)
        case {"is": "ask", "round": number, "kind": kind, "link": link} if number == len(room.rounds) + 1:
            if number > MOST_ROUNDS:
                raise RuleError(say("A room holds {most} rounds. Open a new one.", most=count(MOST_ROUNDS)))
            asked = Round(number=number, kind=kind, link=link, budget=event.get("budget"))
            return replace(room, rounds=(*_revealed(room), asked))
        case {"is": "answer", "round": number, "seat": seat, "answer": answer}:
            return _answered(room, number, seat, tuple(answer))
        case {"is": "reveal", "round": number} if room.round and (number, False) == (
            room.round.number,
            room.round.revealed,
        ):
            return replace(room, rounds=_revealed(room))
        case {"is": "frontier", "round": number} if 0 < number <= len(room.rounds):
            shown = room.rounds[number - 1]
            return room if shown.frontier else _with(room, replace(shown, frontier=True))
        case {"is": "end"} if not room.ended:
            return replace(room, rounds=_revealed(room), ended=True)
    return room


def _is_seated(room: Room, event: Json) -> bool:
    return event["is"] == "join" and event["phone"] in room.seats


def _revealed(room: Room) -> tuple[Round, ...]:
    return tuple(replace(each, revealed=True) for each in room.rounds)


def _with(room: Room, changed: Round) -> Room:
    return replace(room, rounds=tuple(changed if each.number == changed.number else each for each in room.rounds))


def _answered(room: Room, number: int, seat: int, answer: Answer) -> Room:
    if 0 < number <= len(room.rounds) and room.rounds[number - 1].answers.get(seat) == answer:
        return room
    if not (asked := room.round) or asked.number != number or asked.revealed:
        raise RuleError(say("That round closed before your answer arrived."))
    if (changes := asked.changes.get(seat, 0)) > MOST_CHANGES:
        raise RuleError(say("An answer can be changed {most} times. Your last one counts.", most=count(MOST_CHANGES)))
    answers = {**asked.answers, seat: answer}
    return _with(room, replace(asked, answers=answers, changes={**asked.changes, seat: changes + 1}))
