import os
import re
import subprocess
import sys

import pytest
import typer.main

from ontostore.cli.main import application
from ontostore.rewrite.rules.forms import form_names
from tests.support.cli import run


def leaves(command, path=()):
    inner = getattr(command, "commands", None)
    return [leaf for name in inner for leaf in leaves(inner[name], (*path, name))] if inner else [path]


@pytest.mark.parametrize("path", leaves(typer.main.get_command(application())), ids=" ".join)
def test_help_has_an_example(path):
    assert f"ontostore {' '.join(path)}" in " ".join(run(*path, "--help").stdout.partition("Example:")[2].split())


@pytest.mark.parametrize(
    ("typed", "completed"),
    [
        ("norm", "normalize"),
        ("normalize --keep", "--keep-quantifiers"),
        ("normalize --form c", "canonical"),
        ("convert --format fu", "functional"),
        ("query edg", "edges"),
    ],
)
def test_the_shell_completes(typed, completed):
    request = {"COMP_WORDS": f"ontostore {typed}", "COMP_CWORD": str(len(typed.split()))}
    environment = os.environ | request | {"_ONTOSTORE_COMPLETE": "complete_bash"}
    done = subprocess.run([sys.executable, "-m", "ontostore"], env=environment, capture_output=True, text=True)
    assert done.stdout.split() == [completed]


def test_help_names_every_form():
    assert set(form_names()) <= set(re.findall(r"\w+", run("normalize", "--help").stdout.partition("--form ")[2][:200]))


def test_a_wrong_flag_gets_one_line_like_any_error():
    done = subprocess.run([sys.executable, "-m", "ontostore", "check", "--frm", "el"], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "")
    assert re.fullmatch(r"error: no such option: --frm .*--form.* \(see `ontostore check --help`\)\n", done.stderr)
