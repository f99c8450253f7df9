"""The front page: its controls, and which blocks each view shows."""

import dataclasses

from covidmodels.models.income_wealth.declaration import PAPERS_BEST, POLICY, US_PRESET
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page import answer, groups, options, world
from covidmodels.models.income_wealth.page.charts import TimeCharts
from covidmodels.models.income_wealth.page.notes import notes
from covidmodels.models.income_wealth.page.outcomes import OUTCOMES
from covidmodels.models.income_wealth.page.policy import name_of, no_policy
from covidmodels.models.income_wealth.page.stories import STORIES
from covidmodels.models.income_wealth.page.winners import winners
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.comparison import Comparison
from covidmodels.view.display import Chart, Maps, Screen, Table
from covidmodels.view.page import Page, Timeline, Track
from covidmodels.view.words import paragraph

Figure = Chart | Table | Maps


def _charts(comparison: Comparison) -> list[Figure]:
    over_time = TimeCharts(comparison)
    if comparison.view == "everyone":
        # By wage, since an average over all workers would hide those who lose.
        welfare = groups.welfare(comparison, groups.BY_VIEW["income"])
        return [over_time.infections(), over_time.deaths(), over_time.output(), welfare]
    everyone = groups.BY_VIEW[comparison.view]
    workers = {name: group for name, group in everyone.items() if name != "age_retired"}
    cuts = (
        ("outings", "outside_consumption_index", "Spending outside the home", everyone),
        ("workplace", "outside_hours_index", "Time at the workplace", workers),
    )
    return [
        groups.infections(comparison, everyone),
        groups.deaths(comparison, everyone),
        groups.index(comparison, workers, "earnings", "pay", "Two years' pay before tax and subsidy"),
        groups.welfare(comparison, everyone),
        *(
            groups.staying_away(comparison, who, chart_id, variable, label)
            if comparison.several
            else over_time.cutting_back(chart_id, variable, label, who)
            for chart_id, variable, label, who in cuts
        ),
        groups.index(comparison, everyone, "income", "income", "Two years' income with subsidy and pension"),
        *filter(None, [groups.support(comparison, everyone)]),
        over_time.deaths("deaths-over-time"),
    ]


def _with_note(block: Figure, note: str) -> Figure:
    return dataclasses.replace(block, note=paragraph(block.note, note))


def _compose(comparison: Comparison) -> Screen:
    several, blocks = comparison.several, _charts(comparison)
    blocks.insert(0 if several else 4, winners(comparison))
    return Screen(
        answer=options.answer(comparison) if several else answer.answer(comparison),
        detail=options.detail(comparison) if several else answer.detail(comparison),
        caveats=answer.caveats(comparison),
        tiles=() if several else answer.tiles(comparison),
        scorecard=options.table(comparison) if several else None,
        blocks=tuple(_with_note(block, answer.testing_note(comparison)) for block in blocks),
        dateline=world.dateline(run.settings for run in comparison.runs),
        limits=answer.limits(comparison),
    )


def _unsuited(settings: IncomeWealthSettings) -> list[str]:
    return [
        *([] if world.is_us_covid(settings) else [US_PRESET, "actual"]),
        *(PAPERS_BEST if world.world_name(settings) else []),
    ]


PAGE = Page(
    name="Rich and poor",
    dateline="United States or 183 other countries, over two years",
    people="Three ages, fifths by income and fifths by wealth",
    world=("country", "virus"),
    front=(("lockdown", "lockdown_weeks"), ("testing",), ("subsidy", "subsidy_weeks", "funding"), ("vsl",)),
    folded={
        "Timing": ("lockdown_start", "subsidy_start", "testing_start", "vaccine_week", "vaccine_pace"),
        "A second lockdown": ("second_lockdown", "second_lockdown_start", "second_lockdown_weeks"),
        "Subsidy and tax": ("subsidy_fade", "second_subsidy", "extra_consumption_tax", "nonwork_cost"),
        "Testing": ("isolation_cut", "test_cost"),
        "The virus": (
            *("r0", "fatality_young", "fatality_middle", "fatality_retired"),
            *("initial_infected", "seasonality", "textbook_sir"),
        ),
        "The people": (
            *("population", "adult_share", "share_young", "share_retired"),
            *("income_level", "inequality", "home_work", "hospital_capacity"),
        ),
        "Being ill": ("illness_utility_loss", "illness_productivity_loss"),
    },
    timeline=Timeline(
        tracks=(
            Track("Lockdown", "lockdown_start", "lockdown_weeks", "lockdown"),
            Track("Second lockdown", "second_lockdown_start", "second_lockdown_weeks", "second_lockdown"),
            Track("Subsidy", "subsidy_start", "subsidy_weeks", "subsidy"),
            Track("Testing", "testing_start", level="testing"),
            Track("Vaccine", "vaccine_week"),
        ),
        weeks=2 * facts.PERIODS,
        first_day=world.first_day,
    ),
    policy=POLICY,
    views={"everyone": "Everyone", "age": "By age", "income": "By income", "wealth": "By wealth"},
    overlays={"actual": "Actual US deaths"},
    baseline=no_policy,
    name_of=name_of,
    compose=_compose,
    notes=notes,
    card=world.card,
    caveats=lambda settings: (*world.caveats([settings]), *([answer.OUR_TESTING] if settings.testing else [])),
    unsuited=_unsuited,
    currency=world.currency,
    population=world.population,
    outcomes=OUTCOMES,
    stories=STORIES,
)
