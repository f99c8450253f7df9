"""The page: its controls, and what goes on its screen."""

import dataclasses

from covidmodels.models.time_use.economics.facts import AGES
from covidmodels.models.time_use.page.answer import headline
from covidmodels.models.time_use.page.charts import blocks
from covidmodels.models.time_use.page.notes import notes
from covidmodels.models.time_use.page.policy import LOCKDOWN, POLICY, VIRUS, baseline, every_way, name_of
from covidmodels.models.time_use.page.stories import STORIES
from covidmodels.view.page import Page, by_group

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
    outcomes={
        "Everyone": (
            *("ever_infected_share", "deaths_per_100k"),
            *("output_loss_two_years", "utility_loss_two_years", "welfare_loss"),
        ),
        "By age": (
            *("deaths_young_per_100k", "deaths_old_per_100k"),
            *by_group(AGES, "utility_loss_two_years", "welfare_loss"),
        ),
    },
    stories=STORIES,
)
