"""Asks the referee (the OWL API, HermiT and ELK) many questions in one JVM."""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import pytest

from tests.support.shared import REFEREE

PASS, FAIL, SKIP = "PASS", "FAIL", "SKIP"


class Verdict(NamedTuple):
    """True only for PASS. SKIP means that the referee could not judge, which is never a pass."""

    outcome: str
    command: str
    explanation: str

    def __bool__(self):
        return self.outcome == PASS

    def __str__(self):
        return f"{self.outcome} {self.command}" + (f" -- {self.explanation}" if self.explanation else "")


def judge(commands, timeout=60):
    """A verdict for each command, in order. A command is a sequence of words and paths: `("same", a, b)`."""
    lines = [" ".join(map(_word, command)) for command in commands]
    assert lines, "no command for the referee"
    with tempfile.TemporaryDirectory() as folder:
        batch = Path(folder, "batch.txt")
        batch.write_text("\n".join(lines), encoding="utf-8")
        run = _run("batch", batch, "--timeout", timeout)
    answers = run.stdout.split("\n")[:-2]
    assert len(answers) == len(lines), f"the referee broke off:\n{run.stdout[-1000:]}\n{run.stderr}"
    verdicts = []
    for line, answer in zip(lines, answers, strict=True):
        outcome, rest = answer.split(" ", 1)
        assert rest.startswith(line), f"the referee answered {answer!r} to {line!r}"
        verdicts.append(Verdict(outcome, line, rest.removeprefix(line).removeprefix(" -- ")))
    return verdicts


def assert_all_hold(commands, timeout=60):
    faults = [str(verdict) for verdict in judge(commands, timeout) if not verdict]
    assert not faults, "\n".join(faults)


def listing(*command):
    """The lines printed by a command that lists something (`axioms`, `classify`). It costs a JVM of its own."""
    run = _run(*command)
    assert run.returncode == 0, run.stdout + run.stderr
    return run.stdout.split("\n")[:-1]


def _word(word):
    text = str(word.absolute() if isinstance(word, Path) else word)
    return f'"{text}"' if " " in text or "'" in text else text


def _run(*words):
    if not shutil.which("javac"):
        pytest.skip("the referee needs a Java development kit")
    return subprocess.run(["bash", REFEREE, *map(str, words)], capture_output=True, encoding="utf-8", check=False)
