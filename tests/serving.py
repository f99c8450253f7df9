"""A real `covidmodels serve` on loopback, and a real Chromium to visit it. The benchmarks use them too."""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import urllib.error
import urllib.request
from pathlib import Path

from covidmodels.core.folders import cache_folder
from tests.cluster import ROOT, free_port
from tests.waiting import wait_until

CHROMIUM = os.environ.get("COVIDMODELS_CHROMIUM") or next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)


def launch_chromium(playwright):
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
    return playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)


def cache_with_compiled_code(folder):
    """A cache that has solved nothing, but need not compile."""
    cache = Path(folder) / "cache"
    if (cache_folder() / "compiled").is_dir() and not cache.exists():
        shutil.copytree(cache_folder() / "compiled", cache / "compiled")
    return cache


class Server:
    """It can be stopped and started again at the same address."""

    def __init__(self, folder, *, environment=None, command=("-m", "covidmodels", "serve"), cwd=ROOT):
        self.port = free_port()
        self.address = f"http://127.0.0.1:{self.port}"
        self.log = Path(folder) / f"server-{self.port}.log"
        self._command, self._cwd = [sys.executable, *command, "--port", str(self.port)], cwd
        self._environment = {**os.environ, **(environment or {})}
        if "COVIDMODELS_CACHE" not in (environment or {}):
            self._environment["COVIDMODELS_CACHE"] = str(cache_with_compiled_code(folder))

    def start(self):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(self._command, cwd=self._cwd, env=self._environment, stdout=log, stderr=log)
        wait_until(lambda: self.process.poll() is not None or self._answers())
        assert self.process.poll() is None, self.log.read_text()
        return self

    def _answers(self):
        with contextlib.suppress(OSError):
            return self.get("/healthz")
        return None

    def get(self, path, body=None):
        """The status, and the reply as JSON or text. With a body, it posts."""
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.address + path, data, {"Content-Type": "application/json"})
        try:
            reply = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=180)
        except urllib.error.HTTPError as refusal:
            reply = refusal
        with reply:
            text = reply.read().decode()
            return reply.status, json.loads(text) if reply.headers.get_content_type() == "application/json" else text

    def wait_for_models(self, *model_ids):
        wait_until(lambda: set(model_ids) <= set(self.get("/healthz")[1]["ready"]), 300)

    def stop(self):
        self.process.terminate()
        self.process.wait(30)

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()
