"""How a sweep's time and memory grow with its table."""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.rows import Row
from covidmodels.core.folders import cache_folder

MODEL = "endemic"
SHORT, LONG = 500, 5000
_SECONDS_BETWEEN_SAMPLES = 0.05


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure() -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        _sweep(1, Path(scratch), cache_folder())  # compiles the model if need be
        short, long = (_fresh_sweep(rows, Path(scratch)) for rows in (SHORT, LONG))
    what, peer = f"Sweep of {LONG:,} rows of `{MODEL}`", f"{SHORT:,} rows"
    return [
        Row(f"{what}: time, with start-up", long.seconds, "s", peer, short.seconds, "at most 10 times"),
        Row(f"{what}: peak memory, with workers", long.megabytes, "MB", peer, short.megabytes, "flat"),
    ]


def _fresh_sweep(rows: int, scratch: Path) -> Cost:
    """With the compiled model but none of its results."""
    cache = scratch / f"cache-{rows}"
    shutil.copytree(cache_folder() / "compiled", cache / "compiled")
    return _sweep(rows, scratch, cache)


def _sweep(rows: int, scratch: Path, cache: Path) -> Cost:
    table = scratch / "table.csv"
    table.write_text("name,r0\n" + "".join(f"Plan {row},{1.5 + 3 * row / rows:.6f}\n" for row in range(rows)))
    arguments = [sys.executable, "-m", "covidmodels", "sweep", MODEL, str(table), "--to", str(scratch / "results.csv")]
    environment = {**os.environ, "COVIDMODELS_CACHE": str(cache)}
    with tempfile.TemporaryFile("w+") as messages:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(arguments, env=environment, stdout=subprocess.DEVNULL, stderr=messages)
        while process.poll() is None:
            with contextlib.suppress(psutil.NoSuchProcess):
                peak = max(peak, sum(one.memory_info().rss for one in [process, *process.children(recursive=True)]))
            time.sleep(_SECONDS_BETWEEN_SAMPLES)
        if process.returncode:
            messages.seek(0)
            raise RuntimeError(f"The sweep failed: {messages.read()}")
    return Cost(time.perf_counter() - start, peak / 1e6)
