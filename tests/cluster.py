"""Starts a real Redis and real workers on this machine, for tests of the cluster.

with RedisServer(tmp_path) as redis, Worker(redis.address, tmp_path / "one.log"):
    ...  # give web processes COVIDMODELS_REDIS=redis.address
"""

import contextlib
import importlib.util
import os
import secrets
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
    """Below the range that the system hands to outgoing connections, one of which could take it before it is used."""
    while True:
        port = 15_000 + secrets.randbelow(15_000)
        with contextlib.suppress(OSError), socket.socket() as probe:
            probe.bind(("127.0.0.1", port))
            return port


class RedisServer:
    """On a free loopback port, saving nothing. It can be stopped and started again at the same address."""

    def __init__(self, folder, password="", certificate=None):
        """With a file that holds a `certificate` and its key, it speaks only TLS."""
        self.folder, self.port = Path(folder), free_port()
        self._options = {"bind": "127.0.0.1", "port": self.port, "save": "", "requirepass": password}
        if certificate:
            self._options |= {"port": 0, "tls-port": self.port, "tls-auth-clients": "no"}
            self._options |= {"tls-cert-file": certificate, "tls-key-file": certificate}
        scheme = "rediss" if certificate else "redis"
        self.address = f"{scheme}://{f':{password}@' if password else ''}127.0.0.1:{self.port}/0"

    def start(self):
        log = self.folder / f"redis-{self.port}.log"
        command = [
            "redis-server",
            *(word for name, value in self._options.items() for word in (f"--{name}", str(value))),
        ]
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

    def has_said(self, words):
        assert self.process.poll() is None, self.log.read_text()
        return words in self.log.read_text()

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
