"""Briefings and charts that the export tests share."""

import dataclasses
import functools
import math

import numpy as np

from covidmodels.core.scenario import Scenario
from covidmodels.models import get_model, get_page
from covidmodels.present import exports
from covidmodels.present.screen.briefing import prepare
from covidmodels.scenarios.link import read_link
from covidmodels.scenarios.selection import Selection
from covidmodels.view import colours
from covidmodels.view.display import Axis, Chart, Rule, Span, Trace
from tests.inline import Inline

LONG = ("Unbroken" * 25 + " and then words" * 120)[:1999] + "!"
NAMES = ("=1+1", '<script>"Café"</script> & $x$ 🦠 封锁', "_it's {=2} %s \\n", LONG)
MARKUP_NAMES = ("{=1+1}", "<r><t>rich & raw</r>", "https://example.org", "@SUM(A1)")
NAN = math.nan
_VARIED = ("lockdown", "vsl")


@functools.cache
def briefing(model_id, names=()):
    """The model's second preset with every overlay. Given names, it pins presets under them and takes the last view."""
    model, page = get_model(model_id), get_page(model_id)
    presets = [model.settings.parse(preset.settings) for preset in model.presets]
    pins = tuple(Scenario(name, model_id, settings) for name, settings in zip(names, presets[1:], strict=False))
    view = list(page.views)[-1] if pins and len(page.views) > 1 else ""
    selection = Selection(model=model_id, settings=presets[1], pins=pins, view=view, overlays=frozenset(page.overlays))
    return prepare(selection, Inline().solve)


@functools.cache
def linked(model_id, query):
    selection, problems = read_link(model_id, query)
    assert not problems
    return prepare(selection, Inline().solve)


def three_options():
    """The United Kingdom: a short, hard lockdown, a long, light one, and £300 a week."""
    pound = get_page("income_wealth").notes(get_model("income_wealth").settings.parse({"country": "GBR"}))["subsidy"]
    pins = "pin1.lockdown=80&pin1.lockdown_weeks=6&pin2.lockdown=30&pin2.lockdown_weeks=40"
    return linked(
        "income_wealth", f"country=GBR&subsidy={300 / pound.scale:.4f}&pin1.country=GBR&pin2.country=GBR&{pins}"
    )


def five_options(model_id):
    """As many as a screen holds, with names as long as a chart shows them."""
    model = get_model(model_id)
    name, control = next((name, each) for name, each in model.settings.controls().items() if name in _VARIED)
    sliders, *others = (model.settings.parse({name: (control.default or 20) * (1 + step / 10)}) for step in range(1, 6))
    pins = tuple(Scenario(f"{n} {'A long name ' * 6}".strip(), model_id, each) for n, each in enumerate(others))
    return prepare(Selection(model=model_id, settings=sliders, pins=pins), Inline().solve)


def with_ranges(shown):
    """Each figure of the scorecard gets a range, from 1 below it to 2 above."""
    card = shown.screen.scorecard
    rows = tuple(
        tuple(cell if cell.value is None else cell._replace(between=(cell.value - 1, cell.value + 2)) for cell in row)
        for row in card.rows
    )
    screen = dataclasses.replace(shown.screen, scorecard=dataclasses.replace(card, rows=rows))
    return dataclasses.replace(shown, screen=screen)


@functools.cache
def exported(model_id, suffix, names=()):
    return exports.export([briefing(model_id, names)], suffix)


def charts_of(shown):
    return [block for block in shown.screen.blocks if isinstance(block, Chart)]


def sentences_of(shown):
    """What every file must say."""
    screen, model = shown.screen, shown.model
    said = [screen.answer, screen.detail, *screen.caveats, *screen.warnings, model.citation, *model.limits]
    said += [*screen.limits, *(chart.caveat for chart in charts_of(shown))]
    return [*filter(None, said), f"model {model.id} version {model.version}"]


def _chart(chart_id, x, y, *traces, **extras):
    return Chart(id=chart_id, title=f"A chart of {chart_id}", x=x, y=y, traces=traces, **extras)


_WEEKS = np.arange(0.0, 53)
_WAVE = 40 * np.exp(-(((_WEEKS - 20) / 9) ** 2))
_DATES = [f"2020-{month:02}-01" for month in range(3, 9)]
_SCATTER = np.random.default_rng(1).normal(size=(2, 200))
_LEVERS = ["How many people each case infects at the start", "Value of a life", "Hospital beds"]
_GROUPS = Axis(kind="category")

EVERY_KIND = (
    _chart(
        "bands",
        Axis("Weeks"),
        Axis("Infected, %", suffix="%", include=(0,)),
        Trace("Hidden from the chart", _WEEKS[::4], 1.2 * _WAVE[::4], colours.BASELINE, "dashed", quiet=True),
        Trace("Policy", _WEEKS, _WAVE, colours.BLUE, low=0.6 * _WAVE, high=1.5 * _WAVE + 2),
        rules=(Rule(30, "Hospitals full"),),
        spans=(Span(5, 15, "Lockdown"), Span(5, 30, "Subsidy", colours.OCHRE), Span(50, 60, "Second lockdown")),
        note="Bands are ranges of assumptions.",
    ),
    _chart(
        "gaps",
        Axis("Month", "date"),
        Axis("Cost", "log", prefix="$"),
        Trace("Model", _DATES, [1, 10, NAN, 400, 900, 2000], colours.GREEN),
        Trace("Seen", _DATES[1:4], [20, 0, 300], colours.INK, "dots", low=[5, NAN, 100], high=[60, NAN, 700]),
        spans=(Span(_DATES[1], _DATES[2], "Closed"),),
    ),
    _chart(
        "clouds",
        Axis("Lives saved", include=(0,)),
        Axis("Output, % of normal", suffix="%"),
        Trace("Tried", 50 + 15 * _SCATTER[0], 95 + _SCATTER[1], colours.BASELINE, "cloud"),
        Trace("Lockdown only", [0, 20, 40], [96, 94, 92], colours.VERMILION, captions=["None", "Some", "Strict"]),
        Trace("Best", [80], [97.5], colours.BLUE, "dots"),
        Trace("Yours", [30], [96.5], colours.GREEN, "dots"),
    ),
    _chart(
        "areas",
        Axis("Days"),
        Axis("Hours"),
        Trace("Work", _WEEKS, 50 - _WAVE, colours.BLUE, "area"),
        Trace("Home", _WEEKS, 50 + _WAVE, colours.OCHRE, "area"),
    ),
    _chart(
        "sideways",
        Axis("Assumption", "category"),
        Axis("Shift in deaths", include=(0,)),
        Trace("Low end", _LEVERS, [-120, 35.5, NAN], colours.BLUE, "bars"),
        Trace("High end", _LEVERS, [90, -20, -4], colours.VERMILION, "bars"),
        sideways=True,
    ),
    _chart(
        "groups",
        _GROUPS,
        Axis("Welfare, %", suffix="%"),
        Trace("Before", ["Young", "=2+2"], [-2, -9], colours.BASELINE_FILL, "bars"),
        Trace("After", ["=2+2", "Young"], [-7, 1], colours.BLUE, "bars", colours=[colours.OLD, colours.YOUNG]),
        rules=(Rule(-5, "Average"),),
    ),
    _chart("categories", _GROUPS, Axis("Share"), Trace("Seen", ["a", "b"], [1, 2], colours.INK, "dots")),
    _chart(
        "logs",
        Axis("Size", "log"),
        Axis("Nothing"),
        Trace("Flat", [1, 10, 1000], [0, 0, 0], colours.BLUE),
        Trace("Missing", [1, 10], [NAN, NAN], colours.GREEN),
    ),
    _chart("one point", Axis("Day", "date"), Axis("Level"), Trace("Once", _DATES[:1], [5], colours.BLUE, "dots")),
    _chart("nothing", Axis("Weeks"), Axis("Level")),
)


def with_blocks(*blocks):
    shown = briefing("endemic")
    return dataclasses.replace(shown, screen=dataclasses.replace(shown.screen, blocks=blocks))
