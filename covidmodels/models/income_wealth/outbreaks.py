"""What really happened with each virus, as facts for a page to word. The model's own figure is solved afresh."""

import datetime
from typing import Literal, NamedTuple

from covidmodels.models.income_wealth.settings import IncomeWealthSettings

Gap = Literal["lucky", "fitted", "were_immune", "contained", "took_less_care", "fewer_and_younger", "same_source"]
"""Why the model's toll matches the record or does not.

lucky: it starts with the 68% of US blood donors who had antibodies. Another survey found 83%, and at 75% the
    model's deaths halve, so the match is partly luck.
fitted: the share immune at the start was chosen to match this toll.
were_immune: most real people had been vaccinated or infected. Here nobody has.
contained: the real outbreak was contained. Here one adult in 200 has it on day one.
took_less_care: the model's people know the risk, and give up far more work to avoid it.
fewer_and_younger: today's population is larger and older.
same_source: the fatality comes from the same source as the toll, so a match is no test.
"""


class Outbreak(NamedTuple):
    deaths: int
    credit: str
    gap: Gap
    where: Literal["us", "world"] = "us"
    at_most: int | None = None
    """If the toll is known only as a range, `deaths` is its lower end."""
    months: tuple[datetime.date, datetime.date] | None = None
    """The first and the last, where the toll is that of one wave."""
    cases: int | None = None
    population: int | None = None
    """At the time, where it was far from today's."""
    output_pct: float | None = None
    """The change in a typical country's output."""


_DELTA = Outbreak(
    177_000, "The New York Times", "lucky", months=(datetime.date(2021, 7, 1), datetime.date(2021, 11, 1))
)
_OMICRON = Outbreak(
    198_000, "The New York Times", "fitted", months=(datetime.date(2021, 12, 1), datetime.date(2022, 3, 1))
)
OUTBREAKS = {
    "delta_2021": _DELTA,
    "covid_delta": _DELTA._replace(gap="were_immune"),
    "omicron_2022": _OMICRON,
    "covid_omicron": _OMICRON._replace(gap="were_immune"),
    "sars_2003": Outbreak(774, "WHO", "contained", where="world"),
    "flu_1918": Outbreak(
        675_000, "US CDC; Barro, Ursúa and Weng", "took_less_care", population=103_000_000, output_pct=-6
    ),
    "flu_1957": Outbreak(70_000, "US CDC", "fewer_and_younger", at_most=116_000),
    "flu_2009": Outbreak(12_500, "US CDC (Shrestha and others 2011)", "same_source", cases=61_000_000),
}
"""The record of `paper` and of `covid_2020` is `facts.US_DEATHS`."""


def outbreak_of(settings: IncomeWealthSettings) -> Outbreak | None:
    """None also for an old scenario whose virus has since been corrected, of which the reason would be untrue."""
    as_today = settings.virus_row == as_recorded(settings).virus_row
    return OUTBREAKS.get(settings.virus) if as_today else None


def as_recorded(settings: IncomeWealthSettings) -> IncomeWealthSettings:
    """What to solve to stand beside the record: this virus in the paper's United States, with no policy."""
    return IncomeWealthSettings.parse({"virus": settings.virus})
