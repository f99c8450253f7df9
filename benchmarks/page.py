"""The front page in Chromium, beside the previous release: first sight on a slow line, and slider to painted charts.

First sight opens a link that nobody has solved, in an empty browser, on a server that has been visited before.
A repaint's clock starts when the mouse presses the lockdown slider's track, which is earlier than its release, and
stops after the browser's next frame once the charts show the result. The window shows all four charts. Nothing is
solved ahead of the slider. The repaint is also set beside the same page on Dash's stock background callbacks.
"""

import contextlib
import statistics
import tempfile
from collections.abc import Iterator, Sequence

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.release import PEER, previous_release
from benchmarks.rows import Row
from benchmarks.stock_app import TRANSPORT
from covidmodels.models import FRONT_MODEL
from tests.serving import Server, launch_chromium
from tests.waiting import wait_until

_POSITIONS = [(7 + 37 * step) % 90 + 5 for step in range(11)]
_STOCK_POLL_MS, _QUICK_POLL_MS, _STOCK_PRESSES = 1000, 50, 5
_COUNTRIES = ("Germany", "Brazil", "India", "Japan", "Nigeria")
_REST_MS = 500
_SLOW_LINE = {"offline": False, "latency": 150, "downloadThroughput": 200_000, "uploadThroughput": 94_000}
_READY = "body[data-panel=ready][data-state=ready]"
# What the page holds at each stage, in either release, and the target.
_STAGES = {
    "the answer can be read": ("#answer .answer:not(.placeholder)", "1.5 s"),
    "the main chart can be seen": (".traces path, .plot .scatterlayer path", ""),
    "the sliders work": ("body[data-panel=ready]", "6 s"),
    "Plotly has drawn": (".plot .main-svg", ""),
}
# The other models would be compiling or loading meanwhile.
_SERVE_FRONT_MODEL = f"""
import contextlib, os
from covidmodels.dashboard import create_app, serve
from covidmodels.runner import open_runner
with contextlib.closing(open_runner(warm=[{FRONT_MODEL!r}])) as runner:
    serve(create_app(runner=runner), port=int(os.environ["PORT"]))
"""
_LOOKOUT = """(selectors) => {
  window.seen = {};
  (function look() {
    for (const each of selectors.filter((each) => document.querySelector(each))) {
      setTimeout(() => (window.seen[each] ??= performance.now()));
    }
    requestAnimationFrame(look);
  })();
}"""
_STOPWATCH = """() => {
  window.timed = new Promise((stop) => document.addEventListener("pointerdown", (press) => {
    const afterFrame = () => requestAnimationFrame(() => setTimeout(() => stop(performance.now() - press.timeStamp)));
    document.addEventListener("painted", afterFrame, { once: true });
  }, { once: true, capture: true }));
}"""


@contextlib.contextmanager
def _opened(browser: Browser, server: Server, *, stock: bool = False) -> Iterator[Page]:
    with browser.new_context(viewport={"width": 1440, "height": 1500}, bypass_csp=stock) as context:
        page = context.new_page()
        if stock:
            page.add_init_script(TRANSPORT)
        page.goto(f"{server.address}/?lockdown=1&subsidy=600")
        page.wait_for_selector(f"{_READY} .plot .main-svg")
        page.wait_for_timeout(_REST_MS)
        yield page


def _click_ms(page: Page) -> float:
    before = page.evaluate("document.body.dataset.shown")
    page.evaluate(_STOPWATCH)
    page.mouse.down()
    page.mouse.up()
    taken = float(page.evaluate("window.timed"))
    assert page.evaluate("document.body.dataset.shown") != before
    page.wait_for_timeout(_REST_MS)
    return taken


def _press_ms(page: Page, position: int) -> float:
    track = page.locator("#field-lockdown :is([type=range], .mantine-Slider-track)").bounding_box()
    assert track
    page.mouse.move(track["x"] + track["width"] * position / 100, track["y"] + track["height"] / 2)
    return _click_ms(page)


def _choice_ms(page: Page, country: str) -> float:
    page.locator("#choice-country").fill(country)
    page.locator("#options-country [role=option]").first.hover()
    return _click_ms(page)


def _medians_ms(pages: Sequence[Page], positions: Sequence[int] = _POSITIONS) -> list[float]:
    """The pages take turns, so that whatever else the machine is doing falls on all alike."""
    rounds = [[_press_ms(page, position) for page in pages] for position in positions]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def _first_sight(browser: Browser, server: Server) -> list[float]:
    """Seconds to each stage, then the kilobytes that had arrived when the sliders worked."""
    selectors = [selector for selector, _ in _STAGES.values()]
    with browser.new_context(viewport={"width": 375, "height": 740}) as context:
        page = context.new_page()
        page.add_init_script(f"({_LOOKOUT})({selectors})")
        line = context.new_cdp_session(page)
        line.send("Network.enable")
        line.send("Network.emulateNetworkConditions", _SLOW_LINE)
        page.goto(f"{server.address}/?lockdown=33&subsidy=450", timeout=90_000)
        page.wait_for_selector(_READY, timeout=90_000)
        page.locator(".canvas").first.scroll_into_view_if_needed()
        page.wait_for_function(f"() => Object.keys(seen).length === {len(selectors)}", timeout=90_000)
        seen, entries = page.evaluate("[seen, performance.getEntries().map((entry) => entry.toJSON())]")
    arrived = [entry for entry in entries if "transferSize" in entry and entry["responseEnd"] <= seen[selectors[2]]]
    return [*(seen[selector] / 1000 for selector in selectors), sum(each["transferSize"] for each in arrived) / 1000]


def _wait_for_compression(page: Page) -> None:
    """Plotly is the last file to be asked for, and by far the slowest."""
    address = page.evaluate("new URL(document.body.dataset.plotly, location).href")
    offer = {"Accept-Encoding": "gzip, br"}
    wait_until(lambda: page.request.head(address, headers=offer).headers["content-encoding"] == "br")


def _on_stock_callbacks(browser: Browser, poll_ms: int) -> Iterator[float]:
    command = ("-m", "benchmarks.stock_app", "--poll-ms", str(poll_ms))
    with tempfile.TemporaryDirectory() as folder, Server(folder, command=command) as server:
        for _ in ("fresh", "cached"):
            with _opened(browser, server, stock=True) as page:
                yield from _medians_ms([page], _POSITIONS[:_STOCK_PRESSES])


def beside_the_release(browser: Browser) -> tuple[list[Row], list[Row]]:
    command = ("-c", _SERVE_FRONT_MODEL)
    with (
        tempfile.TemporaryDirectory() as folder,
        previous_release() as release,
        Server(folder, command=command, environment=release.environment, cwd=release.folder) as theirs,
        Server(folder, command=command) as ours,
    ):
        for server in (ours, theirs):
            server.wait_for_models(FRONT_MODEL)
        with _opened(browser, ours) as new, _opened(browser, theirs) as old:
            _wait_for_compression(new)
            fresh, revisited = _medians_ms([new, old]), _medians_ms([new, old])
        with _opened(browser, ours) as new, _opened(browser, theirs) as old:
            cached = _medians_ms([new, old])
            moved = statistics.median(_choice_ms(new, country) for country in _COUNTRIES)
        *stages, weight = zip(_first_sight(browser, ours), _first_sight(browser, theirs), strict=True)
    slow, repaint = "At 1.6 Mbit/s and 150 ms", "Slider to painted charts"
    sights = [
        Row(f"{slow}, until {stage}", new, "s", PEER, old, target)
        for (stage, (_, target)), (new, old) in zip(_STAGES.items(), stages, strict=True)
    ]
    return [*sights, Row("Received before the sliders work", weight[0], "kB", PEER, weight[1])], [
        Row(f"{repaint}, fresh", fresh[0], "ms", PEER, fresh[1], "60 ms; ratio 0.6"),
        Row(f"{repaint}, cached on the server", cached[0], "ms", PEER, cached[1], "35 ms; ratio 0.6"),
        Row(f"{repaint}, back at a visited position", revisited[0], "ms", PEER, revisited[1], "35 ms; ratio 0.6"),
        Row("Another country to painted charts", moved, "ms", "a slider, fresh", fresh[0], "ratio 2"),
    ]


def measure() -> list[Row]:
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        sights, repaints = beside_the_release(browser)
        stock = [
            row._replace(peer=peer, theirs=theirs, target=target)
            for poll_ms, peer, target in (
                (_STOCK_POLL_MS, "stock background callbacks", "ratio 0.33"),
                (_QUICK_POLL_MS, f"the same, tuned to poll every {_QUICK_POLL_MS} ms", ""),
            )
            for row, theirs in zip(repaints[:2], _on_stock_callbacks(browser, poll_ms), strict=True)
        ]
    return [*sights, *repaints, *stock]
