"""What a cluster keeps in Redis. Only what can be lost harmlessly expires, and so only that can be evicted."""

import contextlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import orjson
import redis

from covidmodels.runner.board import Entries, Seen, read_entries
from covidmodels.runner.cluster.link import Link, seconds
from covidmodels.runner.encoding import is_intact, to_json
from covidmodels.runner.tasks import LOST_SECONDS

_KEEP_SECONDS = 30 * 24 * 3600

# Stores each item, notes its size in a list, and forgets the oldest items until the total is within the limit.
_WRITE = """
local order, total, limit = KEYS[1], KEYS[2], tonumber(ARGV[1])
for i = 3, #KEYS do
    local size = #ARGV[i] + 250
    redis.call('SET', KEYS[i], ARGV[i], 'EX', ARGV[2])
    redis.call('RPUSH', order, size .. ' ' .. KEYS[i])
    redis.call('INCRBY', total, size)
end
while tonumber(redis.call('GET', total)) > limit and redis.call('LLEN', order) > 1 do
    local size, key = string.match(redis.call('LPOP', order), '(%d+) (.+)')
    redis.call('DEL', key)
    redis.call('DECRBY', total, size)
end
"""


class RedisStore:
    """Items that are written over and over, and need not last."""

    def __init__(self, link: Link, name: str, keep_seconds: int = 600) -> None:
        self._link = link
        self._prefix = f"covidmodels:{name}:"
        self._keep_seconds = keep_seconds

    def read(self, keys: Sequence[str]) -> list[bytes | None]:
        if not keys:
            return []
        with self._link.redis() as client:
            found = client.mget([self._prefix + key for key in keys])
        return [value if value and is_intact(value) else None for value in found]

    def write(self, items: Mapping[str, bytes]) -> None:
        with self._link.redis() as client, client.pipeline(transaction=False) as pipeline:
            for key, value in items.items():
                pipeline.set(self._prefix + key, value, ex=self._keep_seconds)
            pipeline.execute()

    def close(self) -> None:
        """The link belongs to the pool."""


class RedisCache(RedisStore):
    """Bounded in size even where Redis itself is not."""

    def __init__(self, link: Link, name: str, size_limit: int) -> None:
        super().__init__(link, name, _KEEP_SECONDS)
        self._size_limit = size_limit

    def write(self, items: Mapping[str, bytes]) -> None:
        if items:
            keys = [self._prefix + key for key in ("order", "total", *items)]
            with self._link.redis() as client, contextlib.suppress(redis.ResponseError):  # full, or read-only
                client.eval(_WRITE, len(keys), *keys, self._size_limit, self._keep_seconds, *items.values())


class RedisBoard:
    def __init__(self, link: Link) -> None:
        self._link = link
        self._key = link.key("jobs")

    def change(self, edit: Callable[[Entries, float], Seen]) -> Seen:
        def transaction(pipeline: Any) -> Seen:
            before = pipeline.get(self._key) or b"{}"
            entries = read_entries(before)
            seen = edit(entries, seconds(pipeline.time()))
            pipeline.multi()
            if (after := to_json(entries)) != before:
                pipeline.set(self._key, after)
            return seen

        with self._link.redis() as client:
            return client.transaction(transaction, self._key, value_from_callable=True)


class NodeReport(NamedTuple):
    """What one `covidmodels worker` last said of itself."""

    name: str
    workers: int
    ready: Sequence[str]
    failed: Sequence[str]
    holding: Sequence[str]
    """The tasks that it has taken and not yet answered."""
    age: float = 0
    """Seconds since it said so."""


class Roster:
    def __init__(self, link: Link) -> None:
        self._link = link
        self._key = link.key("nodes")

    def sign_in(self, node: NodeReport) -> None:
        with self._link.redis() as client:
            client.hset(self._key, node.name, to_json([seconds(client.time()), node]))

    def sign_out(self, name: str) -> None:
        with self._link.redis() as client:
            client.hdel(self._key, name)

    def alive(self) -> list[NodeReport]:
        with self._link.redis() as client:
            now, signed = client.pipeline().time().hgetall(self._key).execute()
            nodes = [
                NodeReport(*fields)._replace(age=seconds(now) - at) for at, fields in map(orjson.loads, signed.values())
            ]
            if lost := [node.name for node in nodes if node.age > LOST_SECONDS]:
                client.hdel(self._key, *lost)
        return [node for node in nodes if node.age <= LOST_SECONDS and node.workers]

    def ask_for(self, model_id: str) -> None:
        """Tell every node that someone is waiting for this model."""
        with self._link.redis() as client:
            client.set(self._link.key("asked", model_id), 1, ex=LOST_SECONDS)

    def asked_for(self, model_ids: Sequence[str]) -> list[str]:
        with self._link.redis() as client:
            marks = client.mget([self._link.key("asked", model_id) for model_id in model_ids])
        return [model_id for model_id, mark in zip(model_ids, marks, strict=True) if mark]
