"""The paper's policy search, the assumptions that we doubt, and this model's lockdown beside the others'."""

import math
from collections.abc import Iterator

from covidmodels.core.study import (
    COMMON_R0,
    COMMON_VACCINE_WEEK,
    DOLLARS_EACH,
    FOR_LIFE,
    INDEX,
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
from covidmodels.models.income_wealth.declaration import PAPERS_BEST, US_PRESET
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page import world
from covidmodels.models.income_wealth.places import OF_A_VIRUS, PAPER
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.studies import DEATHS, who_fares_worse
from covidmodels.view.words import counted, figure, paragraph, percent, phrase, say

_ALMOST_NOBODY = 0.05
"""The percentage of adults whom the paper's best policy may leave worse off."""
_WEEKS = say("Weeks from the start")
_FOUR_TO_FOURTEEN_MONTHS = tuple(2 * round(26 * months / 12) for months in range(4, 15))
_CAPS_OF_20_15_AND_10_HOURS = (39.6, 50, 64.6)
_LOCKDOWNS = (12.5, 25, *_CAPS_OF_20_15_AND_10_HOURS, 80, 100)
_FATALITIES = tuple(name for name in OF_A_VIRUS if name != "r0")
_DOUBT_OF_FATALITY = 1.5
_HOME_WORK_BY_INCOME = ((1 / 20, 30), (1 / 6, 45), (1 / 2, 65))
"""Under each share of US income per head: jobs possible at home, as a % of the US's (Dingel and Neiman 2020)."""

_OUTPUT = Measure(label=phrase("output over two years"), unit=INDEX, needs=("output_index",), negligible=0.05)
_WELFARE = Measure(label=phrase("welfare"), unit=FOR_LIFE, needs=("welfare",), negligible=0.01)


def _hours(strength: float) -> str:
    return figure(facts.hours_cap(strength) or 0, 2, places=0)


def _particulars(settings: IncomeWealthSettings) -> str:
    """The name of a lone measure has its hours or weeks, but that of several does not, and none has the fading."""
    several = sum(map(bool, (settings.lockdown, settings.subsidy, settings.second_subsidy, settings.testing))) > 1
    left = max(2 * (facts.PERIODS + 1) - settings.subsidy_start - settings.subsidy_weeks, 2)
    halved = math.ceil(left * (1 - 0.5 ** (1 / settings.subsidy_fade)))
    subsidy = say(
        "The subsidy is paid in full for {weeks} weeks, then fades to half within {fading}.",
        weeks=figure(settings.subsidy_weeks),
        fading=counted("{number} week", "{number} weeks", halved, number=figure(halved)),
    )
    lockdown = say("The lockdown allows {hours} hours a week at work.", hours=_hours(settings.lockdown))
    return paragraph(lockdown if several and settings.lockdown else "", subsidy if settings.subsidy else "")


def _opposed(metrics: Metrics, no_policy: Metrics) -> float:
    return max(0.0, metrics["worse_off_pct"] - _ALMOST_NOBODY)


def _losers(opposed: float) -> str:
    return phrase("{share} of adults", share=percent(opposed + _ALMOST_NOBODY)) if opposed else phrase("almost nobody")


def _is_unpaid(settings: IncomeWealthSettings) -> bool:
    spends = settings.subsidy or settings.second_subsidy or (settings.testing and settings.test_cost)
    return bool(spends) and settings.funding == "none"


def _notes(settings: IncomeWealthSettings) -> tuple[str, ...]:
    grid = say(
        "The subsidies and eight-week lockdowns are the ones that the paper searches, scaled to local income. The "
        "line for a lockdown alone starts it on the first day, holds it for eight weeks and then eases it."
    )
    disagreement = say(
        "The paper reports that everyone gains from its best policy for welfare. At its assumptions we find that "
        "some people lose, so the search can prefer a neighbouring policy."
    )
    return (grid,) if world.world_name(settings) else (grid, disagreement)


def _fatality_ranges(settings: IncomeWealthSettings) -> tuple[Range, ...]:
    """The paper's death rates were fitted together with its contagion, so they are doubted only away from its case."""
    if settings.changed().keys().isdisjoint(_FATALITIES) and settings.virus == settings.country == PAPER:
        return ()
    rates = {name: getattr(settings, name) for name in _FATALITIES}
    return tuple(
        Range(name, rate / _DOUBT_OF_FATALITY, rate * _DOUBT_OF_FATALITY) for name, rate in rates.items() if rate
    )


def _of_a_country(settings: IncomeWealthSettings) -> Iterator[Range | Alternatives]:
    """Its inequality is known only roughly, and it is lent America's home working and summer lull."""
    if not world.place_name(settings):
        return
    control = settings.control("inequality")
    near = (settings.inequality + steps * control.step for steps in (-1, 0, 1))
    yield Alternatives("inequality", tuple(level for level in near if control.low <= level <= control.high))
    per_head = settings.income_level * settings.adult_share / (100 * 100 * facts.ADULTS / facts.POPULATION)
    if lowest := next((least for under, least in _HOME_WORK_BY_INCOME if per_head < under), None):
        yield Range("home_work", lowest, 100)
    if settings.virus == PAPER:
        yield Range("seasonality", 0, 100)


_SEARCH = Search(
    levers=(
        Lever(
            name="subsidy",
            label="Stay-at-home subsidy",
            help="Any sum on the slider, for 4 to 14 months, paid for by a tax on spending.",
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
            name="timing",
            label="Later starts",
            help="Lets a lockdown or subsidy wait for a later wave. The paper starts both on the first day.",
            dials=(
                Dial("lockdown_start", (0, 10, 20, 26, 36), needs="lockdown"),
                Dial("subsidy_start", (0, 10, 26), needs="subsidy"),
            ),
            by_default=False,
        ),
        Lever(
            name="testing",
            label="Testing",
            help="Our extension: finds up to all cases each fortnight, paid for by the same tax.",
            dials=(Dial("testing", (0, 25, 50, 75, 100)),),
            by_default=False,
        ),
        Lever(
            name="vaccine_order",
            label="Who is vaccinated first",
            help="Our extension: hands the same doses to one group after another.",
            dials=(Dial("vaccine_order", tuple(IncomeWealthSettings.control("vaccine_order").options)),),
            by_default=False,
        ),
    ),
    policy=facts.POLICY,
    particulars=_particulars,
    welfare=Goal(_WELFARE, close=0.1),
    output=Goal(_OUTPUT, close=0.1),
    deaths=Goal(DEATHS, close=2),
    cost=Measure(label=phrase("cost of subsidies and tests"), unit=DOLLARS_EACH, needs=("policy_cost_usd",)),
    most_cost=100_000,
    fairness=Fairness("at most one adult in 2,000 worse off", ("worse_off_pct",), _opposed, _losers, _is_unpaid),
    named={
        "Paper: welfare": Named(PAPERS_BEST[0], {"subsidy": 1050, "subsidy_weeks": 30, "subsidy_fade": 4}),
        "Paper: output": Named(PAPERS_BEST[1], {"subsidy": 350, "subsidy_weeks": 56, "subsidy_fade": 1}),
        "US in 2020": Named(US_PRESET, facts.US_POLICY),
    },
    lockdown_only=tuple({"lockdown": strength} for strength in _LOCKDOWNS),
    life_values=(2, 4, 7.4, 12, 20),
    notes=_notes,
)

_SENSITIVITY = Sensitivity(
    baseline_name=phrase("no policy"),
    baseline=lambda settings: settings.replace(
        lockdown=0,
        second_lockdown=0,
        testing=0,
        subsidy=0,
        second_subsidy=0,
        extra_consumption_tax=0,
        vaccine_order=PAPER,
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
        Range("isolation_cut", 5, 30),
        Range("test_cost", 10, 60),
        Range("other_contagion", 23, 45),
    ),
    further=lambda settings: (*_fatality_ranges(settings), *_of_a_country(settings)),
    results={"deaths": DEATHS, "output": _OUTPUT, "welfare": _WELFARE},
    contrasts={
        "age": who_fares_worse(
            phrase("the retired"), phrase("people of working age"), ("welfare_retired", "welfare_working_age"), 0.01
        ),
        "wage": who_fares_worse(
            phrase("the better paid"),
            phrase("the lower paid"),
            ("welfare_high_wage", "welfare_low_wage"),
            0.01,
            say("In the paper's case, about half because they are older and half because they value life more"),
        ),
    },
    bands=(
        Band(
            variable="deaths_per_100k", label=phrase("deaths so far"), unit=PER_100K, along=_WEEKS, running_total=True
        ),
        Band(variable="output_index", label=phrase("output"), unit=INDEX, along=_WEEKS),
    ),
)

_TRADE_OFF = TradeOff(
    lockdown=lambda strength, weeks: {"lockdown": strength, "lockdown_weeks": weeks},
    strengths=_LOCKDOWNS,
    meaning=lambda strength: say("At most {hours} hours a week at work", hours=_hours(strength)),
    alike={"r0": COMMON_R0, "vaccine_week": COMMON_VACCINE_WEEK},
    no_seasons={"seasonality": 0},
    deaths=DEATHS,
    output=_OUTPUT,
    traits=(
        say("Only hours at the workplace. Shopping and meeting go on, and the limit eases slowly afterwards."),
        say("The better paid work from home. The low paid cannot, but their hours add least to output."),
        say("They shop less, and already work from home where they can."),
        say("It takes many months to reach everyone."),
    ),
    ending=say("Gradual, from week 38"),
)

STUDY = Study(
    sensitivity=_SENSITIVITY,
    search=_SEARCH,
    trade_off=_TRADE_OFF,
    life_in_welfare=facts.implied_vsl(1),
    dateline=lambda settings: world.dateline([settings]),
    limits=lambda settings: (world.OUTPUT_TRIAL,) if world.place_name(settings) else (),
)
