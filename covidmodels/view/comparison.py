"""Solved scenarios set side by side: what a model's page turns into a screen."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from covidmodels.core.result import Result
from covidmodels.view.words import shortened


@dataclass(frozen=True, eq=False)
class Run:
    name: str
    settings: Any
    """The model's own Settings class."""
    result: Result
    colour: str
    named_by_user: bool = False

    @property
    def label(self) -> str:
        """The name, cut to fit a chart or a sentence."""
        return shortened(self.name)

    @property
    def phrase(self) -> str:
        """The name in mid-sentence: ours lose their capital, users' are quoted as they stand."""
        if self.named_by_user:
            return f"“{self.label}”"
        return self.name if self.name[1].isupper() else self.name[0].lower() + self.name[1:]

    def __getitem__(self, metric: str) -> float:
        return self.result[metric]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    subject: Run
    """The scenario that the sentences speak of."""
    baseline: Run
    others: tuple[Run, ...] = ()
    """Pinned scenarios that are neither of those."""
    pinned_after: int = 0
    """How many of the others were pinned after the subject."""
    companions: Mapping[str, Run] = field(default_factory=dict)
    """Further solves that the page asked for, by name."""
    view: str = "everyone"
    overlays: frozenset[str] = frozenset()

    @property
    def alone(self) -> bool:
        """The subject is its own baseline, so there is no difference to describe."""
        return bool(self.subject.settings == self.baseline.settings)

    @property
    def scenarios(self) -> tuple[Run, ...]:
        """All but the baseline, in the order of the pins, so that loading one does not shuffle the bars."""
        place = len(self.others) - self.pinned_after
        return (*self.others[:place], self.subject, *self.others[place:])

    @property
    def runs(self) -> tuple[Run, ...]:
        """Everything to draw, the baseline first. It is left out when it would only repeat the subject."""
        repeats = self.alone and self.subject.name == self.baseline.name
        return self.scenarios if repeats else (self.baseline, *self.scenarios)

    def change(self, metric: str) -> float:
        return self.subject[metric] - self.baseline[metric]
