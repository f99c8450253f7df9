"""A 16:9 deck with the site's type and colours, and the plain things that go on its slides. Sizes are in points."""

import copy
import datetime
import io
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from PIL import ImageColor
from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.shapes import MSO_SHAPE, PP_PLACEHOLDER
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn
from pptx.oxml.xmlchemy import OxmlElement
from pptx.util import Pt

from covidmodels.core.language import ENGLISH, current
from covidmodels.present.chart.lettering import CHINESE, INK, MUTED, right_to_left, text_width, wrap
from covidmodels.present.exports.about import LONGEST_HYPERLINK
from covidmodels.present.exports.office import for_office
from covidmodels.present.exports.slide_language import FONTS, set_language
from covidmodels.view import colours
from covidmodels.view.translation import translated
from covidmodels.view.words import say

WIDTH, HEIGHT, MARGIN = 960, 540, 48
ROOM = WIDTH - 2 * MARGIN
LEADING = 1.2
MOST_WORDS = 59
WARNING = "#7a5700"


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def bottom(self) -> float:
        return self.top + self.height

    @property
    def right(self) -> float:
        return self.left + self.width

    def facing(self) -> "Box":
        """On the other side of the slide, if the language runs leftwards."""
        return self._replace(left=WIDTH - self.right) if right_to_left() else self

    def lengths(self) -> tuple[Pt, Pt, Pt, Pt]:
        return Pt(self.left), Pt(self.top), Pt(self.width), Pt(self.height)


TITLE = Box(MARGIN, 22, ROOM, 72)
BODY = Box(MARGIN, 100, ROOM, 396)
TEXT = Box(MARGIN, 112, ROOM, 384)
_COVER_TITLE = Box(MARGIN, 22, ROOM, 50)
COVER_TEXT = Box(MARGIN, 116, ROOM, 380)
_FOOTER = Box(MARGIN, 508, ROOM - 150, 20)
_LINK = Box(WIDTH - MARGIN - 140, 508, 105, 20)
_NUMBER = Box(WIDTH - MARGIN - 30, 508, 30, 20)
_TITLE_SIZES = (28, 26, 24, 22, 20, 18, 16)
_COVER, _TITLE_AND_TEXT, _TITLE_ONLY = "Title Slide", "Title and Content", "Title Only"
_PLACES = {
    PP_PLACEHOLDER.TITLE: TITLE,
    PP_PLACEHOLDER.BODY: TEXT,
    PP_PLACEHOLDER.OBJECT: TEXT,
    PP_PLACEHOLDER.CENTER_TITLE: _COVER_TITLE,
    PP_PLACEHOLDER.SUBTITLE: COVER_TEXT,
    PP_PLACEHOLDER.FOOTER: _FOOTER,
    PP_PLACEHOLDER.SLIDE_NUMBER: _NUMBER,
}


class Words(NamedTuple):
    """A paragraph."""

    text: str
    size: float
    colour: str = INK
    bold: bool = False
    after: float = 0
    link: str = ""

    def width(self) -> float:
        return text_width(self.text, self.size, bold=self.bold)

    def height(self, width: float) -> float:
        width *= 0.93 if CHINESE.search(self.text) else 1  # Office spaces figures apart from Chinese
        return len(wrap(self.text, width, self.size, bold=self.bold)) * self.size * LEADING + self.after


def fitted(words: Words, sizes: Sequence[float], width: float, height: float) -> Words:
    """The paragraph in the first of `sizes` at which it fits, or else the last."""
    tries = [words._replace(size=size) for size in sizes]
    return next((each for each in tries if each.height(width) <= height), tries[-1])


def rgb(colour: str) -> RGBColor:
    return RGBColor(*ImageColor.getrgb(colour)[:3])


def paint(fill: Any, colour: str) -> None:
    fill.solid()
    fill.fore_color.rgb = rgb(colour)


def _escaped(text: str) -> str:
    """Office would read "_x0041_" as a letter's code."""
    return re.sub("_(?=x[0-9a-fA-F]{4}_)", "_x005F_", text)


def add_run(paragraph: Any, words: Words) -> None:
    run = paragraph.add_run()
    run.text = _escaped(words.text)
    run.font.size, run.font.bold = Pt(words.size), words.bold
    run.font.color.rgb = rgb(words.colour)
    if words.link:
        run.hyperlink.address = words.link


def fill_frame(frame: Any, paragraphs: Sequence[Words], align: PP_ALIGN | None = None) -> None:
    for place, words in enumerate(paragraphs):
        paragraph = frame.add_paragraph() if place else frame.paragraphs[0]
        paragraph.space_before, paragraph.space_after, paragraph.alignment = Pt(0), Pt(words.after), align
        paragraph.font.size = Pt(words.size)
        add_run(paragraph, words)


def _plain_frame(frame: Any) -> None:
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    frame.word_wrap, frame.auto_size = True, MSO_AUTO_SIZE.NONE


def add_text(slide: Any, box: Box, paragraphs: Sequence[Words], align: PP_ALIGN | None = None) -> Any:
    shape = slide.shapes.add_textbox(*box.lengths())
    _plain_frame(shape.text_frame)
    fill_frame(shape.text_frame, paragraphs, align)
    return shape


def add_line(slide: Any, box: Box, runs: Sequence[Words], align: PP_ALIGN | None = None) -> Any:
    """One paragraph in several styles."""
    shape = add_text(slide, box, runs[:1], align)
    for words in runs[1:]:
        add_run(shape.text_frame.paragraphs[0], words)
    return shape


def add_notes(slide: Any, paragraphs: Iterable[str]) -> None:
    slide.notes_slide.notes_text_frame.text = _escaped(
        "\n".join(dict.fromkeys(filter(None, map(translated, paragraphs))))
    )


def add_patch(slide: Any, box: Box, colour: str) -> None:
    tint(slide.shapes.add_shape(MSO_SHAPE.RECTANGLE, *box.lengths()), colour)


def tint(shape: Any, colour: str, opacity: float = 1) -> None:
    paint(shape.fill, colour)
    if opacity < 1:
        alpha = OxmlElement("a:alpha")
        alpha.set("val", str(round(100_000 * opacity)))
        shape.element.xpath("p:spPr/a:solidFill/a:srgbClr")[0].append(alpha)
    shape.line.fill.background()
    shape.element.remove(shape.element.xpath("p:style")[0])  # the theme would give it a shadow


def count_words(*texts: str) -> int:
    return len(re.findall(r"\w\S*", " ".join(texts)))


def words_on(slide: Any) -> int:
    """All but the slide's number, and the figures in charts and in tables other than a scorecard."""
    texts, cells = (
        ["".join(paragraph.xpath("a:r/a:t/text()")) for paragraph in slide.element.xpath(path)]
        for path in (".//p:txBody/a:p", ".//a:tc//a:p")
    )
    scorecard = bool(slide.element.xpath(".//c:chart"))
    return count_words(*texts, *(cell for cell in cells if scorecard or re.search(r"[^\W\d]", cell)))


def numbered(title: str, number: int, count: int) -> str:
    return translated(
        say("{title} ({number} of {count})", title=title, number=number, count=count) if count > 1 else title
    )


def describe(shape: Any, name: str, alternative: str) -> None:
    shape.name = name
    shape.element.xpath(".//p:cNvPr")[0].set("descr", for_office(translated(alternative)))


def frame_block(slide: Any, subtitle: str, caveat: str, body: Box = BODY) -> Box:
    """Sets the lines above and below a chart or table, and gives the room between them."""
    above, below, room = plan_block(subtitle, caveat, body)
    if subtitle:
        add_text(slide, body._replace(height=above.height(ROOM)), [above])
    if caveat:
        add_text(slide, body._replace(top=body.bottom - below.height(ROOM), height=below.height(ROOM)), [below])
    return room


def plan_block(subtitle: str, caveat: str, body: Box = BODY) -> tuple[Words, Words, Box]:
    above = fitted(Words(subtitle, 0, MUTED), (18, 16), ROOM, 24)
    below = fitted(Words(caveat, 0, WARNING), (16, 14), ROOM, 24)
    top, bottom = body.top + above.height(ROOM) + 6, body.bottom - below.height(ROOM) - 6 * bool(caveat)
    return above, below, Box(MARGIN, top, ROOM, bottom - top)


class Deck:
    """Styles live in the theme and the master, so that slides which the user adds match ours."""

    def __init__(self, title: str) -> None:
        self.link = ""
        self.footers: Sequence[str] = ()
        """From the longest to the shortest. A slide gets the first for which it has words to spare."""
        self._signed: list[tuple[Any, str, Sequence[str]]] = []
        self.caveats: Sequence[str] = ()
        """For the notes of every slide."""
        self._file = Presentation()
        self._file.slide_width, self._file.slide_height = Pt(WIDTH), Pt(HEIGHT)
        self._file.element.xpath("p:sldSz")[0].attrib.pop("type", None)
        properties = self._file.core_properties
        properties.title, properties.comments = title, ""
        properties.author = properties.last_modified_by = "covidmodels"
        properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
        layouts = self._file.slide_layouts
        for layout in [layout for layout in layouts if layout.name not in (_COVER, _TITLE_AND_TEXT, _TITLE_ONLY)]:
            layouts.remove(layout)
        for holder in (self._file.slide_master, *layouts):
            _place_placeholders(holder)
        _restyle(self._file.slide_master)

    def cover(self, title: str, paragraphs: Sequence[Words]) -> Any:
        slide = self._add(_COVER)
        heading = fitted(Words(title, 0, colours.SCENARIO, bold=True), _TITLE_SIZES, ROOM, _COVER_TITLE.height)
        fill_frame(slide.shapes.title.text_frame, [heading])
        fill_frame(slide.placeholders[1].text_frame, paragraphs, PP_ALIGN.LEFT)
        add_patch(slide, Box(MARGIN, _COVER_TITLE.bottom + 6, 96, 4).facing(), colours.SCENARIO)
        return slide

    def slide(self, title: str) -> Any:
        return self._titled(_TITLE_ONLY, title)

    def text_slide(self, title: str, paragraphs: Sequence[Words], *, bullets: bool) -> None:
        slide = self._titled(_TITLE_AND_TEXT, title)
        add_notes(slide, self.caveats)
        frame = slide.placeholders[1].text_frame
        fill_frame(frame, paragraphs)
        for paragraph in () if bullets else frame.paragraphs:
            properties = paragraph._p.get_or_add_pPr()
            properties.attrib.update({"marL": "0", "indent": "0"})
            properties.xpath("a:defRPr")[0].addprevious(OxmlElement("a:buNone"))

    def save(self) -> bytes:
        stream = io.BytesIO()
        for signed in self._signed:
            _sign(*signed)
        # python-pptx does not list the master of the notes, as PowerPoint does.
        master = self._file.part.relate_to(self._file.part.notes_master_part, RELATIONSHIP_TYPE.NOTES_MASTER)
        listing = f'<p:notesMasterIdLst {nsdecls("p", "r")}><p:notesMasterId r:id="{master}"/></p:notesMasterIdLst>'
        self._file.element.xpath("p:sldMasterIdLst")[0].addnext(parse_xml(listing))
        set_language(self._file)
        self._file.save(stream)
        return stream.getvalue()

    def _add(self, layout: str) -> Any:
        slide = self._file.slides.add_slide(self._file.slide_layouts.get_by_name(layout))
        self._signed.append((slide, self.link, self.footers))
        return slide

    def _titled(self, layout: str, title: str) -> Any:
        slide = self._add(layout)
        heading = fitted(Words(title, 0, bold=True), _TITLE_SIZES[:3], ROOM, _TITLE_SIZES[0] * LEADING)
        if heading.height(ROOM) > _TITLE_SIZES[0] * LEADING:  # it cannot be brought onto one line
            heading = fitted(heading, _TITLE_SIZES, ROOM, TITLE.height)
        fill_frame(slide.shapes.title.text_frame, [heading])
        return slide


def _sign(slide: Any, link: str, footers: Sequence[str]) -> None:
    """A slide says what it is and leads back to its screen, since slides are lifted out of decks."""
    if len(link) <= LONGEST_HYPERLINK:
        mark = Words(translated(say("Model ↗")), 11, colours.SCENARIO, link=link)
    else:  # it is only in the first slide's notes
        mark = Words(translated(say("Model")), 11, MUTED)
    add_text(slide, _LINK.facing(), [mark], PP_ALIGN.RIGHT)
    spare = MOST_WORDS - words_on(slide) if current() is ENGLISH else math.inf  # the limit counts English words
    footer = next((each for each in footers if count_words(each) <= spare), "")
    # python-pptx leaves a layout's footer and number off new slides.
    for placeholder in slide.slide_layout.placeholders:
        kind = placeholder.placeholder_format.type
        if kind == PP_PLACEHOLDER.SLIDE_NUMBER or (kind == PP_PLACEHOLDER.FOOTER and footer):
            slide.shapes.element.append(copy.deepcopy(placeholder.element))
            added = slide.shapes[-1]
            added.element.xpath(".//p:cNvPr")[0].set("id", str(len(slide.shapes) + 1))
            if kind == PP_PLACEHOLDER.FOOTER:
                line = "".join(wrap(translated(footer), _FOOTER.width, 11, most=1))
                fill_frame(added.text_frame, [Words(line, 11, MUTED)], PP_ALIGN.LEFT)


def _place_placeholders(holder: Any) -> None:
    for placeholder in list(holder.placeholders):
        box = _PLACES.get(placeholder.placeholder_format.type)
        if box is None:
            placeholder.element.getparent().remove(placeholder.element)
            continue
        placeholder.left, placeholder.top, placeholder.width, placeholder.height = box.facing().lengths()
        _plain_frame(placeholder.text_frame)
        placeholder.text_frame.vertical_anchor = MSO_ANCHOR.BOTTOM if box in (TITLE, _COVER_TITLE) else MSO_ANCHOR.TOP


def _restyle(master: Any) -> None:
    title = master.element.xpath("p:txStyles/p:titleStyle/a:lvl1pPr")[0]
    title.set("algn", "l")
    title.find(qn("a:defRPr")).attrib.update({"sz": f"{_TITLE_SIZES[0]}00", "b": "1"})
    master.element.xpath("p:txStyles/p:bodyStyle/a:lvl1pPr/a:defRPr")[0].set("sz", "2200")
    theme = master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
    xml = theme.blob.decode().replace('<a:latin typeface="Calibri"/>', '<a:latin typeface="Arial"/>')
    for kind, (_, font) in FONTS.items():
        xml = xml.replace(f'<a:{kind} typeface=""/>', f'<a:{kind} typeface="{font}"/>')
    accents = enumerate((colours.SCENARIO, *colours.PINS, colours.BASELINE), 1)
    for name, colour in {
        "dk1": INK,
        "hlink": colours.SCENARIO,
        "folHlink": colours.SCENARIO,
        **{f"accent{number}": colour for number, colour in accents},
    }.items():
        xml = re.sub(
            f"<a:{name}>.*?</a:{name}>", f'<a:{name}><a:srgbClr val="{rgb(colour)}"/></a:{name}>', xml, flags=re.S
        )
    theme.blob = xml.encode()
