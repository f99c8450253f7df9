"""The address that phones are given, and whether they can reach it. Nothing is asked of the network."""

import contextlib
import functools
import ipaddress
import os
import re
from typing import NamedTuple
from urllib.parse import urlsplit

import flask
import segno
from markupsafe import Markup

from covidmodels.core.errors import InputError, quoted
from covidmodels.dashboard.hosting import site
from covidmodels.dashboard.replies import root
from covidmodels.present.exports import read_site
from covidmodels.view.words import say

_HOST = re.compile(r"(?:http://)?([a-z0-9][a-z0-9.-]{0,99}|\[[0-9a-f:]{2,45}\])(:[0-9]{1,5})?/?")


class Invitation(NamedTuple):
    site: str
    code: str
    is_local: bool
    """The address leads a phone only to itself."""
    is_shut: bool
    """The server listens to this computer alone, and no proxy stands in front."""
    may_type: bool

    @property
    def url(self) -> str:
        return f"{self.site}room/{self.code}"

    @property
    def before_code(self) -> str:
        return f"{self.site}room/".partition("://")[2]

    @property
    def picture(self) -> Markup:
        return _qr_code(self.url)


@functools.lru_cache(maxsize=64)
def _qr_code(url: str) -> Markup:
    return Markup(segno.make_qr(url, error="m").svg_inline(omitsize=True, light="#fff", svgclass=None, lineclass=None))


def public_address() -> str:
    given = os.environ.get("COVIDMODELS_ADDRESS", "").strip()
    try:
        return given and read_site(given)
    except InputError:
        raise InputError(
            f"COVIDMODELS_ADDRESS = {quoted(given)} is not allowed: it must be the site's address as phones reach "
            "it, such as http://192.168.1.20:8050."
        ) from None


def _is_loopback(host: str) -> bool:
    with contextlib.suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return host == "localhost" or host.endswith(".localhost")


def _is_local(address: str) -> bool:
    host = urlsplit(address).hostname or ""
    return _is_loopback(host) or host in ("0.0.0.0", "::")


def invitation(code: str, public: str, typed: str) -> Invitation:
    """`typed` is this computer's address on the hall's network, from a presenter whose browser is on localhost."""
    address, may_type = public or site(), not public and _is_local(site())
    if may_type and typed:
        if not (found := _HOST.fullmatch(typed.strip().lower())):
            raise InputError(say("That is not an address. It looks like 192.168.1.20."))
        port = urlsplit(site()).port
        address = f"http://{found[1]}{found[2] or (f':{port}' if port else '')}{root()}"
    # Only `covidmodels serve` says where it listens.
    is_shut = may_type and _is_loopback(flask.current_app.config.get("LISTENS_ON", ""))
    return Invitation(address, code, _is_local(address), is_shut, may_type)
