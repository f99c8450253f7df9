import json
import shutil
import subprocess
import sys

import lxml.html
import pytest

from covidmodels.models import MODEL_IDS
from covidmodels.present import exports
from covidmodels.present.screen.tables import chart_table
from covidmodels.scenarios.link import write_link
from tests.present.export_samples import NAMES, briefing, charts_of, exported, sentences_of, three_options
from tests.serving import CHROMIUM

# Playwright's own event loop cannot share a thread with another, such as the page tests' browser.
_VISIT = """
import json, sys
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

with sync_playwright() as playwright:
    page = playwright.chromium.launch(executable_path=sys.argv[1]).new_page(offline=True)
    seen = {"requests": []}
    page.on("request", lambda request: seen["requests"].append(request.url))
    page.goto(sys.argv[2])
    page.pdf(path=sys.argv[3], format="Letter")
    seen["clipped"] = page.evaluate('''[...document.querySelectorAll("svg text")].filter((text) => {
        const [inner, outer] = [text, text.closest("svg")].map((each) => each.getBoundingClientRect());
        return inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.bottom > outer.bottom + 1;
    }).map((text) => text.textContent)''')
    seen["folded"] = not page.locator("details table").first.is_visible()
    page.locator("summary").first.click()
    seen["unfolded"] = page.locator("details table").first.is_visible()
    seen["violations"] = [each["id"] for each in Axe().run(page).response["violations"]]
    page.set_viewport_size({"width": 360, "height": 740})
    seen["phone_width"] = page.evaluate("document.documentElement.scrollWidth")
    page.emulate_media(media="print")
    seen["printed_figures"] = page.locator("details table").first.is_visible()
print(json.dumps(seen))
"""


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_the_briefing_holds_the_screen_and_nothing_from_elsewhere(model_id):
    shown, page = briefing(model_id, NAMES), lxml.html.fromstring(exported(model_id, "html", NAMES))
    text = page.body.text_content()
    for part in (*sentences_of(shown), *NAMES, *(part for tile in shown.screen.tiles for part in tile)):
        assert part in text
    assert {block.title for block in shown.screen.blocks} <= set(page.xpath("//h2/text()"))
    assert all(control.label in text for control in shown.model.settings.controls().values())
    for chart, block in zip(charts_of(shown), page.find_class("chart"), strict=True):
        assert block.xpath(".//svg//text")
        rows = [[cell.text_content() for cell in row] for row in block.xpath(".//details//tbody/tr")]
        assert rows == [[cell.text for cell in row] for row in chart_table(chart).rows]
    assert not page.xpath("//script | //@src")
    [link] = (link for link in page.xpath("//@*[contains(name(), 'href')]") if not link.startswith(("#", "data:")))
    assert link == f"http://127.0.0.1:8050/models/{model_id}?{write_link(shown.selection)}"
    assert len(ids := page.xpath("//@id")) == len(set(ids))


@pytest.fixture(scope="module")
def visit(tmp_path_factory):
    if not CHROMIUM:
        pytest.skip("needs Chromium")
    folder = tmp_path_factory.mktemp("briefing")
    shown = [briefing("income_wealth"), three_options(), briefing("income_wealth", NAMES)]
    (file := folder / "briefing.html").write_bytes(exports.export(shown, "html"))
    arguments = (CHROMIUM, file.as_uri(), folder / "briefing.pdf")
    done = subprocess.run([sys.executable, "-c", _VISIT, *arguments], stdout=subprocess.PIPE, check=True)
    return shown, file, json.loads(done.stdout)


def test_it_is_accessible_offline_and_fits_a_phone(visit):
    _, file, seen = visit
    assert seen == {
        "requests": [file.as_uri()],
        "clipped": [],
        "folded": True,
        "unfolded": True,
        "violations": [],
        "phone_width": 360,
        "printed_figures": False,
    }


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_each_chart_prints_on_one_page(visit):
    shown, file, _ = visit
    done = subprocess.run(["pdftotext", "-raw", file.with_suffix(".pdf"), "-"], capture_output=True, check=True)
    pages = ["".join(page.split()) for page in done.stdout.decode().split("\f")]
    drawn = lxml.html.fromstring(file.read_bytes()).find_class("chart")
    for chart, block in zip((chart for each in shown for chart in charts_of(each)), drawn, strict=True):
        labels = [text for text in block.xpath(".//svg//text/text()") if "🦠" not in text]
        parts = ["".join(text.split()) for text in (chart.title, *labels, chart.note)]
        assert any(all(part in page for part in parts) for page in pages), chart.title


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_each_briefing_has_a_first_page_that_stands_alone(visit):
    shown, file, _ = visit
    done = subprocess.run(["pdftotext", "-raw", file.with_suffix(".pdf"), "-"], capture_output=True, check=True)
    pages = ["".join(page.split()) for page in done.stdout.decode().split("\f")]
    for number, each in enumerate(shown, 1):
        [page] = (page for page in pages if f"Part{number}of" in page)
        screen = each.screen
        figures = [row[1].text for row in screen.scorecard.rows] if screen.scorecard else [screen.tiles[0].value]
        first = [screen.blocks[0].title] if number < 3 else []
        for part in (screen.answer[:60], *screen.caveats, *figures, *first, each.model.citation, "Open this screen"):
            assert "".join(part.split()) in page
