"""Ask the room: the routes of the projector and of the phones. docs/rooms.md says what they promise."""

import flask

from covidmodels.dashboard.rooms import phone, presenter
from covidmodels.dashboard.rooms.site import Rooms


def install(server: flask.Flask) -> None:
    rooms = Rooms(server)
    server.jinja_env.globals["rooms_are_on"] = rooms.are_on
    server.register_blueprint(phone.routes)
    server.register_blueprint(presenter.routes)
