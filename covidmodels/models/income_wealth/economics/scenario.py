"""A solved scenario, beside the two runs that it is measured against: normal times, and no policy."""

import functools
from typing import NamedTuple

from covidmodels.core.arrays import Floats, Ints
from covidmodels.models.income_wealth.economics import groups
from covidmodels.models.income_wealth.economics.equilibrium import Equilibrium, Transition
from covidmodels.models.income_wealth.economics.facts import POLICY
from covidmodels.models.income_wealth.economics.flows import Flows, group_flows
from covidmodels.models.income_wealth.economics.moments import moments, output, sums_of_money, yearly_output
from covidmodels.models.income_wealth.economics.steady_state import SteadyState, steady_state
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

_OF_NORMAL_TIMES = ("inequality", "share_young", "share_retired", "inside_share")
_ONLY_WITH_A_POLICY = ("isolation_cut", "test_cost", "nonwork_cost", "income_level")
_ONLY_IN_TOTALS = ("population", "adult_share")


class Society(NamedTuple):
    """All that depends only on who the people are."""

    before: SteadyState
    moments: dict[str, float]
    sums_of_money: dict[str, float]
    yearly_output: float
    page_groups: groups.Groups
    paper_groups: groups.Groups
    wage_members: Floats
    ranked_by_income: Ints

    def flows(self, transition: Transition, equilibrium: Equilibrium) -> Flows:
        return group_flows(transition, equilibrium.course.risks, self.wage_members, self.ranked_by_income)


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
        return self.society.flows(self.transition, self.equilibrium)


@functools.lru_cache(maxsize=16)
def _surroundings(points: int, **people: float) -> tuple[Society, Normal]:
    settings = IncomeWealthSettings.parse({"initial_infected": 0, **people})
    before = steady_state(points, settings.inequality).reweighted(settings.share_young, settings.share_retired)
    society = Society(
        before,
        moments(before.census),
        sums_of_money(before.census),
        yearly_output(before.census),
        groups.page_groups(before),
        groups.paper_groups(before),
        groups.wage_members(before),
        groups.ranked_by_income(before),
    )
    transition = Transition(settings, before)
    calm = transition.solve()
    totals = calm.course.totals
    return society, Normal(output(totals.capital, totals.labour), society.flows(transition, calm))


@functools.lru_cache(maxsize=256)
def _no_policy(_assumptions: IncomeWealthSettings, _points: int) -> list[Equilibrium]:
    """A place for the no-policy equilibrium, empty until it has been solved."""
    return []


def solve_scenario(settings: IncomeWealthSettings, points: int) -> Scenario:
    """Always starts from the no-policy equilibrium, so a policy that nobody responds to changes exactly nothing."""
    society, normal = _surroundings(points, **{name: getattr(settings, name) for name in _OF_NORMAL_TIMES})
    assumptions = settings.reset(*POLICY, *_ONLY_WITH_A_POLICY, *_ONLY_IN_TOTALS)
    known, transition = _no_policy(assumptions, points), Transition(settings, society.before)
    if not known and settings.changed().keys().isdisjoint(POLICY):
        known.append(equilibrium := transition.solve())
        return Scenario(settings, society, normal, equilibrium, transition, equilibrium)
    if not known:
        known.append(Transition(assumptions, society.before).solve())
    return Scenario(settings, society, normal, known[0], transition, transition.solve(known[0].guess))
