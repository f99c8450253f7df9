"""The income_wealth household and distribution step beside sequence-jacobian's, and the cost of a finer grid.

A state is one level of wealth for one type of person in one state of health: 64 x 15 x 3 = 2,880 in a period. The
subsidy option, the detected, and the susceptibles' second solve on the way forward are extra work, not extra states.
Our step is a whole backward and forward pass with nothing reused, over its 52 periods.

The peer is sequence-jacobian's one-asset household at its example calibration, with as many states. Its step is
bare: the expectation, `backward_fun`, the lottery and the two moves of the distribution, called directly.
"""

import statistics
import time
import tracemalloc
from collections.abc import Callable

import numpy as np
from sequence_jacobian.blocks.support.het_compiled import forward_policy_1d
from sequence_jacobian.hetblocks import hh_sim
from sequence_jacobian.utilities.interpolate import interpolate_coord

from benchmarks.rows import Row
from covidmodels.models.income_wealth import solver
from covidmodels.models.income_wealth.economics.calibration import GRID_POINTS, TYPES
from covidmodels.models.income_wealth.economics.decisions import HEALTH_STATES
from covidmodels.models.income_wealth.economics.equilibrium import Transition
from covidmodels.models.income_wealth.economics.facts import PERIODS, US_POLICY
from covidmodels.models.income_wealth.economics.steady_state import steady_state
from covidmodels.models.income_wealth.settings import IncomeWealthSettings

STATES = GRID_POINTS * TYPES * HEALTH_STATES
US = IncomeWealthSettings.parse(US_POLICY)
EVERY_LEVER = IncomeWealthSettings.parse({"subsidy": 1050, "subsidy_weeks": 30, "lockdown": 50, "testing": 50})

Work = Callable[[], object]


def _median_seconds(*works: Work, repeats: int) -> list[float]:
    """Processor time for each piece of work. They take turns, so that a busy spell falls on all alike."""
    for work in works:
        work()
    times: list[list[float]] = [[] for _ in works]
    for _ in range(repeats):
        for work, taken in zip(works, times, strict=True):
            start = time.process_time()
            work()
            taken.append(time.process_time() - start)
    return [statistics.median(taken) for taken in times]


def _our_pass(settings: IncomeWealthSettings) -> Work:
    before = steady_state(GRID_POINTS, settings.inequality)
    guess = Transition(settings, before).solve().guess
    return lambda: Transition(settings, before).play_out(guess)


def _peer_pass() -> Work:
    example = hh_sim.example_calibration() | {"n_e": TYPES, "n_a": STATES // TYPES}
    shape = {name: example[name] for name in ("rho_e", "sd_e", "n_e", "min_a", "max_a", "n_a")}
    levels, moves, grid = hh_sim.make_grids(**shape)
    prices = {"a_grid": grid, "y": example["w"] * levels, "r": example["r"], "eis": example["eis"]}

    def run() -> None:
        slope = hh_sim.hh_init(**prices)
        mass = np.full(slope.shape, 1 / STATES)
        for _ in range(PERIODS):
            slope, saving, _consumption = hh_sim.hh.backward_fun.f(moves @ slope, beta=example["beta"], **prices)
            mass = moves.T @ forward_policy_1d(mass, *interpolate_coord(grid, saving))

    return run


def _peak_megabytes(work: Work) -> float:
    """The most that the work has allocated at once, apart from what the process held already."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def _step_rows() -> list[Row]:
    seconds = _median_seconds(_our_pass(US), _our_pass(EVERY_LEVER), _peer_pass(), repeats=41)
    us, every_lever, peer = (1e9 * each / (STATES * PERIODS) for each in seconds)
    return [
        Row(f"Household and distribution step, {case}", ours, "ns a state", "sequence-jacobian", peer, target, True)
        for case, ours, target in (("US policy", us, "at most twice"), ("every lever in use", every_lever, "under 1.7"))
    ]


def _grid_rows() -> list[Row]:
    def standard() -> None:
        solver.solve(US)

    def finer() -> None:
        solver.solve(US, grid_points=10 * GRID_POINTS)

    finer_seconds, standard_seconds = _median_seconds(finer, standard, repeats=7)
    what, peer = "US policy at ten times the wealth grid", "the standard grid"
    return [
        Row(f"{what}: time", 1e3 * finer_seconds, "ms", peer, 1e3 * standard_seconds),
        Row(f"{what}: peak memory of the solve", _peak_megabytes(finer), "MB", peer, _peak_megabytes(standard)),
    ]


def measure() -> list[Row]:
    return _step_rows() + _grid_rows()
