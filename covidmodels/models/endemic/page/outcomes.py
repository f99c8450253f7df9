"""The table of every figure, in the forms that the rest of the page uses."""

import math
from collections.abc import Callable
from operator import itemgetter

from covidmodels.models.endemic.economics.facts import HIGHEST_SENSIBLE_VACCINATION_RATE
from covidmodels.models.endemic.page.figures import deaths, enough, share, toll, years, years_lost
from covidmodels.view.charting import YOUNG_AND_OLD
from covidmodels.view.comparison import Run
from covidmodels.view.page import Outcome, change_in_percent
from covidmodels.view.words import percent, phrase, say


def _row(label: str, unit: str, value: Callable[[Run], float], show: Callable[[float], str]) -> Outcome:
    return Outcome(label, lambda _, run: value(run), lambda _, run, size: show(size), lambda _: unit)


OUTCOMES = {
    say("Everyone"): (
        _row(say("Infected"), phrase("of people, at any time"), itemgetter("infected_share"), share),
        _row(say("Deaths"), phrase("per 100,000 people a year"), deaths, toll),
        _row(say("The virus's part"), phrase("of all deaths"), itemgetter("covid_share_of_deaths"), percent),
        change_in_percent(say("Output"), phrase("against normal"), itemgetter("output_change")),
        _row(say("Life lost"), phrase("off a younger adult's life expectancy"), years_lost, years),
        Outcome(
            say("Vaccination that ends the virus"),
            lambda _, run: min(enough(run), HIGHEST_SENSIBLE_VACCINATION_RATE),
            lambda _, run, rate: (
                phrase("over {rate}", rate=percent(rate)) if enough(run) == math.inf else percent(rate, 3)
            ),
            lambda _: phrase("of the unprotected, each week"),
        ),
    ),
    say("By age"): [
        change_in_percent(
            say("{measure}: {group}", measure=label, group=group.phrase),
            phrase("against normal"),
            itemgetter(f"{metric}_{age}"),
        )
        for metric, label in (("consumption_change", say("Spending")), ("hours_change", say("Time at work")))
        for age, group in YOUNG_AND_OLD.items()
    ],
}
