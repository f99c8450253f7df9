"""A chart or a scorecard as a picture: one that stands alone, or a bare one for the HTML briefing."""

import dataclasses
import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from covidmodels.core.language import ENGLISH, current
from covidmodels.core.version import __version__
from covidmodels.present.chart.bars import Bar, aligned_bars
from covidmodels.present.chart.lettering import AXIS, GLYPHS, INK, MUTED, RULE, text_width, wrap
from covidmodels.present.exports import about
from covidmodels.present.exports.paper import LEADING, Paper
from covidmodels.present.screen.briefing import Briefing
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Maps, Screen, Table, Trace
from covidmodels.view.translation import translated
from covidmodels.view.words import Verbatim, paragraph, say

_WIDTH, _MARGIN, _PLOT_HEIGHT, _PNG_ZOOM = 720, 24, 330, 2.5
_PREVIEW_WIDTH, _PREVIEW_HEIGHT, _PREVIEW_ZOOM = 800, 420, 1.5
_TYPE, _SMALL_PRINT = 14, 10


class Source(NamedTuple):
    """What a picture says besides its chart."""

    screen: Screen = Screen(answer="")
    credit: str = ""
    link: str = ""
    described: Sequence[str] = ()
    """For the file's metadata."""


def source_of(briefing: Briefing, site: str) -> Source:
    model, entries = briefing.model, about.entries(briefing)
    described = [about.labelled(*each) for each in (*about.opening(briefing), *about.facts(briefing).items())]
    for entry in entries:
        described += [
            about.labelled(entry.named_role, entry.run.name),
            ", ".join(f"{name}={value}" for name, value in entry.run.settings.values().items()),
        ]
    described += [say("Limit: {text}", text=limit) for limit in model.limits]
    return Source(briefing.screen, _credit(briefing), about.link(briefing, site), described)


def _credit(briefing: Briefing) -> str:
    return say(
        "{dateline}. Source: covidmodels {version}, after {authors}.",
        dateline=briefing.screen.dateline,
        version=__version__,
        authors=re.split(r', ["“]| \(', briefing.model.citation)[0],
    )


def standalone(block: Chart | Maps | Table, suffix: str, source: Source) -> bytes:
    shown, screen = _as_bars(translated(block)) if isinstance(block, Maps) else translated(block), source.screen
    paper = Paper(_WIDTH, _MARGIN, raster=suffix == "png")
    paper.paragraph(shown.title, 20, bold=True, most=4)
    if isinstance(shown, Chart):
        _heading(paper, shown)
        paper.chart(shown, _PLOT_HEIGHT, _TYPE)
    else:
        _scorecard(paper, shown)
    paper.used += 10
    for caveat in (shown.caveat if isinstance(shown, Chart) else "", screen.caveat, *screen.warnings):
        paper.paragraph(caveat, 12)
    paper.used += 4
    credit = source.credit or say("Source: covidmodels {version}.", version=__version__)
    for line in (about.CAUTION, credit):
        paper.paragraph(line, _SMALL_PRINT, MUTED)
    paper.paragraph(source.link, _SMALL_PRINT, colours.SCENARIO, most=6, url=source.link)
    paper.own_up_to_missing_letters(_SMALL_PRINT)
    paper.used += 0.7 * _MARGIN
    reopen = f"{translated(say('Open this screen'))}: {source.link}" if source.link else ""
    description = translated([*dict.fromkeys((shown.note, *screen.caveats)), *source.described])
    return paper.save(shown.title, "\n".join(filter(None, (*description, reopen))), _PNG_ZOOM)


def preview(shown: Chart | Table, briefing: Briefing) -> bytes:
    paper, shown = Paper(_PREVIEW_WIDTH, _MARGIN, raster=True), translated(shown)
    paper.paragraph(briefing.screen.dateline, 14, MUTED, most=1)
    paper.paragraph(shown.title, 22, bold=True, most=2)
    caveat = paragraph(shown.caveat if isinstance(shown, Chart) else "", briefing.screen.caveat)
    caveats = wrap(translated(caveat), paper.room, 12, most=2)
    foot = _PREVIEW_HEIGHT - 16 * len(caveats) - 28
    if isinstance(shown, Chart):
        _heading(paper, shown)
        paper.chart(shown, foot - paper.used - 6, 16, strictly=True)
    else:
        # Five options fit only without their small print.
        crowded = len(shown.rows) > 3
        rows = tuple(
            tuple(each._replace(text="".join(wrap(each.text, 170, 12, bold=True, most=1)), detail="") for each in row)
            for row in shown.rows
        )
        _scorecard(paper, dataclasses.replace(shown, rows=rows) if crowded else shown)
    paper.used = max(paper.used, foot)
    for line in caveats:
        paper.paragraph(Verbatim(line), 12)
    paper.paragraph(paragraph(about.CAUTION, about.source(briefing)), _SMALL_PRINT, MUTED, most=1)
    paper.own_up_to_missing_letters(_SMALL_PRINT)
    paper.used = _PREVIEW_HEIGHT
    return paper.save(shown.title, translated(briefing.screen.answer), _PREVIEW_ZOOM)


def inline_svg(chart: Chart, width: float = 400, height: float = 230) -> str:
    """The plot and its labels, with no title, to stand in HTML. The default size can be read on a phone."""
    paper = Paper(width, 1)
    paper.chart(translated(chart), height - paper.used, 12)
    return paper.svg('aria-hidden="true"')


def _heading(paper: Paper, chart: Chart) -> None:
    """The tile's figure, and what is drawn."""
    paper.used += 3
    if tile := chart.tile:
        left, foot = paper.margin, paper.used + 24
        for text, size, colour in (
            (tile.label, _TYPE, INK),
            (tile.value, 26, colours.SCENARIO),
            (tile.against, _TYPE, MUTED),
        ):
            line = "".join(wrap(text, paper.margin + paper.room - left, size, bold=colour != MUTED, most=1))
            paper.words(left, foot - 0.35 * size, line, size, colour, bold=colour != MUTED)
            left += text_width(line, size, bold=colour != MUTED) + 10
        paper.used += 33
    paper.paragraph(chart.y.label, 13, MUTED, most=2)
    paper.used += 5


def _scorecard(paper: Paper, table: Table) -> None:
    bars, count = aligned_bars(table), len(table.columns)
    weights = [1.7, *(1 if column in table.bars else 0.85 for column in range(1, count))]
    widths = [paper.room * weight / sum(weights) for weight in weights]
    paper.paragraph(table.subtitle, 13, MUTED)
    paper.used += 6
    for place, row in enumerate((tuple(map(Cell, table.columns)), *table.rows), -1):
        top, left = paper.used + 7, paper.margin
        for column, (cell, width) in enumerate(zip(row, widths if len(row) > 1 else [paper.room], strict=False)):
            bar, down = bars.get((place, column)), top
            if bar:
                figures = (each[column].text for each in table.rows if len(each) > column)
                _bar(
                    paper,
                    bar,
                    cell.text,
                    left,
                    top,
                    width - 16 - max(text_width(text, 12, bold=True) for text in figures),
                )
                down += 20
            sign = GLYPHS.get(cell.colour, "")
            for words, size, colour in (("" if bar else cell.text, 12, cell.colour or INK), (cell.detail, 10.5, MUTED)):
                for line in wrap(words, width - 10 - 13 * len(sign), size, bold=colour != MUTED, most=6):
                    paper.words(left, down + 9, line, size, colour, bold=colour != MUTED, sign=sign)
                    down, sign = down + LEADING * size, ""
            left, paper.used = left + width, max(paper.used, down + 8)
        paper.box(paper.margin, paper.used, paper.room, 1.5 if place < 0 else 0.8, INK if place < 0 else RULE)


def _bar(paper: Paper, bar: Bar, figure: str, left: float, top: float, room: float) -> None:
    room = max(room, 10)
    paper.box(left + room * bar.left, top + 1, room * bar.width, 16, bar.colour)
    paper.box(left + room * bar.zero - 0.5, top - 2, 1, 22, AXIS)
    if bar.whisker:
        start, end = (left + room * share for share in bar.whisker)
        paper.box(start, top + 8.3, end - start, 1.4, INK)
        for cap in (start, end):
            paper.box(cap - 0.7, top + 5, 1.4, 8, INK)
    paper.words(left + room * bar.figure + 5, top + 9, figure, 12, bold=True)


def _in_passing(text: str) -> str:
    return text.lower() if current() is ENGLISH else text


def _as_bars(maps: Maps) -> Chart:
    """Programs are promised a picture of a screen's first block, which maps may be."""

    def bars(table: Table) -> Trace:
        values = {
            f"{column}, {_in_passing(row[0].text)} {_in_passing(table.columns[0])}": row[place].value
            for place, column in enumerate(table.columns[1:], 1)
            for row in table.rows
        }
        lengths = [math.nan if value is None else value for value in values.values()]
        name = f"{table.title} ({_in_passing(table.subtitle)})" if table.subtitle else table.title
        return Trace(name, list(values), lengths, table.colour, "bars")

    return Chart(
        id=maps.id,
        title=maps.title,
        x=Axis(kind="category"),
        y=Axis(maps.subtitle, include=(0,)),
        traces=tuple(map(bars, maps.maps)),
        note=maps.note,
        sideways=True,
    )
