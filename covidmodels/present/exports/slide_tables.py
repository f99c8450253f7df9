"""A table as native PowerPoint tables, over as many slides as it needs."""

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from covidmodels.present.exports import slides
from covidmodels.present.exports.lettering import INK, MUTED, RULE, cell_colour, text_width, wrap
from covidmodels.present.exports.slides import LEADING, ROOM, Deck, Words
from covidmodels.present.tables import Row
from covidmodels.view.display import Cell, Table

_PAD_ACROSS, _PAD_DOWN = 6, 3
_NO_STYLE = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"
_DETAIL, _SMALLEST_HEADER = 0.8, 13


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
    for size in sizes:
        layout = _Layout(size, _widths(table, size))
        head, header = _header(table, layout)
        pages = _pages(table.rows, layout, room.height - head.height(header, bold=True))
        if len(pages) == 1 and head.size >= size - 2:
            break
    for number, rows in enumerate(pages, 1):
        slide = deck.slide(table.title + (f" ({number} of {len(pages)})" if len(pages) > 1 else ""))
        slides.frame_block(slide, table.subtitle, table.note)
        heights = [head.height(header, bold=True), *map(layout.height, rows)]
        air = min((room.height - sum(heights)) / len(heights), layout.size if len(pages) == 1 else 6)
        shape = slide.shapes.add_table(len(heights), len(header), *room.lengths())
        slides.describe(shape, "Table", f"{table.title}. {table.subtitle}".strip())
        shape.table.horz_banding = False
        shape.element.xpath(".//a:tableStyleId")[0].text = _NO_STYLE
        for column, width in zip(shape.table.columns, layout.widths, strict=True):
            column.width = Pt(width)
        shaded = any(cell.shade for row in table.rows for cell in row)
        for place, (native, row, height) in enumerate(zip(shape.table.rows, (header, *rows), heights, strict=True)):
            native.height = Pt(height + max(air, 0))
            align = PP_ALIGN.CENTER if shaded else PP_ALIGN.RIGHT
            _fill_row(list(native.cells), row, layout if place else head, align, heading=not place)


def _longest_word(texts: Iterable[str], size: float, *, bold: bool = False) -> float:
    return max((text_width(word, size, bold=bold) for text in texts for word in text.split()), default=0)


def _widths(table: Table, size: float) -> list[float]:
    """The headings get the room that they want, as far as the other columns can spare it."""
    others = len(table.columns) - 1
    headings = [f"{row[0].text} {row[0].detail}" for row in table.rows if len(row) > 1]
    wanted = max(text_width(text, size) for text in (*headings, table.columns[0])) + 4 * _PAD_ACROSS
    needed = max(
        _longest_word((cell.text for row in table.rows for cell in row[1:]), size),
        min(_longest_word(table.columns[1:], _SMALLEST_HEADER, bold=True), 90),
    )
    spare = ROOM - others * (max(needed + 1, 4.5 * size) + 2 * _PAD_ACROSS)
    first = min(wanted, 0.55 * ROOM, max(spare, 0.24 * ROOM)) if others else ROOM
    return [first, *((ROOM - first) / others for _ in range(others))]


def _header(table: Table, layout: _Layout) -> tuple[_Layout, Row]:
    """In smaller type if that keeps its words whole and its lines few."""
    room = layout.widths[-1] - 2 * _PAD_ACROSS
    size = layout.size
    while size > _SMALLEST_HEADER and (
        _longest_word(table.columns[1:], size, bold=True) > room
        or any(len(wrap(name, room, size, bold=True)) > 3 for name in table.columns[1:])
    ):
        size -= 1
    return layout._replace(size=size), tuple(map(Cell, table.columns))


def _pages(rows: Sequence[Row], layout: _Layout, room: float) -> list[list[Row]]:
    """Sections share a slide only if they fit on it whole."""
    starts = [place for place, row in enumerate(rows) if len(row) == 1 or not place]
    pages: list[list[Row]] = []
    for start, end in itertools.pairwise([*starts, len(rows)]):
        if pages and sum(map(layout.height, (*pages[-1], *rows[start:end]))) <= room:
            pages[-1] += rows[start:end]
        else:
            pages += _split_section(rows[start:end], layout, room)
    return pages or [[]]


def _split_section(rows: Sequence[Row], layout: _Layout, room: float) -> list[list[Row]]:
    """Over as few slides as will do, evenly, each under the section's subheading."""
    subheading: list[Row] = [row for row in rows[:1] if len(row) == 1]
    body = rows[len(subheading) :]
    for count in range(1, len(body) + 1):
        cuts = [math.ceil(len(body) * part / count) for part in range(count + 1)]
        pages = [[*subheading, *body[start:end]] for start, end in itertools.pairwise(cuts)]
        if count == len(body) or all(sum(map(layout.height, page)) <= room for page in pages):
            return pages
    return [subheading]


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
