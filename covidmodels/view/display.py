"""What a screen shows, apart from how it is drawn. The page and every export are made from these.

All strings are plain text: each renderer escapes them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from covidmodels.core.arrays import Floats

Numbers = Sequence[float] | Floats
"""NaN leaves a gap."""


@dataclass(frozen=True)
class Axis:
    label: str = ""
    """With its unit. It heads the column in tables of the chart's figures."""
    kind: Literal["number", "log", "date", "category"] = "number"
    """On a date axis, values are ISO dates as text; on a category axis, labels."""
    prefix: str = ""
    suffix: str = ""
    """Around each tick, such as "$" and "%"."""
    include: tuple[float, ...] = ()
    """Values that the axis must span, such as zero."""


@dataclass(frozen=True)
class Trace:
    name: str
    """Its label. An empty name leaves it unlabelled."""
    x: Numbers | Sequence[str]
    y: Numbers
    colour: str
    style: Literal["line", "dashed", "dotted", "dots", "cloud", "bars", "area"] = "line"
    """A cloud is many small faint dots. Areas stack in order."""
    low: Numbers | None = None
    high: Numbers | None = None
    """A band around a line, or whiskers on dots."""
    colours: Sequence[str] | None = None
    """For bars: a colour each, when the categories are groups."""
    quiet: bool = False
    """Named in tables and on hover but not labelled on the chart."""
    captions: Sequence[str] | None = None
    """What each point is, shown on hover and in the table."""
    links: Sequence[str] | None = None
    """Where a click on each point leads, relative to the site's root: "models/beliefs?lockdown=5"."""


class Rule(NamedTuple):
    """A level drawn across a chart, such as hospital capacity."""

    y: float
    label: str


class Span(NamedTuple):
    """A shaded stretch of the x axis, such as a lockdown."""

    start: float | str
    end: float | str
    label: str
    colour: str = ""
    """Its scenario's, where the chart has several. Stretches may overlap, and each must stay legible."""


@dataclass(frozen=True, kw_only=True)
class Chart:
    id: str
    title: str
    """States the finding."""
    x: Axis
    y: Axis
    """Its label is printed under the title."""
    traces: tuple[Trace, ...]
    note: str = ""
    rules: tuple[Rule, ...] = ()
    spans: tuple[Span, ...] = ()
    sideways: bool = False
    """Bars run left to right, with the categories of `x` down the side: for long labels."""
    wide: bool = False


class Cell(NamedTuple):
    text: str
    value: float | None = None
    """The unrounded number, for spreadsheets."""
    shade: float = 0.0
    """From -1 (worst) to 1 (best)."""
    detail: str = ""
    """A smaller second line."""
    link: str = ""
    colour: str = ""
    """For a scenario's name: its key."""


@dataclass(frozen=True, kw_only=True)
class Table:
    id: str
    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    """A row's first cell is its heading. A row of one cell is a subheading."""
    subtitle: str = ""
    note: str = ""
    colour: str = ""
    """For one of several maps: its scenario's key."""
    appendix: bool = False
    """For looking things up: folded on the page, left out of Present, and last in a deck."""


@dataclass(frozen=True, kw_only=True)
class Maps:
    """Small shaded tables side by side, an option each, on one scale."""

    id: str
    title: str
    maps: tuple[Table, ...]
    """Each is titled with its option's name, and all have the same rows and columns."""
    subtitle: str = ""
    note: str = ""


@dataclass(frozen=True, kw_only=True)
class Text:
    id: str
    title: str
    paragraphs: tuple[str, ...]


Block = Chart | Table | Maps | Text


class Tile(NamedTuple):
    label: str
    value: str
    meaning: str
    """The unit, and the term explained."""
    against: str
    """The baseline's figure, by name."""


@dataclass(frozen=True, kw_only=True)
class Screen:
    answer: str
    """The few sentences that come first, true on their own."""
    detail: str = ""
    caveats: tuple[str, ...] = ()
    """What would change what a reader repeats. They stand beside the answer wherever it goes."""
    warnings: tuple[str, ...] = ()
    """Trouble with these settings in particular, such as a solve that did not settle."""
    tiles: tuple[Tile, ...] = ()
    scorecard: Table | None = None
    """With several options it takes the tiles' place: a row an option."""
    blocks: tuple[Block, ...] = ()
    dateline: str = ""
    """Where and when. A model's page may leave it to its declaration."""
    limits: tuple[str, ...] = ()
    """What these settings leave out, beyond the model's standing limits."""
