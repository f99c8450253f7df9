"""The place and the virus in words: their names, their money, their calendar and what must be said of them."""

import datetime
import functools
from collections.abc import Iterable

from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.outbreaks import outbreak_of
from covidmodels.models.income_wealth.page import real
from covidmodels.models.income_wealth.places import OF_A_COUNTRY, OF_A_VIRUS, PAPER
from covidmodels.models.income_wealth.settings import IncomeWealthSettings
from covidmodels.view.currency import Currency
from covidmodels.view.display import Text
from covidmodels.view.page import Switch
from covidmodels.view.words import count, date, figure, listed, paragraph, percent, phrase, say, series

OUTPUT_TRIAL = say(
    "The model does not predict which countries lose most output. Given 49 countries' actual deaths and policies from "
    "April 2020 to June 2021, its quarterly losses were uncorrelated with actual ones (0.01): too small in spring 2020 "
    "(7% against 12%) and too large the next winter (12% against 4.5%)."
)
_ESTIMATED = {"inequality": phrase("inequality"), "beds": phrase("hospital beds")}


@functools.lru_cache(maxsize=512)
def _edited(settings: IncomeWealthSettings, names: tuple[str, ...]) -> bool:
    return not settings.changed().keys().isdisjoint(names)


def place_name(settings: IncomeWealthSettings) -> str:
    """Empty for the paper's own."""
    name = "" if settings.country == PAPER else settings.country_row.name
    if not _edited(settings, OF_A_COUNTRY):
        return name
    return say("Your own place, based on {country}", country=name) if name else say("Your own place")


def virus_name(settings: IncomeWealthSettings) -> str:
    """Empty for the paper's own. An edited profile is no longer that virus."""
    if _edited(settings, OF_A_VIRUS):
        return say("Your own virus")
    return "" if settings.virus == PAPER else settings.virus_row.name


def edited_names(settings: IncomeWealthSettings) -> dict[str, str]:
    """What the choosers show in place of a country or virus whose figures have been changed."""
    choosers = {"country": (OF_A_COUNTRY, place_name), "virus": (OF_A_VIRUS, virus_name)}
    return {chooser: name_of(settings) for chooser, (names, name_of) in choosers.items() if _edited(settings, names)}


def world_name(settings: IncomeWealthSettings) -> str:
    return series(place_name(settings), virus_name(settings))


def is_us(settings: IncomeWealthSettings) -> bool:
    return settings.country in (PAPER, "USA") and not _edited(settings, OF_A_COUNTRY)


def is_us_covid(settings: IncomeWealthSettings) -> bool:
    """What really happened in the United States can stand beside these results."""
    return is_us(settings) and settings.virus == PAPER


def first_day(settings: IncomeWealthSettings) -> datetime.date | None:
    return facts.START if settings.virus == PAPER else None


def moment(settings: IncomeWealthSettings, weeks: float) -> str:
    """ "18 December 2020", or "week 38" for a virus that has no calendar."""
    if (start := first_day(settings)) is None:
        return phrase("week {week}", week=figure(weeks))
    return date(start + datetime.timedelta(weeks=weeks))


def population(settings: IncomeWealthSettings) -> float:
    return 1e6 * settings.population


def currency(settings: IncomeWealthSettings) -> Currency:
    country = settings.country_row
    return Currency(country.currency, country.per_dollar)


def at_local_income(settings: IncomeWealthSettings, us_dollars: float, digits: int = 3) -> str:
    """A subsidy or a value of life, which are set at US income, as the same share of income in local money."""
    return currency(settings).show(us_dollars * settings.income_level / 100, digits)


def price_of_a_life(settings: IncomeWealthSettings) -> str:
    return at_local_income(settings, 1e6 * facts.implied_vsl(settings.vsl), 2)


def dateline(every: Iterable[IncomeWealthSettings]) -> str:
    every = list(every)
    places = listed(list(dict.fromkeys(place_name(each) or say("United States") for each in every)))
    viruses = listed(list(dict.fromkeys(virus_name(each) or say("Covid-19") for each in every)))
    if all(map(first_day, every)):
        return say("{places} · {viruses} · March 2020 to March 2022", places=places, viruses=viruses)
    return say("{places} · {viruses} · two years from the outbreak", places=places, viruses=viruses)


def summer_lull(settings: IncomeWealthSettings) -> Switch | None:
    """The paper's virus brings America's seasons with it."""
    if is_us(settings) or settings.virus != PAPER:
        return None
    return Switch("seasonality", say("With America's summer lull"), on=100, off=0)


def card(settings: IncomeWealthSettings) -> Text | None:
    said = [*_about_the_place(settings), *_about_the_virus(settings)]
    return Text(id="world", title=say("What was changed"), paragraphs=tuple(said)) if said else None


def _about_the_place(settings: IncomeWealthSettings) -> list[str]:
    if not place_name(settings):
        return []
    country, money = settings.country_row, currency(settings)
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
    kept = say("Still American: habits, working from home, pensions, taxes and the pace of vaccination.")
    if settings.country == PAPER:
        return [people, kept]
    guessed = listed([_ESTIMATED[name] for name in country.estimated])
    sources = paragraph(
        say("Sources: the UN, the World Bank and the Standardized World Income Inequality Database."),
        say("Money is in {currency} of 2019.", currency=money.name),
        say("Not known for this place, so estimated: {figures}.", figures=guessed) if guessed else "",
    )
    return [people, kept, sources]


def what_happened(settings: IncomeWealthSettings) -> str:
    """The real toll of a virus, and why the model's differs."""
    outbreak = None if _edited(settings, OF_A_VIRUS) else outbreak_of(settings)
    return paragraph(say("In reality:"), real.happened(outbreak), real.WHY[outbreak.gap]) if outbreak else ""


def _about_the_virus(settings: IncomeWealthSettings) -> list[str]:
    if not virus_name(settings):
        return []
    profile = say(
        "Each case infects {r0} others if nobody takes care. It kills {young} of those infected aged 25 to 44, "
        "{middle} aged 45 to 64 and {retired} of the retired.",
        r0=figure(settings.r0),
        young=percent(settings.fatality_young, 3, places=4),
        middle=percent(settings.fatality_middle, 3, places=4),
        retired=percent(settings.fatality_retired, 3, places=4),
    )
    immune = say("{share} of adults start immune.", share=percent(settings.initial_immune))
    source = say("The profiles are scenarios, not estimates: mostly our averages of Imperial College's daedalus.data.")
    said = paragraph(profile, immune if settings.initial_immune else "", "" if settings.virus == PAPER else source)
    return [said, *filter(None, [what_happened(settings)])]
