"""Solved scenarios set side by side: what a model's page turns into a screen."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from covidmodels.core.result import Result
from covidmodels.view import words
from covidmodels.view.words import shortened


@dataclass(frozen=True, eq=False)
class Run:
    name: str
    settings: Any
    """The model's own Settings class."""
    result: Result
    colour: str
    named_by_user: bool = False
    is_baseline: bool = False
    label: str = ""
    """The name, cut to fit a chart, and without a country that is true of everything on the screen."""
    phrase: str = ""
    """The name in mid-sentence: "no policy", "a hard 6-week lockdown", or the label in quotes."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "label", self.label or shortened(self.name, 64))
        object.__setattr__(self, "phrase", self.phrase or words.phrase("“{name}”", name=self.label))

    def __getitem__(self, metric: str) -> float:
        return self.result[metric]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    subject: Run
    """The scenario on the sliders; or the last pin, while the sliders rest at its baseline."""
    baseline: Run
    """The subject's."""
    others: tuple[Run, ...] = ()
    """Pinned scenarios that are neither of those."""
    pinned_after: int = 0
    """How many of the others were pinned after the subject."""
    own_baselines: Mapping[Run, Run] = field(default_factory=dict)
    """For each of the others whose baseline is not the subject's: it is in another country, say."""
    companions: Mapping[str, Run] = field(default_factory=dict)
    """Further solves that the page asked for, by name."""
    apart: bool = False
    """The options differ in more than policy, so they are given as levels, and none "saves" or "costs"."""
    as_released: bool = False
    """For an embed of format 1, which must go on plotting gaps to its baseline, even to one from another world."""
    view: str = "everyone"
    overlays: frozenset[str] = frozenset()

    @cached_property
    def alone(self) -> bool:
        """The subject is its own baseline, so there is no difference to describe."""
        return bool(self.subject.settings == self.baseline.settings)

    @property
    def several(self) -> bool:
        """There is more than one option, so nothing on the screen may speak for one alone."""
        return bool(self.others)

    @property
    def mixed(self) -> bool:
        """The options do not share a baseline."""
        return bool(self.own_baselines)

    @cached_property
    def judged(self) -> bool:
        """The options are policies in one world, and some differ from their baseline. Otherwise, show levels."""
        return not self.apart and any(run.settings != self.baseline_of(run).settings for run in self.scenarios)

    @property
    def against(self) -> str:
        """What the options are compared with, in mid-sentence."""
        return words.phrase("each option's baseline") if self.mixed else self.baseline.phrase

    def baseline_of(self, run: Run) -> Run:
        return self.own_baselines.get(run, self.baseline)

    @cached_property
    def scenarios(self) -> tuple[Run, ...]:
        """All but the baseline, in the order of the pins, so that loading one does not shuffle the bars."""
        place = len(self.others) - self.pinned_after
        return (*self.others[:place], self.subject, *self.others[place:])

    @cached_property
    def runs(self) -> tuple[Run, ...]:
        """Everything to draw, the baselines first. One is left out when it would only repeat a scenario."""
        baselines = {self.baseline_of(run): None for run in self.scenarios}
        shown = {run.settings for run in self.scenarios}
        return (*(run for run in baselines if run.settings not in shown), *self.scenarios)

    def change(self, metric: str) -> float:
        return self.subject[metric] - self.baseline[metric]

    def effect(self, run: Run, value: Callable[[Run], float]) -> float:
        """An option's figure less that of its own baseline."""
        return value(run) - value(self.baseline_of(run))
