"""Axes with room for a slider's whole travel, so that they stand still while a presenter drags it."""

import contextlib
from collections.abc import Collection
from dataclasses import replace

from covidmodels.core.errors import ConvergenceError, InputError
from covidmodels.models import get_page
from covidmodels.present.chart.scales import y_scale
from covidmodels.present.screen.briefing import Briefing, Solve, compare
from covidmodels.view.display import Block, Chart


def with_travel(briefing: Briefing, asked: Collection[str], solve: Solve) -> Briefing:
    """For each setting that is `asked` for as "travel:<name>"."""
    selection, ends = briefing.selection, list[Block]()
    for name, control in selection.settings.controls().items():
        for end in (control.low, control.high) if f"travel:{name}" in asked else ():
            with contextlib.suppress(ConvergenceError, InputError):  # the slider cannot get there either
                settings = selection.settings.parse({**selection.settings.changed(), name: end})
                ends += get_page(selection.model).compose(compare(replace(selection, settings=settings), solve)).blocks
    if not ends:
        return briefing

    def roomy(chart: Chart) -> Chart:
        alike = (end for end in ends if isinstance(end, Chart) and (end.id, end.y.label) == (chart.id, chart.y.label))
        extremes = (level for end in alike for level in y_scale(end, 12).needed)
        return replace(chart, y=replace(chart.y, include=(*chart.y.include, *extremes)))

    blocks = tuple(roomy(block) if isinstance(block, Chart) else block for block in briefing.screen.blocks)
    return replace(briefing, screen=replace(briefing.screen, blocks=blocks))
