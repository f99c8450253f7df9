"""What a model's results rest on, and a key that changes whenever any of it does. No wording reaches the key."""

import functools
import hashlib
import importlib
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from covidmodels.core.folders import PACKAGE

_SOURCE_SUFFIXES = (".py", ".csv", ".json")
# Read as text, since parsing would slow every start. ruff allows no relative import, which this would miss.
_IMPORT = re.compile(r"^ *(?:from covidmodels([\w.]*) import (\([^)]*\)|.*)|import covidmodels([\w.]*))", re.MULTILINE)


def source_files(folder: Path) -> list[Path]:
    """Code and data at any depth, without what editors and file managers leave about."""
    return [
        file
        for file in folder.rglob("*")
        if file.suffix in _SOURCE_SUFFIXES
        and not any(part.startswith(".") for part in file.relative_to(folder).parts)
        and file.is_file()
    ]


def digest_of(files: Iterable[Path], *facts: object) -> str:
    digest = hashlib.sha256(repr(facts).encode())
    for name in sorted({file.relative_to(PACKAGE).as_posix() for file in files}):
        digest.update(name.encode() + (PACKAGE / name).read_bytes())
    return digest.hexdigest()[:16]


def files_behind(model_id: str) -> set[Path]:
    """The model's solver, the economics and numerics that it imports, however indirectly, and its tables."""
    folder = PACKAGE / "models" / model_id
    followed = (folder / "economics", PACKAGE / "numerics")
    found = {file for file in source_files(folder / "economics") if file.suffix != ".py"}
    waiting = [folder / "solver.py", PACKAGE / "core" / "result.py"]
    while waiting:
        if (file := waiting.pop()) not in found and file.is_file():
            found.add(file)
            waiting += (each for each in imported_by(file) if any(map(each.is_relative_to, followed)))
    return found


@functools.cache
def source_fingerprint(model_id: str) -> str:
    """Of the settings only the defaults count, which baselines are reset to. A result's key has its own values."""
    if not (PACKAGE / "models" / model_id).is_dir():  # a kernel that belongs to no model
        return digest_of(())
    model = importlib.import_module(f"covidmodels.models.{model_id}.declaration").MODEL
    return digest_of(files_behind(model_id), model.version, sorted(model.settings().values().items()))


def imported_by(file: Path) -> Iterator[Path]:
    """Every file that an import could mean. Most of the names are not modules, so most of these do not exist."""
    for package, names, module in _IMPORT.findall(file.read_text("utf-8")):
        base = PACKAGE.joinpath(*(package or module).split("."))
        yield base.with_suffix(".py")
        if base.is_dir():
            yield from (base / f"{name}.py" for name in ("__init__", *re.findall(r"\w+", names)))
