"""Briefings as a PowerPoint deck, one finding a slide."""

from collections.abc import Sequence
from typing import Any

from pptx.enum.text import MSO_ANCHOR

from covidmodels.present.briefing import Briefing
from covidmodels.present.exports import about, slides
from covidmodels.present.exports.lettering import INK, MUTED
from covidmodels.present.exports.slide_charts import add_chart
from covidmodels.present.exports.slide_tables import add_table
from covidmodels.present.exports.slides import BODY, LEADING, MARGIN, ROOM, SERIF, TEXT, Box, Deck, Words, fitted
from covidmodels.view import colours
from covidmodels.view.display import Chart, Table, Text, Tile

_BULLET_INDENT = 27
_OPENING = Box(MARGIN, 40, ROOM, BODY.bottom - 40)
_GAP = 14
_TILE_GAP = 24
_WARNING = "#7a5700"


def write(briefings: Sequence[Briefing]) -> bytes:
    deck = Deck(about.title(briefings))
    for briefing in briefings:
        deck.footer = f"{about.subject(briefing)}  ·  {about.CAUTION}  ·  {about.version(briefing)}"
        _cover(deck, briefing)
        if briefing.story:
            _text(deck, briefing.story)
        _answer(deck, briefing)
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


def _answer(deck: Deck, briefing: Briefing) -> None:
    """The answer, its warnings and the tiles. Warnings that would crowd it get the next slide."""
    screen, slide = briefing.screen, deck.slide("")
    kicker = fitted(Words(about.subject(briefing), 0, colours.SCENARIO, bold=True), (20, 14), ROOM, 20 * LEADING)
    slides.add_text(slide, _OPENING._replace(height=kicker.height(ROOM)), [kicker])
    top = _OPENING.top + kicker.height(ROOM) + 6
    bottom = _tiles(slide, screen.tiles) - _GAP if screen.tiles else _OPENING.bottom

    detail = [fitted(Words(screen.detail, 0, MUTED, after=8), (20, 18, 16), ROOM, 56)] if screen.detail else []
    warnings = [Words(warning, 16, _WARNING, bold=True, after=4) for warning in screen.warnings]
    answer = Words(screen.answer, 24, after=_GAP, font=SERIF)
    if _height([answer, *detail, *warnings], ROOM) <= bottom - top:
        detail += warnings
    elif warnings:
        _text(deck, Text(id="warnings", title="Read these figures with care", paragraphs=screen.warnings))
    answer = fitted(answer, (32, 30, 28, 26, 24, 20, 18), ROOM, bottom - top - _height(detail, ROOM))

    title, box = slide.shapes.title, Box(MARGIN, top, ROOM, answer.height(ROOM))
    title.left, title.top, title.width, title.height = box.lengths()
    title.text_frame.clear()
    title.text_frame.vertical_anchor = MSO_ANCHOR.TOP
    slides.fill_frame(title.text_frame, [answer])
    if detail:
        slides.add_text(slide, box._replace(top=box.bottom, height=_height(detail, ROOM)), detail)


def _tiles(slide: Any, tiles: Sequence[Tile]) -> float:
    """Along the foot of the slide, with their lines level from tile to tile. Gives the position of their top."""
    width = (ROOM + _TILE_GAP) / len(tiles) - _TILE_GAP

    def alike(paragraphs: list[Words], sizes: Sequence[float], lines: int) -> list[Words]:
        size = min(fitted(words, sizes, width, lines * sizes[0] * LEADING + words.after).size for words in paragraphs)
        return [words._replace(size=size) for words in paragraphs]

    rows = [
        alike([Words(tile.label, 0, bold=True) for tile in tiles], (20, 18, 16), 1),
        alike([Words(tile.value, 0, colours.SCENARIO, True, 4, SERIF) for tile in tiles], (40, 34, 28, 24), 1),
        alike([Words(tile.meaning, 0, MUTED, after=4) for tile in tiles], (16, 14), 2),
        alike([Words(tile.against, 0) for tile in tiles], (16, 14), 1),
    ]
    heights = [max(words.height(width) for words in row) for row in rows]
    top = _OPENING.bottom - sum(heights) - 10
    for place, column in enumerate(zip(*rows, strict=True)):
        box = Box(MARGIN + place * (width + _TILE_GAP), top, width, 2.5)
        slides.describe(slides.add_patch(slide, box, INK), "Rule", "A dividing line")
        for row, words in enumerate(column):
            if words.text:
                slides.add_text(slide, box._replace(top=top + 10 + sum(heights[:row]), height=heights[row]), [words])
    return top


def _text(deck: Deck, text: Text) -> None:
    bullets = len(text.paragraphs) > 1
    width = ROOM - _BULLET_INDENT * bullets
    for size in (24, 22, 20) if bullets else (30, 26, 22):
        paragraphs = [Words(paragraph, size, after=12) for paragraph in text.paragraphs]
        if _height(paragraphs, width) <= TEXT.height:
            break
    _pages(deck, text.title, [[paragraph] for paragraph in paragraphs], bullets=bullets)


def _scenarios(deck: Deck, briefing: Briefing) -> None:
    """The one place where a name stands whole, however long."""
    for size in (22, 18, 16):
        groups = []
        for _, role, run in about.entries(briefing):
            changes = Words(f"{role}. {about.changed_settings(run)}.", 0, after=10)
            changes = fitted(changes, (size, 14, 12), ROOM, 130)
            name = Words(run.name, 0, run.colour, bold=True)
            groups.append([fitted(name, (size, 14, 12, 10, 8, 7), ROOM, TEXT.height - changes.height(ROOM)), changes])
        if sum(_height(group, ROOM) for group in groups) <= TEXT.height:
            break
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

    fewest = len(within(TEXT.height))
    pages = next(pages for tenths in range(5, 11) if len(pages := within(TEXT.height * tenths / 10)) == fewest)
    for number, page in enumerate(pages, 1):
        deck.text_slide(title + (f" ({number} of {fewest})" if fewest > 1 else ""), page, bullets=bullets)
