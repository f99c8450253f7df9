"""The metrics and series that a scenario reports."""

import numpy as np

from covidmodels.core.arrays import Floats
from covidmodels.core.notices import notice
from covidmodels.core.result import EVERYONE, Series, Summary
from covidmodels.models.income_wealth.economics import facts
from covidmodels.models.income_wealth.economics.calibration import INFECTION_EXIT, INTEREST, RISK_AVERSION
from covidmodels.models.income_wealth.economics.economy import local_dollars
from covidmodels.models.income_wealth.economics.equilibrium import Equilibrium
from covidmodels.models.income_wealth.economics.flows import FLOW_GROUPS, Flows
from covidmodels.models.income_wealth.economics.groups import worker_share
from covidmodels.models.income_wealth.economics.scenario import Scenario
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

_INDIFFERENCE = 1e-4
"""A loss of welfare, in percentage points, too small to make someone oppose a policy."""
_WORSE_OFF = 0.01
"""A loss that is large enough to speak of."""
_STILL_RUNNING = 1e-3
"""The share infected in the last fortnight above which the epidemic has not died down."""
_BROAD = (EVERYONE, *facts.GROUPS)
"""The first of FLOW_GROUPS. Only these have series."""
_WITH_WORKERS = np.array([group != "age_retired" for group in _BROAD])
_WORKING_GROUPS = tuple(group for group in _BROAD if group != "age_retired")


def _welfare(scenario: Scenario, equilibrium: Equilibrium) -> Floats:
    """For each person, the permanent change in consumption, in %, that would be as good or bad (11)."""
    before = scenario.society.before
    change = equilibrium.value - before.worth(scenario.transition.economy).value
    return 100 * (1 + change / before.consumption_value) ** (1 / (1 - RISK_AVERSION)) - 100


def headline_metrics(scenario: Scenario) -> Summary:
    """Every metric that needs no flows by group."""
    settings, society, transition = scenario.settings, scenario.society, scenario.transition
    before, course = society.before, scenario.equilibrium.course
    welfare = _welfare(scenario, scenario.equilibrium)
    gain = welfare - _welfare(scenario, scenario.no_policy)
    life = before.benchmarks.life_in_consumption(settings.vsl)
    dollars = local_dollars(settings, before.benchmarks)
    cost = transition.policy_cost(course).sum()
    figures = {
        "deaths_per_100k": 1e5 * course.totals.deaths.sum() * settings.adult_share / 100,
        "deaths_per_100k_adults": 1e5 * course.totals.deaths.sum(),
        "ever_infected_pct": settings.initial_infected + 100 * course.totals.new_infections.sum(),
        "peak_infected_pct": 100 * course.risks.infected.max(),
        "output_index": 100 * (scenario.output().sum() / scenario.normal.output.sum()),
        "peak_nonwork_pct": 100 * course.totals.subsidised.max() / worker_share(before),
        "consumption_tax_pct": 100 * scenario.equilibrium.guess.tax + settings.extra_consumption_tax,
        "policy_cost_usd": dollars * cost,
        "policy_cost_pct_gdp": 100 * cost / society.yearly_output,
        "testing_cost_usd": dollars * transition.testing_cost(course).sum(),
        "welfare": np.average(welfare, weights=before.mass),
        "welfare_gain": np.average(gain, weights=before.mass),
        "policy_support_pct": 100 * np.average(gain >= -_INDIFFERENCE, weights=before.mass),
        "worse_off_pct": 100 * np.average(gain < -_WORSE_OFF, weights=before.mass),
        "vsl_implied": facts.PAPER_VSL * life / facts.PAPER_VSL_IN_CONSUMPTION,
        "ss_vsl_annual_consumption": life / facts.PERIODS_A_YEAR,
    }
    by_group = society.page_groups.means("welfare", welfare) | society.page_groups.means("welfare_gain", gain)
    usual = {name: dollars * goods for name, goods in society.sums_of_money.items()}
    return {
        **{name: float(figure) for name, figure in figures.items()},
        "converged": scenario.converged,
        **society.paper_groups.means("welfare", welfare),
        **by_group,
        **{
            f"{metric}_usd_{group}": by_group[f"{metric}_{group}"] / 100 * usual[f"ss_spending_usd_{group}"]
            for metric in ("welfare", "welfare_gain")
            for group in facts.AGE_BY_INCOME
        },
        **society.page_groups.means("policy_support_pct", np.where(gain >= -_INDIFFERENCE, 100.0, 0.0)),
        **society.page_groups.means("worse_off_pct", np.where(gain < -_WORSE_OFF, 100.0, 0.0)),
        **society.moments,
        **usual,
    }


def _sizes(scenario: Scenario) -> Floats:
    """Each group's share of adults before the pandemic, as a column."""
    return scenario.normal.flows.susceptible[:, :1]


def _by_group(metric: str, groups: tuple[str, ...], figures: Floats) -> Summary:
    pairs = zip(groups, figures.ravel().tolist(), strict=True)
    return {f"{metric}_{group}": figure for group, figure in pairs if group != EVERYONE}


def _ratio(flow: Floats, normal: Floats) -> tuple[tuple[str, ...], Floats]:
    """100 times a flow over its normal level, for the groups that have one: retirees do not work."""
    flow, normal = flow[: len(_BROAD)], normal[: len(_BROAD)]
    if normal.all():
        return _BROAD, 100 * (flow / normal)
    return _WORKING_GROUPS, 100 * (flow[_WITH_WORKERS] / normal[_WITH_WORKERS])


def _infection_chance(settings: IncomeWealthSettings, flows: Flows) -> Floats:
    """By group, in %: the chance that someone who is in it from the first day to the last catches the virus.

    Infections over a group's size at the start can pass 100%, since people who join it later catch the virus too.
    """
    at_risk = np.maximum(flows.susceptible, np.finfo(float).tiny)
    caught, protected = flows.new_infections / at_risk, flows.vaccinated / at_risk
    spared = np.cumprod(np.clip(1 - caught - protected, 0, 1), axis=-1)
    later = caught[:, 0] + (spared[:, :-1] * caught[:, 1:]).sum(axis=-1)
    chance: Floats = settings.initial_infected + (100 - settings.initial_infected - settings.initial_immune) * later
    return np.minimum(chance, 100)  # against rounding


def _two_year_incomes(scenario: Scenario, total: Flows, normal: Flows) -> Floats:
    """By age and income, in dollars, with interest. Usual income is known on a finer grid, so it sets the level."""
    now, usually = (
        ((each.income + INTEREST * each.wealth) / (each.susceptible + each.infected + each.recovered))[len(_BROAD) :, 0]
        for each in (total, normal)
    )
    usual = np.array([scenario.society.sums_of_money[f"ss_income_usd_{group}"] for group in facts.AGE_BY_INCOME])
    dollars = local_dollars(scenario.settings, scenario.society.before.benchmarks)
    incomes: Floats = facts.PERIODS / facts.PERIODS_A_YEAR * dollars * usual * now / usually
    return incomes


def group_metrics(scenario: Scenario, flows: Flows) -> Summary:
    total, normal = (Flows(*np.sum(each, axis=-1, keepdims=True)) for each in (flows, scenario.normal.flows))
    ever_infected = scenario.settings.initial_infected + 100 * total.new_infections / _sizes(scenario)
    subsidy = scenario.transition.economy.subsidy[: facts.PERIODS]
    paid, to_infected = flows.subsidised[0] @ subsidy, flows.subsidised_infected[0] @ subsidy
    chance = _infection_chance(scenario.settings, flows)
    return {
        "infection_chance_pct": float(chance[0]),
        "subsidy_to_infected_pct": float(100 * to_infected / paid) if paid > 0 else None,
        **_by_group("ever_infected_pct", FLOW_GROUPS, ever_infected),
        **_by_group("deaths_per_100k", FLOW_GROUPS, 1e5 * total.deaths / _sizes(scenario)),
        **_by_group("infection_chance_pct", FLOW_GROUPS, chance),
        **_by_group("adults_pct", FLOW_GROUPS, 100 * _sizes(scenario)),
        **_by_group("income_usd", facts.AGE_BY_INCOME, _two_year_incomes(scenario, total, normal)),
        **_by_group("hours_index", *_ratio(total.hours, normal.hours)),
        **_by_group("earnings_index", *_ratio(total.earnings, normal.earnings)),
        **_by_group("income_index", *_ratio(total.income, normal.income)),
    }


def series(scenario: Scenario, flows: Flows) -> dict[str, Series]:
    normal, sizes, economy = scenario.normal.flows, _sizes(scenario), scenario.transition.economy
    deaths = 1e5 * flows.deaths / sizes
    deaths[FLOW_GROUPS.index(EVERYONE)] *= scenario.settings.adult_share / 100
    grouped = {
        "susceptible_pct": _ratio(flows.susceptible, sizes),
        "infected_pct": _ratio(flows.infected, sizes),
        "recovered_pct": _ratio(flows.recovered, sizes),
        "new_infections_pct": _ratio(flows.new_infections, sizes),
        "deaths_per_100k": (_BROAD, deaths[: len(_BROAD)]),
        "hours_index": _ratio(flows.hours, normal.hours),
        "outside_hours_index": _ratio(flows.outside_hours, normal.outside_hours),
        "earnings_index": _ratio(flows.earnings, normal.earnings),
        "income_index": _ratio(flows.income, normal.income),
        "inside_consumption_index": _ratio(flows.inside, normal.inside),
        "outside_consumption_index": _ratio(flows.outside, normal.outside),
        "nonwork_pct": _ratio(flows.subsidised, normal.workers),
    }
    leaving = INFECTION_EXIT * flows.infected[0]
    totals = {
        "output_index": 100 * (scenario.output() / scenario.normal.output),
        "hours_cap": facts.WAKING_HOURS * np.minimum(1, economy.outside_hours_cap),
        "subsidy_usd": economy.subsidy * local_dollars(scenario.settings, scenario.society.before.benchmarks) / 2,
        "consumption_tax_pct": 100 * (economy.outside_price - 1),
        "inside_consumption_tax_pct": 100 * (economy.inside_price - 1),
        "hospital_capacity_pct": np.full(facts.PERIODS, scenario.settings.hospital_capacity),
        "actual_deaths_per_100k": 1e5 * np.array(facts.US_DEATHS) / facts.POPULATION,
        "reproduction_number": flows.new_infections[0] / np.where(leaving > 0, leaving, np.nan),
    }
    weeks = np.array(facts.WEEKS, dtype=np.float64)
    return {
        **{name: Series(weeks, groups, values) for name, (groups, values) in grouped.items()},
        **{name: Series.total(weeks, values) for name, values in totals.items()},
    }


def warnings(scenario: Scenario) -> tuple[str, ...]:
    found = []
    if not scenario.converged:
        found.append(notice("income_wealth.not_converged"))
    if (infected := scenario.equilibrium.course.risks.infected[-1]) > _STILL_RUNNING:
        found.append(notice("income_wealth.still_running", infected=float(infected)))
    return tuple(found)
