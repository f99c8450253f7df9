"""The model in words: its presets, outputs and limits."""

from covidmodels.core.model import Model, Preset, Quantity
from covidmodels.core.result import EVERYONE
from covidmodels.models.time_use.economics.facts import AGES, LIFE_YEARS_OLD_IN_TEXT, YEAR
from covidmodels.models.time_use.settings import TimeUseSettings

_OTHER_DISEASE = {"cure_day": YEAR, "overload_extra_deaths": 0}
FLU = {"r0": 1.3, "days_infectious": 10, "fatality_young": 0.045, "fatality_old": 0.045, **_OTHER_DISEASE}
SARS = {"r0": 2.4, "days_infectious": 12, "fatality_young": 8, "fatality_old": 45, **_OTHER_DISEASE}

_CASE, _POLICY = "The epidemic", "Policy"
_PRESETS = (
    Preset("Covid, no cure", "The paper's main case: the epidemic runs its course.", {}, _CASE),
    Preset("Cure in 12 months", "With a cure in sight, a planner suppresses the virus.", {"cure_day": YEAR}, _CASE),
    Preset(
        "18 months, high value of life",
        "With the paper's higher value of life, a planner holds out for a cure that is 18 months away.",
        {"cure_day": 548, "vsl": 9.12},
        _CASE,
    ),
    Preset(
        "The old lose 9.2 years",
        "The figure in the paper's text, which does not reproduce its results.",
        {"life_years_old": LIFE_YEARS_OLD_IN_TEXT},
        _CASE,
    ),
    Preset("Seasonal flu", "A milder disease that spreads less readily.", FLU, _CASE),
    Preset("SARS", "A far deadlier disease that spreads faster.", SARS, _CASE),
    Preset("No policy", "People protect themselves as they see fit.", {}, _POLICY),
    Preset("Lockdown", "Our extension: rules that cut time out by 30% for 90 days.", {"lockdown": 30}, _POLICY),
    Preset("The paper's plan", "A planner keeps within hospital capacity.", {"allocation": "planner"}, _POLICY),
    Preset(
        "The best plan found",
        "A planner seeks the highest welfare, even if hospitals overflow.",
        {"allocation": "planner", "planner_goal": "best"},
        _POLICY,
    ),
)

_TIME_USES = {
    "private_leisure": "Leisure at home",
    "public_leisure": "Leisure in public",
    "home_work": "Work at home",
    "public_workplace": "Work in public venues",
    "private_workplace": "Work in other workplaces",
}
_YEAR_OF_SPENDING = "% of a year's spending"
_MEANWHILE = "% of spending in that time"
_DAY_OF_SPENDING = "% of a day's spending"
_LIFE_OF_SPENDING = "% of lifetime spending"

_METRICS = {
    "deaths_per_100k": Quantity("Deaths", "per 100,000"),
    "deaths_young_per_100k": Quantity("Deaths among the young", "per 100,000 young"),
    "deaths_old_per_100k": Quantity("Deaths among the old", "per 100,000 old"),
    "young_share_of_deaths": Quantity("The young's share of deaths", "%"),
    "recovered_share": Quantity("Recovered before the cure", "% of people"),
    "ever_infected_share": Quantity("Ever infected", "% of people"),
    "peak_infected": Quantity("Infected at the peak", "% of people"),
    "hospital_threshold": Quantity("Infected when intensive care is full", "% of people"),
    "within_capacity": Quantity("Hospitals stay within capacity", ""),
    "output_loss_year1": Quantity("Output lost in the first year", "%"),
    "output_loss_two_years": Quantity("Output lost over two years", "%"),
    "output_loss_q2": Quantity("Output lost in the second quarter", "%"),
    "output_loss_peak": Quantity("Output lost on the worst day", "%"),
    "utility_loss_year1": Quantity("Well-being lost in the first year", _YEAR_OF_SPENDING),
    "utility_loss_year1_young": Quantity("Well-being the young lose in the first year", _YEAR_OF_SPENDING),
    "utility_loss_year1_old": Quantity("Well-being the old lose in the first year", _YEAR_OF_SPENDING),
    "utility_loss_two_years": Quantity("Well-being lost over two years", _MEANWHILE),
    "utility_loss_two_years_young": Quantity("Well-being the young lose over two years", _MEANWHILE),
    "utility_loss_two_years_old": Quantity("Well-being the old lose over two years", _MEANWHILE),
    "welfare_loss": Quantity("Welfare lost, counting lives", _LIFE_OF_SPENDING),
    "welfare_loss_young": Quantity("Welfare the young lose, counting lives", _LIFE_OF_SPENDING),
    "welfare_loss_old": Quantity("Welfare the old lose, counting lives", _LIFE_OF_SPENDING),
    "better_plan_found": Quantity("Another plan has higher welfare", ""),
    "best_welfare_loss": Quantity("Welfare lost under the best plan found", _LIFE_OF_SPENDING),
    "best_deaths_per_100k": Quantity("Deaths under the best plan found", "per 100,000"),
    "best_peak_infected": Quantity("Infected at the peak under the best plan found", "% of people"),
    "best_output_loss_year1": Quantity("Output lost in the first year under the best plan found", "%"),
    "best_output_loss_two_years": Quantity("Output lost over two years under the best plan found", "%"),
    "converged": Quantity("The solver converged", ""),
    "transmission_rate": Quantity("Transmission rate", "per day spent among the infected"),
    "static_new_infections": Quantity("New infections in a normal day with 2% infected", "% of people"),
    "weight_public": Quantity("Weight of life in public in well-being", "share"),
    "weight_goods_public": Quantity("Weight of goods against time, in public", "share"),
    "weight_goods_private": Quantity("Weight of goods against time, at home", "share"),
    "weight_young_labour": Quantity("Weight of the young in production", "share"),
    "old_relative_wage": Quantity("Wage of the old", "% of the young's"),
    **{
        f"normal_{use}_{age}": Quantity(f"{label} before the epidemic, {age}", "% of waking time")
        for age in AGES
        for use, label in _TIME_USES.items()
    },
}

_DAY = "day"
_COST = "cost put on a young person's infection"
_OF_EVERYONE = "% of the starting population"

_VARIABLES = {
    "susceptible": Quantity("Never infected", _OF_EVERYONE, _DAY),
    "infected": Quantity("Infected", _OF_EVERYONE, _DAY),
    "recovered": Quantity("Recovered", _OF_EVERYONE, _DAY),
    "dead": Quantity("Deaths so far", _OF_EVERYONE, _DAY),
    "new_infections": Quantity("New infections", _OF_EVERYONE, _DAY),
    "hospital_threshold": Quantity("Infected when intensive care is full", _OF_EVERYONE, _DAY),
    **{use: Quantity(label, "% of waking time", _DAY) for use, label in _TIME_USES.items()},
    "out_of_home_hours": Quantity("Hours away from home", "% of normal", _DAY),
    "output_loss": Quantity("Output lost", "%", _DAY),
    "utility_loss": Quantity("Fall in the utility of the living", "%", _DAY),
    "well_being_loss": Quantity("Well-being lost", _DAY_OF_SPENDING, _DAY),
    "infection_cost": Quantity("Cost put on an infection", "units of utility", _DAY),
    "wedge_public": Quantity("Infection cost of an hour in public", "multiple of the young's normal wage", _DAY),
    "wedge_private": Quantity(
        "Infection cost of an hour in other workplaces", "multiple of the young's normal wage", _DAY
    ),
    "lockdown_on": Quantity("Lockdown in force", "1 or 0", _DAY),
    "frontier_new_infections": Quantity("One-day trade-off: new infections", "% of people", _COST),
    "frontier_utility_loss": Quantity("One-day trade-off: fall in utility", "%", _COST),
    "frontier_well_being_loss": Quantity("One-day trade-off: well-being lost", _DAY_OF_SPENDING, _COST),
    "frontier_output_loss": Quantity("One-day trade-off: output lost", "%", _COST),
}

MODEL = Model(
    id="time_use",
    question="How does daily life change?",
    description=(
        "Young and old divide their day between work and leisure, at home or among others. The model compares a "
        "world where nobody reacts, one where people protect themselves and one run by a planner, and counts the "
        "lost social life that output does not show."
    ),
    citation=(
        "Boppart, T., Harmenberg, K., Hassler, J., Krusell, P. and Olsson, J. (2020). "
        "Integrated Epi-Econ Assessment. NBER Working Paper 28282."
    ),
    version="1",
    settings=TimeUseSettings,
    presets=_PRESETS,
    metrics=_METRICS,
    variables=_VARIABLES,
    groups={EVERYONE: "Everyone", "young": "Young (15 to 60)", "old": "Old (over 60)"},
    limits=(
        "There are two ages and no income groups. Young and old share one family budget, so nobody goes short by "
        "staying at home.",
        "Nobody knows whether they are infected, and there are no tests, masks or subsidies.",
        "Immunity lasts for good, the virus never changes, and everyone knows the day on which the cure arrives.",
        "We match the paper's results only if an old person's death costs as many years as a young person's, "
        "although its text says 9.2 against 31.6. The authors have not confirmed this.",
        "We find plans with higher welfare than the paper's plan to protect the hospitals; the authors have not "
        "confirmed this either. A fast wave among the young does well only if nobody is infected twice, the old can "
        "shut themselves away, and full hospitals at worst double the death rate.",
        "The planner compares a few kinds of plan, so a better one may exist, and results jump where the winning "
        "kind changes.",
        "Output includes housework and other production at home, so it is broader than GDP.",
        "It rests on how Americans spend their time and on US hospitals, and cannot be moved to another country.",
    ),
)
