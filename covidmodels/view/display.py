"""What a screen shows, apart from how it is drawn. The page and every export are made from these.

All strings are plain text: each renderer escapes them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from covidmodels.core.arrays import Floats

Numbers = Sequence[float] | Floats
"""NaN leaves a gap."""


class Cluster(NamedTuple):
    """Neighbouring categories that stand together under one label, such as the five incomes of one age."""

    label: str
    detail: str
    size: int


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
    clusters: tuple[Cluster, ...] = ()
    """On a category axis, printed in place of the categories' own labels, which remain for tables and hover."""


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
    figures: Sequence[str] | None = None
    """For a lone set of bars: what each reads as, such as "1 in 2,400". These stand in for the y axis."""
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


class Gap(NamedTuple):
    """The shaded space between two lines that share their x, by their places in `traces`."""

    trace: int
    against: int
    label: str = ""
    """Printed in the gap, or beside it if it is thin: "233,000 lives saved"."""


class Tile(NamedTuple):
    """A headline figure, which heads the chart in which it can be seen."""

    label: str
    value: str
    meaning: str
    """The unit, and the term explained. One click away."""
    against: str
    """The few words after the figure: "of adults; 19% with no policy"."""


@dataclass(frozen=True, kw_only=True)
class Chart:
    id: str
    title: str
    """States the finding. On the page a tile or a heading takes its place; a slide or a picture always has it."""
    x: Axis
    y: Axis
    """Its label is printed under the title."""
    traces: tuple[Trace, ...]
    tile: Tile | None = None
    heading: str = ""
    """What is drawn, in two to four words. The page prints it for the title and y's label, or small beside a tile."""
    caveat: str = ""
    """A few words that would change this chart's message. They go wherever it does."""
    note: str = ""
    """How to read it: one click away on the page, and in a slide's notes."""
    gap: Gap | None = None
    rules: tuple[Rule, ...] = ()
    spans: tuple[Span, ...] = ()
    sideways: bool = False
    """Bars run left to right, with the categories of `x` down the side: for long labels."""
    crowd: bool = False
    """Sideways bars of percentages are drawn as a hundred little people each, except in Office."""
    wide: bool = False
    appendix: bool = False
    """Still on offer and in embeds, but folded on the page, left out of Present, and last in a deck."""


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
    between: tuple[float, float] | None = None
    """For a bar: the range of its value over other assumptions, drawn as a whisker."""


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
    bars: tuple[int, ...] = ()
    """The places in `columns` of those drawn as aligned bars, from each cell's value and in its row's colour."""
    whole: float = 0.0
    """A value that every column of bars has room for, so that shares can be compared across them."""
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
    appendix: bool = False


@dataclass(frozen=True, kw_only=True)
class Text:
    id: str
    title: str
    paragraphs: tuple[str, ...]
    appendix: bool = False


Block = Chart | Table | Maps | Text


@dataclass(frozen=True, kw_only=True)
class Screen:
    answer: str
    """About thirty words that come first, true on their own."""
    detail: str = ""
    """More of the same: one click away, and in a slide's notes."""
    caveats: tuple[str, ...] = ()
    """What would change what a reader repeats. The first stands under the answer wherever that goes; the rest are one
    click away, and in every export's notes."""
    warnings: tuple[str, ...] = ()
    """Trouble with these settings in particular, such as a solve that did not settle."""
    tiles: tuple[Tile, ...] = ()
    scorecard: Table | None = None
    """With several options: a row an option. Its title names them, and says what tells them apart."""
    blocks: tuple[Block, ...] = ()
    dateline: str = ""
    """Where and when. A model's page may leave it to its declaration."""
    limits: tuple[str, ...] = ()
    """What these settings leave out, beyond the model's standing limits."""

    def __post_init__(self) -> None:
        heading = tuple(block.tile for block in self.blocks if isinstance(block, Chart) and block.tile)
        object.__setattr__(self, "tiles", heading or self.tiles)

    @property
    def caveat(self) -> str:
        return self.caveats[0] if self.caveats else ""
