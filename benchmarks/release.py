"""A checkout of the previous release, to measure beside this one in the same run."""

import contextlib
import io
import os
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

COMMIT = "902d567"
PEER = "the previous release"
"""For a row's `peer`."""


class Release(NamedTuple):
    folder: Path
    environment: dict[str, str]
    """Under which Python imports that release. Run it with `folder` as the working directory."""


@contextlib.contextmanager
def previous_release() -> Iterator[Release]:
    """It runs on the libraries installed here, with an empty cache: each model that is used must first be compiled."""
    archive = subprocess.run(
        ["git", "archive", "--format=zip", COMMIT], cwd=Path(__file__).parents[1], capture_output=True, check=False
    )
    if archive.returncode:
        raise SystemExit(f"This benchmark needs a git clone that holds {COMMIT}. {archive.stderr.decode().strip()}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
        yield Release(folder, {**os.environ, "PYTHONPATH": name, "COVIDMODELS_CACHE": str(folder / "cache")})
