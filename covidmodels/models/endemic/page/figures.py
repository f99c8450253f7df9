"""The page's quantities, each in its one form."""

import math

from covidmodels.models.endemic.economics.facts import HIGHEST_SENSIBLE_VACCINATION_RATE, HIGHEST_VACCINATION_RATE
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.words import as_printed, count, counted, figure, figured, percent, phrase, say

FEW_DEATHS = 0.5
"""Per 100,000 people a year."""
REPORTED_2023 = 20
"""Portugal's reported Covid-19 deaths per 100,000 people in 2023, roughly (WHO)."""


def dies_out(run: Run) -> bool:
    return not run["infected_share"]


def deaths(run: Run) -> float:
    """Per 100,000 people a year."""
    return 52 * 1000 * run["weekly_deaths_covid"]


def toll(per_100k: float) -> str:
    return figured(phrase("under 1"), per_100k) if 0 < per_100k < FEW_DEATHS else count(per_100k)


def share(infected: float) -> str:
    """A virus that survives must not read as one that has gone."""
    return figured(phrase("under 0.01%"), infected) if 0 < infected < 0.005 else percent(infected)


def years_lost(run: Run) -> float:
    return run["life_expectancy_before"] - run["life_expectancy"]


def years(span: float) -> str:
    amount = figure(span, 2, places=2)
    return counted("{number} year", "{number} years", as_printed(amount), number=amount)


def enough(run: Run) -> float:
    """The vaccination that ends the virus, rounded up to the slider's step so that the figure shown does end it."""
    rate = run.result.summary["vaccination_to_end"]
    return math.inf if rate is None else math.ceil(10 * rate) / 10


def ending(comparison: Comparison) -> str:
    """What it takes to end the virus."""
    rates = [enough(run) for run in comparison.scenarios]
    least, most, limit = min(rates), max(rates), percent(HIGHEST_SENSIBLE_VACCINATION_RATE)
    if least == math.inf:
        return say("Even vaccinating {limit} of the unprotected a week would not end the virus.", limit=limit)
    if not most:
        return say("The virus dies out even without vaccination.")
    if most == math.inf:
        return say(
            "Ending the virus takes vaccinating {least} to over {limit} of the unprotected a week, by scenario.",
            least=percent(least, 3),
            limit=limit,
        )
    blanks = {"least": percent(least, 3), "most": percent(most, 3)}
    if least != most:
        return say(
            "Ending the virus takes vaccinating {least} to {most} of the unprotected a week, by scenario.", **blanks
        )
    if most > HIGHEST_VACCINATION_RATE:
        return say("Ending the virus would take vaccinating {most} of the unprotected a week: off the scale.", **blanks)
    return say("The virus dies out if {most} of the unprotected are vaccinated each week.", **blanks)
