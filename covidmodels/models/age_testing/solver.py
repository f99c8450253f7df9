"""Settings in, result out."""

import functools

from covidmodels.core.notices import notice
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


def solve(settings: AgeTestingSettings) -> Result:
    solved = _scenario(settings)
    summary = own_metrics(solved) | compared_metrics(solved, _reference(_without_policy(settings)))
    doubts = {
        "age_testing.not_converged": not summary["converged"],
        "age_testing.still_spreading": summary["still_spreading"],
    }
    return Result(
        model="age_testing",
        settings=settings.values(),
        summary=summary,
        variables=weekly_series(solved),
        warnings=tuple(notice(code) for code, applies in doubts.items() if applies),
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
