import contextlib
import json
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from pptx import Presentation

import covidmodels.runner
from covidmodels import cli
from covidmodels.core.errors import ConvergenceError
from covidmodels.present import exports
from covidmodels.scenarios.file import read_file, write_file
from tests.inline import Inline
from tests.present.export_samples import NAMES, briefing, charts_of, exported


@pytest.fixture
def opened_runners(monkeypatch):
    runners = []

    def open_runner(**_):
        runners.append(Inline())
        return contextlib.nullcontext(runners[-1])

    monkeypatch.setattr(covidmodels.runner, "open_runner", open_runner)
    return runners


@pytest.fixture
def export(tmp_path, monkeypatch, capsys, opened_runners):
    """Runs the command on saved.json in an empty folder, and gives its exit code and standard error."""
    monkeypatch.chdir(tmp_path)
    Path("saved.json").write_bytes(write_file(briefing("endemic", NAMES).selection))

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["covidmodels", "export", "saved.json", *arguments])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        return stop.value.code, capsys.readouterr().err

    return run


def files():
    return sorted(path.name for path in Path().iterdir())


def save_two_models():
    scenarios = [{"name": "Café", "model": model, "settings": {}} for model in ("beliefs", "endemic")]
    Path("saved.json").write_bytes(
        json.dumps({"format": 1, "scenarios": scenarios}, ensure_ascii=False).encode("cp1252")
    )


@pytest.mark.parametrize("suffix", exports.SUFFIXES)
def test_a_saved_screen_gives_the_file_that_the_page_would(export, suffix):
    code, said = export("--to", f"out.{suffix.upper()}", *["--no-appendix"] * (suffix == "pptx"))
    content = Path(f"out.{suffix.upper()}").read_bytes()
    assert (code, files()) == (0, [f"out.{suffix.upper()}", "saved.json"]) and "Wrote out." in said
    if suffix in ("html", "csv"):
        assert content == exported("endemic", suffix, NAMES)
    else:
        assert read_file(content).selections() == [briefing("endemic", NAMES).selection]


def test_every_screen_is_written_in_the_chosen_view_and_notes_are_passed_on(export):
    save_two_models()
    code, said = export("--to", "out.csv", "--view", "income")
    views = pd.read_csv("out.csv").query("record == 'about' and name == 'view'")
    assert (code, list(views["model"]), views["text"].iloc[0]) == (0, ["beliefs", "endemic"], "By income")
    assert "endemic has no view named 'income'" in said and "--encoding" not in said and "1252" in said


def test_pictures_are_a_file_a_chart_or_just_the_one_asked_for(export):
    shown = briefing("endemic", NAMES)
    charts = charts_of(shown)
    assert export("--to", "all.svg")[0] == export("--to", "one.png", "--chart", charts[0].id)[0] == 0
    assert files() == sorted([*(f"all-{chart.id}.svg" for chart in charts), "one.png", "saved.json"])
    assert Path("one.png").read_bytes() == exports.chart_image(charts[0], "png", shown)
    code, said = export("--to", "none.png", "--chart", "nonesuch")
    assert code == 2 and all(chart.id in said for chart in charts)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--to", "out.pdf"), "must end in one of: .pptx"),
        (("--to", "out"), "must end in one of"),
        (("--to", "missing/out.html"), "cannot be written"),
        (("--to", "saved.json/out.html"), "cannot be written"),
        (("--to", "x" * 300 + ".html"), "cannot be written"),
        (("--to", "folder.html"), "is a folder"),
        (("--to", "out.html", "--chart", "deaths"), "for .png and .svg only"),
        (("--to", "out.html", "--lang", "xx"), "no language called 'xx'"),
        (("--to", "out.html", "--view", "colour"), "--view 'colour' is not known"),
    ],
)
def test_a_bad_request_is_refused_before_solving(export, opened_runners, arguments, cause):
    Path("folder.html").mkdir()
    code, said = export(*arguments)
    assert (code, opened_runners, files()) == (2, [], ["folder.html", "saved.json"])
    assert cause in said


def test_a_broken_scenario_file_is_refused(export, opened_runners):
    Path("saved.json").write_text('{"format": 99}')
    code, said = export("--to", "out.html")
    assert (code, opened_runners) == (2, []) and "newer version" in said


def test_a_failure_leaves_the_old_file_and_no_other(export, monkeypatch):
    Path("out.html").write_text("yesterday's briefing")

    def fill_disk(path, content):
        with path.open("wb") as stream:
            stream.write(content[:100])
        raise OSError(28, "No space left on device")

    def fail(*_):
        raise ConvergenceError("There is no answer.")

    for owner, name, fault, cause in (
        (Path, "write_bytes", fill_disk, "No space"),
        (Inline, "solve", fail, "no answer"),
    ):
        monkeypatch.setattr(owner, name, fault)
        code, said = export("--to", "out.html")
        assert (code, files(), Path("out.html").read_text()) == (1, ["out.html", "saved.json"], "yesterday's briefing")
        assert cause in said


def test_the_installed_command_solves_through_the_pool(tmp_path):
    (tmp_path / "saved.json").write_bytes(write_file(briefing("endemic").selection))
    command = [sys.executable, "-m", "covidmodels", "export", "saved.json", "--to", "out.html", "--workers", "1"]
    subprocess.run(command, cwd=tmp_path, check=True)
    assert (tmp_path / "out.html").read_bytes() == exported("endemic", "html")


def test_links_lead_to_the_site_that_is_named(export):
    assert export("--to", "out.csv", "--site", "https://example.org/covid")[0] == 0
    assert pd.read_csv("out.csv")["text"][0].startswith("https://example.org/covid/models/endemic?")
    code, said = export("--to", "out.csv", "--site", "example.org?a=1")
    assert code == 2 and "such as https://" in said


def test_the_language_reaches_files_and_pictures(export):
    assert export("--to", "out.html", "--lang", "en-XA")[0] == 0
    assert export("--to", "out.svg", "--chart", "scorecard", "--lang", "en-XA")[0] == 0
    assert all(b'lang="en-XA"' in Path(name).read_bytes() for name in ("out.html", "out.svg"))


def test_the_appendix_can_be_left_out_of_a_deck_and_of_nothing_else(export):
    assert export("--to", "short.pptx", "--no-appendix")[0] == 0
    assert len(Presentation("short.pptx").slides) <= 6
    assert export("--to", "short.csv", "--no-appendix")[0] == 2
