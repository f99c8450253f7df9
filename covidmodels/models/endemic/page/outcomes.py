"""The table of every figure, in the forms that the rest of the page uses."""

import math
from collections.abc import Callable
from operator import itemgetter

from covidmodels.models.endemic.economics.facts import AGES, HIGHEST_SENSIBLE_VACCINATION_RATE
from covidmodels.models.endemic.page.figures import deaths, enough, share, toll, years, years_lost
from covidmodels.view.comparison import Run
from covidmodels.view.page import Outcome, change_in_percent
from covidmodels.view.words import percent


def _row(label: str, unit: str, value: Callable[[Run], float], show: Callable[[float], str]) -> Outcome:
    return Outcome(label, lambda _, run: value(run), lambda _, run, size: show(size), lambda _: unit)


OUTCOMES = {
    "Everyone": (
        _row("Infected", "of people, at any time", itemgetter("infected_share"), share),
        _row("Deaths", "per 100,000 people a year", deaths, toll),
        _row("The virus's part", "of all deaths", itemgetter("covid_share_of_deaths"), percent),
        change_in_percent("Output", "against normal", itemgetter("output_change")),
        _row("Life lost", "off a younger adult's life expectancy", years_lost, years),
        Outcome(
            "Vaccination that ends the virus",
            lambda _, run: min(enough(run), HIGHEST_SENSIBLE_VACCINATION_RATE),
            lambda _, run, rate: f"over {rate:g}%" if enough(run) == math.inf else f"{rate:g}%",
            lambda _: "of the unprotected, each week",
        ),
    ),
    "By age": [
        change_in_percent(f"{label}: the {age}", "against normal", itemgetter(f"{metric}_{age}"))
        for metric, label in (("consumption_change", "Spending"), ("hours_change", "Time at work"))
        for age in AGES
    ],
}
