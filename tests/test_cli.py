import csv
import functools
import io
import json
import re
import sys
from pathlib import Path

import pytest

import covidmodels
from covidmodels.analysis import replication
from covidmodels.cli import main
from tests.serving import cache_with_compiled_code

SAVED = Path(__file__).parent / "fixtures" / "format1" / "scenarios.json"


@pytest.fixture
def cli(monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["covidmodels", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return stopped.value.code, *capsys.readouterr()

    return run


def test_run_prints_the_same_figures_in_each_format(cli):
    expected = covidmodels.solve("endemic", r0=3)
    code, out, _ = cli("run", "endemic", "--set", "r0=3", "--format", "json")
    assert code == 0
    assert json.loads(out) == {
        "model": "endemic",
        "settings": expected.settings,
        "summary": expected.summary,
        "warnings": [],
    }
    [row] = csv.DictReader(io.StringIO(cli("run", "endemic", "--set", "r0=3", "--format", "csv")[1]))
    assert (float(row["r0"]), float(row["output_change"])) == (3, expected["output_change"])
    assert f"{expected['life_expectancy']:.4g}" in cli("run", "endemic", "--set", "r0=3")[1]


def test_run_solves_every_scenario_of_a_saved_file(cli):
    code, out, _ = cli("run", SAVED, "--format", "json")
    saved = json.loads(SAVED.read_text("utf-8"))["scenarios"]
    assert code == 0
    for solved, given in zip(json.loads(out), saved, strict=True):
        assert solved["name"] == given["name"]
        assert given["settings"].items() <= solved["settings"].items()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run", "endemic", "--set", "r0=lots"], "r0 = 'lots' is not allowed: it must be a number from 1 to 6"),
        (["run", "endemic", "--set", "r00=2"], "Did you mean 'r0'"),
        (["run", "endemic", "--set", "r0"], "name=value"),
        (["run", "endemic", "--set", "r0=2", "--set", "r0=3"], "given twice"),
        (["run", "endemik"], "Did you mean 'endemic'"),
        (["run", "missing.json"], "missing.json"),
        (["models", "endemic", "r00"], "Did you mean 'r0'"),
        (["replicate", "belief"], "Did you mean 'beliefs'"),
        (["estimate", "endemic"], "nothing to estimate"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_cause(cli, arguments, words):
    code, out, err = cli(*arguments)
    assert (code, out) == (2, "")
    assert words in err


def test_models_lists_the_settings(cli):
    assert all(model_id in cli("models")[1] for model_id in covidmodels.MODEL_IDS)
    assert "vaccination_rate" in cli("models", "endemic")[1]
    assert "Germany" in cli("models", "income_wealth", "country")[1]


def printed(monkeypatch, encoding, *arguments):
    """The exit status, and the bytes of standard output and error when they are files in this encoding."""
    streams = {name: io.TextIOWrapper(io.BytesIO(), encoding, write_through=True) for name in ("stdout", "stderr")}
    with monkeypatch.context() as patch, pytest.raises(SystemExit) as stopped:
        for name, stream in streams.items():
            patch.setattr(sys, name, stream)
        main([*map(str, arguments)])
    return stopped.value.code, *(stream.buffer.getvalue() for stream in streams.values())


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp932", "utf-8"])
def test_no_encoding_fails_a_command_or_costs_a_program_a_character(monkeypatch, tmp_path, encoding):
    name = "Zürich − 封鎖 😷"
    saved = {"format": 1, "scenarios": [{"name": name, "model": "endemic", "settings": {}}]}
    (file := tmp_path / "named.json").write_text(json.dumps(saved))
    run = functools.partial(printed, monkeypatch, encoding)

    code, out, _ = run("run", file)
    assert code == 0
    assert re.search(r"Z[üu]rich [−－-] (封鎖|\?\?) [😷?]", out.decode(encoding))
    assert next(csv.DictReader(io.StringIO(run("run", file, "--format", "csv")[1].decode())))["name"] == name
    assert json.loads(run("run", file, "--format", "json")[1])[0]["name"] == name
    assert [run(*arguments)[0] for arguments in (["models", "income_wealth"], ["search", "--help"])] == [0, 0]
    assert run("run", "endemic", "--set", "r0=−\udcff")[0] == 2


def test_replicate_exits_with_1_only_when_a_figure_misses(cli, monkeypatch, tmp_path):
    code, out, _ = cli("replicate", "endemic", "--workers", 1)
    assert code == 0
    assert "Known gap" in out

    paper = replication.published("endemic")
    paper["cases"][0]["figures"]["output_change"]["published"] = -5
    monkeypatch.setattr(replication, "published", lambda model_id: paper)
    monkeypatch.setenv("COVIDMODELS_CACHE", str(cache_with_compiled_code(tmp_path, ["endemic"])))
    code, out, _ = cli("replicate", "endemic", "--workers", 1, "--format", "json")
    assert (code, json.loads(out)["counts"]["miss"]) == (1, 1)
