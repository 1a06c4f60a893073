"""Each step of the way through a store on disk, against one normalization from file to file."""

import re
import shutil
import sys
from functools import partial

import pyoxigraph

from benchmarks.bench import Job, Target, ontostore, require
from benchmarks.checks import same_axioms, same_meaning

AXIOM = "<urn:bench:A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:bench:B>"
GRAPH = "urn:bench:source"
BULK_LOAD = "import sys, pyoxigraph as o; o.Store(sys.argv[1]).bulk_load(path=sys.argv[2], lenient=True)"


def add_an_axiom(store):
    oxigraph = pyoxigraph.Store(store)
    oxigraph.update(f"INSERT DATA {{ GRAPH <{GRAPH}> {{ {AXIOM} }} }}")
    oxigraph.flush()


def copy(store, twin):
    shutil.rmtree(twin, ignore_errors=True)
    shutil.copytree(store, twin)


def dump_results(store, file, empty):
    """Prepare a bulk load of all that `normalize` wrote, which shows the limit."""
    shutil.rmtree(empty, ignore_errors=True)
    quads = pyoxigraph.Store.read_only(str(store))
    pyoxigraph.serialize((quad for quad in quads if quad.graph_name.value != GRAPH), file)


def is_current(printed):
    require("up to date" in printed.read_text(), "sync found work")


def run(bench):
    store, twin, direct, exported = (bench.folder / name for name in ("store", "twin", "direct.ttl", "exported.ttl"))
    for name, source in bench.ontologies():
        written = []

        def count_written(printed, written=written):
            written.append(
                sum(int(n.replace(",", "")) for n in re.findall(r"([\d,]+) (?:triples?|removed)", printed.read_text()))
            )
            require(written[0], "sync missed the edit")

        # The steps run in this order in each turn, so the check of the export covers those before it.
        clear = partial(shutil.rmtree, store, ignore_errors=True)
        export = ontostore("export", "--store", store, "--form", "owl", "-o", exported)
        logical = ontostore("normalize", "--store", twin, "--axiom-graph", "logical")
        sync = ontostore("sync", "--store", store)
        dump, empty = bench.folder / "result.nq", bench.folder / "empty"
        limit = Job([sys.executable, "-c", BULK_LOAD, empty, dump], prepare=partial(dump_results, twin, dump, empty))
        steps = {
            "load": (Job(ontostore("load", source, "--store", store, "--graph", GRAPH), prepare=clear), None),
            "first run, --axiom-graph logical": (Job(logical, prepare=partial(copy, store, twin)), 2.5),
            "pyoxigraph's bulk load of that result": (limit, None),
            "first run": (Job(ontostore("normalize", "--store", store)), 3.5),
            "sync, nothing changed": (Job(sync, check=is_current), 0.7),
            "export": (Job(export, exported, partial(same_axioms, direct)), 1.5),
            "sync, one axiom added": (Job(sync, check=count_written, prepare=partial(add_an_axiom, store)), 2),
        }
        by_file = Job(ontostore("normalize", source, "-o", direct), direct, partial(same_meaning, source, form="owl"))
        baseline, *costs = bench.measure(by_file, *(job for job, _ in steps.values()))
        for (step, (_, bound)), cost in zip(steps.items(), costs, strict=True):
            bench.compare(f"{name}: {step}", cost, baseline, "file to file", bound and Target(bound, 2))
        bench.figure(f"{name}: written for one axiom", written[0], "triples", at_most=99)
