"""Which policies to solve next: first a spread over the grid, then those that the results so far make promising."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, zip_longest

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


def _gains(guess: Trial, policies: Ints, edge: list[int]) -> Floats:
    """How much more output each policy looks to give than the frontier does with no more deaths."""
    place = np.searchsorted(guess.deaths[edge], guess.deaths[policies], side="right") - 1
    return guess.output[policies] - guess.output[edge][np.maximum(place, 0)]


class Explorer:
    """Solves nothing itself: the caller writes what it finds into `tried`."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.tried: dict[int, Trial | None] = {}
        self._coordinates = grid.coordinates()

    def ranking(self, aim: Aim) -> list[int]:
        """Those within the limits first, best first. Of equals, the one with the least policy."""
        policies, known = self._known()
        effort = np.maximum(self.grid.positions[policies], 0).sum(axis=1)
        return policies[np.lexsort((policies, effort, -aim.score(known), aim.breach(known)))].tolist()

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
        """A full batch of untried policies, taken in turn from each source of good ideas. The first aim leads."""
        if not any(self.tried.values()):
            return self.spread(size)
        guess = self._guess()
        sources = [self._untried(ideas) for aim in aims for ideas in self._ideas(aim, guess)]
        sources += sources[:3]  # drawing twice on its sources gives the first aim a double share
        if frontier_limits:
            wider = (self._frontier_gains(frontier_limits, guess), self._beside_frontier(frontier_limits, guess))
            sources += map(self._untried, wider)
        in_turn = chain.from_iterable(zip_longest(*sources))
        further_afield = self._untried(self._nearby(self.ranking(aims[0]), aims[0].score(guess)))
        batch: list[int] = []
        for policy in chain(in_turn, further_afield):
            if policy is not None and policy not in batch:
                batch.append(policy)
            if len(batch) == size:
                break
        return batch or self.spread(size)

    def _untried(self, policies: Iterable[int]) -> Iterator[int]:
        return (int(policy) for policy in policies if policy not in self.tried)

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
        fit = RBFInterpolator(self._coordinates[policies], table, kernel="multiquadric", epsilon=3, smoothing=1e-6)
        welfare, output, log_deaths, cost, edge = fit(self._coordinates).T
        return Trial(welfare, output, np.expm1(log_deaths), cost, edge)

    def _ideas(self, aim: Aim, guess: Trial) -> tuple[Iterable[int], Iterable[int], Iterable[int]]:
        """The policies that look best; those that would beat the leader, least in breach first; and its neighbours.

        The second matters because the best policy tends to lie right on a limit, where the guess may be wrong.
        """
        scores, leaders = aim.score(guess), self.ranking(aim)[:_LEADERS]
        by_merit = np.lexsort((-scores, aim.breach(guess)))
        challengers = by_merit[scores[by_merit] > scores[leaders[0]]]
        return by_merit[:_PROMISING], challengers[:_PROMISING], self._nearby(leaders, scores)

    def _nearby(self, leaders: Sequence[int], scores: Floats) -> Iterable[int]:
        """The leaders' neighbours, whatever the guess says of their limits: it is least reliable at an edge."""
        for leader in leaders:
            steps = self.grid.steps_from(leader)
            near = np.flatnonzero((steps.max(axis=1) <= 1) & (steps.sum(axis=1) <= 2))
            yield from near[np.argsort(-scores[near], kind="stable")]

    def _beside_frontier(self, limits: Aim, guess: Trial) -> Iterable[int]:
        """One notch from the frontier, which finds the cliffs that interpolation smooths away."""
        edge = self.frontier(limits)
        beside = np.zeros(len(self.grid), dtype=bool)
        for policy in edge[:: len(edge) // _FRONTIER_SLICES + 1]:
            beside |= self.grid.steps_from(policy).sum(axis=1) <= 1
        near = np.flatnonzero(beside)
        return near[np.argsort(-_gains(guess, near, edge), kind="stable")] if edge else []

    def _frontier_gains(self, limits: Aim, guess: Trial) -> list[int]:
        """In each slice of deaths, the policy that looks to push the frontier out furthest. Largest gains first."""
        edge = self.frontier(limits)
        if not edge:
            return []
        untried = np.ones(len(self.grid), dtype=bool)
        untried[list(self.tried)] = False
        hopeful = frontier(guess, untried & (limits.breach(guess) == 0))
        bounds = np.linspace(guess.deaths[edge].min(), guess.deaths[edge].max(), _FRONTIER_SLICES)
        best_in_slice: dict[int, int] = {}
        for policy in hopeful[np.argsort(-_gains(guess, hopeful, edge), kind="stable")]:
            best_in_slice.setdefault(int(np.searchsorted(bounds, guess.deaths[policy])), int(policy))
        return list(best_in_slice.values())
