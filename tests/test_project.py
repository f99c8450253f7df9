"""The project's files agree with each other, and an installed copy works outside the checkout."""

import ast
import re
import subprocess
import sys
import tomllib
from importlib import metadata

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from covidmodels import MODEL_IDS
from docs.update_settings import page_of, table
from tests.cluster import ROOT
from tests.serving import Server

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
EXTRAS = PROJECT["optional-dependencies"]
MACHINES = {
    "Linux": {"sys_platform": "linux", "platform_machine": "x86_64"},
    "Intel Mac": {"sys_platform": "darwin", "platform_machine": "x86_64"},
    "Apple silicon": {"sys_platform": "darwin", "platform_machine": "arm64"},
    "Windows": {"sys_platform": "win32", "platform_machine": "AMD64"},
}


def applies(requirement, machine):
    return not requirement.marker or requirement.marker.evaluate(MACHINES[machine])


def pins(name, machine):
    found = {}
    for line in (ROOT / name).read_text().splitlines():
        if line.startswith("-r "):
            found |= pins(line[3:], machine)
        elif not line.startswith("#") and applies(requirement := Requirement(line), machine):
            [pin], package = requirement.specifier, canonicalize_name(requirement.name)
            assert pin.operator == "==" and package not in found
            found[package] = pin.version
    return found


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("requirements.txt", PROJECT["dependencies"]),
        ("requirements-cluster.txt", EXTRAS["cluster"]),
        ("requirements-dev.txt", EXTRAS["test"] + EXTRAS["lint"]),
    ],
)
@pytest.mark.parametrize("machine", MACHINES)
def test_pins_are_in_step_with_pyproject(name, wanted, machine):
    pinned = pins(name, machine)
    for requirement in map(Requirement, wanted):
        assert not applies(requirement, machine) or pinned[canonicalize_name(requirement.name)] in requirement.specifier


def test_no_lower_bound_is_under_what_another_dependency_needs():
    ours = [each for each in map(Requirement, PROJECT["dependencies"]) if not each.marker]
    lowest = {
        canonicalize_name(each.name): bound.version
        for each in ours
        for bound in each.specifier
        if bound.operator == ">="
    }
    # The web framework's needs at our bound are those of the installed version; numpy 2 came after pandas 2.2.1.
    for needed in map(Requirement, [*metadata.requires("flask"), "pandas>=2.2.2"]):
        if not needed.marker and canonicalize_name(needed.name) in lowest:
            assert lowest[canonicalize_name(needed.name)] in needed.specifier


def test_every_library_that_is_imported_is_declared():
    sources = "\n".join(file.read_text("utf-8") for file in (ROOT / "covidmodels").rglob("*.py"))
    statements = (node for node in ast.walk(ast.parse(sources)) if isinstance(node, ast.Import | ast.ImportFrom))
    modules = {(getattr(node, "module", None) or node.names[0].name).partition(".")[0] for node in statements}
    declared = {canonicalize_name(Requirement(line).name) for line in PROJECT["dependencies"] + EXTRAS["cluster"]}
    declared |= {
        "markupsafe",
        "werkzeug",
        "kombu",
        "redis",
        "lxml",
    }  # in the interfaces of Flask, Celery and python-pptx
    owners = metadata.packages_distributions()
    foreign = modules - sys.stdlib_module_names - {"covidmodels"}
    assert [module for module in foreign if not declared & set(map(canonicalize_name, owners[module]))] == []


def test_compose_publishes_only_a_proxy_so_that_the_web_processes_can_be_scaled():
    compose = yaml.safe_load((ROOT / "compose.yaml").read_text())
    assert [name for name, service in compose["services"].items() if "ports" in service] == ["proxy"]
    assert compose["services"]["web"]["deploy"]["replicas"] > 1
    assert "$" not in compose["configs"]["proxy"]["content"].replace("$$", "")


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


def installed(package, site):
    pip("install", package, "--no-compile", "--target", str(site))
    return {file.relative_to(site) for file in (site / "covidmodels").rglob("*") if file.is_file()}


def test_an_install_from_git_has_every_file_of_the_package(tmp_path):
    if not (ROOT / ".git").exists():
        pytest.skip("this copy of the project is not a git checkout")
    listing = ["git", "ls-tree", "-r", "--name-only", "HEAD", "covidmodels", "assets"]
    committed = subprocess.run(listing, cwd=ROOT, check=True, capture_output=True, text=True).stdout.split()
    wanted = {name if name.startswith("covidmodels/") else f"covidmodels/{name}" for name in committed}
    assert {file.as_posix() for file in installed(f"git+{ROOT.as_uri()}", tmp_path)} == wanted


def test_an_installed_copy_serves_the_styled_page_and_solves(tmp_path):
    pip("wheel", str(ROOT), "--wheel-dir", str(tmp_path))
    [package], site = map(str, tmp_path.glob("*.whl")), tmp_path / "site"
    installed(package, site)
    environment = {"PYTHONPATH": str(site), "COVIDMODELS_CACHE": "", "HOME": str(tmp_path), "XDG_CACHE_HOME": ""}
    # One command solves without waiting behind the front model's compiler, and the server then finds its code.
    program = str(site / "bin" / "covidmodels")
    subprocess.run([sys.executable, program, "run", "endemic"], env=environment, cwd=tmp_path, check=True)
    with Server(
        tmp_path, environment=environment, command=(program, "serve", "--workers", "1"), cwd=tmp_path
    ) as server:
        status, page = server.get("/")
        files = re.findall(r'(?:href|src)="(/(?:static|vendor)/[^"]+)"', page)
        assert status == 200
        assert any(file.endswith(".css") for file in files)
        assert {server.get(file)[0] for file in files} == {200}
        assert server.get("/api/v1/models/endemic/solve")[1]["summary"]["output_change"] == pytest.approx(
            -0.26, abs=0.01
        )
    assert list(tmp_path.glob("**/[cC]ache*/covidmodels/compiled")) or list(
        tmp_path.glob(".cache/covidmodels/compiled")
    )
