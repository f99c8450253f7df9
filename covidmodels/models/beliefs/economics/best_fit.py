"""The posterior mode. With flat priors and normal errors it is a bounded least-squares fit."""

import functools
import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from covidmodels.core.arrays import Floats
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.notices import notice
from covidmodels.models.beliefs.economics.facts import fitted_settings
from covidmodels.models.beliefs.economics.response import STANDARD_ERRORS, respond
from covidmodels.models.beliefs.settings import BeliefsSettings

_STEP = 1e-6
"""For derivatives, as a fraction: well above the solver's noise."""
_EDGE = 1e-4
_FLAT = 0.01
"""A slope of the residuals below this cannot be told from none."""


class BestFit(NamedTuple):
    settings: BeliefsSettings
    """With the estimates in place. They may lie beyond a slider's range, since the priors run from 0 to 100%."""
    names: tuple[str, ...]
    log_marginal_likelihood: float | None
    converged: bool
    warnings: tuple[str, ...]


def best_fit(settings: BeliefsSettings) -> BestFit:
    names = fitted_settings(settings.full_information, hold_lockdown=settings.estimate == "hold_lockdown")
    # Starting from the paper's estimates keeps the answer free of where the fitted sliders happen to stand.
    return _fit(settings.model_copy(update={name: settings.control(name).default for name in names}), names)


@functools.lru_cache(maxsize=64)
def _fit(start: BeliefsSettings, names: tuple[str, ...]) -> BestFit:
    def settings_at(fractions: Floats) -> BeliefsSettings:
        return start.model_copy(update=dict(zip(names, (100 * fractions).tolist(), strict=True)))

    @functools.lru_cache(maxsize=len(names) + 1)
    def residuals_at(*fractions: float) -> Floats:
        return respond(settings_at(np.array(fractions))).residuals

    def residuals(fractions: Floats) -> Floats:
        try:
            return residuals_at(*fractions)
        except ConvergenceError:
            return np.full(STANDARD_ERRORS.size, np.inf)  # the search then takes a shorter step

    def jacobian(fractions: Floats) -> Floats:
        here = residuals_at(*fractions)
        steps = np.where(fractions < 0.5, _STEP, -_STEP)
        return np.column_stack([residuals_at(*moved) - here for moved in fractions + np.diag(steps)]) / steps

    first = np.array([getattr(start, name) for name in names]) / 100
    residuals_at(*first)  # a failure here should surface with its own message
    found = least_squares(residuals, first, jacobian, bounds=(0, 1), x_scale=first, ftol=1e-9, max_nfev=300)
    sharpness = np.linalg.svd(found.jac, compute_uv=False)

    warnings = []
    if not found.success:
        warnings.append(notice("beliefs.fit_unsettled"))
    if sharpness.min() < 1:  # some mix of the values is left as free as the prior leaves it
        warnings.append(notice("beliefs.fit_not_unique"))
    elif np.any(np.minimum(found.x, 1 - found.x) < _EDGE):
        warnings.append(notice("beliefs.fit_at_edge"))
    evidence = _log_marginal_likelihood(found.fun, sharpness) if sharpness.min() > _FLAT else None
    return BestFit(settings_at(found.x), names, evidence, bool(found.success), tuple(warnings))


def _log_marginal_likelihood(residuals: Floats, sharpness: Floats) -> float:
    """Equation 16, Laplace's approximation. `sharpness` holds the singular values of the residuals' Jacobian."""
    normalising = (sharpness.size - residuals.size) / 2 * math.log(2 * math.pi) - np.log(STANDARD_ERRORS / 100).sum()
    return float(normalising - residuals @ residuals / 2 - np.log(sharpness).sum())
