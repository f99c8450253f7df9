"""Each model's study against its own declaration."""

import subprocess
import sys
from urllib.parse import urlencode

import pytest

from covidmodels.analysis import agreement, search, sensitivity
from covidmodels.analysis.study import get_study
from covidmodels.core.study import Range
from covidmodels.models import MODEL_IDS, get_model
from covidmodels.present.studies.search import screen as search_screen
from covidmodels.scenarios.link import RESERVED
from tests.analysis.screen_checks import block
from tests.claims import briefing_for
from tests.inline import Inline

SEARCHABLE = [model_id for model_id in MODEL_IDS if search.applies(model_id)]


def test_which_models_have_which_analysis():
    assert SEARCHABLE == ["income_wealth", "age_testing"]
    assert all(map(sensitivity.applies, MODEL_IDS))
    assert list(agreement.trade_offs()) == ["income_wealth", "age_testing", "time_use"]
    assert not search.applies("nonsense") and not sensitivity.applies("nonsense")


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_ranges_hold_the_defaults_and_measures_exist(model_id):
    model, plan = get_model(model_id), get_study(model_id).sensitivity
    for assumption in plan.assumptions:
        control = model.settings.control(assumption.setting)
        if isinstance(assumption, Range):
            assert 0 < control.read(assumption.low) < control.read(assumption.high)
            assert control.default is None or assumption.low <= control.default <= assumption.high
        else:
            assert control.default in assumption.values and set(assumption.values) <= set(control.options)
    known = {*model.metrics, *(f"series:{name}" for name in model.variables)}
    for measure in plan.results.values():
        assert set(measure.needs) <= known and measure.negligible
    for contrast in plan.contrasts.values():
        assert {contrast.first, contrast.second} <= known
    assert {band.variable for band in plan.bands} <= set(model.variables)


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_option_names_can_share_an_address_with_settings(model_id):
    taken = {*get_model(model_id).settings.controls(), *RESERVED, "model", "settings"}
    forms = [analysis.options(model_id) for analysis in (search, sensitivity) if analysis.applies(model_id)]
    for form in (*forms, agreement.options()):
        assert form.controls() and not taken & set(form.controls())


@pytest.mark.parametrize("model_id", SEARCHABLE)
def test_every_lever_is_a_policy_that_starts_switched_off(model_id):
    settings, plan = get_model(model_id).settings, get_study(model_id).search
    for lever in plan.levers:
        assert lever.dials[0].values[0] == settings.control(lever.dials[0].setting).default
        for dial in lever.dials:
            assert dial.setting in plan.policy
            assert [settings.control(dial.setting).read(value) for value in dial.values] == list(dial.values)
    for policy in (*(named.policy for named in plan.named.values()), *plan.lockdown_only):
        assert set(policy) <= set(plan.policy) and settings.parse(policy).changed()


def test_forms_and_screens_load_no_solver():
    script = (
        "import sys\n"
        "from covidmodels import MODEL_IDS\n"
        "from covidmodels.analysis import sensitivity\n"
        "from covidmodels.present.studies import pages\n"
        "[sensitivity.options(model_id) for model_id in MODEL_IDS]\n"
        "sys.exit(', '.join({'numba', 'scipy'} & set(sys.modules)) or 0)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


LATE_LOCKDOWN = {"lockdown": 90, "lockdown_start": 52, "lockdown_weeks": 104}


@pytest.mark.parametrize(
    ("model_id", "policy", "levers"),
    [
        ("income_wealth", {"lockdown": 73, "lockdown_weeks": 12}, {"use_subsidy": False}),
        ("age_testing", LATE_LOCKDOWN, {"use_lockdown": False}),
    ],
)
def test_a_policy_has_the_same_deaths_and_output_on_the_sliders_and_in_the_search(model_id, policy, levers):
    tiles = briefing_for(model_id, urlencode(policy)).screen.tiles
    arguments = search.check_arguments({"model": model_id, "settings": policy, "vary_life_value": False, **levers})
    table = block(search_screen(search.search(Inline(), arguments)), "optima")
    [(_, deaths, output, *_)] = (row for row in table.rows if row[0].text == "Your scenario")
    assert [deaths.text, output.text] == [tile.value for tile in tiles if tile.label in ("Deaths", "Output")]
