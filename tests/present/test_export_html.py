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
from tests.present.export_samples import NAMES, briefing, charts_of, exported, five_options, sentences_of
from tests.serving import CHROMIUM

# Playwright's own event loop cannot share a thread with another, such as the page tests' browser.
_VISIT = """
import json, sys
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

with sync_playwright() as playwright:
    page = playwright.chromium.launch(executable_path=sys.argv[1]).new_page(offline=True)
    page.goto(sys.argv[4])
    page.pdf(path=f"{sys.argv[3]}/longer.pdf", format="Letter")
    seen = {"requests": []}
    page.on("request", lambda request: seen["requests"].append(request.url))
    page.goto(sys.argv[2])
    for paper in ("A4", "Letter"):
        page.pdf(path=f"{sys.argv[3]}/{paper}.pdf", format=paper)
    seen["clipped"] = page.evaluate('''[...document.querySelectorAll("svg text")].filter((text) => {
        const [inner, outer] = [text, text.closest("svg")].map((each) => each.getBoundingClientRect());
        return inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.bottom > outer.bottom + 1;
    }).map((text) => text.textContent)''')
    seen["folded"] = not page.locator("details table").first.is_visible()
    page.locator("details:has(table) summary").first.click()
    seen["unfolded"] = page.locator("details table").first.is_visible()
    page.set_viewport_size({"width": 360, "height": 740})
    seen["phone_width"] = page.evaluate("document.documentElement.scrollWidth")
    # Rows of figures are all alike, and checking thousands takes most of a minute.
    page.evaluate('document.querySelectorAll("details tbody tr:nth-child(n + 4)").forEach((row) => row.remove())')
    page.set_viewport_size({"width": 1280, "height": 720})
    seen["violations"] = [each["id"] for each in Axe().run(page).response["violations"]]
print(json.dumps(seen))
"""


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_the_briefing_holds_the_screen_and_nothing_from_elsewhere(model_id):
    shown, page = briefing(model_id, NAMES), lxml.html.fromstring(exported(model_id, "html", NAMES))
    text = page.body.text_content()
    for part in (*sentences_of(shown), *NAMES, *(part for tile in shown.screen.tiles for part in tile)):
        assert part in text
    assert all(block.title in text for block in shown.screen.blocks)
    assert len(page.xpath("//*[@class='plot'][.//text]")) == len(charts_of(shown))
    for chart in charts_of(shown):
        rows = [[cell.text_content() for cell in row] for row in page.xpath(f"//*[@data-block='{chart.id}']//tbody/tr")]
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
    shown = [*map(briefing, MODEL_IDS), *map(five_options, ("income_wealth", "endemic"))]
    (file := folder / "briefing.html").write_bytes(exports.export(shown, "html"))
    (longer := folder / "longer.html").write_bytes(exports.export([shown[0], shown[-2]], "html", lang="en-XA"))
    arguments = (CHROMIUM, file.as_uri(), folder, longer.as_uri())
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
    }


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_each_briefing_prints_on_one_page_that_stands_alone(visit, paper):
    shown, file, _ = visit
    done = subprocess.run(["pdftotext", "-raw", file.with_name(f"{paper}.pdf"), "-"], capture_output=True, check=True)
    for each, page in zip(shown, done.stdout.decode().split("\f")[:-1], strict=True):
        screen = each.screen
        figures = [row[1].text for row in screen.scorecard.rows] if screen.scorecard else [screen.tiles[0].value]
        charts = [chart.y.label for chart in charts_of(each) if not chart.appendix][:2]
        for part in (screen.answer, screen.caveat, *figures, *charts, each.model.citation):
            assert "".join(part.split()) in "".join(page.split())


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_in_a_longer_language_each_still_prints_on_one_page(visit):
    shown, file, _ = visit
    done = subprocess.run(["pdftotext", "-raw", file.with_name("longer.pdf"), "-"], capture_output=True, check=True)
    pages = done.stdout.decode().split("\f")[:-1]
    assert ["".join(shown[0].model.citation.split()) in "".join(page.split()) for page in pages] == [True, True]
