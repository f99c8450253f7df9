"""What holds for every model: its published figures and its declaration."""

import math

import numpy as np
import pytest

import covidmodels
from covidmodels import MODEL_IDS, get_model
from covidmodels.analysis.replication import published, replication, tally, verdict
from covidmodels.models import get_page
from covidmodels.scenarios.link import RESERVED
from tests.inline import Inline

every_model = pytest.mark.parametrize("model_id", MODEL_IDS)


@every_model
def test_every_published_figure_matches_or_is_a_known_gap(model_id):
    [model] = replication(Inline(), {"model": model_id})["models"]
    figures = [(case["source"], each) for case in model["cases"] for each in case["figures"]]
    assert [figure for figure in figures if figure[1]["verdict"] == "miss"] == []
    assert tally([model]).total() == sum(len(case["figures"]) for case in published(model_id)["cases"]) > 0


@pytest.mark.parametrize(
    ("extras", "computed", "expected"),
    [
        ({}, 10.5, "match"),
        ({}, 10.6, "miss"),
        ({}, None, "miss"),
        ({"fitted": "an input"}, 10, "fitted"),
        ({"fitted": "an input"}, 12, "miss"),
        ({"gap": "a reason"}, 10, "gap"),
        ({"gap": "a reason"}, None, "miss"),
    ],
)
def test_verdicts(extras, computed, expected):
    assert verdict({"published": 10, "tolerance": 0.5, **extras}, computed) == expected


@every_model
def test_every_preset_gives_only_what_is_declared(model_id):
    model = get_model(model_id)
    for preset in model.presets:
        result = covidmodels.solve(model_id, **preset.settings)
        assert result.summary["converged"]
        assert set(result.summary) <= set(model.metrics)
        assert all(
            value is None or (type(value) in (int, float, bool) and math.isfinite(value))
            for value in result.summary.values()
        )
        assert list(result.series.columns) == ["time", "variable", "group", "value"]
        assert set(result.series["variable"]) <= set(model.variables)
        assert set(result.series["group"]) <= set(model.groups)
        assert np.isfinite(result.series["value"]).all()


@every_model
def test_the_page_offers_every_control_once(model_id):
    page, controls = get_page(model_id), get_model(model_id).settings.controls()
    offered = [name for names in (page.world, *page.front, *page.folded.values(), page.actions) for name in names]
    assert sorted(offered) == sorted(
        name for name, control in controls.items() if not control.hidden or name in page.actions
    )
    assert not set(controls) & set(RESERVED)
