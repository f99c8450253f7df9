"""Puts together the runner for a web process or command that hands its work to a cluster."""

from covidmodels.runner.batches import Batcher
from covidmodels.runner.board import Entry
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.cluster.link import Link
from covidmodels.runner.cluster.pool import ClusterPool
from covidmodels.runner.cluster.state import RedisBoard, RedisCache, RedisStore
from covidmodels.runner.config import Config
from covidmodels.runner.engine import Engine
from covidmodels.runner.interface import Job
from covidmodels.runner.jobs import Jobs
from covidmodels.runner.records import Records
from covidmodels.runner.stores import Caches
from covidmodels.runner.tasks import LOST_SECONDS


class Cluster:
    """The parts that web processes and nodes both use."""

    def __init__(self, config: Config, catalogue: Catalogue) -> None:
        self.link = link = Link(config.redis, catalogue)
        self.caches = Caches.sharing(config.cache_mb, lambda name, size: RedisCache(link, name, size))
        self.pool = ClusterPool(link, config.solve_seconds)
        self.batcher = Batcher(self.pool, self.caches.summaries, catalogue)
        self.board = RedisBoard(link)
        self.records = Records(RedisStore(link, "notes"), self.caches.answers)

    def launch(self, job_id: str, entry: Entry, job: Job | None) -> None:
        if job or entry.attempt_id.encode() not in self.link.queued():
            self.link.send_job(job_id, entry.attempt_id, entry.job)


def open_cluster(config: Config, catalogue: Catalogue) -> Engine:
    cluster = Cluster(config, catalogue)
    jobs = Jobs(config, catalogue, cluster.board, cluster.records, cluster.launch, LOST_SECONDS, cluster.pool.nodes)
    return Engine(cluster.pool, cluster.caches, cluster.batcher, jobs, closing=lambda: None)
