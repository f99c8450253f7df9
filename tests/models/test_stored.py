"""Every model still gives its stored outputs."""

import pytest

import covidmodels
from covidmodels import MODEL_IDS, get_model
from tests.models.stored import sampled, stored_cases

CASES = {(model_id, name): case for model_id in MODEL_IDS for name, case in stored_cases(model_id).items()}


@pytest.mark.parametrize(("model_id", "name"), CASES)
def test_outputs_stay_where_they_are(model_id, name):
    case = CASES[model_id, name]
    result = covidmodels.solve(model_id, **case["settings"])
    unset = [metric for metric, value in case["summary"].items() if value is None]
    figures = {metric: float(value) for metric, value in case["summary"].items() if metric not in unset}
    assert [result.summary[metric] for metric in unset] == [None] * len(unset)
    assert {metric: float(result[metric]) for metric in figures} == pytest.approx(figures, rel=1e-6, abs=1e-6)
    for variable, values in case["series"].items():
        assert sampled(result, variable) == pytest.approx(values, rel=1e-6, abs=1e-6), variable


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_every_preset_is_stored(model_id):
    stored = [case["settings"] for case in stored_cases(model_id).values()]
    assert [preset.name for preset in get_model(model_id).presets if preset.settings not in stored] == []
