"""Where a model keeps the figures that these pages share, each in its one form."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from covidmodels.core.arrays import Floats
from covidmodels.view.charting import YOUNG_AND_OLD
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis
from covidmodels.view.words import counted, figure, money, percent

FEW_DEATHS = 0.5
"""Per 100,000 people."""
LITTLE_OUTPUT = 0.02
TRIFLE = 0.01
"""Nobody is called better or worse off for a smaller percentage of lifetime spending."""


def deaths(run: Run) -> float:
    return run["deaths_per_100k"]


def saved(run: Run, baseline: Run) -> float:
    return deaths(baseline) - deaths(run)


def rate(per_100k: float) -> str:
    return figure(per_100k, places=1 if abs(per_100k) < 10 else 0)


def lives(per_100k: float) -> str:
    return counted("{number} life per 100,000", "{number} lives per 100,000", round(per_100k, 1), number=rate(per_100k))


def fine(welfare: float) -> str:
    """Where plans are ranked by welfare it has a third digit, since they often differ in no other."""
    return percent(welfare, 3, signed=True)


def life_value(settings: Any) -> str:
    return money(1e6 * settings.vsl, digits=2)


@dataclass(frozen=True, kw_only=True)
class Accounts:
    horizon: str
    """The time over which deaths and output are counted, which no policy can outlast: "four years"."""
    time: Axis
    first_period: int
    """What the first place in a series is called: week 1, or day 0."""
    drawn: Callable[[Comparison, Sequence[Floats]], Sequence[int]]
    """The places in these curves that are worth drawing."""
    deaths_of: Callable[[Run, str], float]
    death_path: Callable[[Run, str], Floats]
    """Both per 100,000 of that age."""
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
    world: Callable[[Any], object]
    """From the settings: all that no government chooses."""
    tastes: tuple[str, ...]
    """People who value life less lose less by dying, which must not be reported as being better off."""

    def judged(self, comparison: Comparison) -> bool:
        """Only policy separates the options from their one baseline, so they may be said to save or to cost."""
        worlds = {self.world(run.settings) for run in comparison.runs}
        return comparison.judged and not comparison.mixed and len(worlds) == 1

    def comparable(self, runs: Iterable[Run]) -> bool:
        return len({tuple(getattr(run.settings, name) for name in self.tastes) for run in runs}) == 1

    def winners_and_losers(self, run: Run, baseline: Run) -> tuple[list[str], list[str]]:
        """The ages, as they read in a sentence."""
        gains = {who.phrase: self.welfare(run, age) - self.welfare(baseline, age) for age, who in YOUNG_AND_OLD.items()}
        return [who for who in gains if gains[who] > TRIFLE], [who for who in gains if gains[who] < -TRIFLE]
