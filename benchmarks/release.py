"""A checkout of the previous release, to measure beside this one in the same run."""

import contextlib
import functools
import io
import os
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path

import platformdirs
import psutil

from covidmodels.models import MODEL_IDS
from tests.serving import Server

COMMIT = "c58e689"
PEER = "the previous release"
"""For a row's `peer`."""


@functools.cache
def previous_release() -> Path:
    """It runs on the libraries installed here. It is kept, compiled, in the user's cache folder for the next run."""
    folder = platformdirs.user_cache_path("covidmodels-benchmarks") / COMMIT
    if not (folder / "pyproject.toml").exists():
        command = ["git", "archive", "--format=zip", COMMIT]
        archive = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, check=False)
        if archive.returncode:
            raise SystemExit(f"This benchmark needs a git clone that holds {COMMIT}. {archive.stderr.decode().strip()}")
        zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    warm = [sys.executable, "-m", "covidmodels", "warm"]
    subprocess.run(warm, cwd=folder, env=environment_of(folder), check=True, capture_output=True)
    return folder


def environment_of(release: Path) -> dict[str, str]:
    """Under which Python imports that release. Run it with its folder as the working directory."""
    return {**os.environ, "PYTHONPATH": str(release), "COVIDMODELS_CACHE": str(release / "cache")}


@contextlib.contextmanager
def both_servers() -> Iterator[tuple[Server, Server]]:
    """Ours and the previous release's, with every model ready and nothing solved."""
    release = previous_release()
    with tempfile.TemporaryDirectory() as folder:
        cache = Path(folder) / "theirs"
        shutil.copytree(release / "cache" / "compiled", cache / "compiled")
        environment = environment_of(release) | {"COVIDMODELS_CACHE": str(cache)}
        with Server(folder) as ours, Server(folder, environment=environment, cwd=release) as theirs:
            for server in (ours, theirs):
                server.wait_for_models(*MODEL_IDS)
            wait_for_quiet(ours, theirs)
            yield ours, theirs


def wait_for_quiet(*servers: Server) -> None:
    """The last worker may still be loading a model, or a script being compressed."""

    def seconds_worked() -> float:
        webs = [psutil.Process(server.process.pid) for server in servers]
        return sum(sum(each.cpu_times()[:2]) for web in webs for each in (web, *web.children()))

    before = -1.0
    while (now := seconds_worked()) - before > 0.05:
        before = now
        time.sleep(0.5)
