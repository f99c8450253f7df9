"""The page: its controls, and what goes on its screen."""

import dataclasses

from covidmodels.models.age_testing.declaration import POLICY
from covidmodels.models.age_testing.economics.facts import AGES
from covidmodels.models.age_testing.page.answer import headline
from covidmodels.models.age_testing.page.charts import blocks
from covidmodels.models.age_testing.page.notes import notes
from covidmodels.models.age_testing.page.policy import baseline, name_of
from covidmodels.view.page import Page, by_group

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
    outcomes={
        "Everyone": (
            *("ever_infected_pct", "deaths_per_100k", "output_loss_pct", "welfare_pct"),
            *("peak_tests_pct",),
        ),
        "By age": by_group(AGES, "ever_infected_pct", "deaths_per_100k", "home_hours_peak", "welfare_pct"),
    },
)
