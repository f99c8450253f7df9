"""From a Selection to everything that its screen and its exports show."""

import dataclasses
import functools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from covidmodels.core.model import Model
from covidmodels.core.result import Result
from covidmodels.core.scenario import Scenario
from covidmodels.core.settings import Settings
from covidmodels.models import get_model, get_page
from covidmodels.present.screen.tables import comparison_table
from covidmodels.scenarios.selection import MOST_PINS, Selection, default_name, step_selection
from covidmodels.view import colours
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Screen, Text
from covidmodels.view.naming import without_world, world_of
from covidmodels.view.page import Page
from covidmodels.view.words import Sentence, Verbatim, listed, phrase, say, shortened

Solve = Callable[[str, Sequence[Settings]], list[Result]]


@dataclass(frozen=True)
class Briefing:
    model: Model
    selection: Selection
    comparison: Comparison
    screen: Screen
    """Its last block is what the model leaves out."""
    story: Text | None = None
    """The guided story's present step, while its words are true of this screen."""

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


def prepare(selection: Selection, solve: Solve, *, side_by_side: bool = True, as_released: bool = False) -> Briefing:
    """Without `side_by_side`, the table of every figure is left out, since the page builds it only when opened."""
    model, page = get_model(selection.model), get_page(selection.model)
    comparison = compare(selection, solve, as_released=as_released)
    screen = page.compose(comparison)
    table = (comparison_table(model, page, comparison),) if selection.pins and side_by_side else ()
    limits = Text(
        id="limits", title=say("What this model leaves out"), paragraphs=(*screen.limits, *model.limits), appendix=True
    )
    screen = dataclasses.replace(
        screen,
        caveats=(*_other_worlds(selection, comparison), *screen.caveats),
        warnings=(*screen.warnings, *_solver_warnings(comparison)),
        blocks=(*screen.blocks, *table, limits),
        dateline=screen.dateline or page.dateline,
    )
    if not (selection.story and (step := selection.story_step)):
        return Briefing(model, selection, comparison, screen)
    first = (dataclasses.replace(block, appendix=False) for block in screen.blocks if block.id == step.block)
    blocks = (*first, *(block for block in screen.blocks if block.id != step.block))
    story = None
    if selection.step == len(selection.story.steps):
        story = Text(id="remember", title=say("What to remember"), paragraphs=(selection.story.remember,))
    elif _as_scripted(page, selection, step_selection(selection.model, selection.story, selection.step)):
        story = Text(id="story", title=step.title, paragraphs=(step.tell(comparison),))
    return Briefing(model, selection, comparison, dataclasses.replace(screen, blocks=blocks), story)


def _as_scripted(page: Page, selection: Selection, script: Selection) -> bool:
    shown, scripted = ([each.settings, *(pin.settings for pin in each.pins)] for each in (selection, script))
    alike = len(shown) == len(scripted) and selection.baseline == script.baseline
    # A link of format 1 has that format's defaults.
    edition = {name: getattr(selection.settings, name) for name in selection.settings.FORMAT_1}
    scripted = [each.parse(each.changed() | edition) for each in scripted]
    return alike and not any(_differing(page, *pair) for pair in zip(shown, scripted, strict=True))


def compare(selection: Selection, solve: Solve, *, as_released: bool = False) -> Comparison:
    page = get_page(selection.model)
    subject, others, baselines = _plan(selection, as_released)
    companions = [
        _Planned(name, settings, colours.INK, is_baseline=True)
        for name, settings in page.companions(subject.settings).items()
    ]
    plans = list(dict.fromkeys((subject, *baselines.values(), *others, *companions)))
    wanted = list(dict.fromkeys(planned.settings for planned in plans))
    results = dict(zip(wanted, solve(selection.model, wanted), strict=True))
    apart = not all(_one_world(page, subject.settings, other.settings) for other in others)
    [world, *elsewhere] = {world_of(default_name(selection.model, settings)) for settings in wanted}
    phrases = {each: _phrase(page, each, apart) for each in plans}
    runs = {
        each: Run(
            each.name,
            each.settings,
            results[each.settings],
            each.colour,
            each.named_by_user,
            each.is_baseline,
            shortened(without_world(each.name, "" if elsewhere else world), 64),
            # Two options that would read the same go by their names.
            said if len({other.settings for other in plans if phrases[other] == said}) == 1 or each.is_baseline else "",
        )
        for each, said in phrases.items()
    }
    return Comparison(
        subject=runs[subject],
        baseline=runs[baselines[subject]],
        others=tuple(runs[other] for other in others),
        pinned_after=sum(other.place > subject.place for other in others),
        own_baselines={runs[each]: runs[own] for each, own in baselines.items() if own != baselines[subject]},
        companions={planned.name: runs[planned] for planned in companions},
        apart=apart,
        as_released=as_released,
        view=selection.view or next(iter(page.views)),
        overlays=selection.overlays - set(page.unsuited(subject.settings)),
    )


def _phrase(page: Page, planned: _Planned, apart: bool) -> str:
    """Empty where the name must be quoted: it is someone's own, or it has to say which world."""
    if planned.named_by_user or (apart and not planned.is_baseline):
        return ""
    own = planned.name.blanks.get("phrase") if planned.is_baseline and isinstance(planned.name, Sentence) else None
    return own if isinstance(own, str) else page.phrase_of(planned.settings)


def _differing(page: Page, one: Settings, other: Settings) -> set[str]:
    """The settings that differ, without those that can have no effect on one of the two."""
    theirs = other.values()
    differing = {name for name, value in one.values().items() if value != theirs[name]} - set(one.FORMAT_1)
    return differing - _idle(page, one) - _idle(page, other) if differing else differing


def _one_world(page: Page, one: Settings, other: Settings) -> bool:
    return _differing(page, one, other) <= set(page.policy)


def _idle(page: Page, settings: Settings) -> set[str]:
    return {name for name, note in page.notes(settings).items() if note.idle}


def _plan(selection: Selection, as_released: bool) -> tuple[_Planned, list[_Planned], dict[_Planned, _Planned]]:
    """The subject, the other options, and each one's baseline. Sliders that match a pin are shown once, as it."""
    page, settings = get_page(selection.model), _in_effect(selection)
    pins = [
        _named(selection.model, name, pin.settings, colours.PINS[place])._replace(place=place)
        for place, (name, pin) in enumerate(zip(_distinct_names(selection), selection.pins, strict=True))
    ]
    name = selection.name or default_name(selection.model, settings, selection.pins)
    sliders = _named(selection.model, name, settings, colours.SCENARIO)
    holds = selection.baseline is not None if as_released else _baseline_holds(selection)
    chosen = pins.pop(selection.baseline or 0) if holds else None
    if chosen and chosen.settings == settings:
        sliders = chosen._replace(colour=sliders.colour, place=sliders.place)

    baselines: list[_Planned] = []

    @functools.cache
    def baseline_of(option: _Planned) -> _Planned:
        if chosen:
            return chosen._replace(colour=colours.BASELINE, is_baseline=True)
        baselines.append(own := _Planned(*page.baseline(option.settings), colours.BASELINE, is_baseline=True))
        # Those that must come out the same are solved, and drawn, once.
        return next(
            each for each in baselines if each.name == own.name and not _differing(page, each.settings, own.settings)
        )

    no_option = baseline_of(sliders).settings == settings and len(pins) > 1
    elsewhere = (
        bool(chosen and pins) and not as_released and not _one_world(page, baseline_of(sliders).settings, settings)
    )
    untouched = (no_option or elsewhere) and not settings.changed()
    pinned = any(pin.settings in (settings, selection.settings) for pin in pins)
    options = pins if pinned or untouched else [*pins, sliders]
    # The baseline of an option is no option itself, unless it was pinned under a name of its own.
    serving = {baseline_of(each).settings for each in options if baseline_of(each).settings != each.settings}
    options = [each for each in options if each.settings not in serving or (each is not sliders and each.named_by_user)]
    subject = next((each for each in reversed(options) if each.settings == settings), options[-1])
    return (
        subject,
        [each for each in options if each is not subject],
        _told_apart({each: baseline_of(each) for each in options}),
    )


def _named(model_id: str, name: str, settings: Settings, colour: str) -> _Planned:
    """A name that is just what the page would give is taken as the page's, and so keeps its blanks."""
    own = default_name(model_id, settings)
    if name == own:
        return _Planned(own, settings, colour)
    return _Planned(Verbatim(name) if type(name) is str else name, settings, colour, named_by_user=True)


def _baseline_holds(selection: Selection) -> bool:
    """A pin from another world is no baseline, since the gap to it is not what a policy does."""
    if selection.baseline is None:
        return False
    page, chosen = get_page(selection.model), selection.pins[selection.baseline].settings
    settings = [pin.settings for pin in selection.pins]
    # Sliders at rest in another world than two pins are left off the screen.
    settings += [selection.settings] if len(settings) < 2 or selection.settings.changed() else []
    return all(_one_world(page, chosen, each) for each in settings)


def _in_effect(selection: Selection) -> Settings:
    """What is on the sliders; or its baseline, if they differ only in controls that can have no effect."""
    page, settings = get_page(selection.model), selection.settings
    baseline = page.baseline(settings)[1]
    differing = {name for name, value in settings.values().items() if value != getattr(baseline, name)}
    return baseline if not differing or differing <= _idle(page, settings) else settings


def _told_apart(baselines: dict[_Planned, _Planned]) -> dict[_Planned, _Planned]:
    """Where the options do not share a baseline, each is named after those it serves, or coloured as the one."""
    served: dict[Settings, list[_Planned]] = {}
    for option, baseline in baselines.items():
        served.setdefault(baseline.settings, []).append(option)
    if len(served) == 1:
        return dict.fromkeys(baselines, next(iter(baselines.values())))
    return {
        option: baseline._replace(
            name=say("Baseline of {options}", options=listed([phrase("“{name}”", name=each.name) for each in options])),
            colour=option.colour if len(options) == 1 else baseline.colour,
        )
        for option, baseline in baselines.items()
        for options in [served[baseline.settings]]
    }


def _distinct_names(selection: Selection) -> list[str]:
    names = pin_names(selection)
    return [
        name if names.count(name) == 1 else phrase("({number}) {name}", number=place, name=name)
        for place, name in enumerate(names, 1)
    ]


def pin_names(selection: Selection) -> list[str]:
    """Links hold names as bare text. Those that the page or a story gave become sentences again, to be translated."""
    model, pins = selection.model, selection.pins
    told = [name for story in get_page(model).stories for step in story.steps for name in step.pins]

    def ours(pin: Scenario) -> Iterator[str]:
        yield default_name(model, pin.settings)
        yield from told
        for other in pins:
            yield default_name(model, pin.settings, [other])

    return [next((name for name in ours(pin) if name == pin.name), Verbatim(pin.name)) for pin in pins]


def _solver_warnings(comparison: Comparison) -> list[str]:
    """Each warning once, naming the scenarios that it is about unless it is about all of them."""
    runs = {run.settings: run for run in (*comparison.companions.values(), *comparison.runs)}
    names: dict[str, list[str]] = {}
    for run in runs.values():
        for warning in run.result.warnings:
            names.setdefault(warning, []).append(phrase("“{name}”", name=run.label))
    return [
        text if len(whose) == len(runs) else say("In {names}: {warning}", names=listed(whose), warning=text)
        for text, whose in names.items()
    ]


def _other_worlds(selection: Selection, comparison: Comparison) -> list[str]:
    """The caveat for scenarios that differ in more than policy."""
    page, scenarios = get_page(selection.model), comparison.scenarios
    if comparison.as_released and selection.baseline is not None and not _baseline_holds(selection):
        return [say("The baseline differs in more than policy, so the gaps are not what a policy does.")]
    if not comparison.apart:
        return []
    changed = [run.settings.changed() for run in scenarios]
    differing = listed(
        [
            phrase("“{name}”", name=control.label)
            for name, control in selection.settings.controls().items()
            if name not in (*page.policy, *selection.settings.FORMAT_1)
            and len({each.get(name, ...) for each in changed}) > 1
        ][:3]
    )
    if selection.baseline is not None:
        return [say("These scenarios differ in {settings}, so none can be the others' baseline.", settings=differing)]
    return [say("These scenarios differ in {settings}, so the gaps are not what a policy does.", settings=differing)]
