"""Runs the `console` and `pycon` blocks of the manual, a page at a time, in a folder that holds a copy of data/."""

import doctest
import os
import re
import runpy
import shlex
import shutil
import signal
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

from tests.support.shared import ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
TIME = re.compile(r"\b\d+(\.\d+)? m?s\b")
HEREDOC = re.compile(r"<<-?\s*['\"]?(\w+)")
LINK = re.compile(r"\]\((?![a-z]+:)([^)#\s]*)#?([^)\s]*)\)")
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
CLOSED_PIPE = 128 + signal.SIGPIPE


class AnyTime(doctest.OutputChecker):
    def check_output(self, want, got, optionflags):
        return super().check_output(TIME.sub("TIME", want), TIME.sub("TIME", got), optionflags)


def is_complete(command):
    lines = command.split("\n")
    if heredoc := HEREDOC.search(command):
        return heredoc[1] in lines[1:]
    try:
        shlex.split(command, comments=True)
    except ValueError:
        return False
    return True


def commands(block):
    """Each command of a console block, with the output shown for it."""
    lines = block.splitlines()
    assert lines[0].startswith("$ "), f"a console block opens with a command, not with {lines[0]!r}"
    while lines:
        command, shown = lines.pop(0).removeprefix("$ "), ""
        while lines and not is_complete(command):
            command += "\n" + lines.pop(0)
        while lines and not lines[0].startswith("$ "):
            shown += lines.pop(0) + "\n"
        yield command, shown


def run_console(block, place):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "PYTHONUNBUFFERED": "1", "NO_COLOR": "1", "COLUMNS": "120"}
    for command, shown in commands(block):
        run = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=120,
            check=False,
        )
        told = f"{place}\n$ {command}\n{run.stdout}"
        assert run.returncode in (0, CLOSED_PIPE), f"{told}exits with {run.returncode}"
        if shown.strip() and not AnyTime().check_output(shown, run.stdout, LOOSELY):
            raise AssertionError(f"{told}but the page shows\n{shown}")


def run_python(block, place, names):
    examples = doctest.DocTestParser().get_doctest(block, {}, place, place, 0)
    assert examples.examples, f"{place}: a pycon block without >>>"
    examples.globs = names
    report = []
    runner = doctest.DocTestRunner(AnyTime(), verbose=False, optionflags=LOOSELY)
    failed, _ = runner.run(examples, out=report.append, clear_globs=False)
    assert not failed, "".join(report)


def run_page(text, name):
    names = {}
    for block in BLOCK.finditer(text):
        line = text.count("\n", 0, block.start()) + 1
        if block[2] == "console":
            run_console(textwrap.dedent(block[3]), f"{name}:{line}")
        elif block[2] == "pycon":
            run_python(textwrap.dedent(block[3]), f"{name}:{line}", names)


@pytest.fixture
def example_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("example_folder")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page_is_true(page):
    run_page(page.read_text(encoding="utf-8"), page.name)


def prose(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def links(page):
    """Each file that a page links to, with the anchor."""
    found = LINK.findall(re.sub("`[^`]*`", "", prose(page)))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


def anchors(page):
    headings = re.findall("^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert [(to, at) for to, at in links(page) if not to.exists() or (at and at not in anchors(to))] == []


def test_the_index_lists_every_page():
    index = ROOT / "docs/index.md"
    assert set(ROOT.glob("docs/*.md")) - {to for to, _ in links(index)} == {index}


def test_the_command_reference_is_current():
    generated = runpy.run_path(ROOT / "docs/generate_commands.py")["page"]()
    assert generated + "\n" == (ROOT / "docs/commands.md").read_text(encoding="utf-8"), "run `make docs`"


@pytest.mark.usefixtures("example_folder")
def test_true_examples_pass():
    run_page(
        "```console\n$ cat > note <<'END'\nit's\nEND\n$ echo 'one\n  two' \\\n  three\none\n... three\n"
        "$ echo done in 12.5 s >&2\ndone in 0.2 s\n$ false; echo $?\n1\n```\n"
        "```pycon\n>>> text = open('note').read()\n```\n```pycon\n>>> print(text, end='')\nit's\n```\n",
        "page",
    )


@pytest.mark.usefixtures("example_folder")
@pytest.mark.parametrize(
    "block",
    [
        "console\n$ false",
        "console\n$ false | cat",
        "console\n$ echo one\ntwo",
        "console\n$ echo one; echo warning >&2\none",
        "console\n$ true; echo $?\n1",
        "pycon\n>>> 1 + 1\n3",
    ],
)
def test_false_example_fails(block):
    with pytest.raises(AssertionError, match="page:1"):
        run_page(f"```{block}\n```\n", "page")
