"""A whole class: a presenter and three phones, in real browsers."""

import csv
import io
from urllib.parse import urlsplit

import pptx
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from tests.browser.visit import PHONE

NAME = "<b>Mine</b> & yours"


def start(projector, kind, choice=0):
    projector.locator(f"#ask-{kind} summary").click()
    projector.locator(f"#ask-{kind} button").nth(choice).click()


def wake(projector, phones):
    """As if their screens had lit up, which saves waiting for them to ask."""
    expect(projector.locator("#reveal")).to_be_visible()
    for phone in phones:
        phone.evaluate("document.dispatchEvent(new Event('visibilitychange'))")


def tick(phone, field, place):
    phone.locator(f"input[name={field}]").nth(place).check()


def results(projector, suffix):
    projector.locator("#room-menu summary").click()
    with projector.expect_download() as started:
        projector.locator(f"[data-results={suffix}]").click()
    return started.value.path().read_bytes()


def test_a_whole_class(visit, server):
    host = visit("/?lockdown=50&name=%3Cb%3EMine%3C/b%3E+%26+yours", permissions=["clipboard-read", "clipboard-write"])
    projector, addresses = host.page, []
    projector.on("framenavigated", lambda frame: addresses.append(frame.url))
    projector.locator("#present").click()
    projector.locator("#stage [data-ask-room]").click()
    [code] = zxingcpp.read_barcodes(Image.open(io.BytesIO(projector.locator("#qr").screenshot())))
    assert code.text == "http://" + projector.locator("#address").inner_text()
    expect(projector.locator("#shut")).to_be_visible()

    path = urlsplit(code.text).path
    phones = [visit(each, viewport=PHONE).page for each in (path, path.lower(), path)]
    expect(projector.locator("#joined")).to_have_text("3")
    people = [phone.locator(".dealt").text_content() for phone in phones]
    assert len(set(people)) == 3
    first, second, third = phones
    assert first.evaluate("performance.getEntries().filter(({name}) => /dash|plotly/.test(name)).length") == 0

    # Guess. One phone changes its mind and reloads, and another answers with no signal.
    start(projector, "guess")
    expect(first.locator("h1")).to_contain_text(NAME)
    tick(first, "guess", 2)
    tick(first, "guess", 3)
    tick(second, "guess", 3)
    expect(third.locator("form")).to_be_visible()
    third.route("**/answer", lambda route: route.abort())
    tick(third, "guess", 7)
    expect(third.locator("#trouble")).to_be_visible()
    expect(projector.locator("#answered")).to_have_text("2")
    for page in (first, third, projector):
        page.reload()
    expect(first.locator("input[name=guess]").nth(3)).to_be_checked()
    assert first.locator(".dealt").text_content() == people[0]
    expect(third.locator("input[name=guess]").nth(7)).to_be_checked()
    third.unroute("**/answer")
    expect(projector.locator("#answered")).to_have_text("3")
    projector.locator("#reveal").click()
    assert (
        first.locator(".verdict").inner_text() in projector.locator("#answer:has(~ #caveat:not(:empty))").inner_text()
    )

    # Propose, under the smallest budget.
    start(projector, "propose", 1)
    wake(projector, phones)
    first.locator("#lever-subsidy").fill("20")
    expect(first.locator("#trial .over")).to_be_visible()
    expect(first.locator("form button")).to_be_disabled()
    first.locator("#lever-subsidy").fill("0")
    for phone, strength in zip(phones, ("5", "12", "20"), strict=True):
        phone.locator("#lever-lockdown").fill(strength)
        expect(phone.locator("[data-figure=lives]")).not_to_have_text("0")
        phone.locator("form button").click()
    expect(projector.locator("#dots button")).to_have_count(3)
    projector.locator("#reveal").click()
    expect(projector.locator("#frontier")).to_be_visible()
    dot = projector.locator("#dots button").first.bounding_box()
    mark = projector.locator("#picture .mark path").first.bounding_box()
    for edge, size in (("x", "width"), ("y", "height")):
        assert abs(dot[edge] + dot[size] / 2 - mark[edge] - mark[size] / 2) < 2
    projector.locator("#dots button").first.click()
    expect(projector.locator("#pinned li")).to_have_count(1)

    # Back to the sliders with that pin, and then to the same room.
    projector.locator("#to-sliders").click()
    expect(projector.locator("#pins [type=text]")).to_have_count(1)
    projector.locator(".tools [data-ask-room]").click()
    start(projector, "vote")
    wake(projector, phones)
    for phone, (own, as_person) in zip(phones, ((0, 2), (0, 2), (1, 0)), strict=True):
        tick(phone, "own", own)
        tick(phone, "as-person", as_person)
    expect(projector.locator("#said .detail")).to_contain_text("3")
    projector.locator("#reveal").click()
    expect(projector.locator("[data-block=votes] tbody td:nth-child(2)")).to_have_text(["2 of 3", "1 of 3", "0 of 3"])
    expect(projector.locator("[data-block=votes] tbody td:nth-child(3)")).to_have_text(["1 of 3", "0 of 3", "2 of 3"])
    projector.locator("[data-shows=votes-1]").click()
    expect(projector.locator("[data-block=votes-1] tbody tr:visible")).to_have_count(8)

    # The presenter's link runs the room from elsewhere, and its secret is nowhere to be seen.
    projector.locator("#room-menu summary").click()
    projector.locator("#copy-own").click()
    expect(projector.locator("#notice-room")).to_be_visible()
    own = urlsplit(projector.evaluate("navigator.clipboard.readText()"))
    expect(visit(own.path).page.locator("#stranger")).to_be_visible()
    elsewhere = visit(f"{own.path}#{own.fragment}").page
    elsewhere.on("dialog", lambda dialog: dialog.accept())
    elsewhere.locator("#room-menu summary").click()
    elsewhere.locator("#end").click()
    expect(projector.locator("#ended")).to_be_visible()

    table, deck = (
        results(projector, "csv").decode("utf-8-sig"),
        pptx.Presentation(io.BytesIO(results(projector, "pptx"))),
    )
    rows = [row for row in csv.DictReader(io.StringIO(table)) if row["name"] == "answers"]
    assert len({(row["screen"], row["x_label"]) for row in rows}) == 3 * 3
    assert sum(any(shape.has_chart for shape in slide.shapes) for slide in deck.slides) == 5
    seen = (projector.content(), elsewhere.content(), elsewhere.url, *addresses, table, server.log.read_text())
    assert len(own.fragment) > 20
    assert not any(own.fragment in text for text in seen)
