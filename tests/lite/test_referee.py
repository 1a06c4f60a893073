"""The graph, projection and intersection against HermiT, in both directions.

What is said to follow must be entailed. What is said not to follow gets a counterexample, an individual, and the
ontology must be consistent with all of those.
"""

from random import Random

import pytest

from ontostore import Ontology, load, normalize
from ontostore.lite.constraints import at_least, constraint_of, disjointness, inclusion, name_in
from ontostore.lite.graph import ConstraintGraph
from ontostore.lite.to_axioms import axioms_of
from ontostore.objects.hierarchy import conjuncts
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.walk import signature
from tests.support.lightweight import CLASSES, ROLES, D, P, Q, lite_of, logical, random_constraints
from tests.support.referee import assert_all_hold, judge

ALL_ROLES = [*ROLES, Q, m.ObjectInverseOf(Q)]
PROBES = [*CLASSES, *[at_least(n, role) for role in ALL_ROLES for n in (1, 2, 3)]]


def saved(path, axioms):
    declared = [m.Declaration(entity) for entity in signature(axioms) if entity.iri.startswith(("urn", "http://ex"))]
    Ontology(Document(axioms=(*axioms, *declared))).save(path)
    return path


def claims(path, axioms, entails, probes=PROBES):
    """Two commands that both hold if `entails` is right about the axioms, for every question over the probes."""
    probes = [m.THING, *probes]
    followers, examples, groups = [], [], []
    for e in probes:
        above = [f for f in probes if entails(inclusion(e, f))]
        apart = [f for f in probes if entails(disjointness(e, f))]
        if entails(inclusion(e, m.NOTHING)):
            assert above == apart == probes
            followers.append(m.SubClassOf(e, m.NOTHING))
            continue
        if implied := [*[f for f in above if f not in (e, m.THING)], *map(m.ObjectComplementOf, apart)]:
            followers.append(m.SubClassOf(e, m.ObjectIntersectionOf(implied) if implied[1:] else implied[0]))
        examples.append([e, *[m.ObjectComplementOf(f) for f in probes if f not in above]])
        for f in probes:
            if f not in apart and not any(e in group and f in group for group in groups):
                groups.append([e, f])
                for g in probes:
                    if not any(entails(disjointness(g, member)) for member in groups[-1]):
                        groups[-1].append(g)
    individuals = [
        m.ClassAssertion(description, m.NamedIndividual(f"urn:example:{at}"))
        for at, descriptions in enumerate([*examples, *groups])
        for description in descriptions
    ]
    premises = saved(path.with_suffix(".a.ofn"), [*axioms, *map(m.Declaration, (*CLASSES, P, Q, D))])
    return [
        ("entails", premises, saved(path.with_suffix(".b.ofn"), followers)),
        ("consistent", saved(path.with_suffix(".c.ofn"), [*axioms, *individuals])),
    ]


def in_pieces(command):
    """HermiT may not finish on a long intersection whose operands it proves at once."""
    if command[0] != "entails":
        return [command]
    _, premises, conclusions = command
    stated = [axiom for axiom in load(conclusions).axioms if isinstance(axiom, m.SubClassOf)]
    pieces = [m.SubClassOf(axiom.sub, part) for axiom in stated for part in conjuncts(axiom.super)]
    return [("entails", premises, saved(conclusions.with_suffix(f".{at}.ofn"), [x])) for at, x in enumerate(pieces)]


def consistent_ontology(random):
    while True:
        constraints = random_constraints(random, ALL_ROLES, most=12)
        if ConstraintGraph(constraints).is_consistent:
            return list(axioms_of(dict.fromkeys(constraints, ()), ()))


def graph_of(axioms):
    """By way of the rules, as the commands make it."""
    normal = normalize(Ontology(Document(axioms=tuple(axioms))), "lite")
    return ConstraintGraph(filter(None, map(constraint_of, normal.axioms)))


@pytest.mark.parametrize("count", [5, pytest.param(300, marks=pytest.mark.sweep)])
def test_entailments_projections_and_intersections(count, tmp_path):
    random, commands = Random(0), []
    sources = [consistent_ontology(random) for _ in range(count)]
    ontologies = [lite_of(axioms) for axioms in sources]
    graphs = [graph_of(axioms) for axioms in sources]
    for at, (ontology, graph) in enumerate(zip(ontologies, graphs, strict=True)):
        commands += claims(tmp_path / f"source{at}", sources[at], graph.entails)
        present = [name for name in (*CLASSES, P, Q, D) if name in signature(sources[at])]
        empty = {name for name in present if graph.is_empty(name if name in CLASSES else at_least(1, name))}
        assert {term.entity for term in ontology.empty()} == empty

        names = random.sample(present, (2 * len(present) + 2) // 3)
        part = logical(ontology.project([name.iri for name in names]))
        probes = [probe for probe in PROBES if name_in(probe) in names]
        commands += claims(tmp_path / f"part{at}", part, graph.entails, probes)

        def in_both(question, pair=(graph, graphs[at - 1])):
            return all(one.entails(question) for one in pair)

        commands += claims(tmp_path / f"both{at}", logical(ontology & ontologies[at - 1]), in_both)
    verdicts = judge(commands, timeout=10)
    unproved = [command for command, verdict in zip(commands, verdicts, strict=True) if not verdict]
    if unproved:
        assert_all_hold([piece for command in unproved for piece in in_pieces(command)])


def test_the_referee_finds_inconsistent_what_the_graph_does_and_notices_wrong_answers(tmp_path):
    random, commands = Random(1), []
    while len(commands) < 20:
        constraints = random_constraints(random, ALL_ROLES, most=12)
        if not ConstraintGraph(constraints).is_consistent:
            axioms = list(axioms_of(dict.fromkeys(constraints, ()), ()))
            commands.append(("consistent", saved(tmp_path / f"{len(commands)}.ofn", axioms)))
    stated = [inclusion(CLASSES[0], at_least(2, P)), disjointness(CLASSES[1], at_least(1, P))]
    # Believing too much fails the first claim, and believing too little the second.
    for at, (real, believed, which) in enumerate(
        [(stated[:1], stated, 0), (stated, stated[:1], 1), (stated, stated[1:], 1)]
    ):
        axioms = list(axioms_of(dict.fromkeys(real, ()), ()))
        commands.append(claims(tmp_path / f"wrong{at}", axioms, ConstraintGraph(believed).entails)[which])
    assert [str(verdict) for verdict in judge(commands) if verdict.outcome != "FAIL"] == []
