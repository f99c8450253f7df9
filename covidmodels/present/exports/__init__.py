"""Briefings and charts as files. docs/exports.md says what each holds.

Safe to call from several threads. A format's library is imported when that format is first asked for.
"""

import importlib
import logging
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from covidmodels.core.errors import InputError, quoted
from covidmodels.core.language import ENGLISH, named, speaking

if TYPE_CHECKING:
    from covidmodels.present.screen.briefing import Briefing
    from covidmodels.view.display import Chart, Maps, Screen, Table

LOCAL_SITE = "http://127.0.0.1:8050/"
"""Where `covidmodels serve` listens unless it is told otherwise."""
_SITE = re.compile(r"https?://[\w.:\[\]-]+(/[\w.~%/-]*)?", re.IGNORECASE)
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


def export(
    briefings: Sequence["Briefing"], suffix: str, *, site: str = LOCAL_SITE, appendix: bool = True, lang: str = "en"
) -> bytes:
    """One file that holds all these screens, each with a link that reopens it on the dashboard at `site`.

    Only a deck has an `appendix` to leave out. A script is in English whatever `lang` says.
    """
    _check(suffix, SUFFIXES)
    if not briefings:
        raise InputError("There is no scenario to export.")
    options = {"appendix": appendix} if suffix == "pptx" else {}
    language = named(lang)
    with speaking(ENGLISH if suffix == "py" else language):
        return importlib.import_module(f"{__name__}.{_WRITERS[suffix]}").write(briefings, read_site(site), **options)


def chart_image(
    chart: "Chart | Maps | Table",
    suffix: str,
    briefing: "Briefing | None" = None,
    *,
    site: str = LOCAL_SITE,
    lang: str = "en",
) -> bytes:
    """A picture that can stand alone. Given the chart's briefing, it also says where it came from."""
    _check(suffix, IMAGE_SUFFIXES)
    from covidmodels.present.exports import image

    with speaking(lang):
        source = image.source_of(briefing, read_site(site)) if briefing else image.Source()
        return image.standalone(chart, suffix, source)


def analysis_image(chart: "Chart | Table", suffix: str, screen: "Screen", link: str) -> bytes:
    """A picture of a chart of one of the deeper pages, which `link` opens, in the current language."""
    _check(suffix, IMAGE_SUFFIXES)
    from covidmodels.present.exports import about, image

    return image.standalone(chart, suffix, image.Source(screen, link=link and about.in_language(link)))


def preview_image(shown: "Chart | Table", briefing: "Briefing") -> bytes:
    """The PNG of 1200 by 630 pixels that chat and social sites show for a link, in the current language."""
    from covidmodels.present.exports.image import preview
    from covidmodels.present.exports.raster import MissingFontError

    try:
        return preview(shown, briefing)
    except MissingFontError as error:  # no visitor would see a refusal
        logging.getLogger("covidmodels.exports").warning("A preview was drawn in English. %s", error)
        with speaking(ENGLISH):
            return preview(shown, briefing)


def read_site(given: str) -> str:
    """A dashboard's address, ending in a slash."""
    if not _SITE.fullmatch(given.strip()):
        raise InputError(
            f"The site {quoted(given)} is not allowed: it must be the dashboard's address with no query, "
            "such as https://example.org/covid."
        )
    return given.strip().rstrip("/") + "/"


def _check(suffix: str, known: Sequence[str]) -> None:
    if suffix not in known:
        raise InputError(f"The format {quoted(suffix)} is not known. Choose from: {', '.join(known)}.")
