"""What every file says of its scenarios and of where its figures came from."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from covidmodels.core.control import Control, Value
from covidmodels.core.version import __version__
from covidmodels.models import get_page
from covidmodels.present.briefing import Briefing
from covidmodels.present.tables import settings_table
from covidmodels.view.comparison import Run
from covidmodels.view.display import Table
from covidmodels.view.words import shortened

CAUTION = "A research model of the pandemic, not a forecast."


class Entry(NamedTuple):
    label: str
    """Short, and different from every other of the briefing."""
    role: str
    run: Run


def entries(briefing: Briefing) -> list[Entry]:
    comparison, runs = briefing.comparison, briefing.runs
    roles = {comparison.baseline: "Baseline", comparison.subject: "Main scenario"}
    roles |= dict.fromkeys(comparison.others, "Pinned scenario")
    labels = [run.label for run in runs]
    if len(set(labels)) < len(labels):
        labels = [f"({place}) {label}" for place, label in enumerate(labels, 1)]
    return [Entry(label, roles.get(run, "For comparison"), run) for label, run in zip(labels, runs, strict=True)]


def every_setting(briefing: Briefing) -> Table:
    table = settings_table(briefing.model, briefing.runs)
    labels = (entry.label for entry in entries(briefing))
    return dataclasses.replace(table, title="Every setting", columns=("Setting", *labels))


def changed_settings(run: Run) -> str:
    changes = (_setting_in_words(run.settings.control(name), value) for name, value in run.settings.changed().items())
    return "; ".join(changes) or "All settings at their defaults"


def _setting_in_words(control: Control, value: Value) -> str:
    shown, unit = control.show(value), "" if value is None else control.unit
    if unit.startswith("%"):
        return f"{control.label}: {shown}{unit}"
    if unit.startswith(("$", "€")):
        return f"{control.label}: {unit[0]}{shown}{unit[1:]}"
    return f"{control.label}: {shown} ({unit})" if unit else f"{control.label}: {shown}"


def subject(briefing: Briefing) -> str:
    """On the page the sliders show which scenario the sentences speak of. A file has to say."""
    return f"Scenario: {briefing.comparison.subject.label}"


def version(briefing: Briefing) -> str:
    return f"covidmodels {__version__}, model {briefing.model.id} version {briefing.model.version}"


def dateline(briefing: Briefing) -> str:
    return get_page(briefing.model.id).dateline


def title(briefings: Sequence[Briefing]) -> str:
    return shortened(" ".join(dict.fromkeys(briefing.model.question for briefing in briefings)), 250)


def facts(briefing: Briefing) -> dict[str, str]:
    """Labelled lines on the model and on how the screen was set up."""
    model, comparison, page = briefing.model, briefing.comparison, get_page(briefing.model.id)
    shown = [page.views[comparison.view], *(page.overlays[name] for name in sorted(comparison.overlays))]
    return {
        "Model": f"{model.description} {CAUTION}",
        "Set in": page.dateline,
        "View": "; ".join(shown),
        "Baseline": comparison.baseline.label,
        "Citation": model.citation,
        "Version": version(briefing),
    }


def opening(briefing: Briefing) -> Iterator[tuple[str, str]]:
    """The labelled sentences that stand above the tiles."""
    screen = briefing.screen
    if briefing.story:
        yield from (("Story", text) for text in (briefing.story.title, *briefing.story.paragraphs))
    yield "Answer", screen.answer
    if screen.detail:
        yield "Detail", screen.detail
    yield from (("Warning", warning) for warning in screen.warnings)
