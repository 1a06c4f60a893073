"""Expressions, lists and reifications that have an IRI."""

import pytest

import ontostore
from ontostore.owl.blank_nodes import is_blank, relabelled
from ontostore.owl.model import AnonymousIndividual
from ontostore.owl.walk import mentioning
from ontostore.syntax.from_rdf import document_from_triples
from ontostore.syntax.reading import parse_source, read_document
from ontostore.syntax.to_rdf import triples_of
from tests.support.shared import shared, shared_files
from tests.support.snippets import DECLARATIONS, PREFIXES, axioms, read, triples, without_plain_declarations

GENID = "http://example.org/.well-known/genid/"


@pytest.mark.parametrize("name", ["skolem-iris.ttl", "blank-as-iri.owl"])
def test_the_iri_of_a_blank_node_invents_no_class(name, tmp_path):
    path = shared(f"cases/reading/{name}")
    with ontostore.Store(tmp_path / "db") as store:
        store.add(path, "urn:g")
        for ontology in (ontostore.load(path), store.ontology()):
            text = ontology.serialize("functional")
            assert "ObjectSomeValuesFrom" in text
            assert "genid" not in text
            assert len(ontology.classes) == 2


@pytest.mark.parametrize("start", [GENID, "http://example.org/_:"])
@pytest.mark.parametrize("path", shared_files("corpus/constructs/*.ttl", "corpus/real/family-swrl.owl"))
def test_a_skolemized_graph_reads_as_the_graph(path, start):
    source = parse_source(path).triples
    plain = document_from_triples(source, source="t")
    individuals = {term for triple in source for term in triple if is_blank(term) and _is_individual(term, plain)}

    def skolemized(term):
        return start + term[2:] if is_blank(term) and term not in individuals else term

    found = document_from_triples([tuple(map(skolemized, triple)) for triple in source], source="t")
    assert relabelled(found).axioms == relabelled(plain).axioms
    assert len(found.passed_through) == len(plain.passed_through)


def _is_individual(label, document):
    return bool(mentioning([*document.axioms, *document.annotations], [AnonymousIndividual(label)]))


@pytest.mark.parametrize(
    ("turtle", "expected"),
    [
        (
            f"<{GENID}1> a :A ; :p <{GENID}2>",
            f"ClassAssertion(:A <{GENID}1>) ObjectPropertyAssertion(:p <{GENID}1> <{GENID}2>)",
        ),
        (
            f"<{GENID}1> owl:inverseOf :p . :a <{GENID}1> :b",
            f"InverseObjectProperties(<{GENID}1> :p) ObjectPropertyAssertion(<{GENID}1> :a :b)",
        ),
        (":A rdfs:subClassOf <_:b> . <_:b> owl:complementOf :B", "SubClassOf(:A ObjectComplementOf(:B))"),
        (
            ":A rdfs:subClassOf :R . :R a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :R",
            "SubClassOf(:A :R) EquivalentClasses(:R ObjectSomeValuesFrom(:p :R))",
        ),
        (":T owl:oneOf ('a' 'b')", 'DatatypeDefinition(:T DataOneOf("a" "b"))'),
        (":U owl:oneOf ('a')", 'DatatypeDefinition(:U DataOneOf("a"))'),
        (":T owl:unionOf (xsd:int xsd:date)", "DatatypeDefinition(:T DataUnionOf(xsd:int xsd:date))"),
        (":T owl:datatypeComplementOf xsd:int", "DatatypeDefinition(:T DataComplementOf(xsd:int))"),
        (
            ":U owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:minInclusive 1 ])",
            'DatatypeDefinition(:U DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:integer))',
        ),
    ],
)
def test_named_structure_is_read(turtle, expected):
    document = read(f"{DECLARATIONS} {turtle} .")
    assert (without_plain_declarations(document), document.passed_through) == (axioms(expected), ())
    again = document_from_triples(list(triples_of(document)), source="t")
    assert without_plain_declarations(again) == axioms(expected)


@pytest.mark.parametrize(
    "turtle",
    [
        ":R a owl:Restriction ; owl:onProperty :p .",
        f":A rdfs:subClassOf <{GENID}1> . <{GENID}1> a owl:Restriction ; owl:onProperty :p .",
        ":A owl:onDatatype xsd:int ; owl:withRestrictions () .",
    ],
)
def test_what_cannot_be_read_passes_through_with_its_iri(turtle):
    document = read(DECLARATIONS + turtle)
    assert set(document.passed_through) == set(triples(turtle))
    assert (len(document.warnings), document.source_spellings) == (1, ())


def test_a_warning_names_the_skolem_iri():
    (warning,) = read(f"{DECLARATIONS} <{GENID}1> owl:complementOf :B .").warnings
    assert f"about <{GENID}1>:" in warning


def test_a_named_enumeration_is_a_datatype_definition():
    document = read_document(shared("cases/reading/named-enumeration.ttl"))
    assert document.passed_through == ()
    assert "DatatypeDefinition" in [type(axiom).__name__ for axiom in document.axioms]


def test_an_instance_in_a_store_keeps_a_class_expression_that_has_a_skolem_iri(tmp_path):
    path = tmp_path / "t.ttl"
    turtle = f"{DECLARATIONS} :a a <{GENID}1> . <{GENID}1> owl:onProperty :p ; owl:allValuesFrom :A ."
    turtle += "".join(f" :i{number} a :A ." for number in range(100))  # So much data is copied, and not read.
    path.write_text("".join(f"@prefix {prefix}: <{space}> .\n" for prefix, space in PREFIXES.items()) + turtle)
    with ontostore.Store(tmp_path / "db") as store:
        store.add(path, "urn:g")
        store.normalize()
        assert store.ontology(form="owl").axioms == ontostore.normalize(ontostore.load(path)).axioms
