"""What a finger does by accident changes nothing, and what is done before the scripts arrive is kept."""

import contextlib

from playwright.sync_api import expect

from tests.browser.visit import PHONE

TOUCH = {"viewport": PHONE, "has_touch": True, "is_mobile": True}
EMBED = "/embed/income_wealth/deaths?lockdown=20&slider=lockdown"


def pinch(here, locator, *, head_start):
    """One finger goes left from the middle of an element. The other lands above it, `head_start` steps later."""
    locator.evaluate("element => element.scrollIntoView({block: 'center'})")
    box = locator.bounding_box()
    x, y = box["x"] + min(box["width"] / 2, 60), box["y"] + box["height"] / 2
    session = here.page.context.new_cdp_session(here.page)

    def touch(kind, step, fingers):
        points = [{"id": 0, "x": x - 6 * step, "y": y}, {"id": 1, "x": x + 40 + 6 * step, "y": y - 30}]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points[:fingers]})

    touch("touchStart", 0, 1)
    for step in range(9):
        touch("touchMove", step, 1 + (step > head_start))
        if step == head_start:
            touch("touchStart", step, 2)
    touch("touchEnd", 0, 0)
    session.send("Emulation.setPageScaleFactor", {"pageScaleFactor": 1})


@contextlib.contextmanager
def before_the_scripts(here, path):
    held = []
    here.page.route("**/js/dom.js", lambda route: held.append(route))
    here.page.goto(here.address + path, wait_until="commit")
    yield
    while not held:
        here.page.wait_for_timeout(10)
    held[0].continue_()
    here.page.unroute("**/js/dom.js")


def test_a_pinch_moves_neither_the_timeline_nor_a_slider(visit):
    here = visit("/?lockdown=20.5", **TOUCH)
    for head_start in (0, 4):
        pinch(here, here.slider("lockdown"), head_start=head_start)
        pinch(here, here.page.locator("[data-moves=vaccine_week]"), head_start=head_start)
    here.type_in("testing", "5")  # comes after whatever the pinches did
    here.showing(testing=5, lockdown=20.5, vaccine_week=None)


def test_an_embeds_slider_ignores_a_scroll_and_a_pinch_but_not_a_drag(visit):
    here = visit(EMBED, **TOUCH)
    slider = here.page.locator("#slider")
    here.settled()
    here.swipe(slider, right=3, down=-60)
    expect(slider).to_have_value("20")
    pinch(here, slider, head_start=4)
    expect(slider).to_have_value("20")
    here.swipe(slider, right=180)
    expect(here.page.locator("body[data-shown*='lockdown=100']")).to_be_attached()


def test_what_is_done_before_the_scripts_arrive_is_kept(visit):
    here = visit("/models")
    with before_the_scripts(here, "/?country=KEN"):
        expect(here.page.locator("#choice-country")).to_have_value("Kenya")
        expect(here.page.locator("#choice-virus")).not_to_have_value("")
        here.preset("Mass testing")
        here.page.locator("#choice-country").click(position={"x": 30, "y": 10})
        here.page.keyboard.type("Peru")
        here.page.keyboard.press("Tab")
    here.showing(country="PER", testing=50)

    with before_the_scripts(here, EMBED):
        here.page.locator("#slider").press("End")
    expect(here.page.locator("body[data-shown*='lockdown=100']")).to_be_attached()
