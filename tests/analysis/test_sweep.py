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

import openpyxl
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
from covidmodels.models import MODEL_IDS, get_model, get_page
from covidmodels.models.income_wealth.page.caveats import NOT_A_HISTORY
from covidmodels.runner.interface import WarnedSummary
from covidmodels.scenarios.link import value_text

ENDEMIC = get_model("endemic")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and devices")


class Echo:
    """Stands in for the pool: every metric is a third of r0. There is no answer when r0 is 4, and a warning at 5."""

    def __init__(self):
        self.solves = 0

    def summaries(self, model_id, many):
        for settings in many:
            self.solves += 1
            metrics = dict.fromkeys(get_model(model_id).metrics, settings.r0 / 3)
            warned = WarnedSummary(metrics, ["It did not settle."] * (settings.r0 == 5))
            yield ConvergenceError("No answer.") if settings.r0 == 4 else warned


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in this process, on Echo."""
    app = typer.Typer()
    app.command()(command)

    def run(content, *options, model="endemic"):
        run.table.write_bytes(content if isinstance(content, bytes) else content.encode())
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


def test_rows_carry_warnings_and_caveats(run):
    result = run("r0\n3\n5")
    assert [row["warnings"] for row in rows_of(result.stdout)] == ["", "It did not settle."]
    assert (result.exit_code, "filled for 1 row" in result.stderr) == (0, True)
    assert all(caveat in result.stderr for caveat in get_page("endemic").caveats(ENDEMIC.settings()))
    [row] = rows_of(run("country\nPeru", model="income_wealth").stdout)
    assert NOT_A_HISTORY in row["warnings"]


def test_countries_and_viruses_by_code_or_name_with_settings_beside_them(run):
    table = "Population;COUNTRY;virus\n;germany;Flu of 1918\n3,6;deu;FLU_1918\n;Côte d’Ivoire;\n;;paper"
    rows = rows_of(run(table, model="income_wealth").stdout)
    assert [(row["country"], row["population"], row["virus"], row["r0"]) for row in rows] == [
        ("DEU", "83.8", "flu_1918", "2.5"),
        ("DEU", "3.6", "flu_1918", "2.5"),
        ("CIV", "26.4", "paper", "2.2"),
        ("paper", "328.2", "paper", "2.2"),
    ]


def test_decimal_commas_are_answered_as_ever_with_a_word_on_the_other_forms(run):
    table = "name;r0\nv1.5;1,5"
    plain, local = run(table), run(table, "--output-decimal", "comma")
    assert rows_of(plain.stdout)[0]["r0"] == "1.5"
    assert "results.xlsx" in plain.stderr and "--output-decimal comma" in plain.stderr
    assert "--output-decimal" not in local.stderr + run("r0\n1.5").stderr
    [row] = csv.DictReader(io.StringIO(local.stdout), delimiter=";")
    assert (row["name"], row["r0"], row["output_change"]) == ("v1.5", "1,5", "0,5")
    assert run(local.stdout).stdout == plain.stdout


def test_a_workbook_holds_numbers_as_numbers_and_serves_as_input(run, tmp_path):
    table = "name;r0\n=1+1;1,5\nFails;4"
    assert run(table, "--to", tmp_path / "out.XLSX").exit_code == 1
    with (tmp_path / "out.XLSX").open("rb") as file:
        headings, *rows = openpyxl.load_workbook(file).active.iter_rows()
    first, second = ({head.value: cell for head, cell in zip(headings, row, strict=True)} for row in rows)
    assert list(first) == sweep_headings(ENDEMIC)
    assert (first["name"].value, first["name"].data_type, first["output_change"].value) == ("=1+1", "s", 0.5)
    assert (second["output_change"].value, second["error"].value) == (None, "No answer.")
    assert run((tmp_path / "out.XLSX").read_bytes()).stdout == run(table).stdout


def test_bad_destinations_are_refused(run, tmp_path):
    refusals = {run.table: "overwrite the table", tmp_path / "out.ods": "writes CSV", tmp_path: "cannot be written"}
    for destination, message in refusals.items():
        with pytest.raises(FileError, match=message):
            run("r0\n2", "--to", destination)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_is_reported(run):
    with pytest.raises(covidmodels.CovidModelsError, match="cannot be written: No space"):
        run("r0\n2", "--to", "/dev/full")


def test_a_metric_never_shares_a_heading_with_a_setting():
    model = dataclasses.replace(ENDEMIC, metrics={"vsl": Quantity("", ""), "deaths": Quantity("", "")})
    assert sweep_headings(model) == ["name", *model.settings.controls(), "vsl_result", "deaths", "warnings", "error"]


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


def _hear_ctrl_c():
    """A shell starts its background jobs with Ctrl-C ignored, and their children inherit that."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


hear_ctrl_c = _hear_ctrl_c if os.name == "posix" else None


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
            process = subprocess.Popen(
                arguments, env=environment, text=True, start_new_session=True, preexec_fn=hear_ctrl_c, **pipes
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        start.cache = folder / "cache"
        yield start


# The results of these fill the pipe many times over, so the sweep cannot end before the test has acted.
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
        again = [list(map(value_text, row.cells)) for row in sweep(runner, ENDEMIC, scenarios)]
    assert again == [list(row.values()) for row in rows]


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
