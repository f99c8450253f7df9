"""Reopening our own exports, which are known by their content and hold a link to each of their screens."""

import csv
import io
import itertools
import re
import struct
import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar
from xml.etree.ElementTree import Element

from covidmodels.core.errors import FileError, InputError, reason
from covidmodels.core.sentences import paragraph, phrase, say
from covidmodels.models import get_model
from covidmodels.scenarios import unlinked
from covidmodels.scenarios.link import read_link
from covidmodels.scenarios.markup import Package, elements
from covidmodels.scenarios.selection import Selection
from covidmodels.scenarios.source import detect_encoding, too_large

Item = TypeVar("Item")

LARGEST_EXPORT = 20_000_000
"""In bytes, of an upload. Only a deck, a workbook or a CSV file may be larger on disk."""
LARGEST_CSV = 100_000_000
"""Of a longer file its start is enough, since its links come first."""
REOPEN = "Open this screen"
"""What every export calls its link."""
MOST_SCREENS, LONGEST_LINK = 100, 200_000
LARGEST_UNPACKED, MOST_ELEMENTS = 30_000_000, 1_000_000
"""Of the parts that are read, which leaves out a workbook's figures and a deck's charts."""
MOST_CHUNKS, LONGEST_DESCRIPTION = 10_000, 1_000_000
MOST_LINES, _LONGEST_LINE = 2_000_000, 100_000
_SUMMARY_LINES = 200
_PLAIN_DOCTYPE = re.compile(rb"<!DOCTYPE svg[^<>\[]*>")
_LINK = re.compile(r"https?://[^\s?]+/models/(\w+)\?(\S+)")
_SWEEP = say("To solve a table with a scenario in each row, use {command}.", command="`covidmodels sweep`")
_OTHER_FILES = {
    b"%PDF": say("This is a PDF file. If it is a printed briefing, follow the link at the foot of its first page."),
    b"\xff\xd8\xff": say(
        "This is a JPEG picture. Only the PNG and SVG files that the page saves hold their scenarios."
    ),
    b"\xd0\xcf\x11\xe0": say(
        "This is an old Office file, or one with a password. Save it as .xlsx or .pptx, without one."
    ),
}
_OPENINGS = {
    phrase("briefing"): r"(<!--[^>]*-->\s*)*<(!doctype html|html)",
    phrase("SVG picture"): r"<(\?xml|svg)",
    phrase("Python script"): r'"""|import \w|from \w',
    phrase("CSV export"): r'[^{]*\brecord"? *[,;\t] *"?scenario"? *[,;\t]',
    "table": r"(?=[^{]*$)[^\w\n\r{\[/#]*\w[^\n\r{\[]*[,;\t]",
}


def read_export(data: bytes) -> list[Selection] | None:
    """None if it might be a scenario file. For any other kind, its screens or a FileError that says what it is."""
    for signature, what in _OTHER_FILES.items():
        if data.startswith(signature):
            raise FileError(what)
    kind = _kind(data)
    if kind is None:
        return None
    if kind == "table":
        raise FileError(paragraph(say("This is a table, not a scenario file or one of the page's exports."), _SWEEP))
    if len(data) > LARGEST_EXPORT and kind not in ("deck", "workbook", "CSV export"):
        raise too_large(LARGEST_EXPORT)
    try:
        screens = _READERS[kind](data)
    except InputError as error:
        raise FileError(
            paragraph(say("The scenarios of this {kind} cannot be reopened.", kind=kind), reason(error))
        ) from None
    except Exception:  # damage surfaces as any error of the zip, XML, CSV and picture libraries
        raise FileError(say("This {kind} is damaged or cut short.", kind=kind)) from None
    if not screens:
        advice = _SWEEP if kind == "workbook" else say("Only those that covidmodels makes of a model's page do.")
        raise FileError(paragraph(say("This {kind} holds no scenarios to reopen.", kind=kind), advice))
    return screens


def _kind(data: bytes) -> str | None:
    if data.startswith(b"PK\x03\x04"):
        # A zip file ends with its list of parts.
        kinds = {b"ppt/presentation.xml": phrase("deck"), b"xl/workbook.xml": phrase("workbook")}
        return next((kind for part, kind in kinds.items() if part in data), phrase("zip archive"))
    if data.startswith(b"\x89PNG"):
        return phrase("PNG picture")
    head = data[:400].replace(b"\0", b"").decode("ascii", errors="ignore").lstrip()
    return next((kind for kind, opening in _OPENINGS.items() if re.match(opening, head, re.IGNORECASE)), None)


def _text(data: bytes) -> str:
    return data.decode(detect_encoding(io.BytesIO(data)).name).lstrip("\ufeff")


def _screen(model_id: str, query: str) -> Selection:
    if len(query) > LONGEST_LINK:
        raise FileError(say("A link is too long: the limit is {limit} characters.", limit=format(LONGEST_LINK, ",")))
    selection, problems = read_link(get_model(model_id).id, query)
    if problems:
        raise FileError(paragraph(*problems[:5]))
    return selection


def _limited(screens: Iterable[Item]) -> list[Item]:
    first = list(itertools.islice(screens, MOST_SCREENS + 1))
    if len(first) > MOST_SCREENS:
        raise FileError(say("It has too many screens: the limit is {limit}.", limit=MOST_SCREENS))
    return first


def _links(texts: Iterable[str]) -> Iterator[tuple[str, str]]:
    seen = set()
    for text in texts:
        if text not in seen and (match := _LINK.fullmatch(text)):
            seen.add(text)
            yield match[1], match[2]


def _linked(texts: Iterable[str]) -> list[Selection]:
    return [_screen(*link) for link in _limited(_links(texts))]


def _found(pattern: str, text: str, flags: int = 0) -> Iterator[str]:
    return (match[1] for match in re.finditer(pattern, text, flags))


def _deck(data: bytes) -> list[Selection]:
    package = Package(io.BytesIO(data), largest=LARGEST_UNPACKED, most_elements=MOST_ELEMENTS)

    def in_order(pattern: str, wanted: str) -> Iterator[Element]:
        found = {int(match[1]): name for name in package.parts if (match := re.fullmatch(pattern, name))}
        return (element for number in sorted(found) for element in package.elements(found[number], wanted))

    links = in_order(r"ppt/slides/_rels/slide(\d{1,9})\.xml\.rels", "Relationship")
    # A link that is too long for a hyperlink is only in the speaker's notes.
    notes = map(unlinked.text_of, in_order(r"ppt/notesSlides/notesSlide(\d{1,9})\.xml", "p"))
    slides = in_order(r"ppt/slides/slide(\d{1,9})\.xml", "sld")
    targets = (link.get("Target", "") for link in links)
    return _linked(itertools.chain(notes, targets)) or _limited(unlinked.of_slides(slides))


def _workbook(data: bytes) -> list[Selection]:
    from covidmodels.scenarios.table.workbook import workbook_sheets  # openpyxl is slow to import

    sheets = workbook_sheets(io.BytesIO(data), largest=LARGEST_UNPACKED, most_elements=MOST_ELEMENTS)
    # In any language a screen's first sheet is its summary. With several screens, their numbers open the names.
    firsts = {re.sub(r"(?s)(\d+ )?.*", r"\1", sheet.name): sheet for sheet in reversed(sheets)}
    summaries = _limited(sheet for sheet in sheets if sheet.name.endswith("Summary") or sheet in firsts.values())
    lines = (line for sheet in summaries for line in itertools.islice(sheet.lines(), _SUMMARY_LINES))
    texts = (cell.text for line in lines for cell in line.cells.values())
    return _linked(texts) or _limited(unlinked.of_sheets(sheets))


def _briefing(data: bytes) -> list[Selection]:
    page = _text(data)
    links = _found(r'<a href="(http[^"<>?]*\?[^"<>]*)"', page)  # `read_link` undoes their &amp;
    return _linked(links) or _limited(unlinked.of_html(page))


def _csv(data: bytes) -> list[Selection]:
    if len(data) > LARGEST_CSV:
        raise too_large(LARGEST_CSV)
    if max(data.count(b"\n"), data.count(b"\r")) > MOST_LINES:
        raise FileError(say("It has too many lines: the limit is {limit}.", limit=format(MOST_LINES, ",")))
    stream = io.BytesIO(_whole_lines(data) if len(data) in (LARGEST_EXPORT, LARGEST_CSV) else data)
    text = io.TextIOWrapper(stream, detect_encoding(stream).name)

    def lines() -> Iterator[str]:
        return iter(lambda: text.readline(_LONGEST_LINE), "")

    # Found without parsing the table, which a spreadsheet may have saved in any of its own ways.
    links = (link for line in lines() if REOPEN in line for link in _found(r'(https?://[^\s,;|"]+)', line))
    if screens := _linked(links):
        return screens
    if len(data) == LARGEST_CSV:  # cut short, and with no links the later screens would be lost
        raise too_large(LARGEST_CSV)
    text.seek(0)
    if not (start := next(filter(None, map(re.compile(r'"?screen"?([,;\t]).*').search, lines())), None)):
        return []
    rows = csv.reader(itertools.chain([start[0]], lines()), delimiter=start[1])
    headings = next(rows)
    records = (dict(zip(headings, row, strict=False)) for row in rows)
    return _limited(unlinked.of_rows(row for row in records if row.get("record") in ("scenario", "setting")))


def _whole_lines(start: bytes) -> bytes:
    """Cut at a multiple of four bytes, so that it still decodes if it is in UTF-16 or UTF-32."""
    end = start.rfind(b"\n") + 1
    return start[: end - end % 4 * (b"\0" in start[:8])]


def _script(data: bytes) -> list[Selection]:
    """Read as text, never run."""
    text = _text(data).replace("\r", "\n")
    models = _limited(_found(r"^model = covidmodels\.get_model\(['\"](\w+)", text, re.MULTILINE))
    queries = _limited(_found(r"^LINK = ['\"]([^\s'\"]*)['\"]", text, re.MULTILINE))
    return _linked(f"http://site/models/{model}?{query}" for model, query in zip(models, queries, strict=True))


def _described(description: str) -> list[Selection]:
    if len(description) > LONGEST_DESCRIPTION:
        raise FileError(
            say("Its description is too long: the limit is {limit} characters.", limit=format(LONGEST_DESCRIPTION, ","))
        )
    return _linked(description.rsplit(maxsplit=1)[-1:]) or unlinked.of_description(description)


def _png(data: bytes) -> list[Selection]:
    """Only the description is unpacked, where a picture library would unpack every chunk of text and colour."""
    start = 8
    for _ in range(MOST_CHUNKS):
        length, kind = struct.unpack_from(">I4s", data, start)
        if kind == b"IEND":
            return []
        if kind in (b"tEXt", b"zTXt", b"iTXt") and data.startswith(b"Description\0", start + 8):
            chunk = data[start + 4 : start + 8 + length]
            if zlib.crc32(chunk) != struct.unpack_from(">I", data, start + 8 + length)[0]:
                raise ValueError("The description has been damaged.")
            return _described(_png_text(kind, chunk.partition(b"\0")[2]))
        start += length + 12
    raise FileError(say("It has too many chunks: the limit is {limit}.", limit=format(MOST_CHUNKS, ",")))


def _png_text(kind: bytes, text: bytes) -> str:
    packed = kind == b"zTXt" or (kind == b"iTXt" and text[0])
    text = text[2:].split(b"\0", 2)[2] if kind == b"iTXt" else text[kind == b"zTXt" :]
    if packed:
        text = zlib.decompressobj().decompress(text, 4 * LONGEST_DESCRIPTION + 4)
    return text.decode("utf-8" if kind == b"iTXt" else "latin-1", errors="replace")


def _svg(data: bytes) -> list[Selection]:
    bare = io.BytesIO(_PLAIN_DOCTYPE.sub(b"", data, count=1))  # the earliest exports name SVG's own, which is harmless
    return _described(next((found.text or "" for found in elements(bare, "description")), ""))


_READERS: dict[str, Callable[[bytes], list[Selection]]] = {
    "deck": _deck,
    "workbook": _workbook,
    "zip archive": lambda data: [],
    "briefing": _briefing,
    "CSV export": _csv,
    "Python script": _script,
    "PNG picture": _png,
    "SVG picture": _svg,
}
