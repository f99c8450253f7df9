"""The way to Redis and to Celery's queues in it. Every failure to get through becomes an UnavailableError."""

import contextlib
import logging
from collections.abc import Iterator
from typing import Any

import celery
import kombu.exceptions
import redis
from kombu.utils.scheduling import round_robin_cycle
from redis.backoff import NoBackoff
from redis.retry import Retry

from covidmodels.core.json import Json
from covidmodels.core.version import __version__
from covidmodels.runner.address import RedisAddress, read_address
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.encoding import key_of
from covidmodels.runner.interface import UnavailableError
from covidmodels.runner.tasks import SLIDERS_IN_A_ROW, Task

log = logging.getLogger(__name__)

SOLVE_TASK, JOB_TASK = "covidmodels.solve", "covidmodels.job"
_TIMEOUTS: Json = {"socket_connect_timeout": 1, "socket_timeout": 2}


class SlidersFirst(round_robin_cycle):
    """The order in which a node looks at the queues: sliders first, though a batch gets a turn now and then."""

    sliders_in_a_row = 0

    def consume(self, n: int) -> list[str]:
        batches_first = self.sliders_in_a_row >= SLIDERS_IN_A_ROW
        return sorted(self.items, key=lambda queue: queue.endswith("sliders") == batches_first)[:n]

    def rotate(self, last_used: str) -> None:
        self.sliders_in_a_row = self.sliders_in_a_row + 1 if last_used.endswith("sliders") else 0


class _Celery(celery.Celery):
    """Deaf to the CELERY_ variables, which may be meant for another program and would override our address."""

    backend_cls = "disabled"

    def __init__(self, address: RedisAddress) -> None:
        super().__init__("covidmodels", loader="app", fixups=[], set_as_current=False)
        self._address = address

    def connection_for_write(self, url: str | None = None, **options: Any) -> Any:
        address = self._address
        return super().connection_for_write(
            address.host,
            transport="redis",
            port=address.port,
            virtual_host=str(address.database),
            userid=address.username,
            password=address.password,
            ssl=address.tls or None,
            **options,
        )

    connection_for_read = connection_for_write


class Link:
    """Connects on first use, so it can be made while Redis is down."""

    def __init__(self, url: str, catalogue: Catalogue) -> None:
        address = read_address(url)
        # Only processes with the same source share queues, so an old node never answers for a new page.
        self._prefix = f"covidmodels:{key_of(__version__, catalogue.edition())[:12]}:"
        self.sliders, self.batches = self.key("sliders"), self.key("batches")
        self._client = redis.Redis(
            address.host,
            address.port,
            address.database,
            username=address.username,
            password=address.password,
            ssl=bool(address.tls),
            retry=Retry(NoBackoff(), 0),
            max_connections=10_000,
            **_TIMEOUTS | address.tls | address.options,
        )
        self._down = False
        self.celery = _Celery(address)
        self.celery.conf.update(
            accept_content=["json"],
            task_serializer="json",
            task_ignore_result=True,
            task_publish_retry=False,
            broker_transport_options={
                **_TIMEOUTS | address.options,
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

    def queued(self) -> bytes:
        """The messages that no node has taken. Each shows the id of its task, or of its job's attempt."""
        with self.redis() as client:
            sliders, batches = client.pipeline().lrange(self.sliders, 0, -1).lrange(self.batches, 0, -1).execute()
        return b"".join(sliders + batches)

    def send_task(self, task_id: str, sender: str, task: Task) -> None:
        message = {"task_id": task_id, "sender": sender, "task": task._asdict()}
        self._send(SOLVE_TASK, task_id, message, self.sliders if task.slider else self.batches)

    def send_job(self, job_id: str, attempt_id: str, name: str) -> None:
        """It goes with the sliders, since taking it costs a node next to nothing."""
        self._send(JOB_TASK, attempt_id, {"job_id": job_id, "attempt_id": attempt_id, "name": name}, self.sliders)

    def _send(self, kind: str, message_id: str, message: Json, queue: str) -> None:
        with self.redis():
            self.celery.send_task(
                kind, kwargs=message, task_id=message_id, queue=queue, ignore_result=True, kwargsrepr="{...}"
            )

    def close(self) -> None:
        self.celery.close()
        self._client.close()


def seconds(redis_time: tuple[int, int]) -> float:
    """Redis's clock is the one that every machine agrees on."""
    return redis_time[0] + redis_time[1] / 1e6


def _trouble(error: Exception) -> str:
    if isinstance(error, redis.AuthenticationError):
        return "refused the password"
    if "CERTIFICATE_VERIFY_FAILED" in str(error):
        return "has a certificate that is not trusted"
    return "refused a command" if isinstance(error, redis.ResponseError) else "cannot be reached"
