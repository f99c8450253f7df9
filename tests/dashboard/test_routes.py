"""The routes, over a runner that solves in this process."""

import gzip
import json
import re

import pytest
from openapi_spec_validator import validate

import covidmodels
from covidmodels import MODEL_IDS, ConvergenceError
from covidmodels.dashboard import create_app
from covidmodels.runner.interface import BusyError, Health, SolveTimeoutError, UnavailableError, WarmingError
from tests.inline import Inline

SCREEN = "/ui/models/endemic/screen"


class Obliging(Inline):
    """Fails as it is told to."""

    fault = None
    calls = 0

    def solve(self, model_id, many, *, patient=True):
        self.calls += 1
        if self.fault:
            raise self.fault
        return super().solve(model_id, many)

    def start_job(self, job, arguments, *, visitor):
        raise AssertionError("no job should start")

    def health(self):
        return Health(healthy=not self.fault, workers=1, queued=0, ready=(), detail=str(self.fault or ""))


@pytest.fixture
def runner():
    return Obliging()


@pytest.fixture
def client(runner):
    return create_app(runner=runner).server.test_client()


def test_the_catalogue_and_a_solve(client, runner):
    models = client.get("/api/v1/models").json
    assert [model["id"] for model in models] == list(MODEL_IDS)
    assert models[0]["settings"]["properties"]["lockdown"]["maximum"] == 100
    for spelling in ("3", "3.0", "3,0"):
        reply = client.get(f"/api/v1/models/endemic/solve?r0={spelling}").json
        assert (reply["model"], reply["summary"]) == ("endemic", covidmodels.solve("endemic", r0=3).summary)
    assert runner.calls == 1


@pytest.mark.parametrize(
    ("path", "status", "words"),
    [
        ("/api/v1/models/endemic/solve?r0=NaN", 400, "r0 = 'NaN' is not allowed"),
        ("/api/v1/models/endemic/solve?r0=99", 400, "from 1 to 6"),
        ("/api/v1/models/endemic/solve?r00=2", 400, "Did you mean 'r0'"),
        ("/api/v1/models/endemic/solve?r0=2&r0=3", 400, "given twice"),
        ("/api/v1/models/endemic/solve?r0=%FF%00", 400, "r0 = "),
        ("/api/v1/models/endemik/solve", 404, "Did you mean 'endemic'"),
        ("/api/v2/models", 404, "no page"),
        ("/ui/models/time_use/screen?fatality_young=9", 400, "at least fatality_young"),
        ("/ui/models/endemic/charts/nothing.png", 404, "no such chart"),
    ],
)
def test_bad_requests_are_refused_by_name(client, path, status, words):
    reply = client.get(path)
    assert reply.status_code == status
    assert words in reply.json["error"]


@pytest.mark.parametrize(
    "body", [b"[]", b"{", b"[" * 100_000, b'{"model": 5}', b'{"model": "endemic"}', b'{"model": "\\ud800"}']
)
def test_a_bad_job_is_refused_before_it_starts(client, body):
    assert client.post("/api/v1/jobs/search", data=body, content_type="application/json").status_code == 400


@pytest.mark.parametrize(
    ("fault", "status", "retries"),
    [
        (BusyError("Busy."), 429, True),
        (WarmingError("Compiling."), 503, True),
        (UnavailableError("Redis is down."), 503, True),
        (ConvergenceError("No answer."), 422, False),
        (SolveTimeoutError("Too slow."), 504, False),
    ],
)
def test_each_fault_has_its_status_and_is_not_remembered(client, runner, fault, status, retries):
    runner.fault = fault
    for path in ("/api/v1/models/endemic/solve", SCREEN):
        reply = client.get(path)
        assert (reply.status_code, reply.json["error"], "Retry-After" in reply.headers) == (status, str(fault), retries)
    assert client.get("/healthz").status_code == 503
    runner.fault = None
    assert client.get(SCREEN).status_code == client.get("/healthz").status_code == 200


def test_a_bug_is_logged_and_not_shown(client, runner, caplog):
    runner.fault = KeyError("secret")
    reply = client.get(SCREEN)
    assert reply.status_code == 500
    assert "secret" not in reply.text
    assert "secret" in caplog.text


def test_a_screen_is_compressed_and_holds_figures_only_when_asked(client):
    plain = client.get(SCREEN + "?r0=3").json["blocks"]
    reply = client.get(SCREEN + "?r0=3", headers={"X-Tables": plain[0]["id"], "Accept-Encoding": "gzip"})
    first, *rest = json.loads(gzip.decompress(reply.data))["blocks"]
    assert ("<table>" in plain[0]["html"], "<table>" in first["html"]) == (False, True)
    assert rest == plain[1:]


def test_an_oversized_request_is_refused(client):
    reply = client.post("/api/v1/jobs/search", data=b" " * 1_000_001, content_type="application/json")
    assert (reply.status_code, reply.json["error"]) == (413, "That is too large: the limit is 1 MB.")


def test_pages_are_guarded_and_names_stay_text(client):
    name = "</script><img src=x>"
    for path in ("/", "/models/endemic", SCREEN, "/models/endemic/how-sure", "/models/<img src=x>"):
        reply = client.get(path, query_string={"pin1": name, "pin1.r0": 3} | ({name: 1} if path != SCREEN else {}))
        assert reply.status_code == (404 if "img" in path else 200)
        markup = "".join(block["html"] for block in reply.json["blocks"]) if reply.is_json else reply.text
        assert "img src" in markup
        assert "<img" not in markup
        assert "default-src 'self'" in reply.headers["Content-Security-Policy"]
        assert reply.headers["X-Content-Type-Options"] == "nosniff"


def test_under_a_prefix_every_address_carries_it_whether_or_not_the_proxy_strips_it(monkeypatch, runner):
    monkeypatch.setenv("COVIDMODELS_PREFIX", "/class/covid/")
    client = create_app(runner=runner).server.test_client()
    for prefix in ("", "/class/covid"):
        for path in ("/", "/models", "/models/endemic/evidence"):
            addresses = re.findall(r'(?:href|src)="([^"#?][^"]*)"', client.get(prefix + path).text)
            assert len(addresses) > 10
            assert [address for address in addresses if not address.startswith("/class/covid/")] == []
    assert client.get("/api/v1/openapi.json").json["servers"] == [{"url": "/class/covid"}]


@pytest.mark.parametrize(("proxies", "distinct"), [("0", 1), ("1", 2)])
def test_a_forwarded_address_counts_only_behind_a_trusted_proxy(monkeypatch, runner, proxies, distinct):
    visitors = set()

    def start_job(job, arguments, *, visitor):
        visitors.add(visitor)
        raise BusyError("Busy.")

    runner.start_job = start_job
    monkeypatch.setenv("COVIDMODELS_PROXIES", proxies)
    client = create_app(runner=runner).server.test_client()
    for address in ("127.0.0.2", "127.0.0.3"):
        client.post("/api/v1/jobs/replication", json={}, headers={"X-Forwarded-For": address})
    assert len(visitors) == distinct


def test_the_openapi_description_is_valid_and_covers_every_public_route(client):
    description = client.get("/api/v1/openapi.json").json
    validate(description)
    routes = client.application.url_map.bind("localhost")
    described = {
        routes.match(re.sub(r"\{\w+\}", "x", path), method.upper())[0]
        for path, operations in description["paths"].items()
        for method in operations
        if method != "parameters"
    }
    public = {
        rule.endpoint for rule in client.application.url_map.iter_rules() if rule.rule.startswith(("/api", "/healthz"))
    }
    assert described == public
