"""Starts a real Redis and real workers on this machine, for tests of the cluster.

with RedisServer(tmp_path) as redis, Worker(redis.address, tmp_path / "one.log"):
    ...  # give web processes COVIDMODELS_REDIS=redis.address
"""

import contextlib
import importlib.util
import os
import shutil
import signal
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from tests.waiting import wait_until

ROOT = Path(__file__).parents[1]

needs_cluster = pytest.mark.skipif(
    not (shutil.which("redis-server") and importlib.util.find_spec("celery") and os.name == "posix"),
    reason="needs the redis-server program and the cluster extra (Celery)",
)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class RedisServer:
    """On a free loopback port, saving nothing. It can be stopped and started again at the same address."""

    def __init__(self, folder, password=""):
        self.folder, self.password, self.port = Path(folder), password, free_port()
        self.address = f"redis://{f':{password}@' if password else ''}127.0.0.1:{self.port}/0"

    def start(self):
        log = self.folder / f"redis-{self.port}.log"
        options = {"bind": "127.0.0.1", "port": str(self.port), "save": "", "requirepass": self.password}
        command = ["redis-server", *(word for name, value in options.items() for word in (f"--{name}", value))]
        with log.open("w") as file:
            self.process = subprocess.Popen(command, cwd=self.folder, stdout=file, stderr=subprocess.STDOUT)
        wait_until(lambda: "Ready to accept" in log.read_text() or self.process.poll() is not None)
        assert self.process.poll() is None, log.read_text()
        return self

    def stop(self):
        self.process.kill()
        self.process.wait()

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()


class Worker:
    """`covidmodels worker`, in a process group of its own. It is up once a runner's health() counts it."""

    def __init__(self, address, log, *, workers=1, environment=None, module=("covidmodels", "worker")):
        self.log = Path(log)
        with self.log.open("w") as file:
            self.process = subprocess.Popen(
                [sys.executable, "-m", *module, "--workers", str(workers)],
                cwd=ROOT,
                env={**os.environ, "COVIDMODELS_REDIS": address, **(environment or {})},
                stdout=file,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )

    def kill(self):
        """As if its machine had lost power."""
        if self.process.returncode is None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()
