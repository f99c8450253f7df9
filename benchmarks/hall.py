"""A lecture hall: 50 visitors move sliders for a minute, over loopback, while policy searches run.

Each asks as the page does, every two to five seconds. Three in five are on the front page and the rest are spread over
the other models. The same moves are then made on the previous release. Afterwards each of our replies is checked
against a solve made without the server.
"""

import functools
import gzip
import http.client
import itertools
import json
import os
import random
import time
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple
from urllib.parse import urlencode

import numpy as np
import psutil

from benchmarks.release import PEER, both_servers, wait_for_quiet
from benchmarks.rows import Row
from covidmodels.models import FRONT_MODEL, MODEL_IDS, get_model
from covidmodels.present.screen.markup import page_markup
from covidmodels.scenarios.link import read_link
from tests.inline import Inline
from tests.serving import Server

VISITORS, SECONDS = 50, int(os.environ.get("HALL_SECONDS", "60"))
# Named here, so that both releases get the same moves whatever their pages put in front.
_SLIDERS = {
    "income_wealth": ("lockdown", "lockdown_weeks", "testing", "subsidy", "subsidy_weeks", "vsl"),
    "age_testing": ("lockdown", "testing", "quarantine", "vsl"),
    "time_use": ("lockdown", "r0", "vsl", "cure_day"),
    "beliefs": ("lockdown", "believed_fatality_young", "believed_fatality_old", "vsl"),
    "endemic": ("vaccination_rate", "immunity_weeks", "r0", "vsl"),
}


class _Reply(NamedTuple):
    model: str
    query: str
    seconds: float
    packed: bytes | None
    """None for an error of any kind, "busy" included."""


def _visitor(port: int, until: float, guesses: bool, number: int) -> list[_Reply]:
    def ask(route: str) -> bytes | None:
        headers = {"Accept-Encoding": "gzip", "X-Visitor": str(number)}
        try:
            connection.request("GET", f"/ui/models/{model_id}/{route}?{query}", headers=headers)
            reply = connection.getresponse()
            body = reply.read()
        except (OSError, http.client.HTTPException):
            connection.close()
            return None
        return body if reply.status == 200 else None

    dice = random.Random(number)
    model_id = FRONT_MODEL if number % 5 < 3 else MODEL_IDS[1 + number // 5 % (len(MODEL_IDS) - 1)]
    settings, replies = {}, []
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    while time.monotonic() + (pause := dice.uniform(2, 5)) < until:
        time.sleep(pause)
        slider = get_model(model_id).settings.control(dice.choice(_SLIDERS[model_id]))
        position = slider.low + slider.step * dice.randint(0, int((slider.high - slider.low) / slider.step))
        settings[slider.name] = f"{position:g}"
        query, start = urlencode(settings), time.perf_counter()
        packed = ask("screen")
        replies.append(_Reply(model_id, query, time.perf_counter() - start, packed))
        if guesses:  # which the server declines in company
            ask("ahead")
    connection.close()
    return replies


def _searches(server: Server, until: float) -> int:
    """One after another, each under new assumptions so that none is cached. Returns how many finished."""
    for finished in itertools.count():
        _, job = server.get("/api/v1/jobs/search", {"model": FRONT_MODEL, "settings": {"r0": 2 + finished / 100}})
        while job["state"] != "done":
            assert job["state"] in ("queued", "running"), job
            if time.monotonic() > until:
                return finished
            time.sleep(0.4)
            _, job = server.get(f"/ui/jobs/{job['id']}")
    raise AssertionError("unreachable")


def _memory(server: Server, until: float) -> list[float]:
    """The web process and its workers together, in MB, every second."""
    web, samples = psutil.Process(server.process.pid), []
    while time.monotonic() < until:
        samples.append(sum(each.memory_info().rss for each in (web, *web.children())) / 1e6)
        time.sleep(1)
    return samples


def _is_wrong(reply: _Reply) -> bool:
    if reply.packed is None:
        return False
    shown = json.loads(gzip.decompress(reply.packed))
    expected = page_markup(read_link(reply.model, reply.query)[0], Inline().solve, root="/", tables=())
    return any(shown[part] != expected[part] for part in ("slots", "blocks"))


def _hall(server: Server, *, guesses: bool) -> tuple[list[_Reply], int, list[float]]:
    with ThreadPoolExecutor(VISITORS + 2) as threads:
        until = time.monotonic() + SECONDS
        searches, sampling = threads.submit(_searches, server, until), threads.submit(_memory, server, until)
        visits = threads.map(functools.partial(_visitor, server.port, until, guesses), range(VISITORS))
        return list(itertools.chain(*visits)), searches.result(), sampling.result()


def measure() -> list[Row]:
    with both_servers() as (ours, theirs):
        replies, searches, memory = _hall(ours, guesses=True)
        wait_for_quiet(ours)  # its last search runs on
        their_replies, their_searches, their_memory = _hall(theirs, guesses=False)
    both = replies, their_replies
    errors = [sum(reply.packed is None for reply in each) for each in both]
    waits, their_waits = (1000 * np.percentile([reply.seconds for reply in each], (50, 95)) for each in both)
    return [
        Row("Hall of 50: median wait", waits[0], "ms", PEER, their_waits[0], published=True),
        Row("Hall of 50: 95th percentile wait", waits[1], "ms", PEER, their_waits[1], published=True),
        Row(f"Hall of 50: errors in {len(replies):,} requests", errors[0], "", PEER, errors[1], "0", True),
        Row("Hall of 50: wrong answers", sum(map(_is_wrong, replies)), "", target="0"),
        Row("Hall of 50: searches finished meanwhile", searches, "", PEER, their_searches),
        Row("Hall of 50: peak memory of all processes", max(memory), "MB", PEER, max(their_memory), published=True),
    ]
