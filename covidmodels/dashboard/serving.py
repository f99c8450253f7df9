"""Running the app on a production server until it is told to stop."""

import logging
import os
import signal
import sys

import dash
import waitress

from covidmodels.core.errors import CovidModelsError, InputError, quoted
from covidmodels.dashboard.backend import backend
from covidmodels.dashboard.hosting import path_prefix

# More than the runner lets wait, so that a thread is always free to say "busy".
_THREADS = 96


def serve(app: dash.Dash, *, host: str = "127.0.0.1", port: int = 8050) -> None:
    _start_log()
    try:
        server = waitress.create_server(
            app.server,
            host=host,
            port=port,
            threads=_THREADS,
            connection_limit=500 if sys.platform == "win32" else 900,  # within select()'s and the usual file limit
            channel_timeout=60,
            max_request_header_size=128_000,
            # The app refuses anything over its own limit with a message; this bounds what is read before that.
            max_request_body_size=4 * app.server.config["MAX_CONTENT_LENGTH"],
            clear_untrusted_proxy_headers=False,  # COVIDMODELS_PROXIES decides, the same under any server
            asyncore_use_poll=True,
            ident="covidmodels",
        )
    except (OSError, ValueError) as error:
        raise CovidModelsError(f"Cannot listen on {host}:{port} ({error}). Try another --host or --port.") from error
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    runner = backend(app.server).runner
    try:
        print(f"covidmodels is at http://{host}:{port}{path_prefix()}/ (Ctrl-C stops it)", flush=True)
        server.run()
    finally:
        runner.close()


def _start_log() -> None:
    level = os.environ.get("COVIDMODELS_LOG", "info").upper()
    if level not in ("DEBUG", "INFO", "WARNING", "ERROR"):
        raise InputError(f"COVIDMODELS_LOG = {quoted(level)} is not allowed: use debug, info, warning or error.")
    logging.basicConfig(format="%(asctime)s %(levelname)s %(name)s %(message)s")
    logging.getLogger("covidmodels").setLevel(level)
