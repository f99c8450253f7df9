"""Preparing and giving a briefing, from the first pin to the last slide."""

import openpyxl
import pptx
from playwright.sync_api import expect

from tests.browser.visit import Visit

NAMES = ["=1+1", "<b>Café</b> & <img src=x> 🦠", "Long " * 80 + "name"]


def pin_three(here):
    for number, (preset, name) in enumerate(
        zip(("US policy in 2020", "Mass testing", "Year-long lockdown"), NAMES, strict=True), 1
    ):
        here.preset(preset)
        here.pin(name)
        here.showing(**{f"pin{number}": name})
    here.open_pins()
    here.page.get_by_label("Baseline: =1+1").check()
    here.click("By age")
    here.showing(baseline=1, view="age")


def test_the_whole_briefing(visit, browser, tmp_path):
    here = visit("/", permissions=["clipboard-read", "clipboard-write"])
    pin_three(here)
    here.page.locator("[data-block=comparison] summary").click()
    here.page.locator("[data-block=comparison] table").wait_for()
    answer, table = here.text("#answer"), here.text("[data-block=comparison]")
    assert "“=1+1”" in here.text("#summary")
    assert NAMES[1] in table
    assert "Lockdown length" in table
    assert "Contagiousness" not in table
    expect(here.page.locator("main img")).to_have_count(0)

    here.page.locator("#files summary").click()
    here.page.locator("#copy-link").click()
    expect(here.page.locator("#notices")).to_contain_text("Link copied")
    colleague = visit(here.page.evaluate("navigator.clipboard.readText()").removeprefix(here.address))
    assert (colleague.pin_names, colleague.text("#summary")) == (NAMES, here.text("#summary"))

    slides = here.download("Slides with appendix")
    deck = pptx.Presentation(slides)
    charts = sum(shape.has_chart for slide in deck.slides for shape in slide.shapes)
    assert charts >= here.page.locator("#blocks .chart").count()
    assert len(pptx.Presentation(here.download("about six")).slides) < len(deck.slides)
    first = here.page.locator(".chart").first.get_attribute("data-block")
    chart = here.open_about(first)
    with here.download("Workbook").open("rb") as file:
        cells = [cell for sheet in openpyxl.load_workbook(file) for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
    assert NAMES[1] in here.download("Data").read_text("utf-8-sig")
    assert "covidmodels.solve" in here.download("Python").read_text("utf-8")
    for kind, opening in (("PNG", b"\x89PNG"), ("SVG", b"<")):
        with here.page.expect_download(timeout=90_000) as started:
            chart.get_by_role("button", name=kind).click()
        assert started.value.path().read_bytes().startswith(opening)

    briefing = tmp_path / "briefing.html"
    briefing.write_bytes(here.download("Briefing").read_bytes())
    offline = Visit(browser, briefing.as_uri(), offline=True).go("")
    assert answer.splitlines()[0] in offline.text("body")
    assert offline.page.pdf().startswith(b"%PDF")
    assert offline.faults == []
    offline.page.context.close()

    saved = tmp_path / "slides.pptx"
    saved.write_bytes(slides.read_bytes())
    later = visit("/models/endemic")
    later.page.locator("#file").set_input_files(saved)
    expect(later.page.locator("#pins li")).to_have_count(3)
    later.settled()
    assert (later.pin_names, later.text("#answer")) == (NAMES, answer)
