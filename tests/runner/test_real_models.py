"""The real models and a real job, through the local pool and through `covidmodels worker`."""

import contextlib
import subprocess
import sys

import numpy as np
import pytest

from covidmodels import get_model
from covidmodels.analysis.sensitivity import check_arguments, sensitivity
from covidmodels.core.folders import cache_folder
from covidmodels.runner import Config, open_runner
from tests.closeness import nearly
from tests.cluster import RedisServer, Worker, needs_cluster
from tests.inline import Inline
from tests.runner.fake import finished
from tests.waiting import wait_until

ASKED = {
    "endemic": [{}, {"vaccination_rate": 1}, {"r0": 3.5}],
    "age_testing": [{}, {"lockdown": 50}, {"testing": 20}],
}


def settings_of(model_id):
    return [get_model(model_id).settings.parse(given) for given in ASKED[model_id]]


def assert_same(results, expected):
    for result, other in zip(results, expected, strict=True):
        assert result.as_json() == nearly(other.as_json())
        assert list(result.variables) == list(other.variables)
        for name, series in result.variables.items():
            assert series.groups == other.variables[name].groups
            np.testing.assert_array_equal(series.time, other.variables[name].time)
            np.testing.assert_allclose(series.values, other.variables[name].values, rtol=1e-9, atol=1e-12)


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    """With an empty cache of answers, but the machine code that the other tests use."""
    folder, compiled = tmp_path_factory.mktemp("real"), cache_folder() / "compiled"
    compiled.mkdir(parents=True, exist_ok=True)
    (folder / "compiled").symlink_to(compiled, target_is_directory=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("COVIDMODELS_CACHE", str(folder))
        with open_runner(workers=1, config=Config()) as runner:
            yield runner


@pytest.mark.parametrize("model_id", ASKED)
def test_the_pool_and_its_cache_give_what_a_direct_solve_gives(local, model_id):
    many = settings_of(model_id)
    fresh, cached = local.solve(model_id, many), local.solve(model_id, many)
    direct = Inline().solve(model_id, many)
    assert_same(fresh, direct)
    assert_same(cached, direct)
    assert list(local.summaries(model_id, many, keep=False)) == nearly([result.summary for result in direct])


def test_the_process_that_asks_imports_neither_numba_nor_celery(local):
    script = """
import sys
from covidmodels import get_model
from covidmodels.runner import Config, open_runner

with open_runner(config=Config(workers=1)) as runner:
    [result] = runner.solve("endemic", [get_model("endemic").settings.parse({"r0": 2.25})])
print(result.settings["r0"], {"numba", "celery", "redis"} & set(sys.modules))
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (run.stdout, run.stderr) == ("2.25 set()\n", "")


@needs_cluster
def test_a_cluster_gives_the_local_answers_even_when_it_loses_a_worker(local, tmp_path):
    with contextlib.ExitStack() as stack:
        address = stack.enter_context(RedisServer(tmp_path)).address
        workers = [stack.enter_context(Worker(address, tmp_path / f"{name}.log")) for name in "ab"]
        one, two = (stack.enter_context(open_runner(config=Config(redis=address))) for _ in range(2))
        arguments = check_arguments({"model": "endemic"})
        expected = finished(local, local.start_job(sensitivity, arguments, visitor="a"))
        assert expected.state == "done"

        wait_until(lambda: one.health().workers == 2)
        for runner, model_id in zip((one, two), ASKED, strict=True):
            assert_same(runner.solve(model_id, settings_of(model_id)), local.solve(model_id, settings_of(model_id)))

        state = one.start_job(sensitivity, arguments, visitor="a")
        wait_until(lambda: [worker for worker in workers if worker.has_said("has started")])[0].kill()
        assert vars(finished(two, state)) == nearly(vars(expected))
