"""The page: its controls, and what goes on its screen."""

import dataclasses

from covidmodels.models.time_use.page.answer import caveats, headline
from covidmodels.models.time_use.page.charts import blocks
from covidmodels.models.time_use.page.figures import ACCOUNTS, well_being
from covidmodels.models.time_use.page.notes import notes
from covidmodels.models.time_use.page.policy import LOCKDOWN, POLICY, VIRUS, baseline, every_way, name_of
from covidmodels.models.time_use.page.stories import STORIES
from covidmodels.view.page import Page
from covidmodels.view.two_ages.accounts import signed
from covidmodels.view.two_ages.outcomes import by_age, for_each_age, for_everyone, row
from covidmodels.view.words import percent

_MEANWHILE = "against normal, of two years' spending"

PAGE = Page(
    name="Daily life",
    dateline="United States only, day by day over two years",
    people="Aged 15 to 60, and over 60",
    front=(LOCKDOWN, ("cure_day",), ("vsl",), ("allocation", "planner_goal")),
    folded={
        "The disease": (*VIRUS, "initial_infected", "life_years_old"),
        "Hospitals": ("icu_beds_per_100k", "overload_extra_deaths"),
    },
    policy=POLICY,
    views={"everyone": "Everyone", "age": "By age"},
    baseline=baseline,
    companions=every_way,
    name_of=name_of,
    compose=lambda comparison: dataclasses.replace(headline(comparison), blocks=blocks(comparison)),
    notes=notes,
    caveats=caveats,
    outcomes={
        "Everyone": (
            row("Infected", "of people, at some time", lambda run: run["ever_infected_share"], percent),
            *for_everyone(ACCOUNTS),
            row("Well-being", _MEANWHILE, well_being, signed),
        ),
        "By age": (
            *for_each_age(ACCOUNTS),
            *by_age("Well-being", _MEANWHILE, lambda run, age: -run[f"utility_loss_two_years_{age}"], signed),
        ),
    },
    stories=STORIES,
)
