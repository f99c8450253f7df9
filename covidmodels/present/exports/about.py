"""What every file says of its scenarios and of where its figures came from."""

import dataclasses
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from covidmodels.core.language import ENGLISH, current
from covidmodels.core.version import __version__
from covidmodels.models import get_page
from covidmodels.present.screen.briefing import Briefing
from covidmodels.present.screen.stated import is_converted, stated
from covidmodels.scenarios import exported
from covidmodels.scenarios.link import write_link
from covidmodels.view.comparison import Run
from covidmodels.view.currency import Currency
from covidmodels.view.display import Cell, Chart, Span, Table
from covidmodels.view.translation import translated
from covidmodels.view.words import Verbatim, listed, paragraph, phrase, say, shortened

CAUTION = say("A research model of the pandemic, not a forecast.")
REOPEN = exported.REOPEN
LONGEST_HYPERLINK = 2079
"""Excel's limit. PowerPoint offers to repair a file at not much more."""
_LONGEST_LINK = 4000  # servers refuse longer addresses


class Entry(NamedTuple):
    label: str
    """Short, and different from every other of the briefing."""
    role: str
    """As the files that programs read give it."""
    run: Run

    @property
    def named_role(self) -> str:
        names = (say("Baseline"), say("Main scenario"), say("Pinned scenario"), say("For comparison"))
        return next(name for name in names if name == self.role)

    @property
    def standing(self) -> str:
        """The role, for readers. Which option happened to be on the sliders must not set it above the others."""
        return {"Baseline": say("Baseline"), "For comparison": say("For comparison")}.get(self.role, say("Option"))


def entries(briefing: Briefing) -> list[Entry]:
    comparison, runs = briefing.comparison, briefing.runs
    roles = {comparison.baseline_of(run): "Baseline" for run in comparison.scenarios}
    roles |= {comparison.subject: "Main scenario"} | dict.fromkeys(comparison.others, "Pinned scenario")
    labels = [run.label for run in runs]
    if len(set(labels)) < len(labels):
        labels = [phrase("({number}) {name}", number=place, name=label) for place, label in enumerate(labels, 1)]
    return [Entry(label, roles.get(run, "For comparison"), run) for label, run in zip(labels, runs, strict=True)]


def link(briefing: Briefing, site: str) -> str:
    """The address that reopens the screen. Names are cut short only if it would otherwise be too long to work."""
    selection = briefing.selection
    if len(write_link(selection)) > _LONGEST_LINK:
        pins = tuple(dataclasses.replace(pin, name=shortened(pin.name)) for pin in selection.pins)
        selection = dataclasses.replace(selection, pins=pins, name=shortened(selection.name))
    # Office files read "_x0041_" as a letter's code.
    query = re.sub("_(?=x[0-9a-fA-F]{4})|(?<=x005F)_", "%5F", write_link(selection))
    return in_language(f"{site}models/{selection.model}?{query}")


def in_language(address: str) -> str:
    if current() is ENGLISH or re.search("[?&]lang=", address):
        return address
    return f"{address}{'&' if '?' in address else '?'}lang={current().code}"


def labelled(label: str, text: str) -> str:
    return phrase("{label}: {text}", label=label, text=text)


def qualified(text: str, detail: str) -> str:
    return phrase("{text} ({detail})", text=text, detail=detail) if detail else text


def explained(name: str, text: str) -> str:
    return phrase("{name} – {text}", name=name, text=text)


def clauses(*texts: str) -> str:
    """Those that are not empty, as "a; b; c"."""
    first, *rest = [text for text in texts if text] or [""]
    return phrase("{one}; {other}", one=first, other=clauses(*rest)) if rest else first


def owner(briefing: Briefing, span: Span) -> str:
    """The option whose stretch this is, where only its colour says so."""
    return next((run.label for run in briefing.comparison.scenarios if run.colour == span.colour), "")


def _in_effect(run: Run) -> dict[str, str]:
    """The settings that are not idle, as people read them."""
    notes = get_page(run.result.model).notes(run.settings)
    idle = {name for name, note in notes.items() if note.idle}
    return {name: stated(run.settings, name, notes) for name in run.settings.controls() if name not in idle}


def every_setting(briefing: Briefing) -> Table:
    columns = [_in_effect(run) for run in briefing.runs]
    rows = tuple(
        (Cell(control.label), *(Cell(column.get(name, "–")) for column in columns))
        for name, control in briefing.model.settings.controls().items()
        if any(name in column for column in columns)
    )
    headings = (say("Setting"), *(entry.label for entry in entries(briefing)))
    return Table(id="settings", title=say("Every setting that has an effect"), columns=headings, rows=rows)


def changed_settings(run: Run) -> str:
    shown = _in_effect(run)
    said = (labelled(run.settings.control(name).label, shown[name]) for name in run.settings.changed() if name in shown)
    return clauses(*said) or say("All settings at their defaults")


def converted(runs: Sequence[Run]) -> set[str]:
    """The settings whose sliders show another sum than programs give."""
    notes = {run: get_page(run.result.model).notes(run.settings) for run in runs}
    return {name for run in runs for name in notes[run] if is_converted(run.settings, name, notes[run])}


def raw_unit(unit: str) -> str:
    """For a setting that is `converted`."""
    return phrase("{unit} on the paper's US scale, for programs", unit=unit)


def data_unit(briefing: Briefing, unit: str) -> str:
    """For a metric or a series, which is in dollars whatever the page's money."""
    currency = get_page(briefing.model.id).currency
    abroad = "$" in unit and any(currency(run.settings) != Currency() for run in briefing.runs)
    return phrase("{unit}, in international dollars, not local money", unit=unit) if abroad else unit


def subject(briefing: Briefing) -> str:
    """On the page the sliders and pins show what the sentences speak of. A file has to say."""
    names = [phrase("“{name}”", name=shortened(run.name, 90)) for run in briefing.comparison.scenarios]
    return say("Options: {names}", names=listed(names)) if names[1:] else say("Scenario: {name}", name=names[0])


def version(briefing: Briefing) -> str:
    return phrase(
        "covidmodels {release}, model {model} version {version}",
        release=Verbatim(__version__),
        model=Verbatim(briefing.model.id),
        version=Verbatim(briefing.model.version),
    )


def source(briefing: Briefing) -> str:
    return say("Source: {version}, after {citation}", version=version(briefing), citation=briefing.model.citation)


def title(briefings: Sequence[Briefing]) -> str:
    return shortened(translated(paragraph(*dict.fromkeys(briefing.model.question for briefing in briefings))), 250)


def facts(briefing: Briefing) -> dict[str, str]:
    """Labelled lines on the model and on how the screen was set up."""
    model, comparison, page = briefing.model, briefing.comparison, get_page(briefing.model.id)
    shown = [page.every_view[comparison.view], *(page.overlays[name] for name in sorted(comparison.overlays))]
    return {
        say("Model"): paragraph(model.description, CAUTION),
        say("Set in"): briefing.screen.dateline,
        say("View"): clauses(*shown),
        say("Baseline"): say("Each option has its own") if comparison.mixed else comparison.baseline.label,
        say("Citation"): model.citation,
        say("Version"): version(briefing),
    }


def opening(briefing: Briefing) -> Iterator[tuple[str, str]]:
    """The labelled sentences that stand above the tiles or the scorecard."""
    screen = briefing.screen
    if briefing.story:
        yield from ((say("Story"), text) for text in (briefing.story.title, *briefing.story.paragraphs))
    yield say("Answer"), screen.answer
    if screen.detail:
        yield say("Detail"), screen.detail
    yield from ((say("Caveat"), caveat) for caveat in screen.caveats)
    yield from ((say("Warning"), warning) for warning in screen.warnings)


def chart_caveats(briefing: Briefing) -> list[str]:
    return [block.caveat for block in briefing.screen.blocks if isinstance(block, Chart) and block.caveat]


def key(label: str) -> str:
    """What programs know a label by, in any language."""
    return str(getattr(label, "template", label)).lower().replace(" ", "_")
