"""Stand-in models that misbehave on request, and jobs over them. They leave a diary in the folder FAKE_FOLDER names."""

import os
import signal
import time
from pathlib import Path

import numpy as np

from covidmodels.core.errors import ConvergenceError, InputError
from covidmodels.core.folders import cache_folder, is_writable
from covidmodels.core.result import Result, Series
from covidmodels.core.settings import Settings, choice, number
from covidmodels.core.solver import Solver
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.interface import JobContext
from tests.waiting import wait_until

SOURCE = "0" * 16
ACTS = ("solve", "hold", "crash", "diverge", "bug")


class Fake(Settings):
    x: float = number(0, 0, 1e9, step=1, label="x", unit="", help="")
    seconds: float = number(0, 0, 100, step=1, label="Time taken", unit="", help="")
    act: str = choice("solve", {act: act for act in ACTS}, label="Act", help="")


class Diary:
    """Lines of (event, subject, process id), and gates at which a solver waits while they are shut."""

    def __init__(self, folder=None):
        self.folder = Path(folder or os.environ["FAKE_FOLDER"])

    def note(self, event, subject):
        with (self.folder / "diary").open("a") as file:
            file.write(f"{event} {subject} {os.getpid()}\n")

    def lines(self, event):
        file = self.folder / "diary"
        lines = [line.split() for line in file.read_text().splitlines()] if file.exists() else []
        return [(subject, int(process)) for kind, subject, process in lines if kind == event]

    def subjects(self, event):
        return [subject for subject, _ in self.lines(event)]

    def solved(self):
        return [float(subject) for subject in self.subjects("solve")]

    def shut(self, gate):
        (self.folder / f"gate-{gate}").touch()

    def open(self, gate):
        (self.folder / f"gate-{gate}").unlink()

    def is_shut(self, gate):
        return (self.folder / f"gate-{gate}").exists()

    def wait_at(self, gate):
        while self.is_shut(gate):
            time.sleep(0.005)

    def precompile(self, model_id):
        folder = self.folder / "cache" / "compiled" / f"{model_id}-{SOURCE}"
        folder.mkdir(parents=True)
        (folder / "code").write_text("good")
        return folder


def set_up_folder(folder, patch):
    patch.setenv("FAKE_FOLDER", str(folder))
    patch.setenv("COVIDMODELS_CACHE", str(folder / "cache"))
    return Diary(folder)


class FakeSolver:
    def __init__(self, model_id, fingerprint):
        self.model_id = model_id
        self.code = cache_folder() / "compiled" / f"{model_id}-{fingerprint}" / "code"
        self.prepare = self._prepare if model_id == "extras" else None

    def _prepare(self):
        Diary().note("prepare", self.model_id)
        Diary().wait_at("prepare")

    def warm_up(self):
        if self.code.exists():
            if self.code.read_text() != "good":
                raise ValueError("damaged machine code")
            return
        Diary().note("compile", self.model_id)
        Diary().wait_at(self.model_id)
        if is_writable(self.code.parent):
            if Diary().is_shut("disk") and self.code.is_relative_to(Diary().folder / "cache"):
                raise OSError(28, "No space left on device")
            self.code.write_text("good")

    def solve(self, settings):
        Diary().note("solve", settings.x)
        time.sleep(settings.seconds)
        if settings.act == "hold":
            Diary().wait_at("hold")
        if settings.act == "crash":
            os.kill(os.getpid(), signal.SIGKILL)
        if settings.act == "diverge":
            raise ConvergenceError("No answer here.")
        if settings.act == "bug":
            raise ZeroDivisionError("private detail")
        days = np.arange(50.0)
        summary = {"double": 2 * settings.x, "threads": int(os.environ["OPENBLAS_NUM_THREADS"]), "nothing": None}
        warnings = ("Unlucky.",) if settings.x % 100 == 13 else ()
        return Result(
            self.model_id, settings.values(), summary, {"line": Series.total(days, settings.x * days)}, warnings
        )


class FakeCatalogue(Catalogue):
    model_ids = ("front", "second", "third", "extras", "broken")
    job_package = "tests.runner.fake"

    def __init__(self, source=SOURCE):
        self.source = source

    def settings(self, model_id):
        return Fake

    def solver(self, model_id):
        if model_id == "broken":
            raise ImportError("private detail")
        return Solver(FakeSolver(model_id, self.source))

    def fingerprint(self, model_id):
        return self.source

    def edition(self):
        return self.source


def finished(runner, state):
    return wait_until(lambda: (now := runner.job_state(state.id)).finished and now)


def add_up(context: JobContext, arguments):
    """Solves each of arguments["many"], reporting the running total."""
    Diary().note("job", arguments.get("name", "-"))
    Diary().wait_at(arguments.get("gate"))
    many, total = [Fake.parse(each) for each in arguments["many"]], 0
    for done, outcome in enumerate(context.summaries("front", many, keep=False), start=1):
        total += 0 if isinstance(outcome, Exception) else outcome["double"]
        context.report(done, len(many), "Adding", {"total": total})
    return {"total": total}


def fail(context: JobContext, arguments):
    Diary().note("job", "fail")
    raise InputError("No such goal.") if arguments["expected"] else KeyError("private detail")


def not_a_job(first, second):
    Diary().note("job", "not_a_job")
