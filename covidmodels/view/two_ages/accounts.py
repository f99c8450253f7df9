"""Where a model keeps the figures that these pages share, each in its one form."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from covidmodels.core.arrays import Floats
from covidmodels.view.charting import SLIGHT, YOUNG_AND_OLD
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.words import figure, money, percent, say

FEW_DEATHS = 0.5
"""Per 100,000 people."""
LITTLE_OUTPUT = 0.02


def deaths(run: Run) -> float:
    return run["deaths_per_100k"]


def saved(run: Run, baseline: Run) -> float:
    return deaths(baseline) - deaths(run)


def rate(per_100k: float) -> str:
    return figure(per_100k, places=1)


def signed(value: float) -> str:
    return percent(value, signed=True)


def fine(welfare: float) -> str:
    """Welfare against no epidemic has a third digit, since scenarios often differ in no other."""
    return percent(welfare, 3, signed=True)


def with_assumptions(name: str, changed: list[str]) -> str:
    """The name of a scenario with no policy, which only its assumptions tell from others."""
    return f"{name} ({changed[0]}{', and other changes' * (len(changed) > 1)})" if changed else name


def life_value(run: Run) -> str:
    return money(1e6 * run.settings.vsl, digits=2)


def life_in_welfare(comparison: Comparison) -> str:
    runs = sorted(comparison.runs, key=lambda run: run.settings.vsl)
    low, high = life_value(runs[0]), life_value(runs[-1])
    if low == high:
        return say("A young person's life counts as {value}.", value=low)
    return say("A young person's life counts as {low} to {high}, depending on the scenario.", low=low, high=high)


@dataclass(frozen=True, kw_only=True)
class Accounts:
    horizon: str
    """The time over which deaths and output are counted, which no policy can outlast: "four years"."""
    deaths_of: Callable[[Run, str], float]
    """Per 100,000 of that age."""
    output: Callable[[Run], float]
    """Over the horizon, in percent against normal."""
    output_path: Callable[[Run], Floats]
    infections: Callable[[Run, str], Floats]
    """New in each period, as a percentage of that age or of everyone."""
    welfare: Callable[[Run, str], float]
    """Of that age or of everyone, in percent of lifetime spending against no epidemic."""
    lockdown: Callable[[Any], range]
    """From the settings: the places in a series at which it is in force."""
    assumptions: Callable[[Any], list[str]]
    """From the settings: each departure from the paper, in a few words."""
    tastes: tuple[str, ...]
    """People who value life less lose less by dying, which must not be reported as being better off."""

    def comparable(self, run: Run, baseline: Run) -> bool:
        return all(getattr(run.settings, name) == getattr(baseline.settings, name) for name in self.tastes)

    def all_comparable(self, comparison: Comparison) -> bool:
        return all(self.comparable(run, comparison.baseline_of(run)) for run in comparison.scenarios)

    def gains(self, run: Run, baseline: Run) -> dict[str, float]:
        """By age as it reads in a sentence, leaving out an age that is barely affected."""
        effects = {
            group.phrase: self.welfare(run, age) - self.welfare(baseline, age) for age, group in YOUNG_AND_OLD.items()
        }
        return {who: effect for who, effect in effects.items() if abs(effect) >= SLIGHT}
