"""The model in words: its question, presets, outputs and limits."""

import dataclasses

from covidmodels.core.model import Model, Preset, Quantity
from covidmodels.core.result import EVERYONE
from covidmodels.models.age_testing.economics.facts import AGES, PAPER_BEDS_PER_100K
from covidmodels.models.age_testing.settings import AgeTestingSettings

_PER_100K = "per 100,000"
_HOURS = "hours a week"


def _by_age(name: str, label: str, unit: str) -> dict[str, Quantity]:
    return {f"{name}_{age}": Quantity(f"{label}, {age}", unit) for age in AGES}


def _overall_and_by_age(name: str, label: str, unit: str) -> dict[str, Quantity]:
    return {name: Quantity(label, unit), **_by_age(name, label, unit)}


def _weekly(label: str, unit: str) -> Quantity:
    return Quantity(label, unit, time="week")


_LOCKDOWNS = (
    Preset("No policy", "People protect themselves as they see fit."),
    Preset("Lock down everyone", "A strict stay-at-home order for all, for six months.", {"lockdown": 90}),
    Preset("Lock down the old", "A strict six-month order for the old alone.", {"lockdown": 90, "lockdown_who": "old"}),
    Preset(
        "Lock down the young",
        "A mild six-month order for people of working age alone.",
        {"lockdown": 25, "lockdown_who": "young"},
    ),
)
_OTHER_MEASURES = (
    Preset("Test every fever", "Everyone with a fever learns at once whether it is Covid-19.", {"testing": 100}),
    Preset(
        "Test and quarantine",
        "Every fever is tested, and known cases must stay at home.",
        {"testing": 100, "quarantine": 90},
    ),
    Preset("Separate spaces", "Half of life outside the home keeps young and old apart.", {"selective_mixing": 50}),
)
_ASSUMPTIONS = (
    Preset("The paper's main case", "Every assumption as the paper has it."),
    Preset(
        "Limited beds",
        "Intensive care can run out. The paper pairs this with a lower value of life.",
        {"icu_beds_per_100k": PAPER_BEDS_PER_100K, "vsl": 0.7131},
    ),
    Preset("No vaccine", "The virus spreads until enough people are immune.", {"vaccine": False}),
    Preset(
        "No altruism",
        "The infected take no care of others. The paper pairs this with a lower value of life.",
        {"altruism": 0, "vsl": 2.0739},
    ),
    Preset("Nobody reacts", "Everyone keeps their normal habits, whatever the risk.", {"behaviour": "none"}),
    Preset(
        "The young fear too",
        "The young act as if they ran the same risk of dying as the old.",
        {"behaviour": "young_fear_general"},
    ),
    Preset(
        "Other death rates",
        "The paper's second set of death rates, from Imperial College.",
        {"severity": "ferguson"},
    ),
)
_GROUPS = {"Lock down, or not": _LOCKDOWNS, "Tests and separation": _OTHER_MEASURES, "Assumptions": _ASSUMPTIONS}
_PRESETS = tuple(dataclasses.replace(preset, group=group) for group, presets in _GROUPS.items() for preset in presets)

_METRICS = {
    **_overall_and_by_age("deaths_per_100k", "Deaths over four years", _PER_100K),
    **_overall_and_by_age("deaths_year1_per_100k", "Deaths in the first year", _PER_100K),
    **_overall_and_by_age("immune_pct", "Immune after four years", "%"),
    **_overall_and_by_age("ever_infected_pct", "Ever infected", "%"),
    **_by_age("peak_critical_per_100k", "Most critical cases at once", _PER_100K),
    **_by_age("peak_critical_week", "Week with the most critical cases", "week"),
    **_by_age("home_hours_peak", "Time at home in the riskiest week", _HOURS),
    **_by_age("home_hours_week26", "Time at home in week 26", _HOURS),
    **_overall_and_by_age("lifetime_value", "Lifetime well-being", "model units"),
    **_overall_and_by_age("welfare_pct", "Welfare against no pandemic", "% of lifetime spending"),
    "deaths_averted_pct": Quantity("Deaths averted against no policy", "%"),
    "output_loss_pct": Quantity("Output lost over four years", "% of normal"),
    "output_loss_year1_pct": Quantity("Output lost in the first year", "% of normal"),
    "output_year1_vs_no_policy": Quantity("First-year output against no policy", "ratio"),
    "output_peak_vs_no_policy": Quantity("Output in the riskiest week against no policy", "ratio"),
    "cost_per_life_saved": Quantity("Output lost per life saved", "$ million"),
    "cost_per_life_saved_paper": Quantity("Output lost per life saved, as the paper counts it", "$ million"),
    "peak_tests_pct": Quantity("Most tests needed in one week", "% of people"),
    "output_gain_per_test": Quantity("First-year output gained per test", "$"),
    "still_spreading": Quantity("Still spreading after four years", "yes or no"),
    "converged": Quantity("The solver converged", "yes or no"),
    "iterations": Quantity("Passes that the solver took", "passes"),
}

_VARIABLES = {
    "susceptible_pct": _weekly("Not yet infected", "%"),
    "infected_pct": _weekly("New infections", "%"),
    "known_cases_pct": _weekly("Cases found by a test", "%"),
    "critical_per_100k": _weekly("Critically ill", _PER_100K),
    "immune_pct": _weekly("Immune", "%"),
    "deaths_per_100k": _weekly("Deaths so far", _PER_100K),
    "weekly_deaths_per_100k": _weekly("Deaths in the week", _PER_100K),
    "infection_risk_pct": _weekly("Chance of infection in a whole week spent outside", "%"),
    "home_hours": _weekly("Time that the healthy spend at home", _HOURS),
    "work_hours": _weekly("Time that the healthy spend at work", _HOURS),
    "leisure_hours": _weekly("Leisure time that the healthy spend outside", _HOURS),
    "output_pct": _weekly("Output", "% of normal"),
    "tests_pct": _weekly("People tested", "%"),
    "icu_load_pct": _weekly("Demand for intensive care", "% of beds"),
    "lockdown_on": _weekly("Lockdown in force", "1 or 0"),
}

POLICY = (
    "lockdown",
    "lockdown_who",
    "lockdown_start",
    "lockdown_weeks",
    "testing",
    "testing_who",
    "quarantine",
    "selective_mixing",
)
"""The settings that are a government's choices. At their defaults there is no policy."""

MODEL = Model(
    id="age_testing",
    question="Lock down or test?",
    description=(
        "Going out earns a living and risks a fever, and without a test nobody knows whether theirs is Covid-19. "
        "See what lockdowns, tests, quarantine and separate spaces do to deaths, output and welfare among the "
        "young and the old."
    ),
    citation=(
        "Brotherhood, Kircher, Santos and Tertilt (July 2020), An economic model of the Covid-19 pandemic with "
        "young and old agents, Banco de Portugal Working Paper 14."
    ),
    version="2",
    settings=AgeTestingSettings,
    presets=_PRESETS,
    metrics=_METRICS,
    variables=_VARIABLES,
    groups={EVERYONE: "Everyone", "young": "Young (working age)", "old": "Old (65 and over)"},
    limits=(
        "There are two age groups and no rich or poor. Nobody saves, borrows or receives a subsidy.",
        "Tests are free, instant and always right. Every infection brings a fever, so there are no silent cases.",
        "Nobody can work from home, so an hour of work given up is an hour of output lost.",
        "Immunity lasts for good, there are no variants, and the vaccine ends all risk on a date that everyone knows.",
        "No cases arrive from abroad. Where a policy all but ends the outbreak, the tiny case counts are only rough.",
        "It rests on what was known of the United States in mid-2020, and cannot be moved to another country. It is a "
        "research model, not a forecast.",
    ),
)
