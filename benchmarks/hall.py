"""A lecture hall: 50 visitors move sliders for five minutes, over loopback, while policy searches run.

Each asks as the page does, every two to five seconds. Three in five are on the front page and the rest are spread over
the other models. Afterwards every reply's sentence and tiles are checked against a solve made without the server.
"""

import functools
import gzip
import http.client
import itertools
import json
import random
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
import psutil

from benchmarks.rows import Row
from covidmodels.models import FRONT_MODEL, MODEL_IDS, get_model, get_page
from covidmodels.present.screen.briefing import prepare
from covidmodels.present.screen.html import part
from covidmodels.scenarios.link import read_link, write_link
from covidmodels.scenarios.selection import Selection
from tests.inline import Inline
from tests.serving import Server

VISITORS, SECONDS = 50, 300
_ALONE_SECONDS = 20


class _Reply(NamedTuple):
    model: str
    query: str
    seconds: float
    words: str | None
    """None for an error of any kind, "busy" included."""


def _visitor(port: int, number: int, until: float, pause: tuple[float, float] = (2, 5)) -> list[_Reply]:
    dice = random.Random(number)
    model_id = FRONT_MODEL if number % 5 < 3 else MODEL_IDS[1 + number // 5 % (len(MODEL_IDS) - 1)]
    settings, replies = get_model(model_id).settings(), []
    sliders = [each for lever in get_page(model_id).front for each in map(settings.control, lever) if each.high]
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    while time.monotonic() + pause[1] < until:
        time.sleep(dice.uniform(*pause))
        slider = dice.choice(sliders)
        position = slider.low + slider.step * dice.randint(0, int((slider.high - slider.low) / slider.step))
        settings = settings.replace(**{slider.name: round(position, 6)})
        query, start, words = write_link(Selection(model=model_id, settings=settings)), time.perf_counter(), None
        try:
            connection.request("GET", f"/ui/models/{model_id}/screen?{query}", headers={"Accept-Encoding": "gzip"})
            reply = connection.getresponse()
            body = reply.read()
            if reply.status == 200:
                screen = json.loads(gzip.decompress(body) if reply.getheader("Content-Encoding") else body)
                words = screen["slots"]["answer"] + screen["slots"]["tiles"]
        except (OSError, http.client.HTTPException):
            connection.close()
        replies.append(_Reply(model_id, query, time.perf_counter() - start, words))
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


@functools.cache
def _expected(model_id: str, query: str) -> str:
    screen = prepare(read_link(model_id, query)[0], Inline().solve).screen
    return part("answer", screen) + part("tiles", screen)


def measure() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server, ThreadPoolExecutor(VISITORS + 2) as threads:
        server.wait_for_models(*MODEL_IDS)
        time.sleep(5)  # the second worker is still loading
        alone = _visitor(server.port, VISITORS, time.monotonic() + _ALONE_SECONDS, pause=(0.05, 0.1))
        until = time.monotonic() + SECONDS
        searches, sampling = threads.submit(_searches, server, until), threads.submit(_memory, server, until)
        replies = [*itertools.chain(*threads.map(lambda number: _visitor(server.port, number, until), range(VISITORS)))]
        finished, memory = searches.result(), sampling.result()
    errors = sum(reply.words is None for reply in replies)
    wrong = sum(reply.words not in (None, _expected(reply.model, reply.query)) for reply in replies)
    waits, alone_waits = (
        1000 * np.percentile([reply.seconds for reply in each], (50, 95)) for each in (replies, alone)
    )
    minutes = [float(part.max()) for part in np.array_split(memory, 5)]
    return [
        Row(f"Hall: errors in {len(replies):,} requests, beside {finished} whole searches", errors, "", target="0"),
        Row("Hall: wrong answers", wrong, "", target="0"),
        Row("Hall: median wait", waits[0], "ms", "one visitor alone", alone_waits[0]),
        Row("Hall: 95th percentile wait", waits[1], "ms", "one visitor alone", alone_waits[1]),
        Row("Hall: memory of all processes, third minute", minutes[2], "MB", "first minute", minutes[0]),
        Row("Hall: memory of all processes, fifth minute", minutes[4], "MB", "third minute", minutes[2], "levels off"),
    ]
