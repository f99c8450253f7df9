"""Briefings as one HTML file that needs no network and no script."""

import functools
import re
from collections.abc import Iterable, Sequence

import jinja2

from covidmodels.present.chart.lettering import wrap
from covidmodels.present.exports import about
from covidmodels.present.exports.image import inline_svg
from covidmodels.present.screen.briefing import Briefing
from covidmodels.present.screen.html import TEMPLATES
from covidmodels.present.screen.tables import chart_table
from covidmodels.view.display import Block, Cell, Chart, Maps, Table
from covidmodels.view.words import shortened

# In pixels, inside the margins: the width of A4 and the height of US Letter, so that either will do.
_PAGE_WIDTH, _PAGE_HEIGHT = 680, 935


@functools.cache
def _template() -> jinja2.Template:
    loaders = [jinja2.PackageLoader("covidmodels.present.exports"), jinja2.PackageLoader("covidmodels.present.screen")]
    return TEMPLATES.overlay(loader=jinja2.ChoiceLoader(loaders)).get_template("briefing.html")


def _parted(briefing: Briefing) -> tuple[list[Block], list[Block], list[Block]]:
    """The blocks of the first page, those that follow, and those of the appendix."""
    blocks = [block for block in briefing.screen.blocks if not about.is_appendix(block)]
    front: list[Block] = [block for block in blocks[:1] if isinstance(block, Maps)]
    front += [] if front else [block for block in blocks if isinstance(block, Chart)][:2]
    if _opening_height(briefing) + max(map(_block_height, front), default=0) > _PAGE_HEIGHT:
        front = []
    later = [block for block in blocks if all(block is not each for each in front)]
    return front, later, [block for block in briefing.screen.blocks if about.is_appendix(block)]


def _height(texts: Iterable[str], size: float, width: float = _PAGE_WIDTH, *, bold: bool = False) -> float:
    return sum(len(wrap(text, width, size, bold=bold)) for text in texts) * 1.45 * size


def _opening_height(briefing: Briefing) -> float:
    """About how much of the first page its words take, at the sizes that briefing.css prints them in."""
    screen, story = briefing.screen, briefing.story
    notices = (*screen.caveats, *screen.warnings)
    height = 150 + _height([screen.answer], 15.6) + _height([screen.detail, screen.dateline], 11.7)
    height += _height(notices, 11, _PAGE_WIDTH - 22) + 5 * len(notices) + _height(_small_print(briefing), 9.4)
    height += 35 + _height([story.title, *story.paragraphs], 13) if story else 0
    if not (card := screen.scorecard):
        return height + 125
    widths = [0.22, *[0.56 / max(len(card.columns) - 2, 1)] * (len(card.columns) - 2), 0.22]
    for row in (tuple(map(Cell, card.columns)), *card.rows):
        rooms = zip(row, (share * _PAGE_WIDTH - 9 for share in widths), strict=False)
        height += 6 + max(
            _height([cell.text], 10.3, room, bold=True) + _height([cell.detail], 8.7, room) for cell, room in rooms
        )
    return height + 45 + _height([card.note], 9.6)


def _block_height(block: Block) -> float:
    if isinstance(block, Maps):
        return 130 + 19 * (len(block.maps[0].rows) + 1) + _height([block.note], 9.6)
    assert isinstance(block, Chart)
    column = _PAGE_WIDTH / 2 - 19
    width, height = map(float, re.findall(r'viewBox="0 0 (\S+) (\S+)"', inline_svg(block))[0])
    return (
        40
        + _height([block.title], 13.3, column, bold=True)
        + column * height / width
        + _height([block.note], 9.6, column)
    )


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
