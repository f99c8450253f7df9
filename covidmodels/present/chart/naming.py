"""How a chart names things: its traces, their shapes, and the figures on its bars."""

import itertools

from covidmodels.present.chart.lettering import GLYPHS
from covidmodels.present.chart.scales import printed
from covidmodels.view.colours import BASELINE, BASELINE_FILL, MARKS
from covidmodels.view.display import Axis, Chart, Trace
from covidmodels.view.words import shortened

LINE_STYLES = ("line", "dashed", "dotted", "area")
GREYS = (BASELINE, BASELINE_FILL)


def trace_name(trace: Trace) -> str:
    return shortened(trace.name, 64)


def bar_text(value: float, axis: Axis, *, signed: bool = False) -> str:
    """Rounded as the titles round."""
    return printed(value, axis, 3 if abs(value) >= 100 else 2, places=2 if "%" in axis.suffix else 4, signed=signed)


def shapes(chart: Chart) -> dict[int, int]:
    """Places in `colours.MARKS`, by place among the traces: for dots, and lines or bars that only colour would part.

    A scenario has its own shape, and other colours share out those that are left.
    """
    alike = {
        place: trace.colour
        for place, trace in enumerate(chart.traces)
        if trace.style in ("line", "bars") and trace.colour not in GREYS and not trace.quiet
    }
    dots = {place: trace.colour for place, trace in enumerate(chart.traces) if trace.style == "dots"}
    marked = alike | dots if len(set(alike.values())) > 1 else dots
    by_colour = {colour: number for number, colour in enumerate(GLYPHS) if colour in marked.values()}
    spare = itertools.cycle([number for number in range(len(MARKS)) if number not in by_colour.values()])
    by_colour |= {colour: next(spare) for colour in dict.fromkeys(marked.values()) if colour not in by_colour}
    firsts = {colour: place for place, colour in reversed(dots.items())}
    repeats = {place: next(spare) for place, colour in dots.items() if firsts[colour] != place}
    return {place: by_colour[colour] for place, colour in marked.items()} | repeats
