"""Screens made ahead of a slider, for a page without scripts, and after How sure? has run."""

import html
import re

from covidmodels import ConvergenceError
from covidmodels.analysis.order import order
from covidmodels.dashboard import backend, create_app
from covidmodels.runner.interface import BusyError
from tests.inline import Inline


class Guessing(Inline):
    idle = True

    def solve_ahead(self, model_id, many):
        if not self.idle:
            raise BusyError("Busy.")
        return self.solve(model_id, many)


def test_a_screen_is_made_ahead_only_for_a_lone_visitor_on_an_idle_pool_and_is_not_kept(monkeypatch):
    def ask(route, visitor, r0=3):
        reply = client.get(f"/ui/models/endemic/{route}?r0={r0}", headers={"X-Visitor": visitor})
        assert reply.status_code == 200
        return reply.json

    runner = Guessing()
    client = create_app(runner=runner).server.test_client()
    monkeypatch.setattr(backend, "_COMPANY_SECONDS", 3600)
    ask("screen", "one", r0=2)
    guess = ask("ahead", "one")
    runner.idle = False
    assert ask("ahead", "one") is None
    runner.idle = True
    assert ask("screen", "two") == guess
    ask("screen", "one")
    assert ask("ahead", "one", r0=4) is ask("ahead", "two", r0=4) is None
    monkeypatch.setattr(backend, "_COMPANY_SECONDS", -1)
    assert ask("ahead", "one", r0=4)["blocks"]


def test_without_scripts_a_busy_pool_is_sent_the_solve_and_a_lasting_fault_is_shown():
    class NeverIdle(Inline):
        fault = BusyError("Busy.")

        def solve_if_idle(self, model_id, many, *, seconds):
            raise self.fault

    runner = NeverIdle()
    client = create_app(runner=runner).server.test_client()
    page = client.get("/models/endemic?r0=3").text
    [queued] = re.findall(r'<noscript>.*?<img[^>]* src="([^"]+)"', page, re.DOTALL)
    assert "answer placeholder" in page and client.get(html.unescape(queued)).status_code == 200
    assert "answer placeholder" not in client.get("/models/endemic?r0=3").text

    runner.fault = ConvergenceError("No such thing.")
    assert "No such thing." in client.get("/models/endemic?r0=4").text


def test_a_remembered_comparison_gains_its_ranges_when_their_job_has_finished():
    class Finishing(Inline):
        finished = None

        def job_answer(self, job, arguments):
            return self.finished

    runner = Finishing()
    client = create_app(runner=runner).server.test_client()
    address = "/ui/models/age_testing/screen?lockdown=50&pin1=Tests&pin1.testing=100"
    plain = client.get(address).json
    runner.finished = order(runner, plain["order"])
    assert client.get(address).json["slots"] != plain["slots"]
