"""The CPU time of whole commands on long, deep and wide inputs, when the input grows tenfold."""

import resource
from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from random import Random
from statistics import median
from typing import NamedTuple

import rustworkx

from benchmarks.bench import ontostore, require
from benchmarks.bench import run as run_untimed
from ontostore import Ontology, load, normalize
from ontostore.limits import reserve_stack
from ontostore.owl import model as m
from ontostore.owl.walk import signature
from tests.support import growth

MOST_GROWTH = 15
FORMS = ("owl", "canonical", "nnf", "dnf", "sroiq", "el", "lite")
WORLDS = 50
NESTS = {
    "¬(C ⊔ ¬(C ⊔ …))": {"junctions": [growth.UNION]},
    "¬(C ⊓ ¬(C ⊓ …))": {"junctions": [growth.INTERSECTION]},
    "¬(C ⊔ ¬(C ⊓ …))": {"junctions": [growth.UNION, growth.INTERSECTION]},
    "¬(C1 ⊔ ¬(C2 ⊔ …))": {"junctions": [growth.UNION], "distinct": True},
    "¬(C1 ⊔ ¬(C2 ⊓ …))": {"junctions": [growth.UNION, growth.INTERSECTION], "distinct": True},
}


class Case(NamedTuple):
    label: str
    size: int
    """The smaller of the two."""
    axioms: Callable[[int], str]
    form: str | None
    """None for `reason classify`."""
    check: Callable[[Ontology, Ontology], None]
    """Given the input and the output."""


def logical(ontology):
    return [axiom for axiom in ontology.axioms if isinstance(axiom, m.LogicalAxiom)]


def same_truth(form, source, output):
    """In random models the output holds exactly when the input does; that of a lossy form at least then."""
    random, before, after = Random(0), logical(source), logical(output)
    names, fresh = signature(before), normalize(output, form).normalization.fresh if form in ("sroiq", "el") else {}
    for _ in range(WORLDS):
        share = random.choice([0.02, 0.5, 0.98])
        world = {name: random.random() < share for name in names} | {m.THING: True}
        was, now = (all(growth.holds_in(world, axiom, fresh) for axiom in axioms) for axioms in (before, after))
        require(now >= was if form in ("el", "lite") else now == was, "the output does not say what the input says")


def same_links(source, output):
    """Each link is there with its own annotation, as it was or as an inclusion each way."""
    wanted, found = (Counter(frozenset(axiom.parts()) for axiom in logical(each)) for each in (source, output))
    expected = 2 if isinstance(logical(output)[0], m.SubClassOf) else 1
    require(found == dict.fromkeys(wanted, expected), "the links or their annotations changed")


def unchanged(source, output):
    require(logical(source) == logical(output), "the axioms changed")


def nothing_lost(source, output):
    stated = {axiom for axiom in logical(source) if not isinstance(axiom, m.TransitiveObjectProperty)}
    require(stated < set(logical(output)), "an inclusion or a range is lost")


def superclasses(ontology, classes):
    """Of each class, as a set of numbers."""
    numbers = {name: at for at, name in enumerate(classes)}
    graph = rustworkx.PyDiGraph()
    graph.add_nodes_from(classes)
    for axiom in logical(ontology):
        path = [numbers[name] for name in axiom.parts() if name in numbers]
        graph.extend_from_edge_list(list(pairwise(path if isinstance(axiom, m.SubClassOf) else path + path[:1])))
    return (rustworkx.descendants(graph, at) for at in numbers.values())


def same_hierarchy(source, output):
    classes = signature(logical(source))
    pairs = zip(superclasses(source, classes), superclasses(output, classes), strict=True)
    require(all(before == after for before, after in pairs), "the hierarchy is not that of the input")


def cases():
    for label, options in NESTS.items():
        for form in FORMS:
            yield Case(label, 98, partial(growth.negations, **options), form, partial(same_truth, form))
    for kind in "SameIndividual", "EquivalentClasses":
        for form in "owl", "canonical", "sroiq":
            yield Case(f"annotated {kind} links", 400, partial(growth.annotated_links, kind), form, same_links)
    yield Case("subproperties with ranges", 100, growth.subproperties, "el", unchanged)
    transitive = partial(growth.subproperties, transitive=1)
    yield Case("subproperties with ranges, one transitive", 100, transitive, "el", nothing_lost)
    for kind in "DisjointClasses", "DisjointObjectProperties", "DifferentIndividuals":
        yield Case(f"members of {kind}", 400, partial(growth.members, kind), "sroiq", unchanged)
    yield Case("chain of classes", 120, growth.subclasses, None, same_hierarchy)
    yield Case("cycle of classes", 300, partial(growth.subclasses, is_cycle=True), None, same_hierarchy)


def children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cpu_seconds(bench, case, size):
    source, output = bench.folder / "source.ofn", bench.folder / "result.ttl"
    source.write_text(f"Prefix(:=<http://example.org/growth#>)\nOntology(\n{case.axioms(size)}\n)\n", encoding="utf-8")
    words = ("normalize", "--form", case.form) if case.form else ("reason", "classify")
    times, results = [], set()
    for _ in range(bench.runs):
        output.unlink(missing_ok=True)
        started = children_seconds()
        run_untimed(ontostore(*words, source, "-o", output))
        times.append(children_seconds() - started)
        results.add(output.read_bytes())
    require(len(results) == 1, f"the result for {case.label} differs from run to run")
    case.check(load(source), load(output))
    return median(times)


def run(bench):
    reserve_stack()
    for case in cases():
        small, large = (cpu_seconds(bench, case, size) for size in (case.size, 10 * case.size))
        label = f"{case.form or 'classify'}: {case.label}, {case.size:,} to {10 * case.size:,}"
        bench.figure(f"{label} ({small:.2f} s to {large:.2f} s)", large / small, "times the CPU time", MOST_GROWTH)
