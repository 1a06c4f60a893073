"""What a suite works with: jobs, their measurement and the rows of the report."""

import hashlib
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median
from typing import NamedTuple

from tests.support.shared import REFEREE, SHARED

ONTOLOGIES = {
    "pizza": SHARED / "corpus/real/pizza.owl",
    "obi-merged": SHARED / "corpus/large/obi-merged.nt.gz",
    "galen-el": SHARED / "corpus/large/galen-el.nt.gz",
    "go-2013": SHARED / "corpus/large/go-2013.owl.gz",
}
SIZES = [100_000, 1_000_000, 5_000_000]
MEGABYTE = 1024**2


class WrongResultError(Exception):
    """A command failed or its output is wrong, so its speed means nothing."""


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.megabytes:,.0f} MB"


class Target(NamedTuple):
    """Upper bounds on the ratios of one cost to another."""

    time: float | None = None
    memory: float | None = None


@dataclass(frozen=True)
class Job:
    command: list
    output: Path | None = None
    """The file that it writes; without one, its standard output is its result."""
    check: Callable[[Path], None] | None = None
    """Raises `WrongResultError`. It sees the first run's result, and each later run must give the same bytes."""
    prepare: Callable[[], None] | None = None
    """Called before each run, and not timed."""
    exit_code: int = 0


def ontostore(*words):
    return [Path(sys.executable).with_name("ontostore"), *words]


def run(command):
    """Run a command that is not timed, and give its standard output."""
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", check=False)
    require(done.returncode == 0, f"{' '.join(done.args)} exits with {done.returncode}: {done.stdout}{done.stderr}")
    return done.stdout


def require(condition, fault):
    if not condition:
        raise WrongResultError(fault[:2000])


def judged(value, bound, style=".2f"):
    if bound is None:
        return f"{value:{style}}"
    return f"{value:{style}} (≤ {bound:,g}: {'met' if value <= bound else 'MISSED'})"


@dataclass
class Bench:
    folder: Path
    """Scratch space, removed when the suite ends."""
    runs: int
    inputs: list[str]
    sizes: list[int]
    _columns: tuple[str, ...] = field(default=(), init=False)

    def ontologies(self, *only):
        """The names and paths of the chosen real ontologies, or of those among them that the suite names."""
        return [(name, ONTOLOGIES[name]) for name in self.inputs if not only or name in only]

    def peer(self, tool, source, *options):
        """A whole run of a Java tool. It writes Turtle, as the jobs compared with it should."""
        output = self.folder / "peer.ttl"
        return Job(["bash", REFEREE, "peer", tool, source, output, *options], output)

    def measure(self, *jobs):
        """The median cost of each job. They take turns, so that a busy spell falls on all alike."""
        costs, digests = [[] for _ in jobs], {}
        for _ in range(self.runs):
            for at, job in enumerate(jobs):
                cost, result = self._once(job)
                costs[at].append(cost)
                if job.check:
                    with result.open("rb") as file:
                        digest = hashlib.file_digest(file, "sha256").digest()
                    if at not in digests:
                        job.check(result)
                    require(digests.setdefault(at, digest) == digest, f"{result.name} differs from run to run")
        return [Cost(*map(median, zip(*runs, strict=True))) for runs in costs]

    def _once(self, job):
        printed = self.folder / "stdout.txt"
        result = job.output or printed
        result.unlink(missing_ok=True)
        if job.prepare:
            job.prepare()
        words = list(map(str, job.command))
        meter = [sys.executable, "-S", Path(__file__).with_name("measure.py"), printed]
        done = subprocess.run([*meter, *words], capture_output=True, encoding="utf-8", check=False)
        require(done.returncode == 0, f"cannot run {words[0]}: {done.stderr}")
        code, seconds, peak = done.stdout.split()
        require(int(code) == job.exit_code, f"{' '.join(words)} exits with {code}: {done.stderr}")
        require(result.exists(), f"{' '.join(words)} wrote no {result.name}")
        return Cost(float(seconds), int(peak) / MEGABYTE), result

    def race(self, label, ours, theirs, against, target=None):
        self.compare(label, *self.measure(ours, theirs), against, target)

    def compare(self, label, ours, theirs, against, target=None):
        target = target or Target()
        self._row(
            ("job", "ontostore", "against", "which takes", "time ratio", "memory ratio"),
            (
                *(label, ours, against, theirs),
                judged(ours.seconds / theirs.seconds, target.time),
                judged(ours.megabytes / theirs.megabytes, target.memory),
            ),
        )

    def figure(self, label, value, unit, at_most=None):
        """Report one number, such as a latency that the suite has measured and checked itself."""
        self._row(("job", "figure", "unit"), (label, judged(value, at_most, ",.2f"), unit))

    def _row(self, columns, cells):
        if columns != self._columns:
            self._columns = columns
            print(f"\n| {' | '.join(columns)} |\n|{' --- |' * len(columns)}")
        print(f"| {' | '.join(map(str, cells))} |", flush=True)
