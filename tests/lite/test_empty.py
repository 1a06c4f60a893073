"""Empty classes and properties: their ranks, causes and repairs."""

from random import Random

import pytest

import ontostore
from ontostore.errors import InputError
from ontostore.lite.constraints import inclusion, node_of
from ontostore.lite.to_axioms import axioms_of
from ontostore.owl import model as m
from ontostore.owl.prefixes import local_name
from tests.support.lightweight import CLASSES, consequences, is_consistent, lite, lite_of, random_constraints
from tests.support.rules import as_lines, lines
from tests.support.shared import shared

FIRST = "SubClassOf(:A :B) SubClassOf(:B :C) DisjointClasses(:B :C)"
SECOND = "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D) DisjointClasses(:C :D)"

RANKS = {
    FIRST: "B0 A1",
    SECOND: "C0 B1 A2",
    f"{FIRST} {SECOND}": "B0 C0 A1",
    "EquivalentClasses(:A :B) SubClassOf(:B owl:Nothing) SubClassOf(:C :A)": "A0 B0 C1",
    "SubClassOf(owl:Thing :U) DisjointClasses(:B :U) SubClassOf(:A :B)": "B0 A1",
    "SubClassOf(:B owl:Nothing) ObjectPropertyRange(:p :B) SubClassOf(:A ObjectMinCardinality(1 :p))": "B0 p1 A3",
    "FunctionalObjectProperty(:p) SubClassOf(:A ObjectMinCardinality(2 :p))": "A1",
    "DataPropertyRange(:d xsd:int) DataPropertyRange(:d xsd:string) SubClassOf(:A DataMinCardinality(1 :d))": "d0 A1",
    """SubClassOf(:A ObjectMinCardinality(1 :p)) SubClassOf(:A ObjectMinCardinality(1 :q)) ObjectPropertyRange(:p :A)
    ObjectPropertyRange(:q :A) ObjectPropertyDomain(:p ObjectMaxCardinality(0 :q))""": "A0 p1 q1",
    "FunctionalObjectProperty(:p) DisjointClasses(:A :B)": "",
}


@pytest.mark.parametrize(("text", "ranks"), RANKS.items())
def test_ranks(text, ranks):
    assert " ".join(f"{local_name(term.entity.iri)}{term.rank}" for term in lite(text).empty()) == ranks


def cause_of_a(text):
    [term] = [term for term in lite(text).empty() if term.entity.iri.endswith("#A")]
    return lines(term.axioms), lines(term.repairs)


def test_the_cause_is_the_shortest_and_a_repair_must_stop_every_cause():
    axioms, repairs = cause_of_a(f"{SECOND} DisjointClasses(:B :C)")
    assert (axioms, repairs) == (as_lines(FIRST), as_lines("SubClassOf(:A :B) SubClassOf(:B :C)"))


def test_the_cause_is_in_the_axioms_as_written():
    text = "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:p :C))) ObjectPropertyDomain(:p :D)"
    text += " DisjointClasses(:B :D :E)"
    assert cause_of_a(f"{text} SubClassOf(:A :F)") == (as_lines(text), as_lines(text))


def test_of_overlapping_equivalences_only_the_needed_ones_are_named():
    shape = "ObjectAllValuesFrom(:p :X)"
    needed = f"EquivalentClasses(:A {shape}) EquivalentClasses(:B {shape}) SubClassOf(:B owl:Nothing)"
    assert cause_of_a(f"{needed} EquivalentClasses(:C {shape})") == (as_lines(needed), as_lines(needed))


@pytest.mark.parametrize("count", [8, pytest.param(200, marks=pytest.mark.sweep)])
def test_causes_and_repairs_by_brute_force(count):
    random, checked = Random(0), 0
    while checked < count:
        constraints = random_constraints(random)
        if not is_consistent(constraints) or not has_empty_class(constraints):
            continue
        checked += 1
        meaning = {next(axioms_of({constraint: ()}, ())): constraint for constraint in constraints}
        for term in lite_of(meaning).empty():

            def is_empty(axioms, term=term, meaning=meaning):
                return inclusion(node_of(term.entity), m.NOTHING) in consequences([meaning[a] for a in axioms])

            assert is_empty(term.axioms)
            assert not any(is_empty(set(term.axioms) - {axiom}) for axiom in term.axioms)
            assert set(term.repairs) == {axiom for axiom in meaning if not is_empty(meaning.keys() - {axiom})}


def has_empty_class(constraints):
    return any(inclusion(name, m.NOTHING) in consequences(constraints) for name in CLASSES)


def test_pizza():
    pizza = ontostore.LiteOntology(ontostore.load(shared("corpus/real/pizza.owl")))
    found = {local_name(term.entity.iri): len(term.axioms) for term in pizza.empty()}
    assert found == {"CheeseyVegetableTopping": 3, "IceCream": 3}


INCONSISTENT = {
    "constraints": (
        "SubClassOf(owl:Thing ObjectMinCardinality(1 :p)) ObjectPropertyRange(:p :A) SubClassOf(:A owl:Nothing)",
        ["Thing SubClassOf :p min 1", ":p Range :A", "Nothing"],
    ),
    "assertions": (
        "ClassAssertion(:A :a) ObjectPropertyAssertion(:p :b :a) ObjectPropertyRange(:p :B) DisjointClasses(:A :B)",
        [":a Type :A", ":b :p :a", ":p Range :B", ":A DisjointWith :B"],
    ),
}


@pytest.mark.parametrize(("text", "cause"), INCONSISTENT.values(), ids=INCONSISTENT)
def test_an_inconsistent_ontology_is_refused_with_its_cause(text, cause):
    ontology, other = lite(f"{text} SubClassOf(:X :Y) ClassAssertion(:X :a)"), lite("")
    operations = [ontology.minimize, ontology.empty, ontology.draw, lambda: ontology.project(":A")]
    for operation in [*operations, lambda: other | ontology, lambda: other & ontology, lambda: other - ontology]:
        with pytest.raises(InputError, match="inconsistent") as caught:
            operation()
        listed = str(caught.value).splitlines()[1:]
        assert len(listed) == len(cause) and all(any(part in line for line in listed) for part in cause), listed


def test_a_union_may_be_inconsistent():
    with pytest.raises(InputError, match=r"(?s)the union of.*inconsistent.*Thing SubClassOf :A.*:A SubClassOf"):
        lite("SubClassOf(owl:Thing :A)") | lite("SubClassOf(:A owl:Nothing)")
