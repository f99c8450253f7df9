"""Real server processes."""

import contextlib
import http.client
import json
import os
import re
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed

import filelock
import psutil
import pytest

import covidmodels
from covidmodels.core.errors import InputError
from covidmodels.dashboard import create_app, serve
from covidmodels.models import FRONT_MODEL, get_solver
from tests.closeness import nearly
from tests.cluster import ROOT, RedisServer, Worker, free_port, needs_cluster
from tests.inline import Inline
from tests.serving import Server, cache_with_compiled_code
from tests.waiting import is_running, wait_until

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs gunicorn or ulimit")
GUNICORN = ("-m", "gunicorn", "--no-control-socket", "--timeout", "300", "-w", "2", "app:server")


@pytest.fixture
def stalled(tmp_path):
    """The environment of a server that can solve `endemic`, while the front model waits its turn to compile.

    Work on the front model therefore stays unfinished, at no cost, for as long as a test needs.
    """
    get_solver("endemic").warm_up()
    cache = cache_with_compiled_code(tmp_path, ["endemic"])
    with filelock.FileLock(cache / "locks" / FRONT_MODEL):
        yield {"COVIDMODELS_CACHE": str(cache), "COVIDMODELS_WORKERS": "1"}


def family(server):
    return [child.pid for child in psutil.Process(server.process.pid).children(recursive=True)]


def solvers(server):
    found = []
    for process_id in family(server):
        with contextlib.suppress(psutil.Error):
            found += [process_id] if "popen_loky" in " ".join(psutil.Process(process_id).cmdline()) else []
    return found


def after(prelude, *arguments):
    """A command that runs `python app.py` once some Python has changed its surroundings."""
    return "-c", f"{prelude}; import runpy; runpy.run_path('app.py', run_name='__main__')", *arguments


def test_a_first_start_shows_the_page_says_it_is_compiling_and_sigterm_leaves_nothing(tmp_path):
    with Server(tmp_path, environment={"COVIDMODELS_CACHE": str(tmp_path / "empty")}) as server:
        assert "Who bears a pandemic?" in server.get("/")[1]
        status, reply = server.get("/ui/models/income_wealth/screen?lockdown=50")
        assert status == 503
        assert "compiled" in reply["error"]
        assert "15 hours" in str(reply["panel"])
        wait_until(lambda: solvers(server))
        children = family(server)
    assert server.process.returncode == 0
    wait_until(lambda: not any(map(is_running, children)))


def test_a_later_start_compiles_nothing_queues_twenty_requests_and_stops_cleanly(tmp_path):
    get_solver("income_wealth").warm_up()
    rates = [1.5 + step / 20 for step in range(20)]
    with Server(tmp_path) as server:
        with ThreadPoolExecutor(20) as visitors:
            replies = list(
                visitors.map(lambda rate: server.get(f"/api/v1/models/income_wealth/solve?r0={rate}"), rates)
            )
        assert [(status, reply["settings"]["r0"]) for status, reply in replies] == [(200, rate) for rate in rates]
        assert replies[7][1]["summary"] == nearly(covidmodels.solve("income_wealth", r0=rates[7]).summary)
        taken = subprocess.run(
            [sys.executable, "-m", "covidmodels", "serve", "--port", str(server.port)],
            env={**os.environ, "PORT": "the flag comes first"},
            capture_output=True,
            text=True,
            timeout=120,
        )
        assert (taken.returncode, "Try another" in taken.stderr) == (1, True)
        children = family(server)
    wait_until(lambda: not any(map(is_running, children)))
    assert "Compiling income_wealth" not in server.log.read_text()
    assert "Traceback" not in server.log.read_text()


def ask(connection, method, path, body=None):
    with contextlib.closing(connection):
        connection.request(method, path, body and json.dumps(body), {"Content-Type": "application/json"})
        reply = connection.getresponse()
        return reply.status, reply.read()


def connections(server, count):
    opened = [http.client.HTTPConnection("127.0.0.1", server.port, timeout=120) for _ in range(count)]
    for connection in opened:
        connection.connect()
    return opened


def ask_both(server, *requests):
    """One of gunicorn's two processes is held by a silent connection until the other has answered."""
    replies = [ask(each, *request) for each, request in zip(connections(server, 2)[::-1], requests, strict=True)]
    return [(status, json.loads(body)) for status, body in replies]


@posix_only
@pytest.mark.parametrize("options", [(), ("--preload",)])
def test_under_gunicorn_the_processes_share_jobs_and_cores_and_keep_the_log(tmp_path, stalled, options):
    def states(*requests):
        return [reply.get("state") for _, reply in ask_both(server, *requests)]

    def health():
        return [(reply["workers"], reply["ready"]) for _, reply in ask_both(server, *[("GET", "/healthz")] * 2)]

    environment = stalled | {"COVIDMODELS_WORKERS": "2"}
    command = (*GUNICORN, *options, "--bind", "127.0.0.1:{port}")
    with Server(tmp_path, environment=environment, command=command) as server:
        wait_until(lambda: health() == [(1, ["endemic"])] * 2 and len(solvers(server)) == 2)

        start = ("POST", "/api/v1/jobs/sensitivity", {"model": FRONT_MODEL})
        address = f"/api/v1/jobs/{server.get(*start[1:])[1]['id']}"
        watch, cancel = ("GET", address), ("DELETE", address)
        wait_until(lambda: server.get(address)[1]["state"] == "running")
        assert states(watch, watch) == ["running"] * 2
        assert states(cancel, watch) == ["cancelled"] * 2
        assert states(start, cancel)[1] == "cancelled"

        watch = ("GET", f"/api/v1/jobs/{server.get('/api/v1/jobs/replication', {'model': 'endemic'})[1]['id']}")
        wait_until(lambda: "running" not in (seen := states(watch, watch)) and "queued" not in seen)
        assert states(watch, watch) == ["done"] * 2
        children = family(server)
    wait_until(lambda: not any(map(is_running, children)))
    log = server.log.read_text()
    assert len(set(re.findall(rf"\[(\d+)\] INFO covidmodels.web GET '{address}' 200", log))) == 2
    assert "Traceback" not in log


@posix_only
@pytest.mark.parametrize("options", [(), ("--preload",)])
def test_a_bad_setting_stops_gunicorn_from_starting(options):
    stopped = subprocess.run(
        [sys.executable, *GUNICORN, *options, "--bind", f"127.0.0.1:{free_port()}"],
        cwd=ROOT,
        env={**os.environ, "COVIDMODELS_WORKERS": "two"},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert stopped.returncode != 0
    assert "COVIDMODELS_WORKERS = 'two' is not allowed" in stopped.stderr


@pytest.mark.parametrize(
    "name", ["COVIDMODELS_QUEUE_LENGTH", "COVIDMODELS_REDIS", "COVIDMODELS_LOG", "COVIDMODELS_PROXIES", "PORT"]
)
def test_every_kind_of_bad_setting_is_named_before_anything_is_served(monkeypatch, name):
    monkeypatch.setenv(name, "plenty")
    with pytest.raises(InputError, match=f"^{name} "):
        app = create_app()
        assert name == "PORT", "under another server this would have started"
        serve(app)


@posix_only
def test_with_no_temporary_folder_and_256_files_it_serves_300_connections_and_large_bodies(tmp_path, stalled):
    prelude = (
        "import resource, tempfile; resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256));"
        "tempfile._candidate_tempdir_list = list"
    )
    with Server(tmp_path, environment=stalled, command=after(prelude)) as server:
        page = server.get("/")[1]
        status, script = server.get(re.search(r"/vendor/plotly[\w.-]+\.js", page)[0])
        assert (status, len(script) > 2**20) == (200, True)
        assert server.get("/ui/open", {"padding": "x" * 600_000})[0] == 400
        assert (tmp_path / "cache" / "tmp").is_dir()

        with ThreadPoolExecutor(50) as visitors:
            idle = connections(server, 300)
            assert list(visitors.map(lambda each: ask_or_again(server, each), idle)) == [200] * 300

        [check] = re.findall(r'CMD (\["python".*)', (ROOT / "Dockerfile").read_text())
        proxied = {"PORT": str(server.port), "http_proxy": f"http://127.0.0.1:{free_port()}"}
        subprocess.run([sys.executable, *json.loads(check)[1:]], env=proxied, check=True)
    assert "Traceback" not in server.log.read_text()
    assert "Only 256 files may be open" in server.log.read_text()


def ask_or_again(server, connection):
    """As a browser does, when the server has closed a connection that stood idle."""
    with contextlib.suppress(ConnectionError):
        return ask(connection, "GET", "/assets/icon.svg")[0]
    return server.get("/assets/icon.svg")[0]


def has_ipv6():
    with contextlib.suppress(OSError), socket.create_server(("::1", 0), family=socket.AF_INET6):
        return True
    return False


@posix_only
def test_a_long_queue_still_says_busy_with_a_low_soft_limit_on_files_and_over_ipv6(tmp_path, stalled):
    prelude = "from resource import *; setrlimit(RLIMIT_NOFILE, (256, getrlimit(RLIMIT_NOFILE)[1]))"
    host = "[::1]" if has_ipv6() else "127.0.0.1"
    environment = stalled | {"COVIDMODELS_QUEUE_LENGTH": "150"}
    server = Server(tmp_path, environment=environment, command=after(prelude, "--host", host.strip("[]")), host=host)
    with ThreadPoolExecutor(151) as visitors, server:
        waiting = [visitors.submit(server.get, f"/api/v1/models/{FRONT_MODEL}/solve?subsidy={n}") for n in range(151)]
        assert next(as_completed(waiting, 120)).result()[0] == 429
        wait_until(lambda: server.get("/healthz")[1]["queued"] == 150)
    assert f"covidmodels is at {server.address}/" in server.log.read_text()


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        *(
            ("/_dash-update-component", body, 400)
            for body in ("", "{", "[]", "null", "{}", '{"output": []}', '{"output": "panel.children"}', "[" * 100_000)
        ),
        ("/_dash-component-suites/unknown/file.js", None, 404),
        ("/_dash-component-suites/dash/unknown.js", None, 404),
        ("/_dash-component-suites/dash/dash-renderer/build/dash_renderer.min.js.map", None, 404),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_malformed_request_to_dash_is_refused_without_a_traceback(client, caplog, path, body, status):
    reply = client.get(path) if body is None else client.post(path, data=body, content_type="application/json")
    assert (reply.status_code, list(reply.json)) == (status, ["error"])
    assert "Traceback" not in caplog.text


def test_each_encoding_of_a_script_has_its_own_etag_and_is_not_sent_twice(client):
    address = "/_dash-component-suites/dash/html/dash_html_components.min.js"
    offers = [{"Accept-Encoding": encoding} for encoding in ("identity", "gzip", "zstd")]
    tags = [client.get(address, headers=offer).headers["ETag"] for offer in offers]
    assert len(set(tags)) == 3
    for offer in offers:
        statuses = [client.get(address, headers=offer | {"If-None-Match": tag}).status_code for tag in tags[1:]]
        assert statuses == [304 if tag == tags[offers.index(offer)] else 200 for tag in tags[1:]]


@pytest.fixture(scope="module")
def client():
    return create_app(runner=Inline()).server.test_client()


@needs_cluster
def test_two_web_processes_and_two_workers_share_everything_through_redis(tmp_path):
    expected = covidmodels.solve("income_wealth", lockdown=40).summary
    cache = {"COVIDMODELS_CACHE": str(cache_with_compiled_code(tmp_path))}
    with (
        RedisServer(tmp_path) as redis,
        Worker(redis.address, tmp_path / "one.log", environment=cache) as doomed,
        Worker(redis.address, tmp_path / "two.log", environment=cache),
        Server(tmp_path, environment={"COVIDMODELS_REDIS": redis.address}) as first,
        Server(tmp_path, environment={"COVIDMODELS_REDIS": redis.address}) as second,
    ):
        wait_until(lambda: all(web.get("/healthz")[1]["workers"] == 2 for web in (first, second)))
        for web in (first, second):
            assert web.get("/api/v1/models/income_wealth/solve?lockdown=40")[1]["summary"] == nearly(expected)

        status, job = first.get("/api/v1/jobs/sensitivity", {"model": "income_wealth", "settings": {"lockdown": 40}})
        assert status == 202

        def watched():
            return second.get(f"/api/v1/jobs/{job['id']}")[1]

        wait_until(lambda: watched()["done"])
        doomed.kill()
        wait_until(lambda: watched()["state"] not in ("queued", "running"), 300)
        assert watched()["state"] == "done"
        assert second.get(f"/ui/jobs/{job['id']}")[1]["screen"]["blocks"]

        redis.stop()
        status, reply = first.get("/api/v1/models/endemic/solve")
        assert (status, "Redis" in reply["error"]) == (503, True)
        assert second.get("/healthz")[0] == 503
        assert first.get("/")[0] == 200
