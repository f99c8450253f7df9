"""A Screen as the HTML that a page opens with, and that assets/js/screen.js swaps in as the screen changes."""

import dataclasses
from collections.abc import Callable, Collection

from markupsafe import escape

from covidmodels.core.json import Json
from covidmodels.models import get_page
from covidmodels.present.chart.svg import on_page
from covidmodels.present.screen.briefing import Briefing, Solve, prepare
from covidmodels.present.screen.html import macros, part
from covidmodels.present.screen.tables import COMPARISON, chart_table, empty_comparison_table
from covidmodels.present.screen.travel import with_travel
from covidmodels.scenarios.selection import Selection
from covidmodels.view.colours import BASELINE
from covidmodels.view.comparison import Comparison
from covidmodels.view.display import Block, Chart, Screen, Text
from covidmodels.view.translation import translated
from covidmodels.view.words import listed, paragraph, say

_OPEN = "open:"
_LIMITS = "limits"  # this block stands behind the caveat line


def page_markup(
    selection: Selection,
    solve: Solve,
    *,
    root: str,
    tables: Collection[str],
    amend: Callable[[Briefing], Briefing] = lambda briefing: briefing,
) -> Json:
    """A model's page. Its folded blocks are left empty until `tables` has "open:" and their id."""
    briefing = amend(prepare(selection, solve, side_by_side=_OPEN + COMPARISON in tables))
    screen, comparison = with_travel(briefing, tables, solve).screen, briefing.comparison
    blocks = list(screen.blocks)
    if selection.pins and _OPEN + COMPARISON not in tables:
        blocks.append(empty_comparison_table())
    slots = {
        "key": _shared_key(screen, comparison),
        "story-text": part("text", translated(briefing.story)) if briefing.story else "",
    }
    if (people := get_page(selection.model).audience) and (person := people.persons.get(comparison.view)):
        incomes = {each.key: people.usual_income(comparison.subject, each) for each in people.of_age(person.age)}
        slots["person-income"] = str(macros("blocks.html").incomes(incomes)).strip()
    return {
        "slots": _slots(screen, root, live=True) | slots,
        "blocks": [_block(block, root, tables, live=True) for block in blocks if block.id != _LIMITS],
        "gist": paragraph(screen.answer, screen.caveat),
    }


def screen_markup(screen: Screen, *, root: str, tables: Collection[str]) -> Json:
    """`slots` fill the elements with those ids. `tables` are the ids of the charts whose figures are wanted."""
    return {
        "slots": _slots(screen, root, live=False),
        "blocks": [_block(block, root, tables, live=False) for block in screen.blocks if block.id != _LIMITS],
    }


def _slots(screen: Screen, root: str, *, live: bool) -> dict[str, str]:
    html = macros("blocks.html")
    own = Text(id=_LIMITS, title=say("What this leaves out"), paragraphs=screen.limits)
    limits = next((block for block in screen.blocks if block.id == _LIMITS), own)
    headed = any(isinstance(block, Chart) and block.tile for block in screen.blocks)
    screen, limits = translated((dataclasses.replace(screen, blocks=()), limits))
    slots = {
        "answer": html.answer(screen),
        "caveat": escape(screen.caveat),
        "small-print": html.small_print(screen, limits),
        "warnings": html.warnings(screen),
        "tiles": html.figures(screen, () if headed else screen.tiles, root, live),
    }
    return {name: str(slot).strip() for name, slot in slots.items()}


def _shared_key(screen: Screen, comparison: Comparison) -> str:
    """Charts under a tile leave their baseline unlabelled, and their shaded stretch if it is of one kind."""
    charts = [block for block in screen.blocks if isinstance(block, Chart) and block.tile]
    kinds = ({span.label for span in chart.spans if not span.colour} for chart in charts)
    spans = sorted({label for labels in kinds if len(labels) == 1 for label in labels})
    baseline = any(trace.style == "dashed" and trace.colour == BASELINE for chart in charts for trace in chart.traces)
    dashed = comparison.baseline.label if baseline and not (comparison.alone or comparison.mixed) else ""
    return str(macros("blocks.html").shared_key(*translated((listed(spans), dashed)))).strip()


def _block(block: Block, root: str, tables: Collection[str], *, live: bool) -> Json:
    html, asks = macros("blocks.html"), _OPEN + block.id if live and block.appendix else ""
    content, classes = "", "wide"
    if asks and asks not in tables:
        block = dataclasses.replace(block, title=translated(block.title))
    else:
        block = translated(block)
        if isinstance(block, Chart):
            figures = translated(chart_table(block)) if block.id in tables else None
            content = html.chart(block, on_page(block, alone=not live), figures, root, live)
            classes = "chart wide" if block.wide else "chart"
        else:
            content = html.other(block, type(block).__name__, root)
    return {"id": block.id, "html": str(html.framed(block, content, classes, asks))}
