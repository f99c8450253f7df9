"""Life before the pandemic. It is solved once for each level of inequality, and kept on disk."""

import contextlib
import functools
import tempfile
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from covidmodels.core.arrays import Floats, Ints
from covidmodels.core.errors import ConvergenceError
from covidmodels.core.notices import notice
from covidmodels.models.income_wealth.economics import calibration as fixed
from covidmodels.models.income_wealth.economics.decisions import RECOVERED, WORKING, Worth, new_decisions
from covidmodels.models.income_wealth.economics.economy import Benchmarks, Economy, calm_economy
from covidmodels.models.income_wealth.economics.facts import AGE_SHARES
from covidmodels.models.income_wealth.economics.foresight import new_prospects, plan_recovered
from covidmodels.models.income_wealth.economics.household import GROSS_RETURN, Plan
from covidmodels.numerics.jit import compiled_folder

PLANNING_POINTS = 200
CENSUS_POINTS = 2000
_VALUE_TOLERANCE = 1e-9
_MOST_ROUNDS = 1000


class Routine(NamedTuple):
    """What people do in normal times, by type and wealth. Values leave out the utility of being alive."""

    consumption: Floats
    hours: Floats
    saving: Floats
    value: Floats
    slope: Floats


class Census(NamedTuple):
    """The population in normal times, by type and wealth, on a grid fine enough for its statistics."""

    grid: Floats
    mass: Floats
    routine: Routine
    efficiency: Floats
    """By type."""

    def mean(self, quantity: Floats) -> float:
        return float(np.sum(self.mass * quantity))


class SteadyState(NamedTuple):
    """Normal times on the grid that a pandemic is solved on, so that the grid's errors cancel in comparisons."""

    grid: Floats
    mass: Floats
    births: Floats
    routine: Routine
    efficiency: Floats
    consumption_value: Floats
    """The part of each person's value that comes from consumption. It is negative."""
    census: Census
    benchmarks: Benchmarks

    def worth(self, economy: Economy) -> Worth:
        lifetime = _discounted_lifetime(economy.discount)
        return Worth(self.routine.value + economy.flow_of_life * lifetime, self.routine.slope)

    def reweighted(self, share_young: float, share_retired: float) -> "SteadyState":
        """The same people and plans with the ages in other shares, in %. Births keep in step with the young."""
        shares = np.array([share_young, 100 - share_young - share_retired, share_retired]) / 100
        weights = (shares / AGE_SHARES)[fixed.AGE_OF_TYPE, np.newaxis]
        census = self.census._replace(mass=weights * self.census.mass)
        benchmarks = _benchmarks(census)._replace(paper_vsl=self.benchmarks.paper_vsl)
        return self._replace(
            mass=weights * self.mass, births=weights * self.births, census=census, benchmarks=benchmarks
        )


def _discounted_lifetime(discount: float) -> Floats:
    visits: Floats = np.linalg.inv(np.eye(fixed.TYPES) - discount * fixed.TYPE_TRANSITIONS).astype(np.float64)
    return visits.sum(axis=1, keepdims=True)


def _enjoyment(routine: Routine) -> Floats:
    """The utility of consumption, which under (1) is in proportion to consumption times its marginal utility."""
    return routine.consumption * routine.slope / GROSS_RETURN / (1 - fixed.RISK_AVERSION)


def solve_routine(economy: Economy) -> Routine:
    """Plan further and further back from a rough guess, until the horizon no longer matters."""
    size = economy.grid.size
    prospects, decisions = new_prospects(size), new_decisions(size)
    consumption = np.tile(1 + 0.01 * economy.grid, (fixed.TYPES, 1))
    worth = Worth(-200 / consumption, 2 / consumption**2)
    for _ in range(_MOST_ROUNDS):
        plan_recovered(economy, worth, prospects, decisions)
        before, worth = worth, Worth(decisions.worth.value[RECOVERED].copy(), decisions.worth.slope[RECOVERED].copy())
        if np.max(np.abs(worth.value - before.value)) < _VALUE_TOLERANCE:
            plan = Plan(*(part[RECOVERED, WORKING, 0].copy() for part in decisions.plans))
            saving = np.interp(plan.saving_node, np.arange(size), economy.grid)
            return Routine(plan.inside + plan.outside, plan.hours, saving, *worth)
    raise ConvergenceError(notice("income_wealth.no_steady_state"))


def _lotteries(grid: Floats, wealth: Floats) -> tuple[Ints, Floats]:
    """The node below each level of wealth, and the share that goes to the next so as to keep the mean."""
    left = np.clip(np.searchsorted(grid, wealth, side="right") - 1, 0, grid.size - 2)
    return left, np.minimum(1, (wealth - grid[left]) / (grid[left + 1] - grid[left]))


def _regrid(mass: Floats, wealth: Floats, grid: Floats) -> Floats:
    left, upper = _lotteries(grid, wealth)
    nodes = np.concatenate([left, left + 1])
    return np.array([np.bincount(nodes, np.concatenate([row * (1 - upper), row * upper]), grid.size) for row in mass])


def _births(grid: Floats, inheritance: float) -> Floats:
    newborn = np.zeros(fixed.TYPES)
    newborn[: fixed.WAGE_LEVELS] = fixed.BIRTHS * fixed.WAGE_LEVEL_SHARES
    return _regrid(np.outer(newborn, [1 - fixed.HEIR_SHARE, fixed.HEIR_SHARE]), np.array([0, inheritance]), grid)


def _accumulate(grid: Floats, saving: Floats, flow: Floats, *, discount: float = 1, forward: bool = False) -> Floats:
    """Sum a flow over lifetimes: `forward` gives the stock that an inflow builds up, otherwise its present value."""
    from scipy import sparse  # slow to import, and not needed once the steady state is on disk
    from scipy.sparse.linalg import spsolve

    left, upper = _lotteries(grid, saving)
    cells = np.arange(saving.size)
    lower_cells = (left + grid.size * np.arange(fixed.TYPES)[:, np.newaxis]).ravel()
    shares = np.concatenate([1 - upper.ravel(), upper.ravel()])
    places = (np.tile(cells, 2), np.concatenate([lower_cells, lower_cells + 1]))
    saves: Any = sparse.csr_array((shares, places), shape=(cells.size, cells.size))
    moves = saves @ sparse.kron(fixed.TYPE_TRANSITIONS, sparse.eye_array(grid.size), format="csr")
    system = sparse.eye_array(cells.size) - discount * (moves.T if forward else moves)
    # Ordered by wealth first, the matrix is nearly banded, and factorises with little fill.
    order = cells.reshape(saving.shape).T.ravel()
    solution = spsolve(system.tocsr()[order][:, order].tocsc(), flow.ravel()[order], permc_spec="NATURAL")
    return np.ascontiguousarray(solution.reshape(saving.shape[::-1]).T)


def take_census(efficiency: Floats, calibration: fixed.Calibration = fixed.CALIBRATED) -> Census:
    coarse, grid = fixed.wealth_grid(PLANNING_POINTS), fixed.wealth_grid(CENSUS_POINTS)
    planned = solve_routine(calm_economy(coarse, efficiency, calibration))
    routine = Routine(*(np.array([np.interp(grid, coarse, row) for row in part]) for part in planned))
    mass = _accumulate(grid, routine.saving, _births(grid, calibration.inheritance), forward=True)
    return Census(grid, np.maximum(mass, 0), routine, efficiency)


def _benchmarks(census: Census) -> Benchmarks:
    routine, economy = census.routine, calm_economy(census.grid, census.efficiency)
    consumption = census.mean(routine.consumption)
    effort = economy.work_disutility * routine.hours**fixed.EFFORT_CURVATURE / fixed.EFFORT_CURVATURE
    flow = _enjoyment(routine) - effort
    utility_in_consumption = GROSS_RETURN / routine.slope / consumption
    # The two parts of equation (8).
    vsl_base = census.mean((routine.value - flow) * utility_in_consumption)
    vsl_slope = census.mean((_discounted_lifetime(economy.discount) - 1) * utility_in_consumption)
    return Benchmarks(
        consumption=consumption,
        hours=census.mean(routine.hours),
        flow_utility=census.mean(flow),
        vsl_base=vsl_base,
        vsl_slope=vsl_slope,
        paper_vsl=vsl_base + vsl_slope * fixed.FLOW_OF_LIFE,
    )


def _solve(grid: Floats, efficiency: Floats) -> dict[str, Floats]:
    census, economy = take_census(efficiency), calm_economy(grid, efficiency)
    routine = solve_routine(economy)
    return {
        "census_mass": census.mass,
        "census_routine": np.array(census.routine),
        "routine": np.array(routine),
        "consumption_value": _accumulate(grid, routine.saving, _enjoyment(routine), discount=economy.discount),
    }


def load_or_solve(grid: Floats, efficiency: Floats, file: Path) -> dict[str, Floats]:
    """The costly arrays. A missing, damaged or unwritable file costs only time: the archive has checksums."""
    damaged = (OSError, ValueError, KeyError, EOFError, RuntimeError, zipfile.BadZipFile)
    with contextlib.suppress(*damaged), file.open("rb") as stream, np.load(stream, allow_pickle=False) as kept:
        return {name: kept[name] for name in ("census_mass", "census_routine", "routine", "consumption_value")}
    arrays = _solve(grid, efficiency)
    with contextlib.suppress(OSError), tempfile.TemporaryDirectory(dir=file.parent) as folder:
        draft = Path(folder, file.name)
        np.savez(draft, allow_pickle=False, **arrays)
        draft.replace(file)
    return arrays


@functools.lru_cache(maxsize=8)
def steady_state(points: int, inequality: float) -> SteadyState:
    """With the paper's shares of each age."""
    grid, efficiency = fixed.wealth_grid(points), fixed.efficiency(inequality)
    file = compiled_folder("income_wealth") / f"steady-state-{points}-{inequality:g}.npz"
    arrays = load_or_solve(grid, efficiency, file)
    census = Census(
        fixed.wealth_grid(CENSUS_POINTS), arrays["census_mass"], Routine(*arrays["census_routine"]), efficiency
    )
    benchmarks = _benchmarks(census)
    if inequality != fixed.PAPER_INEQUALITY:
        benchmarks = benchmarks._replace(paper_vsl=steady_state(points, fixed.PAPER_INEQUALITY).benchmarks.paper_vsl)
    return SteadyState(
        grid=grid,
        mass=_regrid(census.mass, census.grid, grid),
        births=_births(grid, fixed.CALIBRATED.inheritance),
        routine=Routine(*arrays["routine"]),
        efficiency=efficiency,
        consumption_value=arrays["consumption_value"],
        census=census,
        benchmarks=benchmarks,
    )
