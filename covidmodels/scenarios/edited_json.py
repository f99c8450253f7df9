"""JSON as it comes back from a text editor or a word processor."""

import json
import re
from collections.abc import Iterable
from typing import Any

from covidmodels.core.errors import FileError, quoted
from covidmodels.core.sentences import paragraph, say

# The json5 parser is a thousand times slower than the strict one and recurses freely, so it gets only modest texts.
LONGEST_EDITED = 50_000
DEEPEST = 8

_ENDS_A_VALUE = r"(?=\s*(?:[,:}\]]|/[/*]|\#))"
_TOKEN = re.compile(
    rf"""
      (?P<kept> //.* | \\. | /\*(?s:.*?)(?:\*/|\Z)
        | "(?:[^"\\\n]|\\.)*"{_ENDS_A_VALUE} | '(?:[^'\\\n]|\\.)*'{_ENDS_A_VALUE} )
    | ["“”„] (?P<double> (?:[^"\\\n]|\\.)*? ) ["“”]{_ENDS_A_VALUE}
    | ['‘’] (?P<single> (?:[^'\\\n]|\\.)*? ) ['‘’]{_ENDS_A_VALUE}
    | (?P<unclosed> ["“”„'‘’].* )
    | (?P<remark> \#.* | ```\w* )
    | (?P<word> \b(?i:true|false|null|none)\b )
    | (?P<bracket> [][{{}}] )
    """,
    re.VERBOSE,
)
_JSON5_PLACE = re.compile(r":([0-9]+) Unexpected .* at column ([0-9]+)", re.DOTALL)


class Pairs(tuple[tuple[str, Any], ...]):
    """A JSON object with its keys as written, repeats and all."""

    def __repr__(self) -> str:
        return "{…}"


def parse(text: str) -> Any:
    """Objects come back as Pairs."""
    text = re.sub(r"\r\n?", "\n", text).rstrip("\0\x1a \t\n")
    if not text:
        raise FileError(say("The file is empty."))
    try:
        content = json.loads(text, object_pairs_hook=Pairs, strict=False)
    except json.JSONDecodeError as error:
        if len(text) > LONGEST_EDITED:
            advice = say("A file of more than {limit} characters must be strict JSON.", limit=f"{LONGEST_EDITED:,}")
            raise FileError(paragraph(_broken(text, error.lineno, error.colno), advice)) from None
        return _parse_edited(text)
    except RecursionError:
        raise _too_deep() from None
    except ValueError:
        raise FileError(say("The file holds a number that is too long to read.")) from None
    level = [content]
    for _ in range(DEEPEST):
        level = [inner for outer in level for inner in _inside(outer) if isinstance(inner, list | Pairs)]
    if level:
        raise _too_deep()
    return content


def _inside(outer: object) -> Iterable[object]:
    return (value for _, value in outer) if isinstance(outer, Pairs) else outer if isinstance(outer, list) else ()


def _parse_edited(text: str) -> Any:
    import json5

    try:
        return json5.loads(_straightened(text), object_pairs_hook=Pairs)
    except FileError:
        raise
    except RecursionError:
        raise _too_deep() from None
    except ValueError as error:
        if place := _JSON5_PLACE.search(str(error)):
            raise FileError(_broken(text, int(place[1]), int(place[2]))) from None
        raise FileError(say("The file is not valid JSON: {error}", error=quoted(error, 100))) from None


def _straightened(text: str) -> str:
    """Mends what JSON5 does not allow, keeping every character in its place so that errors point to the right one."""
    depth = 0

    def mend(token: re.Match[str]) -> str:
        nonlocal depth
        match token.lastgroup:
            case "double":
                return f'"{token["double"]}"'
            case "single":
                return f"'{token['single']}'"
            case "remark":
                return " " * len(token[0])
            case "word":
                return token[0].lower().replace("none", "null")
            case "bracket":
                depth += 1 if token[0] in "[{" else -1
                if depth > DEEPEST:
                    raise _too_deep()
        return token[0]

    return _TOKEN.sub(mend, text)


def _broken(text: str, line: int, column: int) -> str:
    lines = text.split("\n")
    rest = "\n".join(lines[line - 1 :])[column - 1 :].strip()
    place = {"line": line, "column": column}
    if rest:
        cause = say(
            "The file is not valid JSON at line {line}, column {column}: it cannot be read from {text}.",
            text=quoted(rest.splitlines()[0], 30),
            **place,
        )
    else:
        cause = say("The file is not valid JSON at line {line}, column {column}: it ends too soon.", **place)
    return paragraph(cause, say("Look for a missing comma, quote or bracket."))


def _too_deep() -> FileError:
    return FileError(
        say(
            "The file's brackets are nested too deeply for a scenario file: the limit is {limit} levels.", limit=DEEPEST
        )
    )
