"""Which policies to solve next: first a spread over the grid, then those that the results so far make promising."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice, zip_longest

import numpy as np
from numpy.typing import NDArray

from covidmodels.analysis.search.grid import Grid
from covidmodels.analysis.search.trials import Aim, Trial
from covidmodels.core.arrays import Floats, Ints

_LEADERS = 3
"""How many of the best policies have their neighbours tried."""
_PROMISING = 30
_FRONTIER_SLICES = 40


def frontier(trials: Trial, eligible: NDArray[np.bool_]) -> Ints:
    """The eligible points that no other beats on both counts, from the fewest deaths to the highest output."""
    order = np.lexsort((-trials.output, trials.deaths))
    order = order[eligible[order]]
    output = trials.output[order]
    return order[output > np.maximum.accumulate(np.concatenate([[-np.inf], output]))[:-1]]


class Explorer:
    """Solves nothing itself: the caller writes what it finds into `tried`."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.tried: dict[int, Trial | None] = {}
        self._coordinates = grid.coordinates()

    def ranking(self, aim: Aim) -> list[int]:
        """Those within the limits first, best first. Of equals, the one with the least policy."""
        solved = {policy: trial for policy, trial in self.tried.items() if trial}
        effort = np.maximum(self.grid.positions, 0).sum(axis=1)
        return sorted(solved, key=lambda p: (float(aim.breach(solved[p])), -aim.score(solved[p]), effort[p], p))

    def best(self, aim: Aim) -> int | None:
        leaders = self.ranking(aim)
        trial = self.tried[leaders[0]] if leaders else None
        return leaders[0] if trial and not aim.breach(trial) else None

    def frontier(self, limits: Aim) -> list[int]:
        policies, known = self._known()
        return policies[frontier(known, limits.breach(known) == 0)].tolist()

    def spread(self, size: int) -> list[int]:
        """Each policy in turn as far as can be from all those before it."""
        chosen = list(self.tried) or [0]
        first_new = len(self.tried)
        gaps = np.min([self._distances(policy) for policy in chosen], axis=0)
        while len(chosen) < min(first_new + size, len(self.grid)):
            chosen.append(int(gaps.argmax()))
            gaps = np.minimum(gaps, self._distances(chosen[-1]))
        return chosen[first_new:]

    def propose(self, aims: Sequence[Aim], size: int, frontier_limits: Aim | None = None) -> list[int]:
        """Untried policies, taken in turn from each source of good ideas. Empty when none has any left."""
        if not any(self.tried.values()):
            return self.spread(size)
        guess = self._guess()
        sources = [source for aim in aims for source in (self._promising(aim, guess), self._nearby(aim, guess))]
        if frontier_limits:
            sources += [iter(self._frontier_gains(frontier_limits, guess))] * 2
        fresh = [(int(policy) for policy in source if policy not in self.tried) for source in sources]
        in_turn = chain.from_iterable(zip_longest(*(islice(source, size) for source in fresh)))
        return list(dict.fromkeys(policy for policy in in_turn if policy is not None))[:size]

    def _distances(self, policy: int) -> Floats:
        return np.linalg.norm(self._coordinates - self._coordinates[policy], axis=1)

    def _known(self) -> tuple[Ints, Trial]:
        solved = {policy: trial for policy, trial in self.tried.items() if trial}
        table = np.array(list(solved.values())).reshape(-1, len(Trial._fields))
        return np.array(list(solved), dtype=np.int64), Trial(*table.T)

    def _guess(self) -> Trial:
        """Every policy's results, interpolated between those that are known."""
        from scipy.interpolate import RBFInterpolator  # slow to import, and a form needs none of this

        policies, known = self._known()
        # Unfairness is flat at zero, so interpolate a quantity that changes sign at the edge of the fair policies.
        scale = max(np.max(known.unfairness), 1e-12)
        edge = np.where(known.unfairness, np.sqrt(known.unfairness / scale), -0.15)
        table = np.column_stack([known.welfare, known.output, np.log1p(known.deaths), known.cost, edge])
        fit = RBFInterpolator(self._coordinates[policies], table, kernel="linear", degree=0, smoothing=1e-9)
        welfare, output, log_deaths, cost, edge = fit(self._coordinates).T
        return Trial(welfare, output, np.expm1(log_deaths), cost, edge)

    def _promising(self, aim: Aim, guess: Trial) -> Iterable[int]:
        """The policies that look best, anywhere on the grid."""
        return np.lexsort((-aim.score(guess), aim.breach(guess)))[:_PROMISING]

    def _nearby(self, aim: Aim, guess: Trial) -> Iterable[int]:
        """The leaders' neighbours, whatever the guess says of their limits: it is least reliable at an edge."""
        scores = aim.score(guess)
        for leader in self.ranking(aim)[:_LEADERS]:
            steps = self.grid.steps_from(leader)
            near = np.flatnonzero((steps.max(axis=1) <= 1) & (steps.sum(axis=1) <= 2))
            yield from near[np.argsort(-scores[near], kind="stable")]

    def _frontier_gains(self, limits: Aim, guess: Trial) -> list[int]:
        """In each slice of deaths, the policy that looks to push the frontier out furthest. Largest gains first."""
        edge = self.frontier(limits)
        if not edge:
            return []
        untried = np.ones(len(self.grid), dtype=bool)
        untried[list(self.tried)] = False
        hopeful = frontier(guess, untried & (limits.breach(guess) == 0))
        deaths, edge_deaths = guess.deaths[hopeful], guess.deaths[edge]
        reached = guess.output[edge][np.maximum(np.searchsorted(edge_deaths, deaths, side="right") - 1, 0)]
        slices = np.digitize(deaths, np.linspace(edge_deaths.min(), edge_deaths.max(), _FRONTIER_SLICES))
        best_in_slice: dict[int, int] = {}
        for index in np.argsort(reached - guess.output[hopeful], kind="stable"):
            best_in_slice.setdefault(slices[index], int(hopeful[index]))
        return list(best_in_slice.values())
