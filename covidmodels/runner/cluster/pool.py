"""A pool whose workers are elsewhere. It sends tasks through Celery, and sends again those that go missing.

Celery's own redelivery over Redis takes minutes. Here a task has a ticket in Redis, which the node that takes it
tears up, so a second copy of the message is harmless and withdrawing a task is only deleting its ticket.
"""

import contextlib
import functools
import itertools
import logging
import secrets
import threading
import time
from collections.abc import Collection
from concurrent.futures import Future
from dataclasses import dataclass, field

from covidmodels.core.errors import CovidModelsError
from covidmodels.runner.cluster.link import Link
from covidmodels.runner.cluster.state import NodeReport, Roster
from covidmodels.runner.encoding import is_intact, pack, pack_error, unpack
from covidmodels.runner.interface import Health, UnavailableError
from covidmodels.runner.tasks import BEAT_SECONDS, CLOSED, LOST_SECONDS, MOST_LOSSES, Reply, Task, not_loaded, settle

log = logging.getLogger(__name__)

TICKET_SECONDS = 60
_NO_WORKER = (
    "No worker is running, so nothing can be solved just now. Start `covidmodels worker`, of this same version."
)


@dataclass
class _Sent:
    task: Task
    future: Future[Reply] = field(default_factory=Future)
    heard_at: float = field(default_factory=time.monotonic)
    sent_at: float = field(default_factory=time.monotonic)
    waiting_since: float = field(default_factory=time.monotonic)
    """For a node that has the model ready."""
    losses: int = 0


def pack_reply(task_id: str, reply: Reply) -> bytes:
    header = {"id": task_id, "seconds": reply.seconds, "sizes": [len(packed) for packed in reply.packed]}
    return pack(header, b"".join(reply.packed))


def _unpack_reply(packed: bytes) -> tuple[str, Reply]:
    header, body = unpack(packed)
    edges = itertools.pairwise(itertools.accumulate(header["sizes"], initial=0))
    return header["id"], Reply([bytes(body[start:end]) for start, end in edges], header["seconds"])


class ClusterPool:
    def __init__(self, link: Link, solve_seconds: float) -> None:
        self._link = link
        self._patience = 2 * solve_seconds + LOST_SECONDS  # its own solve, one ahead of it, and a change of node
        self._answered_at = 0.0
        self._roster = Roster(link)
        self._name = secrets.token_hex(8)
        self._nodes: list[NodeReport] = []
        self._sent: dict[str, _Sent] = {}
        self._closed = threading.Event()
        self._listener = threading.Thread(target=self._listen, name="replies", daemon=True)
        self._listener.start()

    def nodes(self) -> list[NodeReport]:
        """The live nodes. Raises UnavailableError if there are none."""
        if self._closed.is_set():
            raise UnavailableError(CLOSED)
        return self._nodes or self._call_roll()

    def size(self) -> int:
        return max(1, sum(node.workers for node in self._nodes))

    def ask_for(self, model_id: str) -> bool:
        nodes = self.nodes()
        if any(model_id in node.ready for node in nodes):
            return True
        self._roster.ask_for(model_id)
        if all(model_id in node.failed for node in nodes):
            raise not_loaded(model_id)
        return False

    def idle_workers(self, model_id: str) -> int:
        """Nodes report twice a second, so what this process has sent since is counted as well."""
        free = sum(max(0, node.workers - len(node.holding)) for node in self._nodes if model_id in node.ready)
        free = min(free, self.size() - len(self._sent))
        return free if free > 0 and not self._queue_length() else 0

    def submit(self, task: Task) -> Future[Reply]:
        self.ask_for(task.model)
        task_id, sent = secrets.token_hex(8), _Sent(task)
        self._sent[task_id] = sent
        try:
            self._send(task_id, task)
            if self._closed.is_set():
                raise UnavailableError(CLOSED)
        except UnavailableError:
            self._sent.pop(task_id, None)
            raise
        sent.future.add_done_callback(functools.partial(self._withdraw_if_cancelled, task_id))
        return sent.future

    def health(self) -> Health:
        try:
            self.nodes()
            nodes, queued = self._call_roll(), self._queue_length()
        except UnavailableError as error:
            return Health(healthy=False, workers=0, queued=0, ready=(), detail=str(error))
        failed = [name for name in nodes[0].failed if all(name in node.failed for node in nodes)]
        return Health(
            healthy=True,
            workers=sum(node.workers for node in nodes),
            queued=queued,
            ready=tuple(dict.fromkeys(name for node in nodes for name in node.ready)),
            detail=f"These models could not be loaded: {', '.join(failed)}." if failed else "",
        )

    def close(self) -> None:
        self._closed.set()
        self._listener.join(5)
        self._fail_all(CLOSED)
        self._link.close()

    def _call_roll(self) -> list[NodeReport]:
        self._nodes = nodes = self._roster.alive()
        if not nodes:
            raise UnavailableError(_NO_WORKER)
        return nodes

    def _queue_length(self) -> int:
        with self._link.redis() as client:
            return sum(client.pipeline().llen(self._link.sliders).llen(self._link.batches).execute())

    def _send(self, task_id: str, task: Task) -> None:
        with self._link.redis() as client:
            client.set(self._link.key("ticket", task_id), 1, ex=TICKET_SECONDS)
        self._link.send_task(task_id, self._name, task)

    def _renew_tickets(self, task_ids: Collection[str]) -> set[str]:
        """Gives those that still have one, which means that no node has taken the task."""
        with self._link.redis() as client, client.pipeline(transaction=False) as pipeline:
            for task_id in task_ids:
                pipeline.expire(self._link.key("ticket", task_id), TICKET_SECONDS)
            return set(itertools.compress(task_ids, pipeline.execute()))

    def _withdraw_if_cancelled(self, task_id: str, future: Future[Reply]) -> None:
        if future.cancelled():
            self._sent.pop(task_id, None)
            self._tear_up_ticket(task_id)

    def _tear_up_ticket(self, task_id: str) -> None:
        with contextlib.suppress(UnavailableError), self._link.redis() as client:
            client.delete(self._link.key("ticket", task_id))

    def _settle(self, task_id: str, ending: Reply | CovidModelsError) -> None:
        if sent := self._sent.pop(task_id, None):
            settle(sent.future, ending)

    def _fail_all(self, message: str) -> None:
        for task_id in list(self._sent):
            self._settle(task_id, UnavailableError(message))

    def _listen(self) -> None:
        chased_at = 0.0
        while not self._closed.is_set():
            try:
                if time.monotonic() - chased_at > BEAT_SECONDS:
                    chased_at = time.monotonic()
                    if self._sent:
                        self._chase()
                    else:
                        self._nodes = self._roster.alive()
                with self._link.redis() as client:
                    popped = client.blpop([self._link.key("replies", self._name)], BEAT_SECONDS / 2)
                if popped and is_intact(popped[1]):
                    self._answered_at = time.monotonic()
                    self._settle(*_unpack_reply(popped[1]))
            except Exception as error:
                if not isinstance(error, UnavailableError):
                    log.exception("Something in Redis could not be read.")
                self._nodes = []
                self._fail_all(str(error) if isinstance(error, UnavailableError) else "Redis holds damaged data.")
                self._closed.wait(BEAT_SECONDS / 2)

    def _chase(self) -> None:
        """Give up on what is overdue, and send again what is neither in a queue nor in a live node's hands."""
        now, nodes, waiting = time.monotonic(), self._call_roll(), self._sent.copy()
        held_at = {task_id: now - node.age for node in nodes for task_id in node.holding}
        untaken, queued = self._renew_tickets(waiting), functools.cache(self._link.queued)
        for task_id, sent in waiting.items():
            sent.heard_at = now if task_id in untaken else max(sent.heard_at, held_at.get(task_id, 0))
            if not any(sent.task.model in node.ready for node in nodes):
                sent.waiting_since = now
            # A batch may stand behind many others, so it waits for as long as any are being answered.
            if now - max(sent.waiting_since, 0 if sent.task.slider else self._answered_at) > self._patience:
                log.error("A task for %s has had no answer in %g s.", sent.task.model, self._patience)
                self._tear_up_ticket(task_id)
                self._settle(task_id, UnavailableError(f"No worker answered within {self._patience:g} seconds."))
            elif now - sent.heard_at > LOST_SECONDS:
                self._send_lost(task_id, sent)
            elif task_id in untaken and now - sent.sent_at > LOST_SECONDS:
                sent.sent_at = now
                if task_id.encode() not in queued():
                    self._link.send_task(task_id, self._name, sent.task)

    def _send_lost(self, task_id: str, sent: _Sent) -> None:
        log.warning("A task for %s was lost with its worker.", sent.task.model)
        sent.losses += 1
        sent.heard_at = sent.sent_at = time.monotonic()
        if sent.losses < MOST_LOSSES:
            self._send(task_id, sent.task)
        else:
            error = CovidModelsError(f"The solve lost its worker {MOST_LOSSES} times.")
            self._settle(task_id, Reply([pack_error(error)] * len(sent.task.many), 0))
