"""A solver's warnings and its reasons for having no answer. Solvers and caches know them only by their codes."""

import importlib

Blank = float | bool


def notice(code: str, /, **blanks: Blank) -> str:
    """The sentence that the function `name` in a model's `notices` module makes, for the code "model.name"."""
    model_id, _, name = code.partition(".")
    sentence: str = getattr(importlib.import_module(f"covidmodels.models.{model_id}.notices"), name)(**blanks)
    vars(sentence)["coded"] = (code, blanks)
    return sentence


def coded(text: str) -> str | tuple[str, dict[str, Blank]]:
    """A notice without its words, to be stored. Any other text stays as it is."""
    return getattr(text, "coded", text)


def worded(stored: str | tuple[str, dict[str, Blank]]) -> str:
    return stored if isinstance(stored, str) else notice(stored[0], **stored[1])
