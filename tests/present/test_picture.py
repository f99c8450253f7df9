"""Where a page's charts put things, and whether their colours can be told apart."""

import itertools
import math
import re

import numpy as np
import pytest
from coloraide import Color

from covidmodels.present.chart.bars import aligned_bars
from covidmodels.present.chart.ink import Mark, Strip, Words
from covidmodels.present.chart.labels import label, width_of
from covidmodels.present.chart.picture import Picture
from covidmodels.present.chart.scales import brief_ticks
from covidmodels.present.chart.svg import PHONE, on_page
from covidmodels.view import colours
from covidmodels.view.display import Axis, Cell, Chart, Cluster, Gap, Span, Table, Tile, Trace

OPTIONS = (colours.SCENARIO, *colours.PINS)


def chart(*traces, x=None, y=None, **more):
    return Chart(id="chart", title="Title", x=x or Axis(), y=y or Axis(), traces=traces, **more)


def pictured(*traces, alone=True, **more):
    """On a phone, labelled; and the names left over for a key."""
    picture = Picture(chart(*traces, **more), *PHONE)
    return picture, label(picture, alone=alone)


def inks(picture, kind):
    return [ink for ink in (*picture.axes.frame, *picture.frame, *picture.marks) if isinstance(ink, kind)]


def box_of(picture, words):
    """Left, right, bottom and top, in shares of the plot."""
    left, up, rise, anchor = words.spot
    width, tall = width_of(words) / picture.axes.plot_width, picture.height - picture.top - picture.axes.bottom
    left -= width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
    return left, left + width, up + (rise - 0.5) / tall, up + (rise + 0.5) / tall


@pytest.mark.parametrize("sight", [None, "protan", "deutan"])
def test_scenarios_colours_stay_apart_under_red_green_colour_blindness(sight):
    """By CIEDE2000, in which 2 is barely seen."""
    seen = [Color(each).filter(sight).clip() if sight else Color(each) for each in (*OPTIONS, colours.BASELINE)]
    assert min(one.delta_e(other, method="2000") for one, other in itertools.combinations(seen, 2)) > 15
    assert min(Color(each).contrast("white") for each in OPTIONS) >= 4.5


@pytest.mark.parametrize("style", ["line", "bars", "dots"])
def test_among_pins_each_option_has_a_shape_of_its_own(style):
    picture, _ = pictured(*(Trace("Name", range(8), np.zeros(8), colour, style) for colour in reversed(OPTIONS)))
    assert {(mark.colour, colours.MARKS[mark.shape]) for mark in inks(picture, Mark)} == set(colours.SHAPES.items())


def test_groups_have_shapes_too_and_a_lone_line_needs_none():
    traces = [Trace("Name", range(8), np.zeros(8), colour) for colour in colours.FIFTHS]
    assert len({mark.shape for mark in inks(pictured(*traces)[0], Mark)}) == len(traces)
    assert inks(pictured(traces[0])[0], Mark) == []


def test_a_line_breaks_at_a_gap_and_follows_a_log_scale():
    trace = Trace("", [0, 1, 2, 3, 4], [1, 10, math.nan, 100, 10], colours.INK)
    [path] = re.findall(r'class="line"[^>]* d="([^"]*)"', on_page(chart(trace, y=Axis(kind="log"))))
    assert path == "M0,0,500,1000M1500,2000,2000,1000"


@pytest.mark.parametrize("sideways", [False, True])
def test_bars_run_from_zero_to_their_figure(sideways):
    trace = Trace("", ["First", "Second", "None"], [-2, 4, math.nan], colours.INK, "bars")
    picture, _ = pictured(trace, x=Axis(kind="category"), y=Axis(suffix="%"), sideways=sideways)
    [bars] = picture.marks
    levels = picture.y.low + (picture.y.high - picture.y.low) * bars.points.reshape(-1, 5, 2)[:, :2, 1 - sideways]
    assert levels == pytest.approx(np.array([[0, -2], [0, 4]]))
    first, second = picture.figures
    assert (first.text, second.text) == ("−2%", "+4%")
    assert first.spot.up > second.spot.up if sideways else first.spot.left < second.spot.left


def test_clusters_stand_apart_with_figures_at_their_ends_and_several_options_become_dots():
    x = Axis(kind="category", clusters=(Cluster("Young", "", 3), Cluster("Old", "", 3)))
    traces = [Trace("", list("abcdef"), [-1, 2, 3, 4, 5, 6], colour, "bars") for colour in OPTIONS]
    picture, _ = pictured(traces[0], x=x)
    assert [figure.text for figure in picture.figures] == ["−1", "+3", "+4", "+6"]
    assert [words.text for words in inks(picture, Words) if words.text] == ["Young", "Old"]
    assert np.diff(picture.along[0]).argmax() == 2
    several, _ = pictured(*traces, x=x)
    assert len(inks(several, Mark)) == 30 and not several.figures


@pytest.mark.parametrize(("start", "end", "inside"), [(5, 5, True), (15, 15, True), (0, 14, True), (9.9, 9.9, False)])
def test_a_gap_holds_its_label_where_it_ends_unless_it_is_thin(start, end, inside):
    base = Trace("", [0, 1], [10, 10], colours.BASELINE, "dashed")
    line = Trace("", [0, 1], [start, end + 6 * (start == 0)], colours.BLUE)
    picture, _ = pictured(base, line, y=Axis(include=(0,)), gap=Gap(1, 0, "Lives"))
    [words] = [words for words in inks(picture, Words) if words.text == "Lives"]
    _, _, bottom, top = box_of(picture, words)
    low, high = sorted(levels[-1] for levels in picture.levels)
    assert low < bottom < top < high if inside else min(abs(bottom - high), abs(top - low)) < 0.03


def test_every_line_is_named_once_and_no_label_covers_a_line_or_another():
    random, weeks = np.random.default_rng(2), np.linspace(0, 1, 53)
    for count in (2, 3, 4, 5) * 8:
        names = [f"Option {place}" + " word" * random.integers(5) for place in range(count)]
        lines = (
            Trace(name, weeks, random.normal(size=53).cumsum(), hue) for name, hue in zip(names, OPTIONS, strict=False)
        )
        picture, key = pictured(*lines)
        placed = [words for words in inks(picture, Words) if words.text in names]
        assert sorted(words.text for words in (*placed, *key)) == names
        boxes = [box_of(picture, words) for words in placed]
        for (left, right, bottom, top), levels in itertools.product(boxes, picture.levels):
            assert not ((weeks > left) & (weeks < right) & (levels > bottom) & (levels < top)).any()
        for one, other in itertools.combinations(boxes, 2):
            assert min(one[1], other[1]) <= max(one[0], other[0]) or min(one[3], other[3]) <= max(one[2], other[2])


@pytest.mark.parametrize("alone", [False, True])
def test_under_a_tile_only_a_chart_that_stands_alone_names_its_lines_and_span(alone):
    lines = Trace("Before", [0, 9], [2, 2], colours.BASELINE, "dashed"), Trace("After", [0, 9], [0, 1], colours.BLUE)
    picture, key = pictured(*lines, alone=alone, tile=Tile("", "", "", ""), spans=(Span(0, 5, "Lockdown"),))
    said = {words.text for words in inks(picture, Words)}
    assert [name in said for name in ("Before", "After", "Lockdown")] == [alone] * 3 and not key


def test_options_spans_share_a_lane_only_where_they_and_their_names_are_apart():
    spans = tuple(Span(*ends, "Lockdown", colours.BLUE) for ends in ((0, 2), (5, 30), (50, 60)))
    first, second, third = inks(pictured(Trace("", [0, 100], [0, 1], colours.INK), spans=spans)[0], Strip)
    assert first.rise == third.rise < second.rise


def test_however_many_spans_there_are_most_of_the_box_is_left_to_the_plot():
    spans = tuple(Span(0, 50, "Lockdown", colour) for colour in OPTIONS * 4)
    picture, _ = pictured(Trace("Name", [0, 100], [0, 1], colours.INK), spans=spans)
    assert len(inks(picture, Strip)) == 20 and picture.top < picture.height / 3


def test_ticks_are_few_and_short():
    trace = Trace("", ["2020-03-27", "2022-03-25"], [0, 700_000], colours.INK)
    picture, _ = pictured(trace, x=Axis(kind="date"))
    assert [text for _, text in brief_ticks(picture.y)] == ["0", "200k", "400k", "600k", "800k"]
    assert brief_ticks(picture.x) == [(0, "Mar 2020"), (0.5, "Mar 2021"), (1, "Mar 2022")]


def test_a_column_of_bars_shares_its_zero_and_makes_room_for_whiskers():
    cells = (Cell("−2", -2), Cell("4", 4, between=(3, 6)), Cell("–"))
    rows = tuple((Cell("", colour=colours.BLUE), cell, Cell("0%", 1e-9)) for cell in cells)
    bars = aligned_bars(Table(id="t", title="", columns=("", "", ""), rows=rows, bars=(1, 2)))
    assert bars[0, 1] == (0.25, 0, 0.25, None, 0.25, colours.BLUE)
    assert bars[1, 1] == (0.25, 0.25, 0.5, (0.625, 1), 1, colours.BLUE)
    assert (2, 1) not in bars and bars[0, 2].width == 0
