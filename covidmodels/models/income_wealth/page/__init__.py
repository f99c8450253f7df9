"""The front page: its controls, and which blocks each view shows."""

import dataclasses
import functools

from covidmodels.models.income_wealth.declaration import PAPERS_BEST, POLICY, US_PRESET
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page import answer, caveats, groups, options, tiles, winners, world
from covidmodels.models.income_wealth.page.charts import TimeCharts
from covidmodels.models.income_wealth.page.notes import notes
from covidmodels.models.income_wealth.page.outcomes import OUTCOMES
from covidmodels.models.income_wealth.page.people import PEOPLE
from covidmodels.models.income_wealth.page.policy import name_of, no_policy, phrase_of, premises
from covidmodels.models.income_wealth.page.someone import Someone
from covidmodels.models.income_wealth.page.stories import STORIES
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view import scorecard
from covidmodels.view.charting import aside
from covidmodels.view.comparison import Comparison
from covidmodels.view.display import Block, Screen
from covidmodels.view.page import Page, Timeline, Track
from covidmodels.view.words import paragraph, phrase, say


def _for_everyone(comparison: Comparison) -> list[Block]:
    over_time = TimeCharts(comparison)
    infections, deaths, output = over_time.infections(), over_time.total_deaths(), over_time.output()
    who_gains, maps = winners.blocks(comparison)
    saved = over_time.lives_saved()
    rest = aside(over_time.reproduction(), over_time.deaths(), groups.welfare(comparison, groups.BY_VIEW["income"]))
    if not comparison.several:
        return [*tiles.headed(comparison, (infections, deaths, output, who_gains)), *rest, maps, *aside(saved)]
    first, second = (saved, deaths) if comparison.judged else (deaths, saved)
    return [first, output, maps, *aside(infections, second), *rest, who_gains]


def _by_group(comparison: Comparison) -> list[Block]:
    over_time, everyone = TimeCharts(comparison), groups.BY_VIEW[comparison.view]
    workers = {name: group for name, group in everyone.items() if name != "age_retired"}
    main = (
        groups.infections(comparison, everyone),
        groups.deaths(comparison, everyone),
        groups.earnings(comparison, workers),
        groups.welfare(comparison, everyone),
    )
    staying_away = functools.partial(groups.staying_away, comparison) if comparison.several else over_time.cutting_back
    outings = phrase("spending outside the home"), say("Spending outside the home")
    workplace = phrase("time at the workplace"), say("Time at the workplace")
    rest = (
        staying_away("outings", "outside_consumption_index", *outings, everyone),
        staying_away("workplace", "outside_hours_index", *workplace, workers),
        groups.income(comparison, everyone),
        *filter(None, [groups.support(comparison, everyone)]),
        over_time.deaths("deaths-over-time"),
    )
    maps = dataclasses.replace(winners.blocks(comparison)[1], appendix=True)
    return [*tiles.headed(comparison, main), *aside(*rest), maps]


def _of_groups(comparison: Comparison) -> Screen:
    said = scorecard.answer(comparison, options.scores(comparison)) if comparison.several else answer.answer(comparison)
    return Screen(
        answer=said,
        detail=answer.detail(comparison),
        caveats=caveats.caveats([run.settings for run in comparison.runs]),
        scorecard=options.table(comparison) if comparison.several else None,
        blocks=tuple(_for_everyone(comparison) if comparison.view == "everyone" else _by_group(comparison)),
    )


def _compose(comparison: Comparison) -> Screen:
    every, person = [run.settings for run in comparison.runs], PEOPLE.persons.get(comparison.view)
    screen = Someone(comparison, person).screen() if person else _of_groups(comparison)
    where = "" if comparison.apart else premises(comparison.subject.settings)
    return dataclasses.replace(
        screen,
        answer=paragraph(say("{world}.", world=where) if where else "", screen.answer),
        dateline=screen.dateline or world.dateline(every),
        limits=caveats.limits(every),
    )


def _unsuited(settings: IncomeWealthSettings) -> list[str]:
    return [
        *([] if world.is_us_covid(settings) else [US_PRESET, "actual"]),
        *(PAPERS_BEST if world.world_name(settings) else []),
    ]


PAGE = Page(
    name="Who bears it?",
    dateline="United States or 191 other countries, over two years",
    people="Three ages, fifths by income and fifths by wealth",
    world=("country", "virus"),
    front=(("lockdown", "lockdown_weeks"), ("testing",), ("subsidy", "subsidy_weeks", "funding"), ("vsl",)),
    folded={
        "Timing": (
            "lockdown_start",
            "subsidy_start",
            "testing_start",
        ),
        "Vaccines": ("vaccine_order", "vaccine_week", "vaccine_pace"),
        "A second lockdown": ("second_lockdown", "second_lockdown_start", "second_lockdown_weeks"),
        "Subsidy and tax": ("subsidy_fade", "second_subsidy", "extra_consumption_tax", "nonwork_cost"),
        "Testing": ("isolation_cut", "test_cost"),
        "The virus": (
            *("r0", "fatality_young", "fatality_middle", "fatality_retired"),
            *("initial_infected", "initial_immune", "other_contagion", "seasonality", "textbook_sir"),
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
    phrase_of=phrase_of,
    scores=options.scores,
    compose=_compose,
    notes=notes,
    world_switch=world.summer_lull,
    card=world.card,
    caveats=lambda settings: caveats.caveats([settings]),
    unsuited=_unsuited,
    currency=world.currency,
    population=world.population,
    outcomes=OUTCOMES,
    audience=PEOPLE,
    stories=STORIES,
)
