"""The page: its controls, and what goes on its screen."""

import dataclasses

from covidmodels.models.time_use.page.answer import caveats, headline
from covidmodels.models.time_use.page.charts import blocks
from covidmodels.models.time_use.page.figures import ACCOUNTS, well_being
from covidmodels.models.time_use.page.notes import notes
from covidmodels.models.time_use.page.policy import LOCKDOWN, POLICY, VIRUS, baseline, every_way, phrase_of
from covidmodels.models.time_use.page.stories import STORIES
from covidmodels.view.page import Page
from covidmodels.view.two_ages import options
from covidmodels.view.two_ages.naming import named
from covidmodels.view.two_ages.outcomes import by_age, for_each_age, for_everyone, row
from covidmodels.view.words import percent, phrase, say, signed

_MEANWHILE = phrase("against normal, of two years' spending")

PAGE = Page(
    name=say("Daily life"),
    dateline=say("United States only, day by day over two years"),
    people=say("Aged 15 to 60, and over 60"),
    front=(LOCKDOWN, ("cure_day",), ("vsl",), ("allocation", "planner_goal")),
    folded={
        say("The disease"): (*VIRUS, "initial_infected", "life_years_old"),
        say("Hospitals"): ("icu_beds_per_100k", "overload_extra_deaths"),
    },
    policy=POLICY,
    views={"everyone": say("Everyone"), "age": say("By age")},
    baseline=baseline,
    companions=every_way,
    name_of=lambda settings: named(phrase_of(settings)),
    phrase_of=phrase_of,
    scores=lambda comparison: options.scores(ACCOUNTS, comparison, well_being),
    compose=lambda comparison: dataclasses.replace(headline(comparison), blocks=blocks(comparison)),
    notes=notes,
    caveats=caveats,
    outcomes={
        say("Everyone"): (
            row(say("Infected"), phrase("of people, at some time"), lambda run: run["ever_infected_share"], percent),
            *for_everyone(ACCOUNTS),
            row(say("Well-being"), _MEANWHILE, well_being, signed),
        ),
        say("By age"): (
            *for_each_age(ACCOUNTS),
            *by_age(say("Well-being"), _MEANWHILE, lambda run, age: -run[f"utility_loss_two_years_{age}"], signed),
        ),
    },
    stories=STORIES,
)
