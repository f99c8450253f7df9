"""Following a long job from a terminal."""

import importlib
import importlib.util
import secrets
import sys
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

import typer

from covidmodels.cli.shared import INTERRUPTED
from covidmodels.core.errors import CovidModelsError

if TYPE_CHECKING:
    from covidmodels.core.json import Json
    from covidmodels.runner.interface import Job, JobState, Runner

_POLL_SECONDS = 0.1


def follow(runner: "Runner", job: "Job", arguments: "Json") -> "Json":
    """Run a job and return its answer, with a progress bar and the answer so far on standard error.

    Ctrl-C cancels it and exits with 130. A job that fails raises CovidModelsError.
    """
    visitor = f"terminal-{secrets.token_hex(8)}"
    state = None
    display = _Display(_teller(job))
    try:
        with display:
            state = runner.start_job(job, arguments, visitor=visitor)
            while not state.finished:
                display.show(state)
                time.sleep(_POLL_SECONDS)
                # A job that nobody has asked after, as when a laptop sleeps, is dropped. Its solves are cached.
                state = runner.job_state(state.id) or runner.start_job(job, arguments, visitor=visitor)
    except KeyboardInterrupt:
        if state is not None:
            runner.cancel_job(state.id, visitor=visitor)
        print(f"Cancelled. {display.so_far}".strip(), file=sys.stderr)
        raise typer.Exit(INTERRUPTED) from None
    if state.state != "done" or state.result is None:
        raise CovidModelsError(state.error or "The job was cancelled before it finished.")
    return state.result


def _teller(job: "Job") -> "Callable[[Json], str]":
    """A partial answer's first sentence, from the presenter that bears the job's name, if there is one."""
    name = f"covidmodels.present.studies.{job.__name__}"
    screen = getattr(importlib.import_module(name), "screen", None) if importlib.util.find_spec(name) else None
    return lambda partial: screen(partial).answer if screen else ""


class _Display:
    """A live bar on a terminal. Anywhere else, such as a log, a line for each stage."""

    def __init__(self, tell: "Callable[[Json], str]") -> None:
        from rich.console import Console, Group
        from rich.live import Live
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
        from rich.text import Text

        self.so_far = ""
        self._tell = tell
        self._partial: Json | None = None
        self._stage = ""
        self._console = Console(stderr=True, markup=False, highlight=False)
        columns = (
            TextColumn("{task.description}", markup=False),
            BarColumn(),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
        )
        self._bar = Progress(*columns, console=self._console)
        self._task = self._bar.add_task("Starting", total=None)
        self._live = Live(
            console=self._console,
            transient=True,
            redirect_stdout=False,
            get_renderable=lambda: Group(self._bar, Text(self.so_far, style="dim")),
        )

    def __enter__(self) -> None:
        if self._console.is_terminal:
            self._live.start()

    def __exit__(self, *_: object) -> None:
        self._live.stop()

    def show(self, state: "JobState") -> None:
        if state.result and state.result != self._partial:
            self._partial, self.so_far = state.result, self._tell(state.result)
        if state.stage and state.stage != self._stage and not self._console.is_terminal:
            self._console.print(f"{state.stage}...")
        self._stage = state.stage
        self._bar.update(
            self._task, description=state.stage or "Starting", completed=state.done, total=state.total or None
        )
