"""The one reading of a Redis address. redis-py and Celery each have their own, and they disagree."""

import os
import re
import ssl
from collections.abc import Callable
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, unquote, urlsplit

from covidmodels.core.errors import InputError, suggestion


class RedisAddress(NamedTuple):
    host: str
    port: int
    database: int
    username: str | None
    password: str | None
    tls: dict[str, Any]
    """redis-py's `ssl_` arguments; empty for a plain connection."""
    options: dict[str, Any]
    """Arguments that redis-py and Celery's transport both take."""


def _existing(path: str) -> str:
    if not os.access(path, os.R_OK):
        raise ValueError
    return path


def _whole(text: str) -> int:
    if not text.isdecimal():
        raise ValueError
    return int(text)


_CHECKS = {"none": ssl.CERT_NONE, "optional": ssl.CERT_OPTIONAL, "required": ssl.CERT_REQUIRED}
_SWITCH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_OPTIONS: dict[str, tuple[Callable[[str], Any], str]] = {
    "db": (_whole, "a whole number"),
    "health_check_interval": (_whole, "a whole number of seconds"),
    "ssl_cert_reqs": (lambda text: _CHECKS[text.lower().removeprefix("cert_")], "required, optional or none"),
    "ssl_check_hostname": (lambda text: _SWITCH[text.lower()], "true or false"),
    **dict.fromkeys(["ssl_ca_certs", "ssl_ca_path", "ssl_certfile", "ssl_keyfile"], (_existing, "a readable path")),
    "ssl_min_version": (lambda text: ssl.TLSVersion(int(text)), "771 for TLS 1.2, or 772 for TLS 1.3"),
    **dict.fromkeys(["ssl_ca_data", "ssl_ciphers", "ssl_password"], (str, "text")),
}


def read_address(text: str) -> RedisAddress:
    """Raises InputError, whose message never repeats what may be part of a password."""
    try:
        parts = urlsplit(text)
        port, database = parts.port, _whole(parts.path.removeprefix("/") or "0")
        if parts.scheme not in ("redis", "rediss") or not parts.hostname or port == 0:
            raise ValueError
        given = dict(parse_qsl(parts.query))
        if parts.fragment or not all(re.fullmatch(r"\w+", name) for name in given):
            raise ValueError
    except ValueError:
        raise InputError(
            "COVIDMODELS_REDIS is not a Redis address. Write it like redis://:password@localhost:6379/0, with any "
            "/ ? or # in the password as %2F, %3F or %23."
        ) from None
    options = {name: _read_option(name, value) for name, value in given.items()}
    tls = {name: options.pop(name) for name in given if name.startswith("ssl_")}
    if parts.scheme == "rediss":
        checked = tls.setdefault("ssl_cert_reqs", ssl.CERT_REQUIRED) != ssl.CERT_NONE
        tls["ssl_check_hostname"] = checked and tls.get("ssl_check_hostname", True)
    elif tls:
        raise InputError(f"COVIDMODELS_REDIS has {next(iter(tls))}, which needs an address that begins rediss://.")
    username, password = (unquote(part) if part else None for part in (parts.username, parts.password))
    return RedisAddress(parts.hostname, port or 6379, options.pop("db", database), username, password, tls, options)


def _read_option(name: str, value: str) -> Any:
    if name not in _OPTIONS:
        raise InputError(f"COVIDMODELS_REDIS has {name}, which cannot be used. {suggestion(name, _OPTIONS)}")
    read, allowed = _OPTIONS[name]
    try:
        return read(value)
    except (KeyError, ValueError):
        raise InputError(f"In COVIDMODELS_REDIS, {name} must be {allowed}.") from None
