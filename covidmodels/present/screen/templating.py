"""The words of Jinja templates. docs/languages.md has the convention."""

from typing import Any

import jinja2
from markupsafe import Markup, escape

from covidmodels.core.language import current
from covidmodels.view.translation import translated


class _Blanks(dict[str, Any]):
    def __missing__(self, name: str) -> str:
        """Left for a script to fill."""
        return "{" + name + "}"


def _words(text: str, /, **blanks: Any) -> str:
    if not blanks:
        return translated(text)
    template = current().message(text, sense=blanks.get("sense")) or text
    return template.format_map(_Blanks({name: translated(each) for name, each in blanks.items()}))


def _marked_up(text: str, /, **blanks: Any) -> Markup:
    """The template may hold tags, and its blanks are escaped."""
    filled = {name: each if isinstance(each, Markup) else escape(translated(each)) for name, each in blanks.items()}
    return Markup(translated(text).format_map(_Blanks(filled)))


def _printed(value: Any) -> Any:
    """Sentences and figures translate themselves. A plain string may be an id, so it needs `_()`."""
    return (
        translated(value) if type(value) is not str and isinstance(value, str) and type(value) is not Markup else value
    )


def install(environment: jinja2.Environment, *, finalize: bool = True) -> None:
    """Without `finalize`, whatever the templates are given must have been translated already."""
    environment.globals.update(_=_words, _html=_marked_up, language=current)
    if finalize:
        environment.finalize = _printed
