"""What a fresh screen costs the web process, which is the one core that all of its visitors share."""

import contextlib
import http.client

import psutil

from benchmarks.release import PEER, both_servers
from benchmarks.rows import Row
from covidmodels.models import FRONT_MODEL
from tests.serving import Server

_TURNS, _SCREENS_A_TURN = 6, 15
_PINS = {
    "no pins": "",
    "two pins": "&pin1=Short&pin1.lockdown=80&pin1.lockdown_weeks=6&pin2=Long&pin2.lockdown=30&pin2.lockdown_weeks=40",
}


def _processor_seconds(server: Server, queries: list[str]) -> float:
    web = psutil.Process(server.process.pid)
    before = sum(web.cpu_times()[:2])
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
        for query in queries:
            address = f"/ui/models/{FRONT_MODEL}/screen?{query}"
            connection.request("GET", address, headers={"Accept-Encoding": "gzip, deflate, br, zstd"})
            reply = connection.getresponse()
            assert (reply.status, bool(reply.read())) == (200, True), address
    return float(sum(web.cpu_times()[:2]) - before)


def measure() -> list[Row]:
    rows = []
    with both_servers() as servers:
        for subsidy, (what, pins) in enumerate(_PINS.items(), start=600):
            queries = [f"lockdown={place}&subsidy={subsidy}{pins}" for place in range(_TURNS * _SCREENS_A_TURN + 1)]
            turns = [queries[:1], *(queries[1 + turn :: _TURNS] for turn in range(_TURNS))]
            _, *seconds = ([_processor_seconds(server, turn) for server in servers] for turn in turns)
            ours, theirs = (1000 * sum(each) / (_TURNS * _SCREENS_A_TURN) for each in zip(*seconds, strict=True))
            rows.append(Row(f"Web process's time for a screen, {what}", ours, "ms", PEER, theirs, "ratio 0.6", True))
    return rows
