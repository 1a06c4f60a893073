"""Python's views and the pages show the same asserted hierarchy."""

from io import BytesIO

import pytest

import ontostore
from ontostore.owl import model as m
from ontostore.pages.glossary import Glossary

CASES = {
    "SubClassOf(:A ObjectIntersectionOf(:B ObjectIntersectionOf(:C :D)))": {"AB", "AC", "AD"},
    "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:p :C)))": {"AB"},
    "EquivalentClasses(:A ObjectUnionOf(:B :C))": {"BA", "CA"},
    "SubClassOf(ObjectUnionOf(:A :B) :C)": {"AC", "BC"},
    "EquivalentClasses(:A :B) EquivalentClasses(:B ObjectIntersectionOf(:C :D))": {"AC", "AD", "BC", "BD"},
    "DisjointUnion(:A :B :C)": {"BA", "CA"},
    "SubClassOf(:A ObjectComplementOf(ObjectComplementOf(:B)))": {"AB"},
    "SubClassOf(:A ObjectUnionOf(:B :C))": set(),
    "SubClassOf(:A :B) SubClassOf(:B :A)": set(),
    "EquivalentClasses(:A :B) SubClassOf(:A :B)": set(),
    "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :A)": {"AB", "BC", "CA"},
    "DisjointClasses(:A ObjectComplementOf(:B))": {"AB"},
    "SubObjectPropertyOf(:p :q)": {"pq"},
}


@pytest.mark.parametrize(("axioms", "expected"), CASES.items())
def test_views_and_pages_have_the_same_links(axioms, expected):
    ontology = ontostore.load(BytesIO(f"Prefix(:=<urn:t#>) Ontology({axioms})".encode()))
    above = {view: view.superclasses for view in ontology.classes} | {
        view: view.parents for view in ontology.properties
    }
    named = {a.iri[-1] + b.iri[-1] for a in above for b in above[a] if isinstance(b.node, m.Entity)}
    glossary = Glossary(ontology.document)
    shown = {a[-1] + b[-1] for a, kinds in glossary.kinds.items() for b in glossary.tree.parents(kinds[0], a)}
    assert named == shown == expected
