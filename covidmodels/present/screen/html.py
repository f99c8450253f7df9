"""Parts of a screen as HTML, for the page and the offline briefing alike. All text is escaped."""

import functools
from html import escape
from typing import Any

import jinja2
from markupsafe import Markup

from covidmodels.present.chart.bars import Bar, aligned_bars
from covidmodels.present.screen import templating
from covidmodels.view.colours import SHAPES
from covidmodels.view.display import Cell, Table

TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("covidmodels.present.screen"),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
)
templating.install(TEMPLATES, finalize=False)
_LONGEST_FIGURE = 24


def _wordy_columns(table: Table) -> set[int]:
    """Columns of sentences are set flush left, and the rest flush right."""
    return {place for row in table.rows for place, cell in enumerate(row) if len(cell.text) > _LONGEST_FIGURE}


# Cells are written here, since in a template each costs several times as much and a screen can have hundreds.


def _key(colour: str) -> Markup:
    shape, paint = SHAPES.get(colour, "M-6-2h12v4h-12z"), escape(colour)
    svg = f'<svg class="key" viewBox="-6 -6 12 12" width="11" height="11" fill="{paint}" aria-hidden="true">'
    return Markup(f'{svg}<path d="{shape}"/></svg> ' if colour else "")


def _linked(cell: Cell, root: str) -> str:
    """A cell's link is relative to the site's root. With no root, as in a file, it is left out."""
    text = escape(cell.text)
    return f'<a href="{escape(root + cell.link)}">{text}</a>' if cell.link and root else text


def _content(cell: Cell, root: str) -> str:
    detail = cell.detail and f" <small>{escape(cell.detail)}</small>"
    return f"{cell.colour and _key(cell.colour)}{_linked(cell, root)}{detail}"


def _cell(cell: Cell, wordy: bool, root: str) -> str:
    attributes = ' class="words"' if wordy else ""
    if cell.shade:
        hue, depth = "11,102,168" if cell.shade > 0 else "214,94,20", 0.06 + 0.34 * min(abs(cell.shade), 1)
        attributes += f' style="background:var(--shade);--shade:rgba({hue},{depth:.2f})"'
    return f"<td{attributes}>{_content(cell, root)}</td>"


def _rows(table: Table, wordy: set[int], root: str) -> Markup:
    rows = []
    for heading, *cells in table.rows:
        opening = f'<tr class="subheading"><th scope="colgroup" colspan="{len(table.columns)}">'
        data = "".join(_cell(cell, place in wordy, root) for place, cell in enumerate(cells, 1))
        rows += ['<tr><th scope="row">' if cells else opening, _content(heading, root), f"</th>{data}</tr>"]
    return Markup("".join(rows))


def _bar(bar: Bar, table: Table, cell: Cell, column: int) -> Markup:
    """For assets/css/scorecard.css."""
    letters = max(len(each.text) for row in table.rows for each in row[column : column + 1])
    low, high = bar.whisker or (0, 0)
    whisker = f'<i style="--from:{low:.2%};--length:{high - low:.2%}"></i>' if bar.whisker else ""
    return Markup(
        f'<div class="bar" style="--zero:{bar.zero:.2%};--from:{bar.left:.2%};--length:{bar.width:.2%};'
        f'--reach:{bar.figure:.2%};--letters:{letters};color:{escape(bar.colour)}">'
        f'<span class="track">{whisker}<b>{escape(cell.text)}</b></span></div>'
    )


TEMPLATES.globals.update(
    aligned_bars=aligned_bars,
    bar_cell=_bar,
    key_of=_key,
    linked=lambda cell, root: Markup(_linked(cell, root)),
    table_rows=_rows,
    wordy_columns=_wordy_columns,
)
TEMPLATES.filters.update(pct=lambda share: f"{share:.2%}")


@functools.cache
def macros(template: str = "parts.html") -> Any:
    return TEMPLATES.get_template(template).module


def part(macro: str, *arguments: object) -> str:
    """Render one macro of templates/parts.html."""
    return str(getattr(macros(), macro)(*arguments))
