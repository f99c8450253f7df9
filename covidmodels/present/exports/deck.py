"""Briefings as a PowerPoint deck, one finding a slide."""

from collections.abc import Sequence
from typing import Any

from covidmodels.core import colours
from covidmodels.core.display import Chart, Screen, Table, Text, Tile
from covidmodels.present.briefing import Briefing
from covidmodels.present.exports import about, slides
from covidmodels.present.exports.lettering import INK, MUTED
from covidmodels.present.exports.slide_charts import add_chart
from covidmodels.present.exports.slide_tables import add_table
from covidmodels.present.exports.slides import BODY, LEADING, MARGIN, ROOM, SERIF, Box, Deck, Words, fitted

_BULLET_INDENT = 27
_ANSWER = Box(MARGIN, 36, ROOM, 165)
_DETAIL = Box(MARGIN, 210, ROOM, 72)
_TILES = Box(MARGIN, 300, ROOM, BODY.bottom - 300)
_TILE_GAP = 24


def write(briefings: Sequence[Briefing]) -> bytes:
    deck = Deck(about.title(list(briefings)))
    for briefing in briefings:
        deck.footer = f"{about.version(briefing)}. {about.CAUTION}"
        _cover(deck, briefing)
        if briefing.story:
            _text(deck, briefing.story)
        _answer(deck, briefing.screen)
        if warnings := briefing.screen.warnings:
            _text(deck, Text(id="warnings", title="Read these figures with care", paragraphs=warnings))
        for block in briefing.screen.blocks:
            if isinstance(block, Chart):
                add_chart(deck, block)
            elif isinstance(block, Table):
                add_table(deck, block)
            else:
                _text(deck, block)
        _scenarios(deck, briefing)
        add_table(deck, about.every_setting(briefing), sizes=(16, 14))
        facts = [
            [Words(label, 16, bold=True), Words(text, 16, after=8)] for label, text in about.facts(briefing).items()
        ]
        _pages(deck, "About these figures", facts)
    return deck.save()


def _cover(deck: Deck, briefing: Briefing) -> None:
    shown = " · ".join(run.label for run in briefing.comparison.runs)
    deck.cover(
        briefing.model.question,
        [
            Words(about.dateline(briefing), 22, after=8),
            fitted(Words(shown, 0, MUTED, after=16), (20, 16, 12), ROOM, 70),
            Words(f"{about.CAUTION} After {briefing.model.citation}", 14, MUTED),
        ],
    )


def _answer(deck: Deck, screen: Screen) -> None:
    slide = deck.slide("")
    title = slide.shapes.title
    title.left, title.top, title.width, title.height = _ANSWER.lengths()
    title.text_frame.clear()
    answer = fitted(Words(screen.answer, 0, font=SERIF), (34, 30, 28, 26, 24, 20, 18), ROOM, _ANSWER.height)
    slides.fill_frame(title.text_frame, [answer])
    if screen.detail:
        slides.add_text(
            slide, _DETAIL, [fitted(Words(screen.detail, 0, MUTED), (20, 18, 16, 14), ROOM, _DETAIL.height)]
        )
    if screen.tiles:
        _tiles(slide, screen.tiles)


def _tiles(slide: Any, tiles: Sequence[Tile]) -> None:
    width = (ROOM + _TILE_GAP) / len(tiles) - _TILE_GAP
    values = [Words(tile.value, 0, colours.SCENARIO, bold=True, after=4, font=SERIF) for tile in tiles]
    value_size = min(fitted(value, (40, 34, 28, 24), width, 40 * LEADING + 4).size for value in values)
    label_size = min(fitted(Words(tile.label, 0, bold=True), (20, 18, 16), width, 20 * LEADING).size for tile in tiles)
    for size in (16, 14, 12, 10):
        columns = [
            [
                Words(tile.label, label_size, bold=True),
                value._replace(size=value_size),
                Words(tile.meaning, size, MUTED, after=6),
                Words(tile.against, size),
            ]
            for tile, value in zip(tiles, values, strict=True)
        ]
        if max(_height(column, width) for column in columns) <= _TILES.height - 10:
            break
    for place, column in enumerate(columns):
        left = MARGIN + place * (width + _TILE_GAP)
        slides.add_patch(slide, Box(left, _TILES.top, width, 2.5), INK)
        slides.add_text(slide, Box(left, _TILES.top + 10, width, _TILES.height - 10), column)


def _text(deck: Deck, text: Text) -> None:
    bullets = len(text.paragraphs) > 1
    width = ROOM - _BULLET_INDENT * bullets
    for size in (24, 22, 20) if bullets else (30, 26, 22):
        paragraphs = [Words(paragraph, size, after=12) for paragraph in text.paragraphs]
        if _height(paragraphs, width) <= BODY.height:
            break
    _pages(deck, text.title, [[paragraph] for paragraph in paragraphs], bullets=bullets)


def _scenarios(deck: Deck, briefing: Briefing) -> None:
    groups = []
    for _, role, run in about.entries(briefing):
        changes = fitted(Words(f"{role}. {about.changed_settings(run)}.", 0, after=10), (16, 14, 12), ROOM, 130)
        name = Words(run.name, 0, run.colour, bold=True)
        groups.append([fitted(name, (18, 14, 12, 10, 8, 7), ROOM, BODY.height - changes.height(ROOM)), changes])
    _pages(deck, "The scenarios", groups)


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

    fewest = len(within(BODY.height))
    pages = next(pages for tenths in range(5, 11) if len(pages := within(BODY.height * tenths / 10)) == fewest)
    for number, page in enumerate(pages, 1):
        deck.text_slide(title + (f" ({number} of {fewest})" if fewest > 1 else ""), page, bullets=bullets)
