"""Finding oneself among the fifteen people: by list, by typing, and on a bar of the welfare chart."""

from playwright.sync_api import expect

from tests.browser.test_first_screen import LAPTOP, first_screen, on_a_phone, united_kingdom
from tests.browser.visit import PHONE

LOCKDOWN = "/?lockdown=50&lockdown_weeks=52"


def test_a_phone_finds_someone_from_its_first_screen_and_keeps_no_income(visit):
    here = visit(LOCKDOWN, viewport=PHONE, has_touch=True)
    page = here.page
    expect(page.locator("#me")).to_be_in_viewport(ratio=1)
    page.locator("#me").tap()
    here.showing(view="age_young_income_q3")
    page.locator("#person-typed").fill("$21,345")
    page.keyboard.press("Enter")
    here.showing(view="age_young_income_q1")
    assert "21" not in page.url and "21345" not in page.evaluate("JSON.stringify(localStorage)")
    assert first_screen(here, 100)["charts"] == ["my-infection"]

    # The same income ranks higher among pensioners.
    page.locator("#person-age").select_option(index=2)
    here.showing(view="age_retired_income_q4")
    page.locator("#person-typed").fill("plenty")
    page.keyboard.press("Enter")
    expect(page.locator("#notices")).to_contain_text("plenty")
    page.locator("#person-income").select_option(index=0)
    here.showing(view="age_retired_income_q1")
    expect(page.locator("#person-typed")).to_have_value("")

    here.go(here.path)
    expect(page.locator("#person-income")).to_have_value("age_retired_income_q1")
    page.locator("#me").tap()
    here.showing(view=None)
    expect(page.locator("#person")).to_be_hidden()


def test_a_bar_opens_its_person_by_pointer_and_by_keyboard(visit):
    here = visit(LOCKDOWN, viewport=LAPTOP)
    page = here.page
    here.drawn("who-gains")  # so that the click must pass through Plotly
    box = page.locator("[data-block=who-gains] .area").bounding_box()
    page.mouse.click(box["x"] + 0.97 * box["width"], box["y"] + box["height"] / 2)
    here.showing(view="age_retired_income_q5")
    page.go_back()
    here.showing(view=None)

    page.locator(".person-bars [tabindex='0']").focus()
    for key in ("ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft", "Enter"):
        page.keyboard.press(key)
    here.showing(view="age_young_income_q1")
    expect(page.locator("#person-income")).to_be_focused()
    assert len(first_screen(here, 200)["charts"]) == 4
    on_a_phone(here)

    seen = first_screen(here.go(f"{united_kingdom()}&view=age_young_income_q2"), 230)
    assert (seen["options"], len(seen["charts"])) == (3, 2)
