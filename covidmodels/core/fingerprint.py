"""What a model's results rest on, and a key that changes whenever any of it does."""

import functools
import hashlib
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


def digest_of(files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for name in sorted({file.relative_to(PACKAGE).as_posix() for file in files}):
        digest.update(name.encode() + (PACKAGE / name).read_bytes())
    return digest.hexdigest()[:16]


def files_behind(model_id: str) -> set[Path]:
    """The model's economics and solver, and every module of this package that those import, however indirectly."""
    folder = PACKAGE / "models" / model_id
    found: set[Path] = set()
    waiting = [*source_files(folder / "economics"), folder / "solver.py"]
    while waiting:
        if (file := waiting.pop()) not in found and file.is_file():
            found.add(file)
            waiting += _imported_by(file) if file.suffix == ".py" else ()
    return found


@functools.cache
def source_fingerprint(model_id: str) -> str:
    return digest_of(files_behind(model_id))


def _imported_by(file: Path) -> Iterator[Path]:
    """Every file that an import could mean. Most of the names are not modules, so most of these do not exist."""
    for package, names, module in _IMPORT.findall(file.read_text("utf-8")):
        base = PACKAGE.joinpath(*(package or module).split("."))
        yield base.with_suffix(".py")
        if base.is_dir():
            yield from (base / f"{name}.py" for name in ("__init__", *re.findall(r"\w+", names)))
