"""The assumptions that we doubt, and this model's lockdown beside the others'."""

from statistics import fmean

from covidmodels.core.study import (
    COMMON_R0,
    COMMON_VACCINE_WEEK,
    DEATHS,
    Band,
    Measure,
    Range,
    Sensitivity,
    Study,
    TradeOff,
)
from covidmodels.models.time_use.economics.facts import LIFE_YEARS_OLD_IN_TEXT, LIFE_YEARS_YOUNG, NO_CURE_DAY
from covidmodels.models.time_use.settings import TimeUseSettings


def _without_policy(settings: TimeUseSettings) -> TimeUseSettings:
    """A planner counts as a policy, and is set against people who protect themselves."""
    allocation = "market" if settings.allocation == "planner" else settings.allocation
    return settings.replace(allocation=allocation, lockdown=0)


def _output_over_two_years(daily_loss: list[float]) -> float:
    """After an earlier cure the survivors work as before; the few missing workers are left out."""
    days = daily_loss[:NO_CURE_DAY]
    return 100 - fmean(days) * len(days) / NO_CURE_DAY


_SENSITIVITY = Sensitivity(
    baseline_name="no policy",
    baseline=_without_policy,
    assumptions=(
        Range("r0", 1.6, 2.8),
        Range("vsl", 2, 9.12),
        Range("days_infectious", 12, 21),
        Range("fatality_young", 0.05, 0.2),
        Range("fatality_old", 1.5, 5),
        Range("overload_extra_deaths", 50, 150),
        Range("icu_beds_per_100k", 20, 45),
        Range("initial_infected", 0.03, 0.3),
        Range("life_years_old", LIFE_YEARS_OLD_IN_TEXT, LIFE_YEARS_YOUNG),
    ),
    results={
        "deaths": DEATHS,
        "output": Measure(
            label="Output in the first year",
            unit="% of normal",
            change_unit="% of normal output",
            needs=("output_loss_year1",),
            compute=lambda loss: 100 - loss,
            negligible=0.05,
            rises="raises output",
            falls="lowers output",
        ),
        "welfare": Measure(
            label="Welfare",
            unit="% of lifetime spending",
            needs=("welfare_loss",),
            compute=lambda loss: -loss,
            negligible=0.005,
            rises="raises welfare",
            falls="lowers welfare",
        ),
    },
    findings={
        "hidden_cost": Measure(
            label="Well-being against output",
            unit="% in the first year",
            needs=("utility_loss_year1", "output_loss_year1"),
            compute=lambda well_being, output: well_being - output,
            negligible=0.05,
            rises="well-being falls by more than output",
            falls="output falls by more than well-being",
        ),
        "age": Measure(
            label="Welfare by age",
            unit="% of lifetime spending",
            needs=("welfare_loss_old", "welfare_loss_young"),
            compute=lambda old, young: old - young,
            negligible=0.005,
            rises="the old lose more than the young",
            falls="the young lose more than the old",
        ),
    },
    bands=(
        Band(variable="infected", label="Infections", unit="% of people", along="Day", moment="on day {}"),
        Band(variable="output_loss", label="Output lost", unit="% of normal", along="Day", moment="on day {}"),
    ),
)

_TRADE_OFF = TradeOff(
    lockdown=lambda strength, weeks: {"lockdown": strength, "lockdown_start": 0, "lockdown_length": 7 * weeks},
    strengths=(10, 20, 30, 40, 50, 60, 70),
    meaning=lambda strength: f"{strength:g}% fewer hours away from home",
    alike={"r0": COMMON_R0, "cure_day": 7 * COMMON_VACCINE_WEEK},
    alike_ending="A cure heals everyone overnight after a year.",
    deaths=DEATHS,
    output=Measure(
        label="Output over two years",
        unit="% of normal",
        needs=("series:output_loss",),
        compute=_output_over_two_years,
    ),
    traits={
        "lockdown": "All hours away from home, through a charge on each. It ends overnight, and is our extension.",
        "work": "Some work moves home. Output includes housework, so it falls less than GDP would.",
        "baseline": "The old withdraw almost entirely, while a fast wave runs through the young.",
        "end": "No cure comes within two years, so most people catch it in the end, whenever the wave comes.",
    },
)

STUDY = Study(sensitivity=_SENSITIVITY, trade_off=_TRADE_OFF)
