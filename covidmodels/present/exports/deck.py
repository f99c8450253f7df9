"""Briefings as a PowerPoint deck: the answer, then one finding a slide, then an appendix."""

from collections.abc import Sequence

from covidmodels.present.chart.lettering import INK, MUTED
from covidmodels.present.exports import about, slides
from covidmodels.present.exports.slide_charts import add_chart
from covidmodels.present.exports.slide_tables import add_maps, add_table
from covidmodels.present.exports.slides import COVER_TEXT, LEADING, ROOM, TEXT, Box, Deck, Words, fitted
from covidmodels.present.screen.briefing import Briefing
from covidmodels.view import colours
from covidmodels.view.display import Block, Chart, Maps, Table, Text

_BULLET_INDENT = 27
_TILE_GAP = 24
_WARNING = "#7a5700"
_APPENDIX = "Appendix: "


def write(briefings: Sequence[Briefing], site: str, *, appendix: bool) -> bytes:
    deck = Deck(about.title(briefings))
    for briefing in briefings:
        screen = briefing.screen
        deck.link = about.link(briefing, site)
        named = [] if briefing.comparison.several else [about.subject(briefing)]
        deck.footer = "  ·  ".join([about.CAUTION, *named, screen.dateline])
        left_over = _cover(deck, briefing)
        if screen.scorecard:
            add_table(deck, screen.scorecard, sizes=(20, 18, 16, 14, 13, 12))
        if screen.tiles:
            _tiles(deck, briefing)
        for block in (*left_over, *filter(None, [briefing.story]), *screen.blocks):
            if not about.is_appendix(block):
                _block(deck, block)
        if appendix:
            _appendix(deck, briefing)
    return deck.save()


def _block(deck: Deck, block: Block) -> None:
    if isinstance(block, Chart):
        add_chart(deck, block)
    elif isinstance(block, Table):
        add_table(deck, block)
    elif isinstance(block, Maps):
        add_maps(deck, block)
    else:
        _text(deck, block)


def _appendix(deck: Deck, briefing: Briefing) -> None:
    _scenarios(deck, briefing)
    tables = [block for block in briefing.screen.blocks if isinstance(block, Table) and block.appendix]
    for table in (*tables, about.every_setting(briefing)):
        add_table(deck, table, sizes=(14, 12 if len(table.columns) < 7 else 11), prefix=_APPENDIX)
    facts = [[Words(label, 14, bold=True), Words(text, 14, after=6)] for label, text in about.facts(briefing).items()]
    address = fitted(Words(deck.link, 0, colours.SCENARIO, link=deck.link), (14, 11, 8, 6), ROOM, TEXT.height / 2)
    _pages(deck, f"{_APPENDIX}About these figures", [*facts, [Words(about.REOPEN, 14, bold=True), address]])


def _cover(deck: Deck, briefing: Briefing) -> list[Text]:
    """The answer with all that qualifies it. Gives back warnings that are too many to stand there."""
    screen = briefing.screen
    source = Words(f"{screen.dateline}. After {briefing.model.citation}", 12, MUTED)

    def page(size: float, warnings: Sequence[str]) -> list[Words]:
        small = max(round(0.65 * size), 13)
        return [
            Words(screen.answer, size, after=size / 2),
            *([Words(screen.detail, small, after=small / 2)] if screen.detail else []),
            *(Words(text, small, _WARNING, after=small / 2) for text in (*screen.caveats, *warnings)),
            Words(about.subject(briefing), 12, MUTED, after=2),
            source,
        ]

    def fitting(warnings: Sequence[str], sizes: Sequence[float]) -> list[Words] | None:
        pages = (page(size, warnings) for size in sizes)
        return next((each for each in pages if _height(each, ROOM) <= COVER_TEXT.height), None)

    if whole := fitting(screen.warnings, (30, 28, 26, 24, 22, 20)):
        deck.cover(briefing.model.question, whole)
        return []
    pointer = [f"Read these figures with care: slide {len(deck) + 3} says why."] if screen.warnings else []
    deck.cover(briefing.model.question, fitting(pointer, (24, 22, 20, 18)) or page(16, pointer))
    return [Text(id="warnings", title="Read these figures with care", paragraphs=screen.warnings)] if pointer else []


def _tiles(deck: Deck, briefing: Briefing) -> None:
    """Side by side, with their lines level from tile to tile."""
    tiles, comparison = briefing.screen.tiles, briefing.comparison
    against = "" if comparison.alone else f", beside {comparison.baseline.phrase}"
    slide = deck.slide(f"The model's main figures for {comparison.subject.phrase}{against}")
    room = slides.frame_block(slide, briefing.screen.dateline, " ".join(briefing.screen.caveats))
    width = (ROOM + _TILE_GAP) / len(tiles) - _TILE_GAP

    def alike(paragraphs: list[Words], sizes: Sequence[float], lines: int) -> list[Words]:
        size = min(fitted(words, sizes, width, lines * sizes[0] * LEADING + words.after).size for words in paragraphs)
        return [words._replace(size=size) for words in paragraphs]

    rows = [
        alike([Words(tile.label, 0, bold=True) for tile in tiles], (22, 20, 18), 1),
        alike([Words(tile.value, 0, colours.SCENARIO, True, 6) for tile in tiles], (48, 42, 36, 30, 26), 1),
        alike([Words(tile.against, 0, after=10) for tile in tiles], (20, 18, 16), 2),
        alike([Words(tile.meaning, 0, MUTED) for tile in tiles], (18, 16, 14), 5),
    ]
    heights = [max(words.height(width) for words in row) for row in rows]
    top = room.top + max(room.height - sum(heights) - 10, 0) / 3
    for place, column in enumerate(zip(*rows, strict=True)):
        box = Box(room.left + place * (width + _TILE_GAP), top, width, 2.5)
        slides.add_patch(slide, box, INK, "Rule", "A dividing line")
        for row, words in enumerate(column):
            if words.text:
                slides.add_text(slide, box._replace(top=top + 10 + sum(heights[:row]), height=heights[row]), [words])


def _text(deck: Deck, text: Text) -> None:
    bullets = len(text.paragraphs) > 1
    width = ROOM - _BULLET_INDENT * bullets
    for size in (24, 22, 20, 18, 16) if bullets else (30, 26, 22):
        paragraphs = [Words(paragraph, size, after=12) for paragraph in text.paragraphs]
        if _height(paragraphs, width) <= TEXT.height:
            break
    _pages(deck, text.title, [[paragraph] for paragraph in paragraphs], bullets=bullets)


def _scenarios(deck: Deck, briefing: Briefing) -> None:
    """The one place where a name stands whole, however long."""
    for size in (20, 18, 16, 14):
        groups = []
        for entry in about.entries(briefing):
            run = entry.run
            changes = Words(f"{entry.standing}. {about.changed_settings(run)}.", 0, after=10)
            changes = fitted(changes, (size, 14, 12), ROOM, 130)
            name = Words(run.name, 0, run.colour, bold=True)
            groups.append([fitted(name, (size, 14, 12, 10, 8, 7), ROOM, TEXT.height - changes.height(ROOM)), changes])
        if sum(_height(group, ROOM) for group in groups) <= TEXT.height:
            break
    _pages(deck, f"{_APPENDIX}The scenarios", groups)


def _height(paragraphs: Sequence[Words], width: float) -> float:
    return sum(words.height(width) for words in paragraphs)


def _pages(deck: Deck, title: str, groups: Sequence[Sequence[Words]], *, bullets: bool = False) -> None:
    """Groups of paragraphs, each kept whole, spread evenly over as few slides as will hold them."""
    width = ROOM - _BULLET_INDENT * bullets

    def within(room: float) -> list[list[Words]]:
        pages: list[list[Words]] = [[]]
        for group in groups:
            if pages[-1] and _height([*pages[-1], *group], width) > room:
                pages.append([])
            pages[-1] += group
        return pages

    fewest = len(within(TEXT.height))
    pages = next(pages for tenths in range(5, 11) if len(pages := within(TEXT.height * tenths / 10)) == fewest)
    for number, page in enumerate(pages, 1):
        deck.text_slide(title + (f" ({number} of {fewest})" if fewest > 1 else ""), page, bullets=bullets)
