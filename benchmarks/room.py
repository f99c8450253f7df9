"""A hall of phones over loopback: 150 join within a minute, try five policies each in a minute, and send at once.

Each asks as the phone's page does, and looks for news every two seconds throughout. So does the projector, more often.
Then the phone's page is opened in an empty browser on the slow line.
"""

import gzip
import http.client
import json
import os
import random
import re
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks.page import _SLOW_LINE
from benchmarks.release import wait_for_quiet
from benchmarks.rows import Row
from covidmodels.models import FRONT_MODEL, MODEL_IDS
from tests.serving import Server, launch_chromium

PHONES, SECONDS = int(os.environ.get("ROOM_PHONES", "150")), float(os.environ.get("ROOM_SECONDS", "60"))
_TRIES, _GRACE = 5, 20


class _Line:
    def __init__(self, port: int, code: str, token: str) -> None:
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=_GRACE)
        self._code, self._token, self.refused = code, token, 0

    def post(self, route: str, **body: object) -> Any:
        """Asks again after "busy" or a broken connection, as the page does, and counts that."""
        headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip", "X-Room-Token": self._token}
        for _ in range(3):
            try:
                self._connection.request("POST", f"/ui/rooms/{self._code}/{route}", json.dumps(body), headers)
                reply = self._connection.getresponse()
                content = reply.read()
                if reply.status == 200:
                    return json.loads(gzip.decompress(content) if reply.getheader("Content-Encoding") else content)
            except (OSError, http.client.HTTPException):
                self._connection.close()
            self.refused += 1
            time.sleep(2)
        return None


class _Phone(NamedTuple):
    joining: float
    waits: list[float]
    refused: int


def _phone(line: _Line, start: float, number: int) -> _Phone:
    dice, seen = random.Random(number), None

    def idle(until: float) -> None:
        nonlocal seen
        while time.monotonic() + (pause := dice.uniform(1.5, 2.5)) < until:
            time.sleep(pause)
            seen = (line.post("phone", seen=seen) or {"stamp": seen})["stamp"]
        time.sleep(max(0, until - time.monotonic()))

    def timed(route: str, **body: object) -> float:
        asked = time.monotonic()
        line.post(route, **body)
        return time.monotonic() - asked

    time.sleep(dice.uniform(0, 0.98 * SECONDS))
    joining, waits = timed("phone"), []
    for moment in sorted(dice.uniform(1.02, 2) for _ in range(_TRIES)):
        idle(start + moment * SECONDS)
        policy = [dice.randint(0, 20), dice.randint(0, 20), dice.randint(0, 24)]
        waits.append(timed("trial", round=1, answer=policy))
    idle(start + 2 * SECONDS + 2 + dice.random())
    line.post("answer", round=1, answer=policy)
    return _Phone(joining, waits, line.refused)


def _projector(line: _Line, start: float, finished: threading.Event) -> tuple[int, float]:
    """The answers that it shows in the end, and how long after the second of sending it showed the last of them."""
    asked, answered, shown_at, deadline = False, 0, 0.0, float("inf")
    while answered < PHONES and time.monotonic() < deadline:
        if not asked and time.monotonic() > start + SECONDS - 0.7:
            asked = line.post("run", do="ask", kind="propose", round=1, choice=0) is None
        found = re.search(r"id='answered'>(\d+)", (line.post("projector") or {}).get("turnout", ""))
        if found and int(found[1]) > answered:
            answered, shown_at = int(found[1]), time.monotonic()
        if finished.is_set():
            deadline = min(deadline, time.monotonic() + 5)
        time.sleep(0.7)
    return answered, shown_at - (start + 2 * SECONDS + 3)


def _on_the_slow_line(address: str) -> tuple[float, float]:
    """Seconds until the sliders are there, and kB fetched."""
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page(viewport={"width": 375, "height": 740})
        line = page.context.new_cdp_session(page)
        line.send("Network.enable")
        line.send("Network.emulateNetworkConditions", _SLOW_LINE)
        page.goto(address, wait_until="commit")
        page.wait_for_selector("[type=range]")
        ready = page.evaluate("() => performance.now()")
        size = page.evaluate("() => performance.getEntries().reduce((sum, each) => sum + (each.transferSize ?? 0), 0)")
    return ready / 1000, size / 1000


def measure() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server:
        server.wait_for_models(*MODEL_IDS)
        wait_for_quiet(server)
        room = server.get(f"/ui/models/{FRONT_MODEL}/room", {})[1]
        presenter, finished = _Line(server.port, room["code"], room["secret"]), threading.Event()
        presenter.post("projector")
        with ThreadPoolExecutor(PHONES + 1) as threads:
            start = time.monotonic()
            projecting = threads.submit(_projector, presenter, start, finished)
            try:
                lines = [_Line(server.port, room["code"], f"{number:020d}") for number in range(PHONES)]
                phones = list(threads.map(_phone, lines, [start] * PHONES, range(PHONES)))
            finally:
                finished.set()
            answered, lag = projecting.result()
        usable, size = _on_the_slow_line(f"{server.address}/room/{room['code']}")
    waits, hall = 1000 * np.percentile([wait for each in phones for wait in each.waits], (50, 95)), f"Room of {PHONES}"
    return [
        Row(f"{hall}: slowest to join", 1000 * max(each.joining for each in phones), "ms"),
        Row(f"{hall}: median wait for a result", waits[0], "ms"),
        Row(f"{hall}: 95th percentile wait for a result", waits[1], "ms", target="under 1 s", published=True),
        Row(f"{hall}: requests that had to be sent again", sum(each.refused for each in phones), ""),
        Row(f"{hall}: answers lost", PHONES - answered, "", target="0", published=True),
        Row(f"{hall}: projector complete, after the second of sending", lag, "s", target="under 2 s", published=True),
        Row("A room's phone page on the slow line: usable", usable, "s", target="under 3 s", published=True),
        Row("A room's phone page: fetched", size, "kB"),
    ]
