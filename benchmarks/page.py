"""The front page in Chromium, beside the previous release: first sight on a slow line, and slider to painted charts.

docs/performance.md says where each clock starts and stops.
"""

import contextlib
import statistics
import time
from collections.abc import Callable, Iterator, Sequence

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.release import PEER, both_servers, wait_for_quiet
from benchmarks.rows import Row
from tests.serving import Server, launch_chromium

_POSITIONS = [(7 + 37 * step) % 90 + 5 for step in range(9)]
_COUNTRIES = ("Germany", "Brazil", "India", "Japan", "Nigeria")
_REST_MS, _AIM_MS = 500, 200
_DRAG_SECONDS, _KEY_REPEATS_A_SECOND = 2, 30
_SLOW_LINE = {"offline": False, "latency": 150, "downloadThroughput": 200_000, "uploadThroughput": 94_000}
_READY = "body[data-panel=ready][data-state=ready]"
# What the page holds at each stage, in either release, and the target.
_STAGES = {
    "the answer can be read": ("#answer .answer:not(.placeholder)", "1.5 s"),
    "the main chart can be seen": (".canvas svg path", ""),
    "the sliders work": ("body[data-panel=ready]", "6 s"),
}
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
  window.timed = new Promise((stop, fail) => document.addEventListener("pointerdown", (press) => {
    setTimeout(fail, 30_000, new Error("The click painted nothing."));
    const afterFrame = () => requestAnimationFrame(() => setTimeout(() => stop(performance.now() - press.timeStamp)));
    document.addEventListener("painted", afterFrame, { once: true });
  }, { once: true, capture: true }));
}"""
_RECORDER = """() => {
  [window.moves, window.frames_] = [[], []];
  addEventListener("input", ({ timeStamp, target }) => moves.push([timeStamp, target.valueAsNumber]), true);
  document.addEventListener("painted", () => requestAnimationFrame(() => {
    const shown = Number(new URLSearchParams(document.body.dataset.shown).get("lockdown"));
    setTimeout(() => frames_.push([performance.now(), shown]));
  }));
}"""


@contextlib.contextmanager
def _opened(browser: Browser, server: Server, subsidy: int = 600) -> Iterator[Page]:
    with browser.new_context(viewport={"width": 1440, "height": 1500}) as context:
        page = context.new_page()
        page.goto(f"{server.address}/?lockdown=1&subsidy={subsidy}")
        page.wait_for_selector(_READY)
        page.wait_for_function("() => window.Plotly")
        page.wait_for_timeout(_REST_MS)
        yield page


def _click_ms(page: Page, aim: Callable[[], None]) -> float:
    before = page.evaluate("document.body.dataset.shown")
    page.evaluate(_STOPWATCH)
    aim()
    page.mouse.down()
    page.mouse.up()
    taken = float(page.evaluate("window.timed"))
    assert page.evaluate("document.body.dataset.shown") != before
    page.wait_for_timeout(_REST_MS)
    return taken


def _point_at(page: Page, position: float) -> None:
    track = page.locator("#field-lockdown [type=range]").bounding_box()
    assert track
    page.mouse.move(track["x"] + 9 + (track["width"] - 18) * position / 100, track["y"] + track["height"] / 2)


def _press_ms(page: Page, position: int, aim_ms: int) -> float:
    def aim() -> None:
        _point_at(page, position)
        time.sleep(aim_ms / 1000)

    return _click_ms(page, aim)


def _drag(page: Page) -> None:
    """At an even pace by the clock, so that a slow page does not slow the hand."""
    track = page.locator("#field-lockdown [type=range]").bounding_box()
    assert track
    _point_at(page, 1)
    page.mouse.down()
    start = time.monotonic()
    while (share := (time.monotonic() - start) / _DRAG_SECONDS) < 1:
        page.mouse.move(track["x"] + 12 + 0.8 * track["width"] * share, track["y"] + track["height"] / 2)
    page.mouse.up()


def _hold_key(page: Page) -> None:
    page.locator("#field-lockdown [type=range]").focus()
    start = time.monotonic()
    for repeat in range(_DRAG_SECONDS * _KEY_REPEATS_A_SECOND):
        time.sleep(max(0, start + repeat / _KEY_REPEATS_A_SECOND - time.monotonic()))
        page.keyboard.down("ArrowRight")
    page.keyboard.up("ArrowRight")


def _lag_ms(browser: Browser, server: Server, subsidy: int, gesture: Callable[[Page], None]) -> float:
    """From the thumb's reaching a position to the first frame that shows that position or a later one."""
    with _opened(browser, server, subsidy) as page:
        page.evaluate(_RECORDER)
        gesture(page)
        page.wait_for_function("() => frames_.at(-1)?.[1] === moves.at(-1)[1]")
        moves, frames = page.evaluate("[moves, frames_]")
    return statistics.median(next(at for at, shown in frames if shown >= value) - when for when, value in moves)


def _choice_ms(page: Page, country: str) -> float:
    page.locator("#choice-country").fill(country)
    return _click_ms(page, page.locator("#options-country [role=option]").first.hover)


def _medians_ms(pages: Sequence[Page], positions: Sequence[int] = _POSITIONS, aim_ms: int = 0) -> list[float]:
    """The pages take turns, so that whatever else the machine is doing falls on all alike."""
    rounds = [[_press_ms(page, position, aim_ms) for page in pages] for position in positions]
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
        page.wait_for_function(f"() => Object.keys(seen).length === {len(selectors)}", timeout=90_000)
        seen, entries = page.evaluate("[seen, performance.getEntries().map((entry) => entry.toJSON())]")
    arrived = [entry for entry in entries if "transferSize" in entry and entry["responseEnd"] <= seen[selectors[2]]]
    return [*(seen[selector] / 1000 for selector in selectors), sum(each["transferSize"] for each in arrived) / 1000]


def _beside_the_release(browser: Browser) -> list[Row]:
    with both_servers() as servers:
        ours, theirs = servers
        with _opened(browser, ours) as new, _opened(browser, theirs) as old:
            wait_for_quiet(*servers)
            unaimed = _medians_ms([new, old])
            visited = _medians_ms([new, old])
        with _opened(browser, ours, 500) as new, _opened(browser, theirs, 500) as old:
            aimed = _medians_ms([new, old], aim_ms=_AIM_MS)
            moved = statistics.median(_choice_ms(new, country) for country in _COUNTRIES)
        lags = []
        for gesture, subsidies in ((_drag, (100, 200, 300)), (_hold_key, (125, 225, 325))):
            turns = [[_lag_ms(browser, server, subsidy, gesture) for server in servers] for subsidy in subsidies]
            lags.append([statistics.median(each) for each in zip(*turns, strict=True)])
        *stages, weight = zip(*(_first_sight(browser, server) for server in servers), strict=True)
    repaints = {
        "a click with no time to aim, as on a phone": unaimed,
        "a click": aimed,
        "a drag": lags[0],
        "a held arrow key": lags[1],
        "back at a visited position": visited,
    }
    return [
        *(
            Row(f"Slider to painted charts, {how}", new, "ms", PEER, old, "ratio 0.6", True)
            for how, (new, old) in repaints.items()
        ),
        Row("Another country to painted charts", moved, "ms", "a slider", unaimed[0], "ratio 2"),
        *(
            Row(f"At 1.6 Mbit/s and 150 ms, until {stage}", new, "s", PEER, old, target, bool(target))
            for (stage, (_, target)), (new, old) in zip(_STAGES.items(), stages, strict=True)
        ),
        Row("Received before the sliders work", weight[0], "kB", PEER, weight[1]),
    ]


def measure() -> list[Row]:
    with sync_playwright() as playwright:
        return _beside_the_release(launch_chromium(playwright))
