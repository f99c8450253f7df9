"""Rooms' logs as lists in a cluster's Redis. Their keys name no version, so that a room outlasts an upgrade."""

from covidmodels.rooms.logs import Lines
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.cluster.link import Link

_EVERY = "covidmodels:rooms"
_BEGIN = """
local every, room, seconds = KEYS[1], KEYS[2], tonumber(ARGV[2])
local now = tonumber(redis.call('TIME')[1])
redis.call('ZREMRANGEBYSCORE', every, '-inf', now)
if redis.call('ZCARD', every) >= tonumber(ARGV[3]) or redis.call('EXISTS', room) == 1 then return 0 end
redis.call('ZADD', every, now + seconds, room)
redis.call('RPUSH', room, ARGV[1])
redis.call('EXPIRE', room, seconds)
return 1
"""


class RedisLogs:
    def __init__(self, url: str) -> None:
        self._link = Link(url, Catalogue())

    def begin(self, name: str, line: bytes, *, seconds: int, most: int) -> bool:
        with self._link.redis() as client:
            return bool(client.eval(_BEGIN, 2, _EVERY, f"{_EVERY}:{name}", line, seconds, most))

    def add(self, name: str, line: bytes) -> None:
        with self._link.redis() as client:
            client.rpushx(f"{_EVERY}:{name}", line)

    def read(self, name: str, position: int) -> Lines | None:
        key = f"{_EVERY}:{name}"
        with self._link.redis() as client:
            length, lines = client.pipeline().llen(key).lrange(key, position, -1).execute()
        return list(enumerate(lines, position + 1)) if length else None
