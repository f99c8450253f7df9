"""Briefings as one HTML file that needs no network and no script."""

import functools
from collections.abc import Sequence

import jinja2

from covidmodels.present.briefing import Briefing
from covidmodels.present.exports import about
from covidmodels.present.exports.image import inline_svg
from covidmodels.present.html import TEMPLATES
from covidmodels.present.tables import chart_table
from covidmodels.view.display import Block, Chart, Maps, Table
from covidmodels.view.words import shortened


@functools.cache
def _template() -> jinja2.Template:
    loaders = [jinja2.PackageLoader("covidmodels.present.exports"), jinja2.PackageLoader("covidmodels.present")]
    return TEMPLATES.overlay(loader=jinja2.ChoiceLoader(loaders)).get_template("briefing.html")


def _parted(briefing: Briefing) -> tuple[list[Block], list[Block], list[Block]]:
    """The blocks of the first page, those that follow, and those of the appendix."""
    blocks = [block for block in briefing.screen.blocks if not about.is_appendix(block)]
    charts: list[Block] = [block for block in blocks if isinstance(block, Chart) and not block.sideways]
    front = blocks[:1] if isinstance(blocks[0], Maps) else charts[:2]
    later = [block for block in blocks if all(block is not each for each in front)]
    return front, later, [block for block in briefing.screen.blocks if about.is_appendix(block)]


def _small_print(briefing: Briefing) -> list[str]:
    """What the first page needs in order to stand alone."""
    options = (entry for entry in about.entries(briefing) if entry.run in briefing.comparison.scenarios)
    return [
        " ".join(f"“{entry.label}”: {shortened(about.changed_settings(entry.run), 200)}." for entry in options),
        f"{briefing.model.limits[0]} The pages that follow say what else the model leaves out.",
        f"Source: {about.version(briefing)}, after {briefing.model.citation}",
    ]


def write(briefings: Sequence[Briefing], site: str) -> bytes:
    page = _template().render(
        briefings=briefings,
        title=about.title(briefings),
        site=site,
        about=about,
        parted=_parted,
        small_print=_small_print,
        chart_table=chart_table,
        inline_svg=inline_svg,
        is_chart=lambda block: isinstance(block, Chart),
        is_table=lambda block: isinstance(block, Table),
        is_maps=lambda block: isinstance(block, Maps),
    )
    return page.encode()
