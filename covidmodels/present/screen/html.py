"""Parts of a screen as HTML, for the page and the offline briefing alike. All text is escaped."""

import functools
from typing import Any

import jinja2

from covidmodels.present.chart.bars import aligned_bars
from covidmodels.view.colours import SHAPES
from covidmodels.view.display import Table

TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("covidmodels.present.screen"),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
)
_LONGEST_FIGURE = 24


def _wordy_columns(table: Table) -> set[int]:
    """Columns of sentences are set flush left, and the rest flush right."""
    return {place for row in table.rows for place, cell in enumerate(row) if len(cell.text) > _LONGEST_FIGURE}


TEMPLATES.globals.update(aligned_bars=aligned_bars, wordy_columns=_wordy_columns, SHAPES=SHAPES)
TEMPLATES.filters.update(pct=lambda share: f"{100 * share:.2f}%")


@functools.cache
def macros(template: str = "parts.html") -> Any:
    return TEMPLATES.get_template(template).module


def part(macro: str, *arguments: object) -> str:
    """Render one macro of templates/parts.html."""
    return str(getattr(macros(), macro)(*arguments))
