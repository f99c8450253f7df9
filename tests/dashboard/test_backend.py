"""Screens made ahead of a slider cost nobody else anything."""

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
