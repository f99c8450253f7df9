"""What was saved in any format opens for good. Never edit a fixture to make this pass: add a format and a migration."""

import hashlib
import itertools
import json
from pathlib import Path

import pytest

from covidmodels import get_model
from covidmodels.models.income_wealth.page import world
from covidmodels.scenarios.file import read_file, read_path, write_file
from covidmodels.scenarios.link import read_link, write_link
from covidmodels.scenarios.outdated import corrected, outdated_notice
from covidmodels.scenarios.selection import FORMAT

FIXTURES = Path(__file__).parents[1] / "fixtures"
MODEL = "income_wealth"
SETTINGS = get_model(MODEL).settings
EVERY_PAIR_IN_VERSION_1 = "d10c83d5c6700c3ebee856e441e5fefe8411ede019da290ee00a36345d71de48"
"""The digest of every country with every virus, as release 1.0.0 itself opened them."""
every_format = pytest.mark.parametrize("version", range(1, FORMAT + 1))


def fixture(version, name):
    return json.loads((FIXTURES / f"format{version}" / name).read_text("utf-8"))


def opened(query, model_id=MODEL):
    selection, problems = read_link(model_id, query)
    assert problems == []
    return selection


@every_format
def test_the_defaults_that_a_link_leaves_out_never_change_and_new_settings_come_last(version):
    """Sweeps give a column to each setting in order, and old decks and briefings are reopened by it."""
    for model_id, defaults in fixture(version, "defaults.json").items():
        values = opened(f"format={version}", model_id).settings.values()
        assert list(values.items())[: len(defaults)] == list(defaults.items())


@every_format
def test_what_a_country_or_virus_supplies_never_changes(version):
    for query, values in fixture(version, "places.json").items():
        settings = opened(f"{query}&format={version}").settings
        assert {name: getattr(settings, name) for name in values} == values, query


def test_every_row_is_frozen_in_todays_format():
    rows = {f"{name}={value}" for name in ("country", "virus") for value in list(SETTINGS.control(name).options)[1:]}
    assert rows == set(fixture(FORMAT, "places.json"))


def test_every_pair_of_version_1_has_its_old_values_and_currency():
    rows = fixture(1, "names.json")
    names = [*fixture(1, "defaults.json")[MODEL], *fixture(1, "places.json")[""]]
    found = {}
    for country, virus in itertools.product(rows["country"], rows["virus"]):
        settings = opened(f"country={country}&virus={virus}&format=1").settings
        money = settings.country_row.currency, settings.country_row.per_dollar
        found[f"{country} {virus}"] = [{name: getattr(settings, name) for name in names}, money]
    assert hashlib.sha256(json.dumps(found, sort_keys=True).encode()).hexdigest() == EVERY_PAIR_IN_VERSION_1


def test_every_old_name_leads_to_its_old_row():
    for setting, labels in fixture(1, "names.json").items():
        assert [SETTINGS.control(setting).read(label) for label in labels.values()] == list(labels)


@every_format
def test_the_frozen_link_opens(version):
    selection = opened((FIXTURES / f"format{version}" / "link.txt").read_text().strip().partition("?")[2])
    old = dict(SETTINGS.FORMAT_1) if version == 1 else {}
    assert selection.settings.changed() == {"lockdown": 50, "subsidy": 600, "funding": "none"} | old
    assert [(pin.name, pin.settings.changed()) for pin in selection.pins] == [
        ("=1+1 <b>é</b> 🦠", {"testing": 50} | old),
        ("Year & more", {"lockdown": 64.6, "lockdown_weeks": 52} | old),
    ]
    assert (selection.baseline, selection.view, selection.overlays) == (1, "income", {"actual"})
    assert (selection.name, selection.pins[0].settings.isolation_cut) == (("", 40) if old else ("Plan A", 15))


def test_the_frozen_file_of_format_2_opens():
    file = read_path(FIXTURES / "format2" / "scenarios.json")
    for scenario, saved in zip(file.scenarios, fixture(2, "scenarios.json")["scenarios"], strict=True):
        values = {name: getattr(scenario.settings, name) for name in saved["settings"]}
        assert (scenario.name, scenario.model, values) == (saved["name"], saved["model"], saved["settings"])
    assert file.selections()[0].name == "Oldest first"


GIVEN = {"testing": 50, "country": "HRV", "virus": "flu_2009"}
UNLINKED = (
    '<svg xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:description>'
    "covidmodels 1.0.0, model income_wealth version 2\n"
    "Main scenario: Your scenario\ntesting=50, country=HRV, virus=flu_2009</dc:description></svg>"
)


@pytest.mark.parametrize(
    "content",
    [
        (FIXTURES / "format1" / "croatia.svg").read_bytes(),
        json.dumps({"format": 1, "scenarios": [{"model": MODEL, "settings": GIVEN}]}).encode(),
        UNLINKED.encode(),
    ],
    ids=["export", "file written by hand", "export with no link"],
)
def test_old_work_keeps_its_values_and_names_however_it_is_saved_again(content):
    [selection] = read_file(content).selections()
    old, today = selection.settings, corrected(selection).settings
    assert (old.isolation_cut, old.inequality, old.fatality_retired, world.currency(old).code) == (40, 50, 0.66, "HRK")
    assert world.world_name(old) == world.world_name(today)
    assert opened(write_link(selection)) == read_file(write_file(selection)).selections()[0] == selection
    assert today == SETTINGS.parse(GIVEN) == opened("testing=50&country=HRV&virus=flu_2009").settings
    assert (today.isolation_cut, today.inequality, today.fatality_retired) == (15, 75, 0.03)


@pytest.mark.parametrize(
    ("query", "outdated"),
    [
        ("lockdown=50&format=1", []),
        ("country=USA&virus=flu_1918&format=1", []),
        ("country=DEU&inequality=125&testing=50&isolation_cut=30&format=1", []),
        ("country=DEU&inequality=50&testing=50&isolation_cut=40&format=2", []),
        ("testing=50&format=1", ["isolation_cut"]),
        ("country=NGA&inequality=100&format=1", ["hospital_capacity"]),
    ],
)
def test_corrections_are_offered_only_for_old_defaults_that_have_an_effect(query, outdated):
    settings = opened(query).settings
    assert settings.outdated() == outdated
    assert bool(outdated_notice([settings])) == bool(outdated)


def test_the_command_line_is_told_of_old_figures():
    [note] = read_path(FIXTURES / "format1" / "scenarios.json").notes
    assert "figures=corrected" in note
