"""A cluster's node: the local pool, fed from Celery's queues.

Celery runs each task in its one thread. A task only hands its work to the pool and then waits until the pool has
room, so a node takes no more than it can start, and the rest stays in Redis for whichever node is free first.
"""

import contextlib
import functools
import logging
import secrets
import threading
import time
from concurrent.futures import Future
from typing import Any

from celery import signals
from celery.worker import state as celery_state
from celery.worker.consumer import Consumer

from covidmodels.core.errors import CovidModelsError
from covidmodels.core.json import Json
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.cluster.link import JOB_TASK, SOLVE_TASK
from covidmodels.runner.cluster.pool import TICKET_SECONDS, pack_reply
from covidmodels.runner.cluster.runner import Cluster
from covidmodels.runner.cluster.state import NodeReport, Roster
from covidmodels.runner.config import Config
from covidmodels.runner.coordinator import Coordinator
from covidmodels.runner.encoding import pack_error
from covidmodels.runner.interface import UnavailableError
from covidmodels.runner.pool import LocalPool
from covidmodels.runner.tasks import BEAT_SECONDS, Reply, Task

log = logging.getLogger(__name__)

_PASS_ON_SECONDS = 0.02


class _EagerConsumer(Consumer):
    """Tries Redis twice a second. Celery's own would back off to half a minute, and recover as slowly."""

    def ensure_connected(self, conn: Any) -> Any:
        return conn.ensure_connection(
            interval_start=BEAT_SECONDS, interval_step=0, max_retries=None, callback=celery_state.maybe_shutdown
        )


class _Node:
    def __init__(self, config: Config, catalogue: Catalogue) -> None:
        self._name = secrets.token_hex(8)
        self._catalogue = catalogue
        self._cluster = cluster = Cluster(config, catalogue)
        self._link = cluster.link
        self._roster = Roster(cluster.link)
        self._pool = LocalPool(config, catalogue, catalogue.model_ids)
        self._coordinator = Coordinator(config, cluster.board, cluster.records, cluster.batcher, retried=True)
        self._holding: set[str] = set()
        self._consuming = False
        self._closed = threading.Event()
        self._heart = threading.Thread(target=self._beat, name="heartbeat", daemon=True)
        self._heart.start()

    def consume(self) -> None:
        """Until SIGTERM or Ctrl-C."""
        app = self._link.celery

        @app.task(name=SOLVE_TASK, shared=False)
        def solve(task_id: str, sender: str, task: Json) -> None:
            with contextlib.suppress(UnavailableError):  # the sender will hear of that for itself
                self._take(task_id, sender, Task(**task))
            while not self._pool.wait_for_room(BEAT_SECONDS):
                if celery_state.should_stop is not None or celery_state.should_terminate is not None:
                    break

        @app.task(name=JOB_TASK, shared=False)
        def job(job_id: str, attempt_id: str, name: str) -> None:
            self._coordinator.start(job_id, attempt_id, self._catalogue.job_later(name))

        app.conf.update(
            worker_consumer=_EagerConsumer,
            worker_enable_remote_control=False,
            worker_cancel_long_running_tasks_on_connection_loss=False,
            worker_prefetch_multiplier=0,  # with one thread nothing is fetched ahead, and a limit only adds delay
            broker_channel_error_retry=True,
        )
        signals.setup_logging.connect(_leave_logging_alone)
        signals.worker_ready.connect(self._note_consuming, weak=False)
        app.Worker(
            pool="solo",
            concurrency=1,
            queues=[self._link.sliders, self._link.batches],
            quiet=True,
            redirect_stdouts=False,
            without_gossip=True,
            without_mingle=True,
            without_heartbeat=True,
        ).start()

    def close(self) -> None:
        """What it had in hand is left unanswered, and so is sent to another node."""
        self._closed.set()
        self._heart.join(5)
        with contextlib.suppress(UnavailableError):
            self._roster.sign_out(self._name)
        self._coordinator.close()
        self._pool.close()
        self._cluster.pool.close()

    def _note_consuming(self, **_: object) -> None:
        self._consuming = True

    def _take(self, task_id: str, sender: str, task: Task) -> None:
        if self._is_better_elsewhere(task.model):
            self._link.send_task(task_id, sender, task)
            time.sleep(_PASS_ON_SECONDS)  # so that another node gets it
            return
        with self._link.redis() as client:
            if not client.delete(self._link.key("ticket", task_id)):
                return  # withdrawn, or a second copy
        self._holding.add(task_id)
        try:
            self._catalogue.check(task.model)
            future = self._pool.submit(task)
        except CovidModelsError as error:
            future = Future()
            future.set_exception(error)
        future.add_done_callback(functools.partial(self._reply, task_id, sender, task))

    def _is_better_elsewhere(self, model_id: str) -> bool:
        """A node that has just joined must not keep visitors waiting while it compiles."""
        health = self._pool.health()
        if health.healthy and model_id in health.ready:
            return False
        return any(model_id in node.ready for node in self._cluster.pool.nodes() if node.name != self._name)

    def _reply(self, task_id: str, sender: str, task: Task, future: Future[Reply]) -> None:
        try:
            reply = future.result()
        except CovidModelsError as error:
            reply = Reply([pack_error(error)] * len(task.many), 0)
        if not self._closed.is_set():
            inbox = self._link.key("replies", sender)
            with contextlib.suppress(UnavailableError), self._link.redis() as client:
                client.pipeline().rpush(inbox, pack_reply(task_id, reply)).expire(inbox, TICKET_SECONDS).execute()
        self._holding.discard(task_id)

    def _beat(self) -> None:
        while not self._closed.is_set():
            health = self._pool.health()
            workers = self._pool.size() if health.healthy and self._consuming else 0
            with contextlib.suppress(UnavailableError):
                self._roster.sign_in(
                    NodeReport(self._name, workers, health.ready, self._pool.failed(), list(self._holding))
                )
                for model_id in self._roster.asked_for(self._catalogue.model_ids):
                    with contextlib.suppress(CovidModelsError):  # it is listed as failed
                        self._pool.ask_for(model_id)
            self._closed.wait(BEAT_SECONDS)


def _leave_logging_alone(**_: object) -> None:
    """Celery sets up logging itself unless something answers this signal."""


def serve(config: Config, catalogue: Catalogue) -> None:
    log.info("Starting with %d solver processes.", config.workers)
    with contextlib.closing(_Node(config, catalogue)) as node:
        node.consume()
