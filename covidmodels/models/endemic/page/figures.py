"""The page's quantities, each in its one form."""

import math

from covidmodels.models.endemic.economics.facts import HIGHEST_SENSIBLE_VACCINATION_RATE, HIGHEST_VACCINATION_RATE
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.words import count, figure, percent, say

FEW_DEATHS = 0.5
"""Per 100,000 people a year."""


def dies_out(run: Run) -> bool:
    return not run["infected_share"]


def deaths(run: Run) -> float:
    """Per 100,000 people a year."""
    return 52 * 1000 * run["weekly_deaths_covid"]


def toll(per_100k: float) -> str:
    return "under 1" if 0 < per_100k < FEW_DEATHS else count(per_100k)


def share(infected: float) -> str:
    """A virus that survives must not read as one that has gone."""
    return "under 0.01%" if 0 < infected < 0.005 else percent(infected)


def years_lost(run: Run) -> float:
    return run["life_expectancy_before"] - run["life_expectancy"]


def years(span: float) -> str:
    amount = figure(span, 2, places=2)
    return "1 year" if amount == "1" else f"{amount} years"


def signed(change: float) -> str:
    return percent(change, signed=True)


def enough(run: Run) -> float:
    """The vaccination that ends the virus, rounded up to the slider's step so that the figure shown does end it."""
    rate = run.result.summary["vaccination_to_end"]
    return math.inf if rate is None else math.ceil(10 * rate) / 10


def ending(comparison: Comparison) -> str:
    """What it takes to end the virus, with no full stop."""
    rates = [enough(run) for run in comparison.scenarios]
    least, most = min(rates), max(rates)
    if least == math.inf:
        template = "Even vaccinating {limit} of the unprotected a week would not end the virus"
    elif not most:
        template = "The virus dies out even without vaccination"
    elif most == math.inf:
        template = "Ending the virus takes vaccinating {least} to over {limit} of the unprotected a week, by option"
    elif least != most:
        template = "Ending the virus takes vaccinating {least} to {most} of the unprotected a week, by option"
    elif most > HIGHEST_VACCINATION_RATE:
        template = "Ending the virus would take vaccinating {most} of the unprotected a week, which is off the scale"
    else:
        template = "The virus dies out if {most} of the unprotected are vaccinated each week"
    return say(template, least=f"{least:g}%", most=f"{most:g}%", limit=percent(HIGHEST_SENSIBLE_VACCINATION_RATE))
