"""Present and the guided stories, on a projector."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from covidmodels import MODEL_IDS, get_model
from covidmodels.models import get_page
from tests.waiting import wait_until

PROJECTOR = {"width": 1024, "height": 768}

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
        // The figures on a chart's bars shrink to their room, and so do its labels beside the sliders.
        const shrinks = element.closest(".heights, body:not(.no-sliders) .picture");
        if (size < 15.9 && !shrinks) faults.push(`${size}px: ${element.textContent}`);
    }
    return faults;
}"""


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
    parts = "#summary :is(.answer, .warning, tr), .slide .finding h2, .slide:not(.chart, #summary) :is(h2, li, tr)"
    wanted = set(here.page.locator(parts).all_text_contents())
    here.click("Present")
    expect(here.page.locator(".scorecard")).to_be_visible()
    expect(here.page.locator(".sidebar")).to_be_hidden()
    seen = set()
    for _ in range(int(here.text("#slide-number").split()[-1])):
        assert here.page.evaluate(SLIDE_FAULTS) == [], here.text("#slide-number")
        expect(here.page.locator("#caveat")).to_be_visible()
        expect(here.page.locator(".appendix:visible")).to_have_count(0)
        seen |= set(here.page.locator(parts).filter(visible=True).all_text_contents())
        here.page.keyboard.press("PageDown")
    assert seen == wanted


def figures(here):
    return here.page.locator(".tile-value:visible").all_inner_texts()


def axes(here):
    return here.page.locator(".current .levels").evaluate_all("all => all.map((each) => each.dataset.range)")


def test_a_drag_keeps_four_outcomes_in_view_on_still_axes_beside_their_ghosts(visit):
    here = visit("/?lockdown=10", viewport=PROJECTOR)
    here.click("Present")
    here.click("Sliders")
    before, narrow = figures(here), axes(here)
    here.slider("lockdown").focus()
    wait_until(lambda: axes(here) != narrow)
    held = axes(here)
    for level in (50, 100):
        here.slider("lockdown").fill(str(level))
        here.showing(lockdown=level)
        assert axes(here) == held
    assert len(held) == len(set(figures(here)) - set(before)) == here.page.locator(".ghost:visible").count() == 4
    assert here.page.evaluate(SLIDE_FAULTS) == []

    moved = figures(here)
    here.page.keyboard.press("PageDown")
    expect(here.page.locator(".block:visible")).to_have_attribute("data-block", "infections")
    expect(here.slider("lockdown")).to_have_value("100")
    assert (figures(here), here.page.evaluate(SLIDE_FAULTS)) == (moved, [])
    here.page.keyboard.press("Escape")
    expect(here.page.locator(".masthead")).to_be_visible()
    expect(here.page.locator(".ghost")).to_have_count(0)


def test_a_story_steps_through_live_scenarios_and_gives_back_what_it_replaced(visit):
    here = visit("/?subsidy=300&pin1=Mine&pin1.lockdown=20", viewport=PROJECTOR)
    here.page.locator("#stories summary").click()
    here.page.locator("#stories").get_by_role("link", name="What does testing buy?").click()
    here.showing(story="testing", subsidy=None, pin1=None)
    here.click("Next")
    here.showing(testing=25, step=2)
    expect(here.slider("testing")).to_have_value("25")
    expect(here.page.locator("#story-text")).to_contain_text("25%")

    here.click("Present")
    here.click("Sliders")
    scripted = figures(here)
    here.slider("lockdown").press("End")
    here.showing(lockdown=100)
    assert len(set(figures(here)) - set(scripted)) == 4
    expect(here.page.locator("#story-text")).to_be_empty()
    expect(here.page.locator("#answer")).to_be_visible()
    here.page.locator("#story-strayed button").click()
    here.showing(testing=25, lockdown=None)
    assert figures(here) == scripted
    expect(here.page.locator("#notice-undo")).to_be_visible()

    here.page.keyboard.press("PageDown")
    here.showing(testing=50, step=3)
    expect(here.page.locator(".block:visible")).to_have_attribute("data-block", "output")
    for step in (4, 5, 6):
        here.page.keyboard.press("PageDown")
        here.showing(step=step)
        expect(here.page.locator("#caveat")).to_be_visible()
        assert here.page.evaluate(SLIDE_FAULTS) == []
    [story] = [story for story in get_page("income_wealth").stories if story.id == "testing"]
    expect(here.page.locator("#story-text p")).to_have_text(story.remember)
    here.click("Exit")
    here.click("Finish")
    here.showing(story=None, testing=50, pin1="Mine")
    here.click("Put back my scenario")
    here.showing(testing=None, subsidy=300, pin1="Mine")
