"""The way to Redis and to Celery's queues in it. Every failure to get through becomes an UnavailableError."""

import contextlib
import logging
import ssl
from collections.abc import Iterator
from typing import Any

import celery
import kombu.exceptions
import redis
from kombu.utils.scheduling import round_robin_cycle
from redis.backoff import NoBackoff
from redis.retry import Retry

from covidmodels.core.version import __version__
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.encoding import key_of
from covidmodels.runner.interface import Json, UnavailableError
from covidmodels.runner.tasks import SLIDERS_IN_A_ROW, Task

log = logging.getLogger(__name__)

BEAT_SECONDS = 0.5
LOST_SECONDS = 4
"""A worker, task or job that has not been heard of for this long is taken to be lost."""
SOLVE_TASK, JOB_TASK = "covidmodels.solve", "covidmodels.job"
_TIMEOUTS: Json = {"socket_connect_timeout": 1, "socket_timeout": 2}


class SlidersFirst(round_robin_cycle):
    """The order in which a worker looks at the queues: sliders first, though a batch gets a turn now and then."""

    sliders_in_a_row = 0

    def consume(self, n: int) -> list[str]:
        batches_first = self.sliders_in_a_row >= SLIDERS_IN_A_ROW
        return sorted(self.items, key=lambda queue: queue.endswith("sliders") == batches_first)[:n]

    def rotate(self, last_used: str) -> None:
        self.sliders_in_a_row = self.sliders_in_a_row + 1 if last_used.endswith("sliders") else 0


class Link:
    """Connects on first use, so it can be made while Redis is down."""

    def __init__(self, address: str, catalogue: Catalogue) -> None:
        # Only processes with the same source share queues, so an old worker never answers for a new page.
        self._prefix = f"covidmodels:{key_of(__version__, catalogue.edition())[:12]}:"
        self.sliders, self.batches = self.key("sliders"), self.key("batches")
        self._client = redis.Redis.from_url(address, retry=Retry(NoBackoff(), 0), max_connections=10_000, **_TIMEOUTS)
        self._down = False
        self.celery = celery.Celery("covidmodels", broker=address, set_as_current=False)
        self.celery.conf.update(
            accept_content=["json"],
            task_serializer="json",
            task_ignore_result=True,
            task_publish_retry=False,
            broker_use_ssl={"ssl_cert_reqs": ssl.CERT_REQUIRED} if address.startswith("rediss:") else None,
            broker_transport_options={
                **_TIMEOUTS,
                "max_retries": 0,
                "priority_steps": [0],
                "queue_order_strategy": f"{__name__}:{SlidersFirst.__name__}",
            },
        )

    def key(self, *parts: str) -> str:
        return self._prefix + ":".join(parts)

    @contextlib.contextmanager
    def redis(self) -> Iterator[Any]:
        try:
            yield self._client
        except (redis.RedisError, kombu.exceptions.OperationalError, OSError) as error:
            # The reply is for visitors, so the library's own words, which name the host, go only to the log.
            if not self._down:
                log.error("Redis cannot be used: %s", error)
            self._down = True
            raise UnavailableError(f"Redis {_trouble(error)}, so nothing can be solved just now.") from None
        if self._down:
            log.info("Redis is answering again.")
            self._down = False

    def send_task(self, task_id: str, sender: str, task: Task) -> None:
        message = {"task_id": task_id, "sender": sender, "task": task._asdict()}
        self._send(SOLVE_TASK, message, self.sliders if task.slider else self.batches)

    def send_job(self, job_id: str, attempt: str, name: str) -> None:
        """It goes with the sliders, since taking it costs a worker next to nothing."""
        self._send(JOB_TASK, {"job_id": job_id, "attempt": attempt, "name": name}, self.sliders)

    def _send(self, task_name: str, message: Json, queue: str) -> None:
        with self.redis():
            self.celery.send_task(task_name, kwargs=message, queue=queue, ignore_result=True, kwargsrepr="{...}")

    def close(self) -> None:
        self.celery.close()
        self._client.close()


def seconds(redis_time: tuple[int, int]) -> float:
    """Redis's clock is the one that every machine agrees on."""
    return redis_time[0] + redis_time[1] / 1e6


def _trouble(error: Exception) -> str:
    if isinstance(error, redis.AuthenticationError):
        return "refused the password"
    return "refused a command" if isinstance(error, redis.ResponseError) else "cannot be reached"
