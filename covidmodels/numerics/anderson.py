"""Anderson acceleration of a fixed-point iteration."""

import numpy as np

from covidmodels.core.arrays import Floats


class Anderson:
    """Proposes the next guess from the last few guesses and the residuals that they gave."""

    def __init__(self, *, memory: int = 5, mixing: float = 1.0) -> None:
        self._memory = memory
        self._mixing = mixing
        self._guesses: list[Floats] = []
        self._residuals: list[Floats] = []

    def step(self, guess: Floats, image: Floats, weights: Floats | float = 1.0) -> Floats:
        """`image` is what `guess` mapped to; both are flat. With no memory this is plain damping."""
        residual = image - guess
        self._guesses = [*self._guesses, guess.copy()][-self._memory - 1 :]
        self._residuals = [*self._residuals, residual][-self._memory - 1 :]
        damped = guess + self._mixing * residual
        if len(self._guesses) == 1:
            return damped
        guess_changes = np.diff(self._guesses, axis=0)
        residual_changes = np.diff(self._residuals, axis=0)
        blend = np.linalg.lstsq((residual_changes * weights).T, residual * weights, rcond=1e-10)[0]
        return damped - blend @ (guess_changes + self._mixing * residual_changes)
