"""The projector's page, and all that only the presenter's secret may do."""

import dataclasses
import functools
import io

import flask

from covidmodels.analysis.search import search
from covidmodels.core.errors import InputError
from covidmodels.core.json import Json
from covidmodels.core.language import ENGLISH, current
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.hosting import site
from covidmodels.dashboard.replies import json_reply, requested_selection, root, visitor
from covidmodels.dashboard.rooms.address import invitation
from covidmodels.dashboard.rooms.site import blueprint, body, rooms, scene, token
from covidmodels.present import exports
from covidmodels.present.chart.picture import Picture
from covidmodels.present.chart.svg import PHONE
from covidmodels.present.room import KINDS, briefing, guess, propose, vote
from covidmodels.present.room.scene import Scene, audience_of, index
from covidmodels.present.screen.briefing import pin_names
from covidmodels.present.screen.markup import screen_markup
from covidmodels.rooms.rules import Room, Round, RuleError
from covidmodels.runner.errands import Errands
from covidmodels.runner.interface import BusyError, JobState
from covidmodels.scenarios.link import page_path, write_link
from covidmodels.view.display import Chart
from covidmodels.view.naming import without_world
from covidmodels.view.words import count, say, shortened

routes = blueprint("presenter")
_LONGEST_LINK = 30_000
_WRITERS = Errands(places=1, seconds=90, megabytes=1000)


def _requested_link(model_id: str) -> str:
    link = write_link(requested_selection(model_id))
    audience_of(model_id)
    if len(link) > _LONGEST_LINK:
        raise InputError(say("This scenario is too long for a room. Shorten the names of its pins."))
    return link


@routes.post("/ui/models/<model_id>/room")
def open_room(model_id: str) -> flask.Response:
    body()  # another site's form cannot send JSON
    room, secret = rooms().keeper.open(model_id, _requested_link(model_id), visitor=visitor())
    return json_reply({"code": room.code, "secret": secret}, 201)


@routes.get("/room/<code>/projector")
def page(code: str) -> str:
    """Empty until its script has shown the secret."""
    room = rooms().keeper.room(code)
    opening = {"root": root(), "code": room.code, "model": room.model}
    return flask.render_template("room/projector.html", opening=opening)


def _round(room: Room, number: object) -> Round:
    return room.rounds[index(number - 1 if type(number) is int else None, room.rounds)]


def _event(room: Room, given: Json) -> Json:
    match given:
        case {"do": "ask", "kind": str(kind), "round": int(number)} if kind in KINDS:
            asked = KINDS[kind].ask(scene(room, room.link), given.get("choice"))
            return {"is": "ask", "round": number, "kind": kind, **asked}
        case {"do": "reveal" | "frontier" as deed, "round": number}:
            return {"is": deed, "round": _round(room, number).number}
        case {"do": "pin", "round": number, "choice": dot} if KINDS[_round(room, number).kind] is propose:
            settings = propose.policy(scene(room, _round(room, number).link), dot)
            return {"is": "scenario", "link": scene(room, room.link).with_pin(settings)}
        case {"do": "unpin", "choice": place}:
            return {"is": "scenario", "link": scene(room, room.link).without_pin(place)}
        case {"do": "resume"}:
            if room.ended:
                raise RuleError(say("This room has ended."))
            return {"is": "scenario", "link": _requested_link(room.model)}
        case {"do": "end"}:
            return {"is": "end"}
    raise InputError(say("That request could not be read. Reload the page."))


@routes.post("/ui/rooms/<code>/run")
def run(code: str) -> flask.Response:
    room = rooms().keeper.presented(code, token())
    rooms().keeper.pace(room.code)
    rooms().keeper.record(room, _event(room, body()))
    return json_reply(None)


def _search(here: Scene, asked: Round, code: str) -> JobState | None:
    """Asking again keeps it going, or starts it afresh after a restart."""
    try:
        return backend().runner.start_job(search, propose.search_arguments(here, asked), visitor=f"room {code}")
    except BusyError:
        return None


def _round_shown(room: Room, asked: Round, pinned: Scene) -> Json:
    here, is_proposal = scene(room, asked.link), KINDS[asked.kind] is propose
    job = _search(here, asked, room.code) if is_proposal and asked.frontier else None
    screen = briefing(here, asked, job.result if job else None).screen
    screen = dataclasses.replace(screen, blocks=tuple(block for block in screen.blocks if not block.appendix))
    dots = []
    if is_proposal and isinstance(chart := screen.blocks[0], Chart):
        picture, pins = Picture(chart, *PHONE), {pin.settings for pin in pinned.given.pins}
        spots = zip(propose.dots(here, asked), picture.along[0].tolist(), picture.levels[0].tolist(), strict=False)
        dots = [
            {"choice": places, "name": name, "left": left, "up": up, "pinned": propose.policy(here, places) in pins}
            for (places, _, name), left, up in spots
        ]
    return {
        "screen": screen,
        "blocks": screen_markup(screen, root=root(), tables=())["blocks"],
        "world": here.world,
        "dots": dots,
        "job": job,
        "answered": count(len(asked.answers)),
    }


@routes.post("/ui/rooms/<code>/projector")
def look(code: str) -> flask.Response:
    """The page's parts, by their ids: for the latest round, or an earlier one."""
    room, given = rooms().keeper.presented(code, token()), body()
    here, asked = scene(room, room.link), _round(room, given["round"]) if given.get("round") else room.round
    shown = {
        "room": room,
        "asked": asked,
        "titles": {name: kind.title() for name, kind in KINDS.items()},
        "invitation": invitation(room.code, rooms().address, str(given.get("address") or "")),
        "joined": count(len(room.seats)),
        "policies": [label for label, _ in guess.policies(here)],
        "budgets": [each and here.currency.show(each) for each in propose.budgets(here)],
        "ballot": [each.label for each in vote.ballot(here)],
        "pins": [shortened(without_world(name, here.world), 64) for name in pin_names(here.given)],
        "sliders": f"{root()}{page_path(room.model)}?{room.link}"
        + ("" if current() is ENGLISH else f"&lang={current().code}"),
        **(_round_shown(room, asked, here) if asked else {}),
    }
    parts = ("controls", "invite", "turnout", "reach", "said", "picture", "options")
    flask.g.unlogged = True
    return json_reply(
        {part: str(flask.get_template_attribute("room/projector_parts.html", part)(shown)).strip() for part in parts}
    )


@routes.get("/ui/rooms/<code>/results.<any(pptx, csv):suffix>")
def results(code: str, suffix: str) -> flask.Response:
    room, briefings = rooms().keeper.presented(code, token()), []
    for asked in (each for each in room.rounds if each.revealed):
        here, found = scene(room, asked.link), None
        if asked.frontier and KINDS[asked.kind] is propose:
            found = backend().runner.job_answer(search, propose.search_arguments(here, asked))
        briefings.append(briefing(here, asked, found))
    if not briefings:
        raise RuleError(say("There are no results until a round has been revealed."))
    write = functools.partial(
        exports.export, briefings, suffix, site=rooms().address or site(), appendix=False, lang=current().code
    )
    file, name = io.BytesIO(_WRITERS.run(write)), f"room-{room.code}.{suffix}"
    return flask.send_file(file, exports.MEDIA_TYPES[suffix], as_attachment=True, download_name=name)
