"""A table of aligned bars: a native table, with a native chart lying on each column of bars."""

import dataclasses
import itertools
from typing import Any

from pptx.enum.chart import XL_CHART_TYPE
from pptx.enum.text import MSO_ANCHOR
from pptx.util import Pt

from covidmodels.present.chart.bars import Bar, aligned_bars
from covidmodels.present.chart.lettering import AXIS, INK, right_to_left, text_width
from covidmodels.present.exports.slide_charts import add_native
from covidmodels.present.exports.slide_series import CategoryData, add_whiskers, colour_bar
from covidmodels.present.exports.slide_tables import PAD_ACROSS, Layout, draw_table, header_of
from covidmodels.present.exports.slides import LEADING, MOST_WORDS, ROOM, Box, add_patch, count_words
from covidmodels.present.exports.tidy import finite
from covidmodels.view.display import Cell, Table
from covidmodels.view.translation import translated

_TALLEST_ROW, _AFTER_BAR = 76, 5


def add_scorecard(slide: Any, table: Table, room: Box) -> None:
    table = translated(_brief(table))
    shares = [1.7, *(1.0 if place in table.bars else 0.62 for place in range(1, len(table.columns)))]
    for size in (16, 14, 13, 12, 11, 10):
        layout = Layout(size, [ROOM * share / sum(shares) for share in shares])
        head, header = header_of(table, layout)
        above, needed = head.height(header, bold=True), max(map(layout.height, table.rows))
        if above + needed * len(table.rows) <= room.height:
            break
    pitch = max(min((room.height - above) / len(table.rows), _TALLEST_ROW), needed)
    room = room._replace(top=room.top + max(room.height - above - pitch * len(table.rows), 0) / 3)
    native = draw_table(slide, table, table.rows, layout, room, most_air=0, heights=[pitch] * len(table.rows))
    bars, lefts = aligned_bars(table), list(itertools.accumulate(layout.widths, initial=room.left))
    line, pad = size * LEADING, 2 + (pitch - needed) / 2
    for row, column in itertools.product(range(len(table.rows)), range(len(table.columns))):
        cell = native.cell(row + 1, column)
        cell.vertical_anchor, cell.margin_top = MSO_ANCHOR.TOP, Pt(pad)
    for column in table.bars:
        own = {row: bar for (row, place), bar in bars.items() if place == column}
        widest = max(text_width(row[column].text, size) for row in table.rows)
        track = max(layout.widths[column] - 2 * PAD_ACROSS - widest - 3 * _AFTER_BAR, 10)
        top = room.top + above + pad + line / 2 - pitch / 2
        for row, bar in own.items():
            indent = Pt(bar.figure * track + _AFTER_BAR)
            native.cell(row + 1, column).text_frame.paragraphs[0]._p.get_or_add_pPr().set("marL", str(indent))
            zero = lefts[column] + PAD_ACROSS + bar.zero * track
            add_patch(slide, Box(zero - 0.5, top + (row + 0.5) * pitch - line / 2 - 2, 1, line + 4).facing(), AXIS)
        if any(bar.width or bar.whisker for bar in own.values()):
            _column(
                slide,
                table,
                column,
                own,
                Box(lefts[column] + PAD_ACROSS, top, track, pitch * len(table.rows)).facing(),
                line,
            )


def _brief(table: Table) -> Table:
    """Small print under the names that would take the slide past its words is left to the notes."""
    rows = tuple(tuple(map(_unranged, row)) for row in table.rows)
    said = (text for row in rows for cell in row for text in (cell.text, cell.detail))
    if count_words(table.title, table.subtitle, *table.columns, *said) >= MOST_WORDS:
        rows = tuple((name._replace(detail=""), *cells) for name, *cells in rows)
    return dataclasses.replace(table, rows=rows)


def _unranged(cell: Cell) -> Cell:
    """The whisker shows its range and the notes give it, so only a remark that went with it stays."""
    return cell._replace(detail=getattr(cell.detail, "blanks", {}).get("remark", "")) if cell.between else cell


def _column(slide: Any, table: Table, column: int, bars: dict[int, Bar], plot: Box, thickness: float) -> None:
    cells = [row[column] for row in table.rows]
    data = CategoryData()
    data.categories = [row[0].text for row in table.rows]
    data.add_series(table.columns[column], [finite(cell.value) for cell in cells])
    room = plot._replace(left=plot.left - 4, width=plot.width + 8)
    native = add_native(slide, XL_CHART_TYPE.BAR_CLUSTERED, data, room, plot, table.columns[column])
    reach = [
        0.0,
        table.whole,
        *(end for row in bars for end in (cells[row].value, *(cells[row].between or ())) if end and finite(end)),
    ]
    up, across = native.value_axis, native.category_axis
    up.minimum_scale, up.maximum_scale, up.visible, up.has_major_gridlines = min(reach), max(reach), False, False
    up.reverse_order = right_to_left()
    across.reverse_order, across.visible = True, False
    native.plots[0].gap_width = min(round(100 * (plot.height / len(cells) / thickness - 1)), 500)
    [series] = native.plots[0].series
    series.invert_if_negative = False
    for row, bar in bars.items():
        colour_bar(series, row, bar.colour)
    if any(bar.whisker for bar in bars.values()):
        ranges = [cell.between if row in bars and bars[row].whisker else None for row, cell in enumerate(cells)]
        add_whiskers(series, ranges, INK)
