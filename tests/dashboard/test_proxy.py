"""The nginx configuration in compose.yaml, run by a real nginx in front of a stand-in for the web processes."""

import contextlib
import http.client
import json
import re
import shutil
import socket
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
import yaml

from tests.cluster import ROOT, free_port
from tests.waiting import wait_until

NGINX = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
pytestmark = pytest.mark.skipif(not NGINX, reason="nginx is not installed")
LONG_LINK = "/?name=" + "%C3%A9" * 60_000


class Web(BaseHTTPRequestHandler):
    def do_GET(self):
        if self.path.startswith("/crash"):
            return
        self.send_response(302 if self.path == "/redirect" else 200)
        if self.path == "/redirect":
            self.send_header("Location", LONG_LINK)
        self.end_headers()
        self.wfile.write(json.dumps(dict(self.headers)).encode())

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def proxy(tmp_path_factory):
    """Its port and its log. Only the addresses differ from compose's: all are on loopback."""
    folder, port = tmp_path_factory.mktemp("nginx"), free_port()
    with HTTPServer(("127.0.0.1", 0), Web) as web, (folder / "log").open("w") as log:
        threading.Thread(target=web.serve_forever, args=(0.01,), daemon=True).start()
        site = yaml.safe_load((ROOT / "compose.yaml").read_text())["configs"]["proxy"]["content"].replace("$$", "$")
        for pattern, local in (
            ("listen 8050", f"listen 127.0.0.1:{port}"),
            (r"resolver .*;", ""),
            ("replicas web", "replicas 127.0.0.1"),
            (":8050;", f":{web.server_port};"),
        ):
            site, count = re.subn(pattern, local, site)
            assert count == 1
        temporary = "".join(
            f"{name}_temp_path {name};" for name in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        around = "daemon off; master_process off; pid pid; error_log stderr notice; events {}"
        (folder / "conf").write_text(f"{around} http {{ {temporary} {site} }}")
        with subprocess.Popen([NGINX, "-p", folder, "-c", "conf", "-e", "stderr"], stderr=log) as nginx:
            try:
                wait_until(lambda: nginx.poll() is not None or listens(port))
                assert nginx.poll() is None, (folder / "log").read_text()
                yield port, folder / "log"
            finally:
                nginx.terminate()
                web.shutdown()


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def get(port, path, headers=()):
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request("GET", path, headers=dict(headers))
        reply = connection.getresponse()
        return reply.status, reply.read()


def test_a_visitor_cannot_choose_the_sites_host_or_scheme(proxy):
    port, _ = proxy
    sent = {"X-Forwarded-Host": "other.example", "X-Forwarded-Proto": "https"}
    seen = json.loads(get(port, "/", sent)[1])
    assert [seen[name] for name in sent] == [f"127.0.0.1:{port}", "http"]


def test_a_long_redirect_gets_through(proxy, monkeypatch):
    monkeypatch.setattr(http.client, "_MAXLINE", 2 * len(LONG_LINK))
    assert get(proxy[0], "/redirect")[0] == 302


def test_a_failed_request_leaves_no_address_or_name_in_the_log(proxy):
    port, log = proxy
    assert get(port, "/crash?name=Confidential")[0] == 502
    assert get(port, "/?name=Confidential", {"Content-Length": str(10**9)})[0] == 413
    assert not re.search("Confidential|client", log.read_text())
