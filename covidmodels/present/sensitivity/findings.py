"""A sensitivity analysis's JSON, read against the model's declaration."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from covidmodels.analysis.sensitivity import BAND_PERCENTILES
from covidmodels.analysis.study import get_study
from covidmodels.core.control import Control, Value
from covidmodels.core.study import Measure
from covidmodels.models import get_model
from covidmodels.present.analysis_words import mid_sentence
from covidmodels.runner.interface import Json


class Conclusion(NamedTuple):
    """What is so under the user's own assumptions, and in how many draws it is so too."""

    words: str
    holds: int
    reversed: int
    """Draws that point the other way; for a conclusion of no difference, either way."""


class Swing(NamedTuple):
    """The headline result with one assumption at each of its ends."""

    control: Control
    shifts: dict[Value, float]
    """From its value under the user's own assumptions."""

    @property
    def width(self) -> float:
        return max([0, *self.shifts.values()]) - min([0, *self.shifts.values()])


def _direction(value: float, measure: Measure) -> int:
    return 0 if abs(value) <= measure.negligible else 1 if value > 0 else -1


def _conclusion(measure: Measure, own: float, draws: Sequence[float], level: str) -> Conclusion:
    way = _direction(own, measure)
    counts = Counter(_direction(value, measure) for value in draws)
    against = counts[-way] if way else counts[1] + counts[-1]
    return Conclusion({1: measure.rises, -1: measure.falls, 0: level}[way], counts[way], against)


class Findings:
    def __init__(self, result: Json) -> None:
        self.result = result
        self.model = get_model(result["arguments"]["model"])
        self.study = get_study(self.model.id)
        self.plan = self.study.sensitivity
        self.settings = self.model.settings.parse(result["settings"])
        self.headline: str = result["arguments"]["headline"]
        self.measure = self.plan.results[self.headline]
        self.has_policy: bool = result["has_policy"]
        self.draws = len(result["draws"])

    def figure_in(self, results: Json, name: str) -> float:
        """What the policy changes; with no policy, the result itself."""
        scenario, baseline = results[name]
        return scenario - baseline if self.has_policy else scenario

    def own(self, name: str) -> float:
        return self.figure_in(self.result["centre"], name)

    def drawn(self, name: str) -> list[float]:
        return [self.figure_in(results, name) for results in self.result["draws"]]

    def middle(self, name: str) -> tuple[float, float]:
        low, high = np.percentile(self.drawn(name), BAND_PERCENTILES)
        return float(low), float(high)

    def unit(self, name: str) -> str:
        measure = self.plan.results[name]
        return (self.has_policy and measure.change_unit) or measure.unit

    def effects(self) -> dict[str, Conclusion]:
        """What the policy does, the headline first."""
        results = {self.headline: self.measure, **self.plan.results} if self.has_policy else {}
        return {
            name: _conclusion(
                m, self.own(name), self.drawn(name), f"makes no real difference to {mid_sentence(m.label)}"
            )
            for name, m in results.items()
        }

    def contrasts(self) -> list[Conclusion]:
        found = self.result["findings"]
        return [
            _conclusion(m, found[name][0], found[name][1:], f"there is no real gap in {mid_sentence(m.label)}")
            for name, m in self.plan.findings.items()
        ]

    def swings(self) -> list[Swing]:
        """The widest first."""
        own = self.own(self.headline)
        swings = (
            Swing(
                self.settings.control(assumption["setting"]),
                {
                    end: self.figure_in(results, self.headline) - own
                    for end, results in zip(assumption["ends"], assumption["results"], strict=True)
                    if results
                },
            )
            for assumption in self.result["assumptions"]
        )
        return sorted((swing for swing in swings if swing.shifts), key=lambda swing: -swing.width)

    def movers(self) -> list[Swing]:
        """The assumptions whose pull is large enough to see."""
        return [swing for swing in self.swings() if swing.width > self.measure.negligible / 10]
