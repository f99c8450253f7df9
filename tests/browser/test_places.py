"""Choosing a country and a virus, and moving measures in time."""

import pytest
from playwright.sync_api import expect

from covidmodels import get_model
from covidmodels.models import get_page
from covidmodels.scenarios.link import write_link
from covidmodels.scenarios.selection import Selection

SETTINGS = get_model("income_wealth").settings


def link_to(**given):
    return "/?" + write_link(Selection(model="income_wealth", settings=SETTINGS.parse(given)))


def test_a_country_and_a_virus_fill_in_their_figures_and_leave_them_out_of_the_link(visit):
    here = visit("/?subsidy=600&share_retired=10")
    here.unfold()
    here.pick("country", "germ")
    here.showing(country="DEU", share_retired=None)
    germany = SETTINGS.parse({"country": "DEU", "subsidy": 600})
    assert float(here.typed("share_retired").input_value().removesuffix("%")) == germany.share_retired
    expect(here.page.locator("#card")).to_contain_text("Still American")
    expect(here.page.locator("#preset option", has_text="US policy in 2020")).to_be_disabled()
    expect(here.page.get_by_label("Actual US deaths")).to_be_hidden()
    here.click("Undo")
    here.showing(country=None, share_retired=10)
    here.page.go_back()
    here.showing(country="DEU")

    euros = get_page("income_wealth").notes(germany)["subsidy"].scale
    assert float(here.typed("subsidy").input_value().removeprefix("€")) == pytest.approx(600 * euros, abs=0.5)
    here.type_in("subsidy", "€412,50")
    expect(here.typed("subsidy")).to_have_value("€412.5")
    assert float(here.slider("subsidy").input_value()) == pytest.approx(412.5 / euros, abs=12.5)
    here.preset("No policy")

    here.pick("virus", "1918")
    here.showing(virus="flu_1918")
    assert here.path == link_to(country="DEU", virus="flu_1918")
    expect(here.page.locator("#ticks")).to_contain_text("Week 0")
    # The paper's own figure is an edit here, and the profile's is not.
    here.type_in("r0", "2.2")
    here.type_in("fatality_young", "0.00005")
    here.showing(r0=2.2, fatality_young="5e-05")
    assert here.path == link_to(country="DEU", virus="flu_1918", r0=2.2, fatality_young=0.00005)
    expect(here.page.locator("#choice-virus")).to_have_value("Your own virus")
    here.type_in("r0", str(SETTINGS.parse({"virus": "flu_1918"}).r0))
    here.showing(r0=None)
    here.pick("virus", "1918")
    here.showing(fatality_young=None)
    expect(here.page.locator("#choice-virus")).to_have_value(SETTINGS.control("virus").options["flu_1918"])


def test_typing_a_country_replaces_the_last_and_is_never_silently_dropped(visit):
    here = visit("/")
    box, options = here.page.locator("#choice-country"), here.page.locator("#options-country [role=option]")

    def type_country(letters):
        box.click()
        here.page.keyboard.type(letters)

    type_country("UK")
    expect(options).to_have_text(["United Kingdom UK", "Ukraine"])
    box.press("Enter")
    here.showing(country="GBR")
    type_country("Fra")
    expect(box).to_have_value("Fra")
    box.press("Tab")
    here.showing(country="FRA")
    type_country("de")
    here.page.locator("#answer").click()
    here.showing(country="DEU")
    type_country("Sw")
    here.page.locator("#answer").click()
    here.page.locator("#notices").get_by_role("button", name="Sweden").click()
    here.showing(country="SWE")
    type_country("England")
    expect(options).to_contain_text(["United Kingdom"])
    box.press("Enter")
    expect(here.page.locator("#notices")).to_contain_text("England")
    expect(box).to_have_value("Sweden")

    here.page.locator("#world-switch input").click()
    switch = get_page("income_wealth").world_switch(sweden := SETTINGS.parse({"country": "SWE"}))
    flipped = switch.on if getattr(sweden, switch.setting) == switch.off else switch.off
    here.showing(**{switch.setting: f"{flipped:g}"})


def test_the_timeline_by_mouse_keyboard_and_typing(visit):
    here = visit("/?lockdown=50")
    strip = here.page.locator("#timeline")
    strip.scroll_into_view_if_needed()
    week = strip.locator(".lane").first.bounding_box()["width"] / 104

    def drag(name, *stops):
        grip = strip.locator(f"[data-moves={name}]")
        grip.hover()
        box, start = grip.bounding_box(), int(grip.get_attribute("aria-valuenow"))
        here.page.mouse.down()
        for stop in stops:
            here.page.mouse.move(box["x"] + box["width"] / 2 + (stop - start) * week, box["y"] + box["height"] / 2)
            here.showing(**{name: stop})
        here.page.mouse.up()

    title = here.text("[data-block=deaths-total] .tile-value")
    drag("lockdown_start", 10, 30)
    assert here.text("[data-block=deaths-total] .tile-value") != title
    expect(here.page.locator("#blocks .canvas:above(#timeline)").first).to_be_in_viewport(ratio=0.9)
    drag("lockdown_weeks", 20)
    expect(here.slider("lockdown_weeks")).to_have_value("20")
    block, lane = (strip.locator(part).first.bounding_box() for part in (".stretch", ".lane"))
    assert ((block["x"] - lane["x"]) / week, block["width"] / week) == pytest.approx((30, 20), abs=0.2)

    strip.get_by_role("switch", name="Second lockdown").click()
    strip.locator("[data-moves=second_lockdown_start]").press("ArrowRight")
    strip.locator("[data-typed=vaccine_week]").fill("20 weeks")
    here.page.keyboard.press("Enter")
    strip.get_by_role("switch", name="Lockdown", exact=True).click()
    here.showing(second_lockdown=50, second_lockdown_start=38, vaccine_week=20, lockdown=None, lockdown_start=30)
