"""Reopening our own exports, which are known by their content and hold a link to each of their screens."""

import ast
import csv
import html
import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from xml.etree import ElementTree

from covidmodels.core.errors import FileError, InputError
from covidmodels.models import get_model
from covidmodels.scenarios import unlinked
from covidmodels.scenarios.link import read_link
from covidmodels.scenarios.selection import Selection
from covidmodels.scenarios.source import detect_encoding

LARGEST_EXPORT = 10_000_000
"""In bytes. Of a longer CSV file, this much is enough."""
REOPEN = "Open this screen"
"""What every export calls its link."""
MOST_SCREENS = 100
_LARGEST_PART, _ALL_PARTS = 1_000_000, 20_000_000
_EMPTY_SHEET = b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData/></worksheet>'
_LINK = re.compile(r"https?://[^\s?]+/models/(\w+)\?(\S+)")
_SWEEP = "To solve a table with a scenario in each row, use `covidmodels sweep`."
_OTHER_FILES = {
    b"%PDF": "a PDF file. If it is a printed briefing, follow the link at the foot of its first page",
    b"\xff\xd8\xff": "a JPEG picture. Only the PNG and SVG files that the page saves hold their scenarios",
    b"\xd0\xcf\x11\xe0": "an old Office file, or one with a password. Save it as .xlsx or .pptx, without one",
}
_OPENINGS = {
    "briefing": r"(<!--[^>]*-->\s*)*<(!doctype html|html)",
    "SVG picture": r"<(\?xml|svg)",
    "Python script": r'"""|import \w|from \w',
    "CSV export": r'[^{]*\brecord"? *[,;\t] *"?scenario"? *[,;\t]',
    "table": r"[^\n\r{\[/#]*\w[^\n\r{\[]*[,;\t][^{]*$",
}


def read_export(data: bytes) -> list[Selection] | None:
    """None if it might be a scenario file. For any other kind, its screens or a FileError that says what it is."""
    for signature, what in _OTHER_FILES.items():
        if data.startswith(signature):
            raise FileError(f"This is {what}.")
    kind = _kind(data)
    if kind is None:
        return None
    if kind == "table":
        raise FileError(f"This is a table, not a scenario file or one of the page's exports. {_SWEEP}")
    try:
        screens = _READERS[kind](data)
    except InputError as error:
        raise FileError(f"The scenarios of this {kind} cannot be reopened. {error}") from None
    except Exception:  # damage surfaces as any error of the zip, XML, CSV and picture libraries
        raise FileError(f"This {kind} is damaged or cut short.") from None
    if not screens:
        advice = _SWEEP if kind == "workbook" else "Only those that covidmodels makes of a model's page do."
        raise FileError(f"This {kind} holds no scenarios to reopen. {advice}")
    return screens


def _kind(data: bytes) -> str | None:
    if data.startswith(b"PK\x03\x04"):
        # A zip file ends with its list of parts.
        kinds = {b"ppt/presentation.xml": "deck", b"xl/workbook.xml": "workbook"}
        return next((kind for part, kind in kinds.items() if part in data), "zip archive")
    if data.startswith(b"\x89PNG"):
        return "PNG picture"
    head = data[:400].replace(b"\0", b"").decode("ascii", errors="ignore").lstrip()
    return next((kind for kind, opening in _OPENINGS.items() if re.match(opening, head, re.IGNORECASE)), None)


def _text(data: bytes) -> str:
    return data.decode(detect_encoding(io.BytesIO(data)).name).lstrip("\ufeff")


def _screen(model_id: str, query: str) -> Selection:
    selection, problems = read_link(get_model(model_id).id, query)
    if problems:
        raise FileError(" ".join(problems[:5]))
    return selection


def _linked(texts: Iterable[str]) -> list[Selection]:
    links = [match for text in dict.fromkeys(texts) if (match := _LINK.fullmatch(text))]
    if len(links) > MOST_SCREENS:
        raise FileError(f"It has {len(links):,} screens; the limit is {MOST_SCREENS}.")
    return [_screen(*match.groups()) for match in links]


def _small_parts(data: bytes) -> dict[str, bytes]:
    """What we need is in a file's small XML parts, so the rest is never unpacked."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".rels"))]
        if sum(part.file_size for part in parts if part.file_size <= _LARGEST_PART) > _ALL_PARTS:
            raise FileError(f"It is too large: the limit is {_ALL_PARTS / 1e6:g} MB once it is unpacked.")
        return {part.filename: archive.read(part) if part.file_size <= _LARGEST_PART else b"" for part in parts}


def _deck(data: bytes) -> list[Selection]:
    parts = _small_parts(data)

    def in_order(pattern: str) -> Iterator[ElementTree.Element]:
        found = {int(match[1]): content for name, content in parts.items() if (match := re.fullmatch(pattern, name))}
        return (ElementTree.fromstring(found[number]) for number in sorted(found) if found[number])

    targets = (
        link.get("Target", "") for links in in_order(r"ppt/slides/_rels/slide(\d+)\.xml\.rels") for link in links
    )
    # A link that is too long for a hyperlink is only in the speaker's notes.
    notes = in_order(r"ppt/notesSlides/notesSlide(\d+)\.xml")
    noted = ("".join(paragraph.itertext()) for each in notes for paragraph in each.iterfind(".//{*}p"))
    return _linked([*noted, *targets]) or unlinked.of_slides(in_order(r"ppt/slides/slide(\d+)\.xml"))


def _workbook(data: bytes) -> list[Selection]:
    from covidmodels.scenarios.table.workbook import workbook_sheets  # openpyxl is slow to import

    with zipfile.ZipFile(slim := io.BytesIO(), "w") as archive:
        for name, content in _small_parts(data).items():
            archive.writestr(name, content or _EMPTY_SHEET)
    sheets = workbook_sheets(slim)
    summaries = (sheet for sheet in sheets if sheet.name.endswith("Summary"))
    texts = (cell.text for sheet in summaries for line in sheet.lines() for cell in line.cells.values())
    return _linked(texts) or unlinked.of_sheets(sheets)


def _briefing(data: bytes) -> list[Selection]:
    page = _text(data)
    return _linked(map(html.unescape, re.findall(r'<a href="([^"<>]*)"', page))) or unlinked.of_html(page)


def _csv(data: bytes) -> list[Selection]:
    text = _text(data if len(data) != LARGEST_EXPORT else data[: data.rfind(b"\n") + 1])
    # Found without parsing the table, which a spreadsheet may have saved in any of its own ways.
    lines = (line for line in text.splitlines() if REOPEN in line)
    if screens := _linked(word for line in lines for word in re.split(r'[\s,;|"]+', line)):
        return screens
    if not (start := re.search(r'"?screen"?([,;\t])', text)):
        return []
    rows = csv.DictReader(io.StringIO(text[start.start() :], newline=""), delimiter=start[1])
    return unlinked.of_rows(row for row in rows if row["record"] in ("scenario", "setting"))


def _script(data: bytes) -> list[Selection]:
    """Read as text, never run."""
    text = _text(data).replace("\r", "\n")
    models = re.findall(r"^model = covidmodels\.get_model\(['\"](\w+)", text, re.MULTILINE)
    queries = re.findall(r"^LINK = (['\"]\S*['\"])", text, re.MULTILINE)
    return _linked(
        f"http://site/models/{model}?{ast.literal_eval(query)}" for model, query in zip(models, queries, strict=True)
    )


def _described(description: str) -> list[Selection]:
    return _linked(description.split()[-1:]) or unlinked.of_description(description)


def _png(data: bytes) -> list[Selection]:
    from PIL import Image

    with Image.open(io.BytesIO(data), formats=["PNG"]) as picture:
        return _described(str(picture.info.get("Description", "")))


def _svg(data: bytes) -> list[Selection]:
    return _described(ElementTree.fromstring(data).findtext(".//{http://purl.org/dc/elements/1.1/}description") or "")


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
