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

from covidmodels import MODEL_IDS
from covidmodels.core.fingerprint import source_fingerprint
from covidmodels.core.folders import cache_folder
from tests.cluster import ROOT, free_port
from tests.waiting import wait_until

# The headless shell opens a page in half the time.
CHROMIUM = os.environ.get("COVIDMODELS_CHROMIUM") or next(
    filter(None, map(shutil.which, ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"))), None
)


def launch_chromium(playwright):
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
    return playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)


def cache_with_compiled_code(folder, model_ids=MODEL_IDS):
    """A cache that has solved nothing, but need not compile."""
    cache = Path(folder) / "cache"
    for name in (f"{model_id}-{source_fingerprint(model_id)}" for model_id in model_ids):
        source, copy = (each / "compiled" / name for each in (cache_folder(), cache))
        if source.is_dir() and not copy.exists():
            with contextlib.suppress(shutil.Error):  # another test is compiling, and a temporary file has gone
                shutil.copytree(source, copy)
    return cache


class Server:
    """It can be stopped and started again at the same address. The command finds its port in PORT, or as {port}."""

    def __init__(self, folder, *, environment=None, command=("-m", "covidmodels", "serve"), cwd=ROOT, host="127.0.0.1"):
        self.port = free_port()
        self.address = f"http://{host}:{self.port}"
        self.log = Path(folder) / f"server-{self.port}.log"
        self._command, self._cwd = [sys.executable, *(word.replace("{port}", str(self.port)) for word in command)], cwd
        self._environment = {**os.environ, "PORT": str(self.port), **(environment or {})}
        if "serve" in command:  # an earlier release, beside which the benchmarks run, knows only the flag
            self._command += ["--port", str(self.port)]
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
        self.process.wait(120)

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()
