"""A room's rules, against each store. Every Keeper stands for a web process of its own."""

import collections
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from covidmodels.rooms import keeper, rules
from covidmodels.rooms.deal import deal
from covidmodels.rooms.keeper import Keeper, NoRoomError, NotAllowedError
from covidmodels.rooms.logs import FileLogs, open_logs
from covidmodels.rooms.rules import RuleError
from covidmodels.runner import Config
from covidmodels.runner.interface import BusyError, UnavailableError
from covidmodels.view.people import Person
from tests.cluster import RedisServer, needs_cluster
from tests.waiting import wait_until


@pytest.fixture(params=["files", pytest.param("redis", marks=needs_cluster)])
def process(request, tmp_path):
    """Starts one more process on the same store."""
    if request.param == "files":
        yield lambda: Keeper(FileLogs(tmp_path))
    else:
        with RedisServer(tmp_path) as redis:
            yield lambda: Keeper(open_logs(Config(workers=1, redis=redis.address)))


def phone(number):
    return f"{number:020d}"


def asking(one):
    room, secret = one.open("model", "link", visitor="presenter")
    return one.record(room, {"is": "ask", "round": 1, "kind": "guess", "link": "link"}), secret


def answer(seat, value):
    return {"is": "answer", "round": 1, "seat": seat, "answer": [value]}


def test_a_hall_answers_at_once_through_two_processes_and_a_restart_loses_nothing(process):
    both, together = (process(), process()), threading.Barrier(150)
    room, secret = asking(both[0])

    def take_part(number):
        together.wait()
        joined, seat = both[number % 2].join(room.code, phone(number))
        together.wait()
        both[number % 2].record(joined, answer(seat, number))
        return seat

    with ThreadPoolExecutor(150) as threads:
        seats = list(threads.map(take_part, range(150)))
    assert sorted(seats) == list(range(150))
    for each in (*both, process()):
        assert each.presented(room.code.lower(), secret).round.answers == {seat: (n,) for n, seat in enumerate(seats)}
        assert each.join(room.code, phone(7))[1] == seats[7]


def test_a_phone_counts_once_and_may_change_its_answer_until_the_reveal(process):
    one, other = process(), process()
    room, _ = asking(one)
    for value in (1, 2):
        room = one.record(room, answer(0, value))
    other.record(other.room(room.code), {"is": "reveal", "round": 1})
    with pytest.raises(RuleError):  # this process has not heard of the reveal yet
        one.record(room, answer(0, 3))
    assert one.record(one.room(room.code), answer(0, 2)).round.answers == {0: (2,)}  # a retry of what counted
    assert process().room(room.code).round.answers == {0: (2,)}


def test_a_double_click_asks_once_and_an_ended_room_takes_nothing_more(process):
    one = process()
    room, _ = asking(one)
    one.join(room.code, phone(1))
    assert len(one.record(room, {"is": "ask", "round": 1, "kind": "vote", "link": ""}).rounds) == 1
    room = one.record(room, {"is": "end"})
    assert room.round.revealed and one.join(room.code, phone(1))[1] == 0
    for event in (answer(0, 1), {"is": "join", "phone": "new"}, {"is": "ask", "round": 2, "kind": "", "link": ""}):
        with pytest.raises(RuleError):
            one.record(room, event)


def test_the_limits_on_people_changes_rooms_and_rate(process, monkeypatch):
    one = process()
    room, _ = asking(one)
    assert [one.join(room.code, phone(each))[1] for each in range(rules.MOST_PEOPLE)][-1] >= 299
    with pytest.raises(RuleError, match=str(rules.MOST_PEOPLE)):
        one.join(room.code, phone(rules.MOST_PEOPLE))
    for value in range(1 + rules.MOST_CHANGES):
        room = one.record(room, answer(0, value))
    with pytest.raises(RuleError, match=str(rules.MOST_CHANGES)):
        one.record(room, answer(0, -1))
    monkeypatch.setattr(keeper, "MOST_ROOMS", 2)
    asking(process())
    with pytest.raises(RuleError, match="2"):
        asking(process())
    with pytest.raises(BusyError, match=str(keeper.ACTIONS_A_MINUTE)):
        for _ in range(2 * keeper.ACTIONS_A_MINUTE + 1):  # a minute may end on the way
            one.pace("one phone")
    one.pace("its neighbour")


def test_a_room_expires_and_makes_way(process, monkeypatch):
    one = process()
    monkeypatch.setattr(keeper, "LIFE_SECONDS", 1)
    monkeypatch.setattr(keeper, "MOST_ROOMS", 1)
    room, _ = one.open("model", "link", visitor="")
    wait_until(lambda: time.time() > room.expires + 0.1)
    with pytest.raises(NoRoomError):
        one.room(room.code)
    assert one.open("model", "link", visitor="")[0].code != room.code
    assert one._logs.read(room.code, 0) is None


def test_the_file_holds_no_secret_and_outlasts_a_torn_line(tmp_path):
    one = Keeper(FileLogs(tmp_path))
    room, secret = asking(one)
    with (tmp_path / room.code).open("ab") as file:
        file.write(b'{"is": "jo')
    assert one.join(room.code, phone(1))[1] == 0
    assert not any(each in (tmp_path / room.code).read_text() for each in (secret, phone(1)))
    for wrong in ("", phone(1), room.presenter):
        with pytest.raises(NotAllowedError):
            one.presented(room.code, wrong)
    with pytest.raises(UnavailableError):
        asking(Keeper(FileLogs(tmp_path / room.code / "under a file")))


@pytest.mark.parametrize("ages", [(0.4, 0.38, 0.22), (0.7, 0.25, 0.05)])
def test_people_are_dealt_in_proportion_in_a_room_of_any_size(ages):
    fifths = (0.21, 0.2, 0.2, 0.2, 0.19)
    shares = {
        Person(f"{age} {rank}", str(age), rank, ""): of_age * of_rank
        for age, of_age in enumerate(ages)
        for rank, of_rank in enumerate(fifths, 1)
    }
    dealt = deal(shares, rules.MOST_PEOPLE)
    for size in range(1, rules.MOST_PEOPLE + 1):
        taken = collections.Counter(dealt[:size])
        for group, most in (("age", 1), ("rank", 2), ("key", 1.2)):
            gaps = collections.Counter()
            for person, share in shares.items():
                gaps[getattr(person, group)] += taken[person] - size * share
            assert max(map(abs, gaps.values())) < most
