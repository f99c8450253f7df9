"""From a slider to painted charts, in Chromium, beside the same page on Dash's stock background callbacks.

The clock starts when the mouse presses the lockdown slider's track, which is earlier than its release, and stops
after the browser's next frame once every visible chart has been redrawn. The window shows all four charts.
"""

import statistics
import tempfile
from collections.abc import Sequence

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.rows import Row
from benchmarks.stock_app import TRANSPORT
from covidmodels.models import FRONT_MODEL, MODEL_IDS
from tests.serving import Server, launch_chromium

_POSITIONS = [(7 + 37 * step) % 90 + 5 for step in range(15)]
_STOCK_POLL_MS, _QUICK_POLL_MS = 1000, 50
_STOPWATCH = """() => {
  window.timed = new Promise((stop) => document.addEventListener("pointerdown", (press) => {
    const afterFrame = () => requestAnimationFrame(() => setTimeout(() => stop(performance.now() - press.timeStamp)));
    document.addEventListener("painted", afterFrame, { once: true });
  }, { once: true, capture: true }));
}"""


def _median_ms(page: Page, positions: Sequence[int]) -> float:
    track = page.locator("#field-lockdown .mantine-Slider-track").bounding_box()
    assert track
    times = []
    for position in positions:
        page.mouse.move(track["x"] + track["width"] * position / 100, track["y"] + track["height"] / 2)
        page.wait_for_timeout(250)
        page.evaluate(_STOPWATCH)
        page.mouse.down()
        page.mouse.up()
        times.append(page.evaluate("window.timed"))
        assert f"lockdown={position}&" in page.evaluate("document.body.dataset.shown")
    return float(statistics.median(times))


def _fresh_and_cached(browser: Browser, poll_ms: int | None) -> tuple[float, float]:
    stock = {"command": ("-m", "benchmarks.stock_app", "--poll-ms", str(poll_ms))} if poll_ms else {}
    with tempfile.TemporaryDirectory() as folder, Server(folder, **stock) as server:
        server.wait_for_models(*([FRONT_MODEL] if stock else MODEL_IDS))
        page = browser.new_context(viewport={"width": 1440, "height": 1100}, bypass_csp=bool(stock)).new_page()
        if stock:
            page.add_init_script(TRANSPORT)
        page.goto(f"{server.address}/?lockdown=1&subsidy=600")
        page.wait_for_selector("body[data-panel=ready][data-state=ready]")
        page.wait_for_timeout(3000)  # the second worker is still loading the other models
        times = _median_ms(page, _POSITIONS), _median_ms(page, _POSITIONS)
        page.context.close()
    return times


def measure() -> list[Row]:
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        ours, stock, quick = (_fresh_and_cached(browser, poll) for poll in (None, _STOCK_POLL_MS, _QUICK_POLL_MS))
    fresh, cached = "Slider to painted charts, fresh", "Slider to painted charts, cached"
    return [
        Row(fresh, ours[0], "ms", "stock background callbacks", stock[0], "200 ms; ratio 0.33"),
        Row(cached, ours[1], "ms", "stock background callbacks", stock[1], "100 ms; ratio 0.33"),
        Row(fresh, ours[0], "ms", f"the same, tuned to poll every {_QUICK_POLL_MS} ms", quick[0]),
        Row(cached, ours[1], "ms", f"the same, tuned to poll every {_QUICK_POLL_MS} ms", quick[1]),
    ]
