"""The paper's policy search, the assumptions that we doubt, and this model's lockdown beside the others'."""

from covidmodels.core.study import (
    COMMON_R0,
    COMMON_VACCINE_WEEK,
    DEATHS,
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
from covidmodels.models.income_wealth.declaration import POLICY
from covidmodels.models.income_wealth.economics.facts import US_POLICY, hours_cap
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.words import figure, money

_UNANIMOUS = 99.95
_FOR_LIFE = "% of lifetime spending"
_WEEKS = "Weeks since 27 March 2020"
_FOUR_TO_FOURTEEN_MONTHS = tuple(2 * round(26 * months / 12) for months in range(4, 15))
_CAPS_OF_20_15_AND_10_HOURS = (39.6, 50, 64.6)
_LOCKDOWNS = (12.5, 25, *_CAPS_OF_20_15_AND_10_HOURS, 80, 100)

_OUTPUT = Measure(
    label="Output over two years",
    unit="% of normal",
    change_unit="% of normal output",
    needs=("output_index",),
    negligible=0.05,
    rises="raises output",
    falls="lowers output",
)
_WELFARE = Measure(
    label="Welfare",
    unit=_FOR_LIFE,
    needs=("welfare",),
    negligible=0.01,
    rises="raises welfare",
    falls="lowers welfare",
)


def _workplace_limit(strength: float) -> str:
    return f"at most {figure(hours_cap(strength) or 0, 2)} hours a week at the workplace"


def _describe(settings: IncomeWealthSettings) -> list[str]:
    subsidy = (
        f"a subsidy of {money(settings.subsidy, digits=4)} a week for {settings.subsidy_weeks:g} weeks "
        f"(phase-out speed {settings.subsidy_fade:g})"
    )
    phrases = (
        (settings.subsidy, subsidy),
        (settings.second_subsidy, f"{money(settings.second_subsidy)} a week in early 2021"),
        (settings.lockdown, f"{_workplace_limit(settings.lockdown)} for {settings.lockdown_weeks:g} weeks"),
        (settings.testing, f"tests that find {settings.testing:g}% of cases"),
        (settings.extra_consumption_tax, f"an extra {settings.extra_consumption_tax:g}% tax on spending"),
    )
    return [phrase for in_force, phrase in phrases if in_force]


def _opposed(metrics: Metrics, no_policy: Metrics) -> float:
    return max(0.0, _UNANIMOUS - metrics["policy_support_pct"])


def _who_loses_more(label: str, first: str, second: str, names: tuple[str, str]) -> Measure:
    return Measure(
        label=label,
        unit=_FOR_LIFE,
        needs=(f"welfare_{first}", f"welfare_{second}"),
        compute=lambda one, other: other - one,
        negligible=0.01,
        rises=f"{names[0]} lose more than {names[1]}",
        falls=f"{names[1]} lose more than {names[0]}",
    )


_SEARCH = Search(
    levers=(
        Lever(
            name="subsidy",
            label="Stay-at-home subsidy",
            help="Up to $1,200 a week for 4 to 14 months, paid for by a tax on spending.",
            dials=(
                Dial("subsidy", tuple(range(0, 1201, 50))),
                Dial("subsidy_weeks", _FOUR_TO_FOURTEEN_MONTHS, needs="subsidy"),
                Dial("subsidy_fade", (1, 2, 4, 8), needs="subsidy"),
            ),
        ),
        Lever(
            name="lockdown",
            label="Lockdown",
            help="At most 20, 15 or 10 hours a week at the workplace, for eight weeks.",
            dials=(Dial("lockdown", (0, *_CAPS_OF_20_15_AND_10_HOURS)),),
        ),
        Lever(
            name="long_lockdown",
            label="Longer lockdowns",
            help="Lets a lockdown last up to a year. The paper does not try this.",
            dials=(Dial("lockdown_weeks", (8, 26, 40, 52), needs="lockdown"),),
            by_default=False,
        ),
        Lever(
            name="testing",
            label="Testing",
            help="Our extension: finds up to all cases each fortnight, paid for by the same tax.",
            dials=(Dial("testing", (0, 25, 50, 75, 100)),),
            by_default=False,
        ),
    ),
    policy=POLICY,
    describe=_describe,
    welfare=Goal(_WELFARE, close=0.1),
    output=Goal(_OUTPUT, close=0.1),
    deaths=Goal(DEATHS, close=2),
    cost=Measure(label="Cost of subsidies and tests", unit="$ per adult", needs=("policy_cost_usd",)),
    most_cost=100_000,
    fairness=Fairness(
        f"at least {_UNANIMOUS}% of adults are no worse off than with no policy", ("policy_support_pct",), _opposed
    ),
    named={
        "Paper: welfare": {"subsidy": 1050, "subsidy_weeks": 30, "subsidy_fade": 4},
        "Paper: output": {"subsidy": 350, "subsidy_weeks": 56, "subsidy_fade": 1},
        "US in 2020": US_POLICY,
    },
    lockdown_only=tuple({"lockdown": strength} for strength in _LOCKDOWNS),
    life_setting="vsl",
    life_values=(2, 4, 7.4, 12, 20),
    notes=(
        "The grid of subsidies and lockdowns is the paper's. The lockdown-only curve holds a limit on workplace "
        "hours for eight weeks and then eases it.",
        "The paper reports that everyone gains from its best policy for welfare. At its assumptions we find that "
        "a few people lose, so the search can prefer a neighbouring policy.",
        "Nobody in the model pays for US policy in 2020, which flatters its welfare beside the taxed policies.",
    ),
)

_SENSITIVITY = Sensitivity(
    baseline_name="no policy",
    baseline=lambda settings: settings.replace(
        lockdown=0, testing=0, subsidy=0, second_subsidy=0, extra_consumption_tax=0
    ),
    assumptions=(
        Range("r0", 1.8, 3),
        Range("vsl", 2, 12),
        Range("vaccine_week", 26, 60),
        Range("hospital_capacity", 0.5, 2),
        Range("initial_infected", 0.25, 1),
        Range("seasonality", 50, 100),
        Range("illness_utility_loss", 25, 75),
        Range("illness_productivity_loss", 25, 75),
        Range("nonwork_cost", 1.5, 3.5),
        Range("isolation_cut", 20, 60),
        Range("test_cost", 10, 60),
    ),
    results={"deaths": DEATHS, "output": _OUTPUT, "welfare": _WELFARE},
    findings={
        "age": _who_loses_more("Welfare by age", "retired", "working_age", ("the retired", "people of working age")),
        "wage": _who_loses_more("Welfare by wage", "high_wage", "low_wage", ("the better paid", "the lower paid")),
    },
    bands=(
        Band(variable="deaths_per_100k", label="Deaths so far", unit="per 100,000", along=_WEEKS, running_total=True),
        Band(variable="output_index", label="Output", unit="% of normal", along=_WEEKS),
    ),
)

_TRADE_OFF = TradeOff(
    lockdown=lambda strength, weeks: {"lockdown": strength, "lockdown_weeks": weeks},
    strengths=_LOCKDOWNS,
    meaning=_workplace_limit,
    alike={"r0": COMMON_R0, "vaccine_week": COMMON_VACCINE_WEEK},
    alike_ending="Vaccination begins after a year and takes many months.",
    deaths=DEATHS,
    output=_OUTPUT,
    traits={
        "lockdown": "Only hours at the workplace. Shopping and meeting go on, and the limit eases slowly afterwards.",
        "work": "The better paid work from home. The low paid cannot, but their hours add least to output.",
        "baseline": "They are very cautious and already work from home where they can.",
        "end": "Vaccination begins after 38 weeks and takes many months. The big wave comes in the first winter.",
    },
)

STUDY = Study(sensitivity=_SENSITIVITY, search=_SEARCH, trade_off=_TRADE_OFF)
