"""What reaches a real Redis and stays there, when the only worker is a pretence that takes nothing."""

import contextlib
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from covidmodels.runner import Config
from covidmodels.runner.interface import UnavailableError
from covidmodels.runner.tasks import Task
from tests.cluster import RedisServer, needs_cluster
from tests.runner.fake import Fake, FakeCatalogue, add_up
from tests.waiting import wait_until

pytestmark = needs_cluster


@pytest.fixture
def connect(tmp_path, monkeypatch):
    """Gives a runner, and a link of the test's own."""
    from covidmodels.runner.cluster.link import Link
    from covidmodels.runner.cluster.runner import open_cluster
    from covidmodels.runner.cluster.state import NodeReport, Roster

    def open_both(**config):
        return stack.enter_context(open_cluster(Config(redis=address, **config), FakeCatalogue())), link

    monkeypatch.setattr("covidmodels.runner.cluster.state.LOST_SECONDS", 3600)
    with contextlib.ExitStack() as stack:
        address = stack.enter_context(RedisServer(tmp_path)).address
        link = stack.enter_context(contextlib.closing(Link(address, FakeCatalogue())))
        Roster(link).sign_in(NodeReport("pretence", 1, ["front"], [], []))
        yield open_both


def lose_a_message(link):
    with link.redis() as client:
        assert client.rpop(link.sliders)


def test_a_waiting_solve_is_sent_again_only_if_its_message_is_lost(connect, monkeypatch):
    runner, link = connect()
    with ThreadPoolExecutor() as threads, runner:
        threads.submit(runner.solve, "front", [Fake(x=x) for x in range(10)])
        wait_until(lambda: runner.health().queued == 10)
        monkeypatch.setattr("covidmodels.runner.cluster.pool.LOST_SECONDS", 0)
        for _ in range(2):
            lose_a_message(link)
            wait_until(lambda: runner.health().queued >= 10)
        assert runner.health().queued == 10


def test_a_waiting_job_is_sent_again_only_if_its_message_is_lost(connect, monkeypatch):
    monkeypatch.setattr("covidmodels.runner.cluster.runner.LOST_SECONDS", -1)
    runner, link = connect()
    state = runner.start_job(add_up, {"many": []}, visitor="a")
    lose_a_message(link)
    assert [runner.job_state(state.id).state for _ in range(5)] == ["queued"] * 5
    assert runner.health().queued == 1


@pytest.mark.parametrize("slider", [True, False])
def test_a_solve_that_nobody_takes_has_a_deadline(connect, monkeypatch, slider):
    monkeypatch.setattr("covidmodels.runner.cluster.pool.LOST_SECONDS", 0.1)
    runner, link = connect(solve_seconds=0.05)
    with pytest.raises(UnavailableError, match=r"No worker answered within 0\.2 seconds"):
        list((runner.solve if slider else runner.summaries)("front", [Fake()]))
    with link.redis() as client:
        assert not client.keys(link.key("ticket", "*"))


def test_an_address_means_the_same_to_both_libraries_over_tls(tmp_path):
    from covidmodels.runner.cluster.link import Link

    def outcome(options):
        with contextlib.closing(Link(f"{redis.address}?{options}", FakeCatalogue())) as link:
            try:
                link.send_task(f"task-{len(options)}", "sender", Task("front", []))
                return f"task-{len(options)}".encode() in link.queued()
            except UnavailableError as error:
                return str(error)

    pem = tmp_path / "own.pem"
    making = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*making.split(), "-keyout", pem, "-out", pem], check=True, capture_output=True)
    with RedisServer(tmp_path, certificate=pem) as redis:
        for options in ("ssl_cert_reqs=CERT_NONE", "ssl_cert_reqs=none&db=3", f"ssl_ca_certs={pem}"):
            assert outcome(options) is True
        assert "certificate that is not trusted" in outcome("")
