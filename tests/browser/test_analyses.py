"""The pages of long jobs."""

import re
from urllib.parse import urlencode

from playwright.sync_api import expect


def test_a_search_shows_progress_leaves_the_sliders_free_and_can_be_cancelled(visit, server):
    here = visit("/?r0=2.4")
    with here.page.expect_response("**/api/v1/jobs/search") as started:
        here.page.get_by_role("link", name="Best policy").click()
    job = started.value.json()
    assert job["arguments"]["settings"] == {"r0": 2.4}
    expect(here.page.locator("body")).to_have_attribute("data-state", "partial")
    expect(here.page.locator("#progress")).to_be_visible()
    assert server.get("/api/v1/models/income_wealth/solve?lockdown=33")[0] == 200
    assert server.get(f"/api/v1/jobs/{job['id']}")[1]["state"] == "running"
    with here.page.expect_response(lambda reply: reply.request.method == "DELETE"):
        here.click("Cancel")
    expect(here.page.locator("#status")).to_contain_text("Cancelled")
    assert server.get(f"/api/v1/jobs/{job['id']}")[1]["state"] == "cancelled"


def test_a_point_of_the_frontier_opens_on_the_sliders(visit):
    here = visit(
        "/models/age_testing/best?vary_life_value=false&use_lockdown=no&r0=2&pin1=Mine&pin1.testing=5&view=age"
        "&lockdown=35",
        plotly=True,
    )
    here.page.locator("[name=max_deaths]").fill("many")
    here.click("Search")
    expect(here.page.locator("#status")).to_contain_text("“many”")
    here.page.locator("[name=max_deaths]").fill("")
    here.page.locator("[name=goal]").select_option("lives")
    here.click("Search")
    here.settled()
    assert "goal=lives" in here.path
    point = here.page.locator(".chart .scatterlayer .point").last
    point.scroll_into_view_if_needed()
    box = point.bounding_box()
    here.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(here.page.locator(".plot.on-link")).to_have_count(1)
    here.page.mouse.down()
    here.page.mouse.up()
    expect(here.page).to_have_url(re.compile(r"/models/age_testing\?.*r0=2&"))
    here.showing(r0=2, pin1="Mine", view="age", goal=None, lockdown=None)
    here.click("Undo")
    here.showing(r0=2, pin1="Mine", view="age", lockdown=35, testing=None)


def test_what_was_set_up_survives_every_way_there_and_back(visit):
    kept = {"vaccination_rate": 2, "pin1": "A & B", "pin1.r0": 3, "pin2": "C", "pin2.r0": 2, "baseline": 2}
    here = visit(f"/models/endemic?{urlencode(kept)}")
    tabs, masthead = here.page.locator(".tabs"), here.page.locator(".masthead")
    tabs.get_by_role("link", name="How sure?").click()
    here.page.locator("[name=draws]").fill("16")
    here.click("Run")
    expect(here.page).to_have_url(re.compile("draws=16"))
    tabs.get_by_role("link", name="Evidence").click()
    here.page.wait_for_url("**/evidence?*")
    tabs.get_by_role("link", name="What if?").click()
    here.showing(**kept, draws=None)

    masthead.locator("a[href$='/agreement']").click()
    here.page.wait_for_url("**/agreement")
    masthead.locator("[data-model=endemic]").first.click()
    here.showing(**kept)


def test_once_the_order_is_tested_the_scorecard_shows_its_ranges(visit):
    here = visit("/models/endemic?vaccination_rate=1&pin1=Fast&pin1.vaccination_rate=3")
    whiskers = here.page.locator(".scorecard .track i")
    expect(whiskers).to_have_count(0)
    here.page.locator(".tabs a[href*='how-sure']").click()
    expect(here.page.locator("[data-block=pairs]")).to_contain_text("Fast")
    here.settled()
    drawn = whiskers.count()
    here.page.go_back()
    here.page.wait_for_selector(".explorer")
    assert drawn
    expect(whiskers).to_have_count(drawn)
