"""The place and the virus in words: their names, their money, their calendar and what must be said of them."""

import datetime
from collections.abc import Iterable

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.economics.places import COUNTRIES, OF_A_COUNTRY, OF_A_VIRUS, PAPER, VIRUSES
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.currency import Currency
from covidmodels.view.display import Text
from covidmodels.view.words import count, figure, listed, paragraph, percent, say

NOT_A_HISTORY = (
    "This is a model pandemic, with American habits, among people with a place's own ages, income, inequality and "
    "hospital beds. It is no place's history and not a forecast, and it does not predict which countries lose most "
    "output."
)
ONE_PACE = (
    "Every virus here moves at the model's pace of 18 days an infection, with its misery and its cure. There are no "
    "children, who matter for flu."
)
OUTPUT_TRIAL = (
    "Given 49 countries' actual deaths and policies from April 2020 to June 2021, the model's quarterly losses of "
    "output were uncorrelated with actual ones (0.01): too small in spring 2020 (7% against 12%) and too large the "
    "next winter (12% against 4.5%)."
)
_UNKNOWN = {"inequality": "inequality", "income_level": "income"}


def _edited(settings: IncomeWealthSettings, names: Iterable[str]) -> bool:
    return not settings.changed().keys().isdisjoint(names)


def place_name(settings: IncomeWealthSettings) -> str:
    """Empty for the paper's own."""
    name = "" if settings.country == PAPER else COUNTRIES[settings.country].name
    if not _edited(settings, OF_A_COUNTRY):
        return name
    return say("Your own place, based on {country}", country=name) if name else "Your own place"


def virus_name(settings: IncomeWealthSettings) -> str:
    """Empty for the paper's own. An edited profile is no longer that virus."""
    if _edited(settings, OF_A_VIRUS):
        return "Your own virus"
    return "" if settings.virus == PAPER else VIRUSES[settings.virus].name


def edited_names(settings: IncomeWealthSettings) -> dict[str, str]:
    """What the choosers show in place of a country or virus whose figures have been changed."""
    choosers = {"country": (OF_A_COUNTRY, place_name), "virus": (OF_A_VIRUS, virus_name)}
    return {chooser: name_of(settings) for chooser, (names, name_of) in choosers.items() if _edited(settings, names)}


def world_name(settings: IncomeWealthSettings) -> str:
    return ", ".join(filter(None, (place_name(settings), virus_name(settings))))


def is_us_covid(settings: IncomeWealthSettings) -> bool:
    """What really happened in the United States can stand beside these results."""
    return settings.country in (PAPER, "USA") and settings.virus == PAPER and not _edited(settings, OF_A_COUNTRY)


def first_day(settings: IncomeWealthSettings) -> datetime.date | None:
    return facts.START if settings.virus == PAPER else None


def moment(settings: IncomeWealthSettings, weeks: float) -> str:
    """ "18 December 2020", or "week 38" for a virus that has no calendar."""
    if (start := first_day(settings)) is None:
        return f"week {figure(weeks)}"
    day = start + datetime.timedelta(weeks=weeks)
    return f"{day.day} {day:%B %Y}"


def population(settings: IncomeWealthSettings) -> float:
    return 1e6 * settings.population


def currency(settings: IncomeWealthSettings) -> Currency:
    country = COUNTRIES[settings.country]
    return Currency(country.currency, country.per_dollar)


def at_local_income(settings: IncomeWealthSettings, us_dollars: float, digits: int = 3) -> str:
    """A subsidy or a value of life, which are set at US income, as the same share of income in local money."""
    return currency(settings).show(us_dollars * settings.income_level / 100, digits)


def dateline(every: Iterable[IncomeWealthSettings]) -> str:
    every = list(every)
    places = listed(list(dict.fromkeys(place_name(each) or "United States" for each in every)))
    viruses = listed(list(dict.fromkeys(virus_name(each) or "Covid-19" for each in every)))
    when = "March 2020 to March 2022" if all(map(first_day, every)) else "two years from the outbreak"
    return f"{places} · {viruses} · {when}"


def caveats(every: Iterable[IncomeWealthSettings]) -> tuple[str, ...]:
    every = list(every)
    said = []
    if any(is_us_covid(each) and not virus_name(each) and each.initial_infected for each in every):
        template = (
            "In reality about {toll} Americans died of Covid-19 in these two years. The model has no new variants "
            "and no reinfection, so it misses the later waves."
        )
        said.append(say(template, toll=count(sum(facts.US_DEATHS))))
    if any(map(place_name, every)):
        said.append(NOT_A_HISTORY)
    if any(map(virus_name, every)):
        said.append(ONE_PACE)
    if any(each.textbook_sir for each in every):
        said.append("In a textbook epidemic no policy but vaccination can change how far the virus spreads.")
    return tuple(said)


def card(settings: IncomeWealthSettings) -> Text | None:
    said = [*_about_the_place(settings), *_about_the_virus(settings)]
    return Text(id="world", title="What was changed", paragraphs=tuple(said)) if said else None


def _about_the_place(settings: IncomeWealthSettings) -> list[str]:
    if not place_name(settings):
        return []
    country, money = COUNTRIES[settings.country], currency(settings)
    people = say(
        "{population} people. Of the adults, {young} are aged 25 to 44 and {retired} are 65 or over. Income per adult "
        "is {income} of the US level, wages are spread {inequality} as widely, and hospitals are full when {capacity} "
        "of adults are infected.",
        population=count(population(settings)),
        young=percent(settings.share_young),
        retired=percent(settings.share_retired),
        income=percent(settings.income_level, 3),
        inequality=percent(settings.inequality, 3),
        capacity=percent(settings.hospital_capacity),
    )
    kept = "Still American: habits, working from home, pensions, taxes and the pace of vaccination."
    if settings.country == PAPER:
        return [people, kept]
    unknown = [label for name, label in _UNKNOWN.items() if name not in country.settings]
    unknown += [] if country.beds else ["hospital beds"]
    sources = paragraph(
        "Sources: UN World Population Prospects 2019 and the World Bank.",
        say("Money is in {currency} of 2019.", currency=money.name),
        say("Unknown, so left at the paper's value: {figures}.", figures=listed(unknown)) if unknown else "",
    )
    return [people, kept, sources]


def _about_the_virus(settings: IncomeWealthSettings) -> list[str]:
    if not virus_name(settings):
        return []
    profile = say(
        "Each case infects {r0} others if nobody takes care. It kills {young} of those infected aged 25 to 44, "
        "{middle} aged 45 to 64 and {retired} of the retired.",
        r0=figure(settings.r0),
        young=figure(settings.fatality_young, places=4) + "%",
        middle=figure(settings.fatality_middle, places=4) + "%",
        retired=figure(settings.fatality_retired, places=4) + "%",
    )
    source = "The profiles are scenarios, not estimates: our averages of Imperial College's daedalus.data."
    return [paragraph(profile, "" if settings.virus == PAPER else source)]
