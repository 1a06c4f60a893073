"""A member that stands twice in a disjointness is empty, and every form says so in an axiom of its own."""

from dataclasses import replace

import pytest

import ontostore
from ontostore.limits import Limits
from ontostore.owl.model import Declaration
from ontostore.owl.walk import signature
from ontostore.rewrite.analyses.widths import Disjointness
from tests.support.referee import assert_all_hold
from tests.support.rules import as_lines, document, normal_lines, normalization

TWICE_NOT = "ObjectComplementOf(ObjectComplementOf(:A))"
SOME, AT_LEAST = "ObjectSomeValuesFrom(:p :A)", "ObjectMinCardinality(1 :p :A)"
NO_A = "SubClassOf(:A owl:Nothing)"
NO_P = "SubClassOf(ObjectSomeValuesFrom(:p owl:Thing) owl:Nothing)"
CLASSES = {
    f"DisjointClasses(:A {TWICE_NOT})": NO_A,
    f"DisjointClasses(:A {TWICE_NOT} :B)": NO_A,
    f"DisjointClasses(:A {TWICE_NOT} :B :C :D)": NO_A,
    f"DisjointClasses(:A {TWICE_NOT} ObjectUnionOf(:A :A) :B)": NO_A,
    "DisjointClasses(:A ObjectIntersectionOf(:A owl:Thing) :B :C)": NO_A,
    f"DisjointUnion(:U :A {TWICE_NOT})": "SubClassOf(:U owl:Nothing)",
    f"DisjointUnion(:U :A {TWICE_NOT} :B :C)": f"{NO_A} SubClassOf(:B :U)",
    f"DisjointClasses({SOME} {AT_LEAST} :B :C)": f"SubClassOf({SOME} owl:Nothing)",
}
OTHERS = {
    "DisjointObjectProperties(:p :p)": NO_P,
    "DisjointObjectProperties(:p :p :q :r :s)": f"{NO_P} DisjointObjectProperties(:q :r)",
    "DisjointDataProperties(:d :d :e :f :g)": "SubClassOf(DataSomeValuesFrom(:d rdfs:Literal) owl:Nothing)",
    "DifferentIndividuals(:a :a)": "SubClassOf(owl:Thing owl:Nothing)",
    "DifferentIndividuals(:a :a :b :c :d)": "SubClassOf(owl:Thing owl:Nothing)",
}
FORMS = "owl", "canonical", "nnf", "dnf", "sroiq", "el"


def results(form):
    """The normal form of each case, narrow and wide, with what it must entail."""
    cases = CLASSES if form == "el" else CLASSES | OTHERS
    for width in 2, 300:
        for text, consequence in cases.items():
            yield normalization(text, form, limits=Limits(width=width)).document, consequence


@pytest.mark.parametrize("form", FORMS)
def test_no_member_is_left_twice_or_alone(form):
    for result, _ in results(form):
        for axiom in result.axioms:
            if isinstance(axiom, Disjointness):
                assert len(set(axiom.operands)) == len(axiom.operands) > 1, axiom


@pytest.mark.parametrize("form", ["nnf", "dnf"])
def test_the_emptiness_has_the_annotations_and_the_rest_stays_disjoint(form):
    note = 'Annotation(rdfs:comment "why")'
    assert normal_lines(f"DisjointClasses({note} :A {TWICE_NOT} :B)", form) == as_lines(
        f"DisjointClasses({note} :A :B) SubClassOf({note} :A owl:Nothing)"
    )


def test_members_that_only_distribution_makes_equal():
    spread = "ObjectUnionOf(ObjectIntersectionOf(:A :B) ObjectIntersectionOf(:A :C))"
    text = f"DisjointClasses(ObjectIntersectionOf(:A ObjectUnionOf(:B :C)) {spread})"
    assert normal_lines(text, "dnf") == as_lines(f"SubClassOf({spread} owl:Nothing)")


def test_members_that_only_naming_makes_equal():
    """The input is the result of an earlier run, with a name set beside its own expression."""
    for form in "el", "sroiq":
        first = normalization(f"ClassAssertion({SOME} :a)", form)
        [name] = first.fresh
        added = document(f"DisjointClasses(<{name.iri}> {SOME} :B :C)")
        source = ontostore.Ontology(replace(added, axioms=first.document.axioms + added.axioms))
        for axiom in ontostore.normalize(source, form, limits=Limits(width=2)).axioms:
            assert not isinstance(axiom, Disjointness) or len(set(axiom.operands)) == len(axiom.operands), axiom


def test_the_referee_finds_the_member_empty(tmp_path):
    def saved(source, name):
        declared = {*source.axioms, *(Declaration(e) for e in signature(source.axioms) if "w3.org" not in e.iri)}
        ontostore.Ontology(replace(source, axioms=tuple(declared))).save(tmp_path / name)
        return tmp_path / name

    assert_all_hold(
        ("entails", saved(result, f"{form}-{at}.ofn"), saved(document(consequence), f"{form}-{at}-follows.ofn"))
        for form in FORMS
        for at, (result, consequence) in enumerate(results(form))
    )
