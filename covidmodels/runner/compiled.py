"""The folders of machine code that numba writes (see numerics/jit.py), and the compiling of one model into them."""

import contextlib
import functools
import logging
import os
import re
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from covidmodels.core.errors import CovidModelsError
from covidmodels.core.folders import cache_folder, is_writable
from covidmodels.runner.catalogue import Catalogue
from covidmodels.runner.process import SolverProcess, Warming

log = logging.getLogger(__name__)

NOWHERE = Path(os.devnull)
_FOLDER_NAME = re.compile(r"(\w+)-[0-9a-f]{16}")
_PREPARED = "prepared"
_TURN_SECONDS = 600  # longer than any compile, so whoever still has the turn is stuck
_UNUSED_SECONDS = 7 * 24 * 3600


class CompiledCode:
    """Lives in the cache folder; failing that in a temporary one; failing that NOWHERE, and each worker compiles."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._temporary: Path | None = None
        self.cache_folder = cache_folder()
        if is_writable(self.cache_folder / "compiled"):
            self._prune()
        else:
            self._move_on()

    def exists(self, model_id: str) -> bool:
        return os.path.isdir(self._folder(model_id))  # noqa: PTH112 (Path.is_dir raises where access is denied)

    def build(self, model_id: str, warm_in_new_process: Callable[[Path], Warming]) -> Warming:
        """Compile, getting round a damaged cache or a full disk."""
        wiped = False
        while self.cache_folder != NOWHERE:
            if not is_writable(self.cache_folder / "compiled"):
                self._move_on()
                continue
            warming = warm_in_new_process(self.cache_folder)
            if warming.status in ("failed", "disk") and not wiped:
                log.warning("%s did not load, so its compiled code will be rebuilt.\n%s", model_id, warming.trace)
                shutil.rmtree(self._folder(model_id), ignore_errors=True)
                wiped = True
            elif warming.status == "disk":
                self._move_on()
            else:
                return warming
        return Warming("uncompiled")

    def is_prepared(self, model_id: str) -> bool:
        return os.path.exists(self._folder(model_id) / _PREPARED)  # noqa: PTH110 (likewise)

    def note_prepared(self, model_id: str) -> None:
        with contextlib.suppress(OSError):
            (self._folder(model_id) / _PREPARED).touch()

    @contextlib.contextmanager
    def turn(self, model_id: str, while_waiting: Callable[[], None]) -> Iterator[None]:
        """Processes that share the cache take turns at a model, so that all but the first find it compiled."""
        import filelock

        with contextlib.ExitStack() as held:
            with contextlib.suppress(OSError, NotImplementedError):  # no lock can be had here, which costs only time
                lock = filelock.FileLock(self.cache_folder / "locks" / model_id)
                deadline = time.monotonic() + _TURN_SECONDS
                while not lock.is_locked and time.monotonic() < deadline:
                    while_waiting()
                    with contextlib.suppress(filelock.Timeout):
                        held.enter_context(lock.acquire(timeout=0.1))
            yield

    def close(self) -> None:
        if self._temporary:
            shutil.rmtree(self._temporary, ignore_errors=True)

    def _folder(self, model_id: str) -> Path:
        return self.cache_folder / "compiled" / f"{model_id}-{self._catalogue.fingerprint(model_id)}"

    def _current(self) -> list[Path]:
        return [self._folder(model_id) for model_id in self._catalogue.model_ids]

    def _move_on(self) -> None:
        """numba loads only from where it can write, so what is already compiled is taken along."""
        refused, compiled, place = self.cache_folder, self._current(), NOWHERE
        if self._temporary is None:
            with contextlib.suppress(OSError):
                place = self._temporary = Path(tempfile.mkdtemp(prefix="covidmodels-"))
                for folder in compiled:
                    _copy_files(folder, place / "compiled" / folder.name)
        self.cache_folder = place
        instead = "each worker compiles for itself" if place == NOWHERE else f"using {place} until this run ends"
        log.warning("Compiled code cannot be written in %s: %s.", refused, instead)

    def _prune(self) -> None:
        """Another version may share the cache, so each start marks its own folders and only long-unused ones go."""
        current = self._current()
        for folder in (self.cache_folder / "compiled").glob("*"):
            with contextlib.suppress(OSError):
                if folder in current:
                    os.utime(folder)
                elif _FOLDER_NAME.fullmatch(folder.name) and time.time() - folder.stat().st_mtime > _UNUSED_SECONDS:
                    shutil.rmtree(folder)


def compile_all(catalogue: Catalogue) -> Iterator[tuple[str, str]]:
    """Compile into the cache folder, for later runs. Gives each model's id as it ends, with its fault if it has one."""

    def warm_in_new_process(model_id: str, folder: Path) -> Warming:
        if folder != cache_folder():
            raise CovidModelsError(
                f"Compiled code cannot be written in {cache_folder()}. Set COVIDMODELS_CACHE to a folder that has room "
                "and can be written."
            )
        with contextlib.closing(SolverProcess(catalogue, folder)) as process:
            return process.warm(model_id, may_compile=True, prepare=True)

    with contextlib.closing(CompiledCode(catalogue)) as code:
        for model_id in catalogue.model_ids:
            with code.turn(model_id, while_waiting=lambda: None):
                warming = code.build(model_id, functools.partial(warm_in_new_process, model_id))
            if warming.can_prepare:
                code.note_prepared(model_id)
            yield model_id, "" if warming.status == "ready" else warming.trace or "No folder can be written."


def _copy_files(source: Path, target: Path) -> None:
    """Unlike shutil.copytree, this leaves read-only permissions behind."""
    for file in source.rglob("*"):
        if file.is_file():
            copy = target / file.relative_to(source)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
