"""The form `relaxed` adds the plain edges, and changes nothing else."""

import pytest

import ontostore
from ontostore.owl import model as m
from ontostore.owl.vocabulary import RDFS
from ontostore.owl.walk import bare
from tests.support.rules import document
from tests.support.shared import shared

SOME = "SubClassOf(:A ObjectSomeValuesFrom(:p :C))"
ADDED = {
    "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:p :C)))": f"SubClassOf(:A :B) {SOME}",
    "SubClassOf(:A ObjectIntersectionOf(:B ObjectIntersectionOf(:D ObjectMinCardinality(2 :p :C))))": (
        f"SubClassOf(:A :B) SubClassOf(:A :D) {SOME}"
    ),
    "SubClassOf(:A ObjectComplementOf(ObjectMaxCardinality(0 :p :C)))": SOME,
    "EquivalentClasses(:A ObjectUnionOf(:B ObjectUnionOf(:C ObjectComplementOf(:D))))": (
        "SubClassOf(:B :A) SubClassOf(:C :A)"
    ),
    "EquivalentClasses(:A :B ObjectSomeValuesFrom(:p :C))": f"{SOME} {SOME.replace(':A', ':B')}",
    'EquivalentClasses(Annotation(:n "x") :A ObjectIntersectionOf(:B :C)) SubClassOf(:A :B)': (
        'SubClassOf(Annotation(:n "x") :A :C)'
    ),
    'SubClassOf(Annotation(:n "x") :A :B) SubClassOf(:A :B) SubClassOf(:A ObjectIntersectionOf(:A :B owl:Thing))': "",
    'SubClassOf(Annotation(:n "x") :A ObjectMinCardinality(2 :p :C)) SubClassOf(:A ObjectMinCardinality(3 :p :C))': (
        SOME.replace(":A", 'Annotation(:n "x") :A')
    ),
    "EquivalentClasses(:A :B)": "",
    "SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(0 :p :C) ObjectExactCardinality(0 :p :C)))": "",
    "SubClassOf(:A ObjectUnionOf(:B ObjectIntersectionOf(:C :D)))": "",
    "SubClassOf(ObjectIntersectionOf(:A :B) ObjectIntersectionOf(:C :D))": "",
    "SubClassOf(:A ObjectIntersectionOf(ObjectAllValuesFrom(:p :C) ObjectSomeValuesFrom(ObjectInverseOf(:p) :C)))": "",
}


@pytest.mark.parametrize("written", ADDED)
def test_what_is_added(written):
    relaxed = ontostore.normalize(ontostore.Ontology(document(written)), "relaxed")
    assert relaxed.axioms == document(f"{written} {ADDED[written]}").axioms
    assert ontostore.check(relaxed, "relaxed")
    assert bool(ontostore.check(ontostore.Ontology(document(written)), "relaxed")) == (not ADDED[written])


@pytest.mark.parametrize(
    "name",
    ["pizza.owl", *(pytest.param(x, marks=pytest.mark.sweep) for x in ("pato.obo", "uberon-module.owl", "sio.owl"))],
)
def test_the_edges_are_the_rows_of_the_query(name):
    source = ontostore.load(shared(f"corpus/real/{name}"))
    edges, aliases = set(), set()
    for axiom in map(bare, ontostore.normalize(source, "relaxed").axioms):
        match axiom:
            case m.SubClassOf(m.Class(sub), m.Class(parent)) if parent not in (sub, m.THING.iri):
                edges.add((sub, RDFS + "subClassOf", parent))
            case m.SubClassOf(m.Class(sub), m.ObjectSomeValuesFrom(m.ObjectProperty(link), m.Class(target))):
                edges.add((sub, link, target))
            case m.EquivalentClasses(members):
                names = [x.iri for x in members if type(x) is m.Class]
                aliases.update((one, RDFS + "subClassOf", other) for one in names for other in names)
    rows = {tuple(term.value for term in row) for row in ontostore.normalize(source).query("edges")}
    assert edges - aliases == rows - aliases
