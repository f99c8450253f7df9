"""A table as native PowerPoint tables, over as many slides as it needs."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from covidmodels.core.display import Cell, Table
from covidmodels.present.exports import slides
from covidmodels.present.exports.lettering import INK, MUTED, RULE, cell_colour, text_width
from covidmodels.present.exports.slides import LEADING, ROOM, Deck, Words
from covidmodels.present.tables import Row

_PAD_ACROSS, _PAD_DOWN = 6, 4
_NO_STYLE = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"
_DETAIL = 0.8


class _Layout(NamedTuple):
    size: float
    widths: list[float]

    def height(self, row: Row, *, bold: bool = False) -> float:
        if len(row) == 1:
            return Words(row[0].text, self.size, bold=True).height(ROOM) + 2 * _PAD_DOWN
        heights = []
        for place, (cell, width) in enumerate(zip(row, self.widths, strict=True)):
            room = width - 2 * _PAD_ACROSS
            if place:
                heights.append(sum(words.height(room) for words in self.words(cell, bold=bold)))
            else:
                # A heading's unit follows on the same line, in smaller type that is measured as fewer letters.
                unit = cell.detail[: math.ceil(len(cell.detail) * _DETAIL) + 1]
                heights.append(Words(f"{cell.text} {unit}", self.size, bold=bold).height(room))
        return max(*heights, self.size * LEADING) + 2 * _PAD_DOWN

    def words(self, cell: Cell, *, bold: bool = False) -> list[Words]:
        detail = Words(cell.detail, round(self.size * _DETAIL), INK if cell.shade else MUTED)
        return [Words(cell.text, self.size, bold=bold or bool(cell.shade)), *([detail] if cell.detail else [])]


def add_table(deck: Deck, table: Table, sizes: Sequence[float] = (22, 20, 18, 16)) -> None:
    """Uses the largest of `sizes` that fits one slide, or else the last."""
    room = slides.plan_block(table.subtitle, table.note)[2]
    header = tuple(map(Cell, table.columns))
    for size in sizes:
        layout = _Layout(size, _widths(table, size))
        pages = _pages(table.rows, layout, room.height - layout.height(header, bold=True))
        longest = max(
            (text_width(word, size, bold=True) for name in table.columns[1:] for word in name.split()), default=0
        )
        if len(pages) == 1 and longest <= layout.widths[-1] - 2 * _PAD_ACROSS:
            break
    for number, rows in enumerate(pages, 1):
        slide = deck.slide(table.title + (f" ({number} of {len(pages)})" if len(pages) > 1 else ""))
        slides.frame_block(slide, table.subtitle, table.note)
        heights = [layout.height(header, bold=True), *map(layout.height, rows)]
        air = min((room.height - sum(heights)) / len(heights), layout.size) if len(pages) == 1 else 0
        shape = slide.shapes.add_table(len(heights), len(header), *room.lengths())
        slides.describe(shape, "Table", f"{table.title}. {table.subtitle}".strip())
        shape.table.horz_banding = False
        shape.element.xpath(".//a:tableStyleId")[0].text = _NO_STYLE
        for column, width in zip(shape.table.columns, layout.widths, strict=True):
            column.width = Pt(width)
        shaded = any(cell.shade for row in table.rows for cell in row)
        for place, (native, row, height) in enumerate(zip(shape.table.rows, (header, *rows), heights, strict=True)):
            native.height = Pt(height + max(air, 0))
            _fill_row(list(native.cells), row, layout, PP_ALIGN.CENTER if shaded else PP_ALIGN.RIGHT, heading=not place)


def _widths(table: Table, size: float) -> list[float]:
    others = len(table.columns) - 1
    headings = [f"{row[0].text} {row[0].detail}" for row in table.rows if len(row) > 1]
    wanted = max(text_width(text, size) for text in (*headings, table.columns[0])) + 4 * _PAD_ACROSS
    first = min(wanted, ROOM * max(0.62 - 0.06 * others, 0.24)) if others else ROOM
    return [first, *((ROOM - first) / others for _ in range(others))]


def _pages(rows: Sequence[Row], layout: _Layout, room: float) -> list[list[Row]]:
    """As few slides as will do, evenly filled, so that the last does not hold a lone row."""
    pages = _break(rows, layout, room)
    tallest = max(map(layout.height, rows), default=0)
    while len(pages) > 1 and room > tallest and len(tighter := _break(rows, layout, room := room - 10)) == len(pages):
        pages = tighter
    return pages


def _break(rows: Sequence[Row], layout: _Layout, room: float) -> list[list[Row]]:
    """A subheading is never left at the foot of a slide, and is repeated over rows that run on."""
    pages: list[list[Row]] = [[]]
    subheading: list[Row] = []
    used = 0.0
    for place, row in enumerate(rows):
        together = rows[place : place + 2] if len(row) == 1 else [row]
        if pages[-1] and used + sum(map(layout.height, together)) > room:
            pages.append([] if len(row) == 1 else list(subheading))
            used = sum(map(layout.height, pages[-1]))
        if len(row) == 1:
            subheading = [row]
        pages[-1].append(row)
        used += layout.height(row)
    return pages


def _fill_row(natives: list[Any], row: Row, layout: _Layout, align: PP_ALIGN, *, heading: bool) -> None:
    if len(row) == 1 < len(natives):
        natives[0].merge(natives[-1])
    for place, native in enumerate(natives):
        cell = row[place] if place < len(row) else Cell("")
        native.margin_left, native.margin_right = Pt(_PAD_ACROSS if place else 0), Pt(_PAD_ACROSS)
        native.margin_top = native.margin_bottom = Pt(_PAD_DOWN)
        native.vertical_anchor = MSO_ANCHOR.BOTTOM if heading else MSO_ANCHOR.MIDDLE
        first, *detail = layout.words(cell, bold=heading or len(row) == 1)
        if place:
            slides.fill_frame(native.text_frame, [first, *detail], align)
        else:
            slides.fill_frame(native.text_frame, [first])
            for words in detail:
                slides.add_run(native.text_frame.paragraphs[0], words._replace(text=f" {words.text}"))
        rule = f'<a:solidFill><a:srgbClr val="{slides.rgb(INK if heading else RULE)}"/></a:solidFill>'
        native._tc.get_or_add_tcPr().append(parse_xml(f'<a:lnB {nsdecls("a")} w="{Pt(1)}">{rule}</a:lnB>'))
        if cell.shade:
            slides.paint(native.fill, cell_colour(cell.shade))
