"""Settings in, result out."""

import functools

from covidmodels.core.result import Result, Summary
from covidmodels.models.age_testing.economics.equilibrium import Equilibrium, find_equilibrium
from covidmodels.models.age_testing.economics.outcomes import compared_metrics, own_metrics, weekly_series
from covidmodels.models.age_testing.settings import AgeTestingSettings

# The reference has these at their defaults: a pandemic, people who weigh their own risk, and no policy.
_RESET_IN_REFERENCE = {
    name: AgeTestingSettings.control(name).default
    for name in (
        *("lockdown", "lockdown_who", "lockdown_start", "lockdown_weeks"),
        *("testing", "testing_who", "quarantine", "selective_mixing", "behaviour", "pandemic"),
    )
}

_WHEN_NOT_CONVERGED = "The calculation did not fully converge at these settings, so the figures are only approximate."
_WHEN_STILL_SPREADING = (
    "The virus is still spreading when the model stops after four years, so total infections and deaths are cut short."
)


def solve(settings: AgeTestingSettings) -> Result:
    solved = _scenario(settings)
    summary = own_metrics(solved) | compared_metrics(solved, _reference(_without_policy(settings)))
    warnings = {_WHEN_NOT_CONVERGED: not summary["converged"], _WHEN_STILL_SPREADING: summary["still_spreading"]}
    return Result(
        model="age_testing",
        settings=settings.values(),
        summary=summary,
        variables=weekly_series(solved),
        warnings=tuple(warning for warning, applies in warnings.items() if applies),
    )


def summarise(settings: AgeTestingSettings, only: tuple[str, ...]) -> Summary:
    """Skips the series, and the reference too if no metric needs it."""
    solved = _scenario(settings)
    summary = own_metrics(solved)
    if not summary.keys() >= set(only):
        summary |= compared_metrics(solved, _reference(_without_policy(settings)))
    return {name: summary[name] for name in only}


def warm_up() -> None:
    own_metrics(find_equilibrium(AgeTestingSettings()))


def _scenario(settings: AgeTestingSettings) -> Equilibrium:
    return _reference(settings) if settings == _without_policy(settings) else find_equilibrium(settings)


def _without_policy(settings: AgeTestingSettings) -> AgeTestingSettings:
    return settings.model_copy(update=_RESET_IN_REFERENCE)


@functools.lru_cache(maxsize=32)
def _reference(settings: AgeTestingSettings) -> Equilibrium:
    return find_equilibrium(settings)
