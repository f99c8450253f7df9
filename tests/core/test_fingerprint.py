"""The cache key follows all that a result rests on, and no wording."""

import ast
import inspect
import json
import re
import shutil
import subprocess
import sys

import pytest

from covidmodels import MODEL_IDS, ConvergenceError, Result
from covidmodels.core import fingerprint
from covidmodels.core.notices import notice
from covidmodels.models import model_part
from covidmodels.runner import encoding

KEYS = """
import json, covidmodels
from covidmodels.runner.batches import Batcher
from covidmodels.runner.catalogue import Catalogue
keys = {model: Catalogue().fingerprint(model) for model in covidmodels.MODEL_IDS}
aruba = covidmodels.get_model("income_wealth").settings.parse({"country": "ABW"})
keys["a result for Aruba"] = Batcher(None, None, Catalogue()).key("income_wealth", aruba)
"""


@pytest.fixture
def package(tmp_path):
    return shutil.copytree(fingerprint.PACKAGE, tmp_path / ".hidden" / "covidmodels")


def edit(package, files, pattern, replacement):
    changes = 0
    for file in package.glob(files):
        text, count = re.subn(pattern, replacement, file.read_text("utf-8"))
        file.write_text(text, "utf-8")
        changes += count
    assert changes, f"nothing to edit in {files}"


def new_keys(package):
    command, before = [sys.executable, "-c", KEYS + "print(json.dumps(keys))"], {}
    exec(KEYS, before)
    after = json.loads(subprocess.check_output(command, cwd=package.parent))
    return {name for name, key in after.items() if key != before["keys"][name]}


def test_rewording_keeps_every_key(package):
    for keyword in ("label", "help", "unit", "ours"):
        edit(package, "models/*/settings.py", f' {keyword}="', f' {keyword}="New ')
    edit(package, "models/*/declaration.py", r'Quantity\("', 'Quantity("New ')
    edit(package, "models/*/notices.py", r'say\(\s*"', 'say("New ')
    edit(package, "models/beliefs/estimation_plan.py", "Portuguese", "Portugal's")
    edit(package, "models/income_wealth/places/countries.csv", "Aruba", "The island of Aruba")
    for name in ("control", "errors", "amounts", "choices", "settings", "units"):
        edit(package, f"core/{name}.py", r"\Z", 'WORDS = "New words."\n')
    for stray in ("._household.py", "household.py~", ".DS_Store", "._table.csv"):
        (package / "models/beliefs/economics" / stray).write_bytes(b"\xff\x00")
    assert new_keys(package) == set()


def test_a_constant_a_table_a_kernel_or_a_default_changes_only_the_keys_that_rest_on_it(package):
    """A country's figures reach a result as its settings, so they leave the model's compiled code alone."""
    edit(package, "models/time_use/economics/facts.py", "YEAR = 365", "YEAR = 366")
    edit(package, "models/income_wealth/places/countries.csv", r"(?m)^(ABW,[^,]*,)", r"\g<1>1")
    (package / "models/endemic/economics/table.csv").write_text("1,2")
    edit(package, "models/beliefs/economics/household.py", r"@kernel\(", "@kernel(nogil=True, ")
    edit(package, "models/age_testing/settings.py", "26, 0, 104", "27, 0, 104")
    assert new_keys(package) == set(MODEL_IDS) - {"income_wealth"} | {"a result for Aruba"}


def test_shared_numerics_and_a_models_version_change_the_key(package):
    edit(package, "numerics/anderson.py", r"\Z", "MORE = 1\n")
    edit(package, "models/beliefs/declaration.py", 'version="', 'version="1')
    assert new_keys(package) >= {"income_wealth", "beliefs"}


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_a_solver_takes_no_number_from_outside_its_key(model_id):
    keyed = fingerprint.files_behind(model_id)
    imported = {each for file in keyed if file.suffix == ".py" for each in fingerprint.imported_by(file)}
    outside = {file.relative_to(fingerprint.PACKAGE).as_posix() for file in imported - keyed if file.is_file()}
    plumbing = {f"core/{name}.py" for name in ("arrays", "control", "errors", "fingerprint", "folders", "notices")}
    assert outside - plumbing == {f"models/{model_id}/settings.py"}


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_no_wording_lies_in_a_models_key(model_id):
    files = [file for file in fingerprint.files_behind(model_id) if file.suffix == ".py" and model_id in file.parts]
    nodes = [node for file in files for node in ast.walk(ast.parse(file.read_text("utf-8")))]
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    texts = [node.value for node in nodes if isinstance(node, ast.Constant) and node not in docstrings]
    assert [text for text in texts if isinstance(text, str) and re.search("[A-Za-z] [A-Za-z]", text)] == []


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_every_code_has_its_words_and_all_words_a_code(model_id):
    source = "".join(file.read_text("utf-8") for file in fingerprint.files_behind(model_id))
    codes = set(re.findall(rf'"{model_id}\.(\w+)"', source))
    module = model_part(model_id, "notices")
    functions = inspect.getmembers(module, inspect.isfunction)
    assert codes == {name for name, each in functions if each.__module__ == module.__name__ and name[0] != "_"}


def test_the_cache_holds_codes_and_gives_back_the_words_of_the_day(monkeypatch):
    words = notice("beliefs.no_tastes", vsl=1.5)
    stored = [
        encoding.pack_result(Result("beliefs", {}, {}, {}, (words,))),
        encoding.pack_summary({}, [words]),
        encoding.pack_error(ConvergenceError(words)),
    ]
    assert "1.5" in words and not any(words.encode() in packed for packed in stored)
    module = model_part("beliefs", "notices")
    monkeypatch.setattr(module, "no_tastes", lambda vsl: module.say("New: {vsl}", vsl=vsl))
    assert encoding.unpack_result(stored[0]).warnings == encoding.unpack_summary(stored[1]).warnings == ("New: 1.5",)
    assert str(encoding.unpack_result(stored[2])) == "New: 1.5"


def test_each_model_compiles_into_a_folder_of_its_own():
    from covidmodels.models import get_solver
    from covidmodels.numerics.jit import compiled_folder

    for model_id in MODEL_IDS:
        get_solver(model_id).warm_up()
        assert compiled_folder(model_id).name.startswith(f"{model_id}-")
        assert list(compiled_folder(model_id).rglob("*.nbi"))
