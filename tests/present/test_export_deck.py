import io
import itertools
import math
import shutil
import subprocess
from dataclasses import replace

import lxml.html
import openpyxl
import pytest
from pptx import Presentation
from pptx.enum.dml import MSO_LINE

from covidmodels.models import MODEL_IDS, get_page
from covidmodels.present import exports
from covidmodels.present.exports import about
from covidmodels.present.screen.briefing import prepare
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import step_selection
from covidmodels.view.display import Cell, Table
from tests.inline import Inline
from tests.present.export_samples import (
    EVERY_KIND,
    MARKUP_NAMES,
    NAMES,
    briefing,
    charts_of,
    exported,
    linked,
    sentences_of,
    three_options,
    with_blocks,
)


def opened(content):
    return Presentation(io.BytesIO(content))


def shapes(deck):
    return [shape for slide in deck.slides for shape in slide.shapes]


def words(deck):
    return "\n".join(shape.text_frame.text for shape in shapes(deck) if shape.has_text_frame)


def table_rows(deck):
    tables = (shape.table for shape in shapes(deck) if shape.has_table)
    return [[cell.text for cell in row.cells] for table in tables for row in table.rows]


def natives(deck):
    return [shape.chart for shape in shapes(deck) if shape.has_chart]


@pytest.mark.parametrize("names", [(), NAMES], ids=["plain", "pins"])
@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_the_deck_holds_the_screen_in_order(model_id, names):
    shown, deck = briefing(model_id, names), opened(exported(model_id, "pptx", names))
    assert deck.slide_width * 9 == deck.slide_height * 16
    titles = iter(slide.shapes.title.text for slide in deck.slides)
    blocks = sorted(filter(None, (shown.screen.scorecard, *shown.screen.blocks)), key=about.is_appendix)
    for wanted in (shown.model.question, *("Appendix: " * about.is_appendix(each) + each.title for each in blocks)):
        assert any(title.startswith(wanted) for title in titles), wanted
    assert all(part in deck.slides[0].placeholders[1].text for part in (shown.screen.answer, *shown.screen.caveats))
    text = words(deck)
    for sentence in (*sentences_of(shown), *(part for tile in shown.screen.tiles for part in tile)):
        assert sentence in text
    assert all(run.name in text for run in shown.runs)
    drawn_rows = table_rows(deck)
    for control, row in zip(shown.model.settings.controls().values(), about.every_setting(shown).rows, strict=True):
        assert [f"{control.label} {control.unit}".strip(), *(cell.text for cell in row[1:])] in drawn_rows

    for chart, native in zip(charts_of(shown), natives(deck), strict=True):
        assert chart.y.label in text and chart.note in text
        for trace, series in zip(chart.traces, native.plots[0].series, strict=False):
            drawn = [value for value in series.values if value is not None]
            assert drawn == pytest.approx([value for value in trace.y if math.isfinite(value)])
            if trace.style in ("line", "dashed"):
                assert f"#{series.format.line.color.rgb}".lower() == trace.colour
                assert (series.format.line.dash_style == MSO_LINE.DASH) == (trace.style == "dashed")


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_everything_is_on_the_slide_described_and_clear_of_its_neighbours(model_id):
    deck = opened(exported(model_id, "pptx", NAMES))
    for slide in deck.slides:
        assert len({shape.shape_id for shape in slide.shapes}) == len(slide.shapes)
        for shape in slide.shapes:
            assert 0 <= shape.left <= deck.slide_width - shape.width
            assert 0 <= shape.top <= deck.slide_height - shape.height
            if shape.has_chart or shape.has_table:
                assert shape.element.xpath(".//p:cNvPr/@descr")[0]
        worded = [shape for shape in slide.shapes if shape.has_table or (shape.has_text_frame and shape.text)]
        for one, other in itertools.combinations(worded, 2):
            across = min(one.left + one.width, other.left + other.width) - max(one.left, other.left)
            down = min(one.top + one.height, other.top + other.height) - max(one.top, other.top)
            assert min(across, down) <= 2, (slide.shapes.title.text, one.name, other.name)  # 2: rounding, in EMU


def test_a_deck_of_options_leads_with_the_scorecard_and_the_maps_and_speaks_for_none():
    shown = three_options()
    deck = opened(exports.export([shown], "pptx", site="https://example.org/covid"))
    card, maps = shown.screen.scorecard, shown.screen.blocks[0]
    assert [slide.shapes.title.text for slide in deck.slides][1:3] == [card.title, maps.title]
    [scores], drawn = ([each.table for each in deck.slides[at].shapes if each.has_table] for at in (1, 2))
    for row, native in zip(card.rows, list(scores.rows)[1:], strict=True):
        assert all(
            cell.text in into.text and cell.detail in into.text for cell, into in zip(row, native.cells, strict=True)
        )
    for table, native in zip(maps.maps, drawn, strict=True):
        figures = [[cell.text for cell in row.cells][-3:] for row in native.rows][1:]
        assert figures == [[cell.text for cell in row[1:]] for row in table.rows]
    assert "Scenario:" not in words(deck) and "Main scenario" not in words(deck)
    for slide in deck.slides:
        [link] = {each.target_ref for each in slide.part.rels.values() if each.is_external}
        assert link == f"https://example.org/covid/models/income_wealth?{write_link(shown.selection)}"


def test_settings_are_told_in_the_money_of_the_page():
    text = words(opened(exports.export([linked("income_wealth", "country=DEU&subsidy=600")], "pptx")))
    assert "Stay-at-home subsidy: €354 a week (set as $600 a week)" in text


def test_warnings_too_long_for_the_title_slide_get_the_slide_that_it_names():
    shown = briefing("endemic")
    warnings = tuple(f"Warning {number}: {'far too many words, ' * 12}" for number in range(6))
    deck = opened(exports.export([replace(shown, screen=replace(shown.screen, warnings=warnings))], "pptx"))
    assert "slide 3 says why" in deck.slides[0].placeholders[1].text
    assert warnings[0] in deck.slides[2].placeholders[1].text


@pytest.mark.parametrize("names", [NAMES, MARKUP_NAMES], ids=["awkward", "markup"])
def test_names_are_text_in_the_charts_own_workbooks(names):
    for native in natives(opened(exported("beliefs", "pptx", names))):
        sheet = openpyxl.load_workbook(io.BytesIO(native.part.chart_workbook.xlsx_part.blob)).active
        cells = [cell for row in sheet.iter_rows() for cell in row]
        assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
        assert set(names[:3]) <= {cell.value for cell in cells} & {series.name for series in native.plots[0].series}


def test_every_kind_of_chart_is_native():
    deck = opened(exports.export([with_blocks(*EVERY_KIND)], "pptx"))
    drawn = dict(zip((chart.id for chart in EVERY_KIND if chart.traces), natives(deck), strict=True))
    assert [series.name for series in drawn["bands"].plots[0].series][2:] == ["Policy, low", "Policy, high"]
    assert "Hospitals full" in words(deck) and "Hidden from the chart" not in words(deck)
    # LibreOffice would drop a series that is shorter than the next.
    assert len({len(series.values) for series in drawn["bands"].plots[0].series}) == 1
    assert drawn["gaps"].plots[0].series[0].values[:4] == (1, 10, None, 400)
    assert drawn["gaps"].element.xpath(".//c:logBase")
    bars = drawn["groups"].plots[0]
    assert (list(bars.categories), bars.series[1].values) == (["Young", "=2+2"], (1, -7))
    assert str(bars.series[1].points[0].format.fill.fore_color.rgb) == "00795A"
    sheet = openpyxl.load_workbook(io.BytesIO(drawn["groups"].part.chart_workbook.xlsx_part.blob)).active
    assert (sheet["A3"].value, sheet["A3"].data_type) == ("=2+2", "s")


def test_a_long_table_runs_on_under_its_headings_and_loses_no_row():
    rows = ((Cell("Part"),), *((Cell(f"Row {number}"), Cell(str(number))) for number in range(40)))
    deck = opened(exports.export([with_blocks(Table(id="t", title="Long", columns=("A", "B"), rows=rows))], "pptx"))
    parts = [slide for slide in deck.slides if slide.shapes.title.text.startswith("Long (")]
    seen = table_rows(deck)
    assert len(parts) == seen.count(["A", "B"]) == seen.count(["Part", ""]) > 1
    assert [row[1] for row in seen if row[0].startswith("Row ")] == [str(number) for number in range(40)]


def test_a_story_step_follows_the_answer_and_its_figures():
    model_id = next(model_id for model_id in MODEL_IDS if get_page(model_id).stories)
    shown = prepare(step_selection(model_id, get_page(model_id).stories[0], 1), Inline().solve)
    slide = opened(exports.export([shown], "pptx")).slides[2]
    assert (slide.shapes.title.text, slide.placeholders[1].text) == (shown.story.title, shown.story.paragraphs[0])
    for suffix in ("html", "csv", "py"):
        assert (
            shown.story.title.replace("'", "&#39;" if suffix == "html" else "'")
            in exports.export([shown], suffix).decode()
        )


@pytest.mark.skipif(not (shutil.which("soffice") and shutil.which("pdftotext")), reason="needs LibreOffice and Poppler")
def test_libreoffice_sets_every_word_inside_the_margins(tmp_path):
    content = exports.export([briefing("income_wealth", NAMES)], "pptx")
    (tmp_path / "deck.pptx").write_bytes(content)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "pdf", "deck.pptx"], cwd=tmp_path, check=True)
    boxes = subprocess.run(["pdftotext", "-bbox", "deck.pdf", "-"], cwd=tmp_path, check=True, capture_output=True)
    pages = lxml.html.fromstring(boxes.stdout).findall(".//page")
    assert len(pages) == len(opened(content).slides)
    for number, page in enumerate(pages, 1):
        assert len(page)
        for word in page:
            left, top, right, bottom = (float(word.get(edge)) for edge in ("xmin", "ymin", "xmax", "ymax"))
            in_footer = top > 504 and bottom - top < 16 and bottom < 530
            assert left >= 40 and right <= 920 and top >= 16 and (bottom <= 504 or in_footer), (number, word.text)
