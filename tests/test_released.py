"""What the first release's manual showed of Python, as it showed it."""

import importlib
from pathlib import Path

import pytest

import covidmodels
from tests.serving import cache_with_compiled_code

SAVED = Path(__file__).parent / "fixtures" / "format1" / "scenarios.json"
SHOWN = {
    "covidmodels": "solve get_model MODEL_IDS Result SettingError ConvergenceError CovidModelsError __version__",
    "covidmodels.core.study": "Search Study",
    "covidmodels.dashboard": "create_app serve",
    "covidmodels.models.income_wealth.recalibrate": "__name__",
    "covidmodels.numerics.jit": "kernel",
    "covidmodels.present.briefing": "prepare",
    "covidmodels.present.posterior": "screen",
    "covidmodels.present.exports": "export chart_image MEDIA_TYPES",
    "covidmodels.runner": "open_runner Config",
    "covidmodels.runner.interface": "Runner Batches Job JobContext JobState Health Json Outcome RetryLaterError "
    "BusyError WarmingError UnavailableError SolveTimeoutError JobCancelledError",
    "covidmodels.scenarios.file": "read_path",
}


@pytest.mark.parametrize("module", SHOWN)
def test_its_names_are_where_they_were(module):
    assert set(SHOWN[module].split()) <= set(dir(importlib.import_module(module)))


def test_solving_in_ones_own_process():
    result = covidmodels.solve("income_wealth", lockdown=50, subsidy=600)
    assert result.summary["deaths_per_100k"] > 0
    assert list(result.series.columns) == ["time", "variable", "group", "value"]
    assert result.curve("infected_pct", "age_young").ndim == 1
    assert (result.settings["lockdown"], list(result.warnings)) == (50, [])
    model = covidmodels.get_model("income_wealth")
    assert model.metrics["welfare"].label and model.variables["output_index"].label
    assert model.presets and model.citation and model.limits


def test_the_runner_saved_files_and_exports(tmp_path, monkeypatch):
    from covidmodels.present import exports
    from covidmodels.present.briefing import prepare
    from covidmodels.runner import open_runner
    from covidmodels.scenarios.file import read_path

    monkeypatch.setenv("COVIDMODELS_CACHE", str(cache_with_compiled_code(tmp_path, ["endemic"])))
    settings = covidmodels.get_model("endemic").settings
    assert all(
        each.name and each.model and each.settings.changed() is not None for each in read_path(str(SAVED)).scenarios
    )
    with open_runner(workers=1, warm=["endemic"]) as runner:
        [result] = runner.solve("endemic", [settings.parse({"r0": 3})])
        summaries = list(runner.summaries("endemic", (settings.parse({"r0": r0}) for r0 in (2, 3, 4))))
        briefings = [prepare(each, runner.solve) for each in read_path(SAVED).selections() if each.model == "endemic"]
    assert summaries[1] == result.summary
    assert exports.export(briefings, "pptx").startswith(b"PK")
    assert b"<svg" in exports.chart_image(briefings[0].screen.blocks[0], "svg", briefings[0])


def test_the_first_block_can_be_drawn_when_it_compares_several_policies():
    from covidmodels.present import exports
    from covidmodels.present.briefing import prepare
    from covidmodels.scenarios.link import read_link

    selection, _ = read_link("income_wealth", "lockdown=50&pin1=Pay+to+stay&pin1.subsidy=600")
    briefing = prepare(selection, lambda model, many: [covidmodels.solve(model, **each.values()) for each in many])
    picture = exports.chart_image(briefing.screen.blocks[0], "svg").decode()
    assert "Pay to stay" in picture
