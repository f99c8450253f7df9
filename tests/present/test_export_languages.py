import dataclasses
import functools
import io
import re
from xml.etree import ElementTree

import lxml.html
import numpy as np
import openpyxl
import pandas as pd
import pytest
import resvg_py
from babel.messages import Catalog
from babel.messages.pofile import write_po
from PIL import Image
from pptx import Presentation

from covidmodels.core import language
from covidmodels.core.errors import InputError
from covidmodels.present import exports
from covidmodels.present.chart.lettering import text_width, wrap
from covidmodels.present.exports import raster
from covidmodels.present.exports.paper import Paper
from covidmodels.scenarios.file import read_file
from covidmodels.view.display import Axis, Chart
from tests.present.export_samples import EVERY_KIND, briefing, charts_of, linked, three_options, with_blocks

ARABIC, CHINESE = "لا ينقذ الإغلاق 233,000 شخص (تقريبا).", "封锁挽救了23.3万人（约），但产出下降了4.5%。"
CATALOGUES = {
    "ar": {"Summary": "مُلخّص", "Settings": "الإعدادات", "Open this screen": "افتح هذه الشاشة", "Model ↗": "النموذج"},
    # Names that Excel would refuse for sheets.
    "zh": {
        "Summary": "摘要/[概览]?",
        "Settings": "History",
        "Metrics": "指标" * 20,
        "About": "指标" * 21,
        "Series": "'*'",
    }
    | {"Open this screen": "打开此页面", "Model ↗": "模型"},
}


@pytest.fixture
def small_catalogues(tmp_path, monkeypatch):
    for code, messages in CATALOGUES.items():
        catalogue = Catalog(locale=code)
        for english, translation in messages.items():
            catalogue.add(english, translation)
        with (tmp_path / f"{code}.po").open("wb") as file:
            write_po(file, catalogue)
    (tmp_path / language.TEMPLATE).write_bytes((language.FOLDER / language.TEMPLATE).read_bytes())
    fresh = functools.cache(lambda code: language.ENGLISH if code == "en" else language.Language(code))
    monkeypatch.setattr(language, "FOLDER", tmp_path)
    monkeypatch.setattr(language, "_language", fresh)
    monkeypatch.setattr(language, "offered", language.offered.__wrapped__)


@pytest.fixture
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(resvg_py, "svg_to_bytes", functools.partial(resvg_py.svg_to_bytes, skip_system_fonts=True))
    monkeypatch.setattr(raster, "_drawn", set())
    monkeypatch.setattr("covidmodels.present.exports.paper.type_scale", lambda: 1)


def small():
    shown = briefing("endemic", ("إغلاق 封锁", "=1+1"))
    return dataclasses.replace(shown, screen=dataclasses.replace(shown.screen, blocks=tuple(charts_of(shown)[:1])))


def deck_of(shown, lang):
    return Presentation(io.BytesIO(exports.export([shown], "pptx", appendix=False, lang=lang)))


def titled(title):
    return Chart(id="c", title=title, x=Axis(), y=Axis(), traces=())


def inked(text, lang="en"):
    """One line as pixels, cut to its width."""
    with language.speaking(lang):
        paper = Paper(600, 10, raster=True)
        paper.paragraph(text, 20)
        dark = np.asarray(Image.open(io.BytesIO(paper.save("", "", 1))).convert("L")) < 160
    columns = np.nonzero(dark.any(axis=0))[0]
    return dark[:, columns[0] : columns[-1] + 1]


@pytest.mark.parametrize("lang", ["en-XA", "ar", "zh"])
@pytest.mark.parametrize("suffix", [*exports.SUFFIXES, *exports.IMAGE_SUFFIXES])
def test_a_file_in_any_language_reopens_in_another(small_catalogues, suffix, lang):
    shown = [small()]
    if suffix in exports.IMAGE_SUFFIXES:
        content = exports.chart_image(charts_of(shown[0])[0], suffix, shown[0], lang=lang)
    else:
        shown += [with_blocks()] * (lang == "zh")
        content = exports.export(shown, suffix, appendix=False, lang=lang)
    with language.speaking("zh" if lang == "ar" else "ar"):
        assert read_file(content).selections() == [each.selection for each in shown]
    if suffix == "py":
        assert content == exports.export(shown, suffix)
    elif suffix == "pptx":
        links = Presentation(io.BytesIO(content)).slides[0].part.rels.values()
        assert [each.target_ref.rpartition("&")[2] for each in links if each.is_external] == [f"lang={lang}"]
    elif suffix == "xlsx":
        summary = openpyxl.load_workbook(io.BytesIO(content), read_only=True).worksheets[0]
        assert any(str(row[0]).endswith(f"&lang={lang}") for row in summary.values if row)
    else:
        assert f"lang={lang}".encode() in content


def test_an_unknown_language_is_refused():
    with pytest.raises(InputError, match="'xx'"):
        exports.export([small()], "csv", lang="xx")


@pytest.mark.parametrize("suffix", ["pptx", "html", "xlsx", "svg"])
def test_no_english_word_escapes(suffix):
    shown = linked("income_wealth", "lockdown=50") if suffix == "svg" else three_options()
    if suffix == "svg":
        said = ElementTree.fromstring(exports.chart_image(charts_of(shown)[1], "svg", shown, lang="en-XA")).itertext()
    elif suffix == "html":
        page = lxml.html.fromstring(exports.export([shown], "html", lang="en-XA"))
        said = page.xpath("//body//text() | //title/text() | //@aria-label")
    elif suffix == "xlsx":
        book = openpyxl.load_workbook(io.BytesIO(exports.export([shown], "xlsx", lang="en-XA")), read_only=True)
        # Series and Series key, the last but one, are for programs, as is the column of names in code.
        rows = (row for sheet in (*book.worksheets[:-3], book.worksheets[-1]) for row in sheet.values)
        code = {*shown.model.settings.controls(), *shown.model.metrics}
        said = [*book.sheetnames, *(cell for row in rows for cell in row if isinstance(cell, str) and cell not in code)]
    else:
        slides = Presentation(io.BytesIO(exports.export([shown], "pptx", lang="en-XA"))).slides
        parts = (part.element for slide in slides for part in (slide, slide.notes_slide))
        said = [text for part in parts for text in part.xpath(".//a:t/text() | .//@descr")]
    untranslatable = re.compile(rf"http\S+|\w+=[^,\n]*|{re.escape(shown.model.citation)}|Sewon Hur|income_wealth")
    assert not {word for text in said for word in re.findall(r"\b[A-Za-z]{4,}\b", untranslatable.sub("", text))}


def test_a_csv_keeps_its_keys_and_numbers():
    english, other = (pd.read_csv(io.BytesIO(exports.export([small()], "csv", lang=lang))) for lang in ("en", "en-XA"))
    keys, series = ["record", "name", "x", "value"], english["record"] == "series"
    assert list(english) == list(other) and english[keys].equals(other[keys])
    assert english["group"][series].equals(other["group"][series])
    assert not set(english["label"][series]) & set(other["label"][series])


def test_sheet_names_obey_excel_and_names_stay_text(small_catalogues):
    book = openpyxl.load_workbook(io.BytesIO(exports.export([small()], "xlsx", lang="zh")))
    assert book.sheetnames[0] == "摘要 概览" and "History" not in book.sheetnames
    assert all(0 < len(name) <= 31 for name in book.sheetnames)
    assert {cell.data_type for row in book.worksheets[1] for cell in row if cell.value == "=1+1"} == {"s"}


def test_arabic_runs_leftwards_but_time_does_not(small_catalogues):
    shown = three_options()
    _, card, lines, *_ = deck_of(shown, "ar").slides
    [table] = (shape for shape in card.shapes if shape.has_table)
    assert shown.screen.scorecard.columns[0] == list(table.table.rows[0].cells)[-1].text
    lefts = [shape.left for shape in card.shapes if shape.has_chart]
    assert lefts == sorted(lefts, reverse=True) and len(lefts) > 1
    assert card.shapes.title.element.xpath(".//a:pPr/@rtl") == ["1"]
    assert set(card.element.xpath(".//a:rPr[../a:t][not(parent::a:fld)]/@lang")) == {"ar-EG"}
    assert card.element.xpath('.//a:r[a:t="النموذج"]//a:cs/@typeface')
    assert not re.search("[\u2066-\u2069]", "".join(card.element.xpath(".//a:t/text()")))
    [chart] = (shape.chart for shape in lines.shapes if shape.has_chart)
    assert not chart.category_axis.reverse_order
    assert chart.category_axis.tick_labels.number_format.startswith("[$-C01]mmm")

    page = lxml.html.fromstring(exports.export([small()], "html", lang="ar"))
    assert (page.get("lang"), page.get("dir"), set(page.xpath("//svg/@direction"))) == ("ar", "rtl", {"ltr"})
    book = openpyxl.load_workbook(io.BytesIO(exports.export([small()], "xlsx", lang="ar")))
    assert book.sheetnames[0] == "ملخص" and all(sheet.sheet_view.rightToLeft for sheet in book)


def test_chinese_slides_have_their_font_and_dates(small_catalogues):
    slide = deck_of(with_blocks(EVERY_KIND[1]), "zh").slides[1]
    assert slide.element.xpath('.//a:r[a:t="模型"]/a:rPr[@lang="zh-CN"]/a:ea/@typeface')
    [chart] = (shape.chart for shape in slide.shapes if shape.has_chart)
    assert chart.category_axis.tick_labels.number_format == '[$-804]yyyy"年"m"月"'


def test_chinese_wraps_between_signs_but_never_before_a_stop_or_inside_a_figure():
    for width in range(50, 130, 5):
        lines = wrap(CHINESE, width, 10)
        assert "".join(lines) == CHINESE and all(text_width(line, 10) <= width for line in lines)
        assert not any(line[0] in "，。）" or line[-1] == "（" for line in lines)
        assert all(any(figure in line for line in lines) for figure in ("23.3万", "4.5%"))


@pytest.mark.parametrize(
    "text", [ARABIC, CHINESE[:-1], "Le confinement sauve 233\u202f000 vies", "Việt Nam: ₫5,000 a week"]
)
def test_lines_are_as_wide_as_they_were_measured(text):
    assert 0.93 < inked(text).shape[1] / text_width(text, 20) <= 1


def test_an_arabic_line_starts_on_the_right_whatever_its_first_word(small_catalogues):
    blocks = "███"
    for lang, starts_right in (("ar", True), ("en", False)):
        solid = inked(f"{blocks} 5 UK الإغلاق", lang).sum(axis=0) >= 18
        assert (solid[-30:].all(), solid[:30].all()) == (starts_right, not starts_right)


def test_scripts_can_be_mixed_in_a_name():
    parts = ("لا إغلاق", "封锁")
    assert inked(" ".join(parts)).sum() == pytest.approx(sum(inked(part).sum() for part in parts), rel=0.1)
    assert not raster.missing_letters(" ".join(parts))


def test_without_its_font_a_language_is_refused_and_a_name_is_owned_up_to(small_catalogues, no_system_fonts, caplog):
    with pytest.raises(raster.MissingFontError, match="fonts-wqy-microhei"):
        exports.chart_image(titled("T"), "png", lang="zh")
    assert exports.chart_image(titled("T"), "svg", lang="zh") and exports.chart_image(titled(ARABIC), "png", lang="ar")
    with language.speaking("zh"):
        assert exports.preview_image(titled("T"), small()) and "fonts-wqy-microhei" in caplog.text

    paper = Paper(600, 10, raster=True)
    paper.paragraph("é 封锁", 20)
    paper.own_up_to_missing_letters(10)
    name, note = ("".join(text.itertext()) for text in ElementTree.fromstring(paper.svg()))
    assert name == "é ??" and "fonts-wqy-microhei" in note


def test_with_nobody_infected_no_file_prints_a_missing_number():
    shown = linked("income_wealth", "initial_infected=0")
    page, slides = exports.export([shown], "html"), Presentation(io.BytesIO(exports.export([shown], "pptx"))).slides
    book = openpyxl.load_workbook(io.BytesIO(exports.export([shown], "xlsx")), read_only=True)
    said = [page.decode(), exports.export([shown], "csv").decode()]
    said += [text for slide in slides for text in slide.element.xpath(".//a:t/text()")]
    said += [str(cell) for sheet in book for row in sheet.values for cell in row]
    said += [exports.chart_image(chart, "svg", shown).decode() for chart in charts_of(shown)]
    assert not re.search(r"\b(nan|inf)\b|#NUM", " ".join(said), re.IGNORECASE)
