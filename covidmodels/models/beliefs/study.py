"""The assumptions that we doubt."""

from collections.abc import Callable

from covidmodels.core.study import (
    CHANGE,
    OF_INCOME,
    Band,
    Measure,
    Metrics,
    Range,
    Sensitivity,
    Study,
)
from covidmodels.models.beliefs.settings import BeliefsSettings
from covidmodels.view.studies import SPENDING_BY_AGE
from covidmodels.view.words import money, phrase, say

_WEEK = say("Week (1 begins on 1 March 2020)")


def _with_fit_written_in(settings: BeliefsSettings, solve: Callable[[], Metrics]) -> BeliefsSettings:
    """Fitting again in every draw would undo the very assumptions that the draw varies."""
    if settings.estimate == "no":
        return settings
    fitted = {
        control.name: min(max(value, control.low), control.high)  # the priors reach past some sliders
        for name, value in solve().items()
        if name.startswith("mode_") and value is not None
        for control in [settings.control(name.removeprefix("mode_"))]
    }
    return settings.replace(estimate="no", **fitted)


def _spending(age: str, label: str) -> Measure:
    return Measure(label=label, unit=CHANGE, needs=(f"consumption_change_{age}",), negligible=0.05)


def _limits(settings: BeliefsSettings) -> tuple[str, ...]:
    value = money(1e6 * settings.vsl, "€", 2)
    if settings.perfect_foresight:
        return (say("What people would pay covers all the waves, and counts a life as {value}.", value=value),)
    return (say("What people would pay covers the first wave only, and counts a life as {value}.", value=value),)


STUDY = Study(
    sensitivity=Sensitivity(
        baseline_name=phrase("no closures"),
        baseline=lambda settings: settings.replace(lockdown=0),
        policy_name=phrase("closing shops and restaurants"),
        assumptions=(
            Range("believed_fatality_young", 8, 25),
            Range("believed_fatality_old", 60, 95),
            Range("learning_speed_young", 4, 11),
            Range("learning_speed_old", 6, 14),
            Range("consumption_share", 3, 9),
            Range("r0", 2, 3),
            Range("vsl", 0.7, 1.5),
            Range("infection_scale", 75, 125),
        ),
        results={
            "spending_old": _spending("old", phrase("spending by the old")),
            "spending_young": _spending("young", phrase("spending by the young")),
            "would_pay": Measure(
                label=phrase("what people would pay to avoid the waves that they expect"),
                unit=OF_INCOME,
                needs=("wtp_average",),
                negligible=0.05,
            ),
        },
        contrasts={"age": SPENDING_BY_AGE._replace(negligible=0.05)},
        bands=(
            Band(
                variable="consumption_change_weekly",
                label=phrase("spending"),
                unit=CHANGE,
                along=_WEEK,
            ),
        ),
        scored={"consumption_change_monthly": ("all", "young", "old")},
        pin_down=_with_fit_written_in,
    ),
    limits=_limits,
)
