"""From a Selection to everything that its screen and its exports show."""

import dataclasses
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from covidmodels.core.model import Model
from covidmodels.core.result import Result
from covidmodels.core.settings import Settings
from covidmodels.models import get_model, get_page
from covidmodels.present.tables import comparison_table
from covidmodels.scenarios.selection import MOST_PINS, Selection, default_name, step_selection
from covidmodels.view import colours
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Screen, Text
from covidmodels.view.words import listed

Solve = Callable[[str, Sequence[Settings]], list[Result]]


@dataclass(frozen=True)
class Briefing:
    model: Model
    selection: Selection
    comparison: Comparison
    screen: Screen
    """Its last block is what the model leaves out."""
    story: Text | None = None
    """The guided story's present step, if one is open."""

    @property
    def runs(self) -> tuple[Run, ...]:
        """Every solve behind the screen, once each: the baseline, the scenarios, then the page's companions."""
        shown = self.comparison.runs
        known = {run.settings for run in shown}
        return (*shown, *(run for run in self.comparison.companions.values() if run.settings not in known))


class _Planned(NamedTuple):
    name: str
    settings: Settings
    colour: str
    named_by_user: bool = False
    place: int = MOST_PINS
    """Among the pins."""


def prepare(selection: Selection, solve: Solve) -> Briefing:
    model, page = get_model(selection.model), get_page(selection.model)
    comparison = compare(selection, solve)
    screen = page.compose(comparison)
    table = (comparison_table(model, page, comparison),) if selection.pins else ()
    limits = Text(id="limits", title="What this model leaves out", paragraphs=model.limits)
    screen = dataclasses.replace(
        screen,
        warnings=(*screen.warnings, *_solver_warnings(comparison), *_assumption_warnings(model, comparison)),
        blocks=(*screen.blocks, *table, limits),
    )
    if not (selection.story and (step := selection.story_step)):
        return Briefing(model, selection, comparison, screen)
    # The words stay true to the step's own scenario even after the visitor has moved a slider.
    told = step.tell(compare(step_selection(selection.model, selection.story, selection.step), solve))
    blocks = tuple(sorted(screen.blocks, key=lambda block: block.id != step.block))
    story = Text(id="story", title=step.title, paragraphs=(told,))
    return Briefing(model, selection, comparison, dataclasses.replace(screen, blocks=blocks), story)


def compare(selection: Selection, solve: Solve) -> Comparison:
    page = get_page(selection.model)
    subject, baseline, others = _plan(selection)
    companions = [_Planned(name, settings, colours.INK) for name, settings in page.companions(subject.settings).items()]
    wanted = list(dict.fromkeys(planned.settings for planned in (subject, baseline, *others, *companions)))
    results = dict(zip(wanted, solve(selection.model, wanted), strict=True))

    def solved(planned: _Planned) -> Run:
        return Run(planned.name, planned.settings, results[planned.settings], planned.colour, planned.named_by_user)

    return Comparison(
        subject=solved(subject),
        baseline=solved(baseline),
        others=tuple(map(solved, others)),
        pinned_after=sum(other.place > subject.place for other in others),
        companions={planned.name: solved(planned) for planned in companions},
        view=selection.view or next(iter(page.views)),
        overlays=selection.overlays,
    )


def _plan(selection: Selection) -> tuple[_Planned, _Planned, list[_Planned]]:
    """The subject, the baseline and the other pins. Sliders that match a pin are shown once, as that pin."""
    page = get_page(selection.model)
    pins = [
        _Planned(name, pin.settings, colours.PINS[place], named_by_user=True, place=place)
        for place, (name, pin) in enumerate(zip(_distinct_names(selection), selection.pins, strict=True))
    ]
    chosen = pins.pop(selection.baseline)._replace(colour=colours.BASELINE) if selection.baseline is not None else None
    subject = next((pin for pin in reversed(pins) if pin.settings == selection.settings), None)
    if subject is None and chosen and chosen.settings == selection.settings:
        subject = pins[-1] if pins else chosen._replace(colour=colours.SCENARIO)
    if subject is None:
        name = page.name_of(selection.settings) if page.name_of else default_name(selection.model, selection.settings)
        taken = any(pin.name == name for pin in selection.pins)
        subject = _Planned("On the sliders" if taken else name, selection.settings, colours.SCENARIO)
    baseline = chosen or _Planned(*page.baseline(subject.settings), colours.BASELINE)
    if not chosen and baseline.settings == subject.settings and not subject.named_by_user:
        subject = subject._replace(name=baseline.name)
    others = [
        pin for pin in pins if pin is not subject and (pin.name, pin.settings) != (baseline.name, baseline.settings)
    ]
    return subject, baseline, others


def _distinct_names(selection: Selection) -> list[str]:
    names = [pin.name for pin in selection.pins]
    return [name if names.count(name) == 1 else f"({place}) {name}" for place, name in enumerate(names, 1)]


def _solver_warnings(comparison: Comparison) -> list[str]:
    """Each warning once, naming the scenarios that it is about unless it is about all of them."""
    runs = {run.settings: run for run in (*comparison.companions.values(), *comparison.runs)}
    names: dict[str, list[str]] = {}
    for run in runs.values():
        for warning in run.result.warnings:
            names.setdefault(warning, []).append(f"“{run.label}”")
    return [text if len(whose) == len(runs) else f"In {listed(whose)}: {text}" for text, whose in names.items()]


def _assumption_warnings(model: Model, comparison: Comparison) -> list[str]:
    policy = get_page(model.id).policy
    if not any(run.named_by_user for run in comparison.runs):
        return []
    values = [run.settings.values() for run in comparison.runs]
    differing = [
        control.label.lower()
        for name, control in model.settings.controls().items()
        if name not in policy and len({each[name] for each in values}) > 1
    ]
    if not differing:
        return []
    return [f"These scenarios rest on different assumptions ({listed(differing)}), so not every gap is due to policy."]
