"""A Screen as the HTML that a page opens with, and that assets/js/screen.js swaps in as the screen changes."""

from collections.abc import Collection

from covidmodels.core.json import Json
from covidmodels.present.chart.svg import on_page
from covidmodels.present.screen.html import macros, part
from covidmodels.present.screen.tables import chart_table
from covidmodels.view.display import Block, Chart, Screen


def screen_markup(screen: Screen, *, root: str, tables: Collection[str], embeddable: bool = False) -> Json:
    """`slots` fill the elements with those ids. `tables` are the ids of the charts whose figures are wanted."""
    return {
        "slots": {"answer": part("answer", screen), "tiles": part("tiles", screen)},
        "blocks": [
            {"id": block.id, "html": _block(block, root, block.id in tables, embeddable)} for block in screen.blocks
        ],
    }


def _block(block: Block, root: str, with_figures: bool, embeddable: bool) -> str:
    blocks = macros("blocks.html")
    if not isinstance(block, Chart):
        return str(blocks.other(block, type(block).__name__, root))
    figures = chart_table(block) if with_figures else None
    return str(blocks.chart(block, on_page(block), figures, root, embeddable))
