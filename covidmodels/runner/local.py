"""Puts together the runner for one machine, which needs no other service."""

import contextlib
from collections.abc import Sequence

from covidmodels.core.folders import cache_folder
from covidmodels.runner.batches import Batcher
from covidmodels.runner.board import Board, Entry, MemoryBoard
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.config import Config
from covidmodels.runner.coordinator import Coordinator
from covidmodels.runner.engine import Engine
from covidmodels.runner.interface import Job
from covidmodels.runner.jobs import Jobs
from covidmodels.runner.pool import LocalPool
from covidmodels.runner.records import Records
from covidmodels.runner.stores import MEGABYTE, Caches, DiskStore, MemoryStore, Store
from covidmodels.runner.tasks import LOST_SECONDS


def open_local(config: Config, catalogue: Catalogue, warm: Sequence[str] = (), *, siblings: bool = False) -> Engine:
    for model_id in warm:
        catalogue.check(model_id)
    closing, folder = contextlib.ExitStack(), cache_folder() / "web"
    board: Board
    notes: Store
    if siblings:
        from covidmodels.runner.siblings import FileBoard, FileStore, Seat

        seat = closing.enter_context(contextlib.closing(Seat(folder / "seats", config.workers)))
        pool = LocalPool(config, catalogue, warm, seat.share())
        seat.watch(pool.resize)
        board, notes = FileBoard(folder / "boards" / catalogue.edition()), FileStore(folder / "notes")
    else:
        pool, board, notes = LocalPool(config, catalogue, warm), MemoryBoard(), MemoryStore(32 * MEGABYTE)

    caches = Caches.sharing(config.cache_mb, lambda name, size: DiskStore(cache_folder() / name, size))
    batcher, records = Batcher(pool, caches.summaries, catalogue), Records(notes, caches.answers)
    coordinator = Coordinator(config, board, records, batcher, retried=False)
    closing.callback(coordinator.close)

    def launch(job_id: str, entry: Entry, job: Job | None) -> None:
        coordinator.start(job_id, entry.attempt_id, job or catalogue.job_later(entry.job))

    jobs = Jobs(config, catalogue, board, records, launch)
    if siblings:
        jobs.lost_seconds = LOST_SECONDS
    return Engine(pool, caches, batcher, jobs, closing.close)
