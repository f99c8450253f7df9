"""What the server tells the controls."""

import pytest

from covidmodels import MODEL_IDS, get_model
from covidmodels.dashboard import create_app
from covidmodels.dashboard.panel import panel_state, replaced_by
from covidmodels.models import get_page
from covidmodels.scenarios.link import read_link
from tests.inline import Inline


@pytest.fixture(scope="module")
def client():
    return create_app(runner=Inline()).server.test_client()


def replaced(model_id, name):
    model = get_model(model_id)
    return set(replaced_by(model, next(preset for preset in model.presets if preset.name == name)))


@pytest.mark.parametrize(
    ("model_id", "name"),
    [
        ("income_wealth", "No policy"),
        ("income_wealth", "Mass testing"),
        ("age_testing", "No policy"),
        ("age_testing", "Lock down the old"),
        ("time_use", "No policy"),
        ("endemic", "No vaccination"),
    ],
)
def test_a_policy_preset_replaces_all_the_policy_and_nothing_else(model_id, name):
    assert replaced(model_id, name) == set(get_page(model_id).policy)


@pytest.mark.parametrize(
    ("model_id", "name"), [("age_testing", "No vaccine"), ("time_use", "SARS"), ("endemic", "Accurate beliefs")]
)
def test_a_preset_of_assumptions_keeps_the_policy(model_id, name):
    assert replaced(model_id, name) == set(get_model(model_id).settings.controls()) - set(get_page(model_id).policy)


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_a_preset_leaves_nothing_of_another_in_its_group(model_id):
    presets = get_model(model_id).presets
    for preset in presets:
        others = {name for each in presets if each.group == preset.group for name in each.settings}
        assert others <= replaced(model_id, preset.name), preset.name


def test_the_timeline_is_marked_in_the_charts_dates_or_weeks():
    dated, weekly = (panel_state(read_link("income_wealth", query)[0])["ticks"] for query in ("", "virus=flu_1918"))
    assert (40, "Jan 2021") in dated  # 280 days after 27 March 2020
    assert (40, "40") in weekly


@pytest.mark.parametrize(
    ("path", "text", "cause"),
    [
        ("lockdown", "250", "from 0 to 100"),
        ("share_young?share_retired=40", "60", "at most 90%"),
        ("subsidy?country=DEU", "1100", "€0"),
        ("lokdown", "5", "Did you mean 'lockdown'"),
    ],
)
def test_a_typed_number_is_refused_with_its_cause(client, path, text, cause):
    reply = client.post(f"/ui/models/income_wealth/typed/{path}", data=text)
    assert reply.status_code == 400
    assert cause in reply.json["error"]


def test_the_chooser_is_told_its_options_or_how_to_enter_a_region(client):
    sure, several, region = (
        client.post("/ui/models/income_wealth/options/country", data=text).json for text in ("uk", "Sw", "England")
    )
    assert (sure["options"], sure["sure"]) == ([["GBR", "UK"], ["UKR", "Ukraine"]], True)
    assert ([code for code, _ in several["options"]], several["sure"]) == (["SWE", "CHE"], False)
    assert not region["options"]
    assert "United Kingdom" in region["advice"]


def test_a_pin_is_told_apart_from_one_of_the_same_name(client):
    name = client.get("/ui/models/income_wealth/name?lockdown=50").json["name"]
    query = {"lockdown": 50, "vsl": 3, "pin1": name, "pin1.lockdown": 50}
    assert "8-week lockdown" in name
    assert "Value of a life" in client.get("/ui/models/income_wealth/name", query_string=query).json["name"]
