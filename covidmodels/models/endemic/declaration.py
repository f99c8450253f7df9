"""The model in words: its question, presets, outputs and limits."""

from covidmodels.core.model import Model, Preset, Quantity
from covidmodels.core.result import EVERYONE
from covidmodels.models.endemic.settings import EndemicSettings

_CHANGE = "% change"
_PEOPLE = "% of people"
_STAGE = "0 before the epidemic, 1 in the long run"
_RATE = "vaccination rate, % a week"

_VIRUS, _VACCINES = "People and the virus", "Vaccination"
_PRESETS = (
    Preset(
        "Accurate beliefs", "The paper's case: people know the true risk, and immunity lasts six months.", {}, _VIRUS
    ),
    Preset(
        "March 2020 fears",
        "People stay as frightened as the paper finds they were when the pandemic began.",
        {"believed_fatality_young": 17.4, "believed_fatality_old": 82.6},
        _VIRUS,
    ),
    Preset("A more contagious virus", "Each case infects five people rather than two and a half.", {"r0": 5}, _VIRUS),
    Preset("A higher value of life", "People act as if a life were worth €3 million.", {"vsl": 3}, _VIRUS),
    Preset("No vaccination", "Infection is the only way to become immune.", {"vaccination_rate": 0}, _VACCINES),
    Preset("The pace of mid-2021", "The paper's case: the wait for a vaccine is six months.", {}, _VACCINES),
    Preset("Faster vaccination", "The wait for a vaccine falls to four months.", {"vaccination_rate": 6}, _VACCINES),
)

_METRICS = {
    "output_change": Quantity("Output", _CHANGE),
    "hours_change": Quantity("Hours worked", _CHANGE),
    "capital_change": Quantity("Buildings and equipment", _CHANGE),
    "consumption_change": Quantity("Spending", _CHANGE),
    "consumption_change_young": Quantity("Spending, young", _CHANGE),
    "consumption_change_old": Quantity("Spending, old", _CHANGE),
    "hours_change_young": Quantity("Hours worked, young", _CHANGE),
    "hours_change_old": Quantity("Hours worked, old", _CHANGE),
    "susceptible_share": Quantity("Unprotected at any time", _PEOPLE),
    "infected_share": Quantity("Infected at any time", _PEOPLE),
    "immune_share": Quantity("Immune at any time", _PEOPLE),
    "births_young_per_million": Quantity("Newcomers who replace the dead, young", "per million a week"),
    "births_old_per_million": Quantity("Newcomers who replace the dead, old", "per million a week"),
    "weekly_deaths_all": Quantity("Deaths from all causes", "% of people a week"),
    "weekly_deaths_covid": Quantity("Deaths from Covid-19", "% of people a week"),
    "covid_share_of_deaths": Quantity("Covid-19's share of all deaths", "%"),
    "life_expectancy": Quantity("Life expectancy", "years"),
    "life_expectancy_before": Quantity("Life expectancy before the epidemic", "years"),
    "life_expectancy_change": Quantity("Change in life expectancy", _CHANGE),
    "vaccination_to_end": Quantity("Vaccination rate above which the virus dies out", "% a week"),
    "z": Quantity("Weekly worth of being alive", "model units"),
    "theta": Quantity("Dislike of work", "model units"),
    "productivity": Quantity("Productivity", "model units"),
    "ageing_rate": Quantity("Chance that a young person turns old", "a week"),
    "pi1": Quantity("Spread through spending", "model units"),
    "pi2": Quantity("Spread through work", "model units"),
    "pi3": Quantity("Spread in other ways", "model units"),
    "converged": Quantity("The solver converged", "yes or no"),
}

_VARIABLES = {
    "stock": Quantity("Size of the group", _PEOPLE, _STAGE),
    "consumption": Quantity("Spending per person", "€ a week", _STAGE),
    "hours": Quantity("Work per person", "hours a week", _STAGE),
    "output_change": Quantity("Output", _CHANGE, _RATE),
    "infected_share": Quantity("Infected at any time", _PEOPLE, _RATE),
    "life_expectancy": Quantity("Life expectancy", "years", _RATE),
    "consumption_change": Quantity("Spending", _CHANGE, _RATE),
    "hours_change": Quantity("Hours worked", _CHANGE, _RATE),
}

MODEL = Model(
    id="endemic",
    question="What if the virus stays?",
    description=(
        "Immunity fades, so the virus keeps circulating and people who are unprotected spend and work a little less. "
        "See the lasting cost in output, illness and length of life, and how vaccination and fear change it."
    ),
    citation=(
        "Eichenbaum, Godinho de Matos, Lima, Rebelo and Trabandt (July 2023), Expectations, Infections, and "
        "Economic Activity, Section 8 and Appendix C."
    ),
    version="1",
    settings=EndemicSettings,
    presets=_PRESETS,
    metrics=_METRICS,
    variables=_VARIABLES,
    groups={
        EVERYONE: "Everyone",
        "young": "Young (under 60)",
        "old": "Old (over 60, or in poor health)",
        "susceptible_young": "Unprotected, young",
        "susceptible_old": "Unprotected, old",
        "infected_young": "Infected, young",
        "infected_old": "Infected, old",
        "immune_young": "Immune, young",
        "immune_old": "Immune, old",
    },
    limits=(
        "It compares life before the virus with a settled long run. It has no waves, seasons or path between the two.",
        "There are no lockdowns, tests, subsidies or income groups. Vaccines are free and work fully until they fade.",
        "The infected work and spend like the immune: there is no sick leave, long Covid or hospital bill.",
        "Newcomers replace the dead, so deaths do not shrink the economy and the model gives no figure for welfare.",
        "Life expectancy is that of a younger adult in a model with two ages. Trust its change more than its level.",
        "Nobody adapts by working or shopping from home, so the paper takes its loss of output as an upper bound.",
        "It is tied to Portugal in 2020 and 2021, and other countries cannot be chosen. It is not a forecast.",
    ),
)
