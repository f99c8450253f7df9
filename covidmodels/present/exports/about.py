"""What every file says of its scenarios and of where its figures came from."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from covidmodels.core.version import __version__
from covidmodels.models import get_page
from covidmodels.present.screen.briefing import Briefing
from covidmodels.present.screen.tables import settings_table
from covidmodels.scenarios import exported
from covidmodels.scenarios.link import write_link
from covidmodels.view.comparison import Run
from covidmodels.view.display import Block, Span, Table
from covidmodels.view.page import Note
from covidmodels.view.words import figure, listed, shortened

CAUTION = "A research model of the pandemic, not a forecast."
REOPEN = exported.REOPEN
_LONGEST_LINK = 4000  # servers refuse longer addresses


class Entry(NamedTuple):
    label: str
    """Short, and different from every other of the briefing."""
    role: str
    """As the files that programs read give it."""
    run: Run

    @property
    def standing(self) -> str:
        """The role, for readers. Which option happened to be on the sliders must not set it above the others."""
        return "Option" if self.role.endswith("scenario") else self.role


def entries(briefing: Briefing) -> list[Entry]:
    comparison, runs = briefing.comparison, briefing.runs
    roles = {comparison.baseline_of(run): "Baseline" for run in comparison.scenarios}
    roles |= {comparison.subject: "Main scenario"} | dict.fromkeys(comparison.others, "Pinned scenario")
    labels = [run.label for run in runs]
    if len(set(labels)) < len(labels):
        labels = [f"({place}) {label}" for place, label in enumerate(labels, 1)]
    return [Entry(label, roles.get(run, "For comparison"), run) for label, run in zip(labels, runs, strict=True)]


def link(briefing: Briefing, site: str) -> str:
    """The address that reopens the screen. Names are cut short only if it would otherwise be too long to work."""
    selection = briefing.selection
    if len(write_link(selection)) > _LONGEST_LINK:
        pins = tuple(dataclasses.replace(pin, name=shortened(pin.name)) for pin in selection.pins)
        selection = dataclasses.replace(selection, pins=pins)
    return f"{site}models/{selection.model}?{write_link(selection)}"


def is_appendix(block: Block) -> bool:
    return isinstance(block, Table) and block.appendix


def every_setting(briefing: Briefing) -> Table:
    table = settings_table(briefing.model, briefing.runs)
    labels = (entry.label for entry in entries(briefing))
    return dataclasses.replace(table, title="Every setting", columns=("Setting", *labels))


def owner(briefing: Briefing, span: Span) -> str:
    """The option whose stretch this is, where only its colour says so."""
    return next((run.label for run in briefing.comparison.scenarios if run.colour == span.colour), "")


def changed_settings(run: Run) -> str:
    notes, said = get_page(run.result.model).notes(run.settings), []
    for name, value in run.settings.changed().items():
        control, note = run.settings.control(name), notes.get(name, Note(""))
        text = _with_unit(control.show(value), "" if value is None else control.unit)
        if isinstance(value, float) and note.unit and (note.unit, note.scale) != (control.unit, 1):
            text = f"{_with_unit(figure(value * note.scale), note.unit)} (set as {text})"
        said.append(f"{control.label}: {text}")
    return "; ".join(said) or "All settings at their defaults"


def _with_unit(shown: str, unit: str) -> str:
    sign, space, rest = unit.partition(" ")
    if unit.startswith("%"):
        return shown + unit
    if sign and (not sign.isalnum() or (sign.isalpha() and sign.isupper())):  # "€", "R$" or "CHF"
        return f"{sign}{' ' * sign.isalpha()}{shown}{space}{rest}"
    return f"{shown} ({unit})" if unit else shown


def subject(briefing: Briefing) -> str:
    """On the page the sliders and pins show what the sentences speak of. A file has to say."""
    comparison = briefing.comparison
    if comparison.several:
        return f"Options: {listed([f'“{shortened(run.name, 90)}”' for run in comparison.scenarios])}"
    return f"Scenario: {shortened(comparison.subject.name, 90)}"


def version(briefing: Briefing) -> str:
    return f"covidmodels {__version__}, model {briefing.model.id} version {briefing.model.version}"


def title(briefings: Sequence[Briefing]) -> str:
    return shortened(" ".join(dict.fromkeys(briefing.model.question for briefing in briefings)), 250)


def facts(briefing: Briefing) -> dict[str, str]:
    """Labelled lines on the model and on how the screen was set up."""
    model, comparison, page = briefing.model, briefing.comparison, get_page(briefing.model.id)
    shown = [page.views[comparison.view], *(page.overlays[name] for name in sorted(comparison.overlays))]
    return {
        "Model": f"{model.description} {CAUTION}",
        "Set in": briefing.screen.dateline,
        "View": "; ".join(shown),
        "Baseline": "Each option has its own" if comparison.mixed else comparison.baseline.label,
        "Citation": model.citation,
        "Version": version(briefing),
    }


def opening(briefing: Briefing) -> Iterator[tuple[str, str]]:
    """The labelled sentences that stand above the tiles or the scorecard."""
    screen = briefing.screen
    if briefing.story:
        yield from (("Story", text) for text in (briefing.story.title, *briefing.story.paragraphs))
    yield "Answer", screen.answer
    if screen.detail:
        yield "Detail", screen.detail
    yield from (("Caveat", caveat) for caveat in screen.caveats)
    yield from (("Warning", warning) for warning in screen.warnings)
