"""What a user installs works in an empty environment, far from the checkout."""

import re
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest

from tests.support.shared import ROOT

QUERY = "SELECT ?class ?filler { ?a os:sub ?class ; os:super [ os:filler ?filler ] }"


def run(*command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", timeout=600, check=False)
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def wheel(folder):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, ROOT, folder=folder)
    [built] = folder.glob("ontostore-*.whl")
    return built


def git_url(_folder):
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("package", [wheel, pytest.param(git_url, marks=pytest.mark.sweep)])
def test_installed_package_normalizes_and_queries(package, tmp_path):
    zoo = ROOT / "data/zoo.ttl"
    python, command = tmp_path / "env/bin/python", tmp_path / "env/bin/ontostore"
    run(sys.executable, "-m", "venv", "--without-pip", "env", folder=tmp_path)
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-compile", package(tmp_path), folder=tmp_path)
    assert run(python, "-c", "import ontostore; print(ontostore.__file__)", folder=tmp_path).startswith(str(tmp_path))

    run(command, "normalize", zoo, "-o", "zoo.ttl", folder=tmp_path)
    normal = (tmp_path / "zoo.ttl").read_text(encoding="utf-8")
    assert "owl:minQualifiedCardinality" in normal
    assert "owl:equivalentClass" not in normal
    run(command, "load", zoo, "--store", "db", folder=tmp_path)
    run(command, "normalize", "--store", "db", folder=tmp_path)
    assert re.search(r"Lion\b.*Zebra", run(command, "query", "--store", "db", QUERY, folder=tmp_path))


def test_help_imports_neither_rdflib_nor_any_extra(tmp_path):
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["optional-dependencies"]
    unwanted = {"rdflib", *(re.match(r"[\w.-]+", each)[0].lower() for listed in extras.values() for each in listed)}
    script = (
        "import atexit, sys; from ontostore.cli.main import main;"
        "atexit.register(lambda: print('MODULES', *sys.modules)); sys.argv[1:] = ['--help']; main()"
    )
    shown, modules = run(sys.executable, "-c", script, folder=tmp_path).split("MODULES")
    assert "normalize" in shown
    owners = packages_distributions()
    imported = {owner.lower().replace("_", "-") for module in modules.split() for owner in owners.get(module, [])}
    assert "typer" in imported
    assert imported & unwanted <= {"ontostore"}
