"""Standard output and error, made safe for any encoding."""

import codecs
import functools
import io
import sys
import unicodedata
from collections.abc import Callable
from enum import StrEnum
from typing import Any

_HANDLER = "covidmodels.nearest"
_NEAREST = {"−": "-", "–": "-", "—": "-", "×": "x", "·": "-", "→": "->", "≈": "~", "≤": "<=", "≥": ">=", "±": "+/-"}
_NEAREST |= dict.fromkeys("‘’", "'") | dict.fromkeys("“”", '"')


def never_fail() -> None:
    """Text for people keeps the encoding that it was given, with the nearest stand-in for whatever that lacks."""
    codecs.register_error(_HANDLER, _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def with_data_in_utf8(command: Callable[..., None]) -> Callable[..., None]:
    """A program must get every character, so `--format csv` and `--format json` are UTF-8 in any locale."""

    @functools.wraps(command)
    def run(**options: Any) -> None:
        data = any(isinstance(value, StrEnum) and value in ("csv", "json") for value in options.values())
        if data and isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors=_HANDLER)
        command(**options)

    return run


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    unaccented = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _NEAREST.get(character) or unaccented or "?", error.start + 1
