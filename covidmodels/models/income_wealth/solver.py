"""The model's entry points."""

from covidmodels.core.result import Result, Summary
from covidmodels.models.income_wealth.economics import outcomes
from covidmodels.models.income_wealth.economics.calibration import GRID_POINTS
from covidmodels.models.income_wealth.economics.scenario import solve_scenario
from covidmodels.models.income_wealth.economics.steady_state import steady_state
from covidmodels.models.income_wealth.settings import IncomeWealthSettings


def solve(settings: IncomeWealthSettings, *, grid_points: int = GRID_POINTS) -> Result:
    """`grid_points` is for checks of accuracy and speed: every page and published comparison uses the default."""
    scenario = solve_scenario(settings, grid_points)
    flows = scenario.flows()
    return Result(
        model="income_wealth",
        settings=settings.values(),
        summary=outcomes.headline_metrics(scenario) | outcomes.group_metrics(scenario, flows),
        variables=outcomes.series(scenario, flows),
        warnings=outcomes.warnings(scenario),
    )


def summarise(settings: IncomeWealthSettings, only: tuple[str, ...]) -> Summary:
    scenario = solve_scenario(settings, GRID_POINTS)
    summary = outcomes.headline_metrics(scenario)
    if not summary.keys() >= set(only):
        summary |= outcomes.group_metrics(scenario, scenario.flows())
    return {name: summary[name] for name in only}


def warm_up() -> None:
    """Every solve runs the same kernels. This one also readies the default baselines."""
    solve(IncomeWealthSettings())


def prepare() -> None:
    """Put the steady state for every level of inequality on disk, so that no country has to wait for its own."""
    control = IncomeWealthSettings.control("inequality")
    for inequality in range(int(control.low), int(control.high) + 1, int(control.step)):
        steady_state(GRID_POINTS, float(inequality))
