"""A sensitivity analysis's JSON, read against the model's study."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from covidmodels.analysis.sensitivity import BAND_PERCENTILES
from covidmodels.core.control import Control, Value
from covidmodels.core.json import Json
from covidmodels.models import get_model
from covidmodels.present.studies.words import Form, Wording


class Vote(NamedTuple):
    """Which way a figure points under the user's own assumptions, and how many draws point the same way."""

    way: int
    """1, -1, or 0 for no real difference."""
    agree: int
    contradict: int
    """Draws that point the other way; for no difference, either way."""

    @classmethod
    def of(cls, own: float, draws: Sequence[float], negligible: float) -> "Vote":
        way, *ways = (0 if abs(value) <= negligible else 1 if value > 0 else -1 for value in (own, *draws))
        return cls(way, ways.count(way), ways.count(-way) if way else len(ways) - ways.count(0))


class Swing(NamedTuple):
    """The headline result with one assumption at each of its ends."""

    control: Control
    shifts: dict[Value, float]
    """From its value under the user's own assumptions."""

    @property
    def width(self) -> float:
        return max([0, *self.shifts.values()]) - min([0, *self.shifts.values()])


class SensitivityReading:
    def __init__(self, result: Json) -> None:
        self.result = result
        model = get_model(result["arguments"]["model"])
        self.settings = model.settings.parse(result["settings"])
        self.wording = Wording(model.id, self.settings)
        self.plan = self.wording.study.sensitivity
        self.headline: str = result["arguments"]["headline"]
        self.measure = self.plan.results[self.headline]
        self.results = {self.headline: self.measure} | {
            name: measure for name, measure in self.plan.results.items() if measure.on_page
        }
        """Those to show, the headline first."""
        self.has_policy: bool = result["has_policy"]
        self.draws = len(result["draws"])

    def figure_in(self, results: Json, name: str) -> float:
        """What the policy changes; with no policy, the result itself."""
        scenario, baseline = results[name]
        return scenario - baseline if self.has_policy else scenario

    def form(self, name: str) -> Form:
        """For `figure_in`."""
        measure = self.results[name]
        if self.has_policy:
            return self.wording.change(measure.unit, measure.change_unit)
        return self.wording.level(measure.unit)

    def own(self, name: str) -> float:
        return self.figure_in(self.result["centre"], name)

    def drawn(self, name: str) -> list[float]:
        return [self.figure_in(results, name) for results in self.result["draws"]]

    def middle(self, name: str) -> tuple[float, float]:
        low, high = np.percentile(self.drawn(name), BAND_PERCENTILES)
        return float(low), float(high)

    def vote(self, name: str) -> Vote:
        return Vote.of(self.own(name), self.drawn(name), self.results[name].negligible)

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
