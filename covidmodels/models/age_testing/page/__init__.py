"""The page: its controls, and what goes on its screen."""

import dataclasses

from covidmodels.models.age_testing.declaration import POLICY
from covidmodels.models.age_testing.page.answer import caveats, headline
from covidmodels.models.age_testing.page.charts import blocks
from covidmodels.models.age_testing.page.figures import ACCOUNTS
from covidmodels.models.age_testing.page.notes import notes
from covidmodels.models.age_testing.page.policy import baseline, name_of
from covidmodels.view.page import Page
from covidmodels.view.two_ages.outcomes import by_age, for_each_age, for_everyone, row
from covidmodels.view.words import percent

PAGE = Page(
    name="Young and old",
    dateline="United States only, over four years from the first cases",
    people="Working age, and 65 and over",
    front=(
        ("lockdown", "lockdown_who", "lockdown_start", "lockdown_weeks"),
        ("testing", "testing_who"),
        ("quarantine",),
        ("selective_mixing",),
    ),
    folded={
        "People": ("vsl", "behaviour", "altruism"),
        "Medicine": ("icu_beds_per_100k", "vaccine", "vaccine_week"),
        "The virus": ("r0", "severity", "pandemic"),
    },
    policy=POLICY,
    views={"everyone": "Everyone", "age": "By age"},
    baseline=baseline,
    name_of=name_of,
    compose=lambda comparison: dataclasses.replace(headline(comparison), blocks=blocks(comparison)),
    notes=notes,
    caveats=caveats,
    outcomes={
        "Everyone": (
            row("Infected", "of people, at some time", lambda run: run["ever_infected_pct"], percent),
            *for_everyone(ACCOUNTS),
            row("Tested", "of people, in the busiest week", lambda run: run["peak_tests_pct"], percent),
        ),
        "By age": (
            *by_age("Infected", "of that age, at some time", lambda run, age: run[f"ever_infected_pct_{age}"], percent),
            *for_each_age(ACCOUNTS),
        ),
    },
)
