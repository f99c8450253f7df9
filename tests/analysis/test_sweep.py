import contextlib
import csv
import dataclasses
import io
import itertools
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

import covidmodels.runner
from covidmodels.analysis.sweep import sweep, sweep_headings
from covidmodels.cli.sweep import command
from covidmodels.core.errors import ConvergenceError, FileError
from covidmodels.core.model import Quantity
from covidmodels.core.scenario import Scenario
from covidmodels.core.spreadsheet_text import as_text, from_text
from covidmodels.models import MODEL_IDS, get_model

ENDEMIC = get_model("endemic")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and devices")


class Echo:
    """Stands in for the pool: every metric is a third of r0, and there is no answer when r0 is 4."""

    def __init__(self):
        self.solves = 0

    def summaries(self, model_id, many):
        for settings in many:
            self.solves += 1
            metrics = dict.fromkeys(get_model(model_id).metrics, settings.r0 / 3)
            yield ConvergenceError("No answer.") if settings.r0 == 4 else metrics


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in this process, on Echo."""
    app = typer.Typer()
    app.command()(command)

    def run(content, *options, model="endemic"):
        run.table.write_bytes(content.encode())
        return CliRunner().invoke(app, [model, str(run.table), *map(str, options)], catch_exceptions=False)

    run.table, run.echo = tmp_path / "table.csv", Echo()
    monkeypatch.setattr(covidmodels.runner, "open_runner", lambda workers: contextlib.nullcontext(run.echo))
    return run


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_a_row_that_fails_leaves_the_rest(run):
    result = run("name,r0\nOne,3\nTwo,4\n=1+1,1.5", "--set", "vsl=2")
    assert [
        (row["name"], row["r0"], row["vsl"], row["output_change"], row["error"]) for row in rows_of(result.stdout)
    ] == [
        ("One", "3", "2", "1", ""),
        ("Two", "4", "2", "", "No answer."),
        ("'=1+1", "1.5", "2", "0.5", ""),
    ]
    assert result.exit_code == 1
    assert "1 of 3 rows could not be solved" in result.stderr


def test_nothing_is_solved_or_overwritten_while_the_table_has_a_fault(run, tmp_path):
    (earlier := tmp_path / "results.csv").write_text("earlier")
    with pytest.raises(FileError, match="Row 3, column A"):
        run("r0\n2\nhigh", "--to", earlier)
    assert (run.echo.solves, earlier.read_text()) == (0, "earlier")


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_the_output_serves_as_input(run, tmp_path, model_id):
    first = run('name;r0\n=1+1;2,125\n"Café; ""🦠"", <b>";3\n-5;\n# 1;2', "--to", tmp_path / "out.csv", model=model_id)
    assert (first.exit_code, first.stdout) == (0, "")
    written = (tmp_path / "out.csv").read_text(encoding="utf-8")
    assert [row["\ufeffname"] for row in rows_of(written)] == ["'=1+1", 'Café; "🦠", <b>', "'-5", "# 1"]
    assert "\ufeff" + run(written, model=model_id).stdout == written


def test_bad_destinations_are_refused(run, tmp_path):
    refusals = {run.table: "overwrite the table", tmp_path / "out.xlsx": "writes CSV", tmp_path: "cannot be written"}
    for destination, message in refusals.items():
        with pytest.raises(FileError, match=message):
            run("r0\n2", "--to", destination)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_is_reported(run):
    with pytest.raises(covidmodels.CovidModelsError, match="cannot be written: No space"):
        run("r0\n2", "--to", "/dev/full")


def test_a_metric_never_shares_a_heading_with_a_setting():
    model = dataclasses.replace(ENDEMIC, metrics={"vsl": Quantity("", ""), "deaths": Quantity("", "")})
    assert sweep_headings(model) == ["name", *model.settings.controls(), "vsl_result", "deaths", "error"]


def test_rows_stream():
    echo = Echo()
    rows = sweep(echo, ENDEMIC, itertools.repeat(Scenario("Again", "endemic", ENDEMIC.settings())))
    assert len(list(itertools.islice(rows, 3))) == echo.solves == 3


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t1", "'=1"])
def test_formulas_become_text_and_come_back(name):
    assert (as_text(name), from_text(as_text(name))) == ("'" + name, name)


@pytest.mark.parametrize("name", ["Plan A-1", "'Tis over", ""])
def test_other_names_are_left_alone(name):
    assert as_text(name) == from_text(name) == name


@pytest.fixture(scope="module")
def start(tmp_path_factory):
    """Starts the real command on the real pool. Its cache is empty, so the model runs uncompiled to save the wait."""
    folder = tmp_path_factory.mktemp("sweep")
    environment = {**os.environ, "COVIDMODELS_CACHE": str(folder / "cache"), "NUMBA_DISABLE_JIT": "1"}
    with contextlib.ExitStack() as stack:

        def start(content):
            (folder / "table.csv").write_text(content)
            arguments = [
                sys.executable,
                "-m",
                "covidmodels",
                "sweep",
                "endemic",
                folder / "table.csv",
                "--workers",
                "1",
            ]
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
            process = subprocess.Popen(arguments, env=environment, text=True, start_new_session=True, **pipes)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        start.cache = folder / "cache"
        yield start


LONG = "r0\n" + "".join(f"{2 + row / 1000:.4f}\n" for row in range(1000))


@posix_only
def test_an_interrupted_sweep_stops_cleanly_and_resumes_from_the_cache(start, monkeypatch):
    process = start(LONG)
    head = process.stdout.readline() + process.stdout.readline()
    os.killpg(process.pid, signal.SIGINT)
    rows, errors = rows_of(head + process.stdout.read()), process.stderr.read()
    assert process.wait() == 130
    assert errors.splitlines()[-1].startswith("Stopped after") and "Traceback" not in errors
    assert 0 < len(rows) < 1000 and all(row["error"] == "" for row in rows)

    def no_solving(self, task):
        raise AssertionError("solved again")

    monkeypatch.setenv("COVIDMODELS_CACHE", str(start.cache))
    monkeypatch.setattr("covidmodels.runner.pool.LocalPool.submit", no_solving)
    scenarios = [Scenario(row["name"], "endemic", ENDEMIC.settings.parse({"r0": row["r0"]})) for row in rows]
    with covidmodels.runner.open_runner(workers=1) as runner:
        assert [row.cells for row in sweep(runner, ENDEMIC, scenarios)] == [list(row.values()) for row in rows]


@posix_only
def test_a_closed_pipe_is_quiet(start):
    process = start(LONG)
    assert process.stdout.readline().startswith("name,")
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == ("", 141)


def test_a_bad_table_gives_exit_2(start):
    process = start("r0\nhigh")
    output, errors = process.communicate()
    assert (process.returncode, output) == (2, "")
    assert "Row 2, column A: r0 = 'high'" in errors
