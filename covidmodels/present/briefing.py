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
    is_baseline: bool = False
    place: int = MOST_PINS
    """Among the pins."""


def prepare(selection: Selection, solve: Solve) -> Briefing:
    model, page = get_model(selection.model), get_page(selection.model)
    comparison = compare(selection, solve)
    screen = page.compose(comparison)
    table = (comparison_table(model, page, comparison),) if selection.pins else ()
    limits = Text(id="limits", title="What this model leaves out", paragraphs=(*screen.limits, *model.limits))
    screen = dataclasses.replace(
        screen,
        warnings=(*screen.warnings, *_solver_warnings(comparison), *_assumption_warnings(model, comparison)),
        blocks=(*screen.blocks, *table, limits),
        dateline=screen.dateline or page.dateline,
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
    subject, others, baselines = _plan(selection)
    companions = [
        _Planned(name, settings, colours.INK, is_baseline=True)
        for name, settings in page.companions(subject.settings).items()
    ]
    plans = (subject, *baselines.values(), *others, *companions)
    wanted = list(dict.fromkeys(planned.settings for planned in plans))
    results = dict(zip(wanted, solve(selection.model, wanted), strict=True))
    understood = _shared_opening(selection.model, wanted)
    runs = {
        each: Run(
            each.name,
            each.settings,
            results[each.settings],
            each.colour,
            each.named_by_user,
            each.is_baseline,
            understood,
        )
        for each in plans
    }
    return Comparison(
        subject=runs[subject],
        baseline=runs[baselines[subject]],
        others=tuple(runs[other] for other in others),
        pinned_after=sum(other.place > subject.place for other in others),
        own_baselines={runs[each]: runs[own] for each, own in baselines.items() if own != baselines[subject]},
        companions={planned.name: runs[planned] for planned in companions},
        view=selection.view or next(iter(page.views)),
        overlays=selection.overlays - set(page.unsuited(subject.settings)),
    )


def _shared_opening(model_id: str, every: Sequence[Settings]) -> str:
    """ "Germany: ", if all these settings' own names begin so."""
    [(opening, colon), *others] = {default_name(model_id, settings).partition(": ")[:2] for settings in every}
    return opening + colon if colon and not others else ""


def _plan(selection: Selection) -> tuple[_Planned, list[_Planned], dict[_Planned, _Planned]]:
    """The subject, the other options, and each one's baseline. Sliders that match a pin are shown once, as it."""
    pins = [
        _Planned(name, pin.settings, colours.PINS[place], named_by_user=True, place=place)
        for place, (name, pin) in enumerate(zip(_distinct_names(selection), selection.pins, strict=True))
    ]
    chosen = pins.pop(selection.baseline) if selection.baseline is not None else None

    def baseline_of(option: _Planned) -> _Planned:
        if chosen:
            return chosen._replace(colour=colours.BASELINE, is_baseline=True)
        name, settings = get_page(selection.model).baseline(option.settings)
        return _Planned(name, settings, colours.BASELINE, is_baseline=True)

    settings = _in_effect(selection)
    sliders = _Planned(default_name(selection.model, settings, selection.pins), settings, colours.SCENARIO)
    if chosen and chosen.settings == settings:
        sliders = sliders._replace(name=chosen.name, named_by_user=True)
    untouched = len(pins) > 1 and baseline_of(sliders).settings == settings and not settings.changed()
    pinned = any(pin.settings in (settings, selection.settings) for pin in pins)
    options = pins if pinned or untouched else [*pins, sliders]
    # The baseline of an option is no option itself, unless it was pinned under a name of its own.
    serving = {baseline_of(each).settings for each in options if baseline_of(each).settings != each.settings}
    options = [
        each
        for each in options
        if each.settings not in serving
        or (each is not sliders and each.name != default_name(selection.model, each.settings))
    ]
    subject = next((each for each in reversed(options) if each.settings == settings), options[-1])
    return (
        subject,
        [each for each in options if each is not subject],
        _told_apart({each: baseline_of(each) for each in options}),
    )


def _in_effect(selection: Selection) -> Settings:
    """What is on the sliders; or its baseline, if they differ only in controls that can have no effect."""
    page, settings = get_page(selection.model), selection.settings
    baseline, notes = page.baseline(settings)[1], page.notes(settings)
    differing = (name for name, value in settings.values().items() if value != getattr(baseline, name))
    return baseline if all(name in notes and notes[name].idle for name in differing) else settings


def _told_apart(baselines: dict[_Planned, _Planned]) -> dict[_Planned, _Planned]:
    """Where the options do not share a baseline, each is named for those it serves, or coloured as the one."""
    served: dict[Settings, list[_Planned]] = {}
    for option, baseline in baselines.items():
        served.setdefault(baseline.settings, []).append(option)
    if len(served) == 1:
        return dict.fromkeys(baselines, next(iter(baselines.values())))
    return {
        option: baseline._replace(
            name=f"{baseline.name}, for {listed([each.name for each in options])}",
            colour=option.colour if len(options) == 1 else baseline.colour,
        )
        for option, baseline in baselines.items()
        for options in [served[baseline.settings]]
    }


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
    changed = [run.settings.changed() for run in comparison.runs]
    differing = [
        control.label.lower()
        for name, control in model.settings.controls().items()
        if name not in policy and len({each.get(name, ...) for each in changed}) > 1
    ]
    if not differing:
        return []
    return [f"These scenarios rest on different assumptions ({listed(differing)}), so not every gap is due to policy."]
