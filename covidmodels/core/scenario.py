"""A named set of one model's settings."""

import re
from dataclasses import dataclass

from covidmodels.core.errors import InputError, quoted
from covidmodels.core.sentences import say
from covidmodels.core.settings import Settings

LONGEST_NAME = 2000
# Control characters, lone surrogates and the two non-characters: XML, and so Excel and PowerPoint, cannot hold them.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+")


@dataclass(frozen=True)
class Scenario:
    name: str
    model: str
    settings: Settings


def read_name(given: str, fallback: str) -> str:
    if len(given) > LONGEST_NAME:
        raise InputError(
            say(
                "The name {given} has {number} characters; the limit is {limit}.",
                given=quoted(given),
                number=format(len(given), ","),
                limit=format(LONGEST_NAME, ","),
            )
        )
    return _UNPRINTABLE.sub(" ", given).strip() or fallback
