"""The page's quantities, each in its one form."""

from covidmodels.core.result import EVERYONE
from covidmodels.models.age_testing.declaration import POLICY
from covidmodels.models.age_testing.economics.facts import WEEKS, YEARLY_OUTPUT_PER_HEAD
from covidmodels.models.age_testing.page.policy import assumptions, lockdown_weeks
from covidmodels.view.comparison import Run
from covidmodels.view.display import Axis
from covidmodels.view.two_ages.accounts import FEW_DEATHS, LITTLE_OUTPUT, Accounts, saved
from covidmodels.view.words import phrase, say

_YEAR = 52


def _outlasts_two_years(run: Run) -> bool:
    later_deaths = run.result.curve("weekly_deaths_per_100k")[2 * _YEAR :].sum()
    return bool(later_deaths > 0.01 or lockdown_weeks(run.settings).stop >= 2 * _YEAR - 1)


def infected(run: Run, group: str = EVERYONE) -> float:
    return run["ever_infected_pct" if group == EVERYONE else f"ever_infected_pct_{group}"]


ACCOUNTS = Accounts(
    horizon=phrase("four years"),
    time=Axis(say("Week")),
    first_period=1,
    drawn=lambda comparison, _: range(WEEKS if any(map(_outlasts_two_years, comparison.runs)) else 2 * _YEAR),
    deaths_of=lambda run, age: run[f"deaths_per_100k_{age}"],
    death_path=lambda run, age: run.result.curve("deaths_per_100k", age),
    output=lambda run: -run["output_loss_pct"],
    output_path=lambda run: run.result.curve("output_pct") - 100,
    infections=lambda run, age: run.result.curve("infected_pct", age)[1:],  # a case shows a week after it is caught
    welfare=lambda run, age: run["welfare_pct" if age == EVERYONE else f"welfare_pct_{age}"],
    lockdown=lockdown_weeks,
    assumptions=assumptions,
    world=lambda settings: settings.reset(*POLICY),
    tastes=("vsl", "altruism"),
)


def cost_per_life(run: Run, baseline: Run) -> float | None:
    """Dollars of lost output, if lives are saved and output is lost.

    The solver's own figure is against people who weigh their risk and have no policy, whatever the baseline is.
    """
    lost = ACCOUNTS.output(baseline) - ACCOUNTS.output(run)
    if saved(run, baseline) < FEW_DEATHS or lost < LITTLE_OUTPUT:
        return None
    return lost / 100 * YEARLY_OUTPUT_PER_HEAD * WEEKS / _YEAR / (saved(run, baseline) / 1e5)
