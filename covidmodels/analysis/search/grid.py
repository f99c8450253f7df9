"""Every distinct policy that a set of levers allows."""

import copy
import itertools
from collections.abc import Iterable, Sequence

import numpy as np

from covidmodels.core.arrays import Floats, Ints
from covidmodels.core.settings import Settings
from covidmodels.core.study import Dial, Lever

IDLE = -1
"""The position of a dial that can have no effect, such as the length of no lockdown."""
MOST_POLICIES = 150_000
"""A larger grid skips steps of its fine dials, or choosing would take longer than solving."""
_FINE = 8
_EVERYONE = 100
"""A dial that ends here is a percentage, and can go no further."""


class Grid:
    """Policies are numbered from 0, which has every lever off. Equivalent policies appear once."""

    def __init__(self, levers: Sequence[Lever], start: Settings) -> None:
        self.start = start
        self._settings: dict[int, Settings] = {}
        dials = [dial for lever in levers for dial in lever.dials]
        for stride in itertools.count(1):
            self._lay_out(
                dial._replace(values=dial.values[:: stride if len(dial.values) > _FINE else 1]) for dial in dials
            )
            if len(self) <= MOST_POLICIES:
                break
        self.coarse = stride > 1
        self._unordered = np.array([isinstance(dial.values[0], str) for dial in self.dials])

    def __len__(self) -> int:
        return len(self.positions)

    def _lay_out(self, dials: Iterable[Dial]) -> None:
        self.dials: list[Dial] = []
        self.positions: Ints = np.zeros((1, 0), dtype=np.int64)
        """A row a policy and a column a dial."""
        for dial in dials:
            self._add(dial)

    def _add(self, dial: Dial) -> None:
        searched = [other.setting for other in self.dials]
        if dial.needs in searched:
            live = self.positions[:, searched.index(dial.needs)] > 0
        else:
            live = np.full(len(self), not dial.needs or bool(self.start.values()[dial.needs]))
        rows, column = np.nonzero(live[:, np.newaxis] | (np.arange(len(dial.values)) == 0))
        self.positions = np.column_stack([self.positions[rows], np.where(live[rows], column, IDLE)])
        self.dials.append(dial)

    def under(self, **assumptions: object) -> "Grid":
        """The same policies, with the same numbers, under other assumptions."""
        other = copy.copy(self)
        other.start, other._settings = self.start.replace(**assumptions), {}
        return other

    def settings(self, policy: int) -> Settings:
        if policy not in self._settings:
            pairs = zip(self.dials, self.positions[policy], strict=True)
            values = {dial.setting: dial.values[at] for dial, at in pairs if at != IDLE}
            self._settings[policy] = self.start.replace(**values)
        return self._settings[policy]

    def find(self, settings: Settings) -> int | None:
        """The number of the policy with exactly these settings, if it is on the grid."""
        values = settings.values()
        matches = np.ones(len(self), dtype=bool)
        for dial, column in zip(self.dials, self.positions.T, strict=True):
            value = values[dial.setting]
            matches &= (column == IDLE) | (column == (dial.values.index(value) if value in dial.values else IDLE))
        return next((policy for policy in np.flatnonzero(matches).tolist() if self.settings(policy) == settings), None)

    def edges(self, policy: int) -> dict[str, str]:
        """The settings that a policy has at the "highest" or "lowest" value searched, where one could go further."""
        found = {}
        for dial, at, unordered in zip(self.dials, self.positions[policy], self._unordered, strict=True):
            if at == len(dial.values) - 1 and not unordered and dial.values[at] != _EVERYONE:
                found[dial.setting] = "highest"
            elif at == 0 and not unordered and dial.values[at] != self.start.control(dial.setting).low:
                found[dial.setting] = "lowest"
        return found

    def steps_from(self, policy: int) -> Ints:
        """For every policy and dial, how many notches it lies from this one. An idle dial is no distance from any."""
        here = self.positions[policy]
        steps = np.abs(self.positions - here)
        steps[:, self._unordered] = steps[:, self._unordered] > 0
        return np.where((self.positions == IDLE) | (here == IDLE), 0, steps)

    def coordinates(self) -> Floats:
        """Each policy as a point in a unit cube, with a side for each option of a choice. Idle dials sit midway."""
        sides = []
        for dial, column, unordered in zip(self.dials, self.positions.T, self._unordered, strict=True):
            size = len(dial.values)
            places = np.eye(size) / 2 if unordered else np.linspace(0, 1, size)[:, np.newaxis]
            sides.append(np.where((column == IDLE)[:, np.newaxis], places.mean(axis=0), places[column]))
        return np.hstack(sides)
