"""The project's files agree with each other, and an installed copy works outside the checkout."""

import re
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from covidmodels import MODEL_IDS
from docs.update_settings import page_of, table
from tests.cluster import ROOT
from tests.serving import Server

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
EXTRAS = PROJECT["optional-dependencies"]


def pins(name):
    found = {}
    for line in (ROOT / name).read_text().splitlines():
        if line.startswith("-r "):
            found |= pins(line[3:])
        elif not line.startswith("#"):
            [pin] = Requirement(line).specifier
            assert pin.operator == "=="
            found[canonicalize_name(Requirement(line).name)] = pin.version
    return found


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("requirements.txt", PROJECT["dependencies"]),
        ("requirements-cluster.txt", EXTRAS["cluster"]),
        ("requirements-dev.txt", EXTRAS["test"] + EXTRAS["lint"]),
    ],
)
def test_pins_are_in_step_with_pyproject(name, wanted):
    pinned = pins(name)
    for requirement in map(Requirement, wanted):
        assert pinned[canonicalize_name(requirement.name)] in requirement.specifier


@pytest.mark.parametrize("model_id", MODEL_IDS)
def test_the_docs_list_the_declared_settings(model_id):
    assert table(model_id) in page_of(model_id).read_text(encoding="utf-8"), "run python docs/update_settings.py"


def test_links_between_the_docs_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]
    links = [
        (page, link) for page in pages for link in re.findall(r"\]\((?!http|#)([\w./-]+\.\w+)", page.read_text("utf-8"))
    ]
    assert links
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []


def test_no_model_is_named_in_the_dashboard():
    files = [*(ROOT / "covidmodels" / "dashboard").rglob("*.[ph][yt]*"), *(ROOT / "assets").rglob("*.js")]
    sources = {file.name: file.read_text("utf-8") for file in files if file.suffix != ".pyc"}
    assert len(sources) > 20
    assert [name for name, text in sources.items() if any(model_id in text for model_id in MODEL_IDS)] == []


def pip(*arguments):
    subprocess.run(
        [sys.executable, "-m", "pip", *arguments, "--quiet", "--no-deps", "--no-build-isolation"], check=True
    )


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_serves_the_styled_page_and_solves(source, tmp_path):
    if source == "wheel":
        pip("wheel", str(ROOT), "--wheel-dir", str(tmp_path))
        [package] = map(str, tmp_path.glob("*.whl"))
    elif (ROOT / ".git").exists():
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this copy of the project is not a git checkout")
    site = tmp_path / "site"
    pip("install", package, "--target", str(site))
    environment = {"PYTHONPATH": str(site), "COVIDMODELS_CACHE": "", "HOME": str(tmp_path), "XDG_CACHE_HOME": ""}
    # One command solves without waiting behind the front model's compiler, and the server then finds its code.
    program = str(site / "bin" / "covidmodels")
    subprocess.run([sys.executable, program, "run", "endemic"], env=environment, cwd=tmp_path, check=True)
    with Server(
        tmp_path, environment=environment, command=(program, "serve", "--workers", "1"), cwd=tmp_path
    ) as server:
        status, page = server.get("/")
        files = re.findall(r'(?:href|src)="(/(?:assets|vendor)/[^"]+)"', page)
        assert status == 200
        assert "/assets/css/site.css" in files
        assert {server.get(file)[0] for file in files} == {200}
        assert server.get("/api/v1/models/endemic/solve")[1]["summary"]["output_change"] == pytest.approx(
            -0.26, abs=0.01
        )
    assert list(tmp_path.glob("**/[cC]ache*/covidmodels/compiled")) or list(
        tmp_path.glob(".cache/covidmodels/compiled")
    )
