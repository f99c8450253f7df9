"""A page in the pseudo-language, whose words are 30% longer than English."""

import re
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect


def fields(tab):
    return parse_qs(urlsplit(tab.page.url).query)


def test_the_language_survives_sliders_pins_and_tabs_and_the_menu_loses_nothing(visit):
    tab = visit("/?lang=en-XA")
    page = tab.page
    tab.type_in("lockdown", "12,5")
    tab.showing(lockdown=12.5)
    page.locator("#pin").click()
    expect(page.locator("#pins [type=text]")).to_have_value(re.compile(r"^[^A-Za-z]+$"))
    tab.type_in("lockdown", "40")
    tab.showing(lockdown=40)
    assert fields(tab)["pin1"][0].isascii()
    assert not re.search("[A-Za-z]{3}", page.locator("#summary").inner_text())

    page.locator(".brand").click()
    expect(page.locator("html")).to_have_attribute("lang", "en-XA")
    page.locator(".card a[data-model]").first.click()
    tab.showing(lockdown=40)
    before = fields(tab)
    page.locator("#languages summary").click()
    page.locator("#languages [lang=en]").click()
    expect(page.locator("html")).to_have_attribute("lang", "en")
    assert fields(tab) == {**before, "lang": ["en"]}
    assert {cookie["name"]: cookie["value"] for cookie in page.context.cookies()}["covidmodels-language"] == "en"


def test_right_to_left_time_still_runs_rightwards(visit):
    tab = visit("/?lang=ar-XB&lockdown=50")
    page = tab.page
    assert page.locator(".sidebar").bounding_box()["x"] > page.locator("main").bounding_box()["x"]
    lefts = page.locator("#ticks span").evaluate_all("all => all.map(each => each.offsetLeft).filter(Boolean)")
    assert len(lefts) > 2
    assert lefts == sorted(lefts)
    tab.slider("lockdown").press("ArrowRight")
    assert float(tab.slider("lockdown").input_value()) > 50
