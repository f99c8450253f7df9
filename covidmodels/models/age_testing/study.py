"""Our policy search, the assumptions that we doubt, and this model's lockdown beside the others'."""

from statistics import fmean

from covidmodels.core.study import (
    COMMON_R0,
    COMMON_VACCINE_WEEK,
    FOR_LIFE,
    INDEX,
    OF_PEOPLE,
    PER_100K,
    Alternatives,
    Band,
    Dial,
    Fairness,
    Goal,
    Lever,
    Measure,
    Metrics,
    Named,
    Range,
    Search,
    Sensitivity,
    Study,
    TradeOff,
)
from covidmodels.models.age_testing.declaration import POLICY
from covidmodels.models.age_testing.economics.facts import AGES
from covidmodels.models.age_testing.page.policy import quarantine_binds
from covidmodels.models.age_testing.settings import AgeTestingSettings
from covidmodels.view.studies import DEATHS, who_fares_worse
from covidmodels.view.words import paragraph, percent, phrase, say

_TWO_YEARS = 104
_WHO = ("young", "all", "old")
_LOCKDOWNS = (10, 25, 40, 60, 75, 90)
_WELFARE_BY_AGE = tuple(f"welfare_pct_{age}" for age in AGES)
_SOLVER_NOISE = 1e-4

_OUTPUT = Measure(
    label=phrase("output over two years"),
    unit=INDEX,
    needs=("series:output_pct",),
    compute=lambda weekly: fmean(weekly[:_TWO_YEARS]),
    negligible=0.05,
    on_page=False,
)
_OUTPUT_ON_PAGE = Measure(
    label=phrase("output over four years"),
    unit=INDEX,
    needs=("output_loss_pct",),
    compute=lambda loss: 100 - loss,
    negligible=0.02,
)
_WELFARE = Measure(label=phrase("welfare"), unit=FOR_LIFE, needs=("welfare_pct",), negligible=0.005)


def _particulars(settings: AgeTestingSettings) -> str:
    """A name leaves out just how strict its measures are."""
    lockdown = say("The lockdown asks for {share} more time at home.", share=percent(settings.lockdown))
    quarantine = say("Known cases must spend {share} more time at home.", share=percent(settings.quarantine))
    return paragraph(
        lockdown if settings.lockdown else "",
        quarantine if quarantine_binds(settings) else "",
    )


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
                Dial("lockdown_who", _WHO, needs="lockdown"),
                Dial("lockdown_start", (1, 9), needs="lockdown"),
                Dial("lockdown_weeks", (4, 12, 26, 52, 78), needs="lockdown"),
            ),
        ),
        Lever(
            name="testing",
            label="Testing",
            help="Of up to every fever among the young, the old or everyone. Tests are free in this model.",
            dials=(Dial("testing", (0, 25, 50, 75, 100)), Dial("testing_who", _WHO, needs="testing")),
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
    particulars=_particulars,
    welfare=Goal(_WELFARE, close=0.01),
    output=Goal(_OUTPUT, close=0.1),
    output_on_page=_OUTPUT_ON_PAGE,
    deaths=Goal(DEATHS, close=2),
    cost=Measure(label=phrase("tests in the busiest week"), unit=OF_PEOPLE, needs=("peak_tests_pct",)),
    most_cost=25,
    fairness=Fairness(
        "neither age group worse off",
        _WELFARE_BY_AGE,
        _worst_loss,
        lambda loss: phrase("at least one age group") if loss else phrase("neither age group"),
    ),
    named={
        "Paper: lockdown": Named("Lock down everyone", {"lockdown": 90}),
        "Paper: testing": Named("Test and quarantine", {"testing": 100, "quarantine": 90}),
    },
    lockdown_only=tuple({"lockdown": strength} for strength in _LOCKDOWNS),
    life_values=(1, 2.5, 4.7154, 9, 15),
    notes=lambda settings: (
        say(
            "The paper names no best policy, so the choice of policies is ours. The line for a lockdown alone covers "
            "everyone for the first 26 weeks."
        ),
        say(
            "Output is shown over four years, as on the sliders. The goal, the cap and the solid line go by the first "
            "two, within which every lockdown searched ends, so a cap of 4% allows about 2% over four years."
        ),
        say("Cap the number of tests, or turn testing off, to see what does best without free tests."),
    ),
)

_SENSITIVITY = Sensitivity(
    baseline_name=phrase("no policy"),
    baseline=lambda settings: settings.replace(lockdown=0, testing=0, quarantine=0, selective_mixing=0),
    assumptions=(
        Range("r0", 2, 3.2),
        Range("vsl", 2, 10),
        Range("vaccine_week", 52, 104),
        Range("altruism", 25, 70),
        Range("icu_beds_per_100k", 20, 50),
        Alternatives("severity", ("cdc", "ferguson")),
    ),
    results={
        "deaths": DEATHS,
        "output": _OUTPUT,
        "output_four_years": _OUTPUT_ON_PAGE,
        "welfare": _WELFARE,
    },
    contrasts={
        "age": who_fares_worse(phrase("the old"), phrase("the young"), ("welfare_pct_old", "welfare_pct_young"), 0.005)
    },
    bands=(
        Band(variable="deaths_per_100k", label=phrase("deaths so far"), unit=PER_100K, along=say("Week")),
        Band(variable="output_pct", label=phrase("output"), unit=INDEX, along=say("Week")),
    ),
)

_TRADE_OFF = TradeOff(
    lockdown=lambda strength, weeks: {"lockdown": strength, "lockdown_weeks": weeks},
    strengths=(5, *_LOCKDOWNS, 100),
    meaning=lambda strength: say("{share} more time at home", share=percent(strength)),
    alike={"r0": COMMON_R0, "vaccine_week": COMMON_VACCINE_WEEK + 1},
    deaths=Measure(
        label=phrase("deaths over two years"),
        unit=PER_100K,
        needs=("series:deaths_per_100k",),
        compute=lambda so_far: so_far[_TWO_YEARS],  # each week's figure is for its start
    ),
    output=_OUTPUT,
    traits=(
        say("All time away from home, for work or leisure. It ends overnight."),
        say("Nobody can work from home, so every hour given up is output lost."),
        say("The old stay in, and so do the young near the peak, but most of the young catch it."),
        say("It ends all new infections overnight."),
    ),
    ending=say("A vaccine in week 78"),
)

STUDY = Study(
    sensitivity=_SENSITIVITY,
    search=_SEARCH,
    trade_off=_TRADE_OFF,
    doubts={"still_spreading": say("The virus is still spreading when the model stops, so its toll is cut short.")},
)
