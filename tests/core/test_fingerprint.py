"""The cache key follows all that a result rests on, and nothing else."""

import shutil

import pytest

from covidmodels import MODEL_IDS
from covidmodels.core import fingerprint


@pytest.fixture
def package(tmp_path, monkeypatch):
    copy = shutil.copytree(fingerprint.PACKAGE, tmp_path / ".hidden" / "covidmodels", ignore=lambda *_: ["__pycache__"])
    monkeypatch.setattr(fingerprint, "PACKAGE", copy)
    return copy


def key_moves(package, name):
    before = fingerprint.digest_of(fingerprint.files_behind("beliefs"))
    file = package / name
    file.parent.mkdir(exist_ok=True)
    with file.open("ab") as end:
        end.write(b"\n# more\n" if file.suffix == ".py" else b"\xff\x00")
    return fingerprint.digest_of(fingerprint.files_behind("beliefs")) != before


@pytest.mark.parametrize(
    "name",
    [
        "models/beliefs/economics/household.py",
        "models/beliefs/economics/deeper/new.py",
        "models/beliefs/economics/table.csv",
        "models/beliefs/settings.py",
        "models/beliefs/estimation_plan.py",
        "models/beliefs/solver.py",
        "numerics/jit.py",
        "core/result.py",
    ],
)
def test_the_key_follows_the_economics_and_what_it_reads(package, name):
    assert key_moves(package, name)


@pytest.mark.parametrize(
    "name",
    [
        "models/beliefs/page/charts.py",
        "models/beliefs/study.py",
        "models/beliefs/published.json",
        "models/endemic/economics/household.py",
        "view/words.py",
        "models/beliefs/.DS_Store",
        "models/beliefs/economics/.DS_Store",
        "models/beliefs/economics/._household.py",
        "models/beliefs/economics/household.py~",
        "models/beliefs/economics/.ipynb_checkpoints/household-checkpoint.py",
    ],
)
def test_words_other_models_and_stray_files_leave_the_key_alone(package, name):
    assert not key_moves(package, name)


def test_each_model_compiles_into_a_folder_of_its_own():
    from covidmodels.models import get_solver
    from covidmodels.numerics.jit import compiled_folder

    for model_id in MODEL_IDS:
        get_solver(model_id).warm_up()
        assert compiled_folder(model_id).name.startswith(f"{model_id}-")
        assert list(compiled_folder(model_id).rglob("*.nbi"))
