"""The steady state, and the constants that were solved for."""

import numpy as np
import pytest

import covidmodels
from covidmodels.models.income_wealth import recalibrate
from covidmodels.models.income_wealth.economics import calibration as fixed
from covidmodels.models.income_wealth.economics import facts, groups, steady_state


def test_the_calibrated_constants_come_back_from_the_papers_rounded_ones():
    assert recalibrate.calibrate_steady_state() == pytest.approx(fixed.CALIBRATED, rel=2e-5)


def test_the_seasonal_path_comes_back_from_us_deaths():
    # The stored path was fitted on a finer grid, which moves the third decimal.
    assert recalibrate.fit_seasonal_contagion() == pytest.approx(fixed.SEASONAL_CONTAGION, abs=0.002)


def test_us_policy_gives_us_deaths_while_the_seasonal_path_lasts():
    result = covidmodels.solve("income_wealth", **facts.US_POLICY)
    assert result.curve("deaths_per_100k")[1:14] == pytest.approx(
        result.curve("actual_deaths_per_100k")[1:14], rel=0.02
    )


def test_the_population_has_its_ages_and_its_labour_tax_pays_for_its_pensions():
    census = steady_state.steady_state(fixed.GRID_POINTS, fixed.PAPER_INEQUALITY).census
    assert groups.AGE_MEMBERS @ census.mass.sum(axis=1) == pytest.approx(facts.AGE_SHARES)
    revenue = fixed.CALIBRATED.labour_tax * census.mean(groups.pay(census))
    assert revenue == pytest.approx(fixed.CALIBRATED.pension * census.mass[fixed.RETIRED].sum(), rel=1e-4)
    assert census.mass[:, -1].sum() < 1e-9, "the top of the grid holds people back"


def test_the_wage_process_keeps_its_yearly_persistence():
    young = slice(0, fixed.WAGE_LEVELS)
    moves = fixed.TYPE_TRANSITIONS[young, young] / (1 - fixed.AGEING)
    logs = np.log(fixed.efficiency()[young])
    logs -= fixed.WAGE_LEVEL_SHARES @ logs
    assert np.linalg.matrix_power(moves, 26) @ logs == pytest.approx(0.94 * logs)
    assert fixed.WAGE_LEVEL_SHARES @ logs**2 == pytest.approx(0.19**2 / (1 - 0.94**2))


@pytest.mark.parametrize("vsl", [1.95, 7.4])
def test_the_page_quotes_the_value_of_life_that_the_model_implies(vsl):
    assert covidmodels.solve("income_wealth", vsl=vsl)["vsl_implied"] == pytest.approx(facts.implied_vsl(vsl), rel=1e-4)


def test_the_steady_state_is_read_back_from_disk_and_solved_again_if_damaged(tmp_path, monkeypatch):
    grid, file = fixed.wealth_grid(fixed.GRID_POINTS), tmp_path / "steady-state.npz"
    solved = steady_state.load_or_solve(grid, fixed.efficiency(), file)
    np.testing.assert_allclose(
        solved["routine"], steady_state.steady_state(fixed.GRID_POINTS, fixed.PAPER_INEQUALITY).routine, atol=1e-6
    )

    solves = []
    monkeypatch.setattr(steady_state, "_solve", lambda grid, _: solves.append(grid) or solved)
    np.testing.assert_equal(steady_state.load_or_solve(grid, fixed.efficiency(), file), solved)
    assert not solves

    good = file.read_bytes()
    for count, damaged in enumerate([b"", b"junk", good[:5000], good[:9000] + b"junk" + good[9004:]], start=1):
        file.write_bytes(damaged)
        np.testing.assert_equal(steady_state.load_or_solve(grid, fixed.efficiency(), file), solved)
        assert len(solves) == count
    np.testing.assert_equal(
        steady_state.load_or_solve(grid, fixed.efficiency(), tmp_path / "missing" / file.name), solved
    )
