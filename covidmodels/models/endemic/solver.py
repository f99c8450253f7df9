"""Settings in, result out."""

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.notices import notice
from covidmodels.core.result import Result, Summary
from covidmodels.models.endemic.economics.calibration import Economy, calibrate
from covidmodels.models.endemic.economics.equilibrium import LongRuns, find_long_runs, vaccination_to_end
from covidmodels.models.endemic.economics.facts import HIGHEST_VACCINATION_RATE
from covidmodels.models.endemic.economics.outcomes import before_and_after, curves, metrics
from covidmodels.models.endemic.settings import EndemicSettings

_POINTS_PER_PERCENT = 10


def solve(settings: EndemicSettings) -> Result:
    economy = calibrate(settings)
    run, summary = _long_run(economy, settings.vaccination_rate / 100)
    rates = _curve_rates(summary["vaccination_to_end"])
    runs, curves_converged = find_long_runs(economy, rates / 100)
    summary["converged"] = summary["converged"] and curves_converged
    return Result(
        model="endemic",
        settings=settings.values(),
        summary=summary,
        variables=before_and_after(run) | curves(rates, runs),
        warnings=() if summary["converged"] else (notice("endemic.not_converged"),),
    )


def summarise(settings: EndemicSettings, only: tuple[str, ...]) -> Summary:
    """Skips the curves."""
    _, summary = _long_run(calibrate(settings), settings.vaccination_rate / 100)
    return {name: summary[name] for name in only}


def warm_up() -> None:
    solve(EndemicSettings())


def _long_run(economy: Economy, vaccination: float) -> tuple[LongRuns, Summary]:
    run, converged = find_long_runs(economy, np.array([vaccination]))
    to_end = vaccination_to_end(economy)
    summary = metrics(economy, vaccination, run)
    return run, summary | {"vaccination_to_end": None if to_end is None else 100 * to_end, "converged": converged}


def _curve_rates(to_end: float | None) -> Floats:
    """An even grid, and the rate at which the virus dies out, where every curve has a corner."""
    rates = np.arange(HIGHEST_VACCINATION_RATE * _POINTS_PER_PERCENT + 1) / _POINTS_PER_PERCENT
    return rates if to_end is None or to_end > HIGHEST_VACCINATION_RATE else np.union1d(rates, to_end)
