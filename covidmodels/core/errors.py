"""The errors that users see. Each message names the cause in plain words."""

import difflib
from collections.abc import Iterable

from covidmodels.core.sentences import Verbatim, phrase, say


class CovidModelsError(Exception):
    """Base of every error that is safe to show as it stands."""


class InputError(CovidModelsError, ValueError):
    """Something that the user gave cannot be used: exit 2, or HTTP 400."""


class SettingError(InputError):
    """A model or setting is unknown, or a value is not allowed."""


class FileError(InputError):
    """A scenario file or table cannot be read."""


class ConvergenceError(CovidModelsError):
    """The model has no answer at these settings, or the solver could not find it."""


def reason(error: Exception) -> str:
    """As `str`, but a sentence stays one, so it can be translated."""
    return error.args[0] if len(error.args) == 1 and isinstance(error.args[0], str) else str(error)


def quoted(value: object, longest: int = 60) -> str:
    """A user's value as it can safely stand in a message."""
    if isinstance(value, int) and abs(value) >= 10**longest:
        return phrase("a number too long to print")
    text = repr(value) if isinstance(value, str) else str(value)
    return Verbatim(text if len(text) <= longest else text[: longest - 1] + "…")


def suggestion(given: object, known: Iterable[str]) -> str:
    """The nearest known name as a question, or all of them when none is near."""
    names = list(known)
    nearest = difflib.get_close_matches(str(given)[:100].lower(), names, n=1, cutoff=0.6)
    if nearest:
        return say("Did you mean {name}?", name=f"'{nearest[0]}'")
    return say("Choose from: {names}.", names=Verbatim(", ".join(names)))
