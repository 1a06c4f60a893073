"""Visits, and the promises of the methods that run on the `sroiq` form."""

import json
from dataclasses import replace
from random import Random

import pytest

import ontostore
from ontostore.modules.conditions import Gate
from ontostore.modules.explanation import reasons_for
from ontostore.modules.index import Index
from ontostore.modules.methods import Method
from ontostore.owl import model as m
from ontostore.owl.document import Document
from ontostore.owl.vocabulary import is_reserved
from ontostore.owl.walk import signature
from tests.support.rules import PREFIXES, as_lines, document, lines
from tests.support.strategies import Generator, Language


def named(*names):
    return [m.Class(PREFIXES[""] + name) for name in names]


def module_lines(text, terms, method):
    module = ontostore.extract(ontostore.Ontology(document(text)), terms.split(), method)
    return lines(axiom for axiom in module.axioms if isinstance(axiom, m.LogicalAxiom))


@pytest.fixture(scope="module")
def drawn():
    """Small random ontologies, each with its index and some signatures."""
    cases = []
    for seed in range(12):
        generator = Generator(seed, Language(depth=2, dl=seed % 2 == 0))
        axioms = generator.ontology(5)
        names = signature(axioms)
        signatures = [generator.random.sample(names, min(size, len(names))) for size in (1, 1, 2, 3)]
        cases.append((generator, Index(Document(axioms=tuple(axioms))), signatures))
    return cases


def holds(condition, names):
    if isinstance(condition, Gate):
        return sum(holds(tail, names) for tail in condition.tails) >= condition.needed
    return condition is True or condition in names


def by_rescanning(graph, seeds):
    axioms, names = set(), set(seeds)
    while new := {axiom for axiom, condition in graph.conditions.items() if holds(condition, names)} - axioms:
        axioms |= new
        names.update(*[graph.names_in[axiom] for axiom in new])
    return axioms


@pytest.mark.parametrize("method", [Method.BOT, Method.TOP, Method.FORWARD, Method.BACKWARD])
def test_counting_tails_reaches_what_rescanning_does(drawn, method):
    for _, index, signatures in drawn:
        traverser = index.traverser(method)
        for seeds in signatures:
            assert traverser.traverse(seeds, method).axioms == by_rescanning(
                traverser.graph(traverser.axioms, method), seeds
            )


def test_taking_over_a_large_cycle_changes_no_module():
    random, classes = Random(0), named(*[f"C{number}" for number in range(3000)])
    cycle, outside = classes[:2200], classes[2200:]
    axioms = [m.SubClassOf(one, cycle[(2 * at + step) % 2200]) for at, one in enumerate(cycle) for step in (1, 2)]
    axioms += [m.SubClassOf(one, random.choice(classes)) for one in outside[:400]]
    for one in outside[200:]:
        axioms.append(m.SubClassOf(m.ObjectIntersectionOf([random.choice(cycle), *random.sample(outside, 2)]), one))
        axioms.append(m.DisjointClasses([random.choice(classes), *random.sample(outside, 2)]))
    source = Document(axioms=tuple(axioms))
    index, taken_over = Index(source), 0
    for number in range(10):
        seeds = random.sample(outside, 1 + number % 3) + cycle[:1] * (number < 2)
        selection, unaided = index.select(seeds, Method.BOT), Index(source)
        taken_over += selection.traversal.base is not None
        assert index.module(selection) == unaided.module(unaided.select(seeds, Method.BOT))
    assert taken_over >= 3


@pytest.mark.parametrize("method", [Method.BOT, Method.FORWARD])
def test_a_visit_wakes_no_gate_of_the_rest_of_the_ontology(method):
    def gates_woken(size):
        text = " ".join(
            f"EquivalentClasses(:D{n} ObjectIntersectionOf(:Common ObjectSomeValuesFrom(:p :F{n})))"
            for n in range(size)
        )
        traversal = Index(document(text)).select(named("D0"), method).traversal
        return len(traversal.counter._lacking), len(traversal.axioms)

    assert gates_woken(5) == gates_woken(100)


def test_backward_and_frontier_lie_within_top_and_star_of_the_normal_form(drawn):
    for _, index, signatures in drawn[::2]:
        normal = Index(index.sources.document)
        for seeds in signatures:
            for method, bound in ((Method.BACKWARD, Method.TOP), (Method.FRONTIER, Method.STAR)):
                assert index.select(seeds, method).traversal.axioms <= normal.select(seeds, bound).axioms


def test_what_forward_does_not_reach_is_true_once_the_other_names_are_empty(drawn):
    checked = 0
    for generator, index, signatures in drawn:
        for seeds in signatures:
            traversal = index.select(seeds, Method.FORWARD).traversal
            rest = [a for a in index.traverser(Method.FORWARD).axioms if a not in traversal.axioms]
            rest = [axiom for axiom in rest if type(axiom) is not m.DatatypeDefinition]
            kinds = m.Class | m.ObjectProperty | m.DataProperty
            outside = [name for name in signature(rest) if isinstance(name, kinds) and name not in traversal.names]
            for drawn_at_will in generator.interpretations(5):
                names = {name: set(drawn_at_will.domain) for name in index.sources.fresh} | drawn_at_will.names
                names |= {name: set() for name in outside if not is_reserved(name.iri)}
                assert replace(drawn_at_will, names=names).satisfies(rest), lines(rest)
            checked += len(rest)
    assert checked > 100


def test_exactly_the_definitions_of_fresh_names_need_no_source(drawn):
    without = 0
    for generator, index, _ in drawn:
        sources = index.sources
        definitions = [axiom for axiom in index.traverser(Method.FORWARD).axioms if not sources[axiom]]
        for interpretation in generator.interpretations(20):
            assert interpretation.reading(sources.fresh).satisfies(definitions), lines(definitions)
        without += len(definitions)
    assert without > 50


SHARING = "SubClassOf(ObjectIntersectionOf(:A {0}) :C) SubClassOf(:X ObjectSomeValuesFrom(:q {0}))"


@pytest.mark.parametrize(
    "expression",
    [
        "ObjectSomeValuesFrom(:p :B)",
        "ObjectUnionOf(:B ObjectHasSelf(:p))",
        "ObjectSomeValuesFrom(:p ObjectIntersectionOf(:B ObjectComplementOf(:D)))",
        "ObjectSomeValuesFrom(:p ObjectAllValuesFrom(:p ObjectUnionOf(:B :D)))",
    ],
)
def test_forward_does_not_take_all_that_share_an_expression(expression):
    assert module_lines(SHARING.format(expression), ":p :B", "forward") == []


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("HasKey(:A (:p) ())", ":A :p"),
        ("DatatypeDefinition(:T xsd:integer) SubClassOf(:A DataSomeValuesFrom(:d :T))", ":A"),
        ("SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :A) :B)", ":A :B"),
        ("SameIndividual(:a :b) SameIndividual(:b :c) SameIndividual(:c :d)", ":a :d"),
    ],
)
def test_forward_keeps_what_the_owl_api_loses(text, terms):
    assert module_lines(text, terms, "forward") == as_lines(text) != module_lines(text, terms, "BOT")


@pytest.mark.parametrize("method", Method)
def test_every_name_of_a_module_has_a_chain_that_starts_at_the_terms(drawn, method):
    chains = 0
    for _, index, signatures in drawn:
        selection = index.select(signatures[-1], method)
        for name in set(signature(selection.axioms)) - selection.seeds:
            reasons, known = reasons_for([name], selection, index), set(selection.seeds)
            for axiom, needs in reasons:
                assert axiom in selection.axioms
                # On the sroiq form, the definition of a fresh name can bring a name in, and is not shown.
                assert known.issuperset(needs) or not method.is_locality
                known.update(index.names_in[axiom])
            assert name in known
            chains += 1
    assert chains > 20


@pytest.mark.parametrize("method", ["BOT", "TOP", "forward", "backward"])
def test_visiting_the_exported_hypergraph_gives_the_module(method):
    index = ontostore.ModuleIndex(ontostore.load("data/zoo.ttl"))
    graph = json.loads(index.hypergraph(method=method))
    reached = {node["id"] for node in graph["nodes"] if node.get("text") == "giraffe"}
    while new := {
        head
        for edge in graph["edges"]
        if sum(tail in reached for tail in edge["tails"]) >= edge["needed"]
        for head in edge["heads"]
        if head not in reached
    }:
        reached |= new
    part = json.loads(index.hypergraph("giraffe", method))
    axioms = [node["text"] for node in graph["nodes"] if node["id"] in reached and node["kind"] == "axiom"]
    assert sorted(axioms) == sorted(node["text"] for node in part["nodes"] if node["kind"] == "axiom") != []
