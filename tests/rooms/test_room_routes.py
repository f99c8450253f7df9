"""What the routes tell a phone and the projector, against solves made without them."""

import csv
import html
import io
import re

import pytest

from covidmodels.analysis.search.job import search
from covidmodels.core.errors import InputError
from covidmodels.dashboard.app import create_app
from covidmodels.models import FRONT_MODEL, MODEL_IDS, get_model, get_page
from covidmodels.present.room import briefing, guess, propose, vote
from covidmodels.present.room.scene import Scene
from covidmodels.present.screen.briefing import compare
from covidmodels.rooms.rules import Round
from covidmodels.scenarios.link import read_link
from tests.inline import Inline

SOLVE = Inline().solve


@pytest.fixture
def site(monkeypatch, tmp_path):
    monkeypatch.setattr("covidmodels.rooms.logs.cache_folder", lambda: tmp_path)

    def start(**environment):
        for name, value in environment.items():
            monkeypatch.setenv(f"COVIDMODELS_{name}", value)
        return create_app(runner=Inline()).server.test_client()

    return start


class Class:
    def __init__(self, client, link=""):
        self.client, opened = client, client.post(f"/ui/models/{FRONT_MODEL}/room?{link}", json={}).json
        self.code, self.secret = opened["code"], opened["secret"]

    def post(self, route, phone=None, **body):
        token = self.secret if phone is None else f"{phone:020d}"
        return self.client.post(f"/ui/rooms/{self.code}/{route}", json=body, headers={"X-Room-Token": token})


def on_the_page(link):
    comparison = compare(read_link(FRONT_MODEL, link)[0], SOLVE)
    return {each.key: each.of(comparison, comparison.subject) for each in get_page(FRONT_MODEL).scores(comparison)}


@pytest.mark.parametrize("link", ["lockdown=50", "country=KEN&virus=flu_1918&subsidy=300"])
def test_the_guess_is_the_pages_figure_and_no_phone_learns_it_early(site, link):
    scene, saved = Scene(FRONT_MODEL, link, SOLVE), on_the_page(link)["lives"]
    screen = guess.screen(scene, Round(number=1, kind="guess", link=link, answers={0: (2,), 1: (2,)}, revealed=True))
    figure = screen.answer.blanks["lives"].blanks["number"]
    assert figure.value == pytest.approx(saved)
    [marked] = [name.text for name, _ in screen.blocks[0].rows if name.colour]
    assert marked.blanks["low"].value <= saved < marked.blanks["high"].value
    assert [pile.value for _, pile in screen.blocks[0].rows][1:4] == [0, 2, 0]

    room = Class(site(), link)
    room.post("run", do="ask", kind="guess", round=1, choice=0)
    assert figure not in room.post("phone", 1).text + room.post("projector").text
    assert room.post("trial", 1, round=1, answer=[10, 0, 0]).status_code == 409
    room.post("run", do="reveal", round=1)
    assert figure in room.post("phone", 1).text


def test_a_proposal_is_solved_in_the_presenters_world_and_held_to_the_budget(site):
    link = "country=DEU&r0=3&lockdown=20&lockdown_weeks=20&subsidy=100"
    room = Class(site(), link)
    room.post("run", do="ask", kind="propose", round=1, choice=1)
    assert room.post("trial", 1, round=1, answer=[0, 0, 24]).json["over"]
    assert room.post("answer", 1, round=1, answer=[0, 0, 24]).status_code == 400
    assert room.post("answer", 1, round=1, answer=[10, 2, 0]).status_code == 200
    room.post("run", do="reveal", round=1)
    table = room.client.get(f"/ui/rooms/{room.code}/results.csv", headers={"X-Room-Token": room.secret}).text
    kept = [
        float(row["value"]) for row in csv.DictReader(io.StringIO(table)) if row["name"] == "answers" and row["value"]
    ]
    assert len(table.splitlines()) < 200
    expected = on_the_page("country=DEU&r0=3&lockdown=50&lockdown_weeks=20&testing=10")
    assert kept == pytest.approx([expected[key] for key in ("lives", "output", "cost")])

    room.post("run", do="pin", round=1, choice=[10, 2, 0])
    back = html.unescape(re.search(r'href="/\?([^"]+)"', room.post("projector").json["controls"])[1])
    [pin] = read_link(FRONT_MODEL, back)[0].pins
    assert (pin.settings.country, pin.settings.lockdown, pin.settings.testing) == ("DEU", 50, 10)


def test_the_frontier_is_best_policys_under_the_rooms_budget(monkeypatch):
    monkeypatch.setattr("covidmodels.analysis.search.job.MOST_SOLVES", 8)
    monkeypatch.setattr("covidmodels.analysis.search.job.FEWEST_SOLVES", 8)
    scene, asked = Scene(FRONT_MODEL, "", SOLVE), Round(number=1, kind="propose", link="", budget=2000, revealed=True)
    found = search(Inline(), propose.search_arguments(scene, asked))
    edge = [found["tried"][place] for place in found["frontier"]]
    assert all(point["cost"] <= 2000 for point in edge) and any("testing" in point["policy"] for point in edge)
    line = briefing(scene, asked, found).screen.blocks[0].traces[-1]
    effect = scene.effect(scene.run(get_model(FRONT_MODEL).settings.parse(edge[0]["policy"])))
    assert (line.x[-1], line.y[-1]) == pytest.approx(effect[:2], rel=1e-4)


def test_a_votes_groups_add_up_and_stand_beside_the_models_shares():
    link = "pin1=A&pin1.lockdown=80&pin2=Abroad&pin2.country=KEN&pin2.lockdown=80&subsidy=600"
    scene = Scene(FRONT_MODEL, link, SOLVE)
    assert [run.settings.changed() for run in vote.ballot(scene)] == [{"lockdown": 80}, {"subsidy": 600}, {}]
    answers = {seat: (0, 1 if scene.seats[seat].rank > 3 else None if seat == 0 else 2) for seat in range(20)}
    screen = vote.screen(scene, Round(number=1, kind="vote", link=link, answers=answers, revealed=True))
    totals, _, subsidy, _ = screen.blocks
    for row, run in zip(totals.rows, scene.options, strict=False):
        assert row[3].value == pytest.approx(run["policy_support_pct"], abs=0.01)
    assert subsidy.rows[2][3].value == pytest.approx(scene.options[1]["policy_support_pct_age_retired"], abs=0.01)
    assert [row[2].value for row in subsidy.rows[3:]] == [0, 0, 0, 100, 100]
    for groups in (subsidy.rows[:3], subsidy.rows[3:]):
        assert (
            sum(row[2].text.blanks["number"].value for row in groups) == totals.rows[1][2].text.blanks["number"].value
        )
    assert screen.answer.parts[0].blanks["policy"] == scene.options[0].phrase
    assert screen.answer.parts[1].blanks["policy"] == scene.baseline.phrase


def test_only_the_presenter_runs_a_room_and_nothing_a_phone_sends_is_repeated(site):
    room = Class(site(), "lockdown=50")
    assert {room.post(route, 1, do="end").status_code for route in ("run", "projector")} == {403}
    assert room.client.get(f"/ui/rooms/{room.code}/results.csv").status_code == 403
    assert room.client.get("/room/OOOOO").status_code == 404
    for number, kind in enumerate(("guess", "propose", "vote"), 1):
        assert room.post("run", do="ask", kind=kind, round=number, choice=0).status_code == 200
        for sent in ("rude", ["rude"], ["rude"] * 2, ["rude"] * 3, [-1], [99, 0], [0.5, 0, 0], [True], {}, None):
            reply = room.post("answer", 1, round=number, answer=sent)
            assert reply.status_code == 400 and "rude" not in reply.text
    assert ">0<" in room.post("projector").json["turnout"]
    assert room.post("phone", 1, seen=room.post("phone", 1).json["stamp"]).json is None
    assert room.client.post(f"/ui/models/{MODEL_IDS[-1]}/room", json={}).status_code == 400


def test_the_projector_says_how_phones_can_reach_it(site):
    room = Class(site())
    assert "--publish" in (reach := room.post("projector").json["reach"]) and " open>" in reach
    typed = room.post("projector", address="laptop.test:9000").json
    assert f"http://laptop.test:9000/room/{room.code}" in typed["invite"] and " open>" not in typed["reach"]
    assert room.post("projector", address="<b>").status_code == 400
    room.client.application.config["LISTENS_ON"] = "127.0.0.1"
    assert "--host 0.0.0.0" in room.post("projector", address="laptop.test").json["reach"]
    room.client = site(ADDRESS="https://class.test/covid")
    shown = room.post("projector").json
    assert f"https://class.test/covid/room/{room.code}" in shown["invite"] and not shown["reach"]


def test_an_operator_can_turn_rooms_off(site):
    room = Class(site())
    assert "data-ask-room" in room.client.get("/").text
    room.client = site(ROOMS="off")
    assert "data-ask-room" not in room.client.get("/").text
    opening = room.client.post(f"/ui/models/{FRONT_MODEL}/room", json={})
    assert {each.status_code for each in (opening, room.post("phone", 1), room.client.get(f"/room/{room.code}"))} == {
        404
    }
    with pytest.raises(InputError, match="COVIDMODELS_ROOMS"):
        site(ROOMS="maybe")
