"""Charts before scripts, under Plotly, during a drag, on paper, in a high-contrast theme and in another site."""

import contextlib
import io
import re
import subprocess
import threading

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect
from scipy.ndimage import binary_erosion
from werkzeug import Response
from werkzeug.serving import make_server

from covidmodels.dashboard import create_app
from tests.browser.test_accessibility import serious
from tests.inline import Inline

PINS = "testing=50&pin1=Long+lockdown&pin1.lockdown=73&pin1.lockdown_weeks=12&pin2=Subsidy&pin2.subsidy=600"


@contextlib.contextmanager
def serving(application):
    server = make_server("127.0.0.1", 0, application, threaded=True)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()


def pixels(element):
    return np.asarray(Image.open(io.BytesIO(element.screenshot())).convert("L"), dtype=int)


def test_without_scripts_the_answer_and_charts_can_be_read(browser):
    site = create_app(runner=Inline()).server
    with serving(site) as address, browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{address}/?lockdown=50")
        expect(page.locator("#answer")).to_contain_text("lockdown")
        expect(page.locator(".tile-value")).to_have_count(4)
        expect(page.locator(".traces .line").first).to_be_visible()


def test_plotly_loads_last_and_adds_nothing_but_the_figures_under_the_pointer(visit):
    page = visit("/?lockdown=50", plotly=True).page
    canvas = page.locator("[data-block]:has(.heights) .canvas").first
    canvas.scroll_into_view_if_needed()
    expect(canvas).to_contain_class("live")
    asked = page.evaluate("performance.getEntriesByType('resource').map((each) => each.name)")
    assert "plotly" in [name for name in asked if name.endswith(".js")][-1]
    figure = canvas.locator(".heights text").last
    box = figure.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] + 10)
    expect(canvas.locator(".hoverlayer")).to_contain_text(figure.text_content())
    page.mouse.move(0, 0)
    expect(canvas.locator(".hoverlayer")).to_have_text("")
    live = pixels(canvas)
    canvas.locator(".plot").evaluate("plot => plot.style.display = 'none'")
    assert not binary_erosion(np.abs(pixels(canvas) - live) > 30, np.ones((2, 2))).any()


def test_a_drag_holds_the_scale_leaves_a_ghost_of_its_start_and_asks_for_no_position_twice(visit):
    here = visit("/?lockdown=75")
    chart = here.page.locator("[data-block=output]")
    here.page.evaluate("document.body.dataset.ghosts = ''")

    def lowest(marks=".marks"):
        """The bottom of the scale, and the lowest point of the line as read against it."""
        return chart.locator(f"{marks} .line").evaluate("""(line) => {
          const area = line.closest(".area");
          const [low, high] = JSON.parse(area.querySelector(".levels").dataset.range);
          const { y } = new DOMPoint(0, line.getBBox().y).matrixTransform(line.getScreenCTM());
          const box = area.getBoundingClientRect();
          return [low, low + ((high - low) * (box.bottom - y)) / box.height];
        }""")

    def slide_to(position):
        here.slider("lockdown").fill(str(position))
        here.showing(lockdown=position)
        return lowest()

    start = lowest()
    held = slide_to(20)
    slide_to(21)
    asked = len(here.screen_requests)
    assert slide_to(20) == held
    assert len(here.screen_requests) == asked
    assert lowest(".ghost") == pytest.approx(start, abs=0.01)
    here.slider("lockdown").press("ArrowRight")
    here.showing(lockdown=21)
    assert lowest(".ghost") == pytest.approx(held, abs=0.01)
    here.go("/?lockdown=20")
    free = lowest()
    assert held[0] == start[0] < free[0]
    assert held[1] == pytest.approx(free[1], abs=-start[0] / 50)


@pytest.mark.parametrize("landscape", [False, True])
def test_a_printout_fills_the_page_and_lists_its_settings(visit, tmp_path, landscape):
    visit(f"/?{PINS}").page.pdf(path=tmp_path / "page.pdf", format="A4", landscape=landscape)
    words = subprocess.run(["pdftotext", tmp_path / "page.pdf", "-"], capture_output=True, text=True, check=True).stdout
    assert all(text in words for text in ("Testing: 50", "Settings that differ", "Hospitals full"))
    subprocess.run(
        ["pdftoppm", "-r", "30", "-gray", "-singlefile", tmp_path / "page.pdf", tmp_path / "top"], check=True
    )
    inked = (np.asarray(Image.open(tmp_path / "top.pgm")) < 240).any(axis=0)
    assert inked.mean() > 0.8


def test_under_forced_colours_keys_figures_and_choices_can_be_seen(visit):
    page = visit(f"/?{PINS}", forced_colors="active", color_scheme="dark").page
    for part in (".scorecard .key", ".maps td[style]", ".marks text", ".levels text"):
        assert np.ptp(pixels(page.locator(part).first)) > 100, part
    look = "(each) => ['backgroundColor', 'borderBottomWidth'].map((name) => getComputedStyle(each)[name])"
    for group, chosen in (("[data-view]", "[aria-pressed=true]"), (".tabs a", "[aria-current]")):
        marked, plain = (page.locator(group + which).first for which in (chosen, f":not({chosen})"))
        assert marked.evaluate(look) != plain.evaluate(look)


def test_no_link_of_the_navigation_is_cut_off(visit):
    page = visit("/models").page
    for width in (1024, 870):
        page.set_viewport_size({"width": width, "height": 768})
        for link in page.locator(".masthead :is(a, button):visible").all():
            expect(link).to_be_in_viewport(ratio=0.99, timeout=5000)


def test_the_embed_button_gives_a_live_chart_that_only_allowed_sites_can_frame(visit, browser, monkeypatch):
    here = visit("/?lockdown=50")
    here.open_about("output").locator("[data-embed]").click()
    here.page.locator("#embed select").select_option("lockdown")
    figure = here.text("[data-block=output] .tile-value")
    expect(here.page.frame_locator("#embed iframe").locator(".tile-value")).to_have_text(figure)
    code = here.page.locator("#embed textarea").input_value()

    def article(environ, start_response):
        frames = code.replace(here.address, ours).replace("<iframe", '<iframe sandbox="allow-scripts"')
        frames += f'<iframe id="whole" src="{ours}/models"></iframe>'
        return Response(frames, mimetype="text/html")(environ, start_response)

    with serving(article) as allowed, serving(article) as other, browser.new_context() as context:
        monkeypatch.setenv("COVIDMODELS_EMBEDDERS", allowed)
        with serving(create_app(runner=Inline()).server) as ours:
            page = context.new_page()
            page.goto(allowed)
            chart = page.frame_locator("iframe[title]")
            expect(chart.locator("body")).to_have_attribute("data-state", "ready")
            chart.locator("#slider").fill("80")
            expect(chart.locator(".tile-value")).not_to_have_text(figure)
            assert chart.locator("html").evaluate("(html) => html.scrollHeight <= innerHeight")
            expect(chart.get_by_role("link")).to_have_attribute("href", re.compile(r"^/\?lockdown=80&format=\d$"))
            assert page.frame_locator("#whole").locator(".masthead").count() == 0
            page.goto(other)
            assert chart.locator(".chart").count() == 0
    assert serious(here.page) == []
