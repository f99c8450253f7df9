"""Where the package's files and caches live."""

import functools
import hashlib
import os
import tempfile
from pathlib import Path

import platformdirs

PACKAGE = Path(__file__).resolve().parents[1]
_IN_CHECKOUT = not (PACKAGE / "assets").is_dir()

# These files of a model hold only words and study plans, so editing them leaves solved results good.
_NOT_SOLVER_SOURCE = {"page.py", "charts.py", "notes.py", "stories.py", "study.py", "declaration.py"}


def assets_folder() -> Path:
    return (PACKAGE.parent if _IN_CHECKOUT else PACKAGE) / "assets"


def cache_folder() -> Path:
    """COVIDMODELS_CACHE, else a checkout's cache/, else the user's cache folder. It may not be writable."""
    if chosen := os.environ.get("COVIDMODELS_CACHE"):
        return Path(chosen).expanduser().resolve()
    return PACKAGE.parent / "cache" if _IN_CHECKOUT else platformdirs.user_cache_path("covidmodels")


def is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder):
            return True
    except OSError:
        return False


@functools.cache
def source_fingerprint(model_id: str) -> str:
    """Changes whenever code or data that the model's answers rest on changes."""
    own = PACKAGE / "models" / model_id
    files = [file for file in own.glob("*.*") if file.name not in {*_NOT_SOLVER_SOURCE, "published.json"}]
    files += [*(PACKAGE / "numerics").glob("*.py"), PACKAGE / "core" / "result.py"]
    digest = hashlib.sha256()
    for file in sorted(files):
        digest.update(file.name.encode() + file.read_bytes())
    return digest.hexdigest()[:16]
