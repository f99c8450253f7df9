"""Briefings and charts as files. docs/exports.md says what each holds.

Safe to call from several threads. A format's library is imported when that format is first asked for.
"""

import importlib
from collections.abc import Sequence
from typing import TYPE_CHECKING

from covidmodels.core.errors import InputError, quoted

if TYPE_CHECKING:
    from covidmodels.present.briefing import Briefing
    from covidmodels.view.display import Chart

_WRITERS = {"pptx": "deck", "html": "document", "xlsx": "workbook", "csv": "tidy", "py": "script"}
SUFFIXES = tuple(_WRITERS)
IMAGE_SUFFIXES = ("png", "svg")
MEDIA_TYPES = {
    "pptx": "application/vnd.openxmlformats-officedocument.presentationml.presentation",
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "py": "text/x-python",
    "png": "image/png",
    "svg": "image/svg+xml",
}


def export(briefings: Sequence["Briefing"], suffix: str) -> bytes:
    """One file that holds all these screens."""
    _check(suffix, SUFFIXES)
    if not briefings:
        raise InputError("There is no scenario to export.")
    return importlib.import_module(f"{__name__}.{_WRITERS[suffix]}").write(briefings)


def chart_image(chart: "Chart", suffix: str, briefing: "Briefing | None" = None) -> bytes:
    """A picture that can stand alone. Given the chart's briefing, it also says where it came from."""
    _check(suffix, IMAGE_SUFFIXES)
    from covidmodels.present.exports.image import standalone

    return standalone(chart, suffix, briefing)


def _check(suffix: str, known: Sequence[str]) -> None:
    if suffix not in known:
        raise InputError(f"The format {quoted(suffix)} is not known. Choose from: {', '.join(known)}.")
