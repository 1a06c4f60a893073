"""Time ontostore beside the OWL API, and print the figures as Markdown tables."""

import argparse
import importlib
import os
import pkgutil
import platform
import shutil
import sys
import tempfile
from pathlib import Path

from benchmarks import suites
from benchmarks.bench import ONTOLOGIES, SIZES, Bench, WrongResultError
from tests.support.servers import program_of
from tests.support.shared import HAS_CORPUS, SHARED

SUITES = sorted(module.name for module in pkgutil.iter_modules(suites.__path__))


def arguments():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"any of {', '.join(SUITES)}; all by default")
    parser.add_argument("--runs", type=int, default=3, help="runs of each command; quote no figure from fewer than 3")
    parser.add_argument("--inputs", nargs="*", choices=ONTOLOGIES, help="the real ontologies to use")
    parser.add_argument("--sizes", nargs="*", type=int, help="triples in the generated ontologies")
    chosen = parser.parse_args()
    if unknown := [name for name in chosen.suites if name not in SUITES]:
        parser.error(f"no suite {unknown[0]}; there are {', '.join(SUITES)}")
    if chosen.runs < 1:
        parser.error("--runs must be at least 1")
    if not HAS_CORPUS or not shutil.which("java"):
        parser.error(f"the benchmark needs Java and the folder {SHARED}/corpus; set ONTOSTORE_SHARED")
    if "endpoint" in (chosen.suites or SUITES) and not program_of("virtuoso"):
        parser.error("the suite endpoint needs virtuoso-t; Debian has it in virtuoso-opensource-7-bin")
    return chosen


def main():
    chosen = arguments()
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 1024**3
    print(f"{platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GiB, Python {platform.python_version()}.")
    print(f"Medians of {chosen.runs} run(s); load average {os.getloadavg()[0]:.1f} at the start.")
    wrong = []
    for name in chosen.suites or SUITES:
        suite = importlib.import_module(f"{suites.__name__}.{name}")
        print(f"\n## {name}\n\n{suite.__doc__}", flush=True)
        with tempfile.TemporaryDirectory(prefix="ontostore-bench-") as folder:
            try:
                suite.run(Bench(Path(folder), chosen.runs, chosen.inputs or list(ONTOLOGIES), chosen.sizes or SIZES))
            except WrongResultError as error:
                print(f"\nWRONG RESULT, so no figure: {error}", flush=True)
                wrong.append(name)
    if wrong:
        sys.exit(f"wrong results in: {', '.join(wrong)}")


main()
