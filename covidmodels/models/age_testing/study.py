"""Our policy search, the assumptions that we doubt, and this model's lockdown beside the others'."""

from statistics import fmean

from covidmodels.core.study import (
    COMMON_R0,
    COMMON_VACCINE_WEEK,
    DEATHS,
    Alternatives,
    Band,
    Dial,
    Fairness,
    Goal,
    Lever,
    Measure,
    Metrics,
    Range,
    Search,
    Sensitivity,
    Study,
    TradeOff,
)
from covidmodels.models.age_testing.declaration import POLICY
from covidmodels.models.age_testing.economics.facts import AGES
from covidmodels.models.age_testing.settings import AgeTestingSettings
from covidmodels.view.words import plural

_TWO_YEARS = 104
_FOR_LIFE = "% of lifetime spending"
_WHO = {"young": "the young", "all": "everyone", "old": "the old"}
_LOCKDOWNS = (10, 25, 40, 60, 75, 90)
_WELFARE_BY_AGE = tuple(f"welfare_pct_{age}" for age in AGES)
_SOLVER_NOISE = 1e-4

# The paper's first-year figure would not see the end of a long lockdown, or a wave that it only puts off.
_OUTPUT = Measure(
    label="Output over two years",
    unit="% of normal",
    change_unit="% of normal output",
    needs=("series:output_pct",),
    compute=lambda weekly: fmean(weekly[:_TWO_YEARS]),
    negligible=0.05,
    rises="raises output",
    falls="lowers output",
)
_WELFARE = Measure(
    label="Welfare",
    unit=_FOR_LIFE,
    needs=("welfare_pct",),
    negligible=0.005,
    rises="raises welfare",
    falls="lowers welfare",
)


def _describe(settings: AgeTestingSettings) -> list[str]:
    lockdown = (
        f"{settings.lockdown:g}% more time at home for {_WHO[settings.lockdown_who]} "
        f"for {plural(settings.lockdown_weeks, 'week')} from week {settings.lockdown_start}"
    )
    tested = "" if settings.testing_who == "all" else f" among {_WHO[settings.testing_who]}"
    phrases = (
        (settings.lockdown and settings.lockdown_weeks, lockdown),
        (settings.testing, f"tests for {settings.testing:g}% of fevers{tested}"),
        (settings.testing and settings.quarantine, f"{settings.quarantine:g}% more time at home for known cases"),
        (settings.selective_mixing, f"separate spaces for {settings.selective_mixing:g}% of time outside"),
    )
    return [phrase for in_force, phrase in phrases if in_force]


def _worst_loss(metrics: Metrics, no_policy: Metrics) -> float:
    return max(0.0, *(no_policy[name] - metrics[name] - _SOLVER_NOISE for name in _WELFARE_BY_AGE))


_SEARCH = Search(
    levers=(
        Lever(
            name="lockdown",
            label="Lockdown",
            help="For the young, the old or everyone, from week 1 or 9, for up to 18 months.",
            dials=(
                Dial("lockdown", (0, *_LOCKDOWNS)),
                Dial("lockdown_who", tuple(_WHO), needs="lockdown"),
                Dial("lockdown_start", (1, 9), needs="lockdown"),
                Dial("lockdown_weeks", (4, 12, 26, 52, 78), needs="lockdown"),
            ),
        ),
        Lever(
            name="testing",
            label="Testing",
            help="Of up to every fever among the young, the old or everyone. Tests are free in this model.",
            dials=(Dial("testing", (0, 25, 50, 75, 100)), Dial("testing_who", tuple(_WHO), needs="testing")),
        ),
        Lever(
            name="quarantine",
            label="Quarantine",
            help="Known cases must spend 75% or 90% more time at home. It needs testing.",
            dials=(Dial("quarantine", (0, 75, 90), needs="testing"),),
        ),
        Lever(
            name="separate_spaces",
            label="Separate spaces by age",
            help="Keeps young and old apart for up to half of their time outside, at no cost in this model.",
            dials=(Dial("selective_mixing", (0, 25, 50)),),
            by_default=False,
        ),
    ),
    policy=POLICY,
    describe=_describe,
    welfare=Goal(_WELFARE, close=0.01),
    output=Goal(_OUTPUT, close=0.1),
    deaths=Goal(DEATHS, close=2),
    cost=Measure(label="Tests in the busiest week", unit="% of people", needs=("peak_tests_pct",)),
    most_cost=25,
    fairness=Fairness("neither the young nor the old are worse off than with no policy", _WELFARE_BY_AGE, _worst_loss),
    named={
        "Paper: lockdown": {"lockdown": 90},
        "Paper: testing": {"testing": 100, "quarantine": 90},
    },
    lockdown_only=tuple({"lockdown": strength} for strength in _LOCKDOWNS),
    life_setting="vsl",
    life_values=(1, 2.5, 4.7154, 9, 15),
    notes=(
        "The paper compares a few policies and names no best one: the grid is ours, and two of its experiments are "
        "marked. The lockdown-only curve covers everyone for the first 26 weeks.",
        "Tests are free, instant and always right in this model, which favours them. Cap the number of tests, or "
        "turn testing off, to see what is best without that help.",
    ),
)

_SENSITIVITY = Sensitivity(
    baseline_name="no policy",
    baseline=lambda settings: settings.replace(lockdown=0, testing=0, quarantine=0, selective_mixing=0),
    assumptions=(
        Range("r0", 2, 3.2),
        Range("vsl", 2, 10),
        Range("vaccine_week", 52, 104),
        Range("altruism", 25, 70),
        Range("icu_beds_per_100k", 20, 50),
        Alternatives("severity", ("cdc", "ferguson")),
    ),
    results={"deaths": DEATHS, "output": _OUTPUT, "welfare": _WELFARE},
    findings={
        "age": Measure(
            label="Welfare by age",
            unit=_FOR_LIFE,
            needs=_WELFARE_BY_AGE,
            compute=lambda young, old: young - old,
            negligible=0.005,
            rises="the old lose more than the young",
            falls="the young lose more than the old",
        ),
    },
    bands=(
        Band(variable="deaths_per_100k", label="Deaths so far", unit="per 100,000", along="Week"),
        Band(variable="output_pct", label="Output", unit="% of normal", along="Week"),
    ),
)

_TRADE_OFF = TradeOff(
    lockdown=lambda strength, weeks: {"lockdown": strength, "lockdown_weeks": weeks},
    strengths=(5, *_LOCKDOWNS, 100),
    meaning=lambda strength: f"{strength:g}% more time at home",
    alike={"r0": COMMON_R0, "vaccine_week": COMMON_VACCINE_WEEK + 1},
    alike_ending="A vaccine ends all risk overnight after a year.",
    deaths=Measure(
        label="Deaths over two years",
        unit="per 100,000",
        needs=("series:deaths_per_100k",),
        compute=lambda so_far: so_far[_TWO_YEARS],  # each week's figure is for its start
    ),
    output=_OUTPUT,
    traits={
        "lockdown": "All time away from home, for work or leisure. It ends overnight.",
        "work": "Nobody can work from home, so every hour given up is output lost.",
        "baseline": "The old stay in, and so do the young near the peak, but most of the young catch it.",
        "end": "A vaccine ends all risk after 18 months. A lockdown that ends long before only puts the wave off.",
    },
)

STUDY = Study(
    sensitivity=_SENSITIVITY,
    search=_SEARCH,
    trade_off=_TRADE_OFF,
    doubts={"still_spreading": "the virus is still spreading when the model stops, so its toll is cut short"},
)
