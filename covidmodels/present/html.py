"""Parts of a screen as HTML, for the page and the offline briefing alike. All text is escaped."""

import functools
from typing import Any

import jinja2

TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("covidmodels.present"),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
)


@functools.cache
def _macros() -> Any:
    return TEMPLATES.get_template("parts.html").module


def part(macro: str, *arguments: object) -> str:
    """Render one macro of templates/parts.html."""
    return str(getattr(_macros(), macro)(*arguments))
