"""Parts of a screen as HTML, for the page and the offline briefing alike. All text is escaped."""

import functools
from typing import Any

import jinja2

from covidmodels.view.display import Table

TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("covidmodels.present"),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
)
_LONGEST_FIGURE = 24


def _wordy_columns(table: Table) -> set[int]:
    """Columns of sentences are set flush left, and the rest flush right."""
    return {place for row in table.rows for place, cell in enumerate(row) if len(cell.text) > _LONGEST_FIGURE}


TEMPLATES.globals["wordy_columns"] = _wordy_columns


@functools.cache
def _macros() -> Any:
    return TEMPLATES.get_template("parts.html").module


def part(macro: str, *arguments: object) -> str:
    """Render one macro of templates/parts.html."""
    return str(getattr(_macros(), macro)(*arguments))
