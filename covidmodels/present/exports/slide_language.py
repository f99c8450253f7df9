"""Tells a finished deck its language: for spelling, for the fonts of other scripts, and for the way that text runs."""

from typing import Any

from pptx.oxml.ns import qn
from pptx.oxml.xmlchemy import OxmlElement

from covidmodels.present.chart.lettering import ARABIC, AXIS_ARROW, CHINESE, right_to_left
from covidmodels.present.exports.office import for_office, in_language, language_tag

FONTS = {"ea": (CHINESE, "Microsoft YaHei"), "cs": (ARABIC, "Arial")}
"""By Office's names for East Asian and complex scripts."""
_OPPOSITE = {"l": "r", "r": "l"}


def set_language(presentation: Any) -> None:
    for part in presentation.part.package.iter_parts():
        if (root := getattr(part, "_element", None)) is None:
            continue
        for run in root.iter(qn("a:r")):
            _tag(run)
        for form in root.iter(qn("c:numFmt")):
            form.set("formatCode", in_language(form.get("formatCode")))
        if right_to_left():
            _turn(root)


def _tag(run: Any) -> None:
    properties, text = run.get_or_add_rPr(), run.find(qn("a:t"))
    properties.set("lang", language_tag())
    text.text = for_office(text.text or "")
    for kind, (script, font) in FONTS.items():
        if script.search(text.text):
            named = OxmlElement(f"a:{kind}")
            named.set("typeface", font)
            properties.insert_element_before(named, "a:hlinkClick")


def _turn(root: Any) -> None:
    """The master's styles too, for slides that the user adds. A chart's labels keep the side that they hang from."""
    for row in root.iter(qn("a:tblGrid"), qn("a:tr")):  # LibreOffice ignores a table's own `rtl`
        if not row[0].get("gridSpan"):
            row[:] = row[::-1]
    for style in root.iter(*(qn(f"a:lvl{level}pPr") for level in range(1, 10))):
        style.set("rtl", "1")
        style.set("algn", _OPPOSITE.get(style.get("algn", "l"), "ctr"))
    for paragraph in root.iter(qn("a:p")):
        properties = paragraph.get_or_add_pPr()
        if (text := "".join(paragraph.xpath("a:r/a:t/text()"))) and AXIS_ARROW not in text:
            properties.set("rtl", "1")
        if (side := properties.get("algn")) in _OPPOSITE and not paragraph.xpath('../..//p:cNvPr[@name="Label"]'):
            properties.set("algn", _OPPOSITE[side])
