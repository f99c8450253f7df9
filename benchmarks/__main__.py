"""`python -m benchmarks [NAME ...]` prints a Markdown table: each figure beside its peer from the same run."""

import importlib
import os
import platform
import sys
import time

from benchmarks.rows import Row
from covidmodels.view.words import figure

NAMES = ("page", "screens", "hall", "room", "solves", "places", "household", "search", "sweep")
_HEADING = "| What | Ours | Beside | Its figure | Ratio | Target |\n| --- | --: | --- | --: | --: | --- |"


def line(row: Row) -> str:
    ours, theirs = (
        f"{figure(value)} {row.unit}".strip() if value is not None else "" for value in (row.ours, row.theirs)
    )
    ratio = figure(row.ours / row.theirs, 2) if row.theirs else ""
    return f"| {row.what} | {ours} | {row.peer} | {theirs} | {ratio} | {row.target} |"


def main(names: list[str]) -> None:
    if unknown := set(names) - set(NAMES):
        sys.exit(f"No benchmark is named {', '.join(sorted(unknown))}. Choose from: {', '.join(NAMES)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n\n{_HEADING}")
    rows = []
    for name in names or NAMES:
        start = time.monotonic()
        measured = list(importlib.import_module(f"benchmarks.{name}").measure())
        rows += measured
        print(*map(line, measured), sep="\n", flush=True)
        print(f"({name} took {time.monotonic() - start:.0f} s)", file=sys.stderr)
    print("\nFor docs/performance.md:\n", _HEADING, *(line(row) for row in rows if row.published), sep="\n")


if __name__ == "__main__":
    for library in ("OMP", "OPENBLAS", "MKL"):  # as in a worker; numpy has not been imported yet
        os.environ[f"{library}_NUM_THREADS"] = "1"
    main(sys.argv[1:])
