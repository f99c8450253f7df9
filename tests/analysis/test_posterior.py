"""The sampler on posteriors that are known exactly, then briefly on the real model, and its screen."""

import dataclasses
import json
import re

import numpy as np
import pytest
from scipy import signal, stats

from covidmodels.analysis.posterior import check_arguments, diagnose, posterior
from covidmodels.core.errors import ConvergenceError, InputError
from covidmodels.models.beliefs.settings import BeliefsSettings
from covidmodels.present.studies.posterior import screen
from covidmodels.runner.interface import JobCancelledError, SolveTimeoutError
from covidmodels.view.display import Chart
from tests.analysis.screen_checks import StudyClaims
from tests.inline import Inline

TWO_UNKNOWNS = {"model": "beliefs", "settings": {"full_information": True}}


class Gaussian(Inline):
    """A context in which the likelihood of the two full-information settings is normal."""

    def __init__(self, mean=(7.0, 50.0), deviation=(0.5, 3.0), correlation=-0.8, failure=lambda settings: None):
        super().__init__()
        self.mean, self.failure = np.array(mean), failure
        self.precision = np.linalg.inv(np.outer(deviation, deviation) * [[1, correlation], [correlation, 1]])

    def summaries(self, model_id, many, *, only=None, keep=True):
        for settings in many:
            if settings.estimate != "no":
                yield {"mode_consumption_share": self.mean[0], "mode_lockdown": self.mean[1]}
                continue
            assert (only, keep) == (("chi_square",), False)
            assert 0 <= settings.consumption_share <= 20
            gap = np.array([settings.consumption_share, settings.lockdown]) - self.mean
            yield self.failure(settings) or {"chi_square": gap @ self.precision @ gap}


def assert_drawn_from(parameter, exact):
    """Within about four standard errors of 5,000 independent draws."""
    assert parameter["mean"] == pytest.approx(exact.mean(), abs=0.06 * exact.std())
    assert parameter["deviation"] == pytest.approx(exact.std(), rel=0.05)
    assert exact.cdf(list(parameter["quantiles"].values()))[[0, 2]] == pytest.approx([0.025, 0.975], abs=0.009)


@pytest.fixture(scope="module")
def gaussian():
    context = Gaussian()
    return posterior(context, TWO_UNKNOWNS), context.reports


def test_a_correlated_gaussian_is_recovered(gaussian):
    result, _ = gaussian
    assert result["converged"] and result["finished"]
    for parameter, exact in zip(result["parameters"], [stats.norm(7, 0.5), stats.norm(50, 3)], strict=True):
        assert_drawn_from(parameter, exact)
        assert np.diff(parameter["histogram"]["edges"]) @ parameter["histogram"]["density"] == pytest.approx(1, 1e-3)


def test_a_mode_beyond_the_prior_gives_the_truncated_posterior_and_a_warning():
    result = posterior(Gaussian(mean=(20.25, 50), correlation=0), TWO_UNKNOWNS)
    assert_drawn_from(result["parameters"][0], stats.truncnorm(-np.inf, -0.5, 20.25, 0.5))
    assert "edge of the range" in screen(result).warnings[0]


def test_settings_that_the_data_ignore_keep_their_prior():
    result = posterior(Gaussian(deviation=(1e6, 3), correlation=0), TWO_UNKNOWNS)
    assert_drawn_from(result["parameters"][0], stats.uniform(0, 20))
    assert "say little about “Infections caught while spending”" in screen(result).answer


def test_points_with_no_answer_are_impossible_and_counted():
    context = Gaussian(failure=lambda settings: ConvergenceError("none") if settings.lockdown > 51 else None)
    result = posterior(context, TWO_UNKNOWNS | {"steps": 100})
    assert result["parameters"][1]["histogram"]["edges"][-1] <= 51
    assert f"no answer at {result['unsolved']:,} points" in screen(result).warnings[-1]


@pytest.mark.parametrize("error", [SolveTimeoutError("slow"), ConvergenceError("none")])
def test_a_fault_or_an_impossible_start_stops_the_job(error):
    with pytest.raises(type(error)):
        posterior(Gaussian(failure=lambda settings: error), TWO_UNKNOWNS)


def test_a_cancelled_job_stops():
    class Cancelling(Gaussian):
        def report(self, done, total, stage, partial=None):
            if partial:
                raise JobCancelledError

    with pytest.raises(JobCancelledError):
        posterior(Cancelling(), TWO_UNKNOWNS)


def test_a_short_run_is_repeatable_and_admits_that_it_is_short():
    result = posterior(Gaussian(), TWO_UNKNOWNS | {"steps": 40})
    np.random.seed(1)  # emcee starts from numpy's global generator unless told otherwise
    assert posterior(Gaussian(), TWO_UNKNOWNS | {"steps": 40}) == result
    assert not result["converged"]
    assert "have not settled" in screen(result).caveat


def test_diagnostics_measure_known_chains():
    noise = np.random.default_rng(0).normal(size=(4000, 32))
    sticky = diagnose(signal.lfilter([1], [1, -0.8], noise, axis=0))
    assert sticky["autocorrelation_time"] == pytest.approx((1 + 0.8) / (1 - 0.8), rel=0.1)
    assert sticky["converged"]
    for unsettled in (noise + (np.arange(32) < 16), noise + np.linspace(0, 1, 4000)[:, np.newaxis]):
        assert diagnose(unsettled)["r_hat"] > 1.01
        assert not diagnose(unsettled)["converged"]
    stuck = diagnose(np.ones((100, 32)))
    assert stuck == {"autocorrelation_time": None, "effective_draws": None, "r_hat": None, "converged": False}


def test_every_partial_result_is_compact_json_and_can_be_shown(gaussian):
    result, reports = gaussian
    assert [done for done, *_ in reports] == list(range(0, result["steps"], 50))
    for *_, partial in reports[1:]:
        assert len(json.dumps(partial, allow_nan=False)) < 20_000
        assert screen(partial).caveat.startswith("Still")
    assert not reports[1][3]["converged"]


def test_the_screen_sets_the_posterior_beside_the_prior_and_the_paper(gaussian):
    shown = screen(gaussian[0])
    blocks = {block.id: block for block in shown.blocks}
    assert "when 7% of infections are caught while spending" in shown.answer
    assert [each.value for each in shown.detail.parts[0].blanks.values()] == [1, 2]  # 50 lies below 51.8
    assert not shown.warnings
    assert [cell.text for cell in blocks["estimates"].rows[1]] == ["Bite of closures", "0 to 80", "50", "52.5"]
    assert blocks["posterior-lockdown"].spans[0][:2] == (51.8, 53.2)
    claims = StudyClaims(
        *("If people knew", "The paper's ranges hold", "A check: separate"),  # checked in this test
        *("Values are tried", "The fit is loose", "The value that fits", "Before the data", "{shown} of the {all}"),
    )

    @claims.about("probably {range}", "{setting}: probably {range}, overlapping the paper's range")
    def _(seen, range, setting=None):
        [ours] = (each["quantiles"] for each in seen.comparison["parameters"] if each["setting"] in seen.block.id)
        assert [end.value for end in range.blanks.values()] == [ours["low"], ours["high"]]
        assert ours["low"] < seen.block.spans[0].end and seen.block.spans[0].start < ours["high"]

    charts = [block for block in shown.blocks if isinstance(block, Chart)]
    claims.check_study(dataclasses.replace(shown, blocks=tuple(charts)), gaussian[0])
    assert blocks["diagnostics"].appendix
    unfolded = (
        shown.answer,
        shown.detail,
        *shown.caveats,
        *(block for block in shown.blocks if block.id != "diagnostics"),
    )
    assert not re.search(r"R-hat|MCMC|[ (][Pp](oste)?rior|[Cc]hain|density", str(unfolded))
    assert len(charts) == 3
    assert all(len(trace.x) == len(trace.y) for chart in charts for trace in chart.traces)


def test_the_real_posterior_matches_integration_on_a_line():
    given = {"full_information": True, "estimate": "hold_lockdown", "lockdown": 52.5}
    result = posterior(Inline(), {"model": "beliefs", "settings": given, "steps": 120})
    (parameter,) = result["parameters"]

    shares = np.linspace(5, 9, 81)
    many = [BeliefsSettings.parse(given | {"estimate": "no", "consumption_share": share}) for share in shares]
    misfits = np.array([one["chi_square"] for one in Inline().summaries("beliefs", many, only=("chi_square",))])
    weights = np.exp((misfits.min() - misfits) / 2)
    deviation = np.sqrt(np.cov(shares, aweights=weights, ddof=0))
    assert parameter["mean"] == pytest.approx(np.average(shares, weights=weights), abs=0.12 * deviation)
    assert parameter["deviation"] == pytest.approx(deviation, rel=0.1)
    assert screen(result).blocks[1].note == "The paper prints no estimates for this case."


def test_a_brief_run_of_all_six_settings_stays_near_the_mode():
    result = posterior(Inline(), {"model": "beliefs", "settings": {}, "steps": 60})
    assert len(result["parameters"]) == 6 and not result["converged"]
    for parameter in result["parameters"]:
        assert parameter["quantiles"]["low"] < parameter["mode"] < parameter["quantiles"]["high"]
    shown = screen(result)
    assert "feared that 17.5% of young cases" in shown.answer
    assert [each.value for each in shown.detail.parts[1].blanks.values()] == [6, 6]
    assert "by design" in shown.caveats[-1]


def test_equal_requests_share_one_form():
    plain = check_arguments({"model": "beliefs"})
    assert check_arguments(plain) == plain
    assert check_arguments({"model": "beliefs", "settings": {"lockdown": "5", "r0": 2.5}, "steps": "1000"}) == plain
    held = check_arguments({"model": "beliefs", "settings": {"lockdown": 5, "estimate": "hold_lockdown"}})
    assert held["settings"] == {"lockdown": 5, "estimate": "hold_lockdown"}


@pytest.mark.parametrize(
    ("raw", "named"),
    [
        ([], "needs a model"),
        ({}, "model = None"),
        ({"model": "belief"}, "Did you mean 'beliefs'"),
        ({"model": "endemic"}, "nothing to estimate"),
        ({"model": "beliefs", "step": 100}, "Did you mean 'steps'"),
        ({"model": "beliefs", "settings": [1]}, "settings = "),
        ({"model": "beliefs", "settings": {"lockdown": 99}}, "lockdown = 99"),
        *(({"model": "beliefs", "steps": steps}, "from 40 to 20000") for steps in (0, 10**9, 50.5, True, "many")),
    ],
)
def test_bad_arguments_are_refused_by_name(raw, named):
    with pytest.raises(InputError, match=named):
        check_arguments(raw)
