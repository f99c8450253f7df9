"""Opens rooms, adds to their logs, and keeps up with what other processes have added."""

import collections
import contextlib
import hashlib
import re
import secrets
import threading
import time

import orjson

from covidmodels.core.errors import InputError
from covidmodels.core.json import Json
from covidmodels.rooms.logs import Logs
from covidmodels.rooms.rules import LIFE_SECONDS, Room, RuleError, after
from covidmodels.runner.interface import BusyError
from covidmodels.view.words import count, say

MOST_ROOMS = 200
OPENINGS_A_MINUTE = 5
ACTIONS_A_MINUTE = 120
# No two look alike from the back of a hall, and without vowels they spell nothing.
_LETTERS, _CODE_LENGTH = "CDFHJKMPRTWX3479", 5
_CODE = re.compile(f"[{_LETTERS}]{{{_CODE_LENGTH}}}")
_TOKEN = re.compile(r"[\w-]{16,64}", re.ASCII)


class NoRoomError(InputError):
    def __init__(self) -> None:
        super().__init__(say("There is no such room. Check the code on the screen: a room lasts a day."))


class NotAllowedError(InputError):
    """The secret or token is not one that the room knows."""


def _digest(token: str) -> str:
    """So that whoever reads the store can pass for nobody."""
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()[:32]


class Keeper:
    def __init__(self, logs: Logs) -> None:
        self._logs = logs
        self._known: dict[str, tuple[int, Room]] = {}
        """Each room, as of a position in its log."""
        self._lock = threading.Lock()
        self._minute = 0
        self._actions: collections.Counter[str] = collections.Counter()

    def open(self, model: str, link: str, *, visitor: str) -> tuple[Room, str]:
        """The room and its presenter's secret."""
        self.pace(visitor, OPENINGS_A_MINUTE)
        secret = secrets.token_urlsafe(24)
        first = {"model": model, "link": link, "presenter": _digest(secret), "expires": time.time() + LIFE_SECONDS}
        with self._lock:
            self._known = {code: known for code, known in self._known.items() if known[1].expires > time.time()}
        for _ in range(4):
            code = "".join(secrets.choice(_LETTERS) for _ in range(_CODE_LENGTH))
            if self._logs.begin(code, orjson.dumps(first), seconds=LIFE_SECONDS, most=MOST_ROOMS):
                return self.room(code), secret
        raise RuleError(
            say("This site has {most} rooms already, which is its limit. Each lasts a day.", most=count(MOST_ROOMS))
        )

    def room(self, code: str) -> Room:
        if not _CODE.fullmatch(code := code.upper()):
            raise NoRoomError
        lines = self._logs.read(code, self._known.get(code, (0,))[0])
        with self._lock:
            position, room = self._known.get(code, (0, None))
            for end, line in lines or ():
                if end > position:  # or else another thread has been here first
                    position = end
                    # An event that lost a race counts for nothing in every process, as does a damaged one.
                    with contextlib.suppress(RuleError, ValueError, TypeError, KeyError):
                        event = orjson.loads(line)
                        room = after(room, event) if room else Room(code=code, **event)
            if lines is None or room is None or room.expires <= time.time():
                self._known.pop(code, None)
                raise NoRoomError
            self._known[code] = position, room
            return room

    def presented(self, code: str, secret: str) -> Room:
        room = self.room(code)
        if not secrets.compare_digest(room.presenter, _digest(secret)):
            raise NotAllowedError(say("Only the presenter's own link can run this room."))
        return room

    def join(self, code: str, token: str) -> tuple[Room, int]:
        """The room and this phone's seat, which it keeps however often it joins."""
        if not _TOKEN.fullmatch(token):
            raise NotAllowedError(say("This phone has not joined the room. Reload the page."))
        room = self.record(self.room(code), {"is": "join", "phone": (phone := _digest(token))})
        return room, room.seats[phone]

    def record(self, room: Room, event: Json) -> Room:
        """The room once the event is safely in its log. Raises RuleError if it does not count."""
        if after(room, event) is room:
            return room
        self._logs.add(room.code, orjson.dumps(event))
        room = self.room(room.code)
        after(room, event)  # if it came just too late, this says why
        return room

    def pace(self, who: str, most: int = ACTIONS_A_MINUTE) -> None:
        """Counted in each process, and never by address alone, which a whole hall shares."""
        with self._lock:
            if (minute := int(time.monotonic() // 60)) != self._minute:
                self._minute, self._actions = minute, collections.Counter()
            self._actions[who] += 1
            if self._actions[who] > most:
                raise BusyError(say("That is too quick: the limit is {most} a minute.", most=count(most)))
