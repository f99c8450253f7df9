"""What a user can change."""

import functools
from collections.abc import Mapping
from typing import Any, ClassVar

from covidmodels.core.sentences import phrase
from covidmodels.core.settings import Settings, choice, number, switch
from covidmodels.models.income_wealth import places
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.places import (
    CORRECTED,
    COUNTRIES,
    OF_A_COUNTRY,
    OF_A_VIRUS,
    PAPER,
    VERSION_1,
    VIRUSES,
)

_FUNDING = {
    "consumption_tax": "A tax on all spending",
    "outside_consumption_tax": "A tax on spending outside the home",
    "none": "Nobody in the model pays",
}
_VACCINE_ORDERS = {
    PAPER: "All ages at once",
    "oldest_first": "The oldest",
    "youngest_first": "The youngest",
    "workplace_first": "Those who cannot work from home",
}
_FORMER_COUNTRY_NAMES = {
    "Czech Republic": "CZE",
    "Kyrgyz Republic": "KGZ",
    "Lao": "LAO",
    "Micronesia, Fed. Sts.": "FSM",
    "Slovak Republic": "SVK",
    "Turkey": "TUR",
    "Virgin Islands (U.S.)": "VIR",
}
_FORMER_VIRUS_NAMES = {
    "Covid-19 Delta": "covid_delta",
    "Covid-19 Omicron": "covid_omicron",
    "SARS of 2003": "sars_2003",
}
_COMMON_VIRUS_NAMES = {
    "Covid": PAPER,
    "Covid-19": PAPER,
    "Delta": "delta_2021",
    "Omicron": "omicron_2022",
    "SARS": "sars_2003",
    "Spanish flu": "flu_1918",
    "Asian flu": "flu_1957",
    "Swine flu": "flu_2009",
    "H1N1": "flu_2009",
}
_ISOLATION_IN_VERSION_1 = 40.0
_MOST_YOUNG_AND_RETIRED = 90
_OUR_TIMING = "In the paper every measure starts on day one."


class IncomeWealthSettings(Settings):
    FORMAT_1: ClassVar[Mapping[str, str]] = {"figures": VERSION_1}

    # fmt: off
    lockdown: float = number(
        0, 0, 100, step=1, label="Lockdown", unit="strength",
        help="Limits hours at the workplace: 25 allows 30 a week, 50 allows 15 and 100 allows under 4.",
    )
    lockdown_weeks: float = number(
        8, 2, 60, step=2, label="Lockdown length", unit="weeks",
        help="Weeks at full strength, after which the limit is eased step by step.",
    )
    testing: float = number(
        0, 0, 100, step=5, label="Testing", unit="% found",
        help="The share of infected people who are found each fortnight and asked to isolate.",
        ours="Testing is this project's extension: the paper has none.",
    )
    isolation_cut: float = number(
        15, 0, 80, step=5, label="Effect of isolating", unit="%",
        help="How much of a fortnight's activity outside the home a positive test prevents.",
        ours="Our reading of four studies, which find 7% to 32%: results take time, and not everyone complies.",
    )
    test_cost: float = number(
        25, 0, 100, step=5, label="Cost of a test", unit="$",
        help="Paid for everyone screened, infected or not.",
        ours="Our assumption, not an estimate.",
    )
    subsidy: float = number(
        0, 0, 1200, step=25, label="Stay-at-home subsidy", unit="$ a week",
        help="Paid to anyone of working age who does no work that fortnight.",
    )
    subsidy_weeks: float = number(
        18, 8, 60, step=2, label="Subsidy length", unit="weeks",
        help="Weeks for which the subsidy, and any tax on spending, apply in full before fading.",
    )
    subsidy_fade: float = number(
        4, 1, 8, step=1, label="Speed of phase-out", unit="1 slow, 8 fast",
        help="How quickly the subsidy and the tax fade: at 1 they fall evenly until the two years are up.",
    )
    second_subsidy: float = number(
        0, 0, 600, step=25, label="Second subsidy", unit="$ a week",
        help="A further round in weeks 40 to 52 (early 2021 with the paper's virus). The larger subsidy is paid.",
    )
    funding: str = choice(
        "consumption_tax", _FUNDING, label="Who pays",
        help="How subsidies and tests are paid for. A tax is set just high enough to cover them.",
    )
    extra_consumption_tax: float = number(
        0, 0, 50, step=0.5, label="Extra tax on spending", unit="%",
        help="A tax that only discourages spending: what it raises is not handed back.",
    )
    vsl: float = number(
        7.4, 1, 20, step=0.1, label="Value of a life", unit="$ million",
        help="What people will give up to avoid a risk of death. It changes how they behave as well as the scoring.",
    )
    r0: float = number(
        2.2, 1, 7, step=0.1, label="Contagiousness", unit="infections per case",
        help="How many people each case would infect if nobody were immune or took care.",
    )
    vaccine_week: float = number(
        38, 0, 104, step=2, label="Vaccination starts", unit="weeks",
        help="Weeks until vaccination begins. With the paper's virus, 38 is 18 December 2020.",
    )
    hospital_capacity: float = number(
        1, 0.1, 100, step=0.1, label="Hospital capacity", unit="% of adults",
        help="When more than this share is infected at once, the risk of dying rises, up to double.",
    )
    initial_infected: float = number(
        0.5, 0, 2, step=0.05, label="Infected at the start", unit="% of adults",
        help="The share infected on the first day. At 0 there is no pandemic.",
    )
    seasonality: float = number(
        100, 0, 100, step=5, label="Summer lull", unit="%",
        help="How much of the first six months' swing in contagion, fitted to US deaths, is applied.",
        ours="The paper does not print this swing, so we inferred it from US deaths.",
    )
    illness_utility_loss: float = number(
        50, 0, 100, step=5, label="Misery of illness", unit="%",
        help="The share of the enjoyment of life that is lost while infected.",
    )
    illness_productivity_loss: float = number(
        50, 0, 80, step=5, label="Productivity lost when ill", unit="%",
        help="How much less an infected person produces, and earns, in an hour.",
    )
    nonwork_cost: float = number(
        2.5, 1.5, 5, step=0.1, label="Dislike of not working", unit="%",
        help="The share of the enjoyment of life that stigma and paperwork take from those on the subsidy.",
    )
    inside_share: float = number(
        51, 51, 61, step=1, label="Share of safe spending", unit="%", hidden=True,
        help="The share of normal spending that carries no risk of infection.",
    )
    lockdown_start: float = number(
        0, 0, 80, step=2, label="Lockdown starts", unit="week", ours=_OUR_TIMING,
        help="Weeks until the lockdown begins. People see it coming.",
    )
    second_lockdown: float = number(
        0, 0, 100, step=1, label="Second lockdown", unit="strength", ours="The paper has one lockdown.",
        help="A further limit on hours at the workplace. Where the two overlap, the tighter holds.",
    )
    second_lockdown_start: float = number(
        36, 0, 80, step=2, label="Second lockdown starts", unit="week",
        help="Weeks until the second lockdown begins. People see it coming.",
    )
    second_lockdown_weeks: float = number(
        8, 2, 60, step=2, label="Second lockdown length", unit="weeks",
        help="Weeks at full strength, after which the limit is eased step by step.",
    )
    subsidy_start: float = number(
        0, 0, 80, step=2, label="Subsidy starts", unit="week", ours=_OUR_TIMING,
        help="Weeks until the subsidy and any tax on spending begin. The second subsidy keeps its dates.",
    )
    testing_start: float = number(
        0, 0, 80, step=2, label="Testing starts", unit="week",
        help="Weeks until anyone is screened.",
    )
    vaccine_pace: float = number(
        100, 10, 400, step=10, label="Pace of vaccination", unit="% of the US pace", ours="The paper has one pace.",
        help="Multiplies the rate at which every age is vaccinated.",
    )
    virus: str = choice(
        PAPER, {name: virus.name for name, virus in VIRUSES.items()}, label="Virus",
        help="Fills in contagiousness, fatality, immunity and hospital capacity. A setting given beside it wins.",
        ours="Other viruses are our extension.", supplies=(*OF_A_VIRUS, "seasonality", "hospital_capacity"),
        aliases=_FORMER_VIRUS_NAMES | _COMMON_VIRUS_NAMES,
    )
    fatality_young: float = number(
        0.08, 0, 45, step=0.01, label="Fatality, aged 25 to 44", unit="% of infections",
        help="The share of infections that kill, while hospitals have room.",
    )
    fatality_middle: float = number(
        0.85, 0, 45, step=0.01, label="Fatality, aged 45 to 64", unit="% of infections",
        help="The share of infections that kill, while hospitals have room.",
    )
    fatality_retired: float = number(
        8.47, 0, 45, step=0.01, label="Fatality, 65 and over", unit="% of infections",
        help="The share of infections that kill, while hospitals have room.",
    )
    textbook_sir: bool = switch(
        False, label="Nobody can lower their risk",
        help="A textbook epidemic: the virus spreads as fast however little people shop or go to work.",
    )
    country: str = choice(
        PAPER, {code: country.name for code, country in COUNTRIES.items()}, label="Country",
        help="By ISO code or English name. Fills in the people and hospital capacity. A setting given beside it wins.",
        ours="Other countries are our extension.", supplies=(*OF_A_COUNTRY, "hospital_capacity"),
        aliases=_FORMER_COUNTRY_NAMES,
    )
    population: float = number(
        facts.POPULATION / 1e6, 0.001, 10_000, step=0.001, label="Population", unit="million",
        help="People of all ages. It changes only totals.",
    )
    adult_share: float = number(
        100 * facts.ADULTS / facts.POPULATION, 10, 100, step=0.1, label="Adults", unit="% of people",
        help="The share aged 25 and over, who are the only people in the model.",
    )
    share_young: float = number(
        40, 20, 80, step=1, label="Aged 25 to 44", unit="% of adults",
        help="With the retired, at most 90%. The rest are aged 45 to 64.",
    )
    share_retired: float = number(
        20, 1, 45, step=1, label="Aged 65 and over", unit="% of adults",
        help="They are retired, and most at risk from Covid-19.",
    )
    inequality: float = number(
        100, 50, 150, step=25, on_steps=True, label="Inequality of wages", unit="% of the paper's",
        help="How widely wages are spread around the same average.",
    )
    home_work: float = number(
        100, 0, 130, step=5, label="Working from home", unit="% of the US level",
        help="How much of each job can be done from home. A country leaves it alone.",
    )
    income_level: float = number(
        100, 1, 200, step=1, label="Income", unit="% of US income per adult",
        help="Converts sums of money, and makes a test dearer or cheaper against income.",
    )
    vaccine_order: str = choice(
        PAPER, _VACCINE_ORDERS, label="Who is vaccinated first",
        help="The same doses, handed to one group after another.",
        ours="The paper vaccinates every age at once, the young at half the rate of the rest.",
    )
    initial_immune: float = number(
        0, 0, 90, step=1, label="Immune at the start", unit="% of adults", ours="In the paper nobody is.",
        help="The share who cannot catch the virus, thanks to an earlier infection or a vaccine.",
    )
    other_contagion: float = number(
        100 / 3, 10, 60, step=1, label="Spread outside shops and work", unit="% of contagion",
        help="At home, at school and among friends. No lockdown or subsidy reaches it: only testing and vaccines do.",
        ours="The paper fixes it at a third.",
    )
    figures: str = choice(
        CORRECTED, {CORRECTED: "Corrected", VERSION_1: "As in version 1"}, hidden=True,
        label="Figures for countries, viruses and testing",
        help="Links and files of format 1 keep the figures that they were made with.",
        supplies=("isolation_cut", "inequality", "hospital_capacity", *OF_A_VIRUS[1:4]),
    )
    # fmt: on

    @property
    def country_row(self) -> places.Country:
        """With the currency and the figures that this scenario was made with."""
        return places.country_row(self.country, self.figures)

    @property
    def virus_row(self) -> places.Virus:
        return places.virus_row(self.virus, self.figures)

    @classmethod
    def supplied(cls, values: Mapping[str, Any]) -> Mapping[str, float]:
        return _supplied(values.get("country", PAPER), values.get("virus", PAPER), values.get("figures", CORRECTED))

    def outdated(self) -> list[str]:
        return [name for name in super().outdated() if name != "isolation_cut" or self.testing]

    def conflict(self) -> tuple[tuple[str, ...], str] | None:
        if self.share_young + self.share_retired <= _MOST_YOUNG_AND_RETIRED:
            return None
        return ("share_young", "share_retired"), phrase(
            "{young} and {retired} leave too few adults aged 45 to 64: together they can be at most {most}.",
            young=f"share_young = {self.share_young:g}",
            retired=f"share_retired = {self.share_retired:g}",
            most=f"{_MOST_YOUNG_AND_RETIRED}%",
        )


@functools.cache
def _supplied(country: str, virus: str, figures: str) -> Mapping[str, float]:
    place, disease = places.country_row(country, figures), places.virus_row(virus, figures)
    hospitals = IncomeWealthSettings.control("hospital_capacity")
    capacity = min(max(round(place.beds * disease.hospital_room, 6), hospitals.low), hospitals.high)
    testing = {"isolation_cut": _ISOLATION_IN_VERSION_1} if figures == VERSION_1 else {}
    return place.settings | disease.settings | testing | {"hospital_capacity": float(capacity)}
