"""Running the app on a production server until it is told to stop."""

import contextlib
import dataclasses
import logging
import os
import signal
import socket
import sys

import dash
import waitress

from covidmodels.core.errors import CovidModelsError, InputError, quoted
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.hosting import path_prefix
from covidmodels.runner.surroundings import find_temporary_folder

log = logging.getLogger(__name__)

_CONNECTIONS = 500 if sys.platform == "win32" else 900  # select() on Windows watches 512 at most
_LARGEST_BODY = 21_000_000  # over the limit on uploads, which the app explains better
"""Each route refuses what is over its own limit, with a message. This bounds what is read before that."""
_SPARE_THREADS = 32
"""Beyond those that may wait for a solve, so that one is always free to serve a page or to say "busy"."""


def serve(app: dash.Dash, *, host: str = "127.0.0.1", port: int | None = None) -> None:
    """Without a `port`, it listens on the one that PORT names, or on 8050."""
    port, host = _port_from_environment() if port is None else port, host.strip("[]")
    ours = backend(app.server)
    connections = _connections_allowed(ours.config.workers)
    if ours.config.queue_length > connections // 2:
        log.warning("Only %d requests may wait for a solve, which is half of the connections.", connections // 2)
        ours.config = dataclasses.replace(ours.config, queue_length=connections // 2)
    ours.siblings = False
    sockets = _listen(host, port)
    app.server.config["LISTENS_ON"] = sockets[0].getsockname()[0]
    server = waitress.create_server(
        app.server,
        sockets=sockets,
        threads=ours.config.queue_length + _SPARE_THREADS,
        connection_limit=connections,
        channel_timeout=60 if connections == _CONNECTIONS else 3,  # where they are scarce, idle ones make way
        cleanup_interval=1,
        max_request_header_size=128_000,
        max_request_body_size=_LARGEST_BODY,
        inbuf_overflow=2**19 if find_temporary_folder() else sys.maxsize,
        outbuf_overflow=sys.maxsize,  # a reply that spills to a full or read-only disk leaves waitress spinning
        clear_untrusted_proxy_headers=False,  # COVIDMODELS_PROXIES decides, the same under any server
        asyncore_use_poll=True,
        ident="covidmodels",
    )
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with contextlib.closing(ours.runner):
        address = _address(host, sockets[0].getsockname()[1])
        print(f"covidmodels is at http://{address}{path_prefix()}/ (Ctrl-C stops it)", flush=True)
        server.run()


def _port_from_environment() -> int:
    given = os.environ.get("PORT", "").strip() or "8050"
    if not (given.isdecimal() and len(given) <= 5 and 1 <= int(given) <= 65535):
        raise InputError(f"PORT = {quoted(given)} is not allowed: it must be a whole number from 1 to 65535.")
    return int(given)


def _address(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def _listen(host: str, port: int) -> list[socket.socket]:
    """waitress would bind with SO_REUSEADDR, which on Windows lets it take a port that is in use."""
    try:
        name = None if host == "*" else host
        found = socket.getaddrinfo(name, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE)
        families = {address: family for family, *_, address in found}
        return [socket.create_server(address, family=family) for address, family in families.items()]
    except (OSError, ValueError) as error:
        raise CovidModelsError(
            f"Cannot listen on {_address(host, port)} ({error}). Try another --host or --port."
        ) from error


def _connections_allowed(workers: int) -> int:
    """Raises this process's limit on open files as far as is needed and permitted."""
    if sys.platform == "win32":
        return _CONNECTIONS
    import resource

    kept = 48 + 4 * workers  # for the caches, the solvers' pipes and imports
    each = 2  # its socket, and a file that it is being sent or its own connection to Redis
    wanted = kept + each * _CONNECTIONS
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    files, most = (wanted if limit == resource.RLIM_INFINITY else min(limit, wanted) for limit in (soft, hard))
    if files < most:
        with contextlib.suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (most, hard))
            files = most
    connections = max(8, (files - kept) // each)
    if files < wanted:
        log.warning("Only %d files may be open (ulimit -n), so %d connections are served at once.", files, connections)
    return connections
