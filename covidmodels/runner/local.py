"""Puts together the runner for one machine, which needs no other service."""

from collections.abc import Sequence

from covidmodels.core.folders import cache_folder
from covidmodels.runner.batches import Batcher
from covidmodels.runner.board import Entry, MemoryBoard
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.config import Config
from covidmodels.runner.coordinator import Coordinator
from covidmodels.runner.engine import Engine
from covidmodels.runner.interface import Job
from covidmodels.runner.jobs import Jobs
from covidmodels.runner.pool import LocalPool
from covidmodels.runner.records import Records
from covidmodels.runner.stores import MEGABYTE, Caches, DiskStore, MemoryStore


def open_local(config: Config, catalogue: Catalogue, warm: Sequence[str] = ()) -> Engine:
    caches = Caches.sharing(config.cache_mb, lambda name, size: DiskStore(cache_folder() / name, size))
    pool = LocalPool(config, catalogue, warm)
    batcher = Batcher(pool, caches.summaries, catalogue)
    board, records = MemoryBoard(), Records(MemoryStore(32 * MEGABYTE), caches.answers)
    coordinator = Coordinator(config, board, records, batcher, retried=False)

    def launch(job_id: str, entry: Entry, job: Job | None) -> None:
        assert job, "a local job is never lost, so there is no second attempt"
        coordinator.run(job_id, entry.attempt, job)

    return Engine(pool, caches, batcher, Jobs(config, catalogue, board, records, launch), coordinator.close)
