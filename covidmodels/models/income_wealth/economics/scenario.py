"""A solved scenario, beside the two runs that it is measured against: normal times, and no policy."""

import functools
from typing import NamedTuple

from covidmodels.core.arrays import Floats
from covidmodels.models.income_wealth.economics import groups
from covidmodels.models.income_wealth.economics.equilibrium import Equilibrium, Transition
from covidmodels.models.income_wealth.economics.flows import Flows, group_flows
from covidmodels.models.income_wealth.economics.moments import moments, output
from covidmodels.models.income_wealth.economics.steady_state import SteadyState, steady_state
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

# The policy levers, and the settings that matter only when one of them is pulled.
_POLICY = (
    *("lockdown", "lockdown_weeks"),
    *("testing", "isolation_cut", "test_cost"),
    *("subsidy", "subsidy_weeks", "subsidy_fade", "second_subsidy", "nonwork_cost"),
    *("funding", "extra_consumption_tax"),
)


class Society(NamedTuple):
    """All that no setting can change."""

    before: SteadyState
    moments: dict[str, float]
    page_groups: groups.Groups
    paper_groups: groups.Groups
    wage_members: Floats


class Normal(NamedTuple):
    """The same two years with no virus and no policy. A coarse grid drifts a little, and this run drifts with it."""

    output: Floats
    flows: Flows


class Scenario(NamedTuple):
    settings: IncomeWealthSettings
    society: Society
    normal: Normal
    no_policy: Equilibrium
    transition: Transition
    equilibrium: Equilibrium

    @property
    def converged(self) -> bool:
        return self.equilibrium.converged and self.no_policy.converged

    def output(self) -> Floats:
        totals = self.equilibrium.course.totals
        return output(totals.capital, totals.labour)

    def flows(self) -> Flows:
        return group_flows(self.transition, self.equilibrium.course.risks, self.society.wage_members)


@functools.lru_cache(maxsize=4)
def _society(points: int) -> Society:
    before = steady_state(points)
    return Society(
        before,
        moments(before.census, before.benchmarks.dollars),
        groups.page_groups(before.mass, before.routine, before.grid),
        groups.paper_groups(before.mass, before.grid),
        groups.wage_members(before.mass),
    )


@functools.lru_cache(maxsize=16)
def _normal(inside_share: float, points: int) -> Normal:
    society = _society(points)
    transition = Transition(IncomeWealthSettings(initial_infected=0.0, inside_share=inside_share), society.before)
    risks, totals = transition.solve().course
    return Normal(output(totals.capital, totals.labour), group_flows(transition, risks, society.wage_members))


@functools.lru_cache(maxsize=256)
def _no_policy(settings: IncomeWealthSettings, points: int) -> Equilibrium:
    return Transition(settings, steady_state(points)).solve()


def solve_scenario(settings: IncomeWealthSettings, points: int) -> Scenario:
    """Always starts from the no-policy equilibrium, so a policy that nobody responds to changes exactly nothing."""
    society, normal = _society(points), _normal(settings.inside_share, points)
    assumptions = {name: value for name, value in settings.changed().items() if name not in _POLICY}
    no_policy = _no_policy(IncomeWealthSettings.parse(assumptions), points)
    transition = Transition(settings, society.before)
    return Scenario(settings, society, normal, no_policy, transition, transition.solve(no_policy.guess))
