"""The controls on a phone, zoomed in, on a projector, in high contrast and on paper."""

import io

from PIL import Image
from playwright.sync_api import expect

from covidmodels import get_model
from tests.browser.visit import PHONE
from tests.waiting import wait_until

ZOOMED_IN = {"width": 683, "height": 384}

UNCOVERED = """element => {
    const {left, right, top, bottom} = element.getBoundingClientRect();
    const corners = [[left + 2, top + 2], [right - 2, bottom - 2]];
    return corners.every((corner) => element.contains(document.elementFromPoint(...corner)));
}"""


def assert_answer_and_chart_in_sight(here):
    chart = here.page.locator(".watched .canvas")
    assert here.page.locator(".answer").evaluate(UNCOVERED)
    assert chart.evaluate(UNCOVERED)
    assert chart.bounding_box()["height"] > 100


def test_on_a_phone_a_swipe_scrolls_and_a_drag_keeps_the_answer_and_a_chart_in_sight(visit):
    here = visit("/?testing=50", viewport=PHONE, has_touch=True, is_mobile=True)
    outcomes = here.page.locator("#outcomes button")
    expect(outcomes).to_have_count(4)
    outcomes.nth(2).tap()
    expect(here.page.locator(".chart:visible")).to_have_attribute("data-block", "output")

    dock = here.page.locator("#sidebar-body")
    here.swipe(here.slider("lockdown"), right=3, down=-60)
    wait_until(lambda: dock.evaluate("dock => dock.scrollTop") > 20)
    expect(here.slider("lockdown")).to_have_value("0")

    block = here.page.locator("[data-moves=testing_start]")
    block.evaluate("block => block.scrollIntoView({block: 'center'})")
    here.swipe(block, right=here.page.locator("#timeline .lane").first.bounding_box()["width"] * 20 / 104)
    here.showing(testing_start=20, lockdown=None)
    assert here.page.locator(".watched .canvas").evaluate(UNCOVERED)
    assert block.evaluate(UNCOVERED)

    place = here.page.evaluate("scrollY")
    here.swipe(block, right=3, down=-80)
    wait_until(lambda: here.page.evaluate("scrollY") > place + 20)
    expect(block).to_have_attribute("aria-valuenow", "20")

    here.slider("lockdown").tap()
    here.showing(lockdown=50)
    assert_answer_and_chart_in_sight(here)
    expect(here.page.locator(".chart:visible")).to_have_attribute("data-block", "output")

    here.page.set_viewport_size(ZOOMED_IN)
    here.page.evaluate("scrollTo(0, document.body.scrollHeight)")
    here.slider("lockdown").press("End")
    here.showing(lockdown=100)
    assert_answer_and_chart_in_sight(here)
    expect(here.slider("lockdown")).to_be_in_viewport()


def test_high_contrast_keeps_the_controls_and_paper_lists_the_settings(visit):
    here = visit("/?testing=50&vaccine_pace=200", forced_colors="active")

    def colour(locator, across, down=0.5):
        picture = Image.open(io.BytesIO(locator.screenshot())).convert("RGB")
        return picture.getpixel((int(across * picture.width), int(down * picture.height)))

    slider = here.slider("testing")
    background = colour(slider, 0.65, 0)
    assert len({background, colour(slider, 0.2), colour(slider, 0.9)}) == 3
    assert colour(slider, 0.5, 0.2) != background
    views, switches = here.page.locator("[data-view]"), here.page.locator("#timeline [role=switch]")
    assert colour(views.first, 0.5, 0.12) != colour(views.last, 0.5, 0.12)
    assert colour(switches.last, 0.05, 0.35) != colour(switches.first, 0.15, 0.35)
    assert colour(here.page.locator("[data-moves=testing_start]"), 0.5) != background

    here.page.emulate_media(media="print", forced_colors="none")
    listed = here.page.locator("#printed-settings")
    expect(listed).to_be_visible()
    for name, shown in (("testing", "50%"), ("vaccine_pace", "200%")):
        expect(listed).to_contain_text(f"{get_model('income_wealth').settings.control(name).label}: {shown}")


def test_folds_fill_when_opened_follow_the_sliders_and_are_all_printed(visit):
    here = visit("/models/endemic?vaccination_rate=3&pin1=One&pin1.vaccination_rate=9")
    table = here.page.locator("[data-block=comparison]")
    expect(here.page.locator(".appendix > div")).to_have_count(0)
    table.locator("summary").press("Enter")
    before = table.locator("table").inner_text()
    expect(table.locator("summary")).to_be_focused()
    here.type_in("vaccination_rate", "2")
    expect(table.locator("table")).not_to_have_text(before, use_inner_text=True)

    here.page.locator("#caveats summary").press("Enter")
    expect(here.page.locator("#limits")).to_be_in_viewport()
    here.page.keyboard.press("Escape")
    expect(here.page.locator("#limits")).to_be_hidden()

    here.page.evaluate(
        "addEventListener('beforeprint', () => (window.printed = document.querySelectorAll('[open] > div').length))"
    )
    here.page.pdf()
    folds = here.page.locator(".appendix").count()
    expect(here.page.locator(".appendix > div")).to_have_count(folds)
    assert here.page.evaluate("printed") > folds > 1
    expect(here.page.locator(".appendix[open]")).to_have_count(1)
