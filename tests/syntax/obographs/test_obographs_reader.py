"""OBO Graphs as other tools write it, and as it should not be."""

import json
from io import BytesIO

import pytest

import ontostore
from tests.support.syntaxes import axioms, undeclaring

NODES = [
    {"id": "A:1", "type": "CLASS"},
    {"id": "A:i", "type": "INDIVIDUAL"},
    {"id": "A:n", "propertyType": "ANNOTATION"},
]


def read(*graphs):
    return ontostore.load(BytesIO(json.dumps({"graphs": graphs}).encode()))


def edge(sub, pred, obj):
    return {"nodes": NODES, "edges": [{"sub": sub, "pred": pred, "obj": obj}]}


def valued(**entry):
    return {"nodes": [{"id": "A:1", "meta": {"basicPropertyValues": [{"pred": "A:n", **entry}]}}]}


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        (edge("A:1", "is_a", "A:2"), "SubClassOf(obo:A_1 obo:A_2)"),
        (edge("A:1", "A:r", "A:2"), "SubClassOf(obo:A_1 ObjectSomeValuesFrom(obo:A_r obo:A_2))"),
        (edge("A:i", "A:r", "A:j"), "ObjectPropertyAssertion(obo:A_r obo:A_i obo:A_j)"),
        (edge("A:i", "type", "A:1"), "ClassAssertion(obo:A_1 obo:A_i)"),
        (edge("A:1", "A:n", "A:2"), "AnnotationAssertion(obo:A_n obo:A_1 obo:A_2)"),
        (edge("A:n", "subPropertyOf", "A:m"), "SubAnnotationPropertyOf(obo:A_n obo:A_m)"),
        (valued(val="http://a.org/b"), "AnnotationAssertion(obo:A_n obo:A_1 <http://a.org/b>)"),
        (valued(val="http://a.org/b and more"), 'AnnotationAssertion(obo:A_n obo:A_1 "http://a.org/b and more")'),
        (valued(val="1", valType="xsd:int"), 'AnnotationAssertion(obo:A_n obo:A_1 "1"^^xsd:int)'),
        (valued(val="x", lang="de"), 'AnnotationAssertion(obo:A_n obo:A_1 "x"@de)'),
    ],
)
def test_the_axiom_of_an_entry(graph, expected):
    ontology = read(graph)
    assert (undeclaring(ontology), ontology.warnings) == (axioms(expected), ())


def test_a_definition_with_a_part_missing_is_only_necessary():
    ontology = read(
        {"logicalDefinitionAxioms": [{"definedClassId": "A:1", "genusIds": ["A:2"], "restrictions": [None]}]}
    )
    assert set(ontology.axioms) == axioms("SubClassOf(obo:A_1 obo:A_2)")
    assert [warning.code for warning in ontology.warnings] == ["fields-left-out"]


def test_several_graphs_and_unknown_fields_are_reported():
    ontology = read({"id": "urn:one", "colour": "red"}, {"id": "urn:two", **edge("A:1", "is_a", "A:2")})
    assert (ontology.iri, len(undeclaring(ontology))) == ("urn:one", 1)
    assert [warning.code for warning in ontology.warnings] == ["graphs-merged", "fields-left-out"]


@pytest.mark.parametrize(
    ("graphs", "message"),
    [
        ([], 'no "graphs"'),
        ([{"nodes": "x"}], r"graphs\[0\].nodes must be a list"),
        ([{"nodes": [{"lbl": "x"}]}], r'graphs\[0\].nodes\[0\] has no "id"'),
        ([{"nodes": [{"id": "A:1", "type": "THING"}]}], "unknown type 'THING'"),
        ([{"nodes": [{"id": "A:1", "meta": {"comments": [1]}}]}], r"nodes\[0\].meta.comments must be a string"),
    ],
)
def test_an_error_names_the_place(graphs, message):
    with pytest.raises(ontostore.OntostoreError, match=message):
        read(*graphs)
