import json
import os
from pathlib import Path

import pytest

from covidmodels.core.errors import FileError
from covidmodels.core.scenario import Scenario
from covidmodels.models import MODEL_IDS, get_model, get_page
from covidmodels.scenarios.file import LARGEST_FILE, MOST_SCENARIOS, read_file, read_path, write_file
from covidmodels.scenarios.selection import Selection, default_name

NAME = "Café “fermé”, it’s // shut"
GOOD = f"""{{
  "format": 1,
  "scenarios": [
    {{"name": "{NAME}", "model": "age_testing", "settings": {{"lockdown": 12.5, "vaccine": false}}}}
  ]
}}"""


def scenario(name, model="age_testing", **settings):
    return Scenario(name, model, get_model(model).settings.parse(settings))


def file_of(*scenarios, **top):
    return json.dumps({"format": 1, "scenarios": scenarios, **top}).encode()


EXPECTED = (scenario(NAME, lockdown=12.5, vaccine=False),)
PINS = tuple(scenario(name, lockdown=10 * n) for n, name in enumerate(["=1+1", "<b>é</b> 🦠", "x" * 2000, "=1+1"]))


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"pins": PINS, "baseline": 3},
        {"name": NAME},
        {"name": NAME, "pins": PINS, "settings": PINS[2].settings},
        {"name": PINS[1].name, "pins": PINS, "settings": PINS[1].settings},
        {"pins": PINS, "settings": PINS[2].settings, "baseline": 2},
        {"pins": (PINS[1], PINS[1]), "settings": PINS[1].settings, "baseline": 1},
    ],
)
def test_a_saved_selection_opens_the_same(changes):
    selection = Selection(**{"model": "age_testing", "settings": scenario("", r0=1 + 1 / 3).settings, **changes})
    assert read_file(write_file(selection)).selections() == [selection]


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_every_setting_view_and_overlay_is_kept(model_id):
    model, page = get_model(model_id), get_page(model_id)
    preset = model.presets[1]
    for view in ["", *page.views]:
        settings = model.settings.parse(preset.settings)
        selection = Selection(model=model_id, settings=settings, view=view, overlays=frozenset(page.overlays))
        data = write_file(selection)
        assert read_file(data).selections() == [selection]
    [written] = json.loads(data)["scenarios"]
    assert (written["name"], written["settings"]) == (default_name(model_id, settings), settings.values())
    with pytest.raises(FileError, match="\"split\" has 'height'"):
        read_file(file_of({"model": model_id}, view={"split": "height"}))


def test_without_a_view_every_scenario_becomes_a_pin():
    models = ["endemic", "beliefs", *["endemic"] * 5]
    opened = read_file(file_of(*({"model": model, "settings": {"r0": 2 + n / 10}} for n, model in enumerate(models))))
    selections = opened.selections()
    assert [(one.model, one.settings.r0, [pin.name[-1] for pin in one.pins]) for one in selections] == [
        ("endemic", 2.0, ["1", "3", "4", "5"]),
        ("endemic", 2.5, ["6", "7"]),
        ("beliefs", 2.1, ["2"]),
    ]


def test_scenarios_added_by_hand_to_a_saved_file_are_not_dropped():
    content = json.loads(write_file(Selection(model="age_testing", settings=scenario("", r0=3).settings, pins=PINS)))
    content["scenarios"] += [{"name": "More", "model": "age_testing"}, {"name": "Other", "model": "endemic"}]
    first, *rest = read_file(json.dumps(content).encode()).selections()
    assert (first.pins, first.settings.r0) == (PINS, 3)
    assert [[pin.name for pin in one.pins] for one in rest] == [["More"], ["Other"]]


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "utf-32-le",
        "utf-32-be",
        "cp1252",
        "mac_roman",
    ],
)
def test_any_usual_encoding_opens_the_same(encoding):
    opened = read_file(GOOD.encode(encoding))
    assert opened.scenarios == EXPECTED
    assert bool(opened.notes) == (not encoding.startswith("utf"))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Zamknięcie szkół", "cp1250"), ("Строгий карантин для всех", "cp1251"), ("すべての学校を閉鎖する", "cp932")],
)
def test_names_in_other_code_pages_are_recognised(name, encoding):
    assert read_file(GOOD.replace(NAME, name).encode(encoding)).scenarios[0].name == name


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("false}}", "false,},},"),
        ('"format": 1,', '// Anna\'s "copy"\n"format": 1, /* it’s {{{{{{{{{ */ # a remark'),
        ('"age_testing"', "'age_testing'"),
        ('"age_testing"', "“age_testing”"),
        ('"model"', '"model”'),
        ('"model"', "‘model’"),
        (f'"{NAME}"', f"'{NAME}'"),
        ('"lockdown"', "lockdown"),
        ("12.5", '"12,5"'),
        ('"format": 1', '"Format": "1"'),
        ('"format": 1', '"format":\xa01.0'),
        ('"lockdown"', '" LOCKDOWN"'),
        ("age_testing", "Age testing"),
        ("false", "False"),
        ("\n", "\r"),
    ],
)
def test_light_edits_open_the_same(old, new):
    assert read_file(GOOD.replace(old, new).encode()).scenarios == EXPECTED


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1,\n", "1\n", "line 3, column 3: it cannot be read from '\"scenarios"),
        ("]\n}", "]", "line 5, column 4: it ends too soon"),
        ('"format": 1', '"format": 3, "extras": 0', "format 3, from a newer version"),
        ('"format": 1', '"format": true', '"format" is True, but it must be 1'),
        ('"format": 1,', "", 'no "format"'),
        ('"format"', '"fromat"', "'fromat' is not known. Did you mean 'format'"),
        ('"settings"', '"setings"', "In scenario 1: The key 'setings' .* Did you mean 'settings'"),
        ('"vaccine": false', '"Lockdown": 5', "'lockdown' is given twice, as 12.5 and 5"),
        ('"vaccine": false', '"lockdown": 5,', "'lockdown' is given twice"),
        ('"lockdown"', '"lockdwon"', "In scenario 1 \\('Café.*Did you mean 'lockdown'"),
        ("12.5", "NaN", "lockdown = nan is not allowed"),
        ("12.5", "1e999", "lockdown = inf is not allowed"),
        ("12.5", "120", "Café.*lockdown = 120 .* from 0 to 100"),
        ("12.5", '{"a": 1}', "lockdown = {…} is not allowed"),
        ("12.5", "9" * 5000, "number that is too long"),
        ("12.5", "[" * 20_000, "nested too deeply"),
        ("12.5", "/**/" + "[" * 100, "nested too deeply"),
        ("12.5", "12.5 /*" + " " * 50_000 + "*/", "line 4, .* must be strict JSON"),
        ("age_testing", "age_test", "Did you mean 'age_testing'"),
        ('"age_testing"', "null", '"model" must name a model'),
        (NAME, "x" * 2001, "limit is 2,000"),
        ('"format": 1', '"format": 1, "view": {"sliders": 2}', 'In "view": "sliders" is 2'),
        ('"format": 1', '"format": 1, "view": {"pinned": false, "baseline": 1}', '"baseline" is 1'),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_named(old, new, message):
    with pytest.raises(FileError, match=message):
        read_file(GOOD.replace(old, new).encode())


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b" \n", "empty"),
        (b"[1]", "not a scenario file"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "PNG picture is damaged"),
        (b"\x7fELF\2\1\1\0\0\x90", "not text"),
        (GOOD.encode("utf-16")[:-1], "UTF-16 but is damaged"),
        (file_of(), 'no list of "scenarios"'),
        (file_of(*[{"model": "endemic"}] * (MOST_SCENARIOS + 1)), "101 scenarios; the limit is 100"),
        (GOOD.encode().ljust(LARGEST_FILE + 1), "limit is 1 MB"),
    ],
    ids=range(8),
)
def test_what_is_no_scenario_file_is_refused(data, message):
    with pytest.raises(FileError, match=message):
        read_file(data)


def test_paths_that_are_no_file_are_refused(tmp_path):
    with pytest.raises(FileError, match="There is no file at"):
        read_path(tmp_path / "missing.json")
    with pytest.raises(FileError, match="is a folder"):
        read_path(tmp_path)


@pytest.mark.skipif(os.name != "posix", reason="needs named pipes and devices")
def test_endless_and_unreadable_paths_are_refused(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "loop").symlink_to("loop")
    for path, message in [
        ("/dev/zero", "too large"),
        (tmp_path / "pipe", "empty"),
        (tmp_path / "loop", "cannot be read"),
    ]:
        with pytest.raises(FileError, match=message):
            read_path(Path(path))
