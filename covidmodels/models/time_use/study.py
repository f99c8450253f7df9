"""The assumptions that we doubt, and this model's lockdown beside the others'."""

from covidmodels.core.study import (
    COMMON_R0,
    COMMON_VACCINE_WEEK,
    FOR_LIFE,
    INDEX,
    LOSS,
    OF_PEOPLE,
    Band,
    Contrast,
    Measure,
    Range,
    Sensitivity,
    Study,
    TradeOff,
)
from covidmodels.models.time_use.economics.facts import LIFE_YEARS_OLD_IN_TEXT, LIFE_YEARS_YOUNG
from covidmodels.models.time_use.settings import TimeUseSettings
from covidmodels.view.studies import DEATHS, who_fares_worse
from covidmodels.view.words import percent, phrase, say


def _without_policy(settings: TimeUseSettings) -> TimeUseSettings:
    """A planner counts as a policy, and is set against people who protect themselves."""
    allocation = "market" if settings.allocation == "planner" else settings.allocation
    return settings.replace(allocation=allocation, lockdown=0)


def _output(label: str, metric: str, *, on_page: bool) -> Measure:
    return Measure(
        label=label, unit=INDEX, needs=(metric,), compute=lambda loss: 100 - loss, negligible=0.05, on_page=on_page
    )


_OUTPUT = _output(phrase("output over two years"), "output_loss_two_years", on_page=True)
_HIDDEN_COST = Contrast(
    "utility_loss_two_years",
    "output_loss_two_years",
    0.05,
    say("The pandemic lowers well-being by more than output"),
    say("The pandemic lowers output by more than well-being"),
    say("The pandemic changes well-being and output alike"),
)

_SENSITIVITY = Sensitivity(
    baseline_name=phrase("no lockdown or plan"),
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
        "output": _output(phrase("output in the first year"), "output_loss_year1", on_page=False),
        "output_two_years": _OUTPUT,
        "welfare": Measure(
            label=phrase("welfare"),
            unit=FOR_LIFE,
            needs=("welfare_loss",),
            compute=lambda loss: -loss,
            negligible=0.005,
        ),
    },
    contrasts={
        "hidden_cost": _HIDDEN_COST._replace(first="utility_loss_year1", second="output_loss_year1", on_page=False),
        "hidden_cost_two_years": _HIDDEN_COST,
        # These metrics are losses, so the one that is larger for the group that fares worse comes second.
        "age": who_fares_worse(
            phrase("the old"), phrase("the young"), ("welfare_loss_young", "welfare_loss_old"), 0.005
        ),
    },
    bands=(
        Band(
            variable="infected",
            label=phrase("infections"),
            unit=OF_PEOPLE,
            along=say("Day"),
        ),
        Band(
            variable="output_loss",
            label=phrase("output"),
            unit=LOSS,
            along=say("Day"),
        ),
    ),
)

_TRADE_OFF = TradeOff(
    lockdown=lambda strength, weeks: {"lockdown": strength, "lockdown_start": 0, "lockdown_length": 7 * weeks},
    strengths=(10, 20, 30, 40, 50, 60, 70),
    meaning=lambda strength: say("{share} fewer hours away from home", share=percent(strength)),
    alike={"r0": COMMON_R0, "cure_day": 7 * COMMON_VACCINE_WEEK},
    deaths=DEATHS,
    output=_OUTPUT,
    traits=(
        say("All hours away from home, through a charge on each. It ends overnight, and is our extension."),
        say("Some work moves home. Output includes housework, so it falls less than GDP would."),
        say("The old withdraw almost entirely, while a fast wave runs through the young."),
        say("It heals everyone overnight."),
    ),
    ending=say("None within two years"),
)

STUDY = Study(sensitivity=_SENSITIVITY, trade_off=_TRADE_OFF)
