"""What would change what a reader repeats, the weightiest first."""

from collections.abc import Sequence

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.page import world
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.words import count, paragraph, percent, say

LOWEST_PAID_LOST = {"model": 92, "actual": 39}
"""Percent of their work in late April 2020, under US policy. A test holds these to the Evidence page's."""
LOW_PAID = say(
    "It overstates the low-paid's lost work in 2020 ({model}, really {actual}).",
    **{name: percent(share) for name, share in LOWEST_PAID_LOST.items()},
)
OUR_TESTING = say("The model's testing rests on our assumptions, not the paper's.")
NO_LATER_WAVES = say(
    "The model lacks later waves, so tolls run low ({toll} really died).",
    toll=count(sum(facts.US_DEATHS)),
)
NOT_A_HISTORY = say("The model keeps American habits, and is no place's history or forecast.")
SUMMER_LULL = say(
    "The paper's virus brings the lull of America's summer of 2020 to every country, even where those months are "
    "winter. Without it, deaths are up to twice as high."
)
NOT_A_FORECAST = say("The model gives a scenario, not a forecast or what this virus really did.")
ONE_PACE = say(
    "Every virus here moves at the model's pace of 18 days an infection, with its misery and its cure. There are no "
    "children, who matter for flu."
)
BEYOND_LOCKDOWN = say("The model assumes that no lockdown can stop a virus this contagious.")
TEXTBOOK = say("The model is set so that only vaccines can slow the virus.")


def is_beyond_lockdown(settings: IncomeWealthSettings) -> bool:
    """Contagion outside shops and workplaces is enough to sustain the epidemic."""
    beyond = settings.r0 * settings.other_contagion / 100 * (1 - settings.initial_immune / 100)
    return beyond > 1 and not settings.textbook_sir and bool(settings.initial_infected)


def caveats(every: Sequence[IncomeWealthSettings]) -> tuple[str, ...]:
    """The first is the screen's one line, which always owns up to the model's plainest failure."""
    abroad = [each for each in every if not world.is_us(each)]
    viruses = [each for each in every if world.virus_name(each)]
    futile = [each for each in every if (each.lockdown or each.second_lockdown) and is_beyond_lockdown(each)]
    [first, *rest] = filter(
        None,
        (
            TEXTBOOK if any(each.textbook_sir for each in every) else "",
            BEYOND_LOCKDOWN if futile else "",
            OUR_TESTING if any(each.testing for each in every) else "",
            NOT_A_HISTORY if abroad else "",
            NOT_A_FORECAST if viruses else "",
            NO_LATER_WAVES if any(_is_covid_of_2020(each) for each in every) else "",
            SUMMER_LULL if any(each.seasonality for each in abroad) else "",
            _why_beyond(futile),
            *dict.fromkeys(map(world.what_happened, viruses)),
            ONE_PACE if viruses else "",
        ),
    )
    return (paragraph(first, LOW_PAID), *rest)


def _is_covid_of_2020(settings: IncomeWealthSettings) -> bool:
    """In the United States, so that the real toll bears on it."""
    return world.is_us(settings) and (not world.virus_name(settings) or settings.virus == "covid_2020")


def _why_beyond(futile: Sequence[IncomeWealthSettings]) -> str:
    if not futile:
        return ""
    return say(
        "A lockdown here cannot reach the {share} of contagion that is outside shops and workplaces, and that alone "
        "keeps this virus going. The share is an assumption, which you can change.",
        share=percent(max(each.other_contagion for each in futile)),
    )


def limits(every: Sequence[IncomeWealthSettings]) -> tuple[str, ...]:
    return () if all(map(world.is_us, every)) else (world.OUTPUT_TRIAL,)
