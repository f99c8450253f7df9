"""A chart as a picture: one that stands alone, or a bare one for the HTML briefing."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from covidmodels.core.version import __version__
from covidmodels.present.chart.lettering import MUTED, RULE
from covidmodels.present.exports import about
from covidmodels.present.exports.drawing import draw_chart
from covidmodels.present.exports.paper import open_paper
from covidmodels.present.screen.briefing import Briefing
from covidmodels.view import colours
from covidmodels.view.display import Axis, Chart, Maps, Table, Trace

_WIDTH, _MARGIN, _PLOT_HEIGHT, _PNG_ZOOM = 720, 24, 300, 2.5
# Narrow enough to be read on a phone, and two abreast on a desk or on paper.
_INLINE_WIDTH, _INLINE_PLOT_HEIGHT = 400, 205
_PREVIEW_WIDTH, _PREVIEW_HEIGHT, _PREVIEW_ZOOM = 800, 420, 1.5
_SMALL_PRINT = 9.5
_TAG = re.compile(r"<[^>]*>")
_FONTS = re.compile(r"font-family: [^;\"]*")


class Source(NamedTuple):
    """What a picture says besides its chart."""

    caveats: Sequence[str] = ()
    small_print: Sequence[str] = (f"Made with covidmodels {__version__}. {about.CAUTION}",)
    link: str = ""
    described: Sequence[str] = ()
    """For the file's metadata."""


def source_of(briefing: Briefing, site: str) -> Source:
    screen, model, entries = briefing.screen, briefing.model, about.entries(briefing)
    small_print = (
        *(f"{entry.label} – {about.changed_settings(entry.run)}." for entry in entries),
        f"{screen.dateline}. {about.CAUTION} {model.limits[0]}",
        f"Source: {about.version(briefing)}, after {model.citation}",
    )
    described = [f"{label}: {text}" for label, text in (*about.opening(briefing), *about.facts(briefing).items())]
    for _, role, run in entries:
        described += [
            f"{role}: {run.name}",
            ", ".join(f"{name}={value}" for name, value in run.settings.values().items()),
        ]
    described += [f"Limit: {limit}" for limit in model.limits]
    return Source((*screen.caveats, *screen.warnings), small_print, about.link(briefing, site), described)


def standalone(block: Chart | Maps, suffix: str, source: Source) -> bytes:
    chart = _as_bars(block) if isinstance(block, Maps) else block
    reopen = f"{about.REOPEN}: {source.link}" if source.link else ""
    with open_paper(_WIDTH, suffix=suffix) as paper:
        paper.used = _MARGIN - 4
        paper.paragraph(chart.title, _MARGIN, 19, bold=True)
        paper.used += 2
        paper.paragraph(chart.y.label, _MARGIN, 13.5, MUTED)
        paper.used += 4
        draw_chart(paper, chart, _MARGIN, _PLOT_HEIGHT)
        paper.used += 6
        paper.paragraph(chart.note, _MARGIN, 11.5, MUTED)
        paper.line((_MARGIN, _WIDTH - _MARGIN), [paper.used + 7] * 2, color=RULE, linewidth=0.8)
        paper.used += 13
        for caveat in source.caveats:
            paper.paragraph(caveat, _MARGIN, 11.5)
            paper.used += 3
        for line in source.small_print:
            paper.paragraph(line, _MARGIN, _SMALL_PRINT, MUTED, most=3)
        paper.paragraph(reopen, _MARGIN, _SMALL_PRINT, colours.SCENARIO, most=6, url=source.link)
        paper.used += _MARGIN - 8
        description = "\n".join(filter(None, (chart.y.label, chart.note, *source.described, reopen)))
        metadata = {"Title": chart.title, "Description": description}
        if suffix == "png":
            return paper.save({**metadata, "Software": f"covidmodels {__version__}"}, _PNG_ZOOM)
        return _in_readers_fonts(
            paper.save({**metadata, "Creator": f"covidmodels {__version__}", "Date": None})
        ).encode()


def preview(chart: Chart, briefing: Briefing) -> bytes:
    with open_paper(_PREVIEW_WIDTH, suffix="png") as paper:
        paper.used = _MARGIN - 8
        paper.paragraph(chart.title, _MARGIN, 21, bold=True, most=2)
        paper.paragraph(chart.y.label, _MARGIN, 13.5, MUTED, most=1)
        foot = _PREVIEW_HEIGHT - 30
        draw_chart(paper, chart, _MARGIN, _PLOT_HEIGHT, end=foot)
        paper.used = foot
        authors = re.split(r', ["“]| \(', briefing.model.citation)[0]
        source = f"{about.CAUTION} {briefing.screen.dateline}. After {authors}."
        paper.paragraph(source, _MARGIN, 12, MUTED, most=1)
        paper.used = _PREVIEW_HEIGHT
        return paper.save({"Title": chart.title}, _PREVIEW_ZOOM)


def inline_svg(chart: Chart, key: str) -> str:
    """The plot and its labels, without title or note, ready to stand in HTML beside others of different `key`."""
    with open_paper(_INLINE_WIDTH, suffix="svg", key=key) as paper:
        draw_chart(paper, chart, 1, _INLINE_PLOT_HEIGHT)
        svg = _in_readers_fonts(paper.save(dict.fromkeys(("Creator", "Date", "Format", "Type"))))
        size = f"{paper.width} {round(paper.used)}"
    body = svg[svg.index(">", svg.index("<svg")) + 1 :]
    # Every figure numbers its groups alike, and its one style rule would reach the whole page.
    body = re.sub(r"<style.*?</style>", "", re.sub(r'<g id="[^"]*"', "<g", body), count=1)
    return f'<svg viewBox="0 0 {size}" aria-hidden="true" stroke-linejoin="round">' + re.sub(r"\s*\n\s*", " ", body)


def _as_bars(maps: Maps) -> Chart:
    """Programs are promised a picture of a screen's first block, which maps may be."""

    def bars(table: Table) -> Trace:
        values = {
            f"{column}, {row[0].text.lower()} {table.columns[0].lower()}": row[place].value
            for place, column in enumerate(table.columns[1:], 1)
            for row in table.rows
        }
        lengths = [math.nan if value is None else value for value in values.values()]
        name = f"{table.title} ({table.subtitle.lower()})" if table.subtitle else table.title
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


def _in_readers_fonts(svg: bytes) -> str:
    """matplotlib names the fonts of this machine, but the file will be read on another."""
    fonts = "font-family: Arial, Helvetica, 'Liberation Sans', sans-serif"
    return _TAG.sub(lambda tag: _FONTS.sub(fonts, tag[0]), svg.decode())
