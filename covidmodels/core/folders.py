"""Where the package's files and caches live."""

import os
import tempfile
from pathlib import Path

import platformdirs

PACKAGE = Path(__file__).resolve().parents[1]
_IN_CHECKOUT = not (PACKAGE / "assets").is_dir()


def assets_folder() -> Path:
    return (PACKAGE.parent if _IN_CHECKOUT else PACKAGE) / "assets"


def cache_folder() -> Path:
    """COVIDMODELS_CACHE, else a checkout's cache/, else the user's cache folder. It may not be writable."""
    if chosen := os.environ.get("COVIDMODELS_CACHE"):
        return Path(chosen).expanduser().resolve()
    return PACKAGE.parent / "cache" if _IN_CHECKOUT else platformdirs.user_cache_path("covidmodels")


def is_writable(folder: Path) -> bool:
    """It writes as much as a large result, since a full disk still takes an empty file."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder) as file:
            file.write(os.urandom(2**18))  # zeros would take no room where files are compressed
    except OSError:
        return False
    return True
