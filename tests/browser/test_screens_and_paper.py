"""The controls on a phone, zoomed in, on a projector, in high contrast and on paper."""

import io
from urllib.parse import urlencode

import pytest
from PIL import Image
from playwright.sync_api import expect

from covidmodels import MODEL_IDS, get_model
from tests.browser.visit import PHONE
from tests.waiting import wait_until

ZOOMED_IN = {"width": 683, "height": 384}
PROJECTOR = {"width": 1024, "height": 768}

UNCOVERED = """element => {
    const {left, right, top, bottom} = element.getBoundingClientRect();
    const corners = [[left + 2, top + 2], [right - 2, bottom - 2]];
    return corners.every((corner) => element.contains(document.elementFromPoint(...corner)));
}"""

SLIDE_FAULTS = """() => {
    const faults = [];
    const floor = document.querySelector("#stage").getBoundingClientRect().top;
    for (const element of [document.documentElement, ...document.querySelectorAll("main, .current, .current *")]) {
        if (!element.checkVisibility({visibilityProperty: true}) || element.closest(".plot")) continue;
        const style = getComputedStyle(element);
        const excess = Math.max(element.scrollHeight - element.clientHeight, element.scrollWidth - element.clientWidth);
        const clips = style.overflow !== "visible" || element.matches("html");
        if (clips && excess > 1) faults.push(`${element.tagName} ${element.className} scrolls`);
        const size = parseFloat(style.fontSize);
        if (!size || ![...element.childNodes].some((node) => node.nodeType === 3 && node.data.trim())) continue;
        const {left, right, top, bottom} = element.getBoundingClientRect();
        if (left < 0 || top < 0 || right > innerWidth || bottom > floor) faults.push(`cut off: ${element.textContent}`);
        // The figures on a chart's bars shrink to their room.
        if (size < 15.9 && !element.closest(".heights")) faults.push(`${size}px: ${element.textContent}`);
    }
    return faults;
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


def crowded_link(model_id):
    """Four pins with long names, and a fifth scenario on the sliders."""
    *pins, last = [preset for preset in get_model(model_id).presets if preset.settings][:5]
    fields = dict(last.settings)
    for number, pin in enumerate(pins, 1):
        fields[f"pin{number}"] = f"{pin.name}, as the ministry's working group proposed in its second report"
        fields |= {f"pin{number}.{name}": value for name, value in pin.settings.items()}
    if "country" in get_model(model_id).settings.controls():
        fields |= {"pin3.country": "BRA", "pin4.virus": "flu_1918", "view": "income"}
    return f"/models/{model_id}?{urlencode(fields)}"


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_every_slide_fits_a_projector_and_nothing_is_left_out(visit, model_id):
    here = visit(crowded_link(model_id), viewport=PROJECTOR)
    parts = "#summary :is(.answer, #caveat, .warning, tr), .finding h2, .slide:not(.chart, #summary) :is(h2, li, tr)"
    wanted = set(here.page.locator(parts).all_text_contents())
    here.click("Present")
    expect(here.page.locator(".scorecard")).to_be_visible()
    expect(here.page.locator(".sidebar")).to_be_hidden()
    seen = set()
    for _ in range(int(here.text("#slide-number").split()[-1])):
        assert here.page.evaluate(SLIDE_FAULTS) == [], here.text("#slide-number")
        assert len({part.is_visible() for part in here.page.locator(".answer, #caveat").all()}) == 1
        expect(here.page.locator(".appendix:visible")).to_have_count(0)
        seen |= set(here.page.locator(parts).filter(visible=True).all_text_contents())
        here.page.keyboard.press("PageDown")
    assert seen == wanted


def test_presenting_with_the_sliders(visit):
    here = visit("/", viewport=PROJECTOR)
    here.click("Present")
    here.page.keyboard.press("ArrowRight")
    here.click("Sliders")
    here.slider("testing").press("ArrowRight")
    here.showing(testing=5)
    expect(here.page.locator(".slide:visible")).to_have_attribute("data-block", "infections")
    here.page.keyboard.press("PageDown")
    expect(here.page.locator(".slide:visible")).to_have_attribute("data-block", "deaths-total")
    expect(here.slider("testing")).to_have_value("5")
    assert here.page.evaluate(SLIDE_FAULTS) == []
    here.page.keyboard.press("Escape")
    expect(here.page.locator(".masthead")).to_be_visible()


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
