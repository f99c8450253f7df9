"""The page's quantities, each in its one form."""

from covidmodels.core.result import EVERYONE
from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.page.policy import assumptions, lockdown_days
from covidmodels.view.comparison import Run
from covidmodels.view.two_ages.accounts import Accounts

_SHARES = {EVERYONE: 1.0, **dict(zip(facts.AGES, facts.POPULATION_SHARES, strict=True))}

ACCOUNTS = Accounts(
    horizon="two years",
    deaths_of=lambda run, age: run[f"deaths_{age}_per_100k"],
    output=lambda run: -run["output_loss_two_years"],
    output_path=lambda run: -run.result.curve("output_loss"),
    infections=lambda run, age: run.result.curve("new_infections", age) / _SHARES[age],
    welfare=lambda run, age: -run["welfare_loss" if age == EVERYONE else f"welfare_loss_{age}"],
    lockdown=lockdown_days,
    assumptions=assumptions,
    tastes=("vsl", "life_years_old"),
)
WELL_BEING_MEANS = (
    "Well-being counts goods, leisure and social life, and the days that the dead miss: −1% is as bad as 1% less to "
    "spend at the time."
)


def well_being(run: Run) -> float:
    """Over two years, against normal. It is on the scale of the daily series, so it lies within that series' range."""
    return -run["utility_loss_two_years"]


def is_beaten(run: Run) -> bool:
    """It is the paper's plan, and another has higher welfare."""
    return bool(run.result.summary["better_plan_found"])


def overruns_hospitals(run: Run) -> bool:
    return bool(run.settings.allocation == "planner" and not run["within_capacity"])
