import io
import math
import re
import shutil
import subprocess
from dataclasses import replace

import lxml.html
import openpyxl
import pytest
from pptx import Presentation

from covidmodels.models import MODEL_IDS, get_page
from covidmodels.present import exports
from covidmodels.present.exports import about
from covidmodels.present.exports.slides import words_on
from covidmodels.present.screen.briefing import prepare
from covidmodels.present.screen.stated import stated
from covidmodels.scenarios.file import read_file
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
    with_ranges,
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


def notes(slide):
    return slide.notes_slide.notes_text_frame.text


def short(*shown, **options):
    return exports.export(shown, "pptx", appendix=False, **options)


def slide_of(deck, block):
    return next(slide for slide in deck.slides if slide.shapes.title.text.endswith(block.title))


@pytest.mark.parametrize("model_id", [*MODEL_IDS, "options"])
def test_a_deck_is_a_few_slides_of_few_words_whose_notes_hold_the_rest(model_id):
    shown = three_options() if model_id == "options" else briefing(model_id)
    screen, deck = shown.screen, opened(content := short(shown))
    cover, *findings = deck.slides
    assert 3 <= len(findings) <= 5
    assert max(map(words_on, deck.slides)) < 60
    assert screen.answer[:80] in cover.placeholders[1].text and screen.caveat in cover.placeholders[1].text
    assert all(text in notes(cover) for text in (*sentences_of(shown), *(tile.meaning for tile in screen.tiles)))
    names = [name.casefold() for run in shown.comparison.scenarios for name in (run.label, run.phrase)]
    for slide in findings:
        assert any(name in slide.shapes.title.text.casefold() for name in names)
        assert all(caveat in notes(slide) for caveat in screen.caveats)
    assert read_file(content).selections() == [shown.selection]
    if screen.scorecard:
        assert screen.scorecard.rows[-1][0].detail in cover.placeholders[1].text  # how many take the subsidy up


@pytest.mark.parametrize("model_id", ["income_wealth", "time_use", "endemic"])  # the other two add no kind of block
def test_the_whole_deck_holds_every_block_on_the_slide_and_described(model_id):
    shown, deck = briefing(model_id, NAMES), opened(exported(model_id, "pptx", NAMES))
    titles = [slide.shapes.title.text for slide in deck.slides]
    retitled = [chart.id for chart in charts_of(shown) if chart.x.clusters]  # it states the finding of the maps
    assert all(any(each.title in title for title in titles) for each in shown.screen.blocks if each.id not in retitled)
    assert all(run.name in notes(deck.slides[0]) for run in shown.runs)
    assert all([cell.text for cell in row] in table_rows(deck) for row in about.every_setting(shown).rows)
    drawn = [
        [value for value in each.values if value is not None] for native in natives(deck) for each in native.series
    ]
    for chart in charts_of(shown):
        assert chart.y.label in words(deck) and chart.caveat in words(deck)
        for trace in chart.traces:
            assert pytest.approx([value for value in trace.y if math.isfinite(value)]) in drawn
    for slide in deck.slides:
        assert len({shape.shape_id for shape in slide.shapes}) == len(slide.shapes)
        for shape in slide.shapes:
            assert 0 <= shape.left <= deck.slide_width - shape.width
            assert 0 <= shape.top <= deck.slide_height - shape.height
            if shape.has_chart or shape.has_table:
                assert shape.element.xpath(".//p:cNvPr/@descr")[0]


def test_the_scorecard_is_native_bars_with_their_ranges():
    shown = with_ranges(three_options())
    card, slide = shown.screen.scorecard, opened(short(shown, site="https://example.org/covid")).slides[1]
    [table] = (shape.table for shape in slide.shapes if shape.has_table)
    for row, native in zip(card.rows, list(table.rows)[1:], strict=True):
        assert all(cell.text in into.text for cell, into in zip(row, native.cells, strict=True))
    for column, shape in zip(card.bars, (shape for shape in slide.shapes if shape.has_chart), strict=True):
        [series] = shape.chart.series
        assert series.values == pytest.approx([row[column].value for row in card.rows])
        for side, reach in (("minus", 1), ("plus", 2)):
            assert list(map(float, shape.chart.element.xpath(f".//c:{side}//c:v/text()"))) == pytest.approx([reach] * 3)
    [link] = {each.target_ref for each in slide.part.rels.values() if each.is_external}
    assert link == f"https://example.org/covid/models/income_wealth?{write_link(shown.selection)}"


def test_slides_have_the_gap_the_clusters_and_each_options_shape():
    shown = linked("income_wealth", "lockdown=50")
    deck = opened(short(shown))
    gapped = next(chart for chart in charts_of(shown) if chart.gap and chart.gap.label)
    on_slide = slide_of(deck, gapped).shapes
    assert "gap" in {shape.name for shape in on_slide} and gapped.gap.label in words(deck)
    clusters = next(chart for chart in charts_of(shown) if chart.x.clusters).x.clusters
    assert {cluster.label for cluster in clusters} <= set(words(deck).splitlines())
    lines = next(shape.chart for shape in opened(short(three_options())).slides[2].shapes if shape.has_chart)
    marks = [set(series._element.xpath("c:dPt//c:symbol/@val")) for series in lines.series]
    assert marks[-3:] == [{"diamond"}, {"square"}, {"circle"}]


def test_slides_give_sums_as_the_sliders_do_and_no_idle_setting():
    shown = three_options()
    deck, settings = opened(exports.export([shown], "pptx")), shown.selection.settings
    said = "\n".join(
        [words(deck), notes(deck.slides[0]).partition("http")[0], *(cell for row in table_rows(deck) for cell in row)]
    )
    price = stated(settings, "vsl", get_page("income_wealth").notes(settings))
    assert "£300 a week" in said and not re.search(r"\$\d[\d,.]* a week|\d{3}\.\d{3}", said)
    assert set(re.findall(r"[£$][\d.]+ million", said)) == {price}
    assert settings.control("isolation_cut").label not in said


@pytest.mark.parametrize("suffix", ["pptx", "xlsx"])
def test_names_like_office_codes_come_back_as_they_were(suffix):
    shown = briefing("endemic", ("_x0041_", "_x005F_x0041_"))
    assert read_file(exports.export([shown], suffix, appendix=False)).selections() == [shown.selection]


def test_a_link_too_long_for_powerpoint_is_no_hyperlink_and_still_reopens():
    shown = briefing("endemic", NAMES)
    assert len(about.link(shown, exports.LOCAL_SITE)) > about.LONGEST_HYPERLINK
    content = short(shown)
    assert not [each for slide in opened(content).slides for each in slide.part.rels.values() if each.is_external]
    assert read_file(content).selections() == [shown.selection]


def test_the_first_warning_is_on_the_answers_slide_and_all_are_in_its_notes():
    shown = briefing("endemic")
    warnings = tuple(f"Warning {number}: {'far too many words, ' * 12}" for number in range(6))
    cover = opened(short(replace(shown, screen=replace(shown.screen, warnings=warnings, blocks=())))).slides[0]
    assert warnings[0] in cover.placeholders[1].text and all(each in notes(cover) for each in warnings)


def test_names_are_text_in_the_charts_own_workbooks():
    found = set()
    for native in natives(opened(short(briefing("beliefs", MARKUP_NAMES)))):
        sheet = openpyxl.load_workbook(io.BytesIO(native.part.chart_workbook.xlsx_part.blob)).active
        cells = [cell for row in sheet.iter_rows() for cell in row]
        assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
        found |= {cell.value for cell in cells} & {series.name for series in native.series}
    assert set(MARKUP_NAMES[:3]) <= found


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
    parts = [slide for slide in deck.slides if slide.shapes.title.text.count("Long (")]
    seen = table_rows(deck)
    assert len(parts) == seen.count(["A", "B"]) == seen.count(["Part", ""]) > 1
    assert [row[1] for row in seen if row[0].startswith("Row ")] == [str(number) for number in range(40)]


def test_a_story_step_follows_the_answer():
    model_id = next(model_id for model_id in MODEL_IDS if get_page(model_id).stories)
    shown = prepare(step_selection(model_id, get_page(model_id).stories[0], 1), Inline().solve)
    slide = opened(short(shown)).slides[1]
    assert (slide.shapes.title.text, slide.placeholders[1].text) == (shown.story.title, shown.story.paragraphs[0])
    for suffix in ("html", "csv", "py"):
        assert (
            shown.story.title.replace("'", "&#39;" if suffix == "html" else "'")
            in exports.export([shown], suffix).decode()
        )


@pytest.mark.skipif(not (shutil.which("soffice") and shutil.which("pdftotext")), reason="needs LibreOffice and Poppler")
def test_libreoffice_sets_every_word_inside_the_margins_even_in_a_longer_language(tmp_path):
    content = exports.export([briefing("income_wealth", NAMES)], "pptx", lang="en-XA")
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
