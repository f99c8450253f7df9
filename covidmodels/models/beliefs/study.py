"""The assumptions that we doubt."""

from collections.abc import Callable

from covidmodels.core.study import Band, Measure, Metrics, Range, Sensitivity, Study
from covidmodels.models.beliefs.settings import BeliefsSettings

_CHANGE = "% against no epidemic"
_WEEK = "Week (1 begins on 1 March 2020)"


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


def _spending(age: str) -> Measure:
    return Measure(
        label=f"Spending of the {age}",
        unit=_CHANGE,
        change_unit="% of normal spending",
        needs=(f"consumption_change_{age}",),
        negligible=0.05,
        rises=f"raises the spending of the {age}",
        falls=f"lowers the spending of the {age}",
    )


STUDY = Study(
    sensitivity=Sensitivity(
        baseline_name="no closures",
        baseline=lambda settings: settings.replace(lockdown=0),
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
            "spending_old": _spending("old"),
            "spending_young": _spending("young"),
            "would_pay": Measure(
                label="Payment to avoid it all",
                unit="% of yearly income",
                needs=("wtp_average",),
                negligible=0.05,
                rises="raises what people would pay to avoid it all",
                falls="lowers what people would pay to avoid it all",
            ),
        },
        findings={
            "age": Measure(
                label="Spending by age",
                unit="% of normal spending",
                needs=("consumption_change_young", "consumption_change_old"),
                compute=lambda young, old: young - old,
                negligible=0.05,
                rises="the old cut their spending more than the young",
                falls="the young cut their spending more than the old",
            ),
        },
        bands=(
            Band(
                variable="consumption_change_weekly",
                label="Spending",
                unit=_CHANGE,
                change_unit="% of normal spending",
                along=_WEEK,
            ),
        ),
        pin_down=_with_fit_written_in,
    ),
)
