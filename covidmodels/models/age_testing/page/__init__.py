"""The page: its controls, and what goes on its screen."""

import dataclasses

from covidmodels.models.age_testing.declaration import POLICY
from covidmodels.models.age_testing.page.answer import caveats, headline
from covidmodels.models.age_testing.page.charts import blocks
from covidmodels.models.age_testing.page.figures import ACCOUNTS, infected
from covidmodels.models.age_testing.page.notes import notes
from covidmodels.models.age_testing.page.policy import baseline, phrase_of
from covidmodels.view.page import Page
from covidmodels.view.two_ages import options
from covidmodels.view.two_ages.naming import named
from covidmodels.view.two_ages.outcomes import by_age, for_each_age, for_everyone, row
from covidmodels.view.words import percent, phrase, say

PAGE = Page(
    name=say("Lock down or test?"),
    dateline=say("United States only, over four years from the first cases"),
    people=say("Working age, and 65 and over"),
    front=(
        ("lockdown", "lockdown_who", "lockdown_start", "lockdown_weeks"),
        ("testing", "testing_who"),
        ("quarantine",),
        ("selective_mixing",),
    ),
    folded={
        say("People"): ("vsl", "behaviour", "altruism"),
        say("Medicine"): ("icu_beds_per_100k", "vaccine", "vaccine_week"),
        say("The virus"): ("r0", "severity", "pandemic"),
    },
    policy=POLICY,
    views={"everyone": say("Everyone"), "age": say("By age")},
    baseline=baseline,
    name_of=lambda settings: named(phrase_of(settings)),
    phrase_of=phrase_of,
    scores=lambda comparison: options.scores(ACCOUNTS, comparison),
    compose=lambda comparison: dataclasses.replace(headline(comparison), blocks=blocks(comparison)),
    notes=notes,
    caveats=caveats,
    outcomes={
        say("Everyone"): (
            row(say("Infected"), phrase("of people, at some time"), infected, percent),
            *for_everyone(ACCOUNTS),
            row(say("Tested"), phrase("of people, in the busiest week"), lambda run: run["peak_tests_pct"], percent),
        ),
        say("By age"): (
            *by_age(say("Infected"), phrase("of that age, at some time"), infected, percent),
            *for_each_age(ACCOUNTS),
        ),
    },
)
