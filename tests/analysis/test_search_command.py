"""`covidmodels search`, and following a job from a terminal."""

import json
import subprocess
import sys

import pytest
import typer

import covidmodels
from covidmodels.analysis.search import check_arguments, search
from covidmodels.cli.progress import follow
from covidmodels.core.errors import CovidModelsError
from covidmodels.runner.interface import JobState
from tests.inline import Inline

TESTS_ONLY = ("age_testing", "--lever", "testing,quarantine", "--workers", "1")


def command(*words):
    return subprocess.run([sys.executable, "-m", "covidmodels", "search", *words], capture_output=True, text=True)


def test_json_is_the_winners_full_run_with_the_findings_added():
    done = command(*TESTS_ONLY, "--goal", "lives", "--set", "r0=3", "--max-cost", "6", "--format", "json")
    assert done.returncode == 0, done.stderr
    found = json.loads(done.stdout)
    assert found["model"] == "age_testing" and found["settings"]["r0"] == 3 and found["settings"]["lockdown"] == 0
    assert found["summary"] == pytest.approx(covidmodels.solve("age_testing", **found["settings"]).summary)
    assert 0 < found["summary"]["peak_tests_pct"] <= 6
    assert found["search"]["grid_size"] == 37 and found["search"]["life_values"] == []


def test_the_table_gives_the_answer_and_how_to_solve_it_again():
    done = command(*TESTS_ONLY, "--vary-life-value")
    assert done.stdout.startswith("In the model,") and "Best for lives" in done.stdout
    assert "value of a life" in done.stdout and "covidmodels run age_testing --set testing=100" in done.stdout


def test_no_feasible_policy_exits_with_1():
    done = command(*TESTS_ONLY, "--max-deaths", "1", "--max-cost", "0.5")
    assert (done.returncode, done.stdout) == (1, "") and "meets your limits" in done.stderr


@pytest.mark.parametrize(
    ("words", "named"), [(("beliefs",), "no policy search"), (("age_testing", "--lever", "tests"), "'testing'")]
)
def test_bad_input_exits_with_2(words, named):
    done = command(*words)
    assert done.returncode == 2 and named in done.stderr


class Scripted:
    """A runner whose polls give each of these in turn."""

    def __init__(self, *polls):
        self.polls, self.visitors, self.cancelled = list(polls), [], []

    def start_job(self, job, arguments, *, visitor):
        self.visitors.append(visitor)
        return state("queued")

    def job_state(self, job_id):
        if (poll := self.polls.pop(0)) is KeyboardInterrupt:
            raise poll
        return poll

    def cancel_job(self, job_id, *, visitor):
        self.cancelled.append(visitor)


def state(name, **fields):
    return JobState(id="job", job="search", arguments={}, state=name, **fields)


def test_ctrl_c_cancels_the_job_and_tells_the_answer_so_far(capsys):
    context = Inline()
    search(context, check_arguments({"model": "age_testing", "use_lockdown": False, "vary_life_value": False}))
    partial = next(partial for *_, partial in context.reports if partial)
    runner = Scripted(state("running", stage="Looking", result=partial), KeyboardInterrupt)
    with pytest.raises(typer.Exit) as stopped:
        follow(runner, search, {})
    assert stopped.value.exit_code == 130 and runner.cancelled == runner.visitors
    printed = capsys.readouterr()
    assert (
        printed.out == ""
        and "Looking" in printed.err
        and "Cancelled. The search has not finished. In the model" in printed.err
    )


def test_a_dropped_job_is_started_again_and_a_failed_one_gives_its_cause():
    runner = Scripted(None, state("done", result={"answer": 1}))
    assert follow(runner, search, {}) == {"answer": 1} and len(runner.visitors) == 2
    with pytest.raises(CovidModelsError, match="No baseline"):
        follow(Scripted(state("failed", error="No baseline")), search, {})
