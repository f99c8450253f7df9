"""A table as native PowerPoint tables, over as many slides as it needs, and maps side by side on one."""

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from covidmodels.present.chart.lettering import GLYPHS, INK, MUTED, RULE, cell_colour, text_width, unbroken, wrap
from covidmodels.present.exports import slides
from covidmodels.present.exports.slides import LEADING, ROOM, Box, Deck, Words
from covidmodels.present.screen.tables import Row
from covidmodels.view.display import Cell, Maps, Table
from covidmodels.view.words import Verbatim

PAD_ACROSS, _PAD_DOWN = 5, 3
_NO_STYLE = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"
_DETAIL, _SMALLEST_HEADER = 0.8, 12
_MAP_GAP = 16


class Layout(NamedTuple):
    size: float
    widths: list[float]

    def height(self, row: Row, *, bold: bool = False) -> float:
        if len(row) == 1:
            return Words(row[0].text, self.size, bold=True).height(ROOM) + 2 * _PAD_DOWN
        heights = []
        for place, (cell, width) in enumerate(zip(row, self.widths, strict=True)):
            paragraphs = self.words(cell, bold=bold)
            if _runs_on(cell, place):  # its smaller type is measured as fewer letters
                unit = cell.detail[: math.ceil(len(cell.detail) * _DETAIL) + 1]
                paragraphs = [paragraphs[0]._replace(text=f"{cell.text} {unit}")]
            heights.append(sum(words.height(width - 2 * PAD_ACROSS) for words in paragraphs))
        return max(*heights, self.size * LEADING) + 2 * _PAD_DOWN

    def words(self, cell: Cell, *, bold: bool = False) -> list[Words]:
        text = Words(_keyed(cell.text, cell.colour), self.size, cell.colour or INK, bold or _is_strong(cell))
        detail = Words(cell.detail, round(self.size * _DETAIL), INK if cell.shade else MUTED)
        return [text, detail] if cell.detail else [text]


def _keyed(text: str, colour: str) -> str:
    return f"{GLYPHS[colour]}\N{NO-BREAK SPACE}{text}" if colour in GLYPHS else text


def _is_strong(cell: Cell) -> bool:
    return bool(cell.shade or cell.colour)


def _runs_on(cell: Cell, place: int) -> bool:
    """A heading's unit follows on the same line. Any other detail has a line of its own."""
    return not place and not cell.colour


def add_table(deck: Deck, table: Table, sizes: Sequence[float]) -> None:
    """Uses the largest of `sizes` that fits one slide, or else the last."""
    room = slides.plan_block(table.subtitle, "")[2]
    for size in sizes:
        layout = Layout(size, _widths(table, size, ROOM))
        head, header = header_of(table, layout)
        pages = _pages(table.rows, layout, room.height - head.height(header, bold=True))
        if len(pages) == 1 and head.size >= size - 2 and _keeps_words_whole(table, layout):
            break
    for number, rows in enumerate(pages, 1):
        slide = deck.slide(slides.numbered(table.title, number, len(pages)))
        slides.frame_block(slide, table.subtitle, "")
        slides.add_notes(slide, [table.note, *deck.caveats])
        draw_table(slide, table, rows, layout, room, most_air=layout.size if len(pages) == 1 else 6)


def add_maps(slide: Any, maps: Maps, room: Box) -> None:
    """In one band or two, whichever allows the larger type. Rows are named once, at the start of each band."""
    first, count = maps.maps[0], len(maps.maps)
    for size, bands in itertools.product((20, 18, 16, 14, 13, 12, 11, 10, 9, 8), (1, 2)):
        across, columns = math.ceil(count / bands), len(first.columns) - 1
        names = [first.columns[0], *(row[0].text for row in first.rows)]
        side = min(max(text_width(name, size, bold=True) for name in names) + 2 * PAD_ACROSS + 1, ROOM / 5)
        width = (ROOM - side + _MAP_GAP) / across - _MAP_GAP
        layout = Layout(size, [side, *[width / columns] * columns])
        titles = [_map_title(each, min(size + 1, 18), width) for each in maps.maps]
        above = max(sum(words.height(width) for words in title) for title in titles) + 2
        head, header = header_of(first, layout)
        needed = head.height(header, bold=True) + max(sum(map(layout.height, each.rows)) for each in maps.maps)
        band = (room.height + _MAP_GAP / 2) / bands - _MAP_GAP / 2
        if above + needed <= band and all(_keeps_words_whole(each, layout) for each in maps.maps):
            break
    heights = [max(map(layout.height, rows)) for rows in zip(*(each.rows for each in maps.maps), strict=True)]
    for place, (table, title) in enumerate(zip(maps.maps, titles, strict=True)):
        down, along = divmod(place, across)
        box = Box(room.left + side + along * (width + _MAP_GAP), room.top + down * (band + _MAP_GAP / 2), width, above)
        slides.add_text(slide, box.facing(), title, PP_ALIGN.CENTER)
        box = Box(box.left - side * (not along), box.bottom, width + side * (not along), band - above)
        draw_table(slide, table, table.rows, layout, box, most_air=size, heights=heights, skip=bool(along))


def _map_title(table: Table, size: float, width: float) -> list[Words]:
    name = _keyed(table.title, table.colour)
    lines = wrap(name, width, size, bold=True, most=3)
    title = Words(" ".join(lines) if lines[-1].endswith("…") else name, size, table.colour or INK, bold=True)
    return [title, Words(table.subtitle, round(size * _DETAIL), MUTED)] if table.subtitle else [title]


def draw_table(
    slide: Any,
    table: Table,
    rows: Sequence[Row],
    layout: Layout,
    box: Box,
    *,
    most_air: float,
    heights: Sequence[float] = (),
    skip: int = 0,
) -> Any:
    """`skip` is the number of columns to leave off at the start."""
    head, header = header_of(table, layout)
    heights = [head.height(header, bold=True), *(heights or map(layout.height, rows))]
    air = max(min((box.height - sum(heights)) / len(heights), most_air), 0)
    shape = slide.shapes.add_table(len(heights), len(header) - skip, *box.facing().lengths())
    slides.describe(shape, "Table", Verbatim(f"{table.title}. {table.subtitle}".strip()))
    shape.table.horz_banding = False
    shape.element.xpath(".//a:tableStyleId")[0].text = _NO_STYLE
    for column, width in zip(shape.table.columns, layout.widths[skip:], strict=True):
        column.width = Pt(width)
    aligns = [PP_ALIGN.LEFT, *[_alignment(table)] * (len(header) - 1)]
    for place, (native, row, height) in enumerate(zip(shape.table.rows, (header, *rows), heights, strict=True)):
        native.height = Pt(height + air)
        cells = list(native.cells)
        if len(row) == 1 < len(cells):
            cells[0].merge(cells[-1])
        for column, into in enumerate(cells, skip):
            cell = row[column] if column < len(row) else Cell("")
            paragraphs = (layout if place else head).words(cell, bold=not place or len(row) == 1)
            _fill_cell(into, cell, paragraphs, aligns[column], heading=not place, runs_on=_runs_on(cell, column))
    return shape.table


def _column(table: Table, place: int) -> list[Cell]:
    return [row[place] for row in table.rows if len(row) > 1]


def _alignment(table: Table) -> PP_ALIGN:
    """Of all but the first column. Figures beside columns of words line up on the left, as those do."""
    if table.bars:
        return PP_ALIGN.LEFT
    if table.colour or any(cell.shade for row in table.rows for cell in row):
        return PP_ALIGN.CENTER
    columns = (_column(table, place) for place in range(1, len(table.columns)))
    worded = any(cells and all(cell.value is None and cell.text != "–" for cell in cells) for cells in columns)
    return PP_ALIGN.LEFT if worded else PP_ALIGN.RIGHT


def _longest_word(texts: Iterable[str], size: float, *, bold: bool = False) -> float:
    return max((text_width(word.strip(), size, bold=bold) for text in texts for word in unbroken(text)), default=0)


def _least_width(cells: Sequence[Cell], size: float) -> float:
    """Without breaking a word. A name that has no spaces must be broken all the same."""
    words = [each for cell in cells for each in Layout(size, []).words(cell)]
    longest = max((_longest_word([each.text], each.size, bold=each.bold) for each in words), default=0)
    return min(longest, 9 * size) + 2 * PAD_ACROSS + 1


def _keeps_words_whole(table: Table, layout: Layout) -> bool:
    headings = _longest_word(table.columns[1:], min(layout.size, _SMALLEST_HEADER), bold=True)
    return min(headings, 90) <= max(layout.widths[1:], default=ROOM) - 2 * PAD_ACROSS and all(
        _least_width(_column(table, place), layout.size) <= width + 0.01 for place, width in enumerate(layout.widths)
    )


def _widths(table: Table, size: float, room: float) -> list[float]:
    """As a browser does it: each column gets the least that it needs, and what is left goes to those that want more."""
    least, wanted = [], []
    for place, heading in enumerate(table.columns):
        cells = _column(table, place)
        header = min(_longest_word([heading], max(size - 2, _SMALLEST_HEADER), bold=True), 90) + 2 * PAD_ACROSS + 1
        least.append(max(_least_width(cells, size), header))
        lines = [[text_width(cell.text, size, bold=True), text_width(cell.detail, size * _DETAIL)] for cell in cells]
        whole = [sum(line) if _runs_on(cell, place) else max(line) for cell, line in zip(cells, lines, strict=True)]
        natural = max([*whole, text_width(heading, size, bold=True) / 2]) + 4 * PAD_ACROSS
        wanted.append(
            max(least[-1], min(natural, room * (0.5 if all(_runs_on(cell, place) for cell in cells) else 0.28)))
        )
    if not any(cell.colour for cell in _column(table, 0)):  # headings that wrap make a long table much longer
        least[0] = max(least[0], min(wanted[0], room / 3, room - sum(least[1:])))
    if sum(wanted) <= room:
        others = len(wanted) - 1
        even = (room - wanted[0]) / others if others else 0
        return [room - even * others, *[even] * others] if even >= max(wanted[1:], default=0) else _scaled(wanted, room)
    share = max(room - sum(least), 0) / (sum(wanted) - sum(least) or 1)
    return _scaled([low + share * (high - low) for low, high in zip(least, wanted, strict=True)], room)


def _scaled(widths: Sequence[float], room: float) -> list[float]:
    return [width * room / sum(widths) for width in widths]


def header_of(table: Table, layout: Layout) -> tuple[Layout, Row]:
    """In smaller type if that keeps its words whole and its lines few."""
    rooms = [(name, width - 2 * PAD_ACROSS) for name, width in zip(table.columns, layout.widths, strict=True)]
    size, most_lines = layout.size, 1 if table.colour else 3
    while size > _SMALLEST_HEADER and any(
        _longest_word([name], size, bold=True) > room or len(wrap(name, room, size, bold=True)) > most_lines
        for name, room in rooms
    ):
        size -= 1
    return layout._replace(size=size), tuple(map(Cell, table.columns))


def _pages(rows: Sequence[Row], layout: Layout, room: float) -> list[list[Row]]:
    """Sections share a slide only if they fit on it whole."""
    starts = [place for place, row in enumerate(rows) if len(row) == 1 or not place]
    pages: list[list[Row]] = []
    for start, end in itertools.pairwise([*starts, len(rows)]):
        if pages and sum(map(layout.height, (*pages[-1], *rows[start:end]))) <= room:
            pages[-1] += rows[start:end]
        else:
            pages += _split_section(rows[start:end], layout, room)
    return pages or [[]]


def _split_section(rows: Sequence[Row], layout: Layout, room: float) -> list[list[Row]]:
    """Over as few slides as will do, evenly, each under the section's subheading."""
    subheading: list[Row] = [row for row in rows[:1] if len(row) == 1]
    body = rows[len(subheading) :]
    for count in range(1, len(body) + 1):
        cuts = [math.ceil(len(body) * part / count) for part in range(count + 1)]
        pages = [[*subheading, *body[start:end]] for start, end in itertools.pairwise(cuts)]
        if count == len(body) or all(sum(map(layout.height, page)) <= room for page in pages):
            return pages
    return [subheading]


def _fill_cell(
    native: Any, cell: Cell, paragraphs: Sequence[Words], align: PP_ALIGN, *, heading: bool, runs_on: bool
) -> None:
    native.margin_left = native.margin_right = Pt(PAD_ACROSS)
    native.margin_top = native.margin_bottom = Pt(_PAD_DOWN)
    native.vertical_anchor = MSO_ANCHOR.BOTTOM if heading else MSO_ANCHOR.MIDDLE
    slides.fill_frame(native.text_frame, paragraphs[:1] if runs_on else paragraphs, align)
    for words in paragraphs[1:] if runs_on else ():
        slides.add_run(native.text_frame.paragraphs[0], words._replace(text=f" {words.text}"))
    rule = f'<a:solidFill><a:srgbClr val="{slides.rgb(INK if heading else RULE)}"/></a:solidFill>'
    native._tc.get_or_add_tcPr().append(parse_xml(f'<a:lnB {nsdecls("a")} w="{Pt(1)}">{rule}</a:lnB>'))
    if cell.shade:
        slides.paint(native.fill, cell_colour(cell.shade))
