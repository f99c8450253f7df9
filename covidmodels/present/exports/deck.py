"""Briefings as a PowerPoint deck: the answer, then one finding a slide, with the explanation in the speaker notes."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any, cast

from covidmodels.present.chart.lettering import MUTED
from covidmodels.present.exports import about, slides
from covidmodels.present.exports.slide_charts import add_chart
from covidmodels.present.exports.slide_scorecard import add_scorecard
from covidmodels.present.exports.slide_tables import add_maps, add_table
from covidmodels.present.exports.slides import BODY, COVER_TEXT, MOST_WORDS, ROOM, TEXT, WARNING, Deck, Words, fitted
from covidmodels.present.screen.briefing import Briefing
from covidmodels.scenarios.selection import default_name
from covidmodels.view import colours
from covidmodels.view.display import Block, Chart, Maps, Table, Text, Tile
from covidmodels.view.naming import world_of
from covidmodels.view.translation import translated
from covidmodels.view.words import Joined, paragraph, say

_BULLET_INDENT = 27
_MOST_FINDINGS = 5


def write(briefings: Sequence[Briefing], site: str, *, appendix: bool) -> bytes:
    deck = Deck(about.title(briefings))
    for briefing in briefings:
        screen = briefing.screen
        deck.link, deck.caveats = about.link(briefing, site), (*screen.warnings, *screen.caveats)
        findings, rest = _parted(briefing)
        deck.footers = _footers(briefing)
        _cover(deck, briefing, rest)
        if briefing.story:
            _block(deck, briefing.story)
        for block in findings:
            _block(deck, _named(block, briefing))
        if appendix:
            _appendix(deck, briefing, rest)
    return deck.save()


def _footers(briefing: Briefing) -> tuple[str, ...]:
    [world, *others] = {world_of(default_name(briefing.model.id, run.settings)) for run in briefing.runs}
    return say("A model, not a forecast. {where}", where=briefing.screen.dateline), "" if others else world


def _parted(briefing: Briefing) -> tuple[list[Block], list[Block]]:
    """The few pictures that a room takes in at a glance, and the rest."""
    blocks = [*filter(None, [briefing.screen.scorecard]), *briefing.screen.blocks]
    # Maps are a wall of figures on a slide, so the chart of the same groups states their finding.
    groups = next((block for block in blocks if isinstance(block, Chart) and block.x.clusters and block.appendix), None)
    shown = (
        dataclasses.replace(groups, title=each.title) if groups and isinstance(each, Maps) else each
        for each in blocks
        if not each.appendix
    )
    findings: list[Block] = [
        each for each in shown if isinstance(each, Chart | Maps) or (isinstance(each, Table) and each.bars)
    ]
    del findings[_MOST_FINDINGS:]
    return findings, [block for block in blocks if all(block.id != each.id for each in findings)]


def _named(block: Block, briefing: Briefing) -> Block:
    """On the page the sliders show whose finding it is. A slide's title has to say."""
    comparison, run = briefing.comparison, briefing.comparison.subject
    if comparison.several:
        return block
    if isinstance(block, Chart) and [trace.name for trace in block.traces] == [run.label]:
        block = dataclasses.replace(block, traces=(dataclasses.replace(block.traces[0], quiet=True),))
    if any(name.casefold() in block.title.casefold() for name in (run.label, run.phrase)):
        return block
    return dataclasses.replace(block, title=say("{name}: {finding}", name=run.label, finding=block.title))


def _cover(deck: Deck, briefing: Briefing, rest: Sequence[Block]) -> None:
    screen, question = briefing.screen, briefing.model.question
    answer, cautions = screen.answer, (*screen.caveats[:1], *screen.warnings[:1])
    if (
        screen.scorecard
        and isinstance(answer, Joined)
        and slides.count_words(question, answer, *cautions) >= MOST_WORDS
    ):
        # The sentence that heads the next slide can wait for it.
        *opening, last = answer.parts
        answer = paragraph(*opening) if last == screen.scorecard.title and opening else answer
    # What a cost buys, such as how many take a subsidy up, belongs beside it.
    rows = zip(briefing.comparison.scenarios, screen.scorecard.rows, strict=True) if screen.scorecard else ()
    remarks = [row[0].detail for run, row in rows if run.phrase in answer and row[0].detail]
    if len(remarks) > 1 or slides.count_words(question, answer, *cautions, *remarks) >= MOST_WORDS:
        remarks = []
    for size in (34, 30, 26, 22, 18, 16):
        page = [Words(translated(answer), size, after=size * 0.8)]
        page += [Words(translated(text), round(0.7 * size), after=size * 0.6) for text in remarks]
        page += [Words(translated(text), max(round(0.6 * size), 14), WARNING, after=8) for text in cautions]
        if _height(page, ROOM) <= COVER_TEXT.height:
            break
    slide = deck.cover(translated(question), page)
    texts = (text for block in rest if isinstance(block, Text) for text in (block.title, *block.paragraphs))
    tiles = (_told(tile) for tile in screen.tiles)
    scenarios = (about.explained(each.run.name, about.changed_settings(each.run)) for each in about.entries(briefing))
    said = (screen.answer, screen.detail, *tiles, *deck.caveats, *about.chart_caveats(briefing), *texts, *scenarios)
    slides.add_notes(
        slide, [*said, screen.dateline, about.CAUTION, about.source(briefing), say("Open this screen"), deck.link]
    )


def _told(tile: Tile) -> str:
    return paragraph(
        about.labelled(tile.label, tile.value), tile.against and f"({translated(tile.against)}).", tile.meaning
    )


def _block(deck: Deck, original: Block) -> None:
    block = translated(original)
    if isinstance(block, Text):
        _text(deck, block)
    elif isinstance(block, Table) and not block.bars:
        add_table(deck, block, sizes=(14, 12 if len(block.columns) < 7 else 11) if block.appendix else (20, 18, 16, 14))
    else:
        slide = deck.slide(block.title)
        if isinstance(block, Chart):
            _chart(slide, block)
        elif isinstance(block, Maps):
            add_maps(slide, block, slides.frame_block(slide, block.subtitle, ""))
        else:
            add_scorecard(slide, cast(Table, original), slides.frame_block(slide, block.subtitle, ""))
        slides.add_notes(slide, [*_explained(block), *deck.caveats])


def _chart(slide: Any, chart: Chart) -> None:
    room = BODY
    if tile := chart.tile:
        runs = [Words(f"{tile.label}  ", 20, bold=True), Words(tile.value, 34, colours.SCENARIO, bold=True)]
        against = fitted(Words(f"  {tile.against}", 0, MUTED), (20, 16, 12), ROOM - sum(map(Words.width, runs)), 25)
        slides.add_line(slide, room._replace(height=42), [*runs, against])
        room = room._replace(top=room.top + 46, height=room.height - 46)
    add_chart(slide, chart, slides.frame_block(slide, chart.y.label, chart.caveat, room))


def _explained(block: Chart | Table | Maps) -> Iterator[str]:
    if isinstance(block, Chart):
        yield from (_told(block.tile) if block.tile else "", block.caveat)
    yield block.note
    for name, *cells in block.rows if isinstance(block, Table) else ():
        figures = zip(block.columns[1:], cells, strict=False)  # type: ignore[union-attr]
        said = (about.labelled(heading, about.qualified(cell.text, cell.detail)) for heading, cell in figures)
        yield about.explained(about.qualified(name.text, name.detail), about.clauses(*said))


def _appendix(deck: Deck, briefing: Briefing, blocks: Sequence[Block]) -> None:
    settings = dataclasses.replace(about.every_setting(briefing), appendix=True)
    facts = tuple(about.labelled(*each) for each in about.facts(briefing).items())
    for block in (*blocks, settings, Text(id="about", title=say("About these figures"), paragraphs=facts)):
        _block(deck, dataclasses.replace(block, title=say("Appendix: {title}", title=block.title)))


def _height(paragraphs: Sequence[Words], width: float) -> float:
    return sum(words.height(width) for words in paragraphs)


def _text(deck: Deck, text: Text) -> None:
    """Spread evenly over as few slides as will hold it."""
    bullets = len(text.paragraphs) > 1
    width = ROOM - _BULLET_INDENT * bullets
    for size in (24, 22, 20, 18, 16) if bullets else (30, 26, 22):
        paragraphs = [Words(each, size, after=12) for each in text.paragraphs]
        if _height(paragraphs, width) <= TEXT.height:
            break

    def within(room: float) -> list[list[Words]]:
        pages: list[list[Words]] = [[]]
        for words in paragraphs:
            if pages[-1] and _height([*pages[-1], words], width) > room:
                pages.append([])
            pages[-1].append(words)
        return pages

    fewest = len(within(TEXT.height))
    pages = next(pages for tenths in range(5, 11) if len(pages := within(TEXT.height * tenths / 10)) == fewest)
    for number, page in enumerate(pages, 1):
        deck.text_slide(slides.numbered(text.title, number, fewest), page, bullets=bullets)
