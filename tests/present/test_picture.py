"""Where a page's charts put things, and whether their colours can be told apart."""

import itertools
import math
import re

import numpy as np
import pytest
from coloraide import Color

from covidmodels.present.chart.picture import Picture
from covidmodels.present.screen.markup import screen_markup
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Screen, Span, Table, Trace

OPTIONS = (colours.SCENARIO, *colours.PINS)


def chart(*traces, x=None, y=None, **more):
    return Chart(id="chart", title="Title", x=x or Axis(), y=y or Axis(), traces=traces, **more)


def points(path):
    """A line's unbroken runs, in shares of the plot."""
    steps = (np.array(run.split(","), dtype=float).reshape(-1, 2) for run in path.split("M0 0m")[1:])
    return [(run.cumsum(axis=0) / Picture.GRID).tolist() for run in steps]


@pytest.mark.parametrize("sight", [None, "protan", "deutan"])
def test_scenarios_colours_stay_apart_under_red_green_colour_blindness(sight):
    """By CIEDE2000, in which 2 is barely seen."""
    seen = [Color(each).filter(sight).clip() if sight else Color(each) for each in (*OPTIONS, colours.BASELINE)]
    assert min(one.delta_e(other, method="2000") for one, other in itertools.combinations(seen, 2)) > 15
    assert min(Color(each).contrast("white") for each in OPTIONS) >= 4.5


@pytest.mark.parametrize("style", ["line", "bars", "dots"])
def test_among_pins_each_option_has_a_shape_of_its_own(style):
    traces = [Trace("Name", range(8), np.zeros(8), colour, style) for colour in reversed(OPTIONS)]
    marks = {(mark.colour, mark.shape) for mark in Picture(chart(*traces)).marks()}
    assert marks == set(colours.SHAPES.items())
    assert len({shape for _, shape in marks}) == len(OPTIONS)


def test_groups_have_shapes_too_and_a_lone_line_needs_none():
    traces = [Trace("Name", range(8), np.zeros(8), colour) for colour in colours.FIFTHS]
    assert len({mark.shape for mark in Picture(chart(*traces)).marks()}) == len(traces)
    assert list(Picture(chart(traces[0])).marks()) == []


def test_a_line_breaks_at_a_gap_and_follows_a_log_scale():
    trace = Trace("", [0, 1, 2, 3, 4], [1, 10, math.nan, 100, 10], colours.INK)
    [line] = Picture(chart(trace, y=Axis(kind="log"))).shapes()
    assert points(line.path) == [[[0, 0], [0.25, 0.5]], [[0.75, 1], [1, 0.5]]]


@pytest.mark.parametrize("sideways", [False, True])
def test_bars_run_from_zero_to_their_figure(sideways):
    trace = Trace("", ["First", "Second", "None"], [-2, 4, math.nan], colours.INK, "bars")
    picture = Picture(chart(trace, x=Axis(kind="category"), y=Axis(suffix="%"), sideways=sideways))
    corners = np.array([re.findall(r"\d+", bar.path)[:4] for bar in picture.shapes()], dtype=float) / Picture.GRID
    levels = picture.y.low + (picture.y.high - picture.y.low) * corners[:, 1 - sideways :: 2]
    assert levels == pytest.approx(np.array([[0, -2], [0, 4], [0, 0]]), abs=0.01)
    first, second = picture.figures()
    assert (first.text, second.text) == ("−2%", "4%")
    assert first.up > second.up if sideways else first.left < second.left


def test_stretches_share_a_lane_only_where_they_and_their_names_are_apart():
    spans = (Span(0, 2, "Lockdown"), Span(5, 30, "Subsidy"), Span(50, 60, "Testing"), Span(98, 100, "Vaccine"))
    stretches = Picture(chart(Trace("", [0, 100], [0, 1], colours.INK), spans=spans)).stretches
    assert [(each.lane, each.backwards) for each in stretches] == [(0, False), (1, False), (0, False), (0, True)]


@pytest.mark.parametrize(("name", "keyed"), [("Mass testing", 0), ("12-week lockdown, 8 hours a week at work", 5)])
def test_names_that_would_not_fit_beside_the_lines_go_in_a_legend(name, keyed):
    picture = Picture(chart(*(Trace(name, [0, 1], [0, 1], colour) for colour in OPTIONS)))
    assert (len(picture.keyed), sum(label.trace is not None for label in picture.labels)) == (keyed, 5 - keyed)


def test_an_appendix_is_folded_and_is_no_slide():
    table = Table(id="all", title="All", columns=("A", "B"), rows=((Cell("1"), Cell("2")),), appendix=True)
    [block] = screen_markup(Screen(answer="", blocks=(table,)), root="/", tables=())["blocks"]
    assert block["html"].split("\n")[0] == '<details class="block wide appendix" data-block="all">'
