"""The page's quantities, each in its one form."""

from collections.abc import Sequence

from covidmodels.core.arrays import Floats
from covidmodels.core.result import EVERYONE
from covidmodels.models.time_use.economics import facts
from covidmodels.models.time_use.page.policy import POLICY, assumptions, lockdown_days
from covidmodels.view.comparison import Comparison, Run
from covidmodels.view.display import Axis
from covidmodels.view.two_ages.accounts import Accounts
from covidmodels.view.words import phrase, say

_SHARES = {EVERYONE: 1.0, **dict(zip(facts.AGES, facts.POPULATION_SHARES, strict=True))}
_DAY_STEP = 3  # the curves are smooth, and a screen has fewer points across than two years have days
WELL_BEING_MEANS = say(
    "Well-being counts goods, leisure and social life, and the days that the dead miss: −1% is as bad as 1% less to "
    "spend at the time."
)


def share_of(run: Run, variable: str, group: str) -> Floats:
    """A head count, as a percentage of that group."""
    return run.result.curve(variable, group) / _SHARES[group]


def _days_to_draw(comparison: Comparison, curves: Sequence[Floats]) -> list[int]:
    """Days on which any line peaks, dips or jumps are kept, so that thinning changes nothing that can be seen."""
    kept = set(range(0, facts.NO_CURE_DAY, _DAY_STEP))
    for curve in curves:
        kept |= {int(curve.argmax()), int(curve.argmin()), curve.size - 1}
    for locked in (lockdown_days(run.settings) for run in comparison.runs):
        kept |= {max(edge - before, 0) for edge in (locked.start, locked.stop) for before in (0, 1)}
    return sorted(kept)


ACCOUNTS = Accounts(
    horizon=phrase("two years"),
    time=Axis(say("Day")),
    first_period=0,
    drawn=_days_to_draw,
    deaths_of=lambda run, age: run[f"deaths_{age}_per_100k"],
    death_path=lambda run, age: 1000 * share_of(run, "dead", age),
    output=lambda run: -run["output_loss_two_years"],
    output_path=lambda run: -run.result.curve("output_loss"),
    infections=lambda run, age: share_of(run, "new_infections", age),
    welfare=lambda run, age: -run["welfare_loss" if age == EVERYONE else f"welfare_loss_{age}"],
    lockdown=lockdown_days,
    assumptions=assumptions,
    world=lambda settings: (settings.reset(*POLICY), settings.allocation == "myopic"),
    tastes=("vsl", "life_years_old"),
)


def well_being(run: Run) -> float:
    """Over two years, against normal. It is on the scale of the daily series, so it lies within that series' range."""
    return -run["utility_loss_two_years"]


def is_beaten(run: Run) -> bool:
    """It is the paper's plan, and another has higher welfare."""
    return bool(run.result.summary["better_plan_found"])


def overruns_hospitals(run: Run) -> bool:
    return bool(run.settings.allocation == "planner" and not run["within_capacity"])
