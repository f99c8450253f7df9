"""A phone's page and its requests. Each is answered at once: a phone asks again rather than hold a thread."""

import zlib

import flask

from covidmodels.core.json import Json
from covidmodels.dashboard.replies import json_reply, root
from covidmodels.dashboard.rooms.site import blueprint, body, rooms, scene, token
from covidmodels.present.room import KINDS, propose
from covidmodels.rooms.rules import Room, Round, RuleError
from covidmodels.view.words import say

routes = blueprint("phone")


@routes.get("/room/<code>", strict_slashes=False)
def page(code: str) -> str:
    opening = {"root": root(), "code": rooms().keeper.room(code).code}
    return flask.render_template("room/phone.html", opening=opening)


def _stamp(room: Room) -> str:
    """Changes whenever every phone's screen does."""
    asked = room.round
    return (
        f"{asked.number} {asked.revealed} {room.ended}" if asked else f"{zlib.crc32(room.link.encode())} {room.ended}"
    )


def _part(macro: str, **shown: object) -> str:
    return str(flask.get_template_attribute("room/phone_parts.html", macro)(**shown))


def _view(room: Room, seat: int) -> Json:
    asked = room.round
    here = scene(room, asked.link if asked else room.link)
    person, answer = here.seats[seat], asked.answers.get(seat) if asked else None
    shown: Json = {"who": here.people.described(here.baseline, person), "world": here.world, "ended": room.ended}
    if asked:
        kind = KINDS[asked.kind]
        shown |= {"asked": asked, "answer": answer, "question": kind.question(here)}
        shown |= kind.phone(here, asked, person, answer)
    return {
        "stamp": _stamp(room),
        "round": asked.number if asked and not asked.revealed else None,
        "ended": room.ended,
        "html": _part(asked.kind if asked else "waiting", shown=shown),
    }


@routes.post("/ui/rooms/<code>/phone")
def look(code: str) -> flask.Response:
    """Joins, if it has not. The reply is null while the screen that it has `seen` still holds."""
    room, seat = rooms().keeper.join(code, token())
    if body().get("seen") == _stamp(room):
        flask.g.unlogged = True
        return json_reply(None)
    return json_reply(_view(room, seat))


def _acting(code: str) -> tuple[Room, int, Round]:
    room, seat = rooms().keeper.join(code, token())
    rooms().keeper.pace(f"{room.code} {seat}")
    if not (asked := next((each for each in room.rounds if each.number == body().get("round")), None)):
        raise RuleError(say("That round is not open."))
    return room, seat, asked


@routes.post("/ui/rooms/<code>/trial")
def trial(code: str) -> flask.Response:
    room, seat, asked = _acting(code)
    if KINDS[asked.kind] is not propose or asked.revealed:
        raise RuleError(say("That round is not open."))
    here = scene(room, asked.link)
    shown = propose.trial(here, asked, here.seats[seat], body().get("answer"))
    return json_reply({"html": _part("trial", shown=shown), "over": shown["over"]})


@routes.post("/ui/rooms/<code>/answer")
def answer(code: str) -> flask.Response:
    room, seat, asked = _acting(code)
    kept = KINDS[asked.kind].read(scene(room, asked.link), asked, body().get("answer"))
    rooms().keeper.record(room, {"is": "answer", "round": asked.number, "seat": seat, "answer": kept})
    return json_reply(None)
