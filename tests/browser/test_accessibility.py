"""axe-core on every kind of page, at laptop and phone width."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.visit import PHONE

PAGES = [
    "/?lockdown=50&view=age_young_income_q1",
    "/?lockdown=50&view=income&pin1=One&pin1.testing=50&bad=1",
    "/?story=lockdown-or-subsidy&step=4",
    "/",
    "/models/beliefs",  # with the next, every kind of control and chart
    "/models/endemic",
    "/models",
    "/embed/income_wealth/deaths?lockdown=50&slider=lockdown",
    "/models/age_testing/best?vary_life_value=false&use_lockdown=no",
    "/models/endemic/how-sure",
    "/models/beliefs/estimation?steps=40",
    "/models/endemic/evidence",
    "/evidence",
    "/agreement",
    "/nowhere",
]


def serious(page):
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [(each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")]


@pytest.mark.parametrize("path", PAGES)
def test_no_serious_finding_and_no_sideways_scroll(visit, path):
    here = visit(path, plotly=path == PAGES[0], reduced_motion="reduce")
    page = here.page
    if page.locator("#invitation:visible").count():
        page.locator("#invitation button").click()
    if page.locator("#blocks").count():
        here.settled()
    if page.locator(".chart:visible").count():
        page.locator(".chart .about > summary").first.click()
        page.locator(".chart-tools summary").first.click()
        page.locator(".figures table").wait_for()
        here.settled()
    page.evaluate("document.querySelectorAll('.more').forEach((folded) => (folded.open = true))")
    page.wait_for_function("() => document.getAnimations().length === 0")
    assert serious(page) == []
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_presenting_and_the_phone_layout_have_no_serious_finding(visit):
    here = visit("/?lockdown=50", viewport=PHONE, reduced_motion="reduce")
    assert serious(here.page) == []
    here.click("Sliders")
    here.click("Present")
    assert serious(here.page) == []
    here.page.keyboard.press("ArrowRight")
    assert serious(here.page) == []
