"""What the rooms' routes share: the operator's settings, the keeper, and the reading of a request."""

import functools
import os
from typing import cast

import flask

from covidmodels.core.errors import InputError, quoted
from covidmodels.core.json import Json
from covidmodels.dashboard.backend import Backend, backend
from covidmodels.dashboard.replies import refusal
from covidmodels.dashboard.rooms.address import public_address
from covidmodels.present.room.scene import Scene, scene_of
from covidmodels.rooms.keeper import Keeper, NoRoomError, NotAllowedError
from covidmodels.rooms.logs import open_logs
from covidmodels.rooms.rules import Room, RuleError
from covidmodels.view.words import say

_STATUS = {NoRoomError: 404, NotAllowedError: 403, RuleError: 409}


class Rooms:
    def __init__(self, server: flask.Flask) -> None:
        given = os.environ.get("COVIDMODELS_ROOMS", "").strip().lower() or "on"
        if given not in ("on", "off"):
            raise InputError(f"COVIDMODELS_ROOMS = {quoted(given)} is not allowed: it must be on or off.")
        self.are_on, self.address = given == "on", public_address()
        self._backend: Backend = backend(server)
        server.extensions["rooms"] = self

    @functools.cached_property
    def keeper(self) -> Keeper:
        return Keeper(open_logs(self._backend.config))


def rooms() -> Rooms:
    return cast(Rooms, flask.current_app.extensions["rooms"])


def blueprint(name: str) -> flask.Blueprint:
    routes = flask.Blueprint(name, __name__)

    @routes.before_request
    def refuse_if_off() -> None:
        if not rooms().are_on:
            flask.abort(404, say("Rooms are turned off on this site."))

    @routes.errorhandler(InputError)
    def refuse(error: InputError) -> flask.Response:
        reply = refusal(error)
        reply.status_code = _STATUS.get(type(error), reply.status_code)
        return reply

    return routes


def scene(room: Room, link: str) -> Scene:
    return scene_of(room.model, link, backend().solve_now)


def body() -> Json:
    try:
        given = flask.request.get_json(silent=True)
    except RecursionError:
        given = None
    if not isinstance(given, dict):
        raise InputError(say("That request could not be read. Reload the page."))
    return given


def token() -> str:
    """A phone's or the presenter's. It travels in a header, which no log or address bar shows."""
    return flask.request.headers.get("X-Room-Token", "")
