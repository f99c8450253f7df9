"""What any process of ours sets up as it starts, whichever command or web server started it."""

import logging
import os
import tempfile

from covidmodels.core.errors import InputError, quoted
from covidmodels.core.folders import cache_folder, is_writable


def start_log() -> None:
    """On standard error, unless the program around us has set up logging already."""
    given, log = os.environ.get("COVIDMODELS_LOG", "").strip(), logging.getLogger("covidmodels")
    if given.lower() not in ("", "debug", "info", "warning", "error"):
        raise InputError(f"COVIDMODELS_LOG = {quoted(given)} is not allowed: use debug, info, warning or error.")
    logging.basicConfig(format="%(asctime)s [%(process)d] %(levelname)s %(name)s %(message)s")
    log.setLevel(given.upper() or log.level or logging.INFO)


def find_temporary_folder() -> bool:
    """Whether there is one. On a read-only root, it is in the cache folder."""
    try:
        tempfile.gettempdir()
    except OSError:
        if is_writable(folder := cache_folder() / "tmp"):
            tempfile.tempdir = str(folder)
    return tempfile.tempdir is not None
