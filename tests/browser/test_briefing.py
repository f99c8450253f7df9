"""Preparing and giving a briefing, from the first pin to the last slide."""

import json

import openpyxl
import pptx
from playwright.sync_api import expect

from tests.browser.visit import Visit

NAMES = ["=1+1", "<b>Café</b> & <img src=x> 🦠", "Long " * 80 + "name"]


def pin_names(here):
    return [field.input_value() for field in here.page.locator("#pins [type=text]").all()]


def pin_three(here):
    for number, (preset, name) in enumerate(
        zip(("US policy in 2020", "Mass testing", "Year-long lockdown"), NAMES, strict=True), 1
    ):
        here.click(preset)
        here.click("Pin to compare")
        here.page.keyboard.insert_text(name)
        here.page.keyboard.press("Enter")
        here.showing(**{f"pin{number}": name})
    here.page.get_by_label("Baseline: =1+1").check()
    here.click("By age")
    here.showing(baseline=1, view="age")


def test_the_whole_briefing(visit, browser, tmp_path):
    here = visit("/", permissions=["clipboard-read", "clipboard-write"])
    pin_three(here)
    answer, table = here.text("#answer"), here.text("[data-block=comparison]")
    assert answer.startswith("Compared with “=1+1”, “Long Long")
    assert NAMES[1] in table
    assert "Lockdown length" in table
    assert "Contagiousness" not in table
    assert len(here.drawn("deaths")) == 3
    expect(here.page.locator("main img")).to_have_count(0)

    here.click("Copy link")
    expect(here.page.locator("#notices")).to_contain_text("Link copied")
    colleague = visit(here.page.evaluate("navigator.clipboard.readText()").removeprefix(here.address))
    assert (pin_names(colleague), colleague.text("[data-block=comparison]")) == (NAMES, table)

    deck = pptx.Presentation(here.download("Slides"))
    assert (
        sum(shape.has_chart for slide in deck.slides for shape in slide.shapes)
        == here.page.locator("#blocks .chart").count()
    )
    with here.download("Workbook").open("rb") as file:
        cells = [cell for sheet in openpyxl.load_workbook(file) for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
    assert NAMES[1] in here.download("Data").read_text("utf-8-sig")
    assert "covidmodels.solve" in here.download("Python").read_text("utf-8")
    for kind, opening in (("PNG", b"\x89PNG"), ("SVG", b"<")):
        with here.page.expect_download(timeout=90_000) as started:
            here.page.locator("[data-block=deaths]").get_by_role("button", name=kind).click()
        assert started.value.path().read_bytes().startswith(opening)

    briefing = tmp_path / "briefing.html"
    briefing.write_bytes(here.download("Briefing").read_bytes())
    offline = Visit(browser, briefing.as_uri(), offline=True).go("")
    assert answer.splitlines()[0] in offline.text("body")
    assert offline.page.pdf().startswith(b"%PDF")
    assert offline.faults == []
    offline.page.context.close()

    saved = tmp_path / "saved.json"
    saved.write_text(here.download("Save scenarios").read_text("utf-8"), "utf-16")
    later = visit("/models/endemic")
    later.page.locator("#file").set_input_files(saved)
    expect(later.page.locator("[data-block=comparison]")).to_be_visible()
    assert (pin_names(later), later.text("#answer")) == (NAMES, answer)

    here.click("Present")
    expect(here.page.locator(".slide:visible")).to_have_id("summary")
    assert here.page.locator(".answer").evaluate("answer => parseFloat(getComputedStyle(answer).fontSize)") > 30
    for key in ("ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"):
        here.page.keyboard.press(key)
    expect(here.page.locator(".slide:visible")).to_have_attribute("data-block", "deaths")
    here.slider("testing").press("ArrowRight")
    here.showing(testing=5)
    expect(here.page.locator(".slide:visible")).to_have_attribute("data-block", "deaths")
    assert len(here.drawn("deaths")) == 4
    here.page.keyboard.press("Escape")
    expect(here.page.locator(".masthead")).to_be_visible()


def test_pins_survive_and_no_bad_file_or_link_takes_them(visit):
    here = visit("/models/endemic")
    for preset in (
        "Accurate beliefs",
        "No vaccination",
        "Faster vaccination",
        "March 2020 fears",
        "A more contagious virus",
    ):
        here.click(preset)
        here.click("Pin to compare")
    expect(here.page.locator("#notices")).to_contain_text("Up to 4 scenarios")
    names = pin_names(here)
    assert len(names) == 4
    assert pin_names(here.go(here.path)) == names
    here.go("/models/endemic").showing(pin4=names[3])

    here.go("/models/endemic?r0=2")
    assert pin_names(here) == []
    here.click("Bring them back")
    here.showing(r0=2, pin4=names[3])

    files = {
        "line 1": b'{"format": 1, "scen',
        "newer": json.dumps({"format": 2, "scenarios": []}).encode(),
        "too large": b" " * 1_100_000,
    }
    for cause, content in files.items():
        here.page.locator("#file").set_input_files(
            {"name": "bad.json", "mimeType": "application/json", "buffer": content}
        )
        expect(here.page.locator("#notice-open")).to_contain_text(cause)
        assert pin_names(here) == names

    here.click(f"Remove {names[0]}")
    assert pin_names(here) == names[1:]
    here.click("Undo")
    assert pin_names(here) == names


def test_pins_stored_by_format_1_open_for_good(visit):
    here = visit("/models")
    here.page.evaluate(
        "localStorage.setItem('covidmodels:pins:endemic', 'pin1=Fast&pin1.vaccination_rate=6&baseline=1&format=1')"
    )
    here.go("/models/endemic").showing(pin1="Fast", baseline=1, **{"pin1.vaccination_rate": 6})


def test_a_story_is_offered_once_and_steps_through_live_scenarios(visit):
    here = visit("/")
    here.page.locator("#offer").get_by_role("link", name="What does testing buy?").click()
    expect(here.page.locator("#story-text")).to_contain_text("Without tests")
    here.click("Next")
    here.showing(testing=25, step=2)
    expect(here.slider("testing")).to_have_attribute("aria-valuenow", "25")
    expect(here.page.locator("#story-text")).to_contain_text("Screen 25%")

    here.slider("lockdown").press("End")
    here.click("Put it back")
    here.showing(testing=25, lockdown=None)

    here.click("Present")
    here.page.keyboard.press("ArrowRight")
    here.showing(testing=50, step=3)
    expect(here.page.locator(".slide:visible")).to_have_attribute("data-block", "output")
    here.click("Exit")
    here.click("Leave the story")
    here.showing(story=None, testing=50)
    expect(here.go("/").page.locator("#offer")).to_be_hidden()
